"""What term lists are translated with: a text, dictionaries and a method."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import streamlit as st

from lexicon.formats.dictionaries.builtin import BUILTINS
from lexicon.project.jobs.control import current_job, start_job
from lexicon.project.store.database import Project
from lexicon.project.team.permissions import Permission
from lexicon.project.termlists import word_spaces
from lexicon.project.termlists.lists import dictionaries, term_bank, usual_dictionaries
from lexicon.project.termlists.texts import OWN, TargetText, remove_text, target_texts
from lexicon.termlists.evidence import EvidenceFinder
from lexicon.termlists.methods import ListMethod
from lexicon.termlists.term_bank import TermBank
from lexicon.text.languages.tags import language_name
from lexicon.ui.shared.jobs import job_panel, progress_bar
from lexicon.ui.shared.left_out import import_report
from lexicon.ui.shared.page import Visit, in_callback, link
from lexicon.ui.shared.text import plain
from lexicon.ui.termlists.adding import dictionary_upload, text_report, text_upload
from lexicon.wording import counted

METHODS = {
    ListMethod.DEFAULT: "This workbench's",
    ListMethod.PAPER: "Kikui's (1998)",
    ListMethod.BASELINE: "Most frequent word",
}


@dataclass(frozen=True)
class Setup:
    visit: Visit
    text: TargetText
    dictionaries: Sequence[str]
    method: ListMethod
    bank: TermBank
    finder: EvidenceFinder

    @property
    def project(self) -> Project:
        return self.visit.project


def choose_setup(visit: Visit) -> Setup:
    """Let a person choose. The page ends here until there is a word space and a dictionary."""
    project, language = visit.project, language_name(visit.project.pair.target)
    texts = {text.id: text for text in target_texts(project)}
    if not texts:
        st.info(
            f"Translations are chosen by how well they go together in {language} text. "
            "Add some here, or import a corpus.",
            icon=":material/info:",
        )
        if visit.may(Permission.CHOOSE_SOURCES):
            text_upload(project)
        link("Import", "Import a corpus")
        st.stop()
    if (new := st.session_state.pop("term text added", None)) in texts:
        st.session_state[_key(project, "text")] = new
    names = dictionaries(project)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        text = texts[
            st.selectbox(
                f"{language} text",
                list(texts),
                format_func=lambda each: texts[each].name,
                key=_key(project, "text"),
                persist_state="session",
                width=220,
            )
        ]
        # Keyed by what there is, so that a new dictionary is in use at once.
        chosen = st.multiselect(
            "Dictionaries",
            list(names),
            usual_dictionaries(project),
            format_func=names.__getitem__,
            key=_key(project, f"dictionaries {list(names)}"),
            persist_state="session",
        )
        method = st.selectbox(
            "Method", list(METHODS), format_func=METHODS.__getitem__, key="term method", width=185
        )
        with (
            st.popover(
                "Add", icon=":material/add:", disabled=not visit.may(Permission.CHOOSE_SOURCES)
            ),
            st.container(width=640),
        ):
            text_upload(project)
            dictionary_upload(project)
            if text.id != OWN:
                st.button(
                    f"Remove the text {plain(text.name)}",
                    icon=":material/delete:",
                    type="tertiary",
                    key=f"remove text {text.id}",
                    on_click=_remove_text,
                    args=[project, text],
                )
    if added := st.session_state.pop("term dictionary added", None):
        import_report(added)
    text_report(project, text)
    finder = _space(project, text, method)
    with st.spinner("Reading the dictionaries…"):
        bank = term_bank(project, chosen)
    if not any(bank.parts):
        st.info("Choose or add a dictionary that has entries.", icon=":material/info:")
        st.stop()
    return Setup(visit, text, chosen, method, bank, finder)


def credit_dictionaries(setup: Setup) -> None:
    for name in setup.dictionaries:
        if name in BUILTINS:
            st.caption(plain(BUILTINS[name].credit))


def _key(project: Project, name: str) -> str:
    return f"term {name} {project.pair.id}"


def _space(project: Project, text: TargetText, method: ListMethod) -> EvidenceFinder:
    if word_spaces.needs_job(project, text):
        job = current_job(project)
        # A job that was cancelled or failed on this very text does not start again by itself.
        if job is None or not (job.active or job.arguments == text._asdict()):
            start_job(project, word_spaces.space_job(project, text))
        elif not job.active and st.button("Build the word space", type="primary"):
            start_job(project, word_spaces.space_job(project, text))
            st.rerun()
        running = job_panel(project, word_spaces.TASK, _built)
        if not (running or word_spaces.needs_job(project, text)):  # it has ended this moment
            st.rerun()
        st.caption("A word space is built once for each text, and then kept.")
        st.stop()
    with progress_bar() as progress:
        return word_spaces.open_space(project, text, method, progress)


def _built(result: dict[str, Any]) -> None:
    passages = counted(result["passages"], "passage")
    st.write(f"The last word space was built from {plain(result['name'])}: {passages}.")


def _remove_text(project: Project, text: TargetText) -> None:
    with in_callback():
        remove_text(project, text)
        word_spaces.discard_spaces(project, text)
