"""JSON Lines, read as a table whose columns are the keys."""

import json
import re
from collections.abc import Iterator
from typing import Any

from lexicon.errors import InputError
from lexicon.formats.files.lines import TextFile
from lexicon.formats.reading import Row, Skipped
from lexicon.formats.tables.delimited import Grid
from lexicon.formats.termbases.flat import example_columns

_OPENING = re.compile(r'\s*(\[?\s*\{\s*"[^"]*"\s*:|[\[{]\s*$|\[\s*".*"\s*\]\s*$)')
_SURROGATE = re.compile("[\ud800-\udfff]")
_MOST_KEYS = 1_000


def is_json_lines(file: TextFile) -> bool:
    first = next(line for line in file.lines if line.strip())
    return file.suffix in (".jsonl", ".ndjson") or (
        "\t" not in first and bool(_OPENING.match(first))
    )


def json_grid(file: TextFile) -> Grid:
    """Return the keys as a header on line 0; lines that hold lists have no header."""
    objects, broken = [], []
    for number, line in enumerate(file.lines, 1):
        if line.strip():
            try:
                objects.append((number, _cells(line)))
            except (ValueError, RecursionError):
                broken.append(Skipped(number, "the line is not one whole JSON object"))
    keys = list(dict.fromkeys(key for _, cells in objects for key in cells))
    if not keys:
        raise InputError(file.name, "no line is a whole JSON object with text in it.", 1)
    if len(keys) > _MOST_KEYS:
        raise InputError(file.name, f"the objects have more than {_MOST_KEYS:,} different keys.")
    header = [] if all(map(str.isdecimal, keys)) else [Row(0, keys)]
    rows = [Row(number, [cells.get(key, "") for key in keys]) for number, cells in objects]
    return Grid(file.name, file.encoding, None, False, header + rows, broken, "JSON Lines")


def _cells(line: str) -> dict[str, str]:
    value = json.loads(
        line.rstrip(" ,"), parse_int=str, parse_float=str, parse_constant=str, strict=False
    )
    if isinstance(value, list):
        value = {str(number): item for number, item in enumerate(value, 1)}
    if not isinstance(value, dict):
        raise ValueError(line)
    cells = dict(_flattened(value))
    if "\\u" in line and any(_SURROGATE.search(key + text) for key, text in cells.items()):
        raise ValueError(line)
    return cells


def _flattened(value: dict[str, Any]) -> Iterator[tuple[str, str]]:
    for key, item in value.items():
        if key == "translation" and isinstance(item, dict):  # as Hugging Face data sets have it
            yield from _flattened(item)
        elif key == "examples" and isinstance(item, list):
            for number, example in enumerate(item, 1):
                sides = example if isinstance(example, dict) else {"source": example}
                texts = (_text(sides.get(side)) for side in ("source", "target"))
                yield from zip(example_columns(number), texts, strict=True)
        else:
            yield key, _text(item)


def _text(item: Any) -> str:
    if isinstance(item, list) and len(item) == 1:
        return _text(item[0])
    if isinstance(item, bool):
        return json.dumps(item)
    return item if isinstance(item, str) else ""
