"""The columns beside a pair: synonyms, statuses, and the details that a dictionary keeps."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, takewhile
from typing import Any, NamedTuple

from lexicon.formats.columns.labels import header_key
from lexicon.formats.columns.selection import Table
from lexicon.formats.language_choice import sense_number
from lexicon.formats.records import Record
from lexicon.formats.tables.scripts import contradicts
from lexicon.formats.termbases.flat import COLUMNS, CREDIT_COLUMN, example_columns, link_ids
from lexicon.formats.termbases.statuses import is_raised, is_rejected, is_unconfirmed, term_status
from lexicon.formats.termbases.synonyms import is_glossary
from lexicon.text.languages.identification import DECISIVE, evidence
from lexicon.text.languages.tags import primary

_STATUS_FIELDS = ("status", "source_status")


class TermColumn(NamedTuple):
    place: int
    statuses: tuple[int, ...] = ()  # the columns that say how good its terms are
    is_forbidden: bool = False  # all of it, as under "Do not use (German)"


@dataclass(frozen=True)
class Details:
    """Where the fields of a record are in a row."""

    fields: dict[str, int]
    examples: list[tuple[int, int | None]]
    credit: int | None

    def record(self, source: str, target: str, cells: Sequence[str], **statuses: str) -> Record:
        details: dict[str, Any] = {name: cells[i].strip() for name, i in self.fields.items()}
        details["see_also"] = link_ids(details.get("see_also", ""))
        sense = details.pop("sense", "")
        if sense and not sense_number(sense) and sense != "0":
            details.setdefault("sense_name", sense)
        pairs = (
            (cells[a].strip(), "" if b is None else cells[b].strip()) for a, b in self.examples
        )
        details |= {"sense": sense_number(sense), "examples": tuple(filter(any, pairs)), **statuses}
        return Record(source, target, **details)


def find_details(table: Table, sides: Sequence[int]) -> Details:
    keys: dict[str, int] = {}
    others = [index for index in range(len(table.labels)) if index not in sides]
    for index in others:
        keys.setdefault(header_key(table.labels[index]).replace(" ", "_"), index)
    for index in others:
        heading = table.headings[index]
        is_ours = not heading.language or any(_shares_language(table, index, s) for s in sides)
        if heading.is_known and is_ours and index not in map(keys.get, COLUMNS.values()):
            keys.setdefault(heading.meaning, index)
    numbered = takewhile(lambda names: names[0] in keys, map(example_columns, count(1)))
    return Details(
        {
            name: keys[key]
            for name, key in COLUMNS.items()
            if key in keys and name not in _STATUS_FIELDS
        },
        [(keys[text], keys.get(other)) for text, other in numbered],
        keys.get(CREDIT_COLUMN),
    )


def term_columns(
    table: Table, sides: Sequence[int], languages: Sequence[str], synonyms: bool
) -> list[list[TermColumn]]:
    """Return for each side its own column, and then those of its synonyms."""
    found = [
        [side, *(_synonym_columns(table, side, sides, languages) if synonyms else ())]
        for side in sides
    ]
    owners = dict(_status_owners(table, found))
    return [
        [
            TermColumn(
                index,
                tuple(status for status, owner in owners.items() if owner == index),
                index not in sides and table.headings[index].meaning == "forbidden",
            )
            for index in columns
        ]
        for columns in found
    ]


def _shares_language(table: Table, first: int, second: int) -> bool:
    tags = [table.headings[index].language for index in (first, second)]
    return bool(tags[0] and tags[1] and tags[0] in (tags[1], primary(tags[1])))


def _synonym_columns(
    table: Table, side: int, sides: Sequence[int], languages: Sequence[str]
) -> Iterator[int]:
    own = table.headings[side]
    for index, (heading, profile) in enumerate(zip(table.headings, table.profiles, strict=True)):
        if index in sides or index in table.grid.formatting.hidden_columns or not heading.is_known:
            continue
        is_list = heading.meaning == "synonym" or (
            heading.meaning == "forbidden"
            and not any(map(is_raised, profile.texts))
            and profile.is_text
        )
        if heading.language:
            fits = _shares_language(table, index, side) and (heading.holds_terms or is_list)
        elif is_list:
            fits = _is_in(table, index, sides.index(side), languages)
        else:  # "Translation 1" and "Translation 2"
            fits = heading == own and own.role == 1
        if fits and not profile.is_keys and is_glossary([(text, text) for text in profile.texts]):
            yield index


def _is_in(table: Table, index: int, side: int, languages: Sequence[str]) -> bool:
    """A column headed only "Synonyms" goes with the side that its heading or its text shows."""
    if len(languages) != 2:
        return False
    own, other, profile = languages[side], languages[1 - side], table.profiles[index]
    if contradicts(profile.texts, own) or contradicts(profile.texts, other):
        return not contradicts(profile.texts, own)
    return evidence(profile.words, own, other) >= DECISIVE / 2


def _status_owners(table: Table, found: list[list[int]]) -> Iterator[tuple[int, int]]:
    """Yield each column of statuses with that of the terms which it describes."""
    ours = [index for columns in found for index in columns]
    terms = {*ours, *(i for i, h in enumerate(table.headings) if h.language and h.holds_terms)}
    statuses = [
        index
        for index, heading in enumerate(table.headings)
        if heading.meaning in ("status", "forbidden") and index not in terms
    ]
    for index in statuses:
        heading, left = table.headings[index], [term for term in sorted(terms) if term < index]
        alike = [i for i in statuses if table.headings[i] == heading]
        if heading.language:
            same = [term for term in ours if _shares_language(table, index, term)]
            owners = [term for term in same if term < index][-1:] or same[:1]
        elif heading.meanings & {"source", "target", "translation"}:
            owners = [found[heading.side or 0][0]]
        elif len(alike) > 1:
            owners = left[-1:]
        else:  # the status of the row, which is kept as that of its translation
            owners = [found[1][0]]
        yield from ((index, owner) for owner in owners)


def status_of(table: Table, column: TermColumn, cells: Sequence[str]) -> str:
    """Return "preferred", "admitted", "forbidden" or nothing for a term in a row."""
    if column.is_forbidden:
        return "forbidden"
    stated = (
        "forbidden" * is_raised(cells[index])
        if table.headings[index].meaning == "forbidden"
        else term_status(cells[index])
        for index in column.statuses
    )
    return max(stated, key=lambda status: (status == "forbidden", bool(status)), default="")


def doubtful_statuses(table: Table, sides: Sequence[int]) -> dict[int, dict[str, str]]:
    """Return, by column and value, what marks a row as a draft or as rejected."""
    found = {}
    for index, heading in enumerate(table.headings):
        is_ours = not heading.language or any(_shares_language(table, index, s) for s in sides)
        if heading.meaning in ("status", "fuzzy") and index not in sides and is_ours:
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
