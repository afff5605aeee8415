"""Tables whose columns are known by name, and whose rows are written back in order."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from lexicon.errors import InputError
from lexicon.formats.columns.labels import header_key
from lexicon.formats.columns.rows import wrong_width
from lexicon.formats.files.lines import only_file, text_of
from lexicon.formats.reading import DETECT, ReadOptions, Row, clean
from lexicon.formats.tables.delimited import (
    HEADER_WITHIN,
    Grid,
    filled,
    likely_delimiter,
    marked_delimiter,
    read_grid,
)
from lexicon.formats.tables.grids import package_grids
from lexicon.formats.tables.json_lines import is_json_lines, json_grid


@dataclass(frozen=True)
class NamedTable:
    """Every column of a table, in order. Each row has as many cells as the header.

    The columns that were asked for have the names that they were asked for by.
    """

    name: str
    header: list[str]
    rows: list[Row]

    def column(self, name: str) -> list[str]:
        """Return a column trimmed and in NFC, or empty texts for an optional one that is absent."""
        if name not in self.header:
            return [""] * len(self.rows)
        index = self.header.index(name)
        return [clean(row.cells[index]) for row in self.rows]


def read_columns(
    path: Path,
    required: Sequence[str],
    optional: Sequence[str] = (),
    *,
    languages: Sequence[str] = (),
    options: ReadOptions = DETECT,
) -> NamedTable:
    """Read a table by its header. No row is skipped: one that cannot be read is an error."""
    grid = _grid(path, required, languages, options)
    names = {header_key(name): name for name in (*required, *optional)}
    position = _header_position(grid, required)
    line, labels = grid.rows[position]
    header = [names.get(header_key(label), label) for label in labels]
    if repeated := [name for name in names.values() if header.count(name) > 1]:
        raise InputError(grid.name, f'there is more than one column "{repeated[0]}".', line)
    if broken := [row for row in grid.broken if row.line > line]:
        raise InputError(grid.name, f"{broken[0].cause}.", broken[0].line)
    body = [row for row in grid.rows[position + 1 :] if filled(row.cells)]
    if not body:
        raise InputError(grid.name, "the file has a header but no rows.")
    return NamedTable(grid.name, header, [_fit(row, grid, header, required) for row in body])


def _grid(
    path: Path, required: Sequence[str], languages: Sequence[str], options: ReadOptions
) -> Grid:
    """Return the table; of a workbook, the first sheet that has the most of the columns."""
    packed = only_file(path)
    if packed.package:
        return max(
            package_grids(packed, options.sheet),
            key=lambda grid: max(
                _matches(row.cells, required) for row in grid.rows[:HEADER_WITHIN]
            ),
        )
    file = text_of(packed, languages, options.encoding)
    if is_json_lines(file):
        return json_grid(file)
    delimiter = marked_delimiter(file, options, lambda cells: _matches(cells, required) > 0)
    if delimiter is None and _matches(file.lines[:1], required):
        delimiter = "\t"  # a single column, whose commas are text
    return read_grid(file, delimiter or likely_delimiter(file) or "\t", options)


def _matches(cells: Sequence[str], names: Sequence[str]) -> int:
    return len(set(map(header_key, cells)) & set(map(header_key, names)))


def _header_position(grid: Grid, required: Sequence[str]) -> int:
    top = grid.rows[:HEADER_WITHIN]
    position = max(range(len(top)), key=lambda index: _matches(top[index].cells, required))
    line, cells = top[position]
    if missing := [f'"{name}"' for name in required if not _matches(cells, [name])]:
        listed = ", ".join(cell.strip()[:30] for cell in cells if cell.strip())
        cause = f"there is no column {' or '.join(missing)}; the header has {listed}."
        raise InputError(grid.name, cause, line)
    return position


def _fit(row: Row, grid: Grid, header: list[str], required: Sequence[str]) -> Row:
    """Make up for the tabs that editors add to, or trim from, the end of a line."""
    width, found = len(header), len(row.cells)
    if found == width:
        return row
    if found < width:
        harmless = set(header[: len(required)]) == set(required) and found >= len(required)
    else:
        harmless = grid.delimiter == "\t" and not filled(row.cells[width:])
    if not harmless:
        raise InputError(grid.name, f"{wrong_width(found, width)}.", row.line)
    return Row(row.line, (row.cells + [""] * width)[:width])
