"""Home: the project's state, the next step, and the other projects."""

import streamlit as st

from lexicon.project.team.permissions import Permission
from lexicon.ui.home.from_file import choose_first_files, demo_note, form_from_files
from lexicon.ui.home.key_terms import key_term_picture
from lexicon.ui.home.path import project_path
from lexicon.ui.home.projects import (
    create_form,
    open_form,
    other_invitations,
    own_project,
    project_settings,
    removed_list,
    restore_form,
    scroll_to_top,
)
from lexicon.ui.shared.korean import korean_notice
from lexicon.ui.shared.page import open_page, page_heading
from lexicon.ui.shared.text import plain

with open_page("Home", heading=False) as visit:
    scroll_to_top(visit.project)
    page_heading("Home", plain(visit.project.name))
    if not visit.invited:
        demo_note(visit.project)
    korean_notice(visit.project.pair[1:])
    project_path(visit.project)
    picture = st.container()
    if visit.may(Permission.CONFIGURE):
        project_settings(visit.project)
    if visit.invited:
        other_invitations(visit)
    else:
        own_project(visit)
        if files := choose_first_files():
            form_from_files(files)
        else:
            new, other = st.columns(2, gap="large")
            with new:
                st.subheader("Or start an empty one")
                create_form()
            with other:
                st.subheader("Open another")
                open_form(visit.project)
                restore_form()
                removed_list()
    with picture:  # last, so that a large project does not hold up the rest
        key_term_picture(visit.project, visit.reviewer)
