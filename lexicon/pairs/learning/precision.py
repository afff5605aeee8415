"""What a random sample of decisions says about all the candidates above a threshold."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.pairs.learning.model import Labels

CONFIDENCE = 0.95
Z = 1.959964  # for a two-sided interval at that confidence
LEAST_SAMPLE = 10  # an interval from fewer decisions spans nearly everything


class Estimate(NamedTuple):
    precision: float
    low: float
    high: float
    recall: float
    sample: int


@dataclass(frozen=True, eq=False)
class RandomSample:
    """Decisions on randomly drawn candidates. Each is weighted by its inverse probability."""

    scores: NDArray[np.floating]
    labels: Labels
    weights: NDArray[np.floating]

    def above(self, threshold: float) -> int:
        return int((self.scores >= threshold).sum())

    def estimate(self, threshold: float) -> Estimate | None:
        """Return the weighted precision with a Wilson interval, or None from too few decisions."""
        passing = self.scores >= threshold
        if passing.sum() < LEAST_SAMPLE:
            return None
        weights = self.weights[passing]
        right = float(weights @ self.labels[passing])
        precision = right / weights.sum()
        effective = weights.sum() ** 2 / (weights @ weights)  # Kish's sample size
        recall = right / max(float(self.weights @ self.labels), 1e-9)
        return Estimate(precision, *wilson(precision, effective), recall, int(passing.sum()))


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


def least_right(population: int, sample: int, right: int) -> int:
    """Return the exact one-sided 95% lower bound on the right entries of a whole population.

    It is the fewest for which a simple random sample with this many right ones is not unlikely.
    """
    from scipy.stats import hypergeom

    low, high = right, population - (sample - right)
    while low < high:
        middle = (low + high) // 2
        if hypergeom.sf(right - 1, population, middle, sample) > 1 - CONFIDENCE:
            high = middle
        else:
            low = middle + 1
    return low


def precision_bound(
    population: int, sample: int, right: int, taken_right: int = 0, taken: int = 0
) -> float:
    """Return the 95% lower bound on the precision of what is left after the sample.

    `taken` others have left the population meanwhile, of which `taken_right` may be right.
    """
    left = population - sample - taken
    surely = least_right(population, sample, right) - right - taken_right
    return min(max(surely / left, 0.0), 1.0) if left > 0 else 0.0
