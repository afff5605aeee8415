"""What a random sample of decisions says about all the candidates above a threshold."""

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass
from math import sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.pairs.learning.model import Labels

Z = 1.959964  # for a two-sided 95% interval
LEAST_SAMPLE = 10  # an interval from fewer decisions spans nearly everything
MOST_UNREACHED = 1 / 3  # the share of a set that may lie before the first card or after the last
POOLED = 5  # cards


class Estimate(NamedTuple):
    precision: float
    low: float
    high: float
    sample: int


@dataclass(frozen=True, eq=False)
class RandomSample:
    """Decisions on cards that were drawn at random among the entries of about their score.

    The few cards that are nearest to an entry stand for it. So it does not matter that some scores
    were sampled more densely, or that others have been decided since.
    """

    scores: NDArray[np.floating]  # of the entries and the cards among them, falling
    places: NDArray[np.intp]  # of the cards
    labels: Labels
    weights: NDArray[np.floating]  # inverse probabilities, relative to a card's neighbours

    @classmethod
    def empty(cls) -> "RandomSample":
        return cls(np.zeros(0), np.zeros(0, np.intp), np.zeros(0, np.bool_), np.zeros(0))

    def above(self, threshold: float) -> int:
        return int((self.scores[self.places] >= threshold).sum())

    def estimate(self, threshold: float) -> Estimate | None:
        """Return the weighted precision with a Wilson interval, or None from too few decisions."""
        cards, entries = self.above(threshold), self._entries(threshold)
        if cards < LEAST_SAMPLE:
            return None
        if self.places[0] + max(entries - self.places[-1], 0) > MOST_UNREACHED * entries:
            return None
        borders = np.minimum([0, *(self.places[1:] + self.places[:-1] + 1) / 2, entries], entries)
        pooled = np.ones(POOLED)
        shares = np.diff(borders) / np.convolve(self.weights, pooled, "same")
        weights = np.convolve(shares, pooled, "same") * self.weights
        effective = weights.sum() ** 2 / (weights @ weights)  # Kish's sample size
        precision = float(weights @ self.labels / weights.sum())
        half = 0.5 / effective  # the continuity correction
        low, high = wilson(precision - half, effective)[0], wilson(precision + half, effective)[1]
        return Estimate(precision, low, high, cards)

    def recall(self, threshold: float) -> float | None:
        """Return the share of the right entries that pass, if cards reach the lowest scores too."""
        passing, whole = self.estimate(threshold), self.estimate(0)
        if not (passing and whole and whole.precision):
            return None
        share = self._entries(threshold) / len(self.scores)
        return min(share * passing.precision / whole.precision, 1.0)

    def _entries(self, threshold: float) -> int:
        return bisect_left(self.scores, True, key=lambda score: score < threshold)


class CurvePoint(NamedTuple):
    recall: float
    precision: float


def expected_curve(
    probabilities: NDArray[np.floating], thresholds: Iterable[float]
) -> dict[float, CurvePoint]:
    """Return the precision-recall curve that would hold if the probabilities were calibrated.

    A threshold above which nothing is expected to be right has no point.
    """
    ordered = np.sort(probabilities).astype(np.float64)
    right = np.append(ordered[::-1].cumsum()[::-1], 0)  # expected, from each place upwards
    firsts = {threshold: int(np.searchsorted(ordered, threshold)) for threshold in thresholds}
    return {
        threshold: CurvePoint(right[first] / right[0], right[first] / (len(ordered) - first))
        for threshold, first in firsts.items()
        if right[first]
    }


def wilson(share: float, size: float) -> tuple[float, float]:
    """Return the 95% score interval of a proportion."""
    centre = share + Z**2 / (2 * size)
    radius = Z * sqrt(max(share * (1 - share), 0) / size + Z**2 / (4 * size**2))
    scale = 1 + Z**2 / size
    return max((centre - radius) / scale, 0), min((centre + radius) / scale, 1)
