"""Articles as a printed dictionary sets them."""

import json
from collections.abc import Iterable, Sequence

import streamlit as st

from lexicon.formats.records import SIDES, TERM_FIELDS, Term, TermSide
from lexicon.formats.termbases.articles import grouped
from lexicon.project.dictionary.articles import BY_THRESHOLD, Article, Equivalent
from lexicon.project.dictionary.concept_editing import best_term
from lexicon.project.dictionary.concepts import StoredConcept, concepts
from lexicon.project.dictionary.wordlist import TYPED, Wordlist
from lexicon.project.log.entries import Entry
from lexicon.project.store.database import LanguagePair
from lexicon.text.languages.tags import language_name
from lexicon.ui.shared.text import Html, html, sentence, tag, term

_ORIGINS = {
    "corpus": "from the corpus",
    "documents": "from documents",
    "pivot": "through a pivot",
    "senses": "from the senses",
    "term list": "from a term list",
    "glossary": "from a glossary",
    TYPED: "typed in",
}
_LABELS = ("status", "term_type", "register")
_STATUS_SIGNS = {"preferred": "★", "admitted": "○", "forbidden": "✕"}


def origin_name(origin: str) -> str:
    return _ORIGINS.get(origin, origin)


def show_articles(words: Wordlist, articles: Sequence[Article], reverse: bool) -> None:
    own, other = SIDES[::-1] if reverse else SIDES
    shown = (_article(words, article, own, other) for article in articles)
    st.html(tag("div", *shown, class_="dict"))


def edit_button(entry: Entry, label: str = "Edit", opens: str = "entry") -> Html:
    """Return a button that opens an entry or its concept; `dictionary.js` reports the click."""
    name = f"{label} {entry.source} → {entry.target}"
    attributes = {"data-open": f"{opens} {_coded(entry)}", "aria-label": name}
    return tag("button", label, type="button", class_=f"dict-edit dict-{opens}", **attributes)


def entry_from(code: str) -> Entry:
    return Entry(*json.loads(bytes.fromhex(code)))


def concept_line(pair: LanguagePair, concept: StoredConcept) -> Html:
    source, target = (_terms(pair, concept, side, concept.terms[side]) for side in SIDES)
    about = concept.fields.get("definition", "")
    domain = _part("span", "label", concept.fields.get("domain", ""))
    return html(source, " → ", target, domain, _part("span", "gist", about))


def concept_card(pair: LanguagePair, concept: StoredConcept) -> Html:
    sides = (
        tag(
            "div",
            tag("small", language_name(getattr(pair, side))),
            *(tag("p", _terms(pair, concept, side, [text])) for text in concept.terms[side]),
        )
        for side in SIDES
    )
    domain = _part("span", "label", concept.fields.get("domain", ""))
    about = domain, _definition(concept), _note(concept)
    return tag("div", tag("div", *sides, class_="dict-sides"), *about, class_="dict")


def _coded(entry: Entry) -> str:
    """In hexadecimal, because the page's sanitiser drops an attribute that looks like markup."""
    return json.dumps(entry).encode().hex()


def _article(words: Wordlist, article: Article, own: TermSide, other: TermSide) -> Html:
    pair, language = words.project.pair, getattr(words.project.pair, own)
    terms = [line.record.term("source") for line in article.lines]
    shared = Term(*(_only(values) for values in zip(*terms, strict=True)))
    # A label that only some of its concepts give the headword stands with each of those.
    shared = shared._replace(
        **{name: "" for name in _LABELS if len({getattr(t, name) for t in terms}) > 1}
    )
    head = tag(
        "header",
        tag(
            "dfn",
            term(language, article.headword),
            _part("sup", "mark", article.homograph),
            class_=shared.status,
        ),
        _reading(language, article.reading),
        _part("i", "kind", shared.part_of_speech),
        _part("i", "kind", shared.gender),
        _labels(shared),
    )
    sections = []
    groups = grouped(article.lines, lambda line: (line.record.sense, line.concept.id))
    for lines in groups:
        record, concept = lines[0].record, lines[0].concept
        here = record.term("source")
        unshared = here._replace(**{name: "" for name in _LABELS if getattr(shared, name)})
        labels = _labels(unshared)
        opening = html(
            _part("span", "sense-name", record.sense_name if record.sense else ""),
            _part("span", "label", concept.fields.get("domain", "")),
            labels and html(" ", term(language, article.headword), ":", labels),
        )
        translations = {line.record.target for line in lines}
        synonyms = [
            _terms(pair, concept, side, [text for text in concept.terms[side] if text not in shown])
            for side, shown in ((own, {article.headword}), (other, translations))
        ]
        body = tag(
            "div",
            opening and tag("p", opening),
            *(_line(line, pair, other, shared, line is lines[0]) for line in lines),
            _definition(concept),
            *(_examples(line, pair, own, other) for line in lines),
            _aside("Same concept", [one for one in synonyms if one], " · "),
            _note(concept),
            _aside("See also", _related(words, concept, own), ", "),
        )
        sign = record.sense or ("•" if len(groups) > 1 else "")
        sections.append(tag("section", tag("b", sign, class_="dict-number"), body))
    return tag("article", head, tag("div", *sections))


def _only(values: Iterable[str]) -> str:
    distinct = set(values) - {""}
    return distinct.pop() if len(distinct) == 1 else ""


def _line(line: Equivalent, pair: LanguagePair, other: TermSide, head: Term, first: bool) -> Html:
    said, language = line.record.term("target"), getattr(pair, other)
    translation = tag(
        "p",
        tag("span", term(language, said.text), class_=f"dict-term {said.status}"),
        _reading(language, said.reading),
        _part(
            "i", "kind", "" if said.part_of_speech == head.part_of_speech else said.part_of_speech
        ),
        _part("i", "kind", said.gender),
        _labels(said),
    )
    name = f"Tick {line.entry.source} → {line.entry.target}"
    tick = tag("input", type="checkbox", **{"data-tick": _coded(line.entry), "aria-label": name})
    buttons = (
        edit_button(line.entry),
        edit_button(line.entry, "Concept", "concept") if first else "",
    )
    top = tag(
        "div",
        tick,
        translation,
        _provenance(line),
        tag("span", *buttons, class_="dict-buttons"),
        class_="dict-top",
    )
    return tag("div", top, class_="dict-line")


def _examples(line: Equivalent, pair: LanguagePair, own: TermSide, other: TermSide) -> Html:
    languages = getattr(pair, own), getattr(pair, other)
    return html(
        *(
            tag("div", *map(sentence, languages, example), class_="dict-example")
            for example in line.record.examples
        )
    )


def _labels(said: Term) -> Html:
    status = said.status and f"{_STATUS_SIGNS.get(said.status, '')} {said.status}"
    return html(
        _part("span", "label", said.term_type),
        _part("span", "label", said.register),
        _part("span", f"status {said.status}", status),
    )


def _terms(
    pair: LanguagePair, concept: StoredConcept, side: TermSide, texts: Iterable[str]
) -> Html:
    shown = []
    for text in texts:
        said = Term(*(concept.terms[side][text].get(name, "") for name in TERM_FIELDS[side]))
        word = tag("span", term(getattr(pair, side), text), class_=f"dict-synonym {said.status}")
        shown.append(html(word, _labels(said)))
    return _between(shown, ", ")


def _related(words: Wordlist, concept: StoredConcept, side: TermSide) -> list[Html]:
    others = filter(None, map(concepts(words).get, concept.see_also))
    return [term(getattr(words.project.pair, side), best_term(other, side)) for other in others]


def _definition(concept: StoredConcept) -> Html:
    return _part("p", "definition", concept.fields.get("definition", ""))


def _note(concept: StoredConcept) -> Html:
    note = concept.fields.get("note")
    return _part("p", "note", f"Note: {note}" if note else "")


def _aside(title: str, parts: Sequence[Html], sign: str) -> Html:
    return (
        tag("p", tag("small", f"{title}: "), _between(parts, sign), class_="dict-aside")
        if parts
        else html()
    )


def _between(parts: Sequence[Html], sign: str) -> Html:
    return Html(sign.join(parts))


def _provenance(line: Equivalent) -> Html:
    record = line.record
    seen = f" ({line.seen:,}×)" if line.seen and record.origin != TYPED else ""
    by = tag("i" if record.accepted_by == BY_THRESHOLD else "bdi", record.accepted_by)
    return tag(
        "small",
        origin_name(record.origin),
        seen,
        " · accepted",
        " by " * bool(record.accepted_by),
        by,
    )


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
