"""A whole bilingual lexicon in columns, from a built-in dictionary, a file or pairs of strings."""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from importlib import metadata
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from lexicon.cache import Arrays, cache_folder, cached, pack, unpack
from lexicon.errors import InputError, LexiconError
from lexicon.formats.corpus import read_dictionary
from lexicon.formats.dictionaries.builtin import BUILTINS, Builtin
from lexicon.formats.reading import DETECT, Reading, ReadOptions
from lexicon.formats.tables.scripts import is_reversed
from lexicon.text.languages.tags import language_name, primary, script
from lexicon.text.spelling import normalise

CACHE_VERSION = 1  # raise it when a built-in dictionary is read in another way

PARTS_OF_SPEECH = (
    "",
    "noun",
    "verb",
    "adjective",
    "adverb",
    "expression",
    "numeral",
    "function word",
)
ROW = np.dtype(
    [
        ("source", np.int32),
        ("target", np.int32),
        ("sense", np.int32),  # the same for all glosses and spellings of one sense
        ("sense_number", np.int32),  # its place in the article, from 0
        ("gloss_number", np.int16),  # the place of the gloss in the sense
        ("form_number", np.int16),  # 0 for the chief spelling
        ("usual", np.bool_),  # the spelling is in everyday use
        ("part_of_speech", np.int8),
        ("frequency", np.float32),
        ("marked", np.bool_),
    ]
)


@dataclass(frozen=True, eq=False)
class Lexicon:
    """The distinct terms of two languages, and a row for each pair of them."""

    sources: list[str]
    targets: list[str]
    rows: NDArray[np.void]
    glossed: bool = False  # its English side holds glosses, some of which only explain

    @classmethod
    def of(cls, pairs: Iterable[tuple[str, str]]) -> "Lexicon":
        """Return pairs of terms. Of a term's translations, the earlier count as the likelier."""
        sources: dict[str, int] = {}
        targets: dict[str, int] = {}
        seen: Counter[str] = Counter()
        rows: list[tuple[float, ...]] = []
        for source, target in dict.fromkeys((normalise(a), normalise(b)) for a, b in pairs):
            if source and target:
                ends = _number(sources, source), _number(targets, target)
                rows.append((*ends, len(rows), seen[source], 0, 0, True, 0, 0.0, False))
                seen[source] += 1
        return cls(list(sources), list(targets), np.array(rows, ROW))

    @classmethod
    def builtin(cls, name: str, source: str, target: str) -> "Lexicon":
        """Return "jmdict" or "cedict" in the direction of these languages."""
        builtin = BUILTINS[name]
        builtin.check(source, target)
        from_english = primary(source) == "en"
        traditional = script(target if from_english else source) == "Hant"
        edition = f"{metadata.version(builtin.package)}-{int(traditional)}-{CACHE_VERSION}"
        path = cache_folder() / "dictionaries" / f"{name}-senses-{edition}.npz"
        arrays = cached(path, lambda: _columns(builtin, traditional))
        whole = cls(unpack(arrays["forms"]), unpack(arrays["glosses"]), arrays["rows"], True)
        return whole.turned() if from_english else whole

    def __len__(self) -> int:
        return len(self.rows)

    def turned(self) -> "Lexicon":
        rows = self.rows.copy()
        rows["source"], rows["target"] = self.rows["target"], self.rows["source"]
        return replace(self, sources=self.targets, targets=self.sources, rows=rows)

    def pairs(self) -> Iterator[tuple[str, str]]:
        ends = zip(self.rows["source"].tolist(), self.rows["target"].tolist(), strict=True)
        return ((self.sources[source], self.targets[target]) for source, target in ends)


def read_lexicon(
    name: str | Path, source: str, target: str, options: ReadOptions = DETECT
) -> tuple[Lexicon, Reading | None]:
    """Read a file, or the built-in dictionary that a string names, with `source` first."""
    if isinstance(name, str) and name in BUILTINS:
        return Lexicon.builtin(name, source, target), None
    reading = read_dictionary(Path(name), source, target, options)
    lexicon = Lexicon.of(segment[:2] for segment in reading.segments)
    if not lexicon:
        raise InputError(reading.name, "no row holds two terms.")
    return lexicon, reading


def read_both(
    names: tuple[str | Path, str | Path],
    source: str,
    via: str,
    target: str,
    options: ReadOptions = DETECT,
) -> list[tuple[Lexicon, Reading | None]]:
    """Read the source-pivot and the pivot-target lexicon, in whichever order they are named."""
    if via in (source, target):
        raise LexiconError(
            f"The pivot must be a third language, and {language_name(via)} is already one side."
        )

    def read(left: str | Path, right: str | Path) -> list[tuple[Lexicon, Reading | None]]:
        return [read_lexicon(left, source, via, options), read_lexicon(right, via, target, options)]

    try:
        both = read(*names)
    except LexiconError as as_given:
        try:
            return read(*reversed(names))
        except LexiconError:
            raise as_given from None
    # Without headers, Chinese passes for Japanese until the two are seen side by side.
    if is_reversed(both[0][0].sources, both[1][0].targets, source, target):
        with suppress(LexiconError):
            return read(*reversed(names))
    return both


def _number(numbers: dict[str, int], term: str) -> int:
    return numbers.setdefault(term, len(numbers))


def _columns(builtin: Builtin, traditional: bool) -> Arrays:
    forms: dict[str, int] = {}
    glosses: dict[str, int] = {}

    def rows() -> Iterator[tuple[float, ...]]:
        for serial, sense in enumerate(builtin.senses()):
            facts = PARTS_OF_SPEECH.index(sense.part_of_speech), sense.frequency, sense.marked
            numbers = [_number(glosses, gloss) for gloss in sense.glosses]
            for rank, form in enumerate(sense.forms[::-1] if traditional else sense.forms):
                headword, usual = _number(forms, normalise(form)), not rank or form in sense.usual
                for place, gloss in enumerate(numbers):
                    yield headword, gloss, serial, sense.number, place, rank, usual, *facts

    table = np.fromiter(rows(), ROW)
    return {"rows": table, "forms": pack(forms), "glosses": pack(glosses)}
