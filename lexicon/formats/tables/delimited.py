"""TSV and CSV: find the delimiter, and turn a text file into a grid of cells."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace

from lexicon.errors import InputError
from lexicon.formats.files.lines import TextFile
from lexicon.formats.reading import DELIMITER_NAMES, ReadOptions, Row, Skipped
from lexicon.formats.tables.quoting import split_rows
from lexicon.formats.tables.sheet import TOP_ROWS, Formatting
from lexicon.formats.tables.spreadsheets import unguarded
from lexicon.formats.termbases.flat import LANGUAGE_COLUMNS

TABLE_SUFFIXES = (".csv", ".tsv", ".tab")
HEADER_WITHIN = TOP_ROWS
_SAMPLE_LINES = 500
EXCEL_DECLARATION = re.compile(r'"?sep=(.)"?', re.IGNORECASE)
_COMMENT = re.compile(r"#+(?:[ !=-]|$)|#[a-z ]+:")
# Between a word and its translation, in a list that someone has typed.
_TYPED_DELIMITERS = (" :: ", " = ", " – ", " — ", " - ", " → ", ": ")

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
    formatting: Formatting = field(default_factory=Formatting)
    is_document: bool = False  # a table in Word
    # Where a header has been given other names: the file's own for each; none for an added column.
    own_headings: dict[str, str] = field(default_factory=dict)

    def as_written(self, labels: Iterable[str]) -> list[str]:
        """Return the headings as a person sees them in the file."""
        return [self.own_headings.get(label, label) for label in labels]


def text_grid(file: TextFile, options: ReadOptions, is_header: IsHeader) -> Grid:
    """Return the table in a text file, below any comments."""
    comments = _comments(file, options, is_header)
    if comments:
        file = replace(file, lines=[*[""] * comments[-1], *file.lines[comments[-1] :]])
    delimiter = marked_delimiter(file, options, is_header) or likely_delimiter(file)
    if delimiter is None:
        cause = "the file has one column, where two are needed, between tabs, commas or semicolons."
        raise InputError(file.name, cause)
    grid = read_grid(file, delimiter, options)
    cause = "the line begins with #, which makes it a comment"
    return replace(grid, broken=[*(Skipped(line, cause) for line in comments), *grid.broken])


def _comments(file: TextFile, options: ReadOptions, is_header: IsHeader) -> list[int]:
    """Return the numbers of the lines at the top that begin with # and are no header."""
    numbers = []
    for number, line in enumerate(file.lines, 1):
        cells = re.split("[\t,;]", line.removeprefix("#"))
        # In a corpus of Markdown both sides begin with #.
        is_row = "\t#" in line or (is_header(cells) and _is_like_next(file, number))
        if _COMMENT.match(line) and not is_row:
            numbers.append(number)
        elif line.strip():
            break
    else:
        return []
    if options.header is False or (options.source_column and options.target_column):
        shape = _shape(line)
        kept = (n for n in numbers if any(shape) and _shape(file.lines[n - 1]) == shape)
        return numbers[: numbers.index(first)] if (first := next(kept, 0)) else numbers
    return numbers


def _is_like_next(file: TextFile, number: int) -> bool:
    following = "".join(file.lines[number : number + 1])
    shapes = zip(_shape(file.lines[number - 1]), _shape(following), strict=True)
    return not following.startswith("#") and any(0 < ours <= theirs for ours, theirs in shapes)


def _shape(line: str) -> list[int]:
    return [line.count("\t")] + [0 if "\t" in line else line.count(sign) for sign in ",;"]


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
        for delimiter in "\t" if "\t" in line else ",;|":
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
    if _regularity(file, "|") >= max(0.9, _regularity(file, best)) and (
        _regularity(file, best) < 0.9 or _width(file, "|") > _width(file, best)
    ):
        return "|"
    typed = (d for d in _TYPED_DELIMITERS if _width(file, d) == 2 and _regularity(file, d) >= 0.8)
    if file.suffix not in TABLE_SUFFIXES and (found := next(typed, None)):
        return found
    return best if _regularity(file, best) >= least else None


def _width(file: TextFile, delimiter: str) -> int:
    return usual_width(split_rows(_sample(file), delimiter)[0])


def _regularity(file: TextFile, delimiter: str) -> float:
    rows, _, _ = split_rows(_sample(file), delimiter)
    width = usual_width(rows)
    if width == 1 or not rows:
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
