"""Workbooks: the cells of each sheet, as the text that a person sees in them."""

from lexicon.errors import InputError
from lexicon.formats.files.archives import Input
from lexicon.formats.tables.ods import ods_sheets
from lexicon.formats.tables.sheet import Sheet
from lexicon.formats.tables.xls import xls_sheets
from lexicon.formats.tables.xlsx import xlsx_sheets

_READERS = {"xlsx": xlsx_sheets, "xls": xls_sheets, "ods": ods_sheets}


def sheets(file: Input) -> list[Sheet]:
    """Return the sheets that hold something, the hidden ones last."""
    try:
        found = [sheet for sheet in _READERS[file.package](file) if sheet.rows]
    except InputError:
        raise
    except Exception as error:  # the libraries pass on whatever their parsers raise
        fault = "has a password" if "encrypted" in str(error) else "is damaged"
        cause = f"the workbook {fault}; open it in a spreadsheet and save it again."
        raise InputError(file.name, cause) from error
    if not found:
        raise InputError(file.name, "the workbook is empty.")
    return sorted(found, key=lambda sheet: sheet.hidden)
