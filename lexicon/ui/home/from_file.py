"""Start a new project from files, which give it its name and languages."""

from pathlib import PurePath

import streamlit as st

from lexicon.errors import LexiconError
from lexicon.project import workspace
from lexicon.project.imports.batches import likely_kind
from lexicon.project.imports.languages import project_languages
from lexicon.project.review.purposes import Purpose, change_purpose
from lexicon.project.store.database import Project
from lexicon.project.store.sources import SourceKind
from lexicon.text.languages.tags import canonical, language_name
from lexicon.ui.adoption.adopting import adopt_now
from lexicon.ui.adoption.reading import is_adopting, preview_glossary
from lexicon.ui.home.projects import choose_language, choose_purpose, language_choice
from lexicon.ui.importing import choose_kind, preview_batches, start_import
from lexicon.ui.shared.access import find_visit, switch_to
from lexicon.ui.shared.korean import korean_notice
from lexicon.ui.shared.page import PAGES, messages
from lexicon.ui.shared.text import plain
from lexicon.ui.shared.uploads import Staged, stage, stated_languages

_SIDES = ("Headwords in", "Translations in")
_ANCHOR = "start-a-new-project"


def demo_note(project: Project) -> None:
    """Lead a newcomer to the form, which the demo pushes off the first screen."""
    if project.setting("demo"):
        st.markdown(
            "This is a demo, in which you can try everything. "
            f"[Start a project from your own files](#{_ANCHOR})"
        )


def choose_first_files() -> Staged | None:
    st.subheader("Start a new project", _ANCHOR)
    uploads = st.file_uploader(
        "From a memory, a term base or translated documents, which give it its languages",
        accept_multiple_files=True,
        key="first files",
    )
    with messages():
        return stage("first files", uploads) if uploads else None
    return None


def form_from_files(staged: Staged) -> None:
    key, found = staged.id, project_languages(stated_languages(staged))
    keys = [f"first {side} {key}" for side in _SIDES]
    if f"first name {key}" not in st.session_state:
        st.session_state[f"first name {key}"] = workspace.free_title(_name(staged, found))
        for own, tag in zip(keys, found, strict=False):
            st.session_state[own] = language_choice(tag)
    named, left, turn, right = st.columns([6, 6, 1, 6], vertical_alignment="bottom")
    name = named.text_input("Name", key=f"first name {key}")
    with left:
        source = choose_language(_SIDES[0], None, keys[0])
    turn.button(
        "⇄", help="Exchange the two languages", on_click=_exchange, args=keys, width="stretch"
    )
    with right:
        target = choose_language(_SIDES[1], None, keys[1])
    if len(found) > 2:
        st.caption(plain(f"The file has {', '.join(map(language_name, found))}."))
    if not (source and target):
        st.info("The file does not make its languages clear. Choose them above.")
        return
    with messages():
        languages = canonical(source), canonical(target)
        if languages[0] == languages[1]:
            raise LexiconError("Choose two different languages.")
        korean_notice(languages)
        left, right = st.columns(2, gap="large")
        with left:
            purpose = choose_purpose("What are you making?", Purpose.TERM_BASE, "first purpose")
        with right:
            kind = choose_kind(_likely_kind(staged, languages), f"first kind {key}")
        adopting = kind == SourceKind.DICTIONARY and is_adopting(f"first use {key}")
        action = st.container()
        glossary = preview_glossary(staged, languages) if adopting else None
        batches = [] if adopting else preview_batches(staged, kind, languages)
        if (glossary or batches) and action.button("Create project and import", type="primary"):
            project = workspace.new_project(name, *languages)
            change_purpose(project, purpose)
            switch_to(project)
            find_visit()  # forgets the last project's state now, and so not the report below
            if glossary:
                adopt_now(project, project.setting("owner"), glossary, set())
            else:
                start_import(project, kind, staged, batches)
            st.switch_page(PAGES["Import"].path, query_params=st.query_params.to_dict())


def _name(staged: Staged, languages: list[str]) -> str:
    """A file called after its language, as "de.po" is, says too little to name a project."""
    stem = PurePath(staged.names[0]).name.partition(".")[0]
    return stem if len(stem) > len("pt-BR") else "-".join(map(language_name, languages[:2])) or stem


def _likely_kind(staged: Staged, languages: tuple[str, str]) -> SourceKind:
    if "kind" not in staged.notes:
        with st.spinner("Reading…", show_time=True):
            staged.notes["kind"] = likely_kind(staged.paths, languages)
    return staged.notes["kind"]


def _exchange(first: str, second: str) -> None:
    state = st.session_state
    state[first], state[second] = state[second], state[first]
