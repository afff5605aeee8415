"""Senses as concepts: one translation in two, strays, statuses. The text is model-written."""

import shutil

import pytest

import lexicon
from lexicon.formats import read_corpus, read_dictionary
from lexicon.progress import silent
from lexicon.project.dictionary.articles import glossary
from lexicon.project.imports.induction import import_dictionaries, import_text
from lexicon.project.log.decisions import (
    Action,
    Decision,
    Detail,
    Origin,
    Verdict,
    judged_by_people,
    record,
    undo,
)
from lexicon.project.log.entries import Entry
from lexicon.project.log.history import recent_actions
from lexicon.project.senses import corrections
from lexicon.project.senses.articles import open_article
from lexicon.project.senses.cache import load_index
from lexicon.project.senses.corpus import open_corpus
from lexicon.project.senses.index_job import run_task
from lexicon.project.senses.picks import uses_with
from lexicon.project.store.database import create_project, open_project
from lexicon.project.store.sources import SourceKind
from lexicon.senses.choice import chooser
from lexicon.senses.explanation import explain
from lexicon.senses.methods import SenseMethod

PLACES = {"city": "ville", "region": "région", "school": "école", "prison": "prison"}
ILLS = {"fever": "fièvre", "cough": "toux", "pain": "douleur", "fatigue": "fatigue"}
ACTS = {"open": "ouvrent", "close": "ferment", "study": "étudient", "keep": "gardent"}
TEXT = [
    *(
        (f"The {a} confirmed a new case.", f"La {b} a confirmé un nouveau cas.")
        for a, b in PLACES.items()
    ),
    *(
        (f"A case was reported by the {a}.", f"Un cas a été signalé par la {b}.")
        for a, b in PLACES.items()
    ),
    *(
        (f"In some cases the {a} returns.", f"Dans certains cas la {b} revient.")
        for a, b in ILLS.items()
    ),
    *((f"Judges {a} that case.", f"Des juges {b} ce dossier.") for a, b in ACTS.items()),
    ("Judges close that case.", "Des juges ferment ce procès."),
    *((f"Judges {a} that school.", f"Des juges {b} ce collège.") for a, b in ACTS.items()),
]


@pytest.fixture(scope="module")
def template(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cases")
    (folder / "text.tsv").write_text("".join(f"{a}\t{b}\n" for a, b in TEXT), "utf-8")
    project = create_project(folder / "project", "en", "fr")
    import_text(project, read_corpus([folder / "text.tsv"], "en", "fr"), SourceKind.CORPUS)
    return project.folder


@pytest.fixture
def cases(template, tmp_path):
    return open_project(shutil.copytree(template, tmp_path / "cases"))


def opened(project, word="case"):
    corpus = open_corpus(project, load_index(project), False)
    return open_article(corpus, word, SenseMethod.DEFAULT, 0.5)


def sense(article, title):
    return next(own for own in article.grouping.senses if article.title(own) == title)


def sizes(project):
    article = opened(project)
    return {article.title(own): own.uses for own in article.grouping.senses}


def move_examples(project, title, words, into=None):
    article = opened(project)
    member = sense(article, title).members[0]
    starts = uses_with(article.corpus, article.grouping.study, member, words)
    corrections.move_examples(article, "ann", member, starts, into and sense(article, into))


def accept(project, *titles):
    article = opened(project)
    corrections.accept(article, "ann", [sense(article, title) for title in titles])


def choose(project, sentence):
    article = opened(project)
    ranking = [n for n, _ in explain(article.grouping, chooser(article.grouping), sentence).ranking]
    return article.title(article.grouping.senses[ranking[0]]), article.offer(ranking)


def write(project, entry, **fields):
    said = [Detail(entry, name, value) for name, value in fields.items()]
    record(project, Action("ann", Origin.DICTIONARY, [Decision(entry, Verdict.ACCEPT)], said))


def test_one_picked_example_splits_a_translation_and_teaches_word_choice(cases, tmp_path):
    other = open_project(shutil.copytree(cases.folder, tmp_path / "other"))
    move_examples(cases, "cas", "fever returns")
    assert sizes(cases) == {"cas": 8, "cas (2)": 4, "dossier": 5}
    assert choose(cases, "In some cases nothing helps.") == ("cas (2)", "cas")
    assert choose(cases, "The hospital confirmed a case.") == ("cas", "cas")
    accept(cases, "cas", "cas (2)")
    first, second = glossary(cases).records
    assert [(one.target, one.homograph, one.sense) for one in (first, second)] == [
        ("cas", "", 1),
        ("cas", "", 2),
    ]
    assert first.concept != second.concept
    assert "some" not in first.examples[0][0] and "fever" in second.examples[0][0]
    lexicon.export(cases.folder, tmp_path / "log.tsv", decisions=True)
    lexicon.import_decisions(other.folder, tmp_path / "log.tsv")
    assert sizes(other) == sizes(cases)
    move_examples(cases, "cas (2)", "cough", "cas")
    article = opened(cases)
    assert uses_with(
        article.corpus, article.grouping.study, sense(article, "cas").members[0], "cough"
    )
    for action in recent_actions(cases, "ann", [Origin.SENSES], 9):
        undo(cases, "ann", action.id)
    assert sizes(cases) == {"cas": 12, "dossier": 5}


@pytest.mark.parametrize(("moved", "kept"), [("cas", "cas (2)"), ("cas (2)", "cas")])
def test_merging_the_parts_leaves_one_entry_and_discarding_one_rejects_nothing(cases, moved, kept):
    move_examples(cases, "cas", "some")
    accept(cases, "cas", "cas (2)")
    write(cases, Entry("case", "cas").in_sense(2), definition="an instance")
    corrections.discard(article := opened(cases), "ann", sense(article, moved).members)
    assert len(glossary(cases).records) == 1 and not judged_by_people(cases, Verdict.REJECT)
    assert moved not in sizes(cases) and kept in sizes(cases)
    undo(cases, "ann", recent_actions(cases, "ann", [Origin.SENSES], 1)[0].id)
    corrections.move(
        article := opened(cases), "ann", sense(article, moved).members, sense(article, kept)
    )
    assert [(one.target, one.definition) for one in glossary(cases).records] == [
        ("cas", "an instance")
    ]
    assert sizes(cases)["cas"] == 12 and not judged_by_people(cases, Verdict.REJECT)


def test_a_stray_is_accepted_only_when_it_is_picked(cases):
    accept(cases, "dossier")
    article = opened(cases)
    legal = sense(article, "dossier")
    assert list(map(article.text, article.strays(legal))) == ["procès"] and article.is_settled(
        legal
    )
    assert judged_by_people(cases, Verdict.ACCEPT) == [("case", "dossier")]
    corrections.accept(article, "ann", [legal], article.strays(legal))
    dossier, trial = glossary(cases).records
    assert (trial.target, trial.concept) == ("procès", dossier.concept)


def test_a_named_concept_keeps_its_definition_and_synonyms_as_translations_come_and_go(cases):
    def concepts():
        return {
            (one.source, one.target): (one.concept, one.definition)
            for one in glossary(cases).records
        }

    for pair in (("case", "cas"), ("case", "dossier"), ("lawsuit", "dossier")):
        write(cases, Entry(*pair), concept="c1", definition="before a court")
    article = opened(cases)
    corrections.move(article, "ann", sense(article, "cas").members[:1], None)
    accept(cases, "cas", "dossier")
    found = concepts()
    assert found["case", "dossier"] == found["lawsuit", "dossier"] == ("c1", "before a court")
    assert found["case", "cas"][0] != "c1" and not found["case", "cas"][1]
    corrections.move(
        article := opened(cases), "ann", sense(article, "cas").members, sense(article, "dossier")
    )
    assert set(concepts().values()) == {("c1", "before a court")}


def test_word_choice_never_offers_a_forbidden_term(cases):
    sentence = "Judges study that case."
    assert choose(cases, sentence)[1] == "dossier"
    write(cases, Entry("case", "dossier"), status="forbidden")
    assert choose(cases, sentence) == ("procès", "procès")
    write(cases, Entry("case", "procès"), status="forbidden")
    assert choose(cases, sentence)[1] == ""
    write(cases, Entry("case", "affaire"), status="preferred")
    assert choose(cases, sentence)[1] == "affaire"


def test_a_term_that_a_file_forbids_is_neither_offered_nor_accepted_as_good(cases, tmp_path):
    (tmp_path / "terms.tsv").write_text(
        "en\tfr\tstatus\ncase\tdossier\tforbidden\ncase\tprocès\tpreferred\n", "utf-8"
    )
    import_dictionaries(cases, [read_dictionary(tmp_path / "terms.tsv", "en", "fr")])
    run_task(cases, {}, cases.cache, silent)
    assert choose(cases, "Judges study that case.")[1] == "procès"
    accept(cases, "procès")
    assert judged_by_people(cases, Verdict.ACCEPT) == [("case", "procès")]
    corrections.accept(article := opened(cases), "ann", [sense(article, "procès")], range(9))
    assert [one.target for one in glossary(cases).records if one.is_forbidden] == ["dossier"]
