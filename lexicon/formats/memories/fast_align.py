"""The one-file format of fast_align: `source ||| target`, a pair a line."""

import re
from collections.abc import Iterator

from lexicon.formats.files.lines import TextFile
from lexicon.formats.reading import Layout, Reading, Skipped, collect
from lexicon.formats.tables.scripts import is_reversed

_SEPARATOR = "|||"
_SAMPLE_LINES = 200
_SEPARATOR_TOKEN = re.compile(r"(?<!\S)\|\|\|(?!\S)")


def is_fast_align(file: TextFile) -> bool:
    """Return whether at least half of the first lines have the separator."""
    lines = [line for line in file.lines[:_SAMPLE_LINES] if line.strip()]
    return 2 * sum(_SEPARATOR in line for line in lines) >= len(lines) > 0


def read_fast_align(file: TextFile, languages: tuple[str, str]) -> Reading:
    """Read the pairs, with the source on the left unless the scripts show otherwise."""
    rows = [_sides(line) for line in file.lines[: file.length]]
    left, right = ([row[side] for row in rows if len(row) == 2] for side in (0, 1))
    turned = is_reversed(left, right, *languages)
    sides = ("right", "left") if turned else ("left", "right")
    layout = Layout("fast_align pairs", file.encoding, *sides)
    return collect(file.name, _pairs(rows, turned), layout)


def _sides(line: str) -> list[str]:
    sides = line.split(_SEPARATOR)
    return sides if len(sides) <= 2 else _SEPARATOR_TOKEN.split(line)


def _pairs(rows: list[list[str]], turned: bool) -> Iterator[tuple[str, str, int, str] | Skipped]:
    for line, sides in enumerate(rows, 1):
        if len(sides) == 2:
            yield sides[turned], sides[not turned], line, ""
        elif "".join(sides).strip():
            yield Skipped(line, f"the line does not have exactly one {_SEPARATOR}")
        else:
            yield Skipped(line, "the line is empty")
