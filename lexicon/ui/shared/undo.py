"""The one way to take something back: a button that undoes a person's last action on a page."""

from collections.abc import Callable, Sequence

import streamlit as st

from lexicon.project.log.decisions import Origin, undo
from lexicon.project.log.history import recent_actions
from lexicon.ui.shared.page import Visit, in_callback
from lexicon.ui.shared.text import local_time, plain
from lexicon.wording import counted


def undo_button(
    visit: Visit, origins: Sequence[Origin], afterwards: Callable[[], None] | None = None
) -> None:
    last = next(iter(recent_actions(visit.project, visit.reviewer, origins, 1)), None)
    note = "Nothing to undo here."
    if last:
        what = f"{last.entry.source} → {last.entry.target}" if last.entry and last.size < 2 else ""
        what = what or (counted(last.size, "decision") if last.size else "your last change")
        note = plain(f"Undo {what}, made {local_time(last.time)}.")
    # Keyed by the action, so that a double click cannot undo two.
    st.button(
        "Undo",
        icon=":material/undo:",
        help=note,
        disabled=not last,
        key=f"undo {origins[0]} {last and last.id}",
        on_click=undo_action,
        args=[visit, last and last.id, afterwards],
    )


def undo_action(visit: Visit, action: str, afterwards: Callable[[], None] | None = None) -> None:
    with in_callback():
        undo(visit.project, visit.reviewer, action)
    if afterwards:
        afterwards()
