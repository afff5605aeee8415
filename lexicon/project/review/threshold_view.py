"""What lies on either side of a threshold: counts, precision, recall and the nearest entries."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from lexicon.pairs.learning.active import highest
from lexicon.pairs.learning.precision import CurvePoint, Estimate, RandomSample, expected_curve
from lexicon.project.log.entries import Entry
from lexicon.project.review.learning import Ranking
from lexicon.project.review.thresholds import random_sample

BINS = 50
STEPS = np.linspace(0, 0.99, 100).tolist()  # the thresholds at which a curve has points


@dataclass(frozen=True, eq=False)
class ThresholdView:
    """The undecided candidates that the filters allow, and a threshold on their scores."""

    ranking: Ranking
    allowed: NDArray[np.bool_]
    threshold: float

    @cached_property
    def rows(self) -> NDArray[np.intp]:
        pool = self.ranking.pool
        return np.flatnonzero(self.allowed & pool.open_to_bulk(pool.standing()))

    @cached_property
    def scores(self) -> NDArray[np.floating]:
        return self.ranking.scores[self.rows]

    @cached_property
    def passing(self) -> int:
        return int((self.scores >= self.threshold).sum())

    @cached_property
    def sample(self) -> RandomSample:
        return random_sample(self.ranking, self.allowed)

    def histogram(self) -> tuple[NDArray[np.intp], NDArray[np.floating]]:
        """Return the number of candidates in each bin of scores, and the bins' edges."""
        return np.histogram(self.scores, BINS, (0, 1))

    def measured_curve(self) -> dict[float, Estimate]:
        """Return precision and recall by threshold, as far as the random cards tell them."""
        return {step: found for step in STEPS if (found := self.sample.estimate(step))}

    def expected_curve(self) -> dict[float, CurvePoint]:
        """Return precision and recall by threshold, if the scores were true probabilities."""
        return expected_curve(self.scores, STEPS)

    def point(self) -> CurvePoint | None:
        """Return where the threshold stands: on the measured curve, or else on the expected."""
        if measured := self.sample.estimate(self.threshold):
            return CurvePoint(measured.recall, measured.precision)
        return expected_curve(self.scores, [self.threshold]).get(self.threshold)

    def just_above(self, count: int) -> list[tuple[Entry, float]]:
        return self._nearest(np.where(self.scores >= self.threshold, -self.scores, -np.inf), count)

    def just_below(self, count: int) -> list[tuple[Entry, float]]:
        return self._nearest(np.where(self.scores < self.threshold, self.scores, -np.inf), count)

    def _nearest(self, nearness: NDArray[np.floating], count: int) -> list[tuple[Entry, float]]:
        entry = self.ranking.pool.entry
        return [(entry(self.rows[at]), float(self.scores[at])) for at in highest(nearness, count)]
