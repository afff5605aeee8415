"""Turn the arguments that the public functions share into what the core takes."""

import logging
import os
from collections.abc import Iterable, Mapping, Sequence
from enum import StrEnum
from functools import reduce
from operator import or_
from pathlib import Path
from typing import Any, TypeVar

from lexicon.errors import LexiconError
from lexicon.formats import Reading, ReadOptions, Skipped, read_dictionary
from lexicon.formats.dictionaries.builtin import BUILTINS, Builtin, builtins_for
from lexicon.formats.reading import DETECT
from lexicon.text.dictionary import Dictionary, ForbiddenPairs
from lexicon.wording import counted

File = str | os.PathLike[str]
Files = File | Sequence[File]
Options = Mapping[str, Any] | None

NamedMethod = TypeVar("NamedMethod", bound=StrEnum)

SKIPS_NAMED = 10

log = logging.getLogger("lexicon")


def names_of(files: Files | None) -> list[File]:
    return [files] if isinstance(files, str | os.PathLike) else list(files or ())


def paths_of(files: Files) -> list[Path]:
    return list(map(Path, names_of(files)))


def read_options(options: Options) -> ReadOptions:
    return ReadOptions(**options or {})


def read_dictionaries(
    names: Files | None, source: str, target: str, options: ReadOptions = DETECT
) -> list[Builtin | Reading]:
    """Return built-in dictionaries and files, as named; by default, the built-in ones that fit."""
    if names is None:
        return [*builtins_for(source, target)]
    found: list[Builtin | Reading] = []
    for name in names_of(names):
        if isinstance(name, str) and name in BUILTINS:
            BUILTINS[name].check(source, target)
            found.append(BUILTINS[name])
        elif name != "none":
            found.append(reading := read_dictionary(Path(name), source, target, options))
            report_skipped(reading.name, reading.skipped)
    return found


def as_one(dictionaries: Sequence[Builtin | Reading], source: str, target: str) -> Dictionary:
    parts = (
        part.load(source, target)
        if isinstance(part, Builtin)
        else Dictionary.of(segment[:2] for segment in part.segments)
        for part in dictionaries
    )
    return reduce(or_, parts, Dictionary()).without(forbidden_in(dictionaries).folded)


def forbidden_in(dictionaries: Iterable[Builtin | Reading]) -> ForbiddenPairs:
    """Return what any of these files forbids, whichever other one lists it."""
    files = [part for part in dictionaries if isinstance(part, Reading) and part.forbidden]
    good = (segment[:2] for file in files for segment in file.segments)
    return ForbiddenPairs.of((pair for file in files for pair in file.forbidden), good)


def method_named(name: str, methods: type[NamedMethod]) -> NamedMethod:
    if name not in list(methods):
        raise LexiconError(f"There is no method {name}; choose from {', '.join(methods)}.")
    return methods(name)


def report_skipped(name: str, skipped: Sequence[Skipped]) -> None:
    for row in skipped[:SKIPS_NAMED]:
        log.warning("%s, line %d: skipped: %s.", name, row.line, row.cause)
    if skipped:
        log.warning("%s: %s skipped in all.", name, counted(len(skipped), "row"))
