"""One pass of the aligner over one shard of a corpus, and the counts that the shard reports."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from lexicon.align.batches import Expected, Links, expect_cells
from lexicon.align.cells import Cells, WordRun, blocks_of, weights_of
from lexicon.align.model import (
    AlignmentModel,
    LinkCounts,
    SideCounts,
    added_up,
    faintest_count,
    side_model,
    smoothing_for,
)
from lexicon.arrays import pair_keys
from lexicon.interning import grouped
from lexicon.sharding.records import rows_of, stacked
from lexicon.sharding.tallies import Tally

KEPT_CELLS = 20_000_000  # of a whole corpus; each takes about six bytes

Runs = tuple[WordRun, WordRun]


class AlignerShard(NamedTuple):
    runs: Runs
    blocks: tuple[Cells, ...] = ()  # where the corpus is small enough to keep them between passes

    def cells(self, shape: tuple[int, int]) -> Iterable[Cells]:
        return self.blocks or blocks_of(*self.runs, shape)


def prepared(runs: Runs, shape: tuple[int, int], sentences: int) -> AlignerShard:
    """Return a shard of a corpus of so many sentence pairs, which are taken to be like its own."""
    cells = np.diff(runs[0].bounds) @ np.diff(runs[1].bounds)
    is_small = cells * sentences <= KEPT_CELLS * (len(runs[0].bounds) - 1)
    return AlignerShard(runs, tuple(blocks_of(*runs, shape)) if is_small else ())


def first_counts(
    shard: AlignerShard, known: LinkCounts, start: AlignmentModel, passes: int
) -> LinkCounts:
    """Run Model 1 over a shard by itself. `start` has the weights of what is `known`."""
    found, smoothing = [], smoothing_for(start.sentences)
    for cells in shard.cells(known.shape):
        prior = weights_of(cells.pairs, start)
        weights, model = prior + 1, start
        for _ in range(passes):
            expected = expect_cells(cells, weights, model, ordered=False)
            weights = expected.counts + prior
            source = side_model(SideCounts(*map(np.add, expected.source, known.source)), smoothing)
            target = side_model(SideCounts(*map(np.add, expected.target, known.target)), smoothing)
            model = model._replace(source=source, target=target)
        found.append(_reported(cells, expected, faintest_count(start.sentences)))
    return _together(found)


def expect(shard: AlignerShard, model: AlignmentModel, ordered: bool) -> LinkCounts:
    """Return a shard's counts under the HMM if `ordered`, or else under Model 1."""
    return _pass(shard, model, ordered, linking=False)[1]


def link(shard: AlignerShard, model: AlignmentModel) -> tuple[Links, LinkCounts]:
    return _pass(shard, model, ordered=True, linking=True)


def _pass(
    shard: AlignerShard, model: AlignmentModel, ordered: bool, linking: bool
) -> tuple[Links, LinkCounts]:
    links, counts = [], []
    for cells in shard.cells((len(model.source.scale), len(model.target.scale))):
        weights = weights_of(cells.pairs, model)
        expected = expect_cells(cells, weights, model, ordered, linking)
        links.append(expected.links)
        counts.append(_reported(cells, expected, faintest_count(model.sentences)))
    every = stacked(links)
    return rows_of(every, grouped(every.source, len(shard.runs[0].words))[0]), _together(counts)


def _together(counts: list[LinkCounts]) -> LinkCounts:
    return counts[0] if len(counts) == 1 else added_up(counts, counts[0].shape)


def _reported(cells: Cells, expected: Expected, faintest: float) -> LinkCounts:
    rows = np.flatnonzero(expected.counts > faintest)
    sizes = np.diff(np.searchsorted(rows, cells.pairs.bounds))
    keys = pair_keys(np.repeat(np.arange(len(sizes)), sizes), cells.pairs.targets[rows])
    return LinkCounts(Tally(keys, expected.counts[rows, None]), expected.source, expected.target)
