"""What a whole text shows of its words. The statistics of its shards add up to it."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.arrays import pair_keys, split_keys, sums_by_key


class WordStatistics(NamedTuple):
    sentences: int
    counts: NDArray[np.int64]  # by word
    closing: NDArray[np.int64]  # of those, the ones before a mark or at the end
    noun_adjective: int  # how often the two stand in this order
    adjective_noun: int
    # Two neighbouring words with no part of speech, as `pair_keys` joins them.
    bigrams: NDArray[np.int64]
    bigram_counts: NDArray[np.int64]

    @property
    def adjectives_follow(self) -> bool:
        """Whether the language puts an adjective after its noun, as French does."""
        return self.noun_adjective > 1.5 * self.adjective_noun

    def renumbered(self, numbers: NDArray[Any], size: int) -> "WordStatistics":
        """Return them with word `n` called `numbers[n]`, among `size` words."""
        counts, closing = (
            np.bincount(numbers[: len(column)], column, size).astype(np.int64)
            for column in (self.counts, self.closing)
        )
        left, right = (numbers[words] for words in split_keys(self.bigrams))
        bigrams, sums = sums_by_key(pair_keys(left, right), [self.bigram_counts])
        together = sums[:, 0].astype(np.int64)
        return self._replace(
            counts=counts, closing=closing, bigrams=bigrams, bigram_counts=together
        )


def combined(parts: Iterable[WordStatistics], size: int) -> WordStatistics:
    """Add up the statistics of texts that number their words alike, among `size` in all."""
    counts, closing = np.zeros((2, size), np.int64)
    scalars, bigrams, together = np.zeros(3, np.int64), [counts[:0]], [counts[:0]]
    for part in parts:
        counts[: len(part.counts)] += part.counts
        closing[: len(part.closing)] += part.closing
        scalars += part.sentences, part.noun_adjective, part.adjective_noun
        bigrams.append(part.bigrams)
        together.append(part.bigram_counts)
    sentences, after, before = scalars.tolist()
    keys, sums = sums_by_key(np.concatenate(bigrams), [np.concatenate(together)])
    return WordStatistics(
        sentences, counts, closing, after, before, keys, sums[:, 0].astype(np.int64)
    )
