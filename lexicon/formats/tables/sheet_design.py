"""How a sheet that is written for people looks, on screen and on paper."""

import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from math import ceil
from typing import NamedTuple

from lexicon.formats.files.xml_writing import escape

_FONTS = {
    "": "",
    "bold": "<b/>",
    "heading": '<b/><color rgb="FFFFFFFF"/>',
    "warning": '<i/><color rgb="FFB00020"/>',
    "quiet": '<color rgb="FF808080"/>',
}
_FILLS = ("FFF0F3F8", "FF1F3F66")  # of a shaded cell and of a heading
_PAGE_WIDTH = 300  # characters; with more on one page, the print is too small to read
_PADDING = 3  # characters
_LINE, _TALLEST = 15, 409  # points
_LONGEST_FOOTER = 100  # Excel refuses a file in which one has over 255 characters


class CellLook(NamedTuple):
    font: str = ""  # a key of `_FONTS`
    shaded: bool = False
    right_to_left: bool = False
    wrapped: bool = True
    ruled: bool = False


PLAIN = CellLook()


@dataclass(frozen=True)
class SheetDesign:
    looks: Sequence[Sequence[CellLook]]  # of the cells below the header
    widths: Sequence[range]  # that each column may have, in characters
    is_table: bool = True  # which is filtered, and printed across the page under its header
    printed_columns: int = 1
    right_to_left: bool = False
    choices: Mapping[int, Sequence[str]] = field(default_factory=dict)  # offered in a column
    footer: str = ""

    def width(self, index: int, texts: Iterable[str]) -> int:
        """Fit a column to its cells, which wrap where they are longer than it may be."""
        allowed = self.widths[index]
        longest = max(texts, key=len, default="")[: allowed[-1]]
        return min(max(_breadth(longest) + _PADDING, allowed[0]), allowed[-1])

    def after_cells(self, letters: Sequence[str], rows: int, widths: Sequence[int]) -> str:
        """Return the filter, the drop-down lists and the page setup."""
        across = -(-sum(widths[: self.printed_columns]) // _PAGE_WIDTH)
        lists = "".join(
            f'<dataValidation type="list" allowBlank="1" sqref="{letters[n]}2:{letters[n]}1048576">'
            f'<formula1>"{",".join(values)}"</formula1></dataValidation>'
            for n, values in self.choices.items()
        )
        footer = " ".join(self.footer[:_LONGEST_FOOTER].split()).replace("&", "&&")
        return (
            f'<autoFilter ref="A1:{letters[-1]}{rows}"/>' * self.is_table
            + (lists and f'<dataValidations count="{len(self.choices)}">{lists}</dataValidations>')
            + '<pageMargins left="0.4" right="0.4" top="0.5" bottom="0.7"'
            ' header="0.3" footer="0.3"/>'
            f'<pageSetup orientation="{"landscape" if self.is_table else "portrait"}"'
            f' fitToWidth="{across}" fitToHeight="0" pageOrder="overThenDown"/>'
            f"<headerFooter><oddFooter>{escape(f'&L{footer}&R&P / &N')}</oddFooter></headerFooter>"
        )

    def names(self, sheet: str, letters: Sequence[str], rows: int) -> dict[str, str]:
        """Return the ranges by which Excel knows what is filtered and what is printed."""
        ranges = {
            "_xlnm._FilterDatabase": [f"$A$1:${letters[-1]}${rows}"],
            "_xlnm.Print_Area": [f"$A$1:${letters[self.printed_columns - 1]}${rows}"],
            "_xlnm.Print_Titles": ["$A:$A", "$1:$1"],
        }
        return {
            name: ",".join(f"'{sheet}'!{cells}" for cells in parts)
            for name, parts in ranges.items()
            if self.is_table
        }


def row_height(texts: Sequence[str], looks: Sequence[CellLook], widths: Sequence[int]) -> int:
    """Estimate the points that wrapped cells need, since only some viewers fit a row themselves."""
    lines = (
        sum(max(ceil(_breadth(line) / (width - 2)), 1) for line in text.split("\n"))
        for text, look, width in zip(texts, looks, widths, strict=True)
        if look.wrapped and (2 * len(text) > width - 2 or "\n" in text)  # most cells surely fit
    )
    return min(_LINE * max(lines, default=1), _TALLEST)


def _breadth(text: str) -> int:
    wide = () if text.isascii() else map(unicodedata.east_asian_width, text)
    return len(text) + sum(kind in "WF" for kind in wide)


def begins_right_to_left(text: str) -> bool:
    kinds = () if text.isascii() else map(unicodedata.bidirectional, text)
    return next((kind for kind in kinds if kind in ("L", "R", "AL")), "L") != "L"


def style_sheet(looks: Iterable[CellLook]) -> str:
    """Return the inside of styles.xml, in which these looks are the styles from 1 on."""
    fonts = "".join(
        f'<font>{flags}<sz val="11"/>{colour and f"<color{colour}"}<name val="Calibri"/></font>'
        for flags, _, colour in (font.partition("<color") for font in _FONTS.values())
    )
    fills = "".join(
        f'<fill><patternFill patternType="solid"><fgColor rgb="{rgb}"/></patternFill></fill>'
        for rgb in _FILLS
    )
    edges = "".join(
        f'<{edge} style="thin"><color rgb="FFD0D5DD"/></{edge}>'
        for edge in ("left", "right", "top", "bottom")
    )
    styles = ['<xf numFmtId="0" fontId="0" xfId="0"/>', *map(_style, looks)]
    return (
        f'<fonts count="{len(_FONTS)}">{fonts}</fonts><fills count="{len(_FILLS) + 2}">'
        '<fill><patternFill patternType="none"/></fill>'
        f'<fill><patternFill patternType="gray125"/></fill>{fills}</fills>'
        f'<borders count="2"><border/><border>{edges}</border></borders>'
        '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0"/></cellStyleXfs>'
        f'<cellXfs count="{len(styles)}">{"".join(styles)}</cellXfs>'
        '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>'
    )


def _style(look: CellLook) -> str:
    """Format 49 is Text, which keeps a cell from becoming a formula or a number when edited."""
    fill = 3 if look.font == "heading" else 2 * look.shaded
    side, order = ("right", 2) if look.right_to_left else ("left", 1)
    alignment = (
        f'<alignment horizontal="{side}" vertical="top" wrapText="1" readingOrder="{order}"/>'
    )
    return (
        f'<xf numFmtId="49" fontId="{list(_FONTS).index(look.font)}" fillId="{fill}"'
        f' borderId="{look.ruled:d}" xfId="0" quotePrefix="1" applyNumberFormat="1"'
        ' applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1">'
        f"{alignment * look.wrapped}</xf>"
    )
