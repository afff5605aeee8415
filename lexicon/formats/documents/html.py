"""Web pages: the text that a reader sees, a block to a line."""

import re
from collections.abc import Mapping

from lexicon.errors import InputError
from lexicon.formats.files.xml_files import DEEPEST

_SUFFIXES = (".html", ".htm", ".xhtml")
_TABLES = (".csv", ".tsv", ".tab")  # whose first cell may be a label that begins with <html>
_OPENING = re.compile(
    r"(?:\s|<\?xml[^>]*>|<!--.*?-->)*+<(?:!doctype\s+html|html[\s>]|head>|body[\s>])", re.I | re.S
)
_TAG = re.compile(r"<(?:p|div|h[1-6]|li|br|table|section|article)[\s/>]", re.I)
_CHARSET = re.compile(r"""<(?:meta|\?xml)\s[^<>]*?(?:charset|encoding)\s*=\s*["']?([\w-]+)""", re.I)
_DECLARATIONS = re.compile(r"<\?xml[^>]*>|<!DOCTYPE[^\[>]*\[.*?\]\s*>", re.I | re.S)
_BLOCKS = frozenset(
    {
        *("address", "article", "aside", "blockquote", "body", "button", "caption", "center"),
        *("dd", "details", "div", "dl", "dt", "fieldset", "figcaption", "figure", "footer"),
        *("form", "h1", "h2", "h3", "h4", "h5", "h6", "header", "hr", "legend", "li", "main"),
        *("ol", "option", "p", "pre", "section", "summary", "table", "td", "th", "title", "tr"),
        "ul",
    }
)
# Code, readings above characters, struck-out text, and the menus that every page of a site repeats.
_UNSEEN = frozenset(
    {"script", "style", "template", "noscript", "iframe", "svg", "rt", "rp", "del", "nav"}
)
_HIDDEN = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden", re.I)
_SPACES = re.compile(r"[ \t\n\f]+")
# Between Han or kana characters, a line break in the source shows as nothing.
_UNSPACED_BREAK = re.compile(r"(?<=[\u3001-\u9fff\uff01-\uff60])[ \t]*\n\s*(?=[\u3001-\u9fff])")
# A tag that is never closed nests all that follows, so pages run far deeper than XML files.
_DEEPEST_PAGE = 20 * DEEPEST


def is_html(head: str, suffix: str) -> bool:
    """A fragment of a page needs the ending too, since sentences in a corpus may hold tags."""
    if suffix in _TABLES:
        return False
    return bool(_OPENING.match(head) or (suffix in _SUFFIXES and _TAG.search(head)))


def declared_charset(head: str) -> str | None:
    found = _CHARSET.search(head)
    return found[1] if found else None


def html_blocks(text: str, name: str) -> list[str]:
    """Return the title, headings, paragraphs, items and cells of a page."""
    from lxml import etree

    page = _Page(name)
    parser = etree.HTMLParser(target=page, no_network=True, huge_tree=True, encoding="utf-8")
    parser.feed(_DECLARATIONS.sub("", text).encode())
    parser.close()
    return page.blocks


class _Page:
    """Takes the events of lxml's parser, which closes the tags that a page leaves open."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.blocks: list[str] = []
        self._pieces: list[str] = []
        self._unseen = [False]  # for each open element
        self._preformatted = 0
        self._after_break = False

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        if len(self._unseen) > _DEEPEST_PAGE:
            raise InputError(self.name, f"elements are nested more than {_DEEPEST_PAGE:,} deep.")
        hidden = "hidden" in attributes or _HIDDEN.search(attributes.get("style") or "")
        # A page that hides its whole body shows it with a script.
        unseen = tag in _UNSEEN or (bool(hidden) and tag not in ("html", "body"))
        self._unseen.append(self._unseen[-1] or unseen or attributes.get("role") == "navigation")
        self._preformatted += tag == "pre"
        if tag in _BLOCKS or (tag == "br" and self._after_break):
            self.close()
        elif tag == "br":
            self._pieces.append("\n")
            self._after_break = True

    def end(self, tag: str) -> None:
        if tag in _BLOCKS:
            self.close()
        self._preformatted -= tag == "pre"
        self._unseen.pop()

    def data(self, text: str) -> None:
        if not self._unseen[-1]:
            self._pieces.append(text)
            self._after_break &= text.isspace()

    def close(self) -> None:
        text = "".join(self._pieces).replace("\xad", "")
        lines = text.split("\n") if self._preformatted else [_UNSPACED_BREAK.sub("", text)]
        self.blocks += filter(None, (_SPACES.sub(" ", line).strip() for line in lines))
        self._pieces.clear()
