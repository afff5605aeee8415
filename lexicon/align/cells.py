"""Number the word pairs of some sentence pairs. A cell is a source word against a target word of
the same sentence pair.

The cells take far more room than the tokens, so a large corpus has them made again for each pass.
That is quick, as it goes a source word at a time and needs no hash table.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.align.model import MAX_TOKENS, AlignmentModel, PairTable
from lexicon.align.posteriors import Floats
from lexicon.arrays import ranges
from lexicon.compiling import compiled
from lexicon.interning import grouped

BLOCK_CELLS = 12_000_000  # that are held at a time
BAND = 0.08  # source sentences whose lengths differ by this share may be in one batch


class WordRun(NamedTuple):
    """Sentences as one run of word numbers; sentence `n` is `bounds[n]:bounds[n + 1]`."""

    words: NDArray[np.int32]
    bounds: NDArray[np.int64]


class Cells(NamedTuple):
    source: WordRun
    target: WordRun
    sentences: NDArray[np.int64]  # neighbours are of much the same lengths
    pair: NDArray[np.uint32]  # by sentence, source token and target token: a row of `pairs`
    pairs: PairTable


def alignable(source: WordRun, target: WordRun) -> NDArray[np.bool_]:
    """Say of each sentence pair whether both sides have words, and neither too many."""
    rows, columns = np.diff(source.bounds), np.diff(target.bounds)
    return (np.minimum(rows, columns) > 0) & (np.maximum(rows, columns) <= MAX_TOKENS)


def cuts(source: WordRun, target: WordRun, limit: int) -> list[int]:
    """Return the bounds of even runs of sentence pairs that have at most about `limit` cells."""
    cells = (np.diff(source.bounds) * np.diff(target.bounds) * alignable(source, target)).cumsum()
    parts = int(cells[-1:].sum()) // limit + 1
    inner = np.searchsorted(cells, np.arange(1, parts) * cells[-1:].sum() // parts)
    return [0, *inner.tolist(), len(cells)]


def blocks_of(source: WordRun, target: WordRun, shape: tuple[int, int]) -> Iterator[Cells]:
    rows = np.diff(source.bounds)
    columns = np.diff(target.bounds)
    usable = alignable(source, target)
    for first, end in pairwise(cuts(source, target, BLOCK_CELLS)):
        sentences = first + np.flatnonzero(usable[first:end])
        band = (np.log(rows[sentences] + 0.5) / BAND).astype(np.int64)
        # To and fro, so that a batch across two bands is not long in one and short in the other.
        turn = 1 - 2 * (np.unique(band, return_inverse=True)[1] % 2)
        sentences = sentences[np.lexsort((columns[sentences] * turn, band))]
        owner, place = ranges(rows[sentences])
        words = source.words[source.bounds[sentences][owner] + place]
        widths = columns[sentences][owner]
        order, bounds = grouped(words, shape[0])
        fields = widths.cumsum() - widths, target.bounds[sentences][owner], widths
        occurrences = np.stack(fields, axis=1, dtype=np.uint32, casting="unsafe")
        pair = np.empty(int(widths.sum()), np.uint32)
        pairs = PairTable(np.zeros(shape[0] + 1, np.int64), np.empty(len(pair) + 1, np.int32))
        latest = np.full(shape[1], -1, np.int32)
        _number_pairs(
            bounds, occurrences.take(order, 0), target.words.view(np.uint32), latest, pair, pairs
        )
        pairs = pairs._replace(targets=pairs.targets[: pairs.bounds[-1]].copy())
        yield Cells(source, target, sentences, pair, pairs)


def weights_of(pairs: PairTable, model: AlignmentModel) -> Floats:
    """Return the model's weight of each pair, or 0."""
    weights = np.empty(len(pairs.targets), np.float32)
    _look_up(pairs, model.pairs, model.weights, np.zeros_like(model.target.scale), weights)
    return weights


@compiled(nogil=True)
def _number_pairs(
    bounds: NDArray[np.int64],
    occurrences: NDArray[np.uint32],
    target_words: NDArray[np.uint32],
    latest: NDArray[np.int32],
    pair: NDArray[np.uint32],
    pairs: PairTable,
) -> None:
    """An occurrence of a source word is its first cell, and the first and number of its targets."""
    size, targets = np.int64(0), pairs.targets
    for word in range(len(bounds) - 1):
        own = size
        for at in range(bounds[word], bounds[word + 1]):
            cell, token = occurrences[at, 0], occurrences[at, 1]
            for j in range(occurrences[at, 2]):
                other = targets[np.uint64(size)] = target_words[np.uint64(token + j)]
                row = np.int64(latest[other])
                is_new = (row - own) >> 63  # all ones or none, since a branch would often miss
                pair[np.uint64(cell + j)] = latest[other] = row ^ ((row ^ size) & is_new)
                size -= is_new
        pairs.bounds[word + 1] = size


@compiled(nogil=True)
def _look_up(
    pairs: PairTable, table: PairTable, given: Floats, by_target: Floats, weights: Floats
) -> None:
    for word in range(len(pairs.bounds) - 1):
        if pairs.bounds[word] < pairs.bounds[word + 1]:
            for row in range(table.bounds[word], table.bounds[word + 1]):
                by_target[table.targets[row]] = given[row]
            for row in range(pairs.bounds[word], pairs.bounds[word + 1]):
                weights[row] = by_target[pairs.targets[row]]
            for row in range(table.bounds[word], table.bounds[word + 1]):
                by_target[table.targets[row]] = 0
