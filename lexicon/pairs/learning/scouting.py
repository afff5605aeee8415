"""Guess where the good entries of a ranking end, and so which set is worth certifying.

A guess only aims the cards. No bound rests on it.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import ceil, log
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit, lambertw

from lexicon.pairs.learning.confidence import ConfidenceSequence, Counts, Numbers, exposure_limits

STEP = 1.1  # each set on the ladder is this much larger than the one before
SMALLEST = 40  # entries

# The share of wrong entries rises from a top rate to a bottom rate, around some place and over
# some width in log places. The values are the prior's weights.
TOP_RATES = {0.003: 2, 0.012: 4, 0.03: 1.5, 0.07: 1, 0.15: 0.5, 0.3: 0.25}
BOTTOM_RATES = {0.15: 1, 0.3: 1, 0.55: 1, 0.85: 1}
WIDTHS = {0.01: 3, 0.3: 1, 0.8: 1}
CURVES = 128  # that stand for the posterior

ALLOWANCES = np.array([0, 1, 2, 4, 8, 16])  # further wrong cards that a plan can bear
PATIENCE = 1000  # at 95%, a hundred more cards are worth a set that is a tenth larger
PROMISING = 0.5  # a probability of success
SETTLED = 0.85


def ladder(size: int) -> Counts:
    """Return the sizes of the nested sets that a check chooses from. The last is the whole."""
    steps = max(ceil(log(size / SMALLEST, STEP)), 1)
    return np.unique(np.round(size / STEP ** np.arange(steps)).astype(np.intp))


class _Curves(NamedTuple):
    log_prior: Numbers
    rates: Numbers  # by curve and band of the ladder
    log_rates: NDArray[np.float32]  # the same, then those of right entries


@lru_cache(2)
def _curves(size: int) -> _Curves:
    ends = ladder(size)
    middles = np.log(ends - np.diff(ends, prepend=0) / 2)
    turns = dict.fromkeys(np.log([*ends, *(size * 1.3 ** np.arange(1, 12))]), 1)
    axes: list[Mapping[float, float]] = [TOP_RATES, BOTTOM_RATES, WIDTHS, turns]
    grids = np.meshgrid(*(list(axis) for axis in axes))
    top, bottom, width, turn = (grid.reshape(-1, 1) for grid in grids)
    prior = np.prod(np.meshgrid(*(list(axis.values()) for axis in axes)), axis=0).ravel()
    rates = top + np.maximum(bottom - top, 0) * expit((middles - turn) / width)
    return _Curves(np.log(prior), rates, np.log(np.hstack([rates, 1 - rates]), dtype=np.float32))


def likely_rates(ends: Counts, right: Counts, wrong: Counts) -> Numbers:
    """Return equally likely curves of the share of wrong entries by band, from cards' places."""
    rungs, curves = ladder(int(ends[-1])), _curves(int(ends[-1]))
    cards = [np.histogram(places, [0, *rungs])[0] for places in (wrong, right)]
    logs = curves.log_prior + curves.log_rates @ np.concatenate(cards, dtype=np.float32)
    mass = np.exp(logs - logs.max()).cumsum()
    chosen = np.searchsorted(mass, (np.arange(CURVES) + 0.5) / CURVES * mass[-1])
    return curves.rates[chosen][:, np.searchsorted(rungs, ends)]


class Aim(NamedTuple):
    band: int  # the last of the set
    probability: float  # that it can be certified
    least_cards: int  # that are still to be drawn, if all are right


@dataclass(frozen=True, eq=False)
class Forecast:
    """What it would take to certify the set up to each band. Plans go by allowance and band."""

    sequence: ConfidenceSequence
    rates: Numbers  # from `likely_rates`
    entries: Counts  # of each band, that could be accepted
    wanted: float
    certified: int = 0  # entries, on which a plan has to improve

    def aim(self, band: int | None = None) -> Aim | None:
        """Return the set that is most worth trying for, or the one named, if it is worth any."""
        probabilities = np.maximum(self._successes.mean(axis=0), 1e-9)
        worths = probabilities * self._worths
        if self.certified:  # more cards must promise more entries than they decide
            worths *= (probabilities >= PROMISING) & (worths > self._cards.sum(axis=2))
        band = int(worths.max(axis=0).argmax()) if band is None else band
        if not worths[:, band].any():
            return None
        probability = probabilities[worths[:, band] > 0, band].max()
        return Aim(band, float(probability), ceil(self._cards[0, band].sum()))

    def probability(self) -> float:
        """Return the probability that the easiest plan succeeds."""
        return float((self._successes.mean(axis=0) * (self._worths > 0)).max())

    def is_settled(self) -> bool:
        """Say whether one aim is nearly as good as knowing the curve would be."""
        worths = self._relative_worths
        return bool(worths.mean(axis=0).max() >= SETTLED * worths.max(axis=1).mean())

    def band_to_scout(self) -> int:
        """Return where a card would say most about the best aim."""
        worths = self._relative_worths
        covariances, rates = (worths - worths.mean(axis=0)).T @ self.rates, self.rates.mean(axis=0)
        telling = (covariances**2).sum(axis=0) / (rates * (1 - rates))
        return int(np.where(self.entries > 0, telling, -1).argmax())

    @cached_property
    def _relative_worths(self) -> Numbers:
        """By curve and aim, as a share of the best aim's on that curve."""
        worths = (self._successes * self._worths).max(axis=1)
        return worths / np.maximum(worths.max(axis=1, keepdims=True), 1)

    @cached_property
    def _cards(self) -> Numbers:
        """By plan, and then by the band from which they would be drawn."""
        sequence = self.sequence
        limits = exposure_limits(sum(sequence.wrong) + ALLOWANCES, sequence.risk)
        drawn = np.diff(sequence.ends, prepend=0) - sequence.undrawn
        sizes = np.maximum((self.entries + drawn).cumsum(), 1)
        # At an exposure e a share exp(-e) is left to accept. So a small set never has enough.
        needs = limits[:, None] / (-log(self.wanted) * sizes)
        levels = np.where(needs < 0.36, -lambertw(-np.minimum(needs, 0.36)).real, np.inf)
        missing = np.maximum(levels[..., None] - sequence.exposures[-1], 0)
        return -np.expm1(-missing) * sequence.undrawn * np.tri(len(sizes))

    @cached_property
    def _successes(self) -> NDArray[np.floating]:
        """By curve and plan: roughly the Poisson probability of staying within the allowance."""
        expected = np.tensordot(self.rates, self._cards, (1, 2)).astype(np.float32)
        spare = ALLOWANCES[:, None].astype(np.float32) + 0.67 - expected
        return (1 + np.tanh(0.85 * spare / np.sqrt(expected + 0.1))) / 2

    @cached_property
    def _worths(self) -> Numbers:
        cards = self._cards.sum(axis=2)
        gains = np.maximum(self.entries.cumsum() - self.certified - cards, 0)
        return gains * np.exp(-cards / PATIENCE * min((1 - self.wanted) / 0.05, 1))
