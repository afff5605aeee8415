"""The columns beside a pair: synonyms, statuses, and the details that a dictionary keeps."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any, NamedTuple

from lexicon.formats.columns.roles import FURTHER_TERMS, TERM_DETAILS, ColumnRole, shares_language
from lexicon.formats.columns.selection import Table
from lexicon.formats.language_choice import sense_number
from lexicon.formats.reading import log
from lexicon.formats.records import CONCEPT_FIELDS, TERM_FIELDS, Record, Term, joined
from lexicon.formats.termbases.flat import CREDIT_COLUMN, link_ids
from lexicon.formats.termbases.statuses import (
    is_raised,
    is_rejected,
    is_unconfirmed,
    term_status,
    term_type,
)

_NAMED = 5  # values in a warning


class TermColumn(NamedTuple):
    place: int
    kind: str  # one of `FURTHER_TERMS`, or none for a side's own column
    details: Mapping[str, Sequence[int]]  # the columns that describe its terms, by what they hold

    @property
    def is_marked(self) -> bool:
        return self.kind == "forbidden" or "status" in self.details

    def status(self, table: Table, cells: Sequence[str]) -> str:
        """Return "preferred", "admitted", "forbidden" or nothing for its terms in a row."""
        if self.kind == "forbidden":
            return "forbidden"
        stated = (
            "forbidden" * is_raised(cells[index])
            if table.headings[index].meaning == "forbidden"
            else term_status(cells[index])
            for index in self.details.get("status", ())
        )
        return max(stated, key=lambda status: (status == "forbidden", bool(status)), default="")

    def described(self, term: Term, cells: Sequence[str], is_first: bool) -> Term:
        """Add a term's details. A gender, a reading or a type is only that of a cell's first."""
        said = {
            name: next(filter(None, (cells[index].strip() for index in places)), "")
            for name, places in self.details.items()
            if name != "status" and (is_first or name in ("part_of_speech", "register"))
        }
        stated = "abbreviation" if self.kind == "abbreviation" else said.get("term_type")
        return term._replace(**said | {"term_type": term_type(stated) if stated else ""})


@dataclass(frozen=True)
class Details:
    """Where the fields that describe a whole row are."""

    fields: dict[str, list[int]]
    examples: list[tuple[int | None, int | None]]
    credit: list[int]

    @classmethod
    def of(cls, roles: Mapping[int, ColumnRole]) -> "Details":
        fields = defaultdict(list)
        for index, role in roles.items():
            if role.side is None:
                fields[role.holds].append(index)
        left, right = ([i for i, role in roles.items() if role == ("example", n)] for n in (0, 1))
        credit = fields.pop(CREDIT_COLUMN, [])
        return cls(dict(fields), list(zip_longest(left, right)), credit)

    def record(self, source: Term, target: Term, cells: Sequence[str]) -> Record:
        details: dict[str, Any] = {}
        for name, places in self.fields.items():
            texts = [cells[index].strip() for index in places]
            details[name] = joined(name, texts) if name in CONCEPT_FIELDS else texts[0]
        sense = details.pop("sense", "")
        if sense and not sense_number(sense) and sense != "0":
            details.setdefault("sense_name", sense)
        pairs = (tuple("" if i is None else cells[i].strip() for i in two) for two in self.examples)
        details |= {"sense": sense_number(sense), "examples": tuple(filter(any, pairs))}
        details |= zip(TERM_FIELDS["source"], source, strict=True)
        details |= zip(TERM_FIELDS["target"], target, strict=True)
        details["see_also"] = link_ids(details.get("see_also", ""))
        return Record(**details)


def term_columns(
    table: Table, sides: Sequence[int], roles: Mapping[int, ColumnRole]
) -> list[list[TermColumn]]:
    """Return for each side its own column, and then those of its further terms."""
    found = []
    for number, side in enumerate(sides):
        own = {index: role.holds for index, role in roles.items() if role.side == number}
        kinds = {side: ""} | {index: kind for index, kind in own.items() if kind in FURTHER_TERMS}
        details: dict[int, dict[str, list[int]]] = {place: {} for place in kinds}
        for index, holds in own.items():
            if holds in TERM_DETAILS:
                for owner in _described(table, index, holds, kinds):
                    details[owner].setdefault(holds, []).append(index)
        found.append([TermColumn(place, kind, details[place]) for place, kind in kinds.items()])
    return found


def _described(table: Table, index: int, holds: str, kinds: Mapping[int, str]) -> list[int]:
    """Return which of one side's columns of terms a column of details describes."""
    places, heading = list(kinds), table.headings[index]
    before = max((place for place in places if place < index), default=places[0])
    if table.headings.count(heading) > 1:
        return [before]
    if holds == "part_of_speech":
        return places
    return [before if heading.language and kinds[before] == "synonym" else places[0]]


def unknown_statuses(table: Table, roles: Mapping[int, ColumnRole]) -> frozenset[int]:
    """Return the lines whose status is not understood, and warn: it may mean "forbidden"."""
    unknown = [
        (line, value)
        for line, cells in table.body
        for index, role in roles.items()
        if role.holds == "status" and table.headings[index].meaning != "forbidden"
        if (value := "".join(cells[index : index + 1]).strip())
        if not (term_status(value) or is_unconfirmed(value) or is_rejected(value))
    ]
    if unknown:
        values = list(dict.fromkeys(value[:40] for _, value in unknown))[:_NAMED]
        log.warning(
            "%s, line %d: the status %s is not preferred, admitted or forbidden, and is not taken.",
            table.grid.name,
            unknown[0][0],
            " or ".join(f'"{value}"' for value in values),
        )
    return frozenset(line for line, _ in unknown)


def doubtful_statuses(
    table: Table, sides: Sequence[int], roles: Mapping[int, ColumnRole]
) -> dict[int, dict[str, str]]:
    """Return, by column and value, what marks a row as a draft or as rejected."""
    found = {}
    for index, heading in enumerate(table.headings):
        is_ours = not heading.language or any(shares_language(table, index, s) for s in sides)
        is_status = index in roles and roles[index].holds == "status"
        if (heading.meaning == "fuzzy" and index not in sides and is_ours) or is_status:
            values = {cells[index] for _, cells in table.body if index < len(cells)}
            if heading.meaning == "fuzzy":
                found[index] = dict.fromkeys(filter(is_raised, values), "fuzzy")
            else:
                doubtful = (
                    v
                    for v in values
                    if is_unconfirmed(v) or (is_rejected(v) and not term_status(v))
                )
                found[index] = {value: value.strip() for value in doubtful}
    return {index: values for index, values in found.items() if values}
