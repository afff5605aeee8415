"""The tables in Office files, and which of a workbook's sheets to read."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import permutations

from lexicon.errors import InputError
from lexicon.formats.columns.headers import find_head
from lexicon.formats.columns.labels import header_key, headings
from lexicon.formats.columns.record_tables import read_table
from lexicon.formats.documents.docx import word_tables
from lexicon.formats.files.archives import WORKBOOKS, Input
from lexicon.formats.reading import DETECT, READABLE, Reading, ReadOptions, Row, joined, with_unread
from lexicon.formats.tables.delimited import Grid, filled
from lexicon.formats.tables.scripts import is_reversed
from lexicon.formats.tables.sheet import Sheet
from lexicon.formats.tables.workbooks import sheets
from lexicon.formats.termbases.flat import LANGUAGE_COLUMNS

_WORD = "Table in a Word document"


def package_grids(
    file: Input, chosen: str | int | None, languages: Sequence[str] = ()
) -> list[Grid]:
    """Return the chosen sheet or table, or else all that are visible."""
    if file.package == "docx":
        return _word_grids(file, chosen, languages)
    if file.package not in WORKBOOKS:
        raise InputError(file.name, "this is a document; give it with its translation.")
    found, kind = sheets(file), READABLE[file.package]
    titles = tuple(sheet.title for sheet in found)
    visible = [sheet for sheet in found if not sheet.hidden] or found
    return [
        Grid(
            file.name, "", None, False, sheet.rows, [], kind, sheet.title, titles, sheet.formatting
        )
        for sheet in (visible if chosen is None else [_chosen(file.name, found, chosen)])
    ]


def _word_grids(file: Input, chosen: str | int | None, languages: Sequence[str]) -> list[Grid]:
    """A table without a header continues the one before it, if it is as wide."""
    tables = [table for table in word_tables(file) if table.rows]
    if not tables:
        cause = "the document has no table; give it with its translation, as documents."
        raise InputError(file.name, cause)
    titles = tuple(table.title for table in tables) if len(tables) > 1 else ()
    grids: list[Grid] = []
    for table in tables if chosen is None else [_chosen(file.name, tables, chosen)]:
        title = table.title if titles else ""
        grid = Grid(
            file.name, "", None, False, table.rows, [], _WORD, title, titles, table.formatting, True
        )
        if grids and _continues(grids[-1], grid, languages):
            grids[-1].rows.extend(_in_order_of(grids[-1], grid.rows, languages))
            grids[-1].formatting.struck_rows |= grid.formatting.struck_rows
        else:
            grids.append(grid)
    return grids


def _continues(before: Grid, grid: Grid, languages: Sequence[str]) -> bool:
    first = grid.rows[0].cells
    if len(first) != len(before.rows[0].cells):
        return False
    # "Version, Date" heads a table of another kind.
    meanings = [h.meaning for h in headings(first, languages) if h.is_known]
    is_other = len(meanings) == filled(first) > 1 and set(meanings) == {"other"}
    return not is_other and not find_head(grid, languages, DETECT).header


def _in_order_of(before: Grid, rows: list[Row], languages: Sequence[str]) -> list[Row]:
    """Turn a table of two columns round if its text shows that it has them the other way."""
    if len(languages) != 2 or len(rows[0].cells) != 2:
        return rows
    earlier, later = ([[r.cells[i] for r in part] for i in (0, 1)] for part in (before.rows, rows))
    is_turned = any(
        is_reversed(earlier[0], earlier[1], first, second)
        and is_reversed(later[1], later[0], first, second)
        for first, second in permutations(languages)
    )
    return [Row(line, cells[::-1]) for line, cells in rows] if is_turned else rows


def _chosen(name: str, found: Sequence[Sheet], chosen: str | int) -> Sheet:
    for sheet in found:
        if header_key(sheet.title) == header_key(str(chosen)):
            return sheet
    if str(chosen).isdecimal() and 1 <= int(chosen) <= len(found):
        return found[int(chosen) - 1]
    titles = ", ".join(sheet.title for sheet in found)
    raise InputError(name, f'there is no sheet "{chosen}" with text; the workbook has {titles}.')


def read_grids(
    grids: Sequence[Grid], languages: tuple[str, str], options: ReadOptions, detailed: bool
) -> list[Reading]:
    """Read every sheet that names its columns, or else the only one that gives pairs."""
    is_word, name = grids[0].is_document, grids[0].name
    part = "table" if is_word else "sheet"
    wide = [grid for grid in grids if any(filled(row.cells) > 1 for row in grid.rows)]
    tables = wide or grids[:1]
    # A sheet of one column is a cover or a note.
    left = {grid.sheet: "it has one column" for grid in grids if not any(grid is t for t in tables)}
    if options.sheet is None and not is_word:
        shown = {grid.sheet for grid in grids}
        left |= {title: "it is hidden" for title in grids[0].sheets if title not in shown}
    readings = {}
    for grid in tables:
        try:
            named = (
                grid
                if len(tables) == 1 or is_word
                else replace(grid, name=f'{name}, sheet "{grid.sheet}"')
            )
            readings[grid.sheet] = read_table(named, languages, options, detailed)
        except InputError as error:
            if len(tables) == 1:
                raise
            left[grid.sheet] = error.cause.rstrip(".")
    if not readings:
        causes = " ".join(f'{part.title()} "{title}": {cause}.' for title, cause in left.items())
        raise InputError(name, f"no {part} gives pairs. {causes}")
    taken = _best_named(readings, is_word)
    if not taken:
        rivals = " and ".join(f'"{title}"' for title in readings)
        cause = f"sheets {rivals} have no header that names the languages; say which to read."
        raise InputError(name, cause)
    left |= {title: "no header names its languages" for title in readings if title not in taken}
    if len(left) == 1 and _is_own_about(left, readings):
        left = {}
    found = [joined(name, list(taken.values()))] if is_word else list(taken.values())
    return with_unread(found, [f'{part} "{title}": {cause}' for title, cause in left.items()])


def _best_named(readings: dict[str, Reading], is_word: bool) -> dict[str, Reading]:
    told = {title: r for title, r in readings.items() if r.layout.is_named}
    headed = {title: r for title, r in readings.items() if r.layout.header_line is not None}
    return told or headed or (readings if is_word or len(readings) == 1 else {})


def _is_own_about(left: dict[str, str], readings: dict[str, Reading]) -> bool:
    """The workbench's own workbooks repeat their title and credits on a second sheet."""
    return "About" in left and all(
        set(LANGUAGE_COLUMNS) <= set(r.layout.columns) for r in readings.values()
    )
