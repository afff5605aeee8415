"""Text files with one item a line."""

from collections.abc import Sequence
from pathlib import Path

from lexicon.formats.files.lines import open_text
from lexicon.formats.reading import clean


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
