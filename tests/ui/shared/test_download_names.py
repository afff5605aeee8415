import pytest

from lexicon.project import workspace
from lexicon.ui.shared.downloads import download_name


@pytest.mark.parametrize(
    ("name", "stem"),
    [("Santé 2", "Santé 2"), ('../a/b: "c"?', "a b c"), ("???", "project"), ("x" * 70, "x" * 60)],
)
def test_a_download_has_as_much_of_the_projects_name_as_is_safe(name, stem, tmp_path, monkeypatch):
    monkeypatch.setenv("LEXICON_HOME", str(tmp_path))
    assert download_name(workspace.new_project(name, "en", "fr"), "en", "fr") == f"{stem}-en-fr"
