import shutil

import pytest

from lexicon.formats import read_dictionary
from lexicon.project.imports.induction import import_dictionaries
from lexicon.project.jobs import control, worker
from lexicon.project.log.decisions import Action, Decision, Origin, Verdict, record
from lexicon.project.log.entries import Entry
from lexicon.project.log.rows import log
from lexicon.project.store.database import create_project, open_project
from lexicon.project.termlists import lists, retranslation_job, texts, word_spaces
from lexicon.termlists.methods import ListMethod
from lexicon.termlists.translation import translate


@pytest.fixture
def german(tmp_path, files):
    project = create_project(tmp_path / "german", "de", "en")
    import_dictionaries(project, [read_dictionary(files[1], "de", "en")])
    return project


def test_added_text_is_kept_once_and_outlives_the_cache(german, documents, monkeypatch):
    monkeypatch.setattr(word_spaces, "SMALL", 10)
    text = texts.add_text(german, "news.txt", documents)
    assert texts.add_text(german, "copy.txt", documents) == text
    other = texts.add_text(german, "news.txt", ["Other news."])
    assert other.name == "news.txt (2)"
    assert word_spaces.needs_job(german, text)
    job = word_spaces.space_job(german, text)
    result = word_spaces.run_task(german, job.arguments, german.cache, lambda *_: None)
    assert result == {"name": "news.txt", "passages": len(documents)}
    assert not word_spaces.needs_job(german, text)

    shutil.rmtree(german.cache)
    moved = open_project(german.folder.rename(german.folder.with_name("moved")))
    assert texts.target_texts(moved) == [text, other]
    assert word_spaces.needs_job(moved, text)
    assert (
        word_spaces.open_space(moved, text, ListMethod.DEFAULT).look_up(["river"])["river"].count
        == 10
    )
    texts.remove_text(moved, text)
    assert texts.target_texts(moved) == [other]


def test_the_retranslation_job_can_be_cancelled_and_keeps_its_result(
    german, documents, monkeypatch
):
    text, every = texts.add_text(german, "news.txt", documents), lists.usual_dictionaries(german)
    job, shares = retranslation_job.retranslation_job(german, text, every), []

    def run(cancelled_at):
        def is_cancelled(project):
            shares.append(control.read_job(project).done)
            return shares[-1] > cancelled_at

        monkeypatch.setattr(worker, "is_cancelled", is_cancelled)
        control.save_job(german, job)
        worker.run(german.folder)
        return control.current_job(german).state

    monkeypatch.setattr(worker, "REPORT_EVERY", 0.0)
    control.job_folder(german).mkdir(parents=True)
    assert run(cancelled_at=0.3) == control.State.CANCELLED
    assert retranslation_job.last_retranslation(german, text, every) is None
    shares.clear()
    assert run(cancelled_at=1) == control.State.DONE
    assert shares == sorted(shares) and shares[-1] > 0.99
    trials = retranslation_job.last_retranslation(german, text, every[::-1]).trials
    assert {trial.method for trial in trials} == set(ListMethod)
    assert retranslation_job.last_retranslation(german, text, every[:1]) is None


def test_accepted_pairs_are_logged_once_and_rejected_ones_are_not_offered(german):
    shore, bench = Entry("Bank", "shore"), Entry("Bank", "park bench")
    lists.accept_pairs(german, "ann", [bench])
    lists.accept_pairs(german, "ann", [bench])
    assert [(row.target, row.origin) for row in log(german)] == [("park bench", "term list")]
    record(german, Action("ann", Origin.CARD, [Decision(shore, Verdict.REJECT)]))
    every = lists.usual_dictionaries(german)
    assert lists.term_bank(german, every).listed("Bank") == ["park bench", "bank", "settee"]
    assert lists.term_bank(german, [lists.ACCEPTED]).listed("Bank") == ["park bench"]
    assert lists.term_bank(german, every, backwards=True).listed("park bench") == ["Bank"]
    assert lists.examples(german) == []


def test_the_demo_translates_a_word_by_its_company(demo):
    (text,) = texts.target_texts(demo)
    assert len(texts.documents_of(demo, text)) == 27
    bank = lists.term_bank(demo, lists.usual_dictionaries(demo))
    space = word_spaces.open_space(demo, text, ListMethod.DEFAULT)
    firsts = [translate(terms, bank, space).choices[0] for terms in lists.examples(demo)[:2]]
    assert [choice.translation for choice in firsts] == ["乗り換える", "勘定"]
    assert lists.keywords(demo, "I go and go to see a volcano.", 1) == ["volcano"]
