"""Write tables that a spreadsheet opens as text: CSV for Excel, and xlsx."""

import codecs
import csv
import io
import re
import zipfile
from collections.abc import Iterable, Mapping, Sequence

from lexicon.errors import LexiconError
from lexicon.formats.files.xml_writing import DECLARATION, escape, void

SheetRows = Iterable[Sequence[object]]

# Text that looks guarded already is guarded again, so that reading can always take one off.
_FORMULA = re.compile(r"'*\s*[=+\-@]")
_ESCAPE_LIKE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_LONGEST_CELL, _MOST_ROWS = 32_767, 1_048_576  # Excel's limits
_WIDTHS = range(10, 51)  # of a column, in characters
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"
# Format 49 is Text, which keeps a cell from turning into a formula or a number when it is edited.
_STYLES = f"""<styleSheet {_MAIN}><fonts count="2">
<font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font>
</fonts><fills count="2"><fill><patternFill patternType="none"/></fill>
<fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border/></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0"/></cellStyleXfs><cellXfs count="3">
<xf numFmtId="0" fontId="0" xfId="0"/>
<xf numFmtId="49" fontId="0" xfId="0" quotePrefix="1" applyNumberFormat="1"/>
<xf numFmtId="49" fontId="1" xfId="0" applyNumberFormat="1" applyFont="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>"""
_FROZEN_HEADER = """<sheetViews><sheetView workbookViewId="0">
<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>
</sheetView></sheetViews>"""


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


def xlsx_bytes(sheets: Mapping[str, SheetRows]) -> bytes:
    """Return a workbook of named sheets, each with a header, in which every cell is text.

    It is written here because openpyxl takes ten times as long over a large dictionary.
    """
    strings: dict[str, int] = {}
    parts = [
        ("worksheet", f"worksheets/sheet{number}.xml", _sheet(rows, strings))
        for number, rows in enumerate(sheets.values(), 1)
    ]
    listed = "".join(
        void("sheet", name=name, sheetId=str(number), r_id=f"rId{number}")[0]
        for number, name in enumerate(sheets, 1)
    )
    shared = "".join(
        f'<si><t xml:space="preserve">{escape(_ESCAPE_LIKE.sub("_x005F_", text))}</t></si>'
        for text in strings
    )
    parts += [("styles", "styles.xml", _STYLES)]
    parts += [("sharedStrings", "sharedStrings.xml", f"<sst {_MAIN}>{shared}</sst>")]
    workbook = f'<workbook {_MAIN} xmlns:r="{_RELATIONS}"><sheets>{listed}</sheets></workbook>'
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


def _sheet(rows: SheetRows, strings: dict[str, int]) -> str:
    table = [["" if cell is None else str(cell) for cell in row] for row in rows]
    longest = [max(map(len, column)) for column in zip(*table, strict=True)]
    if len(table) > _MOST_ROWS or max(longest) > _LONGEST_CELL:
        limits = f"{_MOST_ROWS:,} rows, and {_LONGEST_CELL:,} characters in a cell"
        raise LexiconError(f"Excel holds at most {limits}; choose another format.")
    letters = [_letters(index) for index in range(len(longest))]
    lines = []
    for number, row in enumerate(table, 1):
        style = 2 if number == 1 else 1
        cells = (
            f'<c r="{letter}{number}" s="{style}" t="s">'
            f"<v>{strings.setdefault(text, len(strings))}</v></c>"
            for letter, text in zip(letters, row, strict=True)
            if text
        )
        lines.append(f'<row r="{number}">{"".join(cells)}</row>')
    columns = "".join(
        f'<col min="{n}" max="{n}" width="{min(max(length + 4, _WIDTHS[0]), _WIDTHS[-1])}"'
        ' style="1" customWidth="1"/>'
        for n, length in enumerate(longest, 1)
    )
    size = f'<dimension ref="A1:{letters[-1]}{len(table)}"/>'
    content = f"{size}{_FROZEN_HEADER}<cols>{columns}</cols><sheetData>{''.join(lines)}</sheetData>"
    return f"<worksheet {_MAIN}>{content}</worksheet>"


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
