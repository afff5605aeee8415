"""What the Tune page shows of a threshold."""

import numpy as np
import pytest

from lexicon.pairs.learning.precision import expected_curve
from lexicon.project.review.learning import ranking
from lexicon.project.review.pools import load_pool
from lexicon.project.review.queues import Filters, population
from lexicon.project.review.threshold_view import ThresholdView


def test_the_expected_curve_takes_scores_for_probabilities():
    curve = expected_curve(np.array([0.1, 0.9, 0.5]), [0.0, 0.5, 0.95])
    assert curve == {0.0: pytest.approx((1, 0.5)), 0.5: pytest.approx((1.4 / 1.5, 0.7))}


def test_the_entries_at_the_line_are_the_nearest_allowed_ones(demo):
    ranked = ranking(load_pool(demo, "corpus"))
    filters = Filters(multi_word=False)
    allowed = population(ranked, filters)
    view, scores = ThresholdView(ranked, filters, 0.5), sorted(ranked.scores[allowed].tolist())
    above = [score for score in scores if score >= 0.5]
    assert (len(view.passing), view.histogram().sum()) == (len(above), len(scores))
    assert [score for _, score in view.just_above(3)] == above[:3]
    assert [score for _, score in view.just_below(3)] == scores[: -len(above)][:-4:-1]
    assert view.point().precision == pytest.approx(np.mean(above))
