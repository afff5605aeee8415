"""One card a headword, "right, but not a term", and a project's kind of entry."""

import numpy as np
import pytest

import lexicon
from lexicon.project.dictionary.articles import glossary
from lexicon.project.dictionary.coverage import text_coverage
from lexicon.project.imports.induction import knowledge_of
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
from lexicon.project.log.details import FORMERLY, MOVED
from lexicon.project.log.entries import Entry
from lexicon.project.log.history import absent
from lexicon.project.review import learning, termhood, thresholds
from lexicon.project.review.assignment import change_double_share
from lexicon.project.review.cards import cards
from lexicon.project.review.overview import leading_terms
from lexicon.project.review.purposes import Purpose, change_purpose, purpose_of, sampled
from lexicon.project.review.queues import Filters, Queue, population, queues_of
from lexicon.project.review.termhood import term_odds
from lexicon.project.store.database import create_project
from lexicon.project.team.activity import disputes, settle, team_report
from lexicon.text.grammar import Kind

BAR, ROD, BLOCK = "bar = строка", "bar = стержень", "block = блок"
OTHERS = [
    ("in = в", Kind.GRAMMATICAL),
    ("quickly = быстро", Kind.ADVERB),
    ("Geneva = Женева", Kind.NAME, "feminine"),
]


@pytest.fixture
def pool(bench):
    return bench.propose(BAR, BLOCK, ROD, *OTHERS)


def of_bar(offered):
    return [pair for pair in offered if pair.startswith("bar")]


@pytest.mark.parametrize(
    ("pair", "verdict"),
    [(BAR, "accept"), (ROD, "accept"), (BAR, "reject"), (BAR, "skip"), (BAR, "not a term")],
)
def test_one_key_deals_with_a_headword_and_decides_only_one_entry(bench, pool, pair, verdict):
    assert of_bar(bench.offered(Queue.KEY_TERMS)) == [BAR]
    action = bench.press(pair, verdict)
    assert of_bar(bench.offered(Queue.KEY_TERMS)) == []
    assert [said for said in bench.verdicts() if said] == [verdict]
    assert of_bar(bench.offered(Queue.LIKELY)) == [ROD if pair == BAR else BAR]
    undo(bench.project, "a", action)
    assert of_bar(bench.offered(Queue.KEY_TERMS)) == [BAR]


def test_a_rejection_elsewhere_brings_the_next_translation(bench, pool):
    bench.press(BAR, "reject", Origin.CARD)
    assert of_bar(bench.offered(Queue.KEY_TERMS)) == [ROD]


def test_a_headword_goes_to_one_reviewer_at_a_time(bench, pool):
    change_double_share(bench.project, 0)
    assert bench.offered(Queue.LIKELY, "a", text="стержень") == [ROD]
    assert of_bar(bench.offered(Queue.KEY_TERMS, "b")) == []


def test_a_second_opinion_is_blind_and_asked_once(bench, pool):
    change_double_share(bench.project, 1)
    bench.press(ROD, "accept")
    assert of_bar(bench.offered(Queue.KEY_TERMS, "b")) == [ROD]
    assert cards(learning.ranking(pool), [2], "b")[0].verdict == ""
    bench.press(BAR, "accept", reviewer="b")
    assert of_bar(bench.offered(Queue.KEY_TERMS, "b")) == []


def test_not_a_term_is_right_but_stays_out_of_the_dictionary(bench, pool, tmp_path):
    bench.press(BAR, "accept"), bench.press(BAR, "not a term"), bench.press(BLOCK, "reject")
    rows, labels = learning.training_set(pool)
    assert (rows.tolist(), labels.tolist()) == ([0, 1], [True, False])
    known = knowledge_of(bench.project)
    assert (known.accepted, known.rejected) == ([("bar", "строка")], [("block", "блок")])
    assert glossary(bench.project).records == []
    assert [one.verdict for one in absent(bench.project)] == ["not a term"]
    assert bench.offered(Queue.DECIDED) == [BLOCK, BAR]
    other = create_project(tmp_path / "other", "en", "ru")
    lexicon.export(bench.project.folder, tmp_path / "log.tsv", decisions=True)
    lexicon.import_decisions(other.folder, tmp_path / "log.tsv")
    assert tally(other) == tally(bench.project) and tally(other)[Verdict.NOT_TERM] == 1


def test_reviewers_can_disagree_on_whether_it_is_a_term(bench, pool):
    bench.press(BAR, "accept"), bench.press(BAR, "not a term", reviewer="b")
    (dispute,) = disputes(bench.project, 5)
    assert dispute.votes == {"a": "accept", "b": "not a term"}
    assert team_report(bench.project).pairs[0][1:3] == (1, 0)
    settle(bench.project, "c", dispute, Verdict.NOT_TERM)
    assert bench.verdicts()[0] == "not a term"


def test_the_order_learns_what_is_not_a_term(bench):
    pool = bench.propose(*(f"{a} {b} = {a}{b}" for a in ("new", "viral") for b in "pqrs"))
    before = term_odds(pool)
    for letter in "pq":
        bench.press(f"new {letter} = new{letter}", "not a term")
        bench.press(f"viral {letter} = viral{letter}", "accept")
    change = term_odds(pool) - before
    assert change[2] < change[6]


def test_queues_keep_to_the_kind_of_entry(bench, pool):
    assert (purpose_of(bench.project), queues_of(pool)[0]) == ("term base", Queue.KEY_TERMS)
    for queue in (Queue.USEFUL, Queue.RANDOM):
        assert {BAR, BLOCK} <= set(bench.offered(queue)) <= {BAR, BLOCK, ROD, "Geneva = Женева"}
    assert bench.offered(Queue.USEFUL, headwords=("in",)) == ["in = в"]
    change_purpose(bench.project, Purpose.GENERAL)
    assert queues_of(pool)[0] == Queue.CORE
    wanted = {BAR, BLOCK, ROD, "quickly = быстро"}
    assert set(bench.offered(Queue.RANDOM)) == set(bench.offered(Queue.CORE)[:4]) == wanted
    assert bench.offered(Queue.LIKELY, names=True) == ["Geneva = Женева"]
    assert bench.offered(Queue.LIKELY, genders=("feminine",)) == ["Geneva = Женева"]


def test_estimates_rest_on_cards_drawn_from_what_would_be_accepted(bench, pool):
    ranked = learning.ranking(pool)

    def sample():
        return pool.standing().at(Verdict.ACCEPT)[sampled(pool)].tolist()

    bench.press(BAR, "not a term", Origin.RANDOM), bench.press(BLOCK, "accept", Origin.RANDOM)
    assert sample() == [False, True]
    assert not population(ranked, Filters())[2]  # another translation of what is not a term
    change_purpose(bench.project, Purpose.GENERAL)
    assert sample() == []
    bench.press("quickly = быстро", "accept", Origin.RANDOM)
    assert sample() == [True]
    change_purpose(bench.project, Purpose.TERM_BASE)
    assert sample() == [False, True]


def test_bulk_leaves_the_translations_of_what_has_proved_no_term(bench, pool):
    bench.press(BAR, "not a term", Origin.CHECK)
    thresholds.accept_unchecked(pool, "a", np.arange(3), 0)
    assert bench.verdicts()[:3] == ["not a term", "accept", ""]


def test_the_picture_and_the_coverage(bench):
    title, address = "title bar = строка заголовка", "address block = адресный блок"
    pool = bench.propose(title, address, BAR, ROD, BLOCK)
    assert text_coverage(pool) == (0, 0, False)
    bench.press(title, "accept"), bench.press(ROD, "accept"), bench.press(BLOCK, "not a term")
    assert sorted(leading_terms(learning.ranking(pool), 9)) == [
        ("address block", "адресный блок", 7, False),
        ("bar", "стержень", 7, True),
        ("title bar", "строка заголовка", 7, True),
    ]
    first = text_coverage(pool)
    bench.press(address, "accept")
    # Four words, "bar" counted once though two terms have it; then two more.
    assert text_coverage(pool).words / first.words == pytest.approx(6 / 4)
    assert first.segments == pytest.approx(2 / 3)


@pytest.mark.parametrize(
    ("corrections", "shown"),
    [
        ([Entry("bar", "брус")], [("bar", "брус")]),
        ([Entry("bar", "брус"), Entry("beam", "балка")], [("beam", "балка")]),
        ([Entry("bar", "стержень", "2")], [("bar", "стержень")]),
        ([None], []),
    ],
)
def test_the_picture_follows_an_entry_that_has_moved(bench, pool, corrections, shown):
    bench.press(ROD, "accept")
    for old, new in zip([Entry("bar", "стержень"), *corrections], corrections, strict=False):
        details = [Detail(old, MOVED, True), *([Detail(new, FORMERLY, list(old))] if new else [])]
        accepted = [Decision(new, Verdict.ACCEPT)] if new else []
        record(bench.project, Action("a", Origin.ADOPTION, accepted, details))
    assert [one[:2] for one in leading_terms(learning.ranking(pool), 9) if one.accepted] == shown


def test_in_a_large_pool_the_least_attested_headwords_come_last(bench, pool, monkeypatch):
    monkeypatch.setattr(termhood, "MOST_DESCRIBED", 2)
    bench.press(ROD, "not a term"), bench.press("in = в", "accept")
    odds = term_odds(pool)
    assert odds[0] == odds[2] and min(odds[:3]) > max(odds[3:])
