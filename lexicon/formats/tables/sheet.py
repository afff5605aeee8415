"""A sheet of any kind of workbook, as a person sees it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from lexicon.formats.reading import Row

# A title and a few lines about the export may stand above the header.
TOP_ROWS = 20
_FIXED = re.compile(r"(0+)(?:\.(0+))?(%?)")


@dataclass
class Formatting:
    """What the look of a table says. Rows count from 1 as lines do, and columns from 0."""

    struck_rows: set[int] = field(default_factory=set)  # in which a whole cell is struck out
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    bold_rows: set[int] = field(default_factory=set)  # among the `TOP_ROWS`


@dataclass(frozen=True)
class Sheet:
    title: str
    hidden: bool
    rows: list[Row]  # those that hold something, all of one width
    formatting: Formatting


def sheet_rows(
    rows: Iterable[Row], merged: Iterable[tuple[int, int, int]], formatting: Formatting
) -> list[Row]:
    """Even out the rows, and repeat each merged cell (column, first row, last row) downwards."""
    kept = {}
    for line, cells in rows:
        while cells and not cells[-1].strip():
            cells.pop()
        if cells or line in formatting.struck_rows:
            kept[line] = cells
    width, end = max(map(len, kept.values()), default=0), max(kept, default=0)
    for cells in kept.values():
        cells += [""] * (width - len(cells))
    for column, first, last in merged:
        if first in kept and column < width:
            for line in filter(kept.__contains__, range(first + 1, min(last, end) + 1)):
                kept[line][column] = kept[first][column]
    return [Row(line, cells) for line, cells in kept.items()] if width else []


def shown_number(value: float, number_format: str) -> str:
    if fixed := _FIXED.fullmatch(number_format):  # the number 7 shown as 007
        decimals = len(fixed[2] or "")
        width = len(fixed[1]) + decimals + bool(decimals)
        return f"{value * (100 if fixed[3] else 1):0{width}.{decimals}f}{fixed[3]}"
    return f"{value:.15g}"


def unstruck(runs: Iterable[tuple[str, bool]]) -> str:
    """Join runs of text, without those that are struck out and the separator that they leave."""
    listed = list(runs)
    text = "".join(run for run, is_struck in listed if not is_struck)
    if not any(is_struck for _, is_struck in listed):
        return text
    return re.sub(r"([;,/])\s*\1", r"\1", re.sub("  +", " ", text)).strip(" \n;,/→")
