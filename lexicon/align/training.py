"""Train the two directions of the aligner together, a shard at a time.

Shards are cut by the text alone and merged in order, so the result does not depend on the number
of cores or on which finishes first.
"""

import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from lexicon.align.index import pair_keys, split_keys
from lexicon.align.posteriors import Floats
from lexicon.align.shards import (
    MAX_TOKENS,
    Direction,
    Links,
    Shard,
    Tally,
    WordRun,
    expect,
    index_cells,
)
from lexicon.compiling import compiled
from lexicon.interning import KeyIndex
from lexicon.parallel import give_back_memory, in_threads
from lexicon.progress import Progress, silent

STAGE = "Aligning words"
UNORDERED_PASSES = 3
ORDERED_PASSES = 4
LONGEST_JUMP = 10  # longer jumps share one weight for each way
# Added to each word's total, so that a rare word cannot claim its whole sentence. In a small
# corpus every word is rare, so there it shrinks.
SMOOTHING = 10.0
FULLY_SMOOTHED = 5_000  # sentence pairs
SHARD_CELLS = 1_500_000
CELLS_IN_MEMORY = 60_000_000  # about 330 MB; further shards wait on disk between passes
FAINTEST_PAIR = 0.05  # expected links, below which a word pair is left out of the result
UNSEEN = 1e-4
UNLINKED = 100  # added to the words that translate nothing, or a few sentences would all be such


@dataclass(frozen=True, eq=False)
class Alignment:
    """The links of a corpus, and how often each source word is linked to each target word."""

    links: Links
    counts: csr_array


def alignable(source: WordRun, target: WordRun) -> NDArray[np.bool_]:
    """Say of each sentence pair whether both sides have words, and neither too many."""
    rows, columns = np.diff(source.bounds), np.diff(target.bounds)
    return (np.minimum(rows, columns) > 0) & (np.maximum(rows, columns) <= MAX_TOKENS)


def train(
    source: WordRun, target: WordRun, priors: csr_array, progress: Progress = silent
) -> Alignment:
    """Align a corpus. `priors` adds counts to word pairs, and its shape gives both vocabularies."""
    steps = 1 + UNORDERED_PASSES + ORDERED_PASSES
    progress(STAGE, 0.0)
    with tempfile.TemporaryDirectory(prefix="lexicon-") as scratch:
        prior = priors.tocoo()
        index = KeyIndex()
        index.add(pair_keys(prior.row, prior.col))  # so that these pairs come first
        shards = list(_cut_shards(source, target, index, Path(scratch)))
        words = split_keys(index.keys)
        del index
        give_back_memory()
        weights = np.ones(len(words[0]), np.float32)
        weights[: prior.nnz] += prior.data
        model = _first_model(priors.shape)
        found = []
        smoothing = SMOOTHING * min(max(len(source.bounds) / FULLY_SMOOTHED, 0.02), 1) ** 0.5
        for step in range(1, steps):
            progress(STAGE, step / steps)
            ordered, last = step > UNORDERED_PASSES, step == steps - 1
            work = partial(_expect_shard, source, target, weights, model, ordered, last)
            weights = np.zeros_like(weights)
            sums = [Tally(np.zeros_like(d.null), np.zeros_like(d.jumps[0])) for d in model]
            for pairs, counts, tallies, links in in_threads(work, shards):
                add_at(weights, pairs, counts)
                for total, tally in zip(sums, tallies, strict=True):
                    total.null[:] += tally.null
                    total.jumps[:] += tally.jumps
                found.append(links)
            if not last:
                weights[: prior.nnz] += prior.data
                forward, backward = map(
                    partial(_maximise, weights, smoothing), words, priors.shape, sums
                )
                model = forward, backward
    progress(STAGE, 1.0)
    kept = weights > FAINTEST_PAIR
    table = csr_array((weights[kept], (words[0][kept], words[1][kept])), priors.shape)
    del shards, words, weights, work, kept
    give_back_memory()
    links = _joined(found)
    give_back_memory()
    return Alignment(links, table)


def _joined(parts: list[Links]) -> Links:
    """Join the shards' links, letting go of each as it is copied."""
    end = sum(len(part.source) for part in parts)
    whole = Links._make(np.empty(end, column.dtype) for column in parts[0])
    while parts:
        part = parts.pop()
        for column, piece in zip(whole, part, strict=True):
            column[end - len(piece) : end] = piece
        end -= len(part.source)
    return whole


def _cut_shards(
    source: WordRun, target: WordRun, index: KeyIndex, scratch: Path
) -> Iterator[Callable[[], Shard]]:
    """Yield a function that loads each shard, and add the shards' word pairs to `index`."""
    sentences = np.flatnonzero(alignable(source, target))
    cells = (np.diff(source.bounds) * np.diff(target.bounds))[sentences].cumsum()
    parts = np.split(sentences, np.flatnonzero(np.diff(cells // SHARD_CELLS)) + 1)
    indexed = in_threads(partial(index_cells, source, target), parts)
    for number, (part, (local, keys)) in enumerate(zip(parts, indexed, strict=True)):
        shard = Shard(part, local, index.add(keys))
        if number * SHARD_CELLS < CELLS_IN_MEMORY:
            yield partial(Shard, *shard)
        else:
            path = scratch / f"{number}.npy"
            with path.open("wb") as file:
                for column in shard:
                    np.save(file, column)
            yield partial(_read_shard, path)


def _read_shard(path: Path) -> Shard:
    with path.open("rb") as file:
        return Shard(*(np.load(file) for _ in Shard._fields))


def _expect_shard(
    source: WordRun,
    target: WordRun,
    weights: Floats,
    model: tuple[Direction, Direction],
    ordered: bool,
    linking: bool,
    load: Callable[[], Shard],
) -> tuple[NDArray[np.int32], Floats, tuple[Tally, Tally], Links]:
    shard = load()
    return shard.pairs, *expect(source, target, shard, weights, model, ordered, linking)


def _first_model(sizes: tuple[int, int]) -> tuple[Direction, Direction]:
    sources, targets = (np.ones(size, np.float32) for size in sizes)
    jumps = _jump_weights(np.zeros(2 * MAX_TOKENS + 1, np.float32))
    return Direction(sources, targets, jumps), Direction(targets, sources, jumps)


def _maximise(
    weights: Floats, smoothing: float, given: NDArray[np.int32], size: int, tally: Tally
) -> Direction:
    totals = np.full(size, smoothing, np.float32)
    add_at(totals, given, weights)
    null = (tally.null + UNSEEN) / (tally.null.sum() + UNLINKED)
    return Direction(np.reciprocal(totals), null, _jump_weights(tally.jumps))


def _jump_weights(counts: Floats) -> Floats:
    """Return the weight of each jump and its mirror image; with no counts, near beats far."""
    distance = np.arange(-MAX_TOKENS, MAX_TOKENS + 1)
    weights = counts + 50 / (1 + np.minimum(np.abs(distance - 1), LONGEST_JUMP))
    for way in (-1, 1):
        far = way * distance >= LONGEST_JUMP
        weights[far] = weights[far][::way][:LONGEST_JUMP].mean()
    return np.stack([weights, weights[::-1]]).astype(np.float32) / np.float32(weights.sum())


@compiled(nogil=True)
def add_at(totals: Floats, places: NDArray[np.int32], amounts: Floats) -> None:
    for at in range(len(places)):
        totals[places[at]] += amounts[at]
