"""The parts of the home page."""

from pathlib import Path

import streamlit as st

from lexicon.cache import digest
from lexicon.project import workspace
from lexicon.project.removal import remove_project, restore_project
from lexicon.project.review.purposes import Purpose, change_purpose, purpose_of
from lexicon.project.store.backups import restore_backup
from lexicon.project.store.database import Project, name_of, open_project
from lexicon.project.team.names import is_account, set_own_name
from lexicon.text.languages.tags import common_languages, language_name
from lexicon.ui.shared.access import Visit, invited_projects, known_folders, switch_to
from lexicon.ui.shared.jobs import progress_bar
from lexicon.ui.shared.page import messages
from lexicon.ui.shared.text import local_time, plain, quiet, show, tag
from lexicon.ui.shared.uploads import stage

_PURPOSES = {
    Purpose.TERM_BASE: "The terms of one subject. Review begins with the key terms.",
    Purpose.GENERAL: "Everyday words and phrases. Review begins with the core vocabulary.",
}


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


def scroll_to_top(project: Project) -> None:
    """A project is opened from the foot of the page, where nothing would show that it was."""
    address = digest([str(project.folder), str(project.pair.id)])
    # A script runs when its text changes. In the sidebar its place leaves no gap.
    script = f"document.querySelector('[data-testid=stMain]')?.scrollTo(0, 0) // {address}"
    st.sidebar.html(f"<script>{script}</script>", unsafe_allow_javascript=True)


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
                project = workspace.new_project(name, *languages)
                change_purpose(project, purpose)
                _go_to(project)


def open_form(project: Project) -> None:
    with messages():
        for folder in known_folders():
            if folder != project.folder and st.button(
                plain(name_of(folder)),
                help=plain(folder),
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
            folder = workspace.free_folder(workspace.checked_title(name))
            restored = restore_backup(stage("backup", [upload]).paths[0], folder)
            workspace.rename_project(restored, name)
            _go_to(restored)


def removed_list() -> None:
    if removed := workspace.removed_projects():
        with st.expander(f"Removed projects ({len(removed)})"), messages():
            for one in removed:
                with st.container(horizontal=True, vertical_alignment="center"):
                    show(tag("bdi", one.name), quiet(f" removed {local_time(one.time)}"))
                    kept = plain(f"Kept in {one.kept}")
                    if st.button("Bring back", key=f"restore {one.note.stem}", help=kept):
                        _go_to(restore_project(one))


def other_invitations(visit: Visit) -> None:
    others = [project for project in invited_projects() if project.folder != visit.project.folder]
    if others:
        st.subheader("Your other projects")
    for project in others:
        if st.button(plain(project.name), key=f"open {project.id}", icon=":material/folder_open:"):
            _go_to(project)


def own_project(visit: Visit) -> None:
    """What only the person at the server's own computer may change."""
    project, (left, right) = visit.project, st.columns(2, gap="large")
    unnamed = is_account(visit.reviewer)
    title = f"Set your name: you review as “{visit.reviewer}”" if unnamed else "Change your name"
    with left, st.expander(plain(title)):
        own_name_form(visit)
    with right, st.expander("Rename or remove this project"), messages():
        with (
            st.form(f"rename {project.name}", border=False),
            st.container(horizontal=True, vertical_alignment="bottom"),
        ):
            name = st.text_input("The project is called", project.name)
            renamed = st.form_submit_button("Rename")
        if renamed:
            workspace.rename_project(project, name)
            st.rerun()
        st.caption(
            "Removing deletes nothing. The project waits under “Removed projects” on this page, "
            "and its members' links work again once you bring it back."
        )
        if st.button("Remove this project", icon=":material/delete:"):
            remove_project(project)
            st.rerun()


def own_name_form(visit: Visit) -> None:
    with st.form(f"own name {visit.reviewer}", border=False), messages():
        with st.container(horizontal=True, vertical_alignment="bottom"):
            name = st.text_input("At this computer you review as", visit.reviewer)
            changed = st.form_submit_button("Change name")
        same_person = st.checkbox(
            plain(f"The decisions made as “{visit.reviewer}” are mine, and take this name"),
            True,
            help="Untick this if you are taking over from somebody else.",
        )
        if changed:
            set_own_name(visit.project, name, same_person)
            st.rerun()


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
