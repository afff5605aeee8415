"""The aligner's expected counts, and the M-step that makes a model of them."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from lexicon.align.posteriors import COUNTED_JUMP, LONGEST_JUMP, Floats
from lexicon.arrays import pair_keys, split_keys
from lexicon.interning import grouped
from lexicon.sharding.tallies import Tally, Totals

MAX_TOKENS = 250  # a longer sentence is not aligned: the cost grows with the square of its length
# Added to each word's total, so that a rare word cannot claim its whole sentence. In a small
# corpus every word is rare, so there it shrinks.
SMOOTHING = 10.0
FULLY_SMOOTHED = 5_000  # sentence pairs
FAINTEST_COUNT, AMPLE_SENTENCES = 5e-4, 1_000_000
UNSEEN = 1e-4
UNLINKED = 100  # added to the words that translate nothing, or a few sentences would all be such


class SideCounts(NamedTuple):
    """What is expected of the words of one side."""

    linked: Floats  # by word
    unlinked: Floats
    jumps: Floats  # over this side's positions

    @classmethod
    def none(cls, words: int) -> "SideCounts":
        linked, unlinked = np.zeros((2, words), np.float32)
        return cls(linked, unlinked, np.zeros(2 * COUNTED_JUMP + 1, np.float32))


class LinkCounts(NamedTuple):
    """The expected counts of a shard, or of a corpus. Both directions share those of word pairs."""

    pairs: Tally
    source: SideCounts
    target: SideCounts

    @classmethod
    def of(cls, priors: csr_array) -> "LinkCounts":
        given = priors.astype(np.float32).tocoo()
        source, target = map(SideCounts.none, priors.shape)
        source.linked[:], target.linked[:] = given.sum(axis=1), given.sum(axis=0)
        return cls(Tally(pair_keys(given.row, given.col), given.data[:, None]), source, target)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.source.linked), len(self.target.linked)

    def matrix(self, least: float) -> csr_array:
        """Return the counts of word pairs that are above `least`."""
        kept = self.pairs.sums[:, 0] > least
        return csr_array((self.pairs.sums[kept, 0], split_keys(self.pairs.keys[kept])), self.shape)


def added_up(parts: Iterable[LinkCounts], shape: tuple[int, int]) -> LinkCounts:
    """Return the sum of counts, which may be of a smaller vocabulary."""
    pairs, sides = Totals(), [SideCounts.none(size) for size in shape]
    for part in parts:
        pairs.add(part.pairs)
        for side, own in zip(sides, (part.source, part.target), strict=True):
            for total, column in zip(side, own, strict=True):
                total[: len(column)] += column
    return LinkCounts(pairs.tally(), *sides)


class PairTable(NamedTuple):
    """Pairs of words, by their source word."""

    bounds: NDArray[np.int64]
    targets: NDArray[np.int32]


class SideModel(NamedTuple):
    scale: Floats  # by word: one over its smoothed total
    null: Floats  # by word: the probability that the empty word gives it
    jumps: Floats  # as `hidden_markov` takes them

    def jump_weight(self, distances: NDArray[np.int64]) -> Floats:
        return self.jumps[0, LONGEST_JUMP + distances.clip(-LONGEST_JUMP, LONGEST_JUMP)]


class AlignmentModel(NamedTuple):
    """A word gives another with the weight of their pair, times its own scale."""

    pairs: PairTable
    weights: Floats
    source: SideModel
    target: SideModel
    sentences: int  # of the corpus


def smoothing_for(sentences: int) -> float:
    return SMOOTHING * min(max((sentences + 1) / FULLY_SMOOTHED, 0.02), 1) ** 0.5


def faintest_count(sentences: int) -> float:
    """Return the least count of a word pair that a shard reports.

    A large corpus needs faint pairs least, and they would make its table huge.
    """
    return FAINTEST_COUNT * min(sentences / AMPLE_SENTENCES, 1) ** 2


def maximise(counts: LinkCounts, sentences: int) -> AlignmentModel:
    smoothing = smoothing_for(sentences)
    sources, targets = split_keys(counts.pairs.keys)
    order, bounds = grouped(sources, counts.shape[0])
    return AlignmentModel(
        PairTable(bounds, targets[order]),
        counts.pairs.sums[order, 0],
        side_model(counts.source, smoothing),
        side_model(counts.target, smoothing),
        sentences,
    )


def side_model(counts: SideCounts, smoothing: float) -> SideModel:
    null = (counts.unlinked + UNSEEN) / (counts.unlinked.sum() + UNLINKED)
    return SideModel(np.reciprocal(counts.linked + smoothing), null, jump_weights(counts.jumps))


def jump_weights(counts: Floats) -> Floats:
    """Return the weight of each jump and its mirror image; with no counts, near beats far."""
    distance = np.arange(-COUNTED_JUMP, COUNTED_JUMP + 1)
    weights = counts + 50 / (1 + np.minimum(np.abs(distance - 1), LONGEST_JUMP))
    back, ahead = (weights[way * distance >= LONGEST_JUMP].mean() for way in (-1, 1))
    weights = np.array([back, *weights[np.abs(distance) < LONGEST_JUMP], ahead]) / weights.sum()
    return np.stack([weights, weights[::-1]]).astype(np.float32)
