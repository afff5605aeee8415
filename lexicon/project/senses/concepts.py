"""Keep the dictionary's concepts in step with the senses: an accepted sense is one concept."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from lexicon.formats.records import CONCEPT_FIELDS
from lexicon.project.dictionary.concept_editing import handed_over, merged
from lexicon.project.dictionary.concepts import StoredConcept, concepts
from lexicon.project.dictionary.wordlist import Accepted, Wordlist
from lexicon.project.log.decisions import Detail
from lexicon.project.log.details import CONCEPT, SEE_ALSO, SENSE
from lexicon.project.log.entries import Entry

SenseIds = Mapping[Entry, str | None]  # of the accepted sense that each entry is to stand in


def concept_details(words: Wordlist, senses: SenseIds, gone: Collection[Entry]) -> list[Detail]:
    """Return what goes with these moves, and with those of the entries that leave the dictionary.

    A concept that no entry names follows from the senses, and needs nothing. One that is named
    keeps its definition and its other headwords, and takes in what enters its sense.
    """
    held, headwords = concepts(words), {entry.source for entry in senses}
    rows = {row.entry: row for word in sorted(headwords) for row in words.under(word)}
    named = [concept for concept in held.holding(rows.values()) if concept.is_named]
    ids = dict.fromkeys(sense for sense in senses.values() if sense)
    parts = {sense: _concepts_in(sense, named, senses, headwords) for sense in ids}
    leaving: dict[StoredConcept, list[Entry]] = defaultdict(list)
    changes = [change for own in parts.values() if len(own) > 1 for change in merged(words, own)]
    for entry, sense in senses.items():
        row, own = rows.get(entry), parts.get(sense or "", [])
        former = held.of(row) if row and held.of(row).is_named else None
        stays = former in own or sense == (_sense_of(row) if row else None)
        if former and (entry in gone or not stays):
            leaving[former].append(entry)
        if entry not in gone and not stays:
            said: dict[str, Any] = dict.fromkeys([*CONCEPT_FIELDS, SEE_ALSO] if former else [])
            if own and (former or not row):
                said |= own[0].fields
            said[CONCEPT] = own[0].id if own else None
            changes += [Detail(entry, name, value) for name, value in said.items()]
    kept = [change for one, entries in leaving.items() for change in handed_over(one, entries)]
    return [*kept, *changes]


def _concepts_in(
    sense: str, named: Sequence[StoredConcept], senses: SenseIds, headwords: Collection[str]
) -> list[StoredConcept]:
    """Return the concept that a sense is already, and then those that enter it whole."""
    rows = {one: [row for row in one.rows if row.source.text in headwords] for one in named}
    own = [one for one in named if sense in (one.id, *map(_sense_of, rows[one]))]
    whole = [one for one in named if all(senses.get(row.entry) == sense for row in rows[one])]
    return list(dict.fromkeys([*own, *whole]))


def _sense_of(row: Accepted) -> str | None:
    return row.fields[SENSE]["id"] if SENSE in row.fields else None
