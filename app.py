"""Home: the project's state, the next step, and the other projects."""

import streamlit as st

from lexicon.ui.home.projects import (
    add_language_pair,
    create_form,
    open_form,
    other_invitations,
    project_state,
    restore_form,
)
from lexicon.ui.shared.page import open_page
from lexicon.ui.shared.text import plain

with open_page("Home", heading=False) as visit:
    st.title(plain(visit.project.name))
    project_state(visit.project)
    if visit.editor:
        add_language_pair(visit.project)
    if visit.invited:
        other_invitations(visit)
        st.stop()
    new, other = st.columns(2, gap="large")
    with new:
        st.subheader("Start a new project")
        create_form()
    with other:
        st.subheader("Open another")
        open_form(visit.project)
        restore_form()
