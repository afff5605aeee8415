"""The one call that every page begins with: check access, find the project, draw the sidebar."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import streamlit as st

from lexicon.errors import LexiconError
from lexicon.ui.shared.access import Visit as Visit
from lexicon.ui.shared.access import find_visit, revoked, sign_out, switch_to
from lexicon.ui.shared.assets import asset
from lexicon.ui.shared.downloads import send_downloads
from lexicon.ui.shared.jobs import job_in_sidebar
from lexicon.ui.shared.outbox import drain_outbox
from lexicon.ui.shared.preloading import preload
from lexicon.ui.shared.text import pair_name, plain, quiet, show, tag

PAGES = {
    "Home": ("app.py", "home"),
    "Import": ("pages/Import.py", "upload_file"),
    "Label": ("pages/Label.py", "rule"),
    "Tune": ("pages/Tune.py", "tune"),
    "Senses": ("pages/Senses.py", "account_tree"),
    "Pivot": ("pages/Pivot.py", "conversion_path"),
    "Term lists": ("pages/Term_lists.py", "list_alt"),
    "Dictionary": ("pages/Dictionary.py", "menu_book"),
    "Team": ("pages/Team.py", "group"),
}


@contextmanager
def open_page(title: str, heading: bool = True) -> Iterator[Visit]:
    """Set a page up. An error that a person can mend ends it with a message, not a traceback."""
    st.set_page_config(f"{title} · Lexicon", "📖", "wide", 232)
    st.html(f"<style>{asset('shared/page.css')}</style>")
    with messages(stop=True):
        visit = find_visit()
        with st.sidebar:
            _sidebar(visit, title)
        if heading:
            st.title(title)
        preload(visit.project)
        yield visit


@contextmanager
def messages(stop: bool = False) -> Iterator[None]:
    """Show an error that a person can mend where it happens."""
    if revoked():  # a fragment runs without its page, and so without the page's check
        st.rerun()
    try:
        if trouble := st.session_state.pop("trouble", None):
            st.error(plain(trouble), icon=":material/error:")
        yield
    except LexiconError as error:
        st.error(plain(error), icon=":material/error:")
        if stop:
            st.stop()


@contextmanager
def in_callback() -> Iterator[None]:
    """Keep an error of a button's callback, which cannot draw, for the next `messages`."""
    if revoked():
        st.stop()
    try:
        yield
    except LexiconError as error:
        st.session_state["trouble"] = error


def link(page: str, label: str | None = None, **choices: str) -> None:
    path, icon = PAGES[page]
    kept = {
        name: value
        for name, value in st.query_params.items()
        if name in ("project", "pair", "pool")
    }
    st.page_link(path, label=label or page, icon=f":material/{icon}:", query_params=kept | choices)


def _sidebar(visit: Visit, title: str) -> None:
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
    send_downloads()
    job_in_sidebar(project, hidden=title in ("Import", "Pivot"))
    if visit.invited:
        show(quiet("Signed in as ", tag("bdi", visit.reviewer)))
        st.button("Sign out", on_click=sign_out, type="tertiary", icon=":material/logout:")
    for pair in pairs:
        drain_outbox(replace(project, pair=pair), visit.reviewer)
