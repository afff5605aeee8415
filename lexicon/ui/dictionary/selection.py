"""What can be done with the ticked entries, or with all that are shown."""

import uuid
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import streamlit as st

from lexicon.formats.records import STATUSES, TERM_TYPES
from lexicon.project.dictionary.bulk_editing import change_all, withdraw_all
from lexicon.project.dictionary.concept_editing import linked, merged, split
from lexicon.project.dictionary.concepts import StoredConcept, concepts
from lexicon.project.dictionary.editing import Editor, standing_row
from lexicon.project.dictionary.wordlist import Accepted, Wordlist, wordlist
from lexicon.project.log.decisions import Detail
from lexicon.project.log.entries import Entry
from lexicon.project.store.database import Project
from lexicon.project.team.permissions import Permission
from lexicon.text.languages.tags import language_name
from lexicon.ui.dictionary.articles import entry_from
from lexicon.ui.dictionary.notices import Change, carry_out
from lexicon.ui.dictionary.second_opinions import visible_words
from lexicon.ui.shared.assets import component
from lexicon.ui.shared.page import Visit, in_callback, messages
from lexicon.ui.shared.text import Html, pair_of, plain, quiet, show
from lexicon.wording import counted

NAMED = 4  # entries that stand for a selection

_TICKS = "unseen-ticks"
_UNCHANGED, _CLEARED = "Leave as it is", "None"

_Regrouping = Callable[[Wordlist, list[StoredConcept]], list[Detail]]


@dataclass
class _Selection:
    """One round of ticks. Its id is that of the action which ends it, so a double click is one."""

    id: str = field(default_factory=lambda: uuid.uuid4().hex)
    ticked: list[str] = field(default_factory=list)
    editing: Sequence[Entry] = ()  # in the open dialog, as they were when it was opened


def selection_bar(
    visit: Visit, words: Wordlist, found: int, shown: Callable[[], list[Accepted]]
) -> None:
    selection = _selection(visit.project)
    with st.container(horizontal=True, vertical_alignment="center", key="dictionary-selection"):
        component("dictionary/selection.js")(
            key=_TICKS,
            data={"round": selection.id, "ticked": selection.ticked},
            on_ticks_change=lambda: _take_ticks(selection),
        )
        if rows := list(filter(None, map(words.row, map(entry_from, selection.ticked)))):
            _ticked(visit, words, selection, rows)
        else:
            matches = f"{counted(found, 'entry')} found. " if found < len(words.rows) else ""
            st.caption(f"{matches}Tick entries to merge, split, link or edit them together.")
            if found > 1 and visit.may(Permission.EDIT_MANY):
                label = "Edit all that are shown"
                if st.button(label, type="tertiary", icon=":material/edit:"):
                    selection.editing = [row.entry for row in shown()]
    if selection.editing:
        title = f"Edit {counted(len(selection.editing), 'entry')}"
        st.dialog(title, on_dismiss=lambda: setattr(selection, "editing", ()))(_edit_all)(
            visit, selection
        )


def _selection(project: Project) -> _Selection:
    return st.session_state.setdefault(f"selection {project.id} {project.pair.id}", _Selection())


def _restart(selection: _Selection) -> None:
    selection.id, selection.ticked, selection.editing = uuid.uuid4().hex, [], ()


def _take_ticks(selection: _Selection) -> None:
    said = st.session_state[_TICKS].get("ticks") or {}
    if said.get("round") == selection.id:
        selection.ticked = said["ticked"]


def _ticked(visit: Visit, words: Wordlist, selection: _Selection, rows: list[Accepted]) -> None:
    entries, held = [row.entry for row in rows], concepts(words).holding(rows)
    editor = Editor(visit.project, visit.reviewer, selection.id)

    def offer(label: str, icon: str, about: str, done: str, regrouping: _Regrouping) -> None:
        arguments = editor, selection, entries, done, regrouping
        st.button(label, icon=f":material/{icon}:", help=about, on_click=_regroup, args=arguments)

    st.markdown(f"**{counted(len(rows), 'entry')}** of {counted(len(held), 'concept')}")
    if len(held) > 1:
        about = "Make one concept of them, with all of their terms."
        offer("Merge", "merge", about, f"Merged {len(held)} concepts.", merged)
        about = 'Keep them apart, each with a "see also" to the others.'
        offer("See also", "link", about, "Linked the concepts.", lambda _, parts: linked(parts))
    elif len(rows) < len(held[0].rows):
        about = "Make a concept of their own of the ticked entries."
        offer(
            "Split off",
            "call_split",
            about,
            "Split the concept.",
            lambda now, parts: split(now, parts[0], entries),
        )
    if visit.may(Permission.EDIT_MANY) and st.button("Edit together", icon=":material/edit:"):
        selection.editing = entries
    st.button("Untick all", type="tertiary", on_click=_restart, args=[selection])


def _regroup(
    editor: Editor, selection: _Selection, entries: list[Entry], done: str, regrouping: _Regrouping
) -> None:
    def change() -> list[Entry]:
        words = wordlist(editor.project)
        parts = concepts(words).holding(standing_row(words, entry) for entry in entries)
        return editor.record([], regrouping(words, parts))

    with in_callback():
        carry_out(editor, done, change)
        _restart(selection)


def _edit_all(visit: Visit, selection: _Selection) -> None:
    entries, pair = selection.editing, visit.project.pair
    editor, size = (
        Editor(visit.project, visit.reviewer, selection.id),
        counted(len(entries), "entry"),
    )
    with messages():
        named = Html("; ".join(pair_of(pair, *entry[:2]) for entry in entries[:NAMED]))
        show(quiet(named, f" and {len(entries) - NAMED:,} more" if len(entries) > NAMED else ""))
        with st.form(f"edit all {selection.id}", border=False):
            fields = _fields(visible_words(visit), selection.id)
            with st.container(horizontal=True):
                saved = st.form_submit_button(f"Change {size}", type="primary")
                st.space("stretch")
                about = "Reject them; the model learns that they are wrong. Undo brings them back."
                withdrawn = st.form_submit_button(
                    f"Withdraw {size}", about, icon=":material/delete:"
                )
        if saved:
            _finish(
                editor, selection, f"Changed {size}.", lambda: change_all(editor, entries, fields)
            )
        elif withdrawn:
            _finish(editor, selection, f"Withdrew {size}.", lambda: withdraw_all(editor, entries))


def _fields(words: Wordlist, key: str) -> dict[str, str]:
    def menu(name: str, label: str, options: Sequence[str], free: bool = False) -> None:
        offered = [_UNCHANGED, *options, _CLEARED]
        chosen[name] = st.selectbox(
            plain(label), offered, key=f"all {name} {key}", accept_new_options=free
        )

    chosen: dict[str, str | None] = {}
    menu("domain", "Domain of their concepts", words.values("domain"), free=True)
    for column, prefix, tag in zip(
        st.columns(2), ("source_", ""), words.project.pair[1:], strict=True
    ):
        with column:
            menu(f"{prefix}status", f"Status in {language_name(tag)}", STATUSES)
            menu(f"{prefix}term_type", f"Term type in {language_name(tag)}", TERM_TYPES)
    return {
        name: "" if value == _CLEARED else value
        for name, value in chosen.items()
        if value and value != _UNCHANGED
    }


def _finish(editor: Editor, selection: _Selection, done: str, change: Change) -> None:
    carry_out(editor, done, change)
    _restart(selection)
    st.rerun()
