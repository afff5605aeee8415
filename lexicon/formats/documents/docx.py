"""Word documents: their paragraphs, or the rows of their tables."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field

from lexicon.formats.files.archives import Input, main_part, part_of
from lexicon.formats.files.xml_files import Element, XmlFile, children, name_of
from lexicon.formats.reading import Row
from lexicon.formats.tables.sheet import Formatting, Sheet, sheet_rows

_SIGNS = {"tab": " ", "br": " ", "cr": " ", "noBreakHyphen": "-"}
# Properties, tracked deletions, readings above characters, and the second copy of each text box.
_UNSEEN = ("pPr", "rPr", "del", "moveFrom", "rt", "Fallback")
_HIDING = ("vanish", "strike", "dstrike")


@dataclass
class _WordRow:
    line: int
    # Each with the grid line at which it begins; None continues a merged cell from above.
    cells: list[tuple[int, str | None]] = field(default_factory=list)
    is_bold: bool = False
    is_struck: bool = False


def paragraphs(file: Input) -> list[str]:
    """Return the text as it reads with every change accepted, and then the notes."""
    unseen = _unseen_styles(file)
    return [
        line
        for part in ("document", "footnotes", "endnotes")
        for paragraph in _elements(file, part, "p")
        for line in _text(paragraph, unseen).split("\n")
        if line.strip()
    ]


def table_rows(file: Input) -> list[Row]:
    """Return the rows of all tables, numbered from 1."""
    return [row for table in word_tables(file) for row in table.rows]


def word_tables(file: Input) -> list[Sheet]:
    """Return each table, with its number as its title. Rows are numbered through the document."""
    unseen, tables, current = _unseen_styles(file), list[list[_WordRow]](), None
    for line, row in enumerate(_elements(file, "document", "tr"), 1):
        if (table := next(row.iterancestors("{*}tbl"), None)) is not current or not tables:
            current = table
            tables.append([])
        if row.find("{*}trPr/{*}del") is None:
            tables[-1].append(_word_row(row, line, unseen))
    return [_sheet(str(number), rows) for number, rows in enumerate(tables, 1) if rows]


def _word_row(row: Element, line: int, unseen: frozenset[str]) -> _WordRow:
    found = _WordRow(line, is_bold=_is_on(row.find("{*}trPr/{*}tblHeader")))
    start = _number(row.find("{*}trPr/{*}gridBefore"), 0)
    for cell in row.iter("{*}tc"):
        if next(cell.iterancestors("{*}tr")) is row:
            merge, text = cell.find("{*}tcPr/{*}vMerge"), _text(cell, unseen).strip()
            is_continued = merge is not None and _value(merge) != "restart"
            found.cells.append((start, None if is_continued and not text else text))
            found.is_struck |= not text and any(map(_is_on, cell.iter("{*}strike", "{*}dstrike")))
            start += _number(cell.find("{*}tcPr/{*}gridSpan"), 1)
    runs = [run for run in row.iter("{*}r") if (run.findtext("{*}t") or "").strip()]
    found.is_bold |= bool(runs) and all(_is_on(run.find("{*}rPr/{*}b")) for run in runs)
    return found


def _sheet(title: str, rows: list[_WordRow]) -> Sheet:
    """Put each cell under the one that it begins beneath in the row with the most cells."""
    starts = [start for start, _ in max((row.cells for row in rows), key=len)]
    placed, above = [], [""] * len(starts)
    for row in rows:
        cells = [""] * len(starts)
        for number, (start, text) in enumerate(row.cells):
            # Rows that were resized by hand have all their cells, but not on the same grid lines.
            is_whole = len(row.cells) == len(starts)
            index = number if is_whole else max(bisect_right(starts, start) - 1, 0)
            cells[index] = above[index] if text is None else f"{cells[index]} {text}".strip()
        placed.append(Row(row.line, [*(above := cells)]))
    formatting = Formatting(
        struck_rows={row.line for row in rows if row.is_struck},
        bold_rows={row.line for row in rows if row.is_bold},
    )
    return Sheet(title, False, sheet_rows(placed, (), formatting), formatting)


def _value(element: Element, name: str = "val") -> str:
    return next((value for key, value in element.items() if key.endswith(name)), "")


def _number(element: Element, default: int) -> int:
    return int(_value(element)) if element is not None and _value(element).isdecimal() else default


def _is_on(switch: Element) -> bool:
    return switch is not None and _value(switch) not in ("0", "false", "off")


def _unseen_styles(file: Input) -> frozenset[str]:
    styles = _elements(file, "styles", "style")
    return frozenset(_value(style, "styleId") for style in styles if _is_unseen(style, frozenset()))


def _is_unseen(run: Element, styles: frozenset[str]) -> bool:
    """Return whether a run, or a style, is hidden or struck out."""
    return any(
        (name_of(each) in _HIDING and _is_on(each))
        or (name_of(each) == "rStyle" and _value(each) in styles)
        for properties in children(run, "rPr")
        for each in properties
    )


def _elements(file: Input, part: str, name: str) -> Iterator[Element]:
    if found := main_part(file) if part == "document" else part_of(file, f"word/{part}.xml"):
        yield from XmlFile(found).elements(name)


def _text(element: Element, unseen: frozenset[str]) -> str:
    name = name_of(element)
    if name == "t":
        return (element.text or "").replace("\n", " ")
    if name in _UNSEEN or (name == "r" and _is_unseen(element, unseen)):
        return ""
    inside = _SIGNS.get(name, "") + "".join(_text(child, unseen) for child in element)
    return {"p": f"{inside}\n", "txbxContent": f"\n{inside}"}.get(name, inside)
