"""From the rows of a table to pairs and records: directions, statuses and synonyms."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

from lexicon.errors import InputError
from lexicon.formats.columns.details import (
    TermColumn,
    doubtful_statuses,
    find_details,
    status_of,
    term_columns,
)
from lexicon.formats.columns.labels import header_key, language_of
from lexicon.formats.columns.rows import blanks, sound_rows, without_tags
from lexicon.formats.columns.selection import Columns, Table
from lexicon.formats.language_choice import UNSTATED, LanguageChoice, NumberedRecord, Pair, turned
from lexicon.formats.reading import Layout, Reading, ReadOptions, Row, Skipped, collect, with_unread
from lexicon.formats.termbases.flat import LANGUAGE_COLUMNS
from lexicon.formats.termbases.statuses import forbidden_cause, is_rejected
from lexicon.formats.termbases.synonyms import SynonymSplitter

_SAMPLE_ROWS = 300
_DOCUMENT = re.compile(r"(document|doc|file|article|title)( ?(name|id))?")


class _Term(NamedTuple):
    text: str
    status: str


class _RowPair(NamedTuple):
    """Two terms of a row, in the order in which the table has its sides."""

    first: _Term
    second: _Term
    row: Row
    is_turned: bool


def read_pairs(
    table: Table, columns: Columns, languages: tuple[str, str], options: ReadOptions, detailed: bool
) -> Reading:
    """Read the columns of a table that hold these languages, and its details if they are wanted."""
    grid, choice = table.grid, LanguageChoice(languages, options)
    if not table.body and not grid.broken:
        raise InputError(grid.name, "the file has a header but no rows.")
    rows = without_tags(table, columns, sound_rows(table, columns, languages, options))
    pairing = _Pairing.of(table, columns, choice)
    keys = map(header_key, table.labels)
    named = (index for index, key in enumerate(keys) if _DOCUMENT.fullmatch(key))
    document = next((i for i in named if i not in (columns.source, columns.target)), None)
    layout = _layout(table, columns.source, columns.target)
    if detailed:
        reading = choice.entries(
            grid.name, _records(table, columns, pairing.pairs(rows), choice), layout
        )
    elif pairing.is_plain:
        reading = collect(grid.name, _plain_pairs(rows, pairing, document), layout)
    else:
        reading = choice.pairs(grid.name, _segments(pairing.pairs(rows), document), layout)
    reading.skipped.sort(key=lambda row: row.line)
    layout = replace(_layout(table, *pairing.first_read), is_named=columns.is_named)
    unread = _unread_synonyms(table, columns, languages) if options.synonyms is False else []
    return with_unread([replace(reading, layout=layout)], unread)[0]


def _unread_synonyms(table: Table, columns: Columns, languages: tuple[str, str]) -> list[str]:
    found = term_columns(table, (columns.source, columns.target), languages, synonyms=True)
    further = [column.place for side in found for column in side[1:] if not columns.coded]
    return [f"column {i + 1}: it holds synonyms, which only a dictionary takes" for i in further]


def _layout(table: Table, source: int, target: int) -> Layout:
    grid, header = table.grid, table.head.header
    return Layout(
        grid.format,
        grid.encoding,
        table.labels[source],
        table.labels[target],
        grid.delimiter,
        grid.quoted,
        header.line if header else None,
        table.labels,
        grid.sheet,
        grid.sheets,
        source + 1,
        target + 1,
    )


def _plain_pairs(
    rows: Iterable[Row | Skipped], pairing: "_Pairing", document: int | None
) -> Iterator[Pair | Skipped]:
    """Most rows give just their two cells, which is much the quickest to read."""
    source, target, splitter = pairing.columns.source, pairing.columns.target, pairing.splitter
    for row in rows:
        if isinstance(row, Skipped):
            yield row
            continue
        line, cells = row
        if splitter and splitter.may_split(cells[source] + cells[target]):
            yield from _segments(pairing.pairs([row]), document)
        else:
            yield cells[source], cells[target], line, "" if document is None else cells[document]


def _segments(
    pairs: Iterable[_RowPair | Skipped], document: int | None
) -> Iterator[Pair | Skipped]:
    for pair in pairs:
        if isinstance(pair, Skipped):
            yield pair
            continue
        first, second, (line, cells), is_turned = pair
        if forbidden := [term.text for term in (first, second) if term.status == "forbidden"]:
            yield Skipped(line, forbidden_cause(forbidden))
        else:
            source, target = (second, first) if is_turned else (first, second)
            yield source.text, target.text, line, "" if document is None else cells[document]


def _records(
    table: Table, columns: Columns, pairs: Iterable[_RowPair | Skipped], choice: LanguageChoice
) -> Iterator[NumberedRecord | Skipped]:
    details = find_details(table, [*(columns.coded or (columns.source, columns.target))])
    for pair in pairs:
        if isinstance(pair, Skipped):
            yield pair
            continue
        first, second, (line, cells), is_turned = pair
        statuses = {"source_status": first.status, "status": second.status}
        record = details.record(first.text, second.text, cells, **statuses)
        if details.credit is not None:
            choice.credits += cells[details.credit].strip().splitlines()
        yield turned(record) if is_turned else record, line


@dataclass
class _Pairing:
    """How the rows of one table give pairs."""

    table: Table
    columns: Columns
    choice: LanguageChoice
    terms: list[list[TermColumn]]  # for each side, or for each coded column
    doubtful: dict[int, dict[str, str]]
    splitter: SynonymSplitter | None
    blanks: frozenset[str]
    first_read: tuple[int, int]  # the columns of the first pair, for the layout

    @classmethod
    def of(cls, table: Table, columns: Columns, choice: LanguageChoice) -> "_Pairing":
        sides = [*(columns.coded or (columns.source, columns.target))]
        sample = table.body[:: len(table.body) // _SAMPLE_ROWS + 1]
        pairs = [(c[sides[0]], c[sides[1]]) for _, c in sample if len(c) > max(sides)]
        wanted = choice.options.synonyms
        if wanted is None and set(LANGUAGE_COLUMNS) <= set(table.labels):
            wanted = False  # a dictionary that the workbench wrote has one translation a row
        splitter = SynonymSplitter.of([pair for pair in pairs if all(pair)], wanted)
        languages = () if columns.coded else choice.asked or ()
        terms = term_columns(table, sides, languages, splitter is not None)
        doubtful = doubtful_statuses(table, sides)
        is_told = choice.options.source_column and choice.options.target_column
        empty = blanks(table, sides) if splitter and not is_told else frozenset()
        return cls(table, columns, choice, terms, doubtful, splitter, empty, (sides[0], sides[1]))

    @property
    def is_plain(self) -> bool:
        """Whether only the two cells of a row have any say in its pairs."""
        extra = any(len(side) > 1 or side[0].statuses for side in self.terms)
        return not (extra or self.doubtful or self.blanks or self.columns.coded)

    def pairs(self, rows: Iterable[Row | Skipped]) -> Iterator[_RowPair | Skipped]:
        codes, is_first = list(self.columns.coded.values()), True
        tags, previous = (UNSTATED,) * len(codes), list[str]()
        picked: tuple[int, int] | str = (0, 1)
        for row in rows:
            if isinstance(row, Skipped):
                yield row
                continue
            # A row that someone has added in a spreadsheet is in the languages of the one above.
            stated = ["" if code is None else row.cells[code] for code in codes]
            if stated != previous:
                named = (
                    language_of(text, self.choice.asked or ()) or text.strip() for text in stated
                )
                tags = tuple(new or old for new, old in zip(named, tags, strict=True))
                picked, previous = self.choice.pick(tags), stated
            if isinstance(picked, str):
                yield Skipped(row.line, picked)
            elif skipped := self._withheld(row):
                yield skipped
            else:
                if is_first:
                    source, target = (self.terms[side][0].place for side in picked)
                    self.first_read, is_first = (source, target), False
                left, right = sorted(picked)
                sides = self._terms(row, left, right), self._terms(row, right, left)
                for first, second in product(*sides):
                    yield _RowPair(first, second, row, picked[0] > picked[1])

    def _withheld(self, row: Row) -> Skipped | None:
        for index, values in self.doubtful.items():
            if status := values.get(row.cells[index]):
                if is_rejected(status):
                    return Skipped(row.line, f"the translation is rejected ({status})")
                said = status if status == "fuzzy" else f"not confirmed ({status})"
                return self.choice.unconfirmed(row.line, said)
        return None

    def _terms(self, row: Row, side: int, other: int) -> list[_Term]:
        terms: dict[str, str] = {}
        for column in self.terms[side]:
            if (text := row.cells[column.place].strip()) and text not in self.blanks:
                is_marked = column.statuses or column.is_forbidden
                status = status_of(self.table, column, row.cells) if is_marked else ""
                beside = row.cells[self.terms[other][0].place]
                for term in self.splitter.split(text, beside, side) if self.splitter else [text]:
                    terms.setdefault(term, status)
        return [_Term(*term) for term in terms.items()] or [_Term("", "")]
