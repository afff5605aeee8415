"""Checks and estimates, with the benchmark's simulated reviewer on a small project."""

from functools import partial

import numpy as np
import pytest

from benchmarks import precision as simulated
from benchmarks.precision import EVERYTHING, ONLY_FREQUENT, Simulator
from lexicon.errors import LexiconError
from lexicon.project.log.decisions import Action, Decision, Origin, Verdict, record, tally, undo
from lexicon.project.precision import checks
from lexicon.project.precision.certifying import advance, change_goal, start_check
from lexicon.project.precision.estimates import random_sample
from lexicon.project.review import learning, thresholds
from lexicon.project.review.queues import Filters, Queue
from lexicon.project.review.threshold_view import ThresholdView
from lexicon.project.team.members import invite
from lexicon.project.team.permissions import Actor, NotAllowedError, acting_as

SIZE = 2000
RANKS = np.arange(SIZE)


@pytest.fixture(scope="module")
def simulator(tmp_path_factory):
    return Simulator(tmp_path_factory.mktemp("simulations"), SIZE)


@pytest.fixture
def half(simulator):
    """The better half is right, and the other wrong."""
    return simulator.simulation(RANKS < SIZE // 2, 0)


def begin(simulation, wanted=0.8, filters=EVERYTHING, **options):
    return start_check(learning.ranking(simulation.pool), filters, wanted, **options)


def work(simulation, check, until=lambda state: state.certified):
    while True:
        state, rows = advance(simulation.pool, check, simulation.random)
        if until(state) or not rows:
            return state
        simulation.decide(rows, Origin.CHECK)


def say(pool, rows, verdict):
    action = Action("reviewer", Origin.CHECK, [Decision(pool.entry(row), verdict) for row in rows])
    record(pool.project, action)
    return action.id


def test_a_check_finds_the_good_range_and_its_acceptance_can_be_undone(half):
    pool, check = half.pool, begin(half, 0.95)
    state = work(half, check)
    assert state.decided < 220 and len(state.certified.rows) > 600
    assert not half.accept(state)
    (past,) = thresholds.acceptances(pool)
    assert past.is_certified and past.bound >= 0.95 and past.size == len(state.certified.rows)
    assert (past.sample, past.right) == (state.decided, state.decided_right)
    assert len(learning.training_set(pool)[0]) == state.decided
    assert (checks.open_check(pool), checks.next_attempt(pool)) == (None, 1)
    with pytest.raises(LexiconError, match="closed"):
        half.accept(state)
    undo(pool.project, "reviewer", past.action)
    assert (tally(pool.project)[Verdict.ACCEPT], checks.next_attempt(pool)) == (past.right, 2)
    assert advance(pool, begin(half, 0.95))[0].certified.bound == past.bound


@pytest.mark.parametrize("verdict", [Verdict.SKIP, Verdict.NOT_TERM, Verdict.REJECT])
@pytest.mark.parametrize("line", [None, 0.5])
def test_cards_that_are_not_accepted_certify_nothing_and_soon_say_so(half, verdict, line):
    check = begin(half, 0.95, line=line)
    for _ in range(6):
        say(half.pool, advance(half.pool, check, half.random)[1][:4], verdict)
    state, _ = advance(half.pool, check)
    assert state.hopeless and not state.certified and not state.within_reach()
    with pytest.raises(LexiconError, match="not certified"):
        thresholds.accept_certified(half.pool, "reviewer", check, 1)


def test_the_warning_names_a_precision_that_is_within_reach(simulator):
    simulation = simulator.simulation(np.full(SIZE, 0.9), 0)
    state = work(simulation, begin(simulation, 0.98), lambda state: state.hopeless)
    wanted, _ = state.within_reach()
    assert state.decided < 60 and wanted <= 0.9
    assert work(simulation, change_goal(simulation.pool, state.check, wanted, None)).certified


@pytest.mark.parametrize("line", [0.95, 1.0])
def test_a_small_set_is_left_to_a_person_at_once(half, line):
    state, rows = advance(half.pool, begin(half, 0.95, line=line))
    assert state.too_few and state.hopeless and rows == []


def test_no_return_undo_or_change_of_goal_draws_another_card(half):
    check = begin(half, line=0.6)
    rows = advance(half.pool, check)[1]
    action = say(half.pool, rows[:1], Verdict.REJECT)
    advance(half.pool, check)
    undo(half.pool.project, "reviewer", action)
    again = begin(half, 0.9, line=0.7)
    assert (again.id, again.attempt, advance(half.pool, again)[1][:4]) == (check.id, 1, rows)


def test_an_undone_card_takes_back_what_rested_on_it(half):
    check = begin(half, line=0.6)
    first = say(half.pool, advance(half.pool, check)[1][:1], Verdict.ACCEPT)
    state = work(half, check)
    undo(half.pool.project, "reviewer", first)
    with pytest.raises(LexiconError, match="not certified"):
        half.accept(state)


def test_every_new_draw_is_an_attempt_and_costs_cards_but_scouting_is_free(half):
    advance(half.pool, begin(half))
    first = advance(half.pool, begin(half, line=0.6, afresh=True))[0]
    advance(half.pool, begin(half, filters=ONLY_FREQUENT, line=0.6))
    thresholds.accept_unchecked(half.pool, "reviewer", RANKS[-3:], 0)
    third = advance(half.pool, begin(half, line=0.6))[0]
    assert [check.attempt for check in checks.all_checks(half.pool)] == [0, 1, 2, 3]
    assert third.least_cards > 1.2 * first.least_cards
    with pytest.raises(LexiconError, match="closed"):
        advance(half.pool, first.check)


def test_retraining_changes_neither_a_check_nor_lets_its_cards_flatter_the_estimate(half):
    check = begin(half, filters=Filters(least_count=2))
    state = work(half, check, lambda state: state.decided >= 12)
    assert random_sample(learning.ranking(half.pool), check.filters).above(0) == state.decided
    assert random_sample(learning.ranking(half.pool), EVERYTHING).above(0) == 0
    half.decide([*RANKS[:10], *RANKS[-10:]], Origin.CARD)
    rows = advance(half.pool, check)[1]
    assert random_sample(learning.retrain(half.pool), check.filters).above(0) == 0
    assert advance(half.pool, checks.open_check(half.pool))[1] == rows
    assert not half.accept(work(half, check))


def test_an_acceptance_without_a_check_claims_nothing(half):
    half.decide([0], Origin.CARD)
    thresholds.accept_unchecked(half.pool, "reviewer", RANKS[:10], 0.99)
    (past,) = thresholds.acceptances(half.pool)
    assert (past.size, past.bound, past.is_certified) == (9, None, False)


def test_only_an_editor_checks_and_accepts(half):
    check = begin(half)
    with acting_as(Actor(invite(half.pool.project, "Ann"))):
        for change in (
            partial(begin, half),
            partial(advance, half.pool, check),
            partial(change_goal, half.pool, check, 0.5, None),
            partial(thresholds.accept_certified, half.pool, "Ann", check, 1),
            partial(thresholds.accept_unchecked, half.pool, "Ann", RANKS, 0),
        ):
            with pytest.raises(NotAllowedError):
                change()


def test_a_check_that_an_earlier_version_left_open_certifies_nothing(half):
    pool, old = half.pool, {"pool": half.pool.id, "threshold": 0.5, "rows": [0, 1], "sample": [0]}
    pool.project.change_setting(f"check/{pool.project.pair.id}/corpus/reviewer", old)
    half.decide([0], Origin.CHECK)
    assert checks.open_check(pool) is None and checks.has_outdated_check(pool, "reviewer")
    assert random_sample(learning.ranking(pool), EVERYTHING).above(0) == 0
    assert advance(pool, begin(half))[1] and not checks.has_outdated_check(pool, "reviewer")


def test_restarting_at_every_wrong_card_wins_no_false_claim(simulator):
    reviewer = partial(simulated.restarting, attempts=3)
    assert not any(simulator.repeat(reviewer, np.full(SIZE, 0.94), 3, exact=True))


@pytest.mark.parametrize("situation", simulated.SITUATIONS)
def test_the_interval_covers_what_is_undecided(simulator, situation):
    reviewer = partial(simulated.covers, situation=situation)
    assert all(simulator.repeat(reviewer, simulated.sloping(simulator), 1))


def test_cards_count_for_nothing_where_the_entries_are_gone_or_were_out_of_their_reach(half):
    def estimate(filters=EVERYTHING):
        return ThresholdView(learning.ranking(half.pool), filters, 0.2).sample.estimate(0.2)

    half.review(Queue.RANDOM, 100, ONLY_FREQUENT)
    assert estimate(ONLY_FREQUENT).sample > 90 and estimate() is None
    half.review(Queue.RANDOM, 150)
    assert estimate() == estimate(Filters(new_headwords=True))
    assert estimate().precision == pytest.approx(1000 / 1600, abs=0.07)
    thresholds.accept_unchecked(half.pool, "reviewer", RANKS[:1000], 0.5)
    assert estimate().precision == 0
