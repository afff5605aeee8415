"""The one call that every page begins with: check access, find the project, draw the sidebar."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

import streamlit as st

from lexicon.errors import LexiconError
from lexicon.preimports import finish_imports
from lexicon.ui.shared.access import Visit as Visit
from lexicon.ui.shared.access import find_visit, revoked, sign_out, switch_to
from lexicon.ui.shared.assets import asset
from lexicon.ui.shared.downloads import send_downloads
from lexicon.ui.shared.jobs import job_in_sidebar
from lexicon.ui.shared.outbox import drain_outbox
from lexicon.ui.shared.preloading import in_foreground, preload, tune_interpreter
from lexicon.ui.shared.text import pair_name, plain, quiet, show, tag


class Page(NamedTuple):
    path: str  # gives the page its address, which stays whatever the title
    icon: str
    title: str
    purpose: str


PAGES = {
    "Home": Page(
        "app.py",
        "home",
        "Home",
        "This workbench turns your translations and glossaries into a term base that you can "
        "deliver.",
    ),
    "Import": Page(
        "pages/Import.py",
        "upload_file",
        "Import",
        "Bring in translation memories, translated documents and glossaries.",
    ),
    "Label": Page(
        "pages/Label.py",
        "rule",
        "Review",
        "Accept, correct or reject the entries that were proposed from your texts.",
    ),
    "Tune": Page(
        "pages/Tune.py",
        "done_all",
        "Accept in bulk",
        "Accept the surest proposals at once, and learn how many of them are right.",
    ),
    "Senses": Page(
        "pages/Senses.py",
        "account_tree",
        "Senses",
        "Tell a word's meanings apart, each with its translations.",
    ),
    "Pivot": Page(
        "pages/Pivot.py",
        "conversion_path",
        "Bridge dictionaries",
        "Make a dictionary for a new language pair from two that share a pivot language.",
    ),
    "Term lists": Page(
        "pages/Term_lists.py",
        "list_alt",
        "Translate keywords",
        "Choose translations that fit together for a list of terms from one subject.",
    ),
    "Dictionary": Page(
        "pages/Dictionary.py",
        "menu_book",
        "Dictionary",
        "Edit what you have accepted, and deliver it as a term base.",
    ),
    "Check": Page(
        "pages/Check.py",
        "spellcheck",
        "Check",
        "Find where a translation departs from the dictionary, or a memory from itself.",
    ),
    "Team": Page(
        "pages/Team.py",
        "group",
        "Team",
        "Invite reviewers, settle their disputes, and back the project up.",
    ),
}


@contextmanager
def open_page(name: str, heading: bool = True) -> Iterator[Visit]:
    """Set a page up. An error that a person can mend ends it with a message, not a traceback."""
    finish_imports()
    tune_interpreter()
    st.set_page_config(f"{PAGES[name].title} · Lexicon", "📖", "wide", 232)
    st.html(f"<style>{asset('shared/page.css')}</style>")
    with messages(stop=True):
        is_bare = "pair" not in st.query_params and "address" not in st.session_state
        visit = find_visit()
        st.session_state["came without pair"] = is_bare
        with visit.project.connected():
            with st.sidebar:
                _sidebar(visit, name)
            if heading:
                page_heading(name)
            preload(visit.project)
            yield visit


def came_without_pair() -> bool:
    """Say whether this run began a visit at an address that named no language pair."""
    return st.session_state["came without pair"]


def page_heading(name: str, title: str | None = None) -> None:
    """Draw a page's title, and beside it what the page is for."""
    with st.container(horizontal=True, key="heading"):
        st.title(title or PAGES[name].title, width="content")
        st.caption(PAGES[name].purpose, width="content")


@contextmanager
def messages(stop: bool = False) -> Iterator[None]:
    """Show an error that a person can mend where it happens."""
    if not stop and revoked():  # a fragment runs without its page, and so without the page's check
        st.rerun()
    try:
        if trouble := st.session_state.pop("trouble", None):
            st.error(plain(trouble), icon=":material/error:")
        with in_foreground():
            yield
    except LexiconError as error:
        st.error(plain(error), icon=":material/error:")
        if stop:
            st.stop()


@contextmanager
def in_callback() -> Iterator[None]:
    """Keep an error of a button's callback, which cannot draw, for the next `messages`."""
    try:
        yield
    except LexiconError as error:
        st.session_state["trouble"] = error


def link(page: str, label: str | None = None, **choices: str) -> None:
    path, icon, title, _ = PAGES[page]
    kept = {
        name: value
        for name, value in st.query_params.items()
        if name in ("project", "pair", "pool")
    }
    st.page_link(path, label=label or title, icon=f":material/{icon}:", query_params=kept | choices)


def _sidebar(visit: Visit, name: str) -> None:
    project, pairs = visit.project, visit.project.pairs()
    only_pair = tag("div", quiet(pair_name(project.pair))) if len(pairs) == 1 else ""
    show(tag("strong", tag("bdi", project.name)), only_pair)
    place = st.empty()  # always there, or a stale navigation would stay below the new one
    if len(pairs) > 1:
        chosen = place.selectbox(
            "Language pair",
            pairs,
            pairs.index(project.pair),
            pair_name,
            f"pair of {project.folder} {project.pair.id}",
            label_visibility="collapsed",
            filter_mode=None,
        )
        if chosen != project.pair:
            switch_to(replace(project, pair=chosen))
            st.rerun()
    with st.container(key="navigation"):
        for page in PAGES:
            link(page)
    send_downloads(project, visit.reviewer)
    job_in_sidebar(project, hidden=name in ("Import", "Pivot", "Check"))
    if visit.invited:
        show(quiet("Signed in as ", tag("bdi", visit.reviewer)))
        st.button("Sign out", on_click=sign_out, type="tertiary", icon=":material/logout:")
    for pair in pairs:
        drain_outbox(replace(project, pair=pair), visit.reviewer)
