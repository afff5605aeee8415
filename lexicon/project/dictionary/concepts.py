"""The concepts that the accepted entries make.

An entry names its concept in the detail `CONCEPT`. One that names none stands with the other
translations of its headword, unless their senses, definitions or domains differ. What is said of a
concept or of a term is a detail of the entries that have it, so the log needs nothing else to undo
a merger or to carry it to another project.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from hashlib import blake2b
from typing import Any

from lexicon.formats.records import CONCEPT_FIELDS, SIDES, TERM_FIELDS, TermSide, joined
from lexicon.formats.termbases.articles import grouped
from lexicon.project.dictionary.wordlist import Accepted, Wordlist, wordlist
from lexicon.project.log.details import CONCEPT, SEE_ALSO, SENSE
from lexicon.project.log.entries import Entry
from lexicon.project.store.database import Project

_MEANING = ("definition", "domain")


@dataclass(frozen=True, eq=False)
class StoredConcept:
    id: str
    rows: Sequence[Accepted]
    is_named: bool  # by an entry, and not only implied by a headword
    # The entries of its headwords that name no concept, each with the one that it stands in.
    implied: Mapping[Entry, str]
    see_also: tuple[str, ...]

    @cached_property
    def fields(self) -> dict[str, str]:
        """Its definition, domain and note, where it has them."""
        said = [row.fields for row in self.rows if row.fields]
        found = {name: joined(name, (one.get(name, "") for one in said)) for name in CONCEPT_FIELDS}
        return {name: value for name, value in found.items() if value}

    @cached_property
    def terms(self) -> dict[TermSide, dict[str, dict[str, Any]]]:
        """For each side its terms, with what people have said of them, named as in `Record`."""
        found: dict[TermSide, dict[str, dict[str, Any]]] = {side: {} for side in SIDES}
        for row in self.rows:
            for side in SIDES:
                said = found[side].setdefault(getattr(row, side).text, {})
                for name in TERM_FIELDS[side]:
                    if name in row.fields:
                        said.setdefault(name, row.fields[name])
        return found

    @cached_property
    def _is_annotated(self) -> bool:
        return any(row.fields for row in self.rows)

    def rows_with(self, side: TermSide, text: str) -> list[Accepted]:
        return [row for row in self.rows if getattr(row, side).text == text]

    def completed(self, row: Accepted) -> Accepted:
        """Return an entry with what its concept and its terms have from other entries.

        Until a person deals with a concept as one, each entry has its own definition and note.
        """
        if len(self.rows) < 2 or not self._is_annotated:
            return row
        terms = self.terms["source"][row.source.text] | self.terms["target"][row.target.text]
        shared = self.fields if self.is_named else {}
        return row._replace(fields={**terms, **row.fields, **shared})


class Concepts:
    """The concepts of one state of the dictionary, each worked out when it is first asked for."""

    def __init__(self, words: Wordlist) -> None:
        self._by_headword, self._annotated = words.by_headword, words.annotated
        self._headwords: dict[str, list[str]] = {}  # of the concepts that entries name
        for row in words.annotated:
            if name := row.fields.get(CONCEPT):
                self._headwords.setdefault(name, []).append(row.source.text)
        self._ids: dict[str, str] = {}  # of each entry's concept
        self._made: dict[str, StoredConcept] = {}

    def of(self, row: Accepted) -> StoredConcept:
        name = self._id_of(row)
        return self._made.get(name) or self._make(name, [row.source.text])

    def get(self, name: str) -> StoredConcept | None:
        if name in self._headwords:
            return self._made.get(name) or self._make(name, [])
        return self._by_id.get(name)

    def all(self) -> list[StoredConcept]:
        """Return them in the order of their first headwords."""
        return list(self._by_id.values())

    def holding(self, rows: Iterable[Accepted]) -> list[StoredConcept]:
        return list({self._id_of(row): self.of(row) for row in rows}.values())

    def having(self, fields: Collection[str], value: str) -> set[str]:
        """Return the ids of the entries that have a value in any of these fields, or share it."""
        found = set()
        for name in fields:
            own = [row for row in self._annotated if row.fields.get(name) == value]
            found |= {row.id for row in own}
            for concept in self.holding(row for row in own if not self._is_alone(row)):
                found |= {
                    row.id
                    for row in concept.rows
                    if name in CONCEPT_FIELDS or concept.completed(row).fields.get(name) == value
                }
        return found

    @cached_property
    def _by_id(self) -> dict[str, StoredConcept]:
        rows = (row for rows in self._by_headword.values() for row in rows)
        return {concept.id: concept for concept in self.holding(rows)}

    def _is_alone(self, row: Accepted) -> bool:
        named = self._headwords.get(row.fields.get(CONCEPT, ""), ())
        return len(named) < 2 and len(self._by_headword[row.source.text]) < 2

    def _make(self, name: str, headwords: list[str]) -> StoredConcept:
        around = [
            row
            for headword in dict.fromkeys(self._headwords.get(name, headwords))
            for row in self._by_headword[headword]
        ]
        rows = [row for row in around if self._id_of(row) == name]
        implied = {row.entry: self._ids[row.id] for row in around if CONCEPT not in row.fields}
        linked = dict.fromkeys(other for row in rows for other in row.fields.get(SEE_ALSO, ()))
        see_also = tuple(other for other in linked if other != name and other in self._headwords)
        concept = StoredConcept(name, rows, name in self._headwords, implied, see_also)
        return self._made.setdefault(name, concept)

    def _id_of(self, row: Accepted) -> str:
        if row.id not in self._ids:
            for rows in grouped(self._by_headword[row.source.text], _sense_key):
                self._ids |= self._assign(rows)
        return self._ids[row.id]

    def _assign(self, rows: Sequence[Accepted]) -> dict[str, str]:
        """Give each of the entries of one sense, or of an article without any, its concept."""
        named = [row for row in rows if CONCEPT in row.fields]
        ids = {row.id: row.fields[CONCEPT] for row in named}
        free = [row for row in rows if row.id not in ids]
        if len(set(ids.values())) == 1:
            ids |= {row.id: ids[named[0].id] for row in free if _agree([*named, row])}
            free = [row for row in free if row.id not in ids]
        for group in [free] if _agree(free) else _by_meaning(free):
            if group:
                meaning = _meaning(group[0]) if len(group) < len(free) else ()
                name = self._unused_id([*_sense_key(group[0]), *meaning])
                ids |= dict.fromkeys((row.id for row in group), name)
        return ids

    def _unused_id(self, parts: list[str]) -> str:
        """Return an id that is the same in every project which has these entries."""
        name = concept_id("\0".join(parts))
        while name in self._headwords:
            name = concept_id(name)
        return name


def concepts(words: Wordlist) -> Concepts:
    if CONCEPT not in words.memo:
        words.memo[CONCEPT] = Concepts(words)
    return words.memo[CONCEPT]


def concept_id(seed: str) -> str:
    """Return an id that XML allows as a name, and that no spreadsheet takes for a number."""
    return "c" + blake2b(seed.encode(), digest_size=6).hexdigest()


def forbidden_pairs(project: Project) -> set[tuple[str, str]]:
    """Return each term of a concept with each forbidden term of it in the other language.

    A pair that another concept allows is not among them.
    """
    words = wordlist(project)
    held, pairs = concepts(words), set[tuple[str, str]]()
    marked = (row for row in words.annotated if is_forbidden(row.fields))
    for concept in held.holding(marked):
        pairs |= {
            (source, target)
            for source, left in concept.terms["source"].items()
            for target, right in concept.terms["target"].items()
            if is_forbidden(left | right)
        }
    allowed = {
        row.entry[:2]
        for source in {source for source, _ in pairs}
        for row in words.under(source)
        if not is_forbidden(held.of(row).completed(row).fields)
    }
    return pairs - allowed


def is_forbidden(fields: Mapping[str, Any]) -> bool:
    return "forbidden" in (fields.get("status"), fields.get("source_status"))


def _sense_key(row: Accepted) -> tuple[str, str, str]:
    """A pair that stands in its article a second time is in another concept than the first."""
    sense = row.fields.get(SENSE)
    return (
        (row.source.text, row.homograph, sense["id"]) if sense else (row.source.text, row.mark, "")
    )


def _meaning(row: Accepted) -> tuple[str, ...]:
    return tuple(row.fields.get(name, "") for name in _MEANING)


def _agree(rows: Sequence[Accepted]) -> bool:
    if len(rows) < 2 or SENSE in rows[0].fields:
        return True
    return all(len({row.fields.get(name, "") for row in rows} - {""}) < 2 for name in _MEANING)


def _by_meaning(rows: Sequence[Accepted]) -> list[list[Accepted]]:
    """A forbidden term that is given no meaning warns of nothing alone, so it joins the first."""
    first = next(meaning for meaning in map(_meaning, rows) if any(meaning))
    return grouped(
        rows,
        lambda row: first if is_forbidden(row.fields) and not any(_meaning(row)) else _meaning(row),
    )
