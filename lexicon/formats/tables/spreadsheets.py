"""Write tables that a spreadsheet opens as text: CSV for Excel, and xlsx."""

import codecs
import csv
import io
import re
import zipfile
from collections.abc import Iterable, Mapping, Sequence

from lexicon.errors import LexiconError
from lexicon.formats.files.xml_writing import DECLARATION, escape, leaf, void
from lexicon.formats.tables.sheet_design import CellLook, SheetDesign, row_height, style_sheet

SheetRows = Iterable[Sequence[object]]

# Text that looks guarded already is guarded again, so that reading can always take one off.
_FORMULA = re.compile(r"'*\s*[=+\-@]")
_ESCAPE_LIKE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_LONGEST_CELL, _MOST_ROWS = 32_767, 1_048_576  # Excel's limits
_WIDTHS = range(10, 51)  # of a column, in characters
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_UNWRAPPED = CellLook(wrapped=False)


def csv_bytes(header: Sequence[str], rows: SheetRows) -> bytes:
    """Return CSV with a byte-order mark, and an apostrophe before text that Excel would compute."""
    text = io.StringIO(newline="")
    csv.writer(text).writerows(map(_guarded, row) for row in (header, *rows))
    return codecs.BOM_UTF8 + text.getvalue().encode("utf-8")


def unguarded(cell: str) -> str:
    """Take off the apostrophe that kept a cell from being a formula."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def _guarded(cell: object) -> object:
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def xlsx_bytes(
    sheets: Mapping[str, SheetRows], designs: Mapping[str, SheetDesign] | None = None
) -> bytes:
    """Return a workbook of named sheets, each with a header, in which every cell is text.

    It is written here because openpyxl takes ten times as long over a large dictionary.
    """
    strings: dict[str, int] = {}
    styles: dict[CellLook, int] = {}
    parts, listed, names = [], "", ""
    for number, (name, rows) in enumerate(sheets.items(), 1):
        table = [["" if cell is None else str(cell) for cell in row] for row in rows]
        letters = [_letters(index) for index in range(len(table[0]))]
        design = (designs or {}).get(name)
        content = _sheet(table, letters, design, strings, styles)
        parts.append(("worksheet", f"worksheets/sheet{number}.xml", content))
        listed += void("sheet", name=name, sheetId=str(number), r_id=f"rId{number}")[0]
        for kind, cells in design.names(name, letters, len(table)).items() if design else ():
            names += leaf("definedName", cells, name=kind, localSheetId=str(number - 1))[0]
    shared = "".join(
        f'<si><t xml:space="preserve">{escape(_ESCAPE_LIKE.sub("_x005F_", text))}</t></si>'
        for text in strings
    )
    parts += [("styles", "styles.xml", f"<styleSheet {_MAIN}>{style_sheet(styles)}</styleSheet>")]
    parts += [("sharedStrings", "sharedStrings.xml", f"<sst {_MAIN}>{shared}</sst>")]
    workbook = (
        f'<workbook {_MAIN} xmlns:r="{_RELATIONS}"><bookViews><workbookView/></bookViews>'
        f"<sheets>{listed}</sheets>{names and f'<definedNames>{names}</definedNames>'}</workbook>"
    )
    kinds = [(kind, name) for kind, name, _ in parts]
    files = {
        "[Content_Types].xml": _content_types([("sheet.main", "workbook.xml"), *kinds]),
        "_rels/.rels": _relations([("officeDocument", "xl/workbook.xml")]),
        "xl/workbook.xml": workbook,
        "xl/_rels/workbook.xml.rels": _relations(kinds),
    } | {f"xl/{name}": content for _, name, content in parts}
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in files.items():
            # With no date, the same dictionary gives the same bytes.
            archive.writestr(zipfile.ZipInfo(name), DECLARATION + content, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def _sheet(
    table: list[list[str]],
    letters: Sequence[str],
    design: SheetDesign | None,
    strings: dict[str, int],
    styles: dict[CellLook, int],
) -> str:
    if len(table) > _MOST_ROWS or max(len(text) for row in table for text in row) > _LONGEST_CELL:
        limits = f"{_MOST_ROWS:,} rows, and {_LONGEST_CELL:,} characters in a cell"
        raise LexiconError(f"Excel holds at most {limits}; choose another format.")
    is_table = bool(design and design.is_table)
    bare = [_UNWRAPPED] * len(letters)
    shown = design or SheetDesign([bare] * (len(table) - 1), [_WIDTHS] * len(letters))
    # What someone types into an empty cell gets the style of its column.
    usual = [look._replace(font="") for look in shown.looks[0]] if shown.looks else bare
    font = "heading" if is_table else "bold"
    headings = [CellLook(font, False, look.right_to_left, bool(design), is_table) for look in usual]
    widths = [shown.width(n, texts[is_table:]) for n, texts in enumerate(zip(*table, strict=True))]

    def style(look: CellLook) -> int:
        return styles.setdefault(look, len(styles) + 1)

    lines = []
    looks = [headings, *shown.looks]
    for number, (row, row_looks) in enumerate(zip(table, looks, strict=True), 1):
        cells = (
            f'<c r="{letter}{number}" s="{style(look)}"'
            + (f' t="s"><v>{strings.setdefault(text, len(strings))}</v></c>' if text else "/>")
            for letter, text, look in zip(letters, row, row_looks, strict=True)
            if text or is_table
        )
        height = f' ht="{row_height(row, row_looks, widths)}"' if design else ""
        lines.append(f'<row r="{number}"{height}>{"".join(cells)}</row>')
    columns = "".join(
        f'<col min="{n}" max="{n}" width="{width}" style="{style(look._replace(ruled=False))}"'
        ' customWidth="1"/>'
        for n, (width, look) in enumerate(zip(widths, usual, strict=True), 1)
    )
    pane = (
        '<pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/>'
        if is_table
        else '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>'
    )
    return (
        f"<worksheet {_MAIN}>"
        + '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>' * bool(design)
        + f'<dimension ref="A1:{letters[-1]}{len(table)}"/><sheetViews>'
        f'<sheetView rightToLeft="{shown.right_to_left:d}" workbookViewId="0">{pane}</sheetView>'
        '</sheetViews><sheetFormatPr defaultRowHeight="15"/>'
        f"<cols>{columns}</cols><sheetData>{''.join(lines)}</sheetData>"
        f"{design.after_cells(letters, len(table), widths) if design else ''}</worksheet>"
    )


def _letters(index: int) -> str:
    before, last = divmod(index, 26)
    return (_letters(before - 1) if before else "") + chr(ord("A") + last)


def _content_types(parts: Sequence[tuple[str, str]]) -> str:
    vendor = "application/vnd.openxmlformats"
    overrides = "".join(
        f'<Override PartName="/xl/{name}"'
        f' ContentType="{vendor}-officedocument.spreadsheetml.{kind}+xml"/>'
        for kind, name in parts
    )
    return (
        f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        f'<Default Extension="rels" ContentType="{vendor}-package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{overrides}</Types>'
    )


def _relations(parts: Sequence[tuple[str, str]]) -> str:
    listed = "".join(
        f'<Relationship Id="rId{number}" Type="{_RELATIONS}/{kind}" Target="{name}"/>'
        for number, (kind, name) in enumerate(parts, 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{listed}</Relationships>'
