"""Decide in which concept of the dictionary each concept of a glossary comes to stand."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from lexicon.project.adoption.incoming import GlossaryRow, meaning
from lexicon.project.adoption.matching import RowMatches
from lexicon.project.dictionary.concepts import StoredConcept, concept_id, concepts
from lexicon.project.dictionary.wordlist import Accepted, Wordlist
from lexicon.project.log.details import SENSE

_OWN_ID = re.compile("c[0-9a-f]{12}")


@dataclass(eq=False)
class Placement:
    """A concept of the file, with the entries that it will stand with."""

    id: str
    rows: Sequence[GlossaryRow]
    members: list[Accepted] = field(default_factory=list)  # shared by all that have this id


def place_concepts(
    words: Wordlist, groups: Sequence[Sequence[GlossaryRow]], matches: RowMatches
) -> list[Placement]:
    """The file may join or part concepts that are only implied, but none that a person shaped."""
    held = concepts(words)
    members: dict[str, list[Accepted]] = {}
    homes: dict[str, str] = {}  # of the entries that have one so far
    placed = []

    def enter(name: str, rows: Sequence[Accepted]) -> None:
        for row in rows:
            if row.id in homes:
                members[homes[row.id]].remove(row)
            homes[row.id] = name
            members[name].append(row)

    for rows in groups:
        own = [matches.found[row] for row in rows if row in matches.found]
        around = held.holding(own)
        is_exported = any(row in matches.exported for row in rows)
        concept = _named(words, rows) or next(iter(around), None) or _of_headword(words, rows)
        if around and concept not in around:  # it has been moved or merged since the export
            concept = around[0]
        is_taken = concept and any(row.id in homes for row in concept.rows)
        is_distinct = rows[0].record.concept or any(meaning(rows[0]))
        if concept and not (is_taken and is_distinct and _is_loose(concept) and not is_exported):
            name = homes.get(concept.rows[0].id, concept.id) if _is_loose(concept) else concept.id
            members.setdefault(name, [])
            enter(name, [row for row in concept.rows if row.id not in homes])
        else:
            name = _free_id(words, rows, members)
            members[name] = []
            enter(name, [row for row in own if held.of(row) is concept])
        for other in () if is_exported else around:
            if other is not concept and _is_loose(other) and not other.fields:
                enter(name, [row for row in other.rows if row.id not in homes or row in own])
        placed.append(Placement(name, rows, members[name]))
    return placed


def _is_loose(concept: StoredConcept) -> bool:
    return not concept.is_named and SENSE not in concept.rows[0].fields


def _named(words: Wordlist, rows: Sequence[GlossaryRow]) -> StoredConcept | None:
    name = rows[0].record.concept
    return concepts(words).get(name) if _OWN_ID.fullmatch(name) else None


def _of_headword(words: Wordlist, rows: Sequence[GlossaryRow]) -> StoredConcept | None:
    """A bare pair is one more translation, and a lone forbidden term belongs with the right one."""
    first = rows[0]
    under = [one for one in words.under(first.entry.source) if one.homograph == first.entry[2]]
    around = concepts(words).holding(under)
    if all(row.record.is_forbidden for row in rows) and not first.record.definition:
        return next(iter(around), None)
    if definition := first.record.definition:
        return next((one for one in around if one.fields.get("definition") == definition), None)
    is_bare = not (first.record.concept or first.record.sense or first.record.domain)
    return around[0] if is_bare and len(around) == 1 else None


def _free_id(words: Wordlist, rows: Sequence[GlossaryRow], used: dict[str, list[Accepted]]) -> str:
    name = rows[0].record.concept
    if not _OWN_ID.fullmatch(name):
        name = concept_id("\0".join([*rows[0].entry, *meaning(rows[0])]))
    while name in used or concepts(words).get(name):
        name = concept_id(name)
    return name
