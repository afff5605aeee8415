"""One concept: its terms in both languages, room for another, and its links."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from lexicon.formats.records import SIDES, STATUSES, TERM_FIELDS, TERM_TYPES, TermSide
from lexicon.project.dictionary.concept_editing import best_term, new_term, unlinked
from lexicon.project.dictionary.concepts import StoredConcept, concepts
from lexicon.project.dictionary.drafts import tidy
from lexicon.project.dictionary.editing import Editor, standing_row
from lexicon.project.dictionary.wordlist import Wordlist, wordlist
from lexicon.project.log.entries import Entry
from lexicon.text.languages.tags import language_name
from lexicon.ui.dictionary.articles import concept_card
from lexicon.ui.dictionary.notices import Change
from lexicon.ui.dictionary.second_opinions import visible_words
from lexicon.ui.shared.text import plain


def concept_form(editor: Editor, entry: Entry, finish: Callable[[str, Change], None]) -> None:
    words, seen = wordlist(editor.project), visible_words(editor)
    concept = concepts(words).of(standing_row(words, entry))
    st.html(concept_card(words.project.pair, concepts(seen).of(standing_row(seen, entry))))
    languages = dict(zip(SIDES, map(language_name, words.project.pair[1:]), strict=True))
    with st.form(f"term {editor.action}"):
        first, *others = st.columns([3, 2, 2, 2])
        text = first.text_input("Another term for it", autocomplete="off")
        side = others[0].selectbox("Language", SIDES, 1, languages.__getitem__)
        term_type = others[1].selectbox("Term type", TERM_TYPES, None, placeholder="None")
        status = others[2].selectbox("Status", STATUSES, None, placeholder="None")
        added = st.form_submit_button("Add the term", type="primary")
    if added:
        names = TERM_FIELDS[side]
        fields = {names.term_type: term_type, names.status: status}
        finish(f"Added {text}.", lambda: _add(editor, words, concept, side, tidy(text), fields))
    for other in filter(None, map(concepts(seen).get, concept.see_also)):
        label = plain(f"Remove the link to {best_term(other, 'source')}")
        if st.button(label, f"unlink {other.id}", icon=":material/link_off:", type="tertiary"):
            finish("Removed the link.", partial(editor.record, [], unlinked(concept, [other])))


def _add(
    editor: Editor,
    words: Wordlist,
    concept: StoredConcept,
    side: TermSide,
    text: str,
    fields: dict[str, str | None],
) -> list[Entry]:
    decision, changes = new_term(words, concept, side, text, fields)
    return editor.record([decision], changes)
