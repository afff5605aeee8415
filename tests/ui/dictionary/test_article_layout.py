from streamlit.testing.v1 import AppTest

from lexicon.bundle import bundled
from lexicon.project.log.decisions import Action, Decision, Detail, Origin, Verdict, record
from lexicon.project.log.entries import Entry


def test_the_definition_stands_between_translation_and_example(project, tmp_path, monkeypatch):
    monkeypatch.setenv("LEXICON_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("LEXICON_PROJECT", str(project.folder))
    dog = Entry("dog", "犬")
    said = {"definition": "A pet.", "examples": [["It barks.", "吠える。"]], "note": "Common."}
    details = [Detail(dog, *item) for item in said.items()]
    record(project, Action("Ann", Origin.DICTIONARY, [Decision(dog, Verdict.ACCEPT)], details))
    app = AppTest.from_file(bundled("app.py"), default_timeout=120).run()
    bodies = (one.proto.body for one in app.switch_page("pages/Dictionary.py").run().get("html"))
    (shown,) = (body for body in bodies if "<article" in body)
    assert shown.index("犬") < shown.index("A pet.") < shown.index("barks") < shown.index("Common.")
