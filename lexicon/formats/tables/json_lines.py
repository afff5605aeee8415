"""JSON Lines, read as a table whose columns are the keys."""

import json
import re
from collections.abc import Iterator, Sequence
from typing import Any

from lexicon.errors import InputError
from lexicon.formats.columns.labels import headings
from lexicon.formats.files.lines import TextFile
from lexicon.formats.reading import Row, Skipped
from lexicon.formats.tables.delimited import Grid
from lexicon.formats.termbases.flat import example_columns

_OPENING = re.compile(r'\s*(\[?\s*\{\s*"[^"]*"\s*:|[\[{]\s*$|\[\s*".*"\s*\]\s*$)')
# Keys whose object holds the sides, as "translation" does in Hugging Face's data sets.
_HOLDERS = ("translation", "translations", "terms", "text", "texts", "labels", "values")
_MOST_KEYS = 1_000


def is_json_lines(file: TextFile) -> bool:
    first = next(line for line in file.lines if line.strip())
    return file.suffix in (".jsonl", ".ndjson") or (
        "\t" not in first and bool(_OPENING.match(first))
    )


def json_grid(file: TextFile, languages: Sequence[str] = ()) -> Grid:
    objects, broken = [], []
    for number, line in enumerate(file.lines, 1):
        if line.strip():
            try:
                objects.append((number, json_cells(parsed(line.rstrip(" ,")), languages)))
            except (ValueError, RecursionError):
                broken.append(Skipped(number, "the line is not one whole JSON object"))
    return object_grid(file, objects, broken, "JSON Lines")


def parsed(text: str) -> Any:
    """Return a JSON value in which numbers stay as they were typed."""
    return json.loads(text, parse_int=str, parse_float=str, parse_constant=str, strict=False)


def object_grid(
    file: TextFile, objects: list[tuple[int, dict[str, str]]], broken: list[Skipped], kind: str
) -> Grid:
    """Return the keys as a header on line 0; rows that were lists have no header."""
    keys = list(dict.fromkeys(key for _, cells in objects for key in cells))
    if not keys:
        raise InputError(file.name, "no line is a whole JSON object with text in it.", 1)
    if len(keys) > _MOST_KEYS:
        raise InputError(file.name, f"the objects have more than {_MOST_KEYS:,} different keys.")
    header = [] if all(map(str.isdecimal, keys)) else [Row(0, keys)]
    rows = [Row(number, [cells.get(key, "") for key in keys]) for number, cells in objects]
    return Grid(file.name, file.encoding, None, False, header + rows, broken, kind)


def json_cells(value: Any, languages: Sequence[str]) -> dict[str, str]:
    """Return an object or an array as a row, or raise ValueError."""
    if isinstance(value, list):
        value = {str(number): item for number, item in enumerate(value, 1)}
    if not isinstance(value, dict):
        raise ValueError(value)
    cells = dict(_flattened(value, languages))
    "".join([*cells, *cells.values()]).encode()  # refuses half of a surrogate pair
    return cells


def _flattened(value: dict[str, Any], languages: Sequence[str]) -> Iterator[tuple[str, str]]:
    for key, item in value.items():
        if isinstance(item, str):
            yield key, item
        elif isinstance(item, dict) and key in _HOLDERS:
            yield from _flattened(item, languages)
        elif (
            isinstance(item, dict)
            and headings([key], languages)[0].holds_terms
            and headings([key], languages)[0].is_known
        ):
            yield from ((f"{key} {name}", text) for name, text in _flattened(item, languages))
        elif key == "see_also" and isinstance(item, list):
            yield key, "; ".join(map(_text, item))
        elif key == "examples" and isinstance(item, list):
            for number, example in enumerate(item, 1):
                sides = example if isinstance(example, dict) else {"source": example}
                texts = (_text(sides.get(side)) for side in ("source", "target"))
                yield from zip(example_columns(number), texts, strict=True)
        elif (
            isinstance(item, list) and len(item) > 1 and all(isinstance(each, str) for each in item)
        ):
            # Numbered, as the columns of synonyms are in a table.
            yield from ((f"{key} {n}" if n > 1 else key, text) for n, text in enumerate(item, 1))
        else:
            yield key, _text(item)


def _text(item: Any) -> str:
    if isinstance(item, list) and len(item) == 1:
        return _text(item[0])
    if isinstance(item, bool):
        return json.dumps(item)
    return item if isinstance(item, str) else ""
