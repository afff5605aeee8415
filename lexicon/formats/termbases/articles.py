"""Records grouped as a dictionary prints them: articles, and senses within those."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from lexicon.formats.records import (
    TERM_FIELDS,
    Concept,
    Glossary,
    Record,
    Term,
    TermSide,
    group_concepts,
    status_rank,
)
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


def concepts_of(records: Iterable[Record]) -> list[Concept]:
    """Group records as a project does: without ids, other definitions or domains part a sense."""
    found = []
    for concept in group_concepts(records):
        pairs = concept.records
        stated = {one.definition for one in pairs}, {one.domain for one in pairs}
        if concept.id or all(len(texts - {""}) < 2 for texts in stated):
            found.append(concept)
        else:
            found += map(Concept, grouped(pairs, lambda one: (one.definition, one.domain)))
    return found


def terms_of(concept: Concept, side: TermSide) -> list[Term]:
    """Return a concept's terms, the best first. One that any of its pairs forbids is forbidden."""
    if len(concept.records) == 1:
        return [concept.records[0].term(side)]
    stated = (record.term(side) for record in concept.records if record.is_forbidden)
    forbidden = {term.text for term in stated if term.status == "forbidden"}
    if not forbidden:
        return concept.terms(side)
    terms = (
        term._replace(status="forbidden") if term.text in forbidden else term
        for term in concept.terms(side)
    )
    return sorted(terms, key=lambda term: status_rank(term.status))


def linked_names(concepts: Sequence[Concept]) -> dict[str, str]:
    """Return by id the best headword of each concept to which another refers."""
    wanted = {other for one in concepts for record in one.records for other in record.see_also}
    return {c.id: terms_of(c, "source")[0].text for c in concepts if c.id and c.id in wanted}


def term_fields(headword: Term, translation: Term) -> dict[str, Any]:
    """Return the fields in which a record holds these two terms."""
    if translation.part_of_speech == headword.part_of_speech:
        translation = translation._replace(part_of_speech="")
    names = (*TERM_FIELDS["source"], *TERM_FIELDS["target"])
    return dict(zip(names, (*headword, *translation), strict=True))


def is_number(mark: str) -> bool:
    """Say whether a homograph's mark is the same when a format holds it as a number."""
    return mark.isascii() and mark.isdecimal() and not mark.startswith("0")


def title_of(glossary: Glossary) -> str:
    languages = f"{language_name(glossary.source)}–{language_name(glossary.target)}"
    return glossary.title or f"{languages} dictionary"


def _heading(record: Record) -> tuple[str, str, str]:
    return record.source, record.homograph, record.reading
