"""Read Excel workbooks (xlsx)."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import datetime, time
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

_CONTROL = re.compile("_x00[01][0-9A-F]_")  # how Excel spells a control character
# openpyxl drops all of these when it streams a sheet, and is several times slower when it does not.
_STRIKE = re.compile(rb'strike(?! val="(?:0|false)")(?: val="\w+")? ?/?>')
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_INLINE = re.compile(rb'<c [^>]*?r="(\w+)"[^>]*>\s*(<is>.*?</is>)', re.DOTALL)
_HIDDEN = re.compile(rb' hidden="(?:1|true)"')
_ATTRIBUTE = re.compile(rb'(\w+)="(\d+)"')


def xlsx_sheets(file: Input) -> list[Sheet]:
    import openpyxl

    content = io.BytesIO(file.read())
    archive = zipfile.ZipFile(content)
    parts = (archive.read(name) for name in archive.namelist() if name.endswith(".xml"))
    has_strikes = any(map(_STRIKE.search, parts))
    with warnings.catch_warnings(action="ignore"):  # about styles and other things not read
        book = openpyxl.load_workbook(
            content, read_only=True, data_only=True, keep_links=False, rich_text=has_strikes
        )
        return [_sheet(s, archive.read(s._worksheet_path), has_strikes) for s in book.worksheets]


def _sheet(sheet: Any, xml: bytes, has_strikes: bool) -> Sheet:
    from openpyxl.utils.cell import range_boundaries

    formatting = _hidden(xml)
    bounds: Iterator[Any] = (range_boundaries(cells.decode()) for cells in _MERGED.findall(xml))
    merged = [(left - 1, top, bottom) for left, top, _, bottom in bounds]
    sheet.reset_dimensions()  # many programs state a wrong size, which would cut the sheet short
    rows = sheet_rows(
        _rows(sheet, formatting, _inline_runs(xml) if has_strikes else None), merged, formatting
    )
    return Sheet(sheet.title, sheet.sheet_state != "visible", rows, formatting)


def _hidden(xml: bytes) -> Formatting:
    """Find what someone has hidden. A filter or a folded outline hides only for the moment."""
    formatting, is_filtered = Formatting(), b"filterColumn" in xml
    for found in _HIDDEN.finditer(xml):
        tag = xml[xml.rfind(b"<", 0, found.start()) + 1 : xml.find(b">", found.start())]
        name = tag.split()[0].rpartition(b":")[2]
        numbers = {key: int(value) for key, value in _ATTRIBUTE.findall(tag)}
        if name == b"col":
            formatting.hidden_columns |= set(range(numbers[b"min"] - 1, numbers[b"max"] % 2**15))
        elif name == b"row" and not is_filtered and not numbers.get(b"outlineLevel"):
            formatting.hidden_rows.add(numbers.get(b"r", 0))
    return formatting


def _inline_runs(xml: bytes) -> dict[str, Any]:
    """Return the cells that hold their own formatted text, rather than share it."""
    from openpyxl.cell.rich_text import CellRichText
    from openpyxl.xml.functions import fromstring

    struck = (found for found in _INLINE.finditer(xml) if _STRIKE.search(found[2]))
    return {found[1].decode(): CellRichText.from_tree(fromstring(found[2])) for found in struck}


def _rows(sheet: Any, formatting: Formatting, inline: dict[str, Any] | None) -> Iterator[Row]:
    """`inline` is None for a workbook in which nothing is struck out."""
    for line, cells in enumerate(sheet.iter_rows(), 1):
        texts = list(map(_shown, cells))
        if line <= TOP_ROWS and any(texts) and all(_font(c, "b") for c in cells if c.value):
            formatting.bold_rows.add(line)
        for index, cell in enumerate(() if inline is None else cells):
            if texts[index].strip():
                value = (inline or {}).get(cell.coordinate, cell.value)
                texts[index] = _unstruck(cell, value, texts[index])
                if not texts[index]:
                    formatting.struck_rows.add(line)
        yield Row(line, texts)


def _font(cell: Any, quality: str) -> bool:
    try:
        return bool(getattr(cell.font, quality))
    except IndexError:  # a workbook written without styles
        return False


def _unstruck(cell: Any, value: Any, text: str) -> str:
    """A run without a font of its own has that of the cell."""
    is_struck = _font(cell, "strike")
    if not isinstance(value, list):
        return "" if is_struck else text
    return unstruck(
        (_plain(str(run)), is_struck if isinstance(run, str) else bool(run.font.strike))
        for run in value
    )


def _shown(cell: Any) -> str:
    value = cell.value
    if value is None or cell.data_type == "e":  # an error such as #N/A translates nothing
        return ""
    if isinstance(value, str):
        return _plain(value)
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime) and value.time() == time():
        return str(value.date())
    if isinstance(value, int | float):
        return shown_number(value, cell.number_format or "")
    return _plain(str(value))


def _plain(value: str) -> str:
    text = value.replace("_x000D_\n", "\n").replace("\r\n", "\n")
    return _CONTROL.sub(" ", text) if "_x" in text else text
