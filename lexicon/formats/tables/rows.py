"""The rows of a table that can be trusted: none whose cells may have shifted, or are hidden."""

from collections.abc import Iterator

from lexicon.formats.reading import ReadOptions, Row, Skipped
from lexicon.formats.tables.columns import Columns, Table
from lexicon.formats.tables.delimited import filled, usual_width
from lexicon.formats.tables.scripts import contradicts
from lexicon.wording import counted


def wrong_width(found: int, expected: int) -> str:
    """Say that a row has too many or too few cells."""
    return f"the row has {counted(found, 'cell')} where the table has {expected:,}"


def sound_rows(
    table: Table, columns: Columns, languages: tuple[str, str], options: ReadOptions
) -> Iterator[Row | Skipped]:
    """Yield every row of data, as wide as the header or with the reason why it is left out."""
    grid, width, usual = table.grid, len(table.labels), usual_width(table.body)
    header_line, header_cells = table.head.header or (0, [])
    yield from (row for row in grid.broken if row.line > header_line)
    # Not a title, and perhaps data, so a person should hear of it.
    for line, cells in table.head.above:
        if filled(cells) > 1 and len(cells) == width:
            yield Skipped(line, f"the row stands above the {'header' if header_cells else 'table'}")
    # Text holds no tabs, so between them the numbers of two columns leave nothing to doubt.
    is_told = bool(options.source_column and options.target_column) and grid.delimiter == "\t"
    hidden = set() if options.unconfirmed else grid.formatting.hidden_rows
    struck, last = grid.formatting.struck_rows, max(columns.source, columns.target)
    for row in table.body:
        line, cells = row
        if len(cells) != width:
            if not filled(cells):
                continue
            is_sure = is_told and not header_cells and len(cells) > last
            if not is_sure and not _is_in_place(cells, table, columns, languages, usual):
                yield Skipped(line, wrong_width(len(cells), width))
                continue
            row = Row(line, cells := cells + [""] * (width - len(cells)))
        if cells == header_cells:
            yield Skipped(line, "the row repeats the header")
        elif line in struck and not (cells[columns.source] and cells[columns.target]):
            yield Skipped(line, "it is struck out")
        elif line in hidden:
            yield Skipped(line, "the row is hidden", unconfirmed=True)
        else:
            yield row


def _is_in_place(
    cells: list[str], table: Table, columns: Columns, languages: tuple[str, str], usual: int
) -> bool:
    """Return whether a row of another width only has, or lacks, unneeded cells at its end."""
    width, last = len(table.labels), max(columns.source, columns.target)
    has_tabs = table.grid.delimiter == "\t"
    # In a word list without a header, only some rows have a third column of remarks.
    has_remarks = has_tabs and not table.head.header and last == 1 < width - 1
    if len(cells) <= last or (filled(cells[width:]) and not has_remarks):
        return False
    if len(cells) > width:
        # A comma in the text also makes a row longer, and pushes its empty last cell outside.
        harmless = len(cells) == usual or has_remarks or (has_tabs and last == width - 1)
    else:
        # A note is often left off, but so might be a cell in front of the pair.
        harmless = len(cells) == usual or last == 1
    sides = zip((columns.source, columns.target), languages, strict=True)
    return harmless and (
        bool(columns.coded) or not any(contradicts([cells[i]], language) for i, language in sides)
    )
