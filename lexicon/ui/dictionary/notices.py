"""Make a change on the Dictionary page once, and say what it did."""

from collections.abc import Callable

import streamlit as st

from lexicon.project.dictionary.editing import Editor
from lexicon.project.log.entries import Entry
from lexicon.project.log.history import is_recorded
from lexicon.ui.shared.text import plain
from lexicon.wording import counted

Change = Callable[[], list[Entry]]  # returns the entries that it puts in dispute

_NOTICE = "dictionary notice"


def carry_out(editor: Editor, done: str, change: Change) -> None:
    if not is_recorded(editor.project, editor.action):  # the second half of a double click
        disputed = change()
        changed = is_recorded(editor.project, editor.action)
        st.session_state[_NOTICE] = done if changed else "Nothing was changed.", disputed


def has_notice() -> bool:
    return _NOTICE in st.session_state


def show_notice() -> None:
    done, disputed = st.session_state.pop(_NOTICE, ("", []))
    if disputed:
        first, more = disputed[0], len(disputed) - 1
        named = f"{first.source} → {first.target}"
        if more:
            state = f"{named} and {counted(more, 'other entry')}. They are now disputed, and stay"
        else:
            state = f"{named}. It is now disputed, and stays"
        st.warning(
            plain(
                f"Another reviewer decided otherwise on {state} out of the dictionary until that "
                "is settled on the Team page."
            ),
            icon=":material/gavel:",
        )
    if done:
        st.toast(plain(done), icon=":material/check:")
