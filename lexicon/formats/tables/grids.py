"""The tables in Office files, and which of a workbook's sheets to read."""

from collections.abc import Sequence
from dataclasses import replace

from lexicon.errors import InputError
from lexicon.formats.documents.docx import table_rows
from lexicon.formats.files.archives import WORKBOOKS, Input
from lexicon.formats.reading import READABLE, Reading, ReadOptions, with_unread
from lexicon.formats.tables.columns import header_key
from lexicon.formats.tables.delimited import Grid, filled
from lexicon.formats.tables.record_tables import read_table
from lexicon.formats.tables.sheet import Sheet
from lexicon.formats.tables.workbooks import sheets


def package_grids(file: Input, chosen: str | int | None) -> list[Grid]:
    """Return the tables of a document as one, or the chosen sheet, or all that are visible."""
    if file.package == "docx":
        rows = [row for row in table_rows(file) if filled(row.cells)]
        if not rows:
            cause = "the document has no table; give it with its translation, as documents."
            raise InputError(file.name, cause)
        return [Grid(file.name, "", None, False, rows, [], "Table in a Word document")]
    if file.package not in WORKBOOKS:
        raise InputError(file.name, "this is a document; give it with its translation.")
    found, kind = sheets(file), READABLE[file.package]
    titles = tuple(sheet.title for sheet in found)
    visible = [sheet for sheet in found if not sheet.hidden] or found
    return [
        Grid(file.name, "", None, False, sheet.rows, [], kind, sheet.title, titles)
        for sheet in (visible if chosen is None else [_chosen(file.name, found, chosen)])
    ]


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
    """Read every sheet whose header has the languages, or else the only one that gives pairs."""
    # A sheet of one column is a cover or a note.
    wide = [grid for grid in grids if any(filled(row.cells) > 1 for row in grid.rows)]
    tables = wide or grids[:1]
    if len(tables) == 1:
        return [read_table(tables[0], languages, options, detailed)]
    readings, errors = {}, {}
    for grid in tables:
        try:
            named = replace(grid, name=f'{grid.name}, sheet "{grid.sheet}"')
            readings[grid.sheet] = read_table(named, languages, options, detailed)
        except InputError as error:
            errors[grid.sheet] = error
    if not readings:
        causes = " ".join(f'Sheet "{title}": {error.cause}' for title, error in errors.items())
        raise InputError(grids[0].name, f"no sheet gives pairs. {causes}")
    headed = {title: r for title, r in readings.items() if r.layout.header_line is not None}
    if not headed and len(readings) > 1:
        rivals = " and ".join(f'"{title}"' for title in readings)
        cause = f"sheets {rivals} have no header that names the languages; say which to read."
        raise InputError(grids[0].name, cause)
    taken = headed or readings
    causes_by_sheet = {title: "it has no header" for title in readings if title not in taken}
    causes_by_sheet |= {title: error.cause.rstrip(".") for title, error in errors.items()}
    left = [f'sheet "{title}": {cause}' for title, cause in causes_by_sheet.items()]
    return with_unread(list(taken.values()), left)
