"""The rows of a table that can be trusted: none whose cells may have shifted, or are hidden."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from lexicon.formats.columns.labels import header_key
from lexicon.formats.columns.selection import Columns, Table
from lexicon.formats.memories.inline import (
    MEMOQ_PLACEHOLDER,
    PAIRED_MARK,
    PHRASE_PLACEHOLDER,
    without_marks,
)
from lexicon.formats.reading import ReadOptions, Row, Skipped
from lexicon.formats.tables.delimited import filled, usual_width
from lexicon.formats.tables.scripts import contradicts
from lexicon.wording import counted

_BLANK = re.compile(r"[-–—?]+|n/a|#N/A|tbd|todo", re.IGNORECASE)
_RULE = re.compile(r"[-: ]*---[-: ]*")  # under the header of a table in Markdown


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
    has_rule = bool(table.body) and _RULE.fullmatch("".join(table.body[0].cells)) is not None
    for row in table.body[1:] if has_rule and grid.delimiter == "|" else table.body:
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


def without_tags(
    table: Table, columns: Columns, rows: Iterable[Row | Skipped]
) -> Iterable[Row | Skipped]:
    """Take the tags out of a table that a CAT tool has exported for review."""
    sides, keys = (columns.source, columns.target), set(map(header_key, table.labels))
    has_statuses = any(heading.meaning == "status" for heading in table.headings)
    if not (table.grid.is_document or has_statuses):
        return rows
    texts = "\n".join(c[index] for _, c in table.body for index in sides if index < len(c))
    marks = "".join(PAIRED_MARK.findall(texts))
    placeholder = None
    if "[" in marks or (table.grid.is_document and {"id", "comment", "status"} <= keys):
        placeholder = MEMOQ_PLACEHOLDER
    elif "}" in marks or "icu" in keys:
        placeholder = PHRASE_PLACEHOLDER
    elif not marks:
        return rows

    def bare(row: Row) -> Row:
        cells = (
            without_marks(c, placeholder) if i in sides else c for i, c in enumerate(row.cells)
        )
        return Row(row.line, list(cells))

    return (row if isinstance(row, Skipped) else bare(row) for row in rows)


def blanks(table: Table, sides: Sequence[int]) -> frozenset[str]:
    """Return what a glossary has in place of missing terms. One "n/a" alone may be a term."""
    cells = (text for index in sides for text in table.profiles[index].texts)
    counts = Counter(filter(_BLANK.fullmatch, cells))
    return frozenset(cell for cell, count in counts.items() if count > 2)
