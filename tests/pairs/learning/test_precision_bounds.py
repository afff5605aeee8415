"""The arithmetic of the estimate and of the bound."""

import numpy as np
import pytest

from lexicon.pairs.learning.confidence import (
    RISK,
    ConfidenceSequence,
    Draw,
    attempt_risk,
    exposure_limits,
)
from lexicon.pairs.learning.precision import RandomSample, wilson


def test_wilson_interval():
    assert wilson(81 / 263, 263) == pytest.approx((0.2553, 0.3662), abs=1e-4)


def test_cards_stand_for_the_entries_nearest_to_them():
    places = np.array([*range(2, 100, 5), *range(102, 200, 5)])
    scores = np.linspace(1, 0.005, 200)
    sample = RandomSample(scores, places, places < 100, np.ones(40))
    assert [sample.estimate(line).precision for line in (0, 0.603)] == pytest.approx([0.5, 1])
    assert (sample.recall(0.603), sample.estimate(0.9)) == (pytest.approx(0.8), None)
    places = np.array([*range(100), *range(102, 200, 5)])
    denser = RandomSample(scores, places, places < 100, np.ones(120))
    assert denser.estimate(0).precision == pytest.approx(0.5, abs=0.02)
    bunched = RandomSample(scores, np.arange(40), np.ones(40, bool), np.ones(40))
    assert bunched.estimate(0.8) and (bunched.estimate(0), bunched.recall(0.8)) == (None, None)


def test_all_attempts_together_take_one_risk():
    assert 0.999 * RISK < sum(map(attempt_risk, range(1, 1000))) < RISK


def test_a_poisson_process_is_ever_late_nearly_as_often_as_the_risk_allows():
    arrivals = np.random.default_rng(0).exponential(size=(40_000, 40)).cumsum(axis=1)
    late = (arrivals > exposure_limits(np.arange(40), 0.05)).any(axis=1)
    assert 0.043 < late.mean() <= 0.05


def test_right_cards_alone_give_the_binomial_bound_at_their_share_of_the_risk():
    size, draws = 10**7, [Draw(place, 0, 10**7) for place in range(100)]
    sequence = ConfidenceSequence(np.array([size]), draws, [False] * 100, 0.05)
    bound = 1 - sequence.most_wrong(sequence.undrawn)[0] / size
    assert bound == pytest.approx((0.05 / (1 + 3.5**4)) ** (1 / 100), abs=1e-5)


def test_cards_vouch_only_for_the_range_that_they_were_drawn_from():
    sequence = ConfidenceSequence(np.array([500, 1000, 2000]), [], [], 0.05)
    for _ in range(60):
        sequence = sequence.with_draw(1000, np.random.default_rng(len(sequence.draws)))
    assert sequence.most_wrong(sequence.undrawn).tolist() == sequence.undrawn.cumsum().tolist()
    decided = ConfidenceSequence(sequence.ends, sequence.draws, [False] * 60, 0.05)
    assert decided.most_wrong(decided.undrawn).tolist() == [121, 121, 1940]
    assert decided.with_draw(2000, np.random.default_rng(0)).draws[-1][1:] == (1000, 2000)


def test_the_bound_holds_for_one_who_cuts_the_set_short_of_each_wrong_card():
    """A high risk shows a flaw in few runs."""
    ends, risk, false = np.arange(50, 350, 50), 0.4, 0
    for seed in range(50):
        random, stop = np.random.default_rng(seed), 300
        wrong, sequence = random.random(300) < 0.3, ConfidenceSequence(ends, [], [], risk)
        for _ in range(20):
            draws = sequence.with_draw(stop, random).draws
            sequence = ConfidenceSequence(ends, draws, [*sequence.wrong, wrong[draws[-1][0]]], risk)
            stop = max(draws[-1].place // 50 * 50, 250) if sequence.wrong[-1] else stop
        wrong[[draw.place for draw in sequence.draws]] = False
        false += (wrong.cumsum()[ends - 1] > sequence.most_wrong(sequence.undrawn)).any()
    assert 0 < false <= 50 * risk
