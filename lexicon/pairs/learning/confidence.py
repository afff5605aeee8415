"""A confidence sequence for the wrong entries of a ranking, however its cards are aimed.

A card is drawn evenly from some m entries that have not been drawn yet. If it is right, each of
them gains an exposure of 1 / m. Wrong cards then arrive at least as fast as a Poisson process whose
clock is the total exposure of the wrong entries. So while few have arrived that total is small, and
entries that are all well exposed include few wrong ones. One event, of a probability of `risk` at
most, is behind every false bound: on any set, at any precision, after any card.
"""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import gammaln, xlogy

Numbers = NDArray[np.float64]
Counts = NDArray[np.intp]

RISK = 0.05  # of a false bound, for all the attempts at one acceptance together
FIRST_SHARE = 0.9  # of that risk, for the first attempt
# Most of an attempt's risk is spent near this many wrong cards, as a set that can pass soon has.
USUAL_WRONG = 3.5


def attempt_risk(attempt: int) -> float:
    """Return the risk that an attempt may take. Over attempts 1, 2, 3… these add up to `RISK`."""
    later = attempt * (attempt - 1)
    return RISK * ((1 - FIRST_SHARE) / later if later else FIRST_SHARE)


def exposure_limits(wrong_cards: Counts, risk: float) -> Numbers:
    """Return for each count the time by which a Poisson process has more arrivals than that.

    It is late for any count at all with a probability of `risk` at most.
    """
    return _boundary(risk, 2 ** max(int(wrong_cards.max()).bit_length(), 5))[wrong_cards]


@lru_cache(32)
def _boundary(risk: float, length: int) -> Numbers:
    """Follow the paths that have not been late yet, and let a set share be late at each count."""
    counts, powers = np.arange(length), (np.arange(length + 1.0) / USUAL_WRONG) ** 4
    spent = risk * np.diff(powers / (powers + 1))
    paths, waits = np.where(counts == 0, 1.0, 0.0), np.zeros(length)
    for count in counts:
        wait = waits[count] = np.log(max(paths[count] / spent[count], 1))
        paths = np.convolve(paths, np.exp(xlogy(counts, wait) - wait - gammaln(counts + 1)))
        paths = np.where(counts > count, paths[:length], 0)
    return waits.cumsum()


class Draw(NamedTuple):
    """A place in the ranking, drawn from those of `range(start, stop)` that were left."""

    place: int
    start: int
    stop: int


@dataclass(frozen=True, eq=False)
class ConfidenceSequence:
    """The draws from a ranking, which is cut into bands wherever a draw's range begins or ends."""

    ends: Counts  # of the bands
    draws: list[Draw]
    wrong: list[bool]  # of the first draws, as far as each is decided
    risk: float

    @cached_property
    def undrawn(self) -> Counts:
        """The number of entries of each band that can still be drawn."""
        return np.diff(self.ends, prepend=0) - self._drawn.sum(axis=0)

    @cached_property
    def exposures(self) -> Numbers:
        """By card and band: at first and after each card. A waiting card is taken to be right."""
        _, starts, stops = self._columns
        within = (starts[:, None] < self.ends) & (self.ends <= stops[:, None])
        left = np.diff(self.ends, prepend=0) - (self._drawn.cumsum(axis=0) - self._drawn)
        gains = within / (within * left).sum(axis=1, keepdims=True)
        gains[np.flatnonzero(self.wrong)] = 0
        return np.vstack([np.zeros(len(self.ends)), gains.cumsum(axis=0)])

    def most_wrong(self, entries: Counts) -> Counts:
        """Bound the wrong ones among so many undecided entries of each band, up to each end."""
        wrong = np.cumsum([0, *self.wrong])
        right = np.maximum(np.arange(len(wrong)) - wrong, 1)
        # A right card that had a chance p of being wrong moves the clock by -log(1 - p), not by p.
        limits = -right * np.expm1(-exposure_limits(wrong, self.risk) / right)
        # The wrong cards had their share of the total before they were drawn.
        own = (self.exposures[:-1] * self._drawn).sum(axis=1)[: len(self.wrong)]
        limits = np.maximum(limits - np.cumsum([0, *own * self.wrong]), 0)
        exposures = np.where(entries > 0, self.exposures[: len(wrong)], np.inf)
        least = np.maximum(np.minimum.accumulate(exposures, axis=1), 1e-12)
        bounds = np.floor((limits[:, None] / least).min(axis=0) + 1e-9)
        return np.minimum(bounds, entries.cumsum()).astype(np.intp)

    def with_draw(self, stop: int, random: np.random.Generator) -> "ConfidenceSequence":
        """Draw a card from the least exposed bands before a band's end. One must be left there."""
        bands = np.flatnonzero((self.ends <= stop) & (self.undrawn > 0))
        bands = bands[np.argsort(self.exposures[-1, bands], kind="stable")]
        sizes, levels = self.undrawn[bands], self.exposures[-1, bands]
        low = bands[sizes.cumsum() * levels - (sizes * levels).cumsum() < 1]  # a card levels these
        start, stop = int(np.append(0, self.ends)[low.min()]), int(self.ends[low.max()])
        left = np.ones(stop, np.bool_)
        left[[draw.place for draw in self.draws if draw.place < stop]] = False
        place = start + int(random.choice(np.flatnonzero(left[start:])))
        return replace(self, draws=[*self.draws, Draw(place, start, stop)])

    @cached_property
    def _columns(self) -> Counts:
        return np.array(self.draws, np.intp).reshape(-1, 3).T

    @cached_property
    def _drawn(self) -> Counts:
        bands = np.searchsorted(self.ends, self._columns[0], "right")
        return np.eye(len(self.ends), dtype=np.intp)[bands]
