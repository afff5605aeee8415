"""The fields of an entry's form."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import Any

import streamlit as st

from lexicon.formats.records import GENDERS, SIDES, STATUSES, TERM_FIELDS, TERM_TYPES
from lexicon.project.dictionary.articles import ExamplePair
from lexicon.project.dictionary.concepts import concepts
from lexicon.project.dictionary.drafts import (
    Draft,
    draft_of,
    homographs,
    senses,
    suggested_examples,
)
from lexicon.project.dictionary.wordlist import Wordlist
from lexicon.project.log.entries import Entry
from lexicon.project.store.database import LanguagePair
from lexicon.text.grammar import Kind
from lexicon.text.languages.tags import language_name
from lexicon.text.readings import has_readings
from lexicon.ui.shared.text import plain

NAMED = 3  # translations that stand for a sense or a homograph in a menu

# The labels that a menu offers besides those in use, by the field of `Term`.
_USUAL = {
    "part_of_speech": [kind.label for kind in Kind if kind.label],
    "gender": [*GENDERS, "plural", "transitive", "intransitive"],
    "register": ["formal", "informal", "slang", "technical", "dated", "honorific", "vulgar"],
}
_TITLES = {"part_of_speech": "Part of speech", "gender": "Gender, grammar", "register": "Register"}


@dataclass(frozen=True)
class Form:
    """An entry and the choices for it, as they were when it was opened."""

    pair: LanguagePair
    shown: Draft
    labels: dict[str, list[str]]
    homographs: dict[str, list[str]] = field(default_factory=dict)
    senses: list[list[str]] = field(default_factory=list)
    suggestions: Sequence[ExamplePair] = ()
    unchecked: bool = False  # only a threshold has accepted it
    concept_size: int = 1  # entries

    @property
    def scope(self) -> str:
        shared = f", shared by its {self.concept_size} entries" if self.concept_size > 1 else ""
        return f"**The concept**{shared}"


def form_for(words: Wordlist, entry: Entry | None) -> Form | None:
    """Return the form of an entry, or of a new one. One that is not accepted has none."""
    pair = words.project.pair
    labels = {"domain": words.values("domain")}
    for kind, usual in _USUAL.items():
        names = [getattr(TERM_FIELDS[side], kind) for side in SIDES]
        labels[names[0]] = labels[names[1]] = [*usual, *chain(*map(words.values, names))]
    if entry is None:
        return Form(pair, Draft(), labels)
    row = words.row(entry)
    return row and Form(
        pair,
        draft_of(words, row),
        labels,
        homographs(words, entry.source),
        senses(words, entry),
        suggested_examples(words.project, row),
        not row.reviewer,
        len(concepts(words).of(row).rows),
    )


def entry_fields(form: Form, key: str) -> Draft:
    values: dict[str, Any] = {}

    def text(place: Any, name: str, label: str, **options: Any) -> None:
        values[name] = place.text_input(
            label, getattr(form.shown, name), key=f"{name} {key}", autocomplete="off", **options
        )

    def menu(place: Any, name: str, label: str, options: dict[Any, str], **more: Any) -> None:
        index = list(options).index(getattr(form.shown, name))
        values[name] = place.selectbox(label, options, index, options.get, f"{name} {key}", **more)

    for column, side, label in zip(
        st.columns(2, gap="medium"), SIDES, ("Headword", "Translation"), strict=True
    ):
        names, language = TERM_FIELDS[side], getattr(form.pair, side)
        left, right = column.columns(2) if has_readings(language) else (column, None)
        text(left, side, label, placeholder=language_name(language))
        if right:
            text(right, names.reading, f"Reading of the {label.lower()}", placeholder="Automatic")
        left, right = column.columns(2)
        menu(left, names.status, "Status", {"": "none"} | {one: one for one in STATUSES})
        menu(right, names.term_type, "Term type", {"": "none"} | {one: one for one in TERM_TYPES})
        for place, (kind, title) in zip(
            column.columns(3, gap="xsmall"), _TITLES.items(), strict=True
        ):
            values[getattr(names, kind)] = _label(place, form, getattr(names, kind), title, key)
    st.caption(form.scope)
    places = st.columns(4)
    values["domain"] = _label(places[0], form, "domain", "Domain", key)
    about = "Words that are spelled alike but are not the same word have separate articles."
    if form.homographs:
        menu(places[1], "homograph", "Homograph", _homograph_names(form), help=about)
        menu(places[2], "sense", "Sense", _sense_names(form))
        text(places[3], "sense_name", "Name of the sense")
    else:
        text(places[1], "homograph", "Homograph number", help=about, placeholder="1")
    for place, name in zip(st.columns(2), ("definition", "note"), strict=True):
        shown = getattr(form.shown, name)
        values[name] = place.text_area(name.title(), shown, height=68, key=f"{name} {key}")
    return Draft(**values)


def example_fields(form: Form, key: str) -> tuple[ExamplePair, ...]:
    """Offer the entry's examples, others from the corpus, and room for a new one."""
    st.caption("Tick the examples to show. You can edit any of them, or write one in the last row.")
    offered = dict.fromkeys([*form.shown.examples, *form.suggestions, ("", "")])
    picked = []
    for number, example in enumerate(offered, 1):
        tick, *places = st.columns([1, 12, 12], vertical_alignment="center")
        used = tick.checkbox(
            f"Show example {number}",
            example in form.shown.examples or not any(example),
            key=f"example {number} {key}",
            label_visibility="collapsed",
        )
        source, target = (
            place.text_area(
                plain(f"Example {number} in {language_name(language)}"),
                sentence,
                height=68,
                key=f"example {number} {side} {key}",
                placeholder=language_name(language),
                label_visibility="collapsed",
            )
            for side, (place, language, sentence) in enumerate(
                zip(places, form.pair[1:], example, strict=True)
            )
        )
        if used:
            picked.append((source, target))
    return tuple(picked)


def _label(place: Any, form: Form, name: str, title: str, key: str) -> str:
    shown = getattr(form.shown, name)
    options = list(dict.fromkeys(filter(None, [shown, *form.labels[name]])))
    # With an index the menu could not be cleared, so its value is set beforehand.
    st.session_state.setdefault(f"{name} {key}", shown or None)
    chosen = place.selectbox(
        title,
        options,
        None,
        key=f"{name} {key}",
        accept_new_options=True,
        placeholder="",
    )
    return chosen or ""


def _homograph_names(form: Form) -> dict[str, str]:
    return {
        mark: f"{mark or 1}: {', '.join(translations[:NAMED]) or 'a new homograph'}"
        for mark, translations in form.homographs.items()
    }


def _sense_names(form: Form) -> dict[int, str]:
    return {0: "not numbered"} | {
        number: f"{number}: {', '.join(translations[:NAMED]) or 'a new sense'}"
        for number, translations in enumerate([*form.senses, []], 1)
    }
