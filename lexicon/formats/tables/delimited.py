"""TSV and CSV: find the delimiter, and turn a text file into a grid of cells."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from lexicon.errors import InputError
from lexicon.formats.files.lines import TextFile
from lexicon.formats.reading import DELIMITER_NAMES, ReadOptions, Row, Skipped
from lexicon.formats.tables.quoting import split_rows
from lexicon.formats.tables.spreadsheets import unguarded
from lexicon.formats.termbases.flat import LANGUAGE_COLUMNS

TABLE_SUFFIXES = (".csv", ".tsv", ".tab")
# A title and a few lines about the export may stand above the header.
HEADER_WITHIN = 20
_SAMPLE_LINES = 500
EXCEL_DECLARATION = re.compile(r'"?sep=(.)"?', re.IGNORECASE)

IsHeader = Callable[[Sequence[str]], bool]


@dataclass(frozen=True)
class Grid:
    """The rows of a table, before anything is known about its columns."""

    name: str
    encoding: str
    delimiter: str | None
    quoted: bool
    rows: list[Row]
    broken: list[Skipped]
    format: str = "Table"
    sheet: str = ""
    sheets: tuple[str, ...] = ()


def read_grid(file: TextFile, delimiter: str, options: ReadOptions) -> Grid:
    """Split a file into cells, leaving out the empty rows at either end."""
    quoted = options.quoted
    if quoted is None and delimiter.join(LANGUAGE_COLUMNS) in file.lines[0]:
        quoted = True  # a dictionary that the workbench wrote
    rows, broken, quoted = split_rows(file.lines, delimiter, quoted)
    if delimiter != "\t" and any("'" in line for line in file.lines):
        rows = [Row(line, list(map(unguarded, cells))) for line, cells in rows]
    if EXCEL_DECLARATION.fullmatch(file.lines[0]):
        del rows[0]
    while rows and not filled(rows[-1].cells):
        rows.pop()
    del rows[: next((index for index, row in enumerate(rows) if filled(row.cells)), 0)]
    if not rows and broken:
        raise InputError(file.name, f"{broken[0].cause}.", broken[0].line)
    if not rows:
        raise InputError(file.name, "the file has only empty cells.")
    return Grid(file.name, file.encoding, delimiter, quoted, rows, broken)


def filled(cells: Sequence[str]) -> int:
    """Count the cells that hold something."""
    return sum(bool(cell.strip()) for cell in cells)


def usual_width(rows: Sequence[Row]) -> int:
    """Return the number of cells that most rows have, leaving aside those with only one."""
    widths = Counter(len(row.cells) for row in rows[:_SAMPLE_LINES] if len(row.cells) > 1)
    return widths.most_common(1)[0][0] if widths else 1


def marked_delimiter(file: TextFile, options: ReadOptions, is_header: IsHeader) -> str | None:
    """Return the delimiter that a person, a declaration or a header shows beyond doubt."""
    if options.delimiter:
        spelled = {name: mark for mark, name in DELIMITER_NAMES.items()} | {r"\t": "\t"}
        return spelled.get(options.delimiter.lower(), options.delimiter)
    if declared := EXCEL_DECLARATION.fullmatch(file.lines[0]):
        return declared[1]
    lines = [line for line in _sample(file) if line.strip()]
    for position, line in enumerate(lines[:HEADER_WITHIN]):
        for delimiter in "\t" if "\t" in line else ",;":
            cells = [cell.strip(' "') for cell in line.split(delimiter)]
            if len(cells) > 1 and is_header(cells) and _heads(lines[position:], delimiter):
                return delimiter
    return None


def _heads(lines: Sequence[str], delimiter: str) -> bool:
    """Tell a header from a sentence that lists languages, by the rows that follow it."""
    rows, _, _ = split_rows(lines, delimiter)
    alike = sum(len(row.cells) == len(rows[0].cells) for row in rows)
    return delimiter == "\t" or 2 * alike > len(rows)


def has_tab_columns(file: TextFile) -> bool:
    """Return whether most lines have text on both sides of a tab, which an indent has not."""
    rows, _, _ = split_rows(_sample(file), "\t")
    return 2 * sum(filled(row.cells) > 1 for row in rows) > len(rows)


def likely_delimiter(file: TextFile) -> str | None:
    """Return the delimiter that gives most rows the same width, or None for running text."""
    if _regularity(file, "\t") >= 0.5:
        return "\t"  # sentences have commas of their own, but no tabs

    def merit(delimiter: str) -> tuple[float, int, bool]:
        # As punctuation, a comma or a semicolon has a space after it.
        spaced = sum(line.count(f"{delimiter} ") for line in _sample(file))
        return _regularity(file, delimiter), -spaced, delimiter == ";"

    best = max(",;", key=merit)
    least = 0.5 if file.suffix in TABLE_SUFFIXES else 0.9
    return best if _regularity(file, best) >= least else None


def _regularity(file: TextFile, delimiter: str) -> float:
    rows, _, _ = split_rows(_sample(file), delimiter)
    width = usual_width(rows)
    if width == 1:
        return 0.0
    if delimiter == "\t":
        return sum(len(row.cells) > 1 for row in rows) / len(rows)
    return sum(len(row.cells) == width for row in rows) / len(rows)


def _sample(file: TextFile) -> list[str]:
    """Return the first lines, and as many more as it takes not to stop inside a quoted cell."""
    quotes = 0
    for number, line in enumerate(file.lines, 1):
        quotes += line.count('"')
        if number >= _SAMPLE_LINES and quotes % 2 == 0:
            return file.lines[:number]
    return file.lines if quotes % 2 == 0 else file.lines[:_SAMPLE_LINES]
