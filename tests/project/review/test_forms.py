"""Correcting an entry's form, and decisions on candidates that have been respelt since."""

import shutil
from dataclasses import replace

import pytest

import lexicon
from lexicon.pairs.respelling import is_form_of
from lexicon.project.dictionary import drafts, editing
from lexicon.project.dictionary.articles import articles, glossary
from lexicon.project.dictionary.respelling import proposed_forms, respell
from lexicon.project.dictionary.search import Search, find
from lexicon.project.dictionary.wordlist import wordlist
from lexicon.project.log.decisions import (
    Action,
    Decision,
    Detail,
    Origin,
    Verdict,
    record,
    tally,
    undo,
)
from lexicon.project.log.entries import Entry
from lexicon.project.log.history import history, recent_actions
from lexicon.project.review import learning, pools
from lexicon.project.review.assignment import change_double_share
from lexicon.project.review.cards import cards, cards_to_undo
from lexicon.project.review.queues import Queue
from lexicon.project.store.database import create_project
from lexicon.project.team.activity import disputes, team_report
from lexicon.recent import Recent
from lexicon.text.grammar import Kind

OLD, NEW = "address block = адресного блока", "address block = адресный блок"
OLD_TITLE, NEW_TITLE = "title bars = строке заголовка", "title bar = строка заголовка"


def entry(pair):
    return Entry(*pair.split(" = "))


def printed(project):
    return [f"{record.source} = {record.target}" for record in glossary(project).records]


@pytest.mark.parametrize(
    ("typed", "term", "language", "same"),
    [
        ("cas confirmé", "cas confirmés", "fr", True),
        ("Hilfstechnologie", "Hilfstechnologi", "de", True),
        ("spike protein", "Spike Protein", "en", True),
        ("новая строка", "новых строк", "ru", True),
        ("vaccin", "vaccin contre", "fr", False),
        ("hypotension", "hypertension", "fr", False),
        ("nitrite", "nitrate", "fr", False),
        ("疫苗", "疫苗的", "zh", False),
    ],
)
def test_what_is_only_another_form(typed, term, language, same):
    assert is_form_of(typed, term, (), language) == same


@pytest.mark.parametrize("how", [{"form": NEW}, {"typed": NEW}])
def test_correcting_the_form_keeps_the_evidence_and_teaches_that_it_is_right(bench, how):
    pool, project = bench.propose((OLD, Kind.NOUN, "masculine")), bench.project
    action = bench.press(OLD, "accept" if "form" in how else "reject", **how)
    ((line,),) = (article.lines for article in articles(wordlist(project), wordlist(project).rows))
    made = line.record
    assert (line.entry, line.seen, made.origin) == (entry(NEW), 7, "corpus")
    assert (made.part_of_speech, made.grammar) == ("noun", "masculine")
    assert made.examples[0][0].startswith("The title bar shows")  # the first has markup
    sizes = [find(wordlist(project), Search(gender=one)).size for one in ("masculine", "neuter")]
    assert sizes == [1, 0]
    (turned,) = glossary(project, reverse=True).records
    assert (turned.source_gender, turned.grammar) == ("masculine", "")
    assert learning.training_set(pool)[1].tolist() == [True]
    assert bench.offered(Queue.KEY_TERMS) == bench.offered(Queue.LIKELY) == []
    assert (tally(project)[Verdict.ACCEPT], tally(project)[Verdict.REJECT]) == (1, 0)
    assert proposed_forms(wordlist(project)) == {}
    past = recent_actions(project, "a", [Origin.HEADWORD], 1)
    assert cards_to_undo(learning.ranking(pool), past, "a", True)[0].target == "адресного блока"
    undo(project, "a", action)
    assert (printed(project), bench.offered(Queue.KEY_TERMS)) == ([], [OLD])


def test_correcting_the_words_rejects_the_original(bench):
    bench.propose(OLD)
    bench.press(OLD, "reject", typed="address block = блок")
    assert (bench.verdicts(), printed(bench.project)) == (["reject"], ["address block = блок"])


def test_a_second_opinion_meets_the_first_whoever_corrects_the_form(bench):
    pool = bench.propose(OLD, OLD_TITLE)
    change_double_share(bench.project, 1)
    bench.press(OLD, "accept", form=NEW), bench.press(OLD_TITLE, "reject")
    card, _ = cards(learning.ranking(pool), [0, 1], "b")
    assert (card.target, card.forms, card.verdict) == (
        "адресный блок",
        [[], ["адресного блока"]],
        "",
    )
    bench.press(NEW, "accept", reviewer="b")
    bench.press(OLD_TITLE, "accept", reviewer="b", form=NEW_TITLE)
    assert [(one.entry, one.votes) for one in disputes(bench.project, 9)] == [
        (entry(NEW_TITLE), {"a": "reject", "b": "accept"})
    ]
    assert team_report(bench.project).pairs[0][1:3] == (2, 1)
    assert bench.offered(Queue.LIKELY, "a") == bench.offered(Queue.LIKELY, "c") == []


def test_a_form_can_be_corrected_in_the_dictionary_and_back(bench):
    bench.propose(OLD)
    bench.press(OLD, "accept")
    for step, pair in enumerate([NEW, OLD, NEW]):
        (row,) = (words := wordlist(bench.project)).rows
        shown = drafts.draft_of(words, row)
        draft = replace(shown, target=entry(pair).target, note=shown.note + str(step))
        editing.save(editing.Editor(bench.project, "b", f"edit {step}"), row.entry, shown, draft)
        assert (printed(bench.project), bench.verdicts()) == ([pair], ["accept"])
    (made,) = glossary(bench.project).records
    assert (made.note, made.accepted_by, made.origin) == ("012", "a", "corpus")
    editing.withdraw(editing.Editor(bench.project, "a", "out"), entry(NEW))
    assert (printed(bench.project), bench.verdicts()) == ([], ["reject"])


@pytest.mark.parametrize("verdict", ["accept", "reject", "skip", "not a term"])
@pytest.mark.parametrize(
    "again", [NEW_TITLE, "title bar/title bars = строка заголовка/строке заголовка"]
)
def test_a_decision_follows_its_candidate_by_lemmas_or_attested_forms(
    bench, monkeypatch, verdict, again
):
    bench.propose(OLD_TITLE)
    action = bench.press(OLD_TITLE, verdict)
    bench.propose("title bar = строка", again, "title = строка заголовка")
    for _ in range(2):  # then after a restart, without the cache
        assert bench.verdicts() == ["", verdict, ""]
        monkeypatch.setattr(pools, "_pools", Recent(1))
        shutil.rmtree(bench.project.cache)
    undo(bench.project, "a", action)
    assert bench.verdicts() == ["", "", ""]


@pytest.mark.parametrize(
    ("decided", "again"),
    [
        ("block = блок для", ["block = блок"]),
        ("block = блоки", ["block = блокада"]),
        ("blocks = блоки", ["bloc = блок"]),
        ("data = данные", ["data = данный", "facts = данные"]),
    ],
)
def test_a_decision_never_lands_on_another_term(bench, decided, again):
    bench.press(decided, "reject")
    bench.propose(*again)
    assert not any(bench.verdicts())


def test_a_decision_on_a_false_lemma_of_the_release_follows_too(bench):
    bench.press("lung = лёгкий", "accept")
    bench.press("accord to = согласно", "reject")
    bench.propose("mild = лёгкий", "lung = легкое/легких", "according to = согласно")
    assert bench.verdicts() == ["", "accept", "reject"]


def test_among_forms_an_acceptance_prevails_but_not_over_the_candidates_own_verdict(bench):
    bench.press(OLD, "accept"), bench.press("address block = адресным блоком", "reject")
    bench.propose(NEW)
    assert bench.verdicts() == ["accept"]
    action = bench.press(NEW, "reject")
    assert (bench.verdicts(), proposed_forms(wordlist(bench.project))) == (["reject"], {})
    undo(bench.project, "a", action)
    assert bench.verdicts() == ["accept"]


def test_a_forbidden_spelling_is_not_respelt_into_the_right_one(bench):
    bench.press(OLD, "accept"), bench.press(OLD_TITLE, "accept")
    warning = Detail(entry(OLD), "status", "forbidden")
    record(bench.project, Action("a", Origin.DICTIONARY, details=[warning]))
    bench.propose(NEW, NEW_TITLE)
    assert proposed_forms(wordlist(bench.project)) == {entry(OLD_TITLE): entry(NEW_TITLE)}


def test_respelling_together_keeps_details_and_who_accepted(bench, tmp_path):
    project, twin, kept = bench.project, "address block = адресным блоком", "block = блока"
    decisions = [Decision(entry(OLD_TITLE), Verdict.ACCEPT, "corpus")]
    bulk = Action("a", Origin.THRESHOLD, decisions)
    record(project, bulk, Action("a", Origin.DICTIONARY, [], [Detail(entry(OLD), "note", "mail")]))
    for pair in (OLD, twin, kept):
        bench.press(pair, "accept")
    pool, before = bench.propose(NEW, NEW_TITLE, "block = блок"), printed(project)
    forms = proposed_forms(wordlist(project))
    assert len(forms) == 4 and forms[entry(twin)] == entry(NEW)
    assert respell(project, "b", forms, forms.keys() - {entry(kept)}, "respell") == 3
    assert [(r.target, r.note, r.accepted_by, r.origin) for r in glossary(project).records] == [
        ("адресный блок", "mail", "a", "corpus"),
        ("блока", "", "a", "corpus"),
        ("строка заголовка", "", "threshold", "corpus"),
    ]
    assert proposed_forms(wordlist(project)) == {} and tally(project)[Verdict.ACCEPT] == 3
    assert sorted(learning.training_set(pool)[0]) == [0, 2]
    assert history(project, entry(NEW_TITLE))[-1].origin == Origin.THRESHOLD

    other = create_project(tmp_path / "other", "en", "ru")
    lexicon.export(project.folder, tmp_path / "log.tsv", decisions=True)
    lexicon.import_decisions(other.folder, tmp_path / "log.tsv")
    assert printed(other) == printed(project)

    undo(project, "a", bulk.id)
    assert (printed(project), bench.verdicts()) == ([NEW, kept], ["accept", "", "accept"])
    undo(project, "b", "respell")
    assert printed(project) == [pair for pair in before if pair != OLD_TITLE]
    assert [record.note for record in glossary(project).records] == ["mail", "", ""]
