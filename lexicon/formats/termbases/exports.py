"""The tables that term bases export in layouts of their own, known by their headers."""

from collections.abc import Iterator, Sequence

from lexicon.errors import InputError
from lexicon.formats.files.lines import TextFile
from lexicon.formats.language_choice import LanguageChoice, NumberedRecord
from lexicon.formats.reading import READABLE, ReadOptions, Skipped
from lexicon.formats.tables.delimited import (
    HEADER_WITHIN,
    Grid,
    filled,
    marked_delimiter,
    read_grid,
)
from lexicon.formats.termbases.iate import iate_entries, is_iate_header
from lexicon.formats.termbases.memoq import is_memoq_header, memoq_entries

EXPORTS = {"memoq": (is_memoq_header, memoq_entries), "iate": (is_iate_header, iate_entries)}
_DELIMITERS = "\t|;,"


def _export_format(rows: Sequence[Sequence[str]]) -> str | None:
    """Return the one of `EXPORTS` whose header is among these rows, if any."""
    return next((kind for kind, (fits, _) in EXPORTS.items() if any(map(fits, rows))), None)


def sheet_export(grid: Grid) -> str | None:
    return _export_format([row.cells for row in grid.rows[:HEADER_WITHIN]])


def text_export(file: TextFile) -> tuple[str, str] | None:
    """Return the format and the delimiter of a text, if it is one of the `EXPORTS`."""
    for delimiter in _DELIMITERS:
        lines = file.lines[:HEADER_WITHIN]
        if kind := _export_format([line.replace('"', "").split(delimiter) for line in lines]):
            return kind, delimiter
    return None


def export_grid(file: TextFile, options: ReadOptions) -> Grid:
    found = text_export(file)
    given = options.delimiter and marked_delimiter(file, options, lambda _: False)
    return read_grid(file, given or (found[1] if found else ","), options)


def workbook_entries(
    grids: Sequence[Grid], kind: str, choice: LanguageChoice
) -> Iterator[NumberedRecord | Skipped]:
    has_header = any(map(sheet_export, grids))
    for grid in grids:
        if has_header and not sheet_export(grid):
            yield Skipped(1, f'the sheet "{grid.sheet}" lacks the header, and is left out whole')
        else:
            yield from export_entries(grid, kind, choice)


def export_entries(
    grid: Grid, kind: str, choice: LanguageChoice
) -> Iterator[NumberedRecord | Skipped]:
    fits, entries = EXPORTS[kind]
    place = next((n for n, row in enumerate(grid.rows[:HEADER_WITHIN]) if fits(row.cells)), None)
    if place is None:
        raise InputError(grid.name, f"the file lacks the header of the format {READABLE[kind]}.")
    header, rows = grid.rows[place].cells, []
    yield from grid.broken
    for row in grid.rows[place + 1 :]:
        if filled(row.cells[len(header) :]):
            yield Skipped(row.line, f"the row has {len(row.cells)} cells, not {len(header)}")
        elif filled(row.cells) and row.cells != header:
            rows.append(row)
    yield from entries(header, rows, choice)
