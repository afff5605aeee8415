"""One pass of the aligner over one shard of a corpus, and the counts that the shard reports."""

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

Runs = tuple[WordRun, WordRun]


def first_counts(runs: Runs, known: LinkCounts, start: AlignmentModel, passes: int) -> LinkCounts:
    """Run Model 1 over a shard by itself. `start` has the weights of what is `known`."""
    found, smoothing = [], smoothing_for(start.sentences)
    for cells in blocks_of(*runs, known.shape):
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


def expect(runs: Runs, model: AlignmentModel, ordered: bool) -> LinkCounts:
    """Return a shard's counts under the HMM if `ordered`, or else under Model 1."""
    return _pass(runs, model, ordered, linking=False)[1]


def link(runs: Runs, model: AlignmentModel) -> tuple[Links, LinkCounts]:
    return _pass(runs, model, ordered=True, linking=True)


def _pass(
    runs: Runs, model: AlignmentModel, ordered: bool, linking: bool
) -> tuple[Links, LinkCounts]:
    links, counts = [], []
    for cells in blocks_of(*runs, (len(model.source.scale), len(model.target.scale))):
        weights = weights_of(cells.pairs, model)
        expected = expect_cells(cells, weights, model, ordered, linking)
        links.append(expected.links)
        counts.append(_reported(cells, expected, faintest_count(model.sentences)))
    every = stacked(links)
    return rows_of(every, grouped(every.source, len(runs[0].words))[0]), _together(counts)


def _together(counts: list[LinkCounts]) -> LinkCounts:
    return counts[0] if len(counts) == 1 else added_up(counts, counts[0].shape)


def _reported(cells: Cells, expected: Expected, faintest: float) -> LinkCounts:
    rows = np.flatnonzero(expected.counts > faintest)
    sizes = np.diff(np.searchsorted(rows, cells.pairs.bounds))
    keys = pair_keys(np.repeat(np.arange(len(sizes)), sizes), cells.pairs.targets[rows])
    return LinkCounts(Tally(keys, expected.counts[rows, None]), expected.source, expected.target)
