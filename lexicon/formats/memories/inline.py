"""What the tags within a segment stand for: nothing, a space or a character."""

import html
import re
from collections.abc import Mapping

from lexicon.formats.files.xml_files import Element, children, name_of, words

# These hold the codes of the original file, or stand for them. Other inline tags hold words.
_CODES = ("bpt", "ept", "ph", "it", "ut", "x", "bx", "ex", "sc", "ec", "cp")
_BREAK = re.compile(
    r"(?:x-)?(?:lb|pb|br|tab|break|nbsp|xlf:[lp]b)|\\(?:n|r\\n|t|~|line|tab|par) ?|\s+"
    r"|</?(?:[\w-]+:)?(?:br|cr|tab|s(?![^/>]*>)|line-?break|softbreak|nbsp|p|li|td|div)\b.*",
    re.I | re.S,
)
_HYPHEN = re.compile(r"<(?:\w+:)?no(?:n-?)?-?break(?:ing)?-?hyphen\b.*|\\_", re.I | re.S)
_MEMOQ_CHARACTER = re.compile(r'<mq:ch\s+val="([^"]*)"\s*/>')
_MEMOQ_WRAPPER = re.compile(r'<mq:rxt(?:-req)?\s[^<>]*?\bval="([^"]*)"[^<>]*/>')
_ENTITY = re.compile(r"&#?\w+;")
_KIND_ATTRIBUTES = ("type", "ctype", "subType")
_TEXT_ATTRIBUTES = ("equiv", "equiv-text", "disp")
_HTML_TAG = re.compile(r"<(script|style)\b.*?</\1>|</?[A-Za-z][^<>]*>|<!--.*?-->", re.S)
_SPACES = re.compile(r"[ \t\n]+")
# How tags are typed in the tables of Trados (<7>), memoQ ([1} and {2]) and Phrase ({1> and <1}).
PAIRED_MARK = re.compile(r"</\d+>|<\d+/>|\[\d+\}|\{\d+\]|\{(?:\d+|[biu_^]+)>|<(?:\d+|[biu_^]+)\}")
_MARK = re.compile(rf"(?:{PAIRED_MARK.pattern}|<\d+>)+")
PHRASE_PLACEHOLDER, MEMOQ_PLACEHOLDER = re.compile(r"\{(\d+|j)\}"), re.compile(r"\[(\d+)\]")


def segment_text(segment: Element, codes: Mapping[str, str] | None = None) -> str:
    """Return a segment with its changes accepted. `codes` holds native codes kept elsewhere."""
    if not len(segment):
        return words(segment)
    return words(segment, lambda tag: _replacement(tag, codes or {}))


def stand_in(code: str) -> str:
    """Return what a native code shows as: " " for <br/>, "&" for &amp;, and nothing for <b>."""
    if wrapped := _MEMOQ_CHARACTER.fullmatch(code) or _MEMOQ_WRAPPER.fullmatch(code):
        code = html.unescape(wrapped[1])
    if _BREAK.fullmatch(code):
        return " "
    if _HYPHEN.fullmatch(code):
        return "-"
    character = html.unescape(code) if _ENTITY.fullmatch(code) else code
    is_sign = len(character) == 1 and bool(wrapped or character != code or code not in "<>{}[]*_")
    return (" " if character.isspace() else character) if is_sign else ""


def html_text(markup: str) -> str:
    """Return the text of a piece of HTML."""
    if "<" not in markup and "&" not in markup:
        return markup
    text = _HTML_TAG.sub(lambda tag: stand_in(tag[0]), markup)
    return _SPACES.sub(" ", _ENTITY.sub(lambda entity: html.unescape(entity[0]), text))


def without_marks(
    text: str, placeholder: re.Pattern[str] | None = None, codes: Mapping[str, str] | None = None
) -> str:
    """Take out the tags that a CAT tool has typed as text."""
    bare = _MARK.sub(lambda mark: _unknown(mark) if mark[0].endswith("/>") else "", text)
    if placeholder:
        known = codes or {}
        bare = placeholder.sub(
            lambda m: stand_in(known[m[1]]) if m[1] in known else _unknown(m), bare
        )
    return text if bare == text else re.sub("  +", " ", bare)


def _unknown(mark: re.Match[str]) -> str:
    """A lone tag between two words of a spaced script is nearly always a break or a tab."""
    before, after = mark.string[: mark.start()][-1:], mark.string[mark.end() :][:1]
    return " " if (before.islower() or before in (".", ":")) and after.isalpha() else ""


def _replacement(tag: Element, codes: Mapping[str, str]) -> str | None:
    name = name_of(tag)
    if name not in _CODES:
        return "" if _is_deleted(tag) else None
    # Words can stand within a code, as the text of a footnote or the title of a link does.
    if inside := [segment_text(flow, codes) for flow in children(tag, "sub")]:
        return f" {' '.join(inside)} "
    if name == "cp" or any(_BREAK.fullmatch(tag.get(kind, "")) for kind in _KIND_ATTRIBUTES):
        return " "
    kept = codes.get(tag.get("dataRef") or tag.get("xid") or tag.get("id", ""), "")
    if tag.get("xid") in codes:  # Trados keeps locked text in a unit of its own
        return kept
    signs = (tag.text or "", kept, *(tag.get(attribute, "") for attribute in _TEXT_ATTRIBUTES))
    return next(filter(None, map(stand_in, signs)), "")


def _is_deleted(tag: Element) -> bool:
    return tag.get("mtype") == "x-sdl-deleted" or any(
        name.endswith("tctype") and value == "del" for name, value in tag.items()
    )
