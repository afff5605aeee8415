"""The parts of the home page."""

from collections.abc import Mapping
from pathlib import Path

import streamlit as st

from lexicon.project import workspace
from lexicon.project.jobs.control import current_job
from lexicon.project.log.decisions import JUDGEMENTS, Verdict, tally
from lexicon.project.review.pools import pool_sizes
from lexicon.project.review.purposes import Purpose, change_purpose, purpose_of
from lexicon.project.store.backups import restore_backup
from lexicon.project.store.database import Project, create_project, open_project
from lexicon.project.store.sources import SourceKind, list_sources
from lexicon.text.languages.tags import common_languages, language_name
from lexicon.ui.shared.access import Visit, invited_projects, known_folders, switch_to
from lexicon.ui.shared.jobs import progress_bar
from lexicon.ui.shared.page import link, messages
from lexicon.ui.shared.text import plain
from lexicon.ui.shared.uploads import stage

ENOUGH_TO_TUNE = 100  # decisions
ENOUGH_REJECTED = 10  # a model that has seen fewer wrong pairs takes nearly all for right

_PURPOSES = {
    Purpose.TERM_BASE: "The terms of one subject. Review begins with the key terms.",
    Purpose.GENERAL: "Everyday words and phrases. Review begins with the core vocabulary.",
}


def project_state(project: Project) -> None:
    counts, candidates = tally(project), sum(pool_sizes(project).values())
    texts = sum(
        source.size for source in list_sources(project) if source.kind != SourceKind.DICTIONARY
    )
    figures = {
        "Pairs of texts": texts,
        "Proposed entries": candidates,
        "Accepted": counts[Verdict.ACCEPT],
        "Rejected": counts[Verdict.REJECT],
    }
    for column, (name, number) in zip(st.columns(len(figures)), figures.items(), strict=True):
        column.metric(name, f"{number:,}", border=True)
    page, label, advice = _next_step(project, candidates, counts)
    with st.container(border=True):
        st.markdown(f"**Next step.** {advice}")
        link(page, label)


def _next_step(
    project: Project, candidates: int, counts: Mapping[Verdict, int]
) -> tuple[str, str, str]:
    job = current_job(project)
    if job and job.active:
        return "Import", "See how far it is", "Entries are being proposed."
    if not candidates:
        return (
            "Import",
            "Import text",
            "Bring in a translation memory or translated documents, and entries will be proposed "
            "from them.",
        )
    decided = sum(counts[verdict] for verdict in JUDGEMENTS)
    if decided < ENOUGH_TO_TUNE or counts[Verdict.REJECT] < ENOUGH_REJECTED:
        return (
            "Label",
            "Review entries",
            "Accept or reject proposed entries, one key each. The ranking learns from every "
            "decision.",
        )
    return (
        "Tune",
        "Set a threshold",
        "The model has enough to go on. See how many entries you could accept at once, and how "
        "safely.",
    )


def choose_language(label: str, default: int | None, key: str) -> str | None:
    """Offer the common languages by name, and take any other as a BCP 47 tag."""
    names = {language_name(tag): tag for tag in common_languages()}
    chosen = st.selectbox(
        label,
        list(names),
        default,
        accept_new_options=True,
        key=key,
        help="Not listed? Type its code, such as haw or pt-BR.",
    )
    return names.get(chosen or "", chosen)


def language_choice(tag: str) -> str:
    """Return what `choose_language` shows for a tag."""
    return language_name(tag) if tag in common_languages() else tag


def _choose_languages(key: str) -> tuple[str, str]:
    left, right = st.columns(2)
    with left:
        source = choose_language("Headwords in", 0, f"{key} source")
    with right:
        return source or "", choose_language("Translations in", 1, f"{key} target") or ""


def _go_to(project: Project) -> None:
    switch_to(project)
    st.rerun()


def choose_purpose(label: str, default: Purpose, key: str) -> Purpose:
    names = {f"A {purpose}": purpose for purpose in Purpose}
    index, captions = list(Purpose).index(default), list(_PURPOSES.values())
    return names[st.radio(label, list(names), index, key=key, captions=captions)]


def create_form() -> None:
    with st.form("new project", border=False, clear_on_submit=True):
        name = st.text_input("Name")
        languages = _choose_languages("new")
        purpose = choose_purpose("What are you making?", Purpose.TERM_BASE, "new purpose")
        if st.form_submit_button("Create project", type="primary"):
            with messages():
                project = create_project(workspace.new_folder(name), *languages)
                change_purpose(project, purpose)
                _go_to(project)


def open_form(project: Project) -> None:
    with messages():
        for folder in known_folders():
            if folder != project.folder and st.button(
                plain(folder.name),
                key=f"open {folder}",
                icon=":material/folder_open:",
                width="stretch",
            ):
                _go_to(open_project(folder))
        if workspace.workspace() / workspace.DEMO not in known_folders() and st.button(
            "Open the demo", icon=":material/travel_explore:", width="stretch"
        ):
            with progress_bar("Preparing the demo.") as progress:
                demo = workspace.open_demo(progress)
            _go_to(demo)
        with st.form("open folder", border=False):
            typed = st.text_input("A project's folder on this computer")
            if st.form_submit_button("Open") and typed.strip():
                _go_to(open_project(Path(typed.strip().strip('"')).expanduser()))


def restore_form() -> None:
    with st.expander("Restore a backup"), messages():
        upload = st.file_uploader("The archive that Team or `lexicon backup` wrote", "zip")
        name = st.text_input("Name of the restored project")
        if st.button("Restore", disabled=not upload) and upload:
            _go_to(restore_backup(stage("backup", [upload]).paths[0], workspace.new_folder(name)))


def other_invitations(visit: Visit) -> None:
    others = [project for project in invited_projects() if project.folder != visit.project.folder]
    if others:
        st.subheader("Your other projects")
    for project in others:
        if st.button(plain(project.name), key=f"open {project.id}", icon=":material/folder_open:"):
            _go_to(project)


def project_settings(project: Project) -> None:
    purpose, (left, right) = purpose_of(project), st.columns(2, gap="large")
    with (
        left,
        st.expander(f"This project is a {purpose}"),
        st.form("purpose", border=False),
        messages(),
    ):
        chosen = choose_purpose("Make it", purpose, f"purpose {purpose}")
        if st.form_submit_button("Change", help="Every decision is kept.") and chosen != purpose:
            change_purpose(project, chosen)
            st.rerun()
    with (
        right,
        st.expander("Add a language pair to this project"),
        st.form("new pair", border=False),
        messages(),
    ):
        languages = _choose_languages("pair")
        if st.form_submit_button("Add"):
            _go_to(project.with_pair(*languages))
