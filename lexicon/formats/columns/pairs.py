"""From the rows of a table to pairs and records: directions, statuses and synonyms."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

from lexicon.cache import digest
from lexicon.errors import InputError
from lexicon.formats.columns.details import (
    Details,
    TermColumn,
    doubtful_statuses,
    term_columns,
    unknown_statuses,
)
from lexicon.formats.columns.labels import header_key, language_of
from lexicon.formats.columns.roles import FURTHER_TERMS, IGNORED, ROLES, ColumnRole, column_roles
from lexicon.formats.columns.rows import blanks, sound_rows, without_tags
from lexicon.formats.columns.selection import Columns, Table
from lexicon.formats.columns.stamps import read_stamp
from lexicon.formats.language_choice import UNSTATED, LanguageChoice, NumberedRecord, Pair, turned
from lexicon.formats.reading import (
    DETECT,
    Layout,
    Reading,
    ReadOptions,
    Row,
    Skipped,
    clean,
    collect,
    with_unread,
)
from lexicon.formats.records import Term
from lexicon.formats.termbases.flat import LANGUAGE_COLUMNS
from lexicon.formats.termbases.statuses import forbidden_cause, is_rejected
from lexicon.formats.termbases.synonyms import SynonymSplitter
from lexicon.text.languages.tags import primary

_SAMPLE_ROWS = 300
_DOCUMENT = re.compile(r"(document|doc|file|article|title)( ?(name|id))?")


class _RowPair(NamedTuple):
    """Two terms of a row, in the order in which the table has its sides."""

    first: Term
    second: Term
    row: Row
    is_turned: bool
    has_synonyms: bool  # its row gives other pairs too


def read_pairs(
    table: Table, columns: Columns, languages: tuple[str, str], options: ReadOptions, detailed: bool
) -> Reading:
    """Read the columns of a table that hold these languages, and its details if they are wanted."""
    grid, choice = table.grid, LanguageChoice(languages, options)
    if not table.body and not grid.broken:
        raise InputError(grid.name, "the file has a header but no rows.")
    rows = without_tags(table, columns, sound_rows(table, columns, languages, options))
    pairing = _Pairing.of(table, columns, choice, detailed)
    keys = map(header_key, table.labels)
    named = (index for index, key in enumerate(keys) if _DOCUMENT.fullmatch(key))
    document = next((i for i in named if i not in (columns.source, columns.target)), None)
    layout = _layout(table, columns.source, columns.target)
    if detailed:
        reading = choice.entries(grid.name, _records(pairing, rows), layout)
    elif pairing.is_plain:
        reading = collect(grid.name, _plain_pairs(rows, pairing, document), layout)
    else:
        reading = choice.pairs(grid.name, _segments(pairing.pairs(rows), document), layout)
    reading.skipped.sort(key=lambda row: row.line)
    layout = replace(_layout(table, *pairing.first_read), is_named=columns.is_named)
    if detailed:
        unknown = unknown_statuses(table, pairing.roles) if options.every_term else frozenset[int]()
        layout = replace(layout, roles=pairing.role_names(), unknown_statuses=unknown)
    unread = _unread_synonyms(table, columns, languages) if options.synonyms is False else []
    return with_unread([replace(reading, layout=layout)], unread)[0]


def _unread_synonyms(table: Table, columns: Columns, languages: tuple[str, str]) -> list[str]:
    roles = column_roles(table, (columns.source, columns.target), languages, DETECT, terms=True)
    further = [
        index
        for index, role in roles.items()
        if role.holds in FURTHER_TERMS and table.profiles[index].texts and not columns.coded
    ]
    return [f"column {i + 1}: it holds synonyms, which only a dictionary takes" for i in further]


def _layout(table: Table, source: int, target: int) -> Layout:
    grid, header = table.grid, table.head.header
    written = grid.as_written(table.labels)
    return Layout(
        grid.format,
        grid.encoding,
        written[source],
        written[target],
        grid.delimiter,
        grid.quoted,
        header.line if header else None,
        table.labels,
        grid.sheet,
        grid.sheets,
        source + 1,
        target + 1,
        headings=tuple(written),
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
        first, second, (line, cells), is_turned, _ = pair
        source, target = (second, first) if is_turned else (first, second)
        if forbidden := [term.text for term in (first, second) if term.status == "forbidden"]:
            texts = clean(source.text), clean(target.text)
            yield Skipped(line, forbidden_cause(forbidden), forbidden=texts if all(texts) else None)
        else:
            yield source.text, target.text, line, "" if document is None else cells[document]


def _records(
    pairing: "_Pairing", rows: Iterable[Row | Skipped]
) -> Iterator[NumberedRecord | Skipped]:
    details, sheet = Details.of(pairing.roles), pairing.table.grid.sheet
    for pair in pairing.pairs(rows):
        if isinstance(pair, Skipped):
            yield pair
            continue
        first, second, (line, cells), is_turned, has_synonyms = pair
        record = details.record(first, second, cells)
        if has_synonyms and not record.concept:
            # Tables side by side share their lines.
            record = replace(record, concept=f"r{digest([sheet, str(line), *cells])[:12]}")
        if has_synonyms and record.is_forbidden:  # its row's example shows the term to use
            record = replace(record, examples=())
        for index in details.credit:
            pairing.choice.credits += cells[index].strip().splitlines()
        yield turned(record) if is_turned else record, line


@dataclass
class _Pairing:
    """How the rows of one table give pairs."""

    table: Table
    columns: Columns
    choice: LanguageChoice
    detailed: bool
    roles: dict[int, ColumnRole]
    terms: list[list[TermColumn]]  # for each side, or for each coded column
    doubtful: dict[int, dict[str, str]]
    splitter: SynonymSplitter | None
    blanks: frozenset[str]
    first_read: tuple[int, int]  # the columns of the first pair, for the layout

    @classmethod
    def of(
        cls, table: Table, columns: Columns, choice: LanguageChoice, detailed: bool
    ) -> "_Pairing":
        sides = [*(columns.coded or (columns.source, columns.target))]
        sample = table.body[:: len(table.body) // _SAMPLE_ROWS + 1]
        pairs = [(c[sides[0]], c[sides[1]]) for _, c in sample if len(c) > max(sides)]
        wanted = choice.options.synonyms
        is_own = wanted is None and _is_own(table)
        if is_own:
            wanted = False  # a dictionary that the workbench wrote has one translation a row
        splitter = SynonymSplitter.of([pair for pair in pairs if all(pair)], wanted)
        asked, options = choice.asked or (), choice.options
        languages = _first_languages(table, columns, asked) if columns.coded else asked
        is_turned = bool(languages) and (languages != asked) != options.swapped
        roles = column_roles(table, sides, languages, options, is_own or bool(splitter), is_turned)
        terms, doubtful = term_columns(table, sides, roles), doubtful_statuses(table, sides, roles)
        is_told = choice.options.source_column and choice.options.target_column
        empty = blanks(table, sides) if splitter and not is_told else frozenset()
        first = sides[0], sides[1]
        return cls(table, columns, choice, detailed, roles, terms, doubtful, splitter, empty, first)

    def role_names(self) -> tuple[str, ...]:
        """Name each column's role, with "source" for the side that gave the headwords."""
        places = [side[0].place for side in self.terms]
        read = self.first_read[::-1] if self.choice.options.swapped else self.first_read
        sides = {None: None} | {places.index(own): n for n, own in enumerate(read)}
        names = {role: name for name, role in ROLES.items()}
        named = {
            index: names[role._replace(side=sides[role.side])]
            for index, role in self.roles.items()
            if role.side in sides
        } | dict.fromkeys([*places, *(i for i in self.columns.coded.values() if i is not None)], "")
        return tuple(named.get(index, IGNORED) for index in range(len(self.table.labels)))

    @property
    def is_plain(self) -> bool:
        """Whether only the two cells of a row have any say in its pairs."""
        extra = any(len(side) > 1 or side[0].is_marked for side in self.terms)
        return not (extra or self.doubtful or self.blanks or self.columns.coded)

    def pairs(self, rows: Iterable[Row | Skipped]) -> Iterator[_RowPair | Skipped]:
        codes, is_first = list(self.columns.coded.values()), True
        tags, previous = _first_tags(self.table, self.columns, self.choice.asked or ()), list[str]()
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
                has_synonyms = len(sides[0]) + len(sides[1]) > 2
                for first, second in product(*sides):
                    yield _RowPair(first, second, row, picked[0] > picked[1], has_synonyms)

    def _withheld(self, row: Row) -> Skipped | None:
        for index, values in self.doubtful.items():
            if status := values.get(row.cells[index]):
                if is_rejected(status):
                    return Skipped(row.line, f"the translation is rejected ({status})")
                said = status if status == "fuzzy" else f"not confirmed ({status})"
                return self.choice.unconfirmed(row.line, said)
        return None

    def _terms(self, row: Row, side: int, other: int) -> list[Term]:
        terms: dict[str, Term] = {}
        for column in self.terms[side]:
            if (text := row.cells[column.place].strip()) and text not in self.blanks:
                status = column.status(self.table, row.cells) if column.is_marked else ""
                beside = row.cells[self.terms[other][0].place]
                listed = self.splitter.split(text, beside, side) if self.splitter else [text]
                for place, one in enumerate(listed):
                    term = Term(one, status=status)
                    if self.detailed:
                        term = column.described(term, row.cells, is_first=not place)
                    terms.setdefault(one, term)
        return [*terms.values()] or [Term("")]


def _first_languages(table: Table, columns: Columns, asked: Sequence[str]) -> Sequence[str]:
    """Return the two languages in the order in which the first row of a coded table has them."""
    tags = _first_tags(table, columns, asked)
    if len(tags) != 2 or len(asked) != 2:
        return ()
    is_turned = primary(tags[0] or "und") == primary(asked[1]) != primary(asked[0])
    return asked[::-1] if is_turned else asked


def _first_tags(table: Table, columns: Columns, asked: Sequence[str]) -> tuple[str, ...]:
    """Return the language that each coded column first states, which rows above that are in."""

    def first(code: int) -> str:
        stated = (
            cells[code] for _, cells in table.body if code < len(cells) and cells[code].strip()
        )
        return language_of(next(stated, ""), asked) or UNSTATED

    return tuple(UNSTATED if code is None else first(code) for code in columns.coded.values())


def _is_own(table: Table) -> bool:
    stamps = (read_stamp(text) for profile in table.profiles for text in profile.texts[:3])
    return set(LANGUAGE_COLUMNS) <= set(table.labels) or any(stamps)
