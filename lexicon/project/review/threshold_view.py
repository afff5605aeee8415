"""What lies on either side of a threshold: counts, precision, recall and the nearest entries."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from lexicon.pairs.learning.active import highest
from lexicon.pairs.learning.precision import CurvePoint, Estimate, RandomSample, expected_curve
from lexicon.project.log.decisions import Verdict
from lexicon.project.log.entries import Entry
from lexicon.project.precision.estimates import random_sample
from lexicon.project.review.learning import Ranking
from lexicon.project.review.queues import Filters, population
from lexicon.project.review.standing import Mask

BINS = 50
STEPS = np.linspace(0, 0.99, 100).tolist()  # the thresholds at which a curve has points


@dataclass(frozen=True, eq=False)
class ThresholdView:
    """The undecided candidates that the filters allow, and a threshold on their scores."""

    ranking: Ranking
    filters: Filters
    threshold: float

    @cached_property
    def rows(self) -> NDArray[np.intp]:
        return np.flatnonzero(self._undecided & ~self._held)

    @cached_property
    def scores(self) -> NDArray[np.floating]:
        return self.ranking.scores[self.rows]

    @cached_property
    def passing(self) -> NDArray[np.intp]:
        return self.rows[self.scores >= self.threshold]

    @property
    def held_back(self) -> int:
        """The number above the line that are left to a person, as lookalikes of decided pairs."""
        scores = self.ranking.scores[self._undecided & self._held]
        return int((scores >= self.threshold).sum())

    @cached_property
    def sample(self) -> RandomSample:
        return random_sample(self.ranking, self.filters)

    def histogram(self) -> NDArray[np.intp]:
        """Return the number of candidates in each of the equal bins of scores from 0 to 1."""
        return np.histogram(self.scores, BINS, (0, 1))[0]

    def measured_curve(self) -> dict[float, tuple[float, Estimate]]:
        """Return recall and precision by threshold, as far as the random cards tell them."""
        return {
            step: (recall, estimate)
            for step in STEPS
            if (recall := self.sample.recall(step)) and (estimate := self.sample.estimate(step))
        }

    def expected_curve(self) -> dict[float, CurvePoint]:
        """Return precision and recall by threshold, if the scores were true probabilities."""
        return expected_curve(self.scores, STEPS)

    def point(self) -> CurvePoint | None:
        """Return where the threshold stands: on the measured curve, or else on the expected."""
        measured, recall = self.sample.estimate(self.threshold), self.sample.recall(self.threshold)
        if measured and recall:
            return CurvePoint(recall, measured.precision)
        return expected_curve(self.scores, [self.threshold]).get(self.threshold)

    def just_above(self, count: int) -> list[tuple[Entry, float]]:
        return self._nearest(np.where(self.scores >= self.threshold, -self.scores, -np.inf), count)

    def just_below(self, count: int) -> list[tuple[Entry, float]]:
        return self._nearest(np.where(self.scores < self.threshold, self.scores, -np.inf), count)

    @cached_property
    def _undecided(self) -> Mask:
        standing = self.ranking.pool.standing()
        return population(self.ranking, self.filters) & standing.at(Verdict.NONE)

    @cached_property
    def _held(self) -> Mask:
        return self.ranking.pool.held_back()

    def _nearest(self, nearness: NDArray[np.floating], count: int) -> list[tuple[Entry, float]]:
        entry = self.ranking.pool.entry
        return [(entry(self.rows[at]), float(self.scores[at])) for at in highest(nearness, count)]
