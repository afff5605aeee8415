"""A person who holds a card for a second opinion does not get to see the first."""

import pytest

from lexicon.errors import LexiconError
from lexicon.project.dictionary.search import Search, find
from lexicon.project.dictionary.wordlist import wordlist
from lexicon.project.log.corrections import respelling_details
from lexicon.project.log.decisions import Action, Decision, Origin, Verdict, record
from lexicon.project.review import assignment
from lexicon.project.review.learning import ranking
from lexicon.project.review.outbox import receive
from lexicon.project.review.overview import leading_terms
from lexicon.project.review.pools import load_pool
from lexicon.project.team import second_opinions
from lexicon.project.team.second_opinions import held_pairs, held_rows, without


def judge(pool, reviewer, row, verdict):
    record(pool.project, Action(reviewer, Origin.CARD, [Decision(pool.entry(row), verdict)]))


def seen_by(reviewer, project):
    words = without(wordlist(project), held_pairs(project, reviewer))
    return {row.entry for row in find(words, Search()).shown()}


@pytest.fixture
def pool(demo):
    """Ann has accepted rows 0 and 2 and rejected 1. Bo was dealt 0, 1 and 3, and left the page."""
    pool = load_pool(demo, "corpus")
    assignment.change_double_share(demo, 1)
    assignment.assign(pool, "tab", "Bo", lambda: False, lambda free: [0, 1, 3])
    assignment.assign(pool, "other tab", "Ann", lambda: True, lambda free: [0, 1, 2])
    for row, verdict in enumerate([Verdict.ACCEPT, Verdict.REJECT, Verdict.ACCEPT]):
        judge(pool, "Ann", row, verdict)
    return pool


def test_the_first_verdict_is_hidden_until_the_second_is_given(pool, demo):
    assert held_pairs(demo, "Bo") == {pool.entry(0)[:2], pool.entry(1)[:2]}
    assert seen_by("Bo", demo) == {pool.entry(2)}
    assert seen_by("Ann", demo) == seen_by("Cy", demo) == {pool.entry(0), pool.entry(2)}
    pictured = leading_terms(ranking(pool), len(pool), held_rows(pool, "Bo"))
    assert [term.source for term in pictured if term.accepted] == [pool.entry(2).source]
    with pytest.raises(LexiconError, match="hand back the 2 cards"):
        second_opinions.require_none_held(demo, "Bo")
    judge(pool, "Bo", 0, Verdict.ACCEPT), judge(pool, "Bo", 1, Verdict.REJECT)
    assert seen_by("Bo", demo) == seen_by("Ann", demo)
    second_opinions.require_none_held(demo, "Bo")


def test_it_is_hidden_under_a_corrected_form_too(pool, demo):
    forms = {pool.entry(0): pool.entry(0)._replace(target="別の形")}
    record(demo, Action("Ann", Origin.DICTIONARY, details=respelling_details(demo, forms)))
    assert seen_by("Ann", demo) - seen_by("Bo", demo) == {*forms.values()}


def test_cards_that_are_handed_back_are_shown_and_go_only_to_others(pool, demo):
    second_opinions.hand_back(demo, "Bo")
    assert seen_by("Bo", demo) == seen_by("Ann", demo)
    assert assignment.awaiting_opinion(pool, "Bo").nonzero()[0].tolist() == [2]
    assert assignment.awaiting_opinion(pool, "Cy").nonzero()[0].tolist() == [0, 1, 2]


def test_the_card_on_the_screen_is_held_across_a_restart(pool, demo):
    receive(demo, "Cy", [], pool.entry(2).id(demo.pair))  # and the server knows of no lease
    assert seen_by("Cy", demo) == {pool.entry(0)}
