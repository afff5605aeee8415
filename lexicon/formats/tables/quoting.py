"""Split lines into cells, and tell whether quotation marks are syntax or text.

The csv module will not do here: it reads a sentence that opens with a quotation mark as the start
of a quoted cell, swallows the lines that follow, and limits cell size for the whole process.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from lexicon.formats.reading import Row, Skipped

_INSIDE_QUOTES = re.compile(r'(?:[^"]++|"")*+')
_OTHER_QUOTES = re.compile("[「『“„«»].*[」』”“»«][。.]?")


@dataclass(frozen=True)
class _QuotedRow:
    """Lines `start` up to `end`, read as RFC 4180 has it. No cells means that they cannot be."""

    start: int
    end: int
    cells: list[str]
    in_quotes: list[bool]


def split_rows(
    lines: Sequence[str], delimiter: str, quoted: bool | None = None
) -> tuple[list[Row], list[Skipped], bool]:
    """Return the rows, those whose quoting is broken, and whether the table is quoted."""
    special = [] if quoted is False else list(_quoted_rows(lines, delimiter))
    if quoted is None:
        quoted = _is_quoted(lines, delimiter, special)
    rows: list[Row] = []
    broken, done = [], 0
    for row in special if quoted else []:
        rows += _plain_rows(lines, delimiter, done, row.start)
        if row.cells:
            rows.append(Row(row.start + 1, row.cells))
        else:
            broken.append(Skipped(row.start + 1, "a quoted cell is not closed properly"))
        done = row.end
    rows += _plain_rows(lines, delimiter, done, len(lines))
    return rows, broken, quoted


def _plain_rows(lines: Sequence[str], delimiter: str, start: int, end: int) -> list[Row]:
    numbered = enumerate(lines[start:end], start + 1)
    return [Row(number, line.split(delimiter)) for number, line in numbered if line]


def _quoted_rows(lines: Sequence[str], delimiter: str) -> Iterator[_QuotedRow]:
    """Yield only the rows with a quotation mark, since the others read the same either way."""
    done = 0
    for start in [index for index, line in enumerate(lines) if '"' in line]:
        if start >= done:
            row = _parse(lines, start, delimiter)
            done = row.end
            yield row


def _parse(lines: Sequence[str], start: int, delimiter: str) -> _QuotedRow:
    broken = _QuotedRow(start, start + 1, [], [])
    cells, in_quotes = [], []
    index, rest = start, lines[start]
    while True:
        # People who type a CSV file put spaces round its commas.
        opening = rest if delimiter == "\t" else rest.lstrip(" ")
        in_quotes.append(opening.startswith('"'))
        if in_quotes[-1]:
            parts, rest = [], opening[1:]
            while (close := _closing_quote(rest)) == len(rest):
                parts.append(rest)
                index += 1
                if index == len(lines):
                    return broken
                rest = lines[index]
            cells.append("\n".join([*parts, rest[:close]]).replace('""', '"'))
            stray, more, rest = rest[close + 1 :].partition(delimiter)
            if stray.strip():
                return broken
        else:
            cell, more, rest = rest.partition(delimiter)
            cells.append(cell)
        if not more:
            return _QuotedRow(start, index + 1, cells, in_quotes)


def _closing_quote(text: str) -> int:
    inside = _INSIDE_QUOTES.match(text)
    return inside.end() if inside else 0


def _is_quoted(lines: Sequence[str], delimiter: str, rows: list[_QuotedRow]) -> bool:
    """Weigh the rows that only a quoting program writes against those that it never would."""
    if not any(any(row.in_quotes) for row in rows):
        return False
    votes = [_vote(lines, delimiter, row) for row in rows]
    if delimiter != "\t":
        # Text is full of commas, so CSV is quoted unless nothing speaks for it.
        return 1 in votes or -1 not in votes
    return sum(votes) > 0 if sum(votes) else _quotes_by_rule(lines, rows)


def _vote(lines: Sequence[str], delimiter: str, row: _QuotedRow) -> int:
    if not row.cells:
        return -1
    inside = "".join(cell for cell, quoted in zip(row.cells, row.in_quotes, strict=True) if quoted)
    if '"' in inside:
        return 1
    if delimiter == "\t" and "\t" in inside:
        # Speech that opens in one cell and closes in a later one leaves each line a whole row.
        usual = next(line.count("\t") for line in lines if "\t" in line)
        if all(lines[index].count("\t") == usual for index in (row.start, row.end - 1)):
            return -1
    if delimiter in inside or "\n" in inside:
        return 1
    return -1 if any('"' in cell for cell in row.cells) else 0


def _quotes_by_rule(lines: Sequence[str], rows: list[_QuotedRow]) -> bool:
    """Return whether cells that need no quotes have them by a program's rule, not as speech."""
    if any(_vote(lines, "\t", row) for row in rows):
        return all(row.cells for row in rows)  # mixed signs, so go by whether all of it parses
    # Some programs quote all text.
    filled = [line for line in lines if "\t" in line.strip()]
    if len(rows) >= len(filled) - 1 and any(
        all(
            quoted or not any(map(str.isalpha, cell))
            for cell, quoted in zip(row.cells, row.in_quotes, strict=True)
        )
        for row in rows[:2]
    ):
        return True
    # Excel quotes exactly those cells that have a comma, even between tabs.
    cells = (cell for line in filled for cell in line.split("\t"))
    if not filled or any(cell.startswith('"') != ("," in cell) for cell in cells):
        return False
    # But where the translation is in quotation marks of its own, they are speech.
    return not any(
        any(row.in_quotes) and any(map(_OTHER_QUOTES.fullmatch, row.cells)) for row in rows
    )
