"""Write XML and HTML in which users' text stays text."""

import re
from collections.abc import Iterable

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'
# XML 1.0 cannot hold these, even as references.
_ILLEGAL = "\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff"
_IN_TEXT = re.compile(f"[&<>\r{_ILLEGAL}]")
_IN_ATTRIBUTE = re.compile(f'[&<>"\r\n\t{_ILLEGAL}]')
_REFERENCES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"} | {
    space: f"&#{ord(space)};" for space in "\r\n\t"
}

Lines = list[str]


def escape(text: str) -> str:
    return _IN_TEXT.sub(_reference, text)


def leaf(tag: str, text: str, /, **attributes: str) -> Lines:
    """Return an element that holds text, or nothing if there is no text."""
    return [f"<{_opening(tag, attributes)}>{escape(text)}</{tag}>"] if text else []


def void(tag: str, /, **attributes: str) -> Lines:
    """Return an element with no content."""
    return [f"<{_opening(tag, attributes)}/>"]


def branch(tag: str, /, *children: Lines, **attributes: str) -> Lines:
    """Return an element that holds others, or nothing if there are none."""
    inside = [f"  {line}" for child in children for line in child]
    return [f"<{_opening(tag, attributes)}>", *inside, f"</{tag}>"] if inside else []


def document(lines: Iterable[str]) -> bytes:
    return "\n".join([*lines, ""]).encode("utf-8")


def _opening(tag: str, attributes: dict[str, str]) -> str:
    """Spell `xml_lang` as `xml:lang` and `class_` as `class`, and leave out empty attributes."""
    for name, value in attributes.items():
        if value:
            tag += f' {name.rstrip("_").replace("_", ":")}="{_IN_ATTRIBUTE.sub(_reference, value)}"'
    return tag


def _reference(found: re.Match[str]) -> str:
    return _REFERENCES.get(found[0], " ")
