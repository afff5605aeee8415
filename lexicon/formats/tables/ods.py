"""Read OpenDocument spreadsheets (ods), which store each cell as the text that it shows.

The libraries that read them drop struck-out text and merged cells, or hold the whole tree.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from lexicon.errors import InputError
from lexicon.formats.files.archives import Input, part_of
from lexicon.formats.files.xml_files import Element, XmlFile, children, name_of
from lexicon.formats.reading import Row
from lexicon.formats.tables.sheet import TOP_ROWS, Formatting, Sheet, sheet_rows, unstruck

_SIGNS = {"s": " ", "tab": " ", "line-break": "\n"}
# A few bytes can repeat a cell a billion times, which no glossary does.
_MOST_REPEATED, _MOST_COLUMNS = 1_000_000, 16_384

_Styles = dict[str, dict[str, str]]  # the properties of each, by its name


@dataclass
class _OpenSheet:
    """A sheet while its rows are being read."""

    hidden: bool = False
    line: int = 1
    repeated: int = 0
    column_styles: list[str] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    merged: list[tuple[int, int, int]] = field(default_factory=list)
    formatting: Formatting = field(default_factory=Formatting)


def ods_sheets(file: Input) -> list[Sheet]:
    content = part_of(file, "content.xml")
    if content is None or not content.head(64).lstrip(b"\xef\xbb\xbf \r\n").startswith(b"<"):
        raise InputError(file.name, "the workbook is damaged or has a password; save it again.")
    styles: _Styles = defaultdict(dict)
    found: dict[str, _OpenSheet] = defaultdict(_OpenSheet)
    for element in XmlFile(content).elements("style", "table-column", "table-row"):
        stated = _attributes(element)
        if name_of(element) == "style":
            for properties in element:
                styles[stated.get("name", "")] |= _attributes(properties)
            continue
        table = _attributes(next(element.iterancestors("{*}table")))
        sheet = found[table.get("name", "")]
        sheet.hidden = styles[table.get("style-name", "")].get("display") == "false"
        if name_of(element) == "table-column":
            _add_columns(sheet, stated)
        else:
            _add_rows(sheet, element, styles)
        if sheet.repeated > _MOST_REPEATED:
            raise InputError(file.name, f"a sheet repeats more than {_MOST_REPEATED:,} cells.")
    return [
        Sheet(title, s.hidden, sheet_rows(s.rows, s.merged, s.formatting), s.formatting)
        for title, s in found.items()
    ]


def _attributes(element: Element) -> dict[str, str]:
    return {name.rpartition("}")[2]: value for name, value in element.items()}


def _add_columns(sheet: _OpenSheet, stated: dict[str, str]) -> None:
    first = len(sheet.column_styles)
    count = min(int(stated.get("number-columns-repeated", 1)), _MOST_COLUMNS - first)
    sheet.column_styles += [stated.get("default-cell-style-name", "")] * count
    if stated.get("visibility") == "collapse":
        sheet.formatting.hidden_columns |= set(range(first, first + count))


def _add_rows(sheet: _OpenSheet, row: Element, styles: _Styles) -> None:
    stated, line = _attributes(row), sheet.line
    count = int(stated.get("number-rows-repeated", 1))
    sheet.line += count
    cells = _cells(sheet, row, line, styles)
    sheet.repeated += max(0, count * len(cells) - len(row))
    if not cells or sheet.repeated > _MOST_REPEATED:
        return
    sheet.rows += (Row(number, [*cells]) for number in range(line, sheet.line))
    if stated.get("visibility") == "collapse" and name_of(row.getparent()) != "table-row-group":
        sheet.formatting.hidden_rows |= set(range(line, sheet.line))


def _cells(sheet: _OpenSheet, row: Element, line: int, styles: _Styles) -> list[str]:
    cells: list[str] = []
    column, bold = 0, []
    for cell in row:
        stated = _attributes(cell)
        count = min(int(stated.get("number-columns-repeated", 1)), _MOST_COLUMNS - column)
        paragraphs = children(cell, "p") if name_of(cell) == "table-cell" else []
        if paragraphs and stated.get("value-type") != "error":
            style = styles[
                stated.get("style-name", "".join(sheet.column_styles[column : column + 1]))
            ]
            is_struck = _is_struck(style, False)
            runs = [
                run for p in paragraphs for run in (("\n", False), *_runs(p, styles, is_struck))
            ]
            text = unstruck(runs[1:])
            if not text and any(struck for _, struck in runs):
                sheet.formatting.struck_rows.add(line)
            cells += [""] * (column - len(cells)) + [text] * count
            bold.append(style.get("font-weight") == "bold")
            if (spanned := int(stated.get("number-rows-spanned", 1))) > 1:
                sheet.merged.append((column, line, line + spanned - 1))
        column += count
    if line <= TOP_ROWS and bold and all(bold):
        sheet.formatting.bold_rows.add(line)
    return cells


def _is_struck(style: dict[str, str], outer: bool) -> bool:
    return style.get("text-line-through-style", "solid" if outer else "none") != "none"


def _runs(element: Element, styles: _Styles, is_struck: bool) -> Iterator[tuple[str, bool]]:
    yield _SIGNS.get(name_of(element), element.text or ""), is_struck
    for child in element:
        if name_of(child) != "annotation":
            style = styles[_attributes(child).get("style-name", "")]
            yield from _runs(child, styles, _is_struck(style, is_struck))
        yield child.tail or "", is_struck
