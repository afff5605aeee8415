"""What is slow to work out about a term, kept in the project's cache."""

from collections.abc import Iterable, Sequence
from functools import cache
from importlib import metadata
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

from lexicon.cache import Arrays, cached, digest, pack, store, unpack
from lexicon.progress import Progress, silent, tracked
from lexicon.project.store.database import Project
from lexicon.text import collation, readings, spelling
from lexicon.text.collation import sort_key
from lexicon.text.languages.tags import language_name
from lexicon.text.readings import searchable, sounds

BATCH = 2000  # terms; fewer than this take less time to work out than a large cache takes to save


class Spelling(NamedTuple):
    text: str
    reading: str
    key: str  # for sorting
    word: str  # what its other spellings share
    forms: str  # what a search may match, each between line breaks

    def read_as(self, reading: str | None, language: str) -> "Spelling":
        """Return the term with the reading that a person gave it, if any did."""
        return _spelling(self.text, reading, self.word, language) if reading else self


def spellings(
    project: Project, terms: Iterable[str], language: str, progress: Progress = silent
) -> dict[str, Spelling]:
    """Return at least these terms."""
    wanted = dict.fromkeys(terms)
    if len(wanted) < BATCH:
        return _work_out(list(wanted), language, silent)
    path = project.cache / "dictionary" / f"{language}-{spellings_version()}.npz"
    known = {one.text: one for one in spellings_from(cached(path, lambda: spelling_columns([])))}
    missing = [term for term in wanted if term not in known]
    known |= _work_out(missing, language, progress)
    if len(missing) >= BATCH:
        store(path, spelling_columns(list(known.values())))
    return known


def _work_out(terms: Sequence[str], language: str, progress: Progress) -> dict[str, Spelling]:
    found, starts = {}, range(0, len(terms), BATCH)
    if len(starts) < 2:
        progress = silent
    stage = "" if progress is silent else f"Putting the {language_name(language)} terms in order"
    for start in tracked(starts, len(starts), stage, progress):
        batch = terms[start : start + BATCH]
        for term, sound in zip(batch, sounds(batch, language), strict=True):
            found[term] = _spelling(term, *sound, language)
    return found


def _spelling(term: str, reading: str, word: str, language: str) -> Spelling:
    forms = f"\n{searchable(term)}\n" + (reading and f"{searchable(reading)}\n")
    return Spelling(term, reading, sort_key(term, language, reading), word, forms)


def spelling_columns(known: Sequence[Spelling], prefix: str = "") -> Arrays:
    return {prefix + name: pack(map(attrgetter(name), known)) for name in Spelling._fields}


def spellings_from(arrays: Arrays, prefix: str = "") -> list[Spelling]:
    columns = (unpack(arrays[prefix + name]) for name in Spelling._fields)
    return list(map(Spelling._make, zip(*columns, strict=True)))


@cache
def spellings_version() -> str:
    """Name the code and the data, so that a change to either outdates the cache."""
    files = [__file__, *(str(module.__file__) for module in (collation, readings, spelling))]
    code = [Path(file).read_text("utf-8") for file in files]
    return digest([*code, *map(metadata.version, ("sudachidict-core", "pypinyin", "pyuca"))])
