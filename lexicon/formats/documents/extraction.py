"""The running text of a document of any kind, a paragraph to a line."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePath

from lexicon.errors import InputError
from lexicon.formats.documents.html import declared_charset, html_blocks, is_html
from lexicon.formats.documents.odt import odt_paragraphs
from lexicon.formats.documents.pdf import pdf_paragraphs
from lexicon.formats.documents.pptx import slide_paragraphs
from lexicon.formats.files.archives import Input
from lexicon.formats.files.encoding import decode, glimpse
from lexicon.formats.files.lines import TextFile, text_of
from lexicon.formats.subtitles.cues import is_subtitles
from lexicon.formats.subtitles.pairing import subtitle_texts

DOCUMENTS = {
    "pdf": "a PDF",
    "html": "a web page",
    "pptx": "a presentation",
    "odt": "an OpenDocument file",
}
_HEAD = 1 << 13


@dataclass(frozen=True)
class ExtractedText(TextFile):
    """The text of one document, with the pages that could not be read."""

    unread: tuple[InputError, ...]


def document_format(file: Input) -> str | None:
    """Return the one of `DOCUMENTS` that a file is, if any."""
    if file.package:
        return {"pptx": "pptx", "odt": "odt", "odp": "odt"}.get(file.package)
    head = file.head(_HEAD)
    if head.lstrip(b"\xef\xbb\xbf\r\n\t \0").startswith(b"%PDF-"):
        return "pdf"
    suffix = PurePath(file.name.lower().removesuffix(".gz")).suffix
    return "html" if is_html(glimpse(head), suffix) else None


def document_text(
    file: Input, languages: Sequence[str] = (), encoding: str | None = None, kind: str | None = None
) -> TextFile:
    """Return what a person would read: no markup, no running heads, and no times of subtitles."""
    kind, unread = kind or document_format(file), list[InputError]()
    if kind == "pdf":
        label, (lines, unread) = "PDF", pdf_paragraphs(file, tuple(languages))
    elif kind == "html":
        declared = declared_charset(glimpse(file.head(_HEAD)))
        text, label = decode(file.read(), file.name, languages, encoding, declared)
        lines = html_blocks(text, file.name)
    elif kind == "pptx":
        label, lines = "PowerPoint", slide_paragraphs(file)
    elif kind == "odt":
        label, lines = "OpenDocument", odt_paragraphs(file)
    else:
        plain = text_of(file, languages, encoding)
        if not is_subtitles("\n".join(plain.lines[:20])):
            return plain
        label, lines = plain.encoding, subtitle_texts(plain)
    if not lines:
        raise InputError(file.name, "the document has no text.")
    return ExtractedText(file.name, label, lines, tuple(unread))


def unread_parts(files: Sequence[TextFile]) -> list[str]:
    extracted = (file for file in files if isinstance(file, ExtractedText))
    return [str(part).removesuffix(".") for file in extracted for part in file.unread]
