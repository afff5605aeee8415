"""Put people's own text on a page exactly as they typed it."""

import re
from collections.abc import Iterable, Sequence
from datetime import datetime
from html import escape

import streamlit as st

from lexicon.project.log.decisions import Verdict
from lexicon.project.store.database import LanguagePair
from lexicon.text.languages.tags import direction, language_name

VERDICTS = {
    Verdict.ACCEPT: "✓ accepted",
    Verdict.REJECT: "✗ rejected",
    Verdict.NOT_TERM: "○ not a term",
    Verdict.SKIP: "↷ skipped",
    Verdict.DISPUTED: "≠ disputed",
}

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Streamlit rewrites these even when they are escaped: emoji codes, arrows, dashes and addresses.
_REWRITTEN = re.compile(r":(?=[\w+/-])|[-<>~](?=[-=>])|www(?=\.)|@")


class Html(str):
    """Markup that is safe as it stands. Any other string is escaped."""


def plain(text: object) -> str:
    """Return Markdown that shows as this text, for labels and messages, which take no HTML."""
    unbroken = _REWRITTEN.sub("\\g<0>\u2060", " ".join(str(text).split()))
    return _PUNCTUATION.sub(r"\\\g<0>", unbroken)


def html(*parts: object) -> Html:
    return Html("".join(part if isinstance(part, Html) else escape(str(part)) for part in parts))


def tag(name: str, *parts: object, **attributes: str) -> Html:
    listed = "".join(f' {key.rstrip("_")}="{escape(value)}"' for key, value in attributes.items())
    return Html(f"<{name}{listed}>{html(*parts)}</{name}>")


def term(language: str, *parts: object) -> Html:
    """Return text with its language, which gives Han characters their shapes, and its direction."""
    return tag("bdi", *parts, lang=language)


def sentence(language: str, *parts: object) -> Html:
    """Return text on lines of its own, in its language's direction even if it opens with a name."""
    return tag("div", *parts, lang=language, dir=direction(language))


def pair_of(pair: LanguagePair, source: str, target: str) -> Html:
    return html(term(pair.source, source), " → ", term(pair.target, target))


def quoted(language: str, quote: Sequence[str]) -> Html:
    before, phrase, after = quote
    return term(language, before, tag("mark", phrase), after)


def quiet(*parts: object) -> Html:
    return tag("span", *parts, class_="lex-quiet")


def show(*parts: object) -> None:
    st.html(tag("div", *parts, class_="lex-text"))


def show_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    head = tag("tr", *(tag("th", name) for name in header)) if header else ""
    body = (tag("tr", *(tag("td", cell) for cell in row)) for row in rows)
    st.html(tag("table", head, *body, class_="lex-table"))


def show_list(rows: Iterable[tuple[object, object]]) -> None:
    """Show items, each with a quiet remark at the far end."""
    items = (tag("div", tag("span", item), quiet(remark), role="listitem") for item, remark in rows)
    st.html(tag("div", *items, class_="lex-list", role="list"))


def pair_name(pair: LanguagePair) -> str:
    return f"{language_name(pair.source)} → {language_name(pair.target)}"


def local_time(timestamp: str) -> str:
    return datetime.fromisoformat(timestamp).astimezone().strftime("%Y-%m-%d %H:%M")
