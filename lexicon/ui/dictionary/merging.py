"""The suggestions to merge concepts."""

from collections import Counter
from collections.abc import Sequence

import streamlit as st

from lexicon.cache import digest
from lexicon.project.dictionary.bulk_editing import merge_all
from lexicon.project.dictionary.concept_editing import linked
from lexicon.project.dictionary.concepts import concepts
from lexicon.project.dictionary.editing import Editor, standing_row
from lexicon.project.dictionary.merge_suggestions import (
    Ground,
    Suggestion,
    following,
    refusal,
    suggestions,
)
from lexicon.project.dictionary.wordlist import Wordlist, wordlist
from lexicon.project.log.entries import Entry
from lexicon.project.team.permissions import Permission
from lexicon.ui.dictionary.articles import concept_line
from lexicon.ui.dictionary.notices import carry_out
from lexicon.ui.shared.page import Visit, in_callback
from lexicon.ui.shared.paging import choose_page
from lexicon.ui.shared.text import html, pair_of, plain, quiet, show, tag

PAGE = 10

_GROUNDS = {
    Ground.ABBREVIATION: "Abbreviations",
    Ground.SPELLING: "Spellings",
    Ground.TRANSLATION: "Same translation",
}
_DONE = {"merge": "Made one concept.", "link": "Linked the concepts.", "refuse": "Left as it is."}


def merge_suggestions(visit: Visit, words: Wordlist) -> None:
    st.caption(
        "A concept is one meaning with all of its terms. These may be the same concept; merged, "
        "they reach the client as one record. To merge or split others, tick them under Entries."
    )
    with st.spinner("Looking for abbreviations, spellings and synonyms"):
        found = suggestions(words)
    if not found:
        st.success("There is nothing to suggest.", icon=":material/check:")
        return
    counts = Counter(one.ground for one in found)
    with st.container(horizontal=True, vertical_alignment="center"):
        ground = st.segmented_control(
            "Show",
            list(counts),
            default=next(iter(counts)),
            required=True,
            format_func=lambda one: f"{_GROUNDS[one]}: {counts[one]:,}",
            label_visibility="collapsed",
            key=f"suggestions {list(counts)}",
        )
        found = [one for one in found if one.ground == ground]
        if ground == Ground.SPELLING and len(found) > 1 and visit.may(Permission.EDIT_MANY):
            editor = _editor(visit, words, ground)
            st.button(f"Merge all {len(found):,}", on_click=_merge_all, args=[editor, found])
    place = st.container()
    for one in found[choose_page(len(found), PAGE, f"suggestion page {ground}")]:
        with place, st.container(border=True, gap="xsmall"):
            _suggestion(visit, words, one)


def _suggestion(visit: Visit, words: Wordlist, one: Suggestion) -> None:
    pair, name = words.project.pair, digest([one.key, *(row.id for row in one.rows)])
    evidence = html(": ", tag("bdi", one.evidence)) if one.evidence else ""
    lines = [tag("p", concept_line(pair, concepts(words).of(row))) for row in one.rows]
    if one.missing:
        lines.append(tag("p", pair_of(pair, *one.missing[:2]), " ", quiet("not yet an entry")))
    left, right = st.columns([3, 2], vertical_alignment="center")
    with left:
        show(quiet(one.ground, evidence), tag("div", *lines, class_="dict"))
    places: Sequence[int] = range(len(one.rows))
    editor = _editor(visit, words, name)
    with right:
        if len(one.rows) > 2:
            places = st.pills(
                "Which of them",
                places,
                selection_mode="multi",
                default=list(places),
                format_func=lambda at: plain(one.rows[at].source.text),
                key=f"parts {name}",
            )
        labels = {"merge": "Merge", "link": "See also", "refuse": "Keep apart"}
        if one.missing:
            labels = {"merge": "Add to the concept", "refuse": "Leave out"}
        with st.container(horizontal=True, horizontal_alignment="right"):
            for choice, label in labels.items():
                arguments = editor, one, [one.rows[at].entry for at in places], choice
                st.button(label, f"{choice} {name}", on_click=_answer, args=arguments)


def _editor(visit: Visit, words: Wordlist, name: str) -> Editor:
    """Its action is the same until something is decided, so that a double click makes one."""
    return Editor(visit.project, visit.reviewer, digest([name, words.through[1], visit.reviewer]))


def _merge_all(editor: Editor, found: Sequence[Suggestion]) -> None:
    groups = [[row.entry for row in one.rows] for one in found]
    with in_callback():
        carry_out(editor, "Merged the spellings.", lambda: merge_all(editor, groups))


def _answer(editor: Editor, one: Suggestion, entries: Sequence[Entry], choice: str) -> None:
    def change() -> list[Entry]:
        words = wordlist(editor.project)
        parts = concepts(words).holding(standing_row(words, entry) for entry in entries)
        if choice == "merge":
            return editor.record(*following(words, one, parts))
        return editor.record([], linked(parts) if choice == "link" else refusal(words, one))

    with in_callback():
        carry_out(editor, _DONE[choice], change)
