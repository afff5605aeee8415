"""Files with a key and its text on each line: Java's .properties and Apple's .strings."""

import re
from collections.abc import Iterator

from lexicon.errors import InputError
from lexicon.formats.files.lines import TextFile
from lexicon.formats.strings.messages import KeyedString

_PROPERTY = re.compile(r"((?:[^\\=:\s]|\\.)*+)\s*[=:]?\s*(.*)", re.S)
_ESCAPE = re.compile(r"\\(?:[uU]([0-9a-fA-F]{4})|(.))", re.S)
_ESCAPED = {"n": "\n", "t": "\t", "r": "", "f": " "}
_ARGUMENT = re.compile(r"\{\d+[,}]")
_QUOTED = r'"((?:[^"\\]|\\.)*+)"'
_APPLE_GAP = re.compile(r"(?:\s++|//[^\n]*|/\*.*?\*/)*+", re.S)
_APPLE_STRING = re.compile(rf"(?:{_QUOTED}|([\w.-]+))\s*=\s*{_QUOTED}\s*;", re.S)


def unescaped(text: str) -> str:
    """Resolve the backslashes that Java, Android and Apple have in common."""
    return _ESCAPE.sub(
        lambda found: chr(int(found[1], 16)) if found[1] else _ESCAPED.get(found[2], found[2]), text
    )


def java_properties(file: TextFile) -> Iterator[KeyedString]:
    numbered = enumerate(map(str.lstrip, file.lines), 1)
    for number, line in numbered:
        if not line or line.startswith(("#", "!")):
            continue
        pieces = [line]
        while (len(pieces[-1]) - len(pieces[-1].rstrip("\\"))) % 2:
            pieces[-1:] = [pieces[-1][:-1], next(numbered, (0, ""))[1]]
        key, text = map(unescaped, _PROPERTY.findall("".join(pieces))[0])
        # MessageFormat doubles the apostrophe, which French has in the middle of its words.
        if _ARGUMENT.search(text) or re.search(r"\w''\w", text):
            text = text.replace("''", "'")
        yield KeyedString(key, text, number)


def apple_strings(file: TextFile) -> Iterator[KeyedString]:
    text, line, counted, place = "\n".join(file.lines), 1, 0, 0
    while (gap := _APPLE_GAP.match(text, place)) and (start := gap.end()) < len(text):
        line, counted = line + text.count("\n", counted, start), start
        found = _APPLE_STRING.match(text, start)
        if not found:
            cause = 'this is not "key" = "text"; a quotation mark or semicolon may be missing.'
            raise InputError(file.name, cause, line)
        yield KeyedString(unescaped(found[1] or found[2] or ""), unescaped(found[3]), line)
        place = found.end()
