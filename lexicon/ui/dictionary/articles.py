"""Articles as a printed dictionary sets them."""

import json
from collections.abc import Sequence
from itertools import groupby

import streamlit as st

from lexicon.project.dictionary.articles import BY_THRESHOLD, Article, Equivalent
from lexicon.project.dictionary.wordlist import TYPED
from lexicon.project.log.entries import Entry
from lexicon.project.store.database import LanguagePair
from lexicon.ui.shared.text import Html, html, tag, term

_ORIGINS = {
    "corpus": "from the corpus",
    "documents": "from documents",
    "pivot": "through a pivot",
    "senses": "from the senses",
    "term list": "from a term list",
    TYPED: "typed in",
}
_STATUS_SIGNS = {"preferred": "★", "admitted": "○", "forbidden": "✕"}


def origin_name(origin: str) -> str:
    return _ORIGINS.get(origin, origin)


def show_articles(pair: LanguagePair, articles: Sequence[Article], reverse: bool) -> None:
    languages = (pair.target, pair.source) if reverse else (pair.source, pair.target)
    st.html(tag("div", *(_article(article, *languages) for article in articles), class_="dict"))


def edit_button(entry: Entry, label: str = "Edit") -> Html:
    """Return a button that opens an entry; `dictionary.js` reports the click."""
    name = f"{label} {entry.source} → {entry.target}"
    # In hexadecimal, because the page's sanitiser drops an attribute that looks like markup.
    attributes = {"data-open": json.dumps(entry).encode().hex(), "aria-label": name}
    return tag("button", label, type="button", class_="dict-edit", **attributes)


def _article(article: Article, source: str, target: str) -> Html:
    kinds = {line.record.part_of_speech for line in article.lines} - {""}
    shared = kinds.pop() if len(kinds) == 1 else ""
    genders = {line.record.source_gender for line in article.lines} - {""}
    head = tag(
        "header",
        tag("dfn", term(source, article.headword), _part("sup", "mark", article.homograph)),
        _reading(source, article.reading),
        _part("i", "kind", shared),
        _part("i", "kind", genders.pop() if len(genders) == 1 else ""),
    )
    senses = []
    for number, group in groupby(article.lines, lambda line: line.record.sense):
        lines = list(group)
        name = _part("div", "sense-name", lines[0].record.sense_name if number else "")
        body = tag("div", name, *(_line(line, source, target, shared) for line in lines))
        sign = number or ("•" if article.lines[0].record.sense else "")
        senses.append(tag("section", tag("b", sign, class_="dict-number"), body))
    return tag("article", head, tag("div", *senses))


def _line(line: Equivalent, source: str, target: str, shared_kind: str) -> Html:
    record = line.record
    kind = "" if record.part_of_speech == shared_kind else record.part_of_speech
    status = record.status and f"{_STATUS_SIGNS.get(record.status, '')} {record.status}"
    translation = tag(
        "p",
        tag("span", term(target, record.target), class_=f"dict-term {record.status}"),
        _reading(target, record.target_reading),
        _part("i", "kind", kind),
        _part("i", "kind", record.grammar),
        _part("span", "label", record.domain),
        _part("span", "label", record.register),
        _part("span", f"status {record.status}", status),
    )
    examples = (
        tag("p", term(source, left), " ", term(target, right), class_="dict-example")
        for left, right in record.examples
    )
    return tag(
        "div",
        tag("div", translation, _provenance(line), edit_button(line.entry), class_="dict-top"),
        _part("p", "definition", record.definition),
        *examples,
        _part("p", "note", record.note and f"Note: {record.note}"),
        class_="dict-line",
    )


def _provenance(line: Equivalent) -> Html:
    record = line.record
    seen = f" ({line.seen:,}×)" if line.seen and record.origin != TYPED else ""
    by = tag("i" if record.accepted_by == BY_THRESHOLD else "bdi", record.accepted_by)
    return tag("small", origin_name(record.origin), seen, " · accepted by ", by)


def _reading(language: str, reading: str) -> Html:
    return (
        html(" ", tag("span", term(language, reading), class_="dict-reading"))
        if reading
        else html()
    )


def _part(name: str, role: str, text: str) -> Html:
    """Return an element, or nothing where there is no text."""
    space = "" if name == "sup" else " "
    return html(space, tag(name, text, class_=f"dict-{role}", dir="auto")) if text else html()
