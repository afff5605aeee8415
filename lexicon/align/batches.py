"""The E-step over some cells, a batch of sentence pairs at a time: expected counts and links."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.align.cells import Cells, WordRun
from lexicon.align.model import AlignmentModel, SideCounts, SideModel
from lexicon.align.posteriors import (
    COUNTED_JUMP,
    NULL_SHARE,
    Floats,
    Trellis,
    Workspace,
    hidden_markov,
    model_one,
)
from lexicon.compiling import compiled
from lexicon.compiling.lanes import LANES, load, splat, store
from lexicon.sharding.records import rows_of

FAINTEST_LINK = 0.05  # the sum of a link's two posteriors, below which it is not kept
JUMP_SAMPLE = 4  # jumps are counted in one batch of this many
# One word often stands for two, and only one direction can link both: that counts a little too.
ALONE = np.float32(0.2)
FLOOR = np.float32(1e-6)  # added to every weight, which keeps every word reachable


class Links(NamedTuple):
    """Links between tokens, in order of the source token."""

    source: NDArray[np.int32]
    target: NDArray[np.int32]
    forward: Floats  # the probability that this source word gave the target word
    backward: Floats  # and that this target word gave the source word

    @classmethod
    def with_room(cls, size: int) -> "Links":
        return cls(*np.empty((2, size), np.int32), *np.empty((2, size), np.float32))


class Expected(NamedTuple):
    counts: Floats  # by row of the cells' pairs
    source: SideCounts
    target: SideCounts
    links: Links


def expect_cells(
    cells: Cells,
    weights: Floats,
    model: AlignmentModel,
    ordered: bool,
    linking: bool = False,
) -> Expected:
    """`weights` are by row of the cells' pairs, and stand in for the model's own."""
    source, target = model.source, model.target
    table = np.zeros((len(weights), 2), np.float32)  # a count shares its weight's cache line
    table[:, 0] = weights + FLOOR
    sides = [SideCounts.none(len(side.scale)) for side in (source, target)]
    links = Links.with_room(len(cells.pair) if linking else 0)
    longest = max(int(np.diff(side.bounds)[cells.sentences].max(initial=0)) for side in cells[:2])
    jumps = np.zeros((2, 2 * COUNTED_JUMP + 1, LANES), np.float32)
    found = _expect_batches(
        *(cells, table, source, target, ordered, *sides, jumps, links),
        *(Trellis.for_length(longest), Trellis.for_length(longest), Workspace.for_length(longest)),
        np.empty((longest * longest, LANES), np.float32),
    )
    distances = np.arange(-COUNTED_JUMP, COUNTED_JUMP + 1)
    for side, own, tried in zip(sides, (source, target), jumps, strict=True):
        side.jumps[:] = tried.sum(axis=1) * own.jump_weight(distances)
    return Expected(table[:, 1], sides[0], sides[1], rows_of(links, slice(found)))


@compiled(nogil=True, error_model="numpy")
def _expect_batches(
    cells: Cells,
    table: Floats,
    source: SideModel,
    target: SideModel,
    ordered: bool,
    source_counts: SideCounts,
    target_counts: SideCounts,
    jumps: Floats,
    links: Links,
    there: Trellis,
    back: Trellis,
    work: Workspace,
    grid: Floats,
) -> int:
    """A link counts as the product of its two posteriors (Liang, Taskar and Klein 2006).

    `there` gives the target words from the source words, and `back` the other way.
    """
    first, found, alone = 0, 0, splat(ALONE if ordered else 0)
    flat = grid.reshape(-1)
    for start in range(0, len(cells.sentences), LANES):
        batch = cells.sentences[start : start + LANES]
        rows = _fill_side(cells.source, batch, source, there, back.null)
        columns = _fill_side(cells.target, batch, target, back, there.null)
        for cell in range(rows * columns):
            store(grid, cell, splat(0))
        _exchange(cells, batch, first, columns, table, flat, False)

        if ordered:
            room = jumps.shape[1] if start // LANES % JUMP_SAMPLE == 0 else 0
            hidden_markov(
                grid, (columns, rows), (1, columns), there, source.jumps, jumps[0, :room], work
            )
            hidden_markov(
                grid, (rows, columns), (columns, 1), back, target.jumps, jumps[1, :room], work
            )
        else:
            model_one(grid, (columns, rows), (1, columns), there)
            model_one(grid, (rows, columns), (columns, 1), back)

        # The scales have served, and now take each token's sum of counts.
        for j in range(columns):
            store(back.scale, j, splat(0))
        for i in range(rows):
            linked = splat(0)
            for j in range(columns):
                cell = i * columns + j
                forward, backward = load(there.posteriors, cell), load(back.posteriors, cell)
                count = forward * backward + alone * (forward + backward)
                store(grid, cell, count)
                store(back.scale, j, load(back.scale, j) + count)
                linked += count
            store(there.scale, i, linked)
        first = _exchange(cells, batch, first, columns, table, flat, True)
        _count_side(cells.source, batch, there.scale, back.null, source_counts)
        _count_side(cells.target, batch, back.scale, there.null, target_counts)
        if len(links.source):
            found = _list_links(
                cells, batch, columns, there.posteriors, back.posteriors, links, found
            )
    return found


@compiled(nogil=True)
def _fill_side(
    run: WordRun, batch: NDArray[np.int64], model: SideModel, giving: Trellis, null: Floats
) -> int:
    """Set what depends on the words of one side, and return its longest sentence's length."""
    longest = 0
    for n in batch:
        longest = max(longest, run.bounds[n + 1] - run.bounds[n])
    for i in range(longest):
        store(giving.scale, i, splat(0))
        store(giving.present, i, splat(0 if i else 1))  # also in a lane without a sentence
        store(null, i, splat(1 / NULL_SHARE))
    for lane, n in enumerate(batch):
        for i in range(run.bounds[n + 1] - run.bounds[n]):
            word = run.words[run.bounds[n] + i]
            giving.scale[i, lane], null[i, lane] = model.scale[word], model.null[word]
            giving.present[i, lane] = 1
    return longest


@compiled(nogil=True)
def _exchange(
    cells: Cells,
    batch: NDArray[np.int64],
    first: int,
    width: int,
    table: Floats,
    grid: Floats,
    counting: bool,
) -> int:
    """Fill the grid with its pairs' weights, or add it to their counts. Return the next cell."""
    pair, flat = cells.pair, table.reshape(-1)
    for lane, n in enumerate(batch):
        columns = cells.target.bounds[n + 1] - cells.target.bounds[n]
        for i in range(cells.source.bounds[n + 1] - cells.source.bounds[n]):
            at = i * width * LANES + lane
            if counting:
                for j in range(columns):
                    flat[np.uint64(2 * pair[np.uint64(first + j)] + 1)] += grid[
                        np.uint64(at + j * LANES)
                    ]
            else:
                for j in range(columns):
                    grid[np.uint64(at + j * LANES)] = flat[
                        np.uint64(2 * pair[np.uint64(first + j)])
                    ]
            first += columns
    return first


@compiled(nogil=True)
def _count_side(
    run: WordRun, batch: NDArray[np.int64], linked: Floats, unlinked: Floats, counts: SideCounts
) -> None:
    for lane, n in enumerate(batch):
        for i in range(run.bounds[n + 1] - run.bounds[n]):
            word = run.words[run.bounds[n] + i]
            counts.linked[word] += linked[i, lane]
            counts.unlinked[word] += unlinked[i, lane]


@compiled(nogil=True)
def _list_links(
    cells: Cells,
    batch: NDArray[np.int64],
    width: int,
    forward: Floats,
    backward: Floats,
    links: Links,
    found: int,
) -> int:
    for lane, n in enumerate(batch):
        left, right = cells.source.bounds[n], cells.target.bounds[n]
        for i in range(cells.source.bounds[n + 1] - left):
            for j in range(cells.target.bounds[n + 1] - right):
                there, back = forward[i * width + j, lane], backward[i * width + j, lane]
                if there + back > FAINTEST_LINK:
                    links.source[found], links.target[found] = left + i, right + j
                    links.forward[found], links.backward[found] = there, back
                    found += 1
    return found
