import pytest

from lexicon.project.adoption.adopting import adopt_glossary
from lexicon.project.adoption.incoming import read_glossary
from lexicon.project.log.decisions import last_action
from lexicon.project.store.database import create_project


@pytest.fixture
def french(tmp_path):
    return create_project(tmp_path / "french", "en", "fr")


@pytest.fixture
def adopt(tmp_path):
    """Adopt a file or the text of a table, and check that adopting it again changes nothing."""

    def run(project, glossary, taking=()):
        if isinstance(path := glossary, str):
            (path := tmp_path / "glossary.csv").write_text(glossary, "utf-8")
        file = read_glossary(path, *project.pair[1:])
        plan = adopt_glossary(project, "Ann", file, taking)
        before = last_action(project)
        adopt_glossary(project, "Ann", file)
        assert last_action(project) == before
        return plan

    return run
