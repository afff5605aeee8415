"""Records grouped as a dictionary prints them: articles, and senses within those."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from typing import TypeVar

from lexicon.formats.records import Glossary, Record
from lexicon.text.languages.tags import language_name

_Grouped = TypeVar("_Grouped")


@dataclass(frozen=True)
class PrintedArticle:
    headword: str
    homograph: str
    reading: str
    senses: list[list[Record]]  # the records of each share a sense number


def articles(records: Iterable[Record]) -> list[PrintedArticle]:
    """Group records, keeping each group where its first record stands."""
    return [
        PrintedArticle(*_heading(group[0]), grouped(group, lambda record: record.sense))
        for group in grouped(records, _heading)
    ]


def grouped(items: Iterable[_Grouped], key: Callable[[_Grouped], Hashable]) -> list[list[_Grouped]]:
    """Put together the items that share a key, each group where its first item stands."""
    groups: dict[Hashable, list[_Grouped]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return list(groups.values())


def title_of(glossary: Glossary) -> str:
    languages = f"{language_name(glossary.source)}–{language_name(glossary.target)}"
    return glossary.title or f"{languages} dictionary"


def _heading(record: Record) -> tuple[str, str, str]:
    return record.source, record.homograph, record.reading
