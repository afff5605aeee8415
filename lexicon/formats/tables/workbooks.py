"""Excel workbooks: the cells of each sheet, as the text that a person sees in them."""

import io
import re
import warnings
from datetime import datetime, time
from typing import Any, NamedTuple

from lexicon.errors import InputError
from lexicon.formats.files.archives import Input
from lexicon.formats.reading import Row

_CONTROL = re.compile("_x00[01][0-9A-F]_")  # how Excel spells a control character
_FIXED = re.compile(r"(0+)(?:\.(0+))?(%?)")


class Sheet(NamedTuple):
    title: str
    hidden: bool
    rows: list[Row]  # those that hold something, all of one width


def sheets(file: Input) -> list[Sheet]:
    """Return the sheets that hold something, the hidden ones last."""
    import openpyxl

    content = io.BytesIO(file.read())
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and other things not read
            book = openpyxl.load_workbook(content, read_only=True, data_only=True, keep_links=False)
            found = [Sheet(s.title, s.sheet_state != "visible", _rows(s)) for s in book.worksheets]
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        cause = "the workbook is damaged; open it in a spreadsheet and save it again."
        raise InputError(file.name, cause) from error
    if not any(sheet.rows for sheet in found):
        raise InputError(file.name, "the workbook is empty.")
    return sorted((sheet for sheet in found if sheet.rows), key=lambda sheet: sheet.hidden)


def _rows(sheet: Any) -> list[Row]:
    sheet.reset_dimensions()  # many programs state a wrong size, which would cut the sheet short
    rows = []
    for number, cells in enumerate(sheet.iter_rows(), 1):
        texts = list(map(_shown, cells))
        while texts and not texts[-1].strip():
            texts.pop()
        if texts:
            rows.append(Row(number, texts))
    width = max((len(row.cells) for row in rows), default=0)
    return [Row(line, cells + [""] * (width - len(cells))) for line, cells in rows]


def _shown(cell: Any) -> str:
    value = cell.value
    if value is None or cell.data_type == "e":  # an error such as #N/A translates nothing
        return ""
    if isinstance(value, str):
        text = value.replace("_x000D_\n", "\n").replace("\r\n", "\n")
        return _CONTROL.sub(" ", text) if "_x" in text else text
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime) and value.time() == time():
        return str(value.date())
    if not isinstance(value, int | float):
        return str(value)
    if fixed := _FIXED.fullmatch(cell.number_format or ""):  # the number 7 shown as 007
        decimals = len(fixed[2] or "")
        width = len(fixed[1]) + decimals + bool(decimals)
        return f"{value * (100 if fixed[3] else 1):0{width}.{decimals}f}{fixed[3]}"
    return f"{value:.15g}"
