"""Read the workbooks of Excel 97 to 2003 (xls)."""

import io
from collections.abc import Iterator
from datetime import time
from itertools import pairwise
from typing import Any

from lexicon.formats.files.archives import Input
from lexicon.formats.reading import Row
from lexicon.formats.tables.sheet import (
    TOP_ROWS,
    Formatting,
    Sheet,
    sheet_rows,
    shown_number,
    unstruck,
)

_TEXT, _NUMBER, _DATE, _BOOLEAN = 1, 2, 3, 4  # xlrd's kinds of cell; the others are empty or errors


def xls_sheets(file: Input) -> list[Sheet]:
    import xlrd

    # Its remarks would otherwise go to standard output, among the results.
    book = xlrd.open_workbook(
        file_contents=file.read(), formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    return [_sheet(sheet) for sheet in book.sheets()]


def _sheet(sheet: Any) -> Sheet:
    is_filtered = ("_filterdatabase", sheet.number) in sheet.book.name_and_scope_map
    hidden = {n + 1 for n, row in sheet.rowinfo_map.items() if row.hidden and not row.outline_level}
    formatting = Formatting(
        hidden_rows=set() if is_filtered else hidden,
        hidden_columns={index for index, column in sheet.colinfo_map.items() if column.hidden},
    )
    merged = [(left, top + 1, bottom) for top, bottom, left, _ in sheet.merged_cells]
    rows = sheet_rows(_rows(sheet, formatting), merged, formatting)
    return Sheet(sheet.name, bool(sheet.visibility), rows, formatting)


def _rows(sheet: Any, formatting: Formatting) -> Iterator[Row]:
    book = sheet.book
    for index, cells in enumerate(sheet.get_rows()):
        texts, bold = [], []
        for column, cell in enumerate(cells):
            if not (text := _shown(cell, book)):
                texts.append("")
                continue
            font = book.xf_list[cell.xf_index].font_index
            changes = [(0, font), *sheet.rich_text_runlist_map.get((index, column), ())]
            runs = pairwise([*changes, (len(text), font)])
            left = unstruck((text[a:b], book.font_list[n].struck_out) for (a, n), (b, _) in runs)
            texts.append(left.replace("\r\n", "\n"))
            bold.append(book.font_list[font].bold)
            if not left:
                formatting.struck_rows.add(index + 1)
        if index < TOP_ROWS and bold and all(bold):
            formatting.bold_rows.add(index + 1)
        yield Row(index + 1, texts)


def _shown(cell: Any, book: Any) -> str:
    if cell.ctype == _NUMBER:
        shape = book.format_map[book.xf_list[cell.xf_index].format_key].format_str
        return shown_number(cell.value, shape or "")
    if cell.ctype == _DATE:
        from xlrd import xldate_as_datetime

        moment = xldate_as_datetime(cell.value, book.datemode)
        return str(moment.date() if moment.time() == time() else moment)
    if cell.ctype == _BOOLEAN:
        return str(bool(cell.value)).upper()
    return str(cell.value) if cell.ctype == _TEXT else ""
