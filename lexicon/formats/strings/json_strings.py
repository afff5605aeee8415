"""The locale files of web and mobile programs: i18next, Chrome, ARB, FormatJS and go-i18n."""

import json
import re
from collections.abc import Iterator
from typing import Any

from lexicon.errors import InputError
from lexicon.formats.files.lines import TextFile
from lexicon.formats.files.xml_files import DEEPEST
from lexicon.formats.strings.messages import KeyedString
from lexicon.text.languages.tags import recognise

_STRING = r'"(?:[^"\\]|\\.)*+"'
# Comments and a comma after the last item are no JSON, but the tools that read these allow them.
_LENIENT = re.compile(rf"({_STRING})|//[^\n]*|/\*.*?\*/|,(?=\s*[\]}}])", re.S)
# An object with one of these is one string, and the rest of it is for the translator.
_TEXT_KEYS = ("message", "defaultMessage", "translation", "string", "definition")
_NOTE_KEYS = (
    *("id", "key", "term", "description", "placeholders", "context", "comment", "note", "meaning"),
    *("developer_comment", "character_limit", "reference", "tags", "term_plural"),
)
_NAME_KEYS = ("id", "key", "term")


class _Members(list[tuple[str, Any]]):
    """An object, with repeated keys kept so that each string can be given its line."""


def json_strings(file: TextFile) -> list[KeyedString]:
    text = _LENIENT.sub(
        lambda found: found[1] or "\n" * found[0].count("\n"), "\n".join(file.lines)
    )
    try:
        top = json.loads(text, object_pairs_hook=_Members, strict=False, parse_int=float)
        tree = _located(top, _string_lines(text), 0)
    except json.JSONDecodeError as error:
        cause = f"the JSON is not well formed ({error.msg.removesuffix(' at').lower()})."
        raise InputError(file.name, cause, error.lineno) from None
    except RecursionError:
        raise InputError(file.name, f"the JSON is nested more than {DEEPEST} deep.") from None
    # Some files put everything under the code of their language.
    if isinstance(tree, dict) and len(tree) == 1:
        ((name, inside),) = tree.items()
        tree = inside if isinstance(inside, dict) and recognise(name) else tree
    found = list(_flattened(tree, ""))
    keys = {string.key for string in found}
    # The older i18next has "file" and "file_plural", where the newer has "_one" and "_other".
    renamed = {f"{key}_plural": f"{key}_other" for key in keys if f"{key}_plural" in keys}
    return [string._replace(key=renamed.get(string.key, string.key)) for string in found]


def _string_lines(text: str) -> Iterator[int]:
    line, place = 1, 0
    for found in re.finditer(_STRING, text, re.S):
        line += text.count("\n", place, found.start())
        place = found.start()
        yield line


def _located(value: Any, lines: Iterator[int], depth: int) -> Any:
    """Return the value with plain objects, and with each string as (text, line)."""
    if depth > DEEPEST:
        raise RecursionError
    if isinstance(value, _Members):
        members = {}
        for key, inside in value:
            next(lines)
            members[key] = _located(inside, lines, depth + 1)
        return members
    if isinstance(value, list):
        return [_located(inside, lines, depth + 1) for inside in value]
    return (value, next(lines)) if isinstance(value, str) else None


def _flattened(value: Any, key: str) -> Iterator[KeyedString]:
    if isinstance(value, tuple):
        yield KeyedString(key, *value)
    elif isinstance(value, list):
        for index, item in enumerate(value):
            names = [item.get(name) for name in _NAME_KEYS] if isinstance(item, dict) else []
            name = next((name[0] for name in names if isinstance(name, tuple)), None)
            yield from _flattened(item, f"{key}[{index}]" if name is None else f"{key}[{name}]")
    elif isinstance(value, dict):
        said = [name for name in value if name not in _NOTE_KEYS]
        if key and len(said) == 1 and said[0] in _TEXT_KEYS:
            yield from _flattened(value[said[0]], key)
            return
        for name, inside in value.items():
            is_note = name.startswith(("@", "$schema", "_comment", "//"))
            if not is_note and not (name in _NAME_KEYS and key.endswith("]")):
                yield from _flattened(inside, f"{key}.{name}" if key else name)
