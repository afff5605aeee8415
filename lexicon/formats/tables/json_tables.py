"""A whole JSON document, read as a table: an array of rows, or a map from terms to translations."""

import json
import re
from collections.abc import Iterator, Sequence
from typing import Any

from lexicon.errors import InputError
from lexicon.formats.columns.labels import headings
from lexicon.formats.columns.profiles import ColumnProfile
from lexicon.formats.files.lines import TextFile
from lexicon.formats.reading import READABLE, Skipped
from lexicon.formats.tables.delimited import Grid
from lexicon.formats.tables.json_lines import json_cells, object_grid, parsed
from lexicon.formats.tables.scripts import is_reversed
from lexicon.text.languages.tags import recognise

_OPENING = re.compile(r'\s*(?:\{\s*"|\[\s*[\[{])')
_ABOUT_THE_FILE = ("meta", "metadata", "info", "header", "languages", "tags", "settings")
_SAMPLE = 50  # lines or keys


def is_json(file: TextFile) -> bool:
    """Return whether a file is one JSON value, where JSON Lines has one on each line."""
    lines = [line.strip() for line in file.lines[:_SAMPLE] if line.strip()]
    if file.suffix in (".jsonl", ".ndjson"):
        return False
    if not _OPENING.match("\n".join(lines)):
        return file.suffix == ".json" and lines[0].startswith(("/", "`", "[", "{"))
    try:
        value = parsed(lines[0].rstrip(","))
    except (ValueError, RecursionError):
        is_damaged_line = lines[0].startswith('{"') and any(map(_is_object, lines[1:]))
        return file.suffix == ".json" or not (is_damaged_line or "\t" in lines[0])
    return len(lines) == 1 and (file.suffix == ".json" or isinstance(value, list))


def _is_object(line: str) -> bool:
    return line.startswith('{"') and line.endswith("}")


def holds_pairs(file: TextFile, languages: tuple[str, str]) -> bool:
    """Return whether nested JSON is in two languages, rather than the strings of one."""
    try:
        rows = json_table(file, languages).rows
    except InputError:
        return False
    if rows[0].line == 0:
        return any(heading.language for heading in headings(rows[0].cells, languages))
    keys, values = ([row.cells[index] for row in rows] for index in (0, -1))
    return is_reversed(keys, values, *languages) or is_reversed(values, keys, *languages)


def json_table(file: TextFile, languages: Sequence[str]) -> Grid:
    """JSON may be all on one line, so rows are numbered as entries, from 1."""
    try:
        value = parsed("\n".join(file.lines))
        entries = list(_entries(_unwrapped(value, languages), file.name, languages))
    except json.JSONDecodeError as error:
        cause = f"the JSON is not well formed ({error.msg})."
        raise InputError(file.name, cause, error.lineno) from None
    except RecursionError:
        raise InputError(file.name, "the JSON is nested too deeply.") from None
    objects, broken = [], []
    for number, entry in enumerate(entries, 1):
        try:
            objects.append((number, json_cells(entry, languages)))
        except ValueError:
            broken.append(Skipped(number, "the entry is no JSON object or array of text"))
    return object_grid(file, objects, broken, READABLE["json"])


def _unwrapped(value: Any, languages: Sequence[str]) -> Any:
    """Return the entries in such as {"version": 2, "terms": [...]}."""
    while isinstance(value, dict) and value and len(_language_keys(value, languages)) < 2:
        parts = [
            item
            for key, item in value.items()
            if isinstance(item, dict | list) and key.lower() not in _ABOUT_THE_FILE
        ]
        lists = [item for item in parts if isinstance(item, list) and item]
        if rows := [each for each in lists if isinstance(each[0], dict | list)]:
            return [row for each in rows for row in each]  # perhaps a list for each subject
        if len(parts) != 1 or not isinstance(inner := parts[0], dict):
            break
        is_entry = _language_keys(inner, languages) and all(
            isinstance(i, str) for i in inner.values()
        )
        if is_entry or 2 * sum(1 for _ in _leaves(inner)) < len(value):
            break
        value = inner
    return value


def _language_keys(value: dict[str, Any], languages: Sequence[str]) -> list[str]:
    few = list(value)[:_SAMPLE]
    keys = [key for key in few if recognise(key, languages)]
    return keys if 2 * len(keys) >= len(few) else []


def _entries(value: Any, name: str, languages: Sequence[str]) -> Iterator[Any]:
    if isinstance(value, list):
        yield from value
        return
    tags = _language_keys(value, languages) if isinstance(value, dict) else []
    if len(tags) > 1 and all(isinstance(value[tag], dict | list) for tag in tags):
        columns = [dict(_leaves(value[tag])) for tag in tags]
        for key in dict.fromkeys(key for column in columns for key in column):
            yield {tag: column.get(key, "") for tag, column in zip(tags, columns, strict=True)}
    elif len(tags) > 1 or not isinstance(value, dict):
        yield value
    elif all(isinstance(item, dict) for item in value.values()):
        yield from _keyed_objects(value, languages)
    elif _are_identifiers(value) or any(isinstance(item, dict) for item in value.values()):
        cause = "the file holds one language under keys; give it with the file of the other."
        raise InputError(name, cause)
    else:
        for term, item in value.items():
            yield from (
                [term, text] for text in (item if isinstance(item, list) and item else [item])
            )


def _are_identifiers(value: dict[str, Any]) -> bool:
    keys = list(value)[:_SAMPLE]
    return ColumnProfile(keys, len(keys)).is_keys


def _keyed_objects(value: dict[str, Any], languages: Sequence[str]) -> Iterator[Any]:
    """The key is the term, as in {"dog": {"de": "Hund"}}, or only names the entry."""
    heading = "key" if _are_identifiers(value) else "headword"
    for key, item in value.items():
        is_group = len(item) > 1 and all(isinstance(inner, dict) for inner in item.values())
        if is_group and not _language_keys(item, languages):
            yield from _keyed_objects(item, languages)
        else:
            yield {heading: key, **item}


def _leaves(value: Any, path: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Any]]:
    if not isinstance(value, dict | list):
        yield path, value
        return
    for key, item in value.items() if isinstance(value, dict) else enumerate(value):
        yield from _leaves(item, (*path, str(key)))
