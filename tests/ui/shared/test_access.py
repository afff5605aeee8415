"""Where Streamlit's internals do not say who is visiting, nobody is served."""

import sys

import pytest
from streamlit import runtime
from streamlit.runtime import scriptrunner
from streamlit.testing.v1 import AppTest

CHANGES = {
    "no context": lambda patch: patch.setattr(scriptrunner, "get_script_run_ctx", lambda **_: None),
    "renamed": lambda patch: patch.delattr(scriptrunner, "get_script_run_ctx"),
    "other fields": lambda patch: patch.setattr(scriptrunner, "get_script_run_ctx", dict),
    "no runtime": lambda patch: patch.setattr(runtime, "exists", lambda: False),
    "no headers": lambda patch: patch.delitem(sys.modules, "streamlit.testing.v1"),
}


def page():
    import threading

    import streamlit as st

    from lexicon.project.team.permissions import Permission
    from lexicon.ui.shared.access import find_visit

    visit, answers = find_visit(), []

    def ask():
        answers.append(visit.may(Permission.REVIEW))

    ask()
    thread = threading.Thread(target=ask)
    thread.start(), thread.join()
    st.title(f"{visit.project.name} {answers}")


@pytest.fixture
def app(project, monkeypatch):
    monkeypatch.setenv("LEXICON_PROJECT", str(project.folder))
    return AppTest.from_function(page, default_timeout=60)


def test_the_owner_is_served_but_a_thread_of_no_visit_is_nobody(app):
    assert [title.value for title in app.run().title] == ["project [True, False]"]


@pytest.mark.parametrize("change", CHANGES)
def test_access_fails_closed(app, change, monkeypatch):
    CHANGES[change](monkeypatch)
    assert [title.value for title in app.run().title] == ["The workbench is closed"]
