"""Which of several files are read together, and what a file is likely to hold."""

from collections.abc import Sequence
from pathlib import Path, PurePath
from typing import NamedTuple

from lexicon.errors import LexiconError
from lexicon.formats import Reading, ReadOptions, read_corpus
from lexicon.formats.counterparts import half_syntax
from lexicon.formats.documents.extraction import document_format
from lexicon.formats.files.lines import data_files
from lexicon.formats.reading import DETECT
from lexicon.formats.termbases.synonyms import is_glossary
from lexicon.project.store.sources import SourceKind

# Files with these endings hold both languages, and are never one half of a pair.
_TABLES = (".csv", ".tsv", ".tab", ".xlsx", ".xls", ".ods", ".jsonl")
_CODED = (".tmx", ".tbx", ".sdltm", ".xlf", ".xliff", ".sdlxliff", ".mqxliff", ".po", ".mo", ".ts")
_MOST_APART = 4  # more memories than this share their choices, and one preview
_LARGEST_GLOSSARY = 20 << 20  # bytes that are worth reading for a guess


class Batch(NamedTuple):
    """Files that are read together, by their names among the inputs of a job."""

    names: Sequence[str]
    options: ReadOptions


def read_together(paths: Sequence[Path], kind: SourceKind) -> list[list[int]]:
    """Return the places of the files in each batch. A table is alone, for its own columns."""
    alone = [place for place, path in enumerate(paths) if _stands_alone(path, kind)]
    rest = [place for place in range(len(paths)) if place not in alone]
    coded = [place for place in alone if _ending(paths[place]) in _CODED]
    if len(coded) <= _MOST_APART or kind == SourceKind.DICTIONARY:
        coded = []
    return sorted(filter(None, [rest, coded, *([place] for place in alone if place not in coded)]))


def _ending(path: Path) -> str:
    return PurePath(path.name.lower().removesuffix(".gz")).suffix


def _stands_alone(path: Path, kind: SourceKind) -> bool:
    if _ending(path) in (*_TABLES, *_CODED):
        return True
    try:
        return kind == SourceKind.DICTIONARY and not half_syntax(data_files(path)[0], DETECT)
    except LexiconError:
        return True


def are_documents(paths: Sequence[Path]) -> bool:
    """Return whether these are several files, and most of them PDF, web pages, slides or Word."""
    try:
        files = [file for path in paths for file in data_files(path)]
        documents = sum(file.package == "docx" or bool(document_format(file)) for file in files)
    except LexiconError:
        return False
    return 2 * documents > len(files) > 1


def likely_kind(paths: Sequence[Path], languages: tuple[str, str]) -> SourceKind:
    """Tell a glossary from a memory by its first file, unless that is too large to be one."""
    if are_documents(paths):
        return SourceKind.DOCUMENTS
    first = [paths[place] for place in read_together(paths, SourceKind.CORPUS)[0]]
    if sum(path.stat().st_size for path in first) > _LARGEST_GLOSSARY:
        return SourceKind.CORPUS
    try:
        reading = read_corpus(first, *languages)[0]
    except LexiconError:
        return SourceKind.CORPUS
    return SourceKind.DICTIONARY if holds_terms(reading) else SourceKind.CORPUS


def holds_terms(reading: Reading) -> bool:
    """Say whether what was read as sentence pairs is rather a glossary."""
    # A catalogue of short labels is still text to find terms in.
    is_table = reading.layout.source_number is not None
    return bool(reading.glossary) or (is_table and is_glossary(reading.segments))
