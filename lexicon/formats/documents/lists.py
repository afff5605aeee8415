"""Text files with one item a line."""

import sys
from collections.abc import Sequence
from pathlib import Path

from lexicon.errors import InputError
from lexicon.formats.files.lines import open_text
from lexicon.formats.preview import table_preview
from lexicon.formats.reading import ReadOptions, clean


def read_lines(
    path: Path, *, languages: Sequence[str] = (), encoding: str | None = None
) -> list[str]:
    """Return every line, trimmed and in NFC. Blank lines keep their place, except at the end."""
    file = open_text(path, languages, encoding)
    return [clean(line) for line in file.lines[: file.length]]


def read_words(
    path: Path, *, languages: Sequence[str] = (), encoding: str | None = None
) -> list[str]:
    """Return the words or phrases of a list, in order, without its blank lines."""
    return [line for line in read_lines(path, languages=languages, encoding=encoding) if line]


def read_word_column(path: Path, language: str, options: ReadOptions) -> list[str]:
    """Return the words of a list, or those in the column of a table that is chosen by number."""
    column = str(options.source_column or "")
    table = table_preview(path, [language], options, sys.maxsize) if column else None
    if table is None:
        words = read_words(path, languages=[language], encoding=options.encoding)
    elif column.isdecimal() and 1 <= int(column) <= len(table.rows[0].cells):
        words = [word for row in table.rows if (word := clean(row.cells[int(column) - 1]))]
    else:
        raise InputError(path.name, f'there is no column "{column}"; give its number.')
    if not (words := words[bool(options.header) :]):
        raise InputError(path.name, "the file has no terms.")
    return words
