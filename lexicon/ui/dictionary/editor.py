"""The dialog in which an entry is added, edited, withdrawn or restored."""

import uuid
from dataclasses import dataclass, replace
from functools import partial

import streamlit as st

from lexicon.project.dictionary import editing
from lexicon.project.dictionary.drafts import Draft
from lexicon.project.dictionary.editing import Editor
from lexicon.project.dictionary.wordlist import Wordlist
from lexicon.project.log.decisions import Verdict
from lexicon.project.log.entries import Entry
from lexicon.project.log.history import history, verdicts
from lexicon.project.team.second_opinions import held_pairs
from lexicon.ui.dictionary.articles import entry_from
from lexicon.ui.dictionary.concept import concept_form
from lexicon.ui.dictionary.form import Form, entry_fields, example_fields, form_for
from lexicon.ui.dictionary.history import show_history
from lexicon.ui.dictionary.notices import Change, carry_out
from lexicon.ui.shared.assets import component
from lexicon.ui.shared.page import Visit, messages
from lexicon.ui.shared.text import plain

_OPEN = "open entry"
_CLICKS = "unseen-entry-clicks"


@dataclass(frozen=True)
class _Opened:
    action: str  # names the widgets too, so that nothing typed reaches another entry
    entry: Entry | None  # none for a new one
    whole_concept: bool = False
    form: Form | None = None  # as it was first shown


def open_new_entry() -> None:
    st.session_state[_OPEN] = _Opened(uuid.uuid4().hex, None)


def entry_dialog(visit: Visit, words: Wordlist) -> None:
    """Listen for clicks on entries, and show the one that is open."""
    component("dictionary/dictionary.js")(key=_CLICKS, on_opened_change=_open_clicked)
    opened: _Opened | None = st.session_state.get(_OPEN)
    if opened is None:
        return
    if opened.form is None and not opened.whole_concept:
        opened = st.session_state[_OPEN] = replace(opened, form=form_for(words, opened.entry))
    title = plain(" → ".join(opened.entry[:2])) if opened.entry else "New entry"
    title = "Concept" if opened.whole_concept else title
    st.dialog(title, width="medium", on_dismiss=_close)(_dialog)(visit, opened)


def _open_clicked() -> None:
    if clicked := st.session_state[_CLICKS].get("opened"):
        opens, code = clicked.split()
        st.session_state[_OPEN] = _Opened(uuid.uuid4().hex, entry_from(code), opens == "concept")


def _close() -> None:
    st.session_state.pop(_OPEN, None)


def _dialog(visit: Visit, opened: _Opened) -> None:
    editor = Editor(visit.project, visit.reviewer, opened.action)
    with messages():
        if opened.entry and opened.entry[:2] in held_pairs(visit.project, visit.reviewer):
            st.info("This entry is on a card in your queue. Decide it there first.")
        elif opened.entry and opened.whole_concept:
            concept_form(editor, opened.entry, partial(_finish, editor))
        elif opened.form:
            _edit(editor, opened.entry, opened.form)
        elif opened.entry:
            _restore(editor, opened.entry)


def _edit(editor: Editor, entry: Entry | None, form: Form) -> None:
    with st.form(f"form {editor.action}", border=False):
        fields, examples, *past = st.tabs(["Entry", "Examples", *(["History"] if entry else [])])
        with fields, st.container(key="dictionary-form"):
            draft = entry_fields(form, editor.action)
        with examples:
            draft = replace(draft, examples=example_fields(form, editor.action))
        if entry:
            with past[0]:
                show_history(entry, history(editor.project, entry))
        trouble = st.container()
        with st.container(horizontal=True):
            saved = st.form_submit_button("Save" if entry else "Add", type="primary")
            confirmed = form.unchecked and st.form_submit_button(
                "Save as checked", help="So far only a threshold has accepted this entry."
            )
            st.space("stretch")
            withdrawn = entry and st.form_submit_button(
                "Withdraw",
                icon=":material/delete:",
                help="Reject the entry; the model learns that it is wrong. To keep it as a "
                "warning to translators, give it the status forbidden instead.",
            )
    with trouble:
        _submit(editor, entry, form.shown, draft, saved or confirmed, confirmed, bool(withdrawn))


def _submit(
    editor: Editor,
    entry: Entry | None,
    shown: Draft,
    draft: Draft,
    saved: bool,
    confirmed: bool,
    withdrawn: bool,
) -> None:
    name = f"{draft.source} → {draft.target}"
    if entry and withdrawn:
        done = f"Withdrew {entry.source} → {entry.target}."
        _finish(editor, done, lambda: editing.withdraw(editor, entry))
    elif entry and saved:
        _finish(
            editor, f"Saved {name}.", lambda: editing.save(editor, entry, shown, draft, confirmed)
        )
    elif saved:
        _finish(editor, f"Added {name}.", lambda: editing.add(editor, draft))


def _restore(editor: Editor, entry: Entry) -> None:
    disputed = verdicts(editor.project, [entry])[entry] == Verdict.DISPUTED
    st.info(f"This entry is not in the dictionary{': reviewers disagree on it' * disputed}.")
    show_history(entry, history(editor.project, entry))
    if st.button("Accept it", type="primary", key=f"restore {editor.action}"):
        done = f"Accepted {entry.source} → {entry.target}."
        _finish(editor, done, lambda: editing.accept(editor, entry))


def _finish(editor: Editor, done: str, change: Change) -> None:
    """Make the change and close the dialog. An error leaves it open, with all that was typed."""
    with messages():
        carry_out(editor, done, change)
        _close()
        st.rerun()
