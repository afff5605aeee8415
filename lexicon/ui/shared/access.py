"""Find out who is visiting, and which project they may see and have asked for."""

import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NoReturn
from weakref import WeakValueDictionary

import streamlit as st

from lexicon.addresses import needs_sign_in
from lexicon.cache import digest
from lexicon.errors import ProjectError
from lexicon.project import workspace
from lexicon.project.store.database import Project, open_project
from lexicon.project.team.members import Member, member_with
from lexicon.project.team.permissions import (
    OWNER,
    STRANGER,
    Actor,
    Permission,
    allowed,
    current_actor,
    identify_with,
)
from lexicon.ui.shared.assets import component
from lexicon.ui.shared.jobs import progress_bar
from lexicon.ui.shared.text import plain

COOKIE = "lexicon_"  # followed by the project's id
MADE_FOR = "1.68"  # the version of Streamlit whose internals are used here

_CHANGED = ImportError, AttributeError, TypeError  # what another version's internals may raise
_actors = WeakValueDictionary[str, Actor]()  # by tab, for as long as its session holds them


@dataclass(frozen=True)
class Visit:
    """Who is looking at which project."""

    project: Project
    reviewer: str
    invited: bool = False  # signed in, and perhaps not at this machine

    def may(self, permission: Permission) -> bool:
        """Say whether to offer an action. The project checks again when it is taken."""
        return allowed(self.project, permission)


def find_visit() -> Visit:
    """Return the visit, or end the page by asking for a personal link."""
    # Streamlit gives no headers where it cannot find the request, and a proxy would go unnoticed.
    # Only its own test harness has none.
    if "Host" not in st.context.headers and "streamlit.testing.v1" not in sys.modules:
        _close()
    asked = st.query_params.to_dict()
    if "project" not in asked:
        asked |= st.session_state.get("address", {})
    folders = sorted(known_folders(), key=lambda folder: _key(folder) != asked.get("project"))
    if "project" in asked and asked["project"] not in map(_key, folders):
        _stop_if_removed(asked["project"])
    # A personal link says who its holder is, even at this machine.
    if needs_sign_in(st.get_option("server.address"), st.context.headers) or "token" in asked:
        visit = _signed_in(folders, asked.get("token"))
    else:
        visit = _known_member(folders[:1]) or _owner(folders)
    pairs = {str(pair.id): pair for pair in visit.project.pairs()}
    pair = (
        pairs.get(asked.get("pair", ""))
        if _key(visit.project.folder) == asked.get("project")
        else None
    )
    project = replace(visit.project, pair=pair or visit.project.pair)
    address = _address(project)
    if st.session_state.get("address", address) != address:
        _forget_choices()
    st.session_state["address"] = address
    if not address.items() <= st.query_params.to_dict().items():
        st.query_params.update(address)
    return replace(visit, project=project)


def revoked() -> bool:
    """Say whether the link of this session's visit has ended since the page was drawn."""
    actor: Actor = st.session_state.get("actor", STRANGER)
    with suppress(ProjectError):
        if project := st.session_state.get("admitted"):
            return not member_with(project, actor.token)
    return not actor.is_owner


def sign_out() -> None:
    tokens = dict.fromkeys(_tokens(), "")
    st.session_state.clear()
    st.session_state["tokens"] = tokens


def switch_to(project: Project) -> None:
    """Make this the visit's project from the next run on."""
    if "admitted" not in st.session_state:
        workspace.remember(project)
    st.query_params.from_dict(_address(project))


def _forget_choices() -> None:
    for key in st.session_state.keys() - {"tokens", "admitted", "actor"}:
        del st.session_state[key]


def known_folders() -> list[Path]:
    started_for = map(Path, filter(None, [os.environ.get(workspace.PROJECT_VARIABLE)]))
    return list(dict.fromkeys([*started_for, *workspace.known_projects()]))


def invited_projects() -> list[Project]:
    return [project for project, _ in _memberships(known_folders())]


def this_tab() -> str:
    """Name the browser tab that is being served. Empty where Streamlit's internals do not say."""
    with suppress(*_CHANGED):
        from streamlit.runtime.scriptrunner import get_script_run_ctx

        if context := get_script_run_ctx(suppress_warning=True):
            return context.session_id
    return ""


def is_open(tab: str) -> bool:
    with suppress(*_CHANGED):
        return st.runtime.exists() and st.runtime.get_instance().is_active_session(tab)
    return True  # so its cards stay its own until their lease runs out


def _address(project: Project) -> dict[str, str]:
    return {"project": _key(project.folder), "pair": str(project.pair.id)}


def _key(folder: Path) -> str:
    return digest([str(folder)])[:10]


def _stop_if_removed(key: str) -> None:
    """A page of a removed project must not turn into another project's unnoticed."""

    def leave() -> None:
        st.query_params.clear()
        _forget_choices()

    if key in (_key(one.folder) for one in workspace.removed_projects()):
        st.title("This project has been removed")
        st.info(
            "Nothing is lost. At the server's own computer it can be brought back on Home, under "
            "“Removed projects”. Decisions that this browser has not saved yet are saved then."
        )
        st.button("Go to another project", on_click=leave, type="primary")
        st.stop()


def _owner(folders: list[Path]) -> Visit:
    """Open the first project that will open; with none, the demo."""
    _admit(Actor(is_owner=True))
    st.session_state.pop("admitted", None)
    for folder in folders:
        try:
            project = open_project(folder)
            break
        except ProjectError as error:
            st.error(plain(error), icon=":material/error:")
    else:
        with progress_bar("Preparing the demo, which happens only once.") as progress:
            project = workspace.open_demo(progress)
    return Visit(project, project.setting("owner"))


def _tokens() -> dict[str, str]:
    """Return this browser's tokens by cookie name. Cookies are read once, as a session begins."""
    cookies = {name: token for name, token in st.context.cookies.items() if name.startswith(COOKIE)}
    return st.session_state.setdefault("tokens", cookies)


def _projects(folders: list[Path]) -> Iterator[Project]:
    for folder in folders:
        with suppress(ProjectError):
            yield open_project(folder)


def _memberships(folders: list[Path]) -> Iterator[tuple[Project, Member]]:
    for project in _projects(folders) if any(_tokens().values()) else ():
        token = _tokens().get(COOKIE + project.id)
        if token and (member := member_with(project, token)):
            yield project, member


def _known_member(folders: list[Path]) -> Visit | None:
    if _tokens():
        component("shared/cookie.js")(key="unseen-cookie", data=_tokens())
    for project, member in _memberships(folders):
        st.session_state["admitted"] = project
        _admit(Actor(_tokens()[COOKIE + project.id]))
        return Visit(project, member.name, invited=True)
    return None


def _signed_in(folders: list[Path], offered: str | None) -> Visit:
    if offered:
        project = next((p for p in _projects(folders) if member_with(p, offered)), None)
        if project is None:
            _refuse("This link is not valid. It may have been revoked, or replaced by a newer one.")
        tokens = _tokens() | {COOKIE + project.id: offered}
        st.session_state.clear()  # the session may have been somebody else's
        st.session_state["tokens"], folders = tokens, [project.folder]
        del st.query_params["token"]  # out of the address bar, and so out of screenshots
    return _known_member(folders) or _refuse("This workbench is for invited people.")


def _admit(actor: Actor) -> None:
    """Make this the actor of all that the tab does, in fragments and callbacks too."""
    if tab := this_tab():
        st.session_state["actor"] = _actors[tab] = actor
    if current_actor() is not actor:
        _close()


def _acting() -> Actor:
    # Not from the session's state: reading that may end a run, here in the middle of a change.
    with suppress(*_CHANGED):
        return _actors.get(this_tab(), STRANGER) if st.runtime.exists() else OWNER
    return STRANGER


identify_with(_acting)


def _close() -> NoReturn:
    """Serve nobody, where visitors cannot be told apart."""
    st.session_state.pop("actor", None)
    st.title("The workbench is closed")
    st.error(
        f"It cannot tell who is visiting with Streamlit {st.__version__}. Install the version that "
        f'it was made for: `pip install "streamlit=={MADE_FOR}.*"`.'
    )
    st.stop()


def _refuse(reason: str) -> NoReturn:
    st.session_state.pop("actor", None)
    st.title("Please sign in")
    st.info(f"{reason} Open the personal link that the project's editor gave you, or ask for one.")
    st.stop()
