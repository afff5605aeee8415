"""From a grid of cells to pairs, never trusting a row whose cells may have shifted."""

from collections.abc import Iterator

from lexicon.formats.reading import Layout, Reading, ReadOptions, Skipped, collect
from lexicon.formats.tables.columns import Columns, find_columns
from lexicon.formats.tables.delimited import Grid, filled, usual_width
from lexicon.formats.tables.scripts import contradicts
from lexicon.wording import counted


def read_pairs(grid: Grid, languages: tuple[str, str], options: ReadOptions) -> Reading:
    """Read the two columns of a table that hold these languages."""
    columns = find_columns(grid, languages, options)
    layout = Layout(
        grid.format,
        grid.encoding,
        columns.labels[columns.source],
        columns.labels[columns.target],
        grid.delimiter,
        grid.quoted,
        columns.header.line if columns.header else None,
        columns.labels,
        grid.sheet,
        grid.sheets,
    )
    reading = collect(grid.name, _pairs(grid, columns, languages), layout)
    reading.skipped.sort(key=lambda row: row.line)
    return reading


def wrong_width(found: int, expected: int) -> str:
    """Say that a row has too many or too few cells."""
    return f"the row has {counted(found, 'cell')} where the table has {expected:,}"


def _pairs(
    grid: Grid, columns: Columns, languages: tuple[str, str]
) -> Iterator[tuple[str, str, int, str] | Skipped]:
    header_line, header_cells = columns.header or (0, [])
    yield from (row for row in grid.broken if row.line > header_line)
    # Not a title, and perhaps data, so a person should hear of it.
    above = grid.rows[: len(grid.rows) - len(columns.body)][:-1]
    for line, cells in above:
        if filled(cells) > 1 and len(cells) == len(columns.labels):
            yield Skipped(line, "the row stands above the header")
    source, target, document = columns.source, columns.target, columns.document
    width, usual = len(columns.labels), usual_width(columns.body)
    for line, cells in columns.body:
        if len(cells) != width:
            if not filled(cells):
                continue
            if not _is_in_place(cells, grid, columns, languages, usual):
                yield Skipped(line, wrong_width(len(cells), width))
                continue
            cells = cells + [""] * (width - len(cells))
        if cells == header_cells:
            yield Skipped(line, "the row repeats the header")
        else:
            yield cells[source], cells[target], line, "" if document is None else cells[document]


def _is_in_place(
    cells: list[str], grid: Grid, columns: Columns, languages: tuple[str, str], usual: int
) -> bool:
    """Return whether a row of another width only has, or lacks, empty cells at its end."""
    width, last = len(columns.labels), max(columns.source, columns.target)
    if len(cells) <= last or filled(cells[width:]):
        return False
    if len(cells) > width:
        # A comma in the text also makes a row longer, and pushes its empty last cell outside.
        harmless = len(cells) == usual or (grid.delimiter == "\t" and last == width - 1)
    else:
        # A note is often left off, but so might be a cell in front of the pair.
        harmless = len(cells) == usual or last == 1
    sides = zip((columns.source, columns.target), languages, strict=True)
    return harmless and not any(contradicts([cells[i]], language) for i, language in sides)
