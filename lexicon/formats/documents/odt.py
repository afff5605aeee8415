"""OpenDocument texts and presentations: their paragraphs."""

import re

from lexicon.errors import InputError
from lexicon.formats.files.archives import Input, part_of
from lexicon.formats.files.xml_files import Element, XmlFile, name_of

_SPACES = ("s", "tab", "line-break")
# Deleted text is kept under tracked changes. A table of contents repeats the headings.
_UNSEEN = (
    *("tracked-changes", "table-of-content", "annotation", "note-citation", "ruby-text"),
    *("hidden-text", "page-number", "desc", "binary-data"),
)
_WHITE = re.compile(r"[ \t\n]+")


def odt_paragraphs(file: Input) -> list[str]:
    """Return the text as it reads with every change accepted, and then the notes."""
    content = part_of(file, "content.xml")
    if content is None:
        raise InputError(file.name, "the document lacks its part content.xml; save it again.")
    if b"encryption-data" in _manifest(file):
        raise InputError(file.name, "the document has a password; save a copy without one.")
    body: list[str] = []
    notes: list[str] = []
    for element in XmlFile(content).elements("p", "h", *_UNSEEN):
        body += _text(element, notes).split("\n")
    lines = (_WHITE.sub(" ", line).strip() for line in [*body, *notes])
    return [line for line in lines if line]


def _manifest(file: Input) -> bytes:
    manifest = part_of(file, "META-INF/manifest.xml")
    return manifest.read() if manifest else b""


def _text(element: Element, notes: list[str]) -> str:
    """A footnote or a text box stands in the middle of a sentence, so it joins the `notes`."""
    name = name_of(element)
    if name in _UNSEEN or (name == "title" and "svg" in element.tag):
        return ""
    if name in _SPACES:
        return " "
    pieces = [_WHITE.sub(" ", element.text or "")]
    for child in element:
        pieces += [_text(child, notes), _WHITE.sub(" ", child.tail or "")]
    text = "".join(pieces).replace("\xad", "")
    if name in ("note", "frame", "custom-shape"):
        notes += text.split("\n")
        return ""
    return f"{text}\n" if name in ("p", "h") else text
