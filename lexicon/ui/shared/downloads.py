"""Downloads that survive a redraw.

`st.download_button` serves its file from a store that forgets a session's files when its page
starts to run, and is swept whenever any session's run ends. A click in between finds nothing.
Here a click is remembered in the session, and the file travels with the page, after the check of
access, until the browser says that it has it.
"""

import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any
from uuid import uuid4

import streamlit as st

from lexicon.errors import LexiconError
from lexicon.project import workspace
from lexicon.project.store.database import Project
from lexicon.project.team.permissions import Permission, allowed, require
from lexicon.project.team.second_opinions import require_none_held
from lexicon.ui.shared.assets import component
from lexicon.ui.shared.text import plain

PIECE = 64 * 2**20  # bytes; Streamlit refuses a message of over 200 MB

_ASKED, _SENT = "downloads asked for", "downloads on their way"


@dataclass(frozen=True)
class _Request:
    ticket: str  # the browser saves one file for it, however often that is built or sent
    build: Callable[[], bytes]
    needs: Permission
    shows_verdicts: bool


@dataclass(frozen=True)
class _File:
    name: str
    content: bytes
    needs: Permission


def download_name(project: Project, *parts: str) -> str:
    """Name a file after the project, as far as any system takes its name, and these parts."""
    return "-".join([workspace.file_name(project.name), *parts])


def download_button(
    label: str,
    build: Callable[[], bytes],
    file_name: str,
    key: str | None = None,
    needs: Permission = Permission.DOWNLOAD,
    shows_verdicts: bool = False,
    **look: Any,
) -> None:
    """Offer a file that is built when it is asked for. `look` is as for `st.button`.

    One that `shows_verdicts` is not for a person who holds a card for a second opinion.
    """
    asked = st.session_state.setdefault(_ASKED, {})
    key = key or f"download {file_name}"
    request = {file_name: _Request(uuid4().hex, build, needs, shows_verdicts)}
    clicked = st.button(label, key, on_click=asked.update, args=[request], **look)
    if clicked and asked:  # only a fragment ran, and it is the page that sends files
        st.rerun()


@st.fragment
def send_downloads(project: Project, reviewer: str) -> None:
    """Build the files that were asked for, and send those that the browser has not yet saved."""
    asked: dict[str, _Request] = st.session_state.setdefault(_ASKED, {})
    sent: dict[str, _File] = st.session_state.setdefault(_SENT, {})
    for name, request in list(asked.items()):
        with st.spinner(plain(f"Preparing {name}…")):
            try:
                require(project, request.needs)
                if request.shows_verdicts:
                    require_none_held(project, reviewer)
                sent[request.ticket] = _File(name, request.build(), request.needs)
            except LexiconError as error:
                st.error(plain(error), icon=":material/error:")
            finally:  # not before, since a run that overtakes this one must find the request
                asked.pop(name, None)
    for ticket, file in list(sent.items()):
        if not allowed(project, file.needs):  # building it may have taken long
            del sent[ticket]
            continue
        starts = range(0, max(len(file.content), 1), PIECE)
        for number, start in enumerate(starts):
            head = {"ticket": ticket, "name": file.name, "piece": number, "pieces": len(starts)}
            component("shared/download.js")(
                key=f"unseen-download-{ticket}-{number}",
                data=json.dumps(head).encode() + b"\n" + file.content[start : start + PIECE],
                on_saved_change=partial(sent.pop, ticket, None),
            )
