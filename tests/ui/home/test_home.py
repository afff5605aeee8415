"""What Home and the pages after it tell a newcomer, without a browser."""

import json

import pytest
from streamlit.testing.v1 import AppTest

from lexicon.bundle import bundled
from lexicon.project import workspace
from lexicon.project.dictionary.articles import glossary
from lexicon.project.store.database import open_project
from lexicon.project.team.permissions import Permission
from lexicon.text.languages import ko


@pytest.fixture
def visit(tmp_path, monkeypatch):
    monkeypatch.setenv("LEXICON_HOME", str(tmp_path / "home"))

    def opened(project, page=None):
        monkeypatch.setenv("LEXICON_PROJECT", str(project.folder))
        app = AppTest.from_file(bundled("app.py"), default_timeout=120).run()
        app = app.switch_page(page).run() if page else app
        assert not app.exception
        return app

    return opened


def drop(app, name, text):
    return app.file_uploader("first files").set_value([(name, text.encode(), "text/csv")]).run()


def mentions_kiwi(app):
    return any("pip install kiwipiepy" in warning.value for warning in app.warning)


@pytest.mark.parametrize("installed", [False, True])
def test_korean_without_its_library_is_told_on_screen(visit, project, monkeypatch, installed):
    monkeypatch.setattr(ko, "has_kiwi", lambda: installed)
    home = visit(project)
    assert not mentions_kiwi(home)
    assert mentions_kiwi(drop(home, "a.csv", "en,ko\nSave it.,저장합니다.\n")) != installed
    korean = workspace.new_project("Git", "ko-KR", "en")
    for page in (None, "pages/Label.py", "pages/Check.py"):
        assert mentions_kiwi(visit(korean, page)) != installed


def test_only_the_demo_points_to_the_form_for_a_new_project(visit, project):
    def links(app):
        return [text.value for text in app.markdown if f"(#{anchor})" in text.value]

    home = visit(project)
    (anchor,) = [one.anchor for one in home.subheader if one.value == "Start a new project"]
    assert not links(home)
    project.change_setting("demo", True, Permission.MANAGE_PROJECTS)
    assert len(links(visit(project))) == 1


def test_a_glossary_starts_a_project_under_a_name_that_is_free(visit):
    home = visit(workspace.new_project("English-French", "en", "fr"))
    drop(home, "fr.csv", "en,fr\nfever,fièvre\nswab,écouvillon\n")
    home.get("button_group")[0].set_value("dictionary").run()
    home.radio[-1].set_value("Take into my dictionary").run()
    next(one for one in home.button if one.label == "Create project and import").click().run()
    (report,) = home.success
    assert "2 new" in report.value
    made = open_project(workspace.known_projects()[0])
    assert made.name == "English-French (2)"
    assert [record.target for record in glossary(made).records] == ["fièvre", "écouvillon"]


def test_the_table_has_room_for_its_longest_terms(visit, demo):
    review = visit(demo, "pages/Label.py")
    next(one for one in review.get("button_group") if one.label == "View").set_value("Table").run()
    (table,) = review.dataframe
    columns = json.loads(table.proto.columns)
    assert columns["Headword"]["width"] > 7 * table.value["Headword"].str.len().max()
    assert columns["Translation"]["width"] > 14 * table.value["Translation"].str.len().max()
    assert any(one.value.startswith("In all: 0 accepted") for one in review.caption)


@pytest.mark.parametrize(
    ("text", "is_told"),
    [
        ("en,ja\nhard disk,ハードディスク\nprinter,プリンター\n", True),
        ("en,ja\nThe disk is full.,ディスクがいっぱいです。\n", False),
    ],
)
def test_import_tells_a_glossary_that_is_offered_as_sentence_pairs(visit, project, text, is_told):
    app = visit(project, "pages/Import.py")
    app.file_uploader[0].set_value([("client.csv", text.encode(), "text/csv")]).run()
    assert any("looks like a list of terms" in info.value for info in app.info) == is_told
    assert "Import and propose entries" in [button.label for button in app.button]
    app.segmented_control(key="import kind").set_value("dictionary").run()
    assert "Import" in [button.label for button in app.button]  # the file has stayed
