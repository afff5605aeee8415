"""Train the two directions of the aligner together, a shard at a time.

In each pass the model goes out to the shards, and their expected counts come back.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from lexicon.align.batches import Links
from lexicon.align.cells import WordRun, cuts
from lexicon.align.model import AlignmentModel, LinkCounts, added_up, maximise
from lexicon.align.shards import Runs, expect, first_counts, link, prepared
from lexicon.progress import Progress, part_of, silent
from lexicon.sharding.records import stacked
from lexicon.sharding.shards import Sharded, fetch, keep, keep_and_fetch, sharded

STAGE = "Aligning words"
SHARD_CELLS = 8_000_000  # of a corpus that is not in shards yet
FAINTEST_PAIR = 0.05  # expected links, below which a word pair is left out of the result


class Schedule(NamedTuple):
    """The passes of Model 1 over each shard by itself, of Model 1 over all, and of the HMM."""

    own: int
    unordered: int
    ordered: int


THOROUGH = Schedule(1, 2, 4)
# The first pass reports every word pair that shares a sentence pair, which is too large a table
# for so much text. After a second pass of its own, a shard finds most of them too faint to report.
QUICK = Schedule(2, 1, 3)
LARGE = 300_000  # sentence pairs, from which on the schedule is the quick one


@dataclass(frozen=True, eq=False)
class Alignment:
    """The links of a corpus, and how often each source word is linked to each target word."""

    links: Links
    counts: csr_array


def train(
    source: WordRun, target: WordRun, priors: csr_array, progress: Progress = silent
) -> Alignment:
    """Align a corpus. `priors` adds counts to word pairs, and its shape gives both vocabularies."""
    bounds = cuts(source, target, SHARD_CELLS)
    runs = sharded((_part(source, a, b), _part(target, a, b)) for a, b in pairwise(bounds))
    links, counts = train_shards(runs, bounds[-1], priors, progress)
    parts = [
        part._replace(
            source=part.source + np.int32(source.bounds[first]),
            target=part.target + np.int32(target.bounds[first]),
        )
        for part, first in zip(links, bounds, strict=False)
    ]
    return Alignment(stacked(parts), counts.matrix(FAINTEST_PAIR))


def _part(run: WordRun, first: int, end: int) -> WordRun:
    bounds = run.bounds[first : end + 1].astype(np.int64)
    return WordRun(
        np.ascontiguousarray(run.words[bounds[0] : bounds[-1]], np.int32), bounds - bounds[0]
    )


def train_shards(
    runs: Sharded[Runs],
    sentences: int,
    priors: csr_array,
    progress: Progress = silent,
    earlier: LinkCounts | None = None,
) -> tuple[Sharded[Links], LinkCounts]:
    """Return the links of each shard, and the counts of all.

    `earlier` are the counts of other text, which is not aligned again. It is among the `sentences`.
    """
    shape, known = priors.shape, LinkCounts.of(priors)
    if earlier:
        known = added_up([known, earlier], shape)
    start = maximise(known, sentences)
    for side in () if earlier else (start.source, start.target):  # all words begin alike
        side.scale[:] = side.null[:] = 1
    schedule = QUICK if sentences >= LARGE else THOROUGH
    passes = [False] * schedule.unordered + [True] * (schedule.ordered - 1)
    shares = np.linspace(0, 1, len(passes) + 3).tolist()
    reports = (part_of(progress, STAGE, *share) for share in pairwise(shares))

    def model_of(counts: Iterable[LinkCounts]) -> AlignmentModel:
        return maximise(added_up(chain([known], counts), shape), sentences)

    shards = keep(prepared, runs, shape, sentences)
    del runs  # the shards have them
    model = model_of(fetch(first_counts, shards, known, start, schedule.own, report=next(reports)))
    for ordered in passes:
        model = model_of(fetch(expect, shards, model, ordered, report=next(reports)))
    links, counts = keep_and_fetch(link, shards, model, report=next(reports))
    return links, added_up(counts, shape)
