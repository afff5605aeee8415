"""The E-step: expected link counts of both directions, for one shard of a corpus.

A cell is one source word against one target word of the same sentence pair.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.align.posteriors import Floats, hidden_markov, model_one
from lexicon.compiling import compiled
from lexicon.interning import KeyIndex

MAX_TOKENS = 250  # a longer sentence is not aligned: the cost grows with the cube of its length
FAINTEST_LINK = 0.05  # the sum of a link's two posteriors, below which it is not kept
JUMP_SAMPLE = 4  # jumps are counted in one sentence of this many
# One word often stands for two, and only one direction can link both: that counts a little too.
ALONE = np.float32(0.2)
FLOOR = np.float32(1e-9)  # keeps every word reachable


class WordRun(NamedTuple):
    """Sentences as one run of word numbers; sentence `n` is `bounds[n]:bounds[n + 1]`."""

    words: NDArray[np.int32]
    bounds: NDArray[np.int64]


class Shard(NamedTuple):
    sentences: NDArray[np.int64]
    cells: NDArray[np.int32]  # into `pairs`, a source word's row after another's
    pairs: NDArray[np.int32]  # into the table of all word pairs


class Direction(NamedTuple):
    """What turns the shared counts of word pairs into the model of one direction."""

    scale: Floats  # by given word: one over its smoothed total
    null: Floats  # by word that is produced
    jumps: Floats


class Tally(NamedTuple):
    """The expected counts of one direction."""

    null: Floats
    jumps: Floats


class Links(NamedTuple):
    """Links between tokens of the whole corpus, in order of the source token."""

    source: NDArray[np.int32]
    target: NDArray[np.int32]
    forward: Floats  # the probability that this source word gave the target word
    backward: Floats  # and that this target word gave the source word


def index_cells(
    source: WordRun, target: WordRun, sentences: NDArray[np.int64]
) -> tuple[NDArray[np.int32], NDArray[np.int64]]:
    """Return each cell's index into the shard's distinct word pairs, and those pairs' keys."""
    rows, columns = (
        side.bounds[sentences + 1] - side.bounds[sentences] for side in (source, target)
    )
    keys = np.empty(int(rows @ columns), np.int64)
    _fill_keys(source, target, sentences, keys)
    index = KeyIndex()
    return index.add(keys), index.keys.copy()


def expect(
    source: WordRun,
    target: WordRun,
    shard: Shard,
    weights: Floats,
    model: tuple[Direction, Direction],
    ordered: bool,
    linking: bool = False,
) -> tuple[Floats, tuple[Tally, Tally], Links]:
    """Return the expected counts of the shard's pairs, both tallies and, if wanted, its links."""
    counts = np.zeros(len(shard.pairs), np.float32)
    forward, backward = (Tally(np.zeros_like(d.null), np.zeros_like(d.jumps[0])) for d in model)
    room = len(shard.cells) if linking else 0
    places, posteriors = np.empty((2, room), np.int32), np.empty((2, room), np.float32)
    links = Links(places[0], places[1], posteriors[0], posteriors[1])
    grids = np.empty((4, MAX_TOKENS * MAX_TOKENS), np.float32)
    work = np.empty((2 * MAX_TOKENS + 6, MAX_TOKENS), np.float32)
    found = _e_step(
        *(source, target, shard, weights[shard.pairs], *model, ordered),
        *(counts, forward, backward, links, grids, work),
    )
    return counts, (forward, backward), Links._make(column[:found].copy() for column in links)


@compiled(nogil=True)
def _fill_keys(
    source: WordRun, target: WordRun, sentences: NDArray[np.int64], keys: NDArray[np.int64]
) -> None:
    cell = 0
    for n in sentences:
        for i in range(source.bounds[n], source.bounds[n + 1]):
            for j in range(target.bounds[n], target.bounds[n + 1]):
                keys[cell] = np.int64(source.words[i]) << 32 | target.words[j]
                cell += 1


@compiled(nogil=True, fastmath=True, error_model="numpy")
def _e_step(
    source: WordRun,
    target: WordRun,
    shard: Shard,
    weights: Floats,
    forward: Direction,
    backward: Direction,
    ordered: bool,
    counts: Floats,
    forward_tally: Tally,
    backward_tally: Tally,
    links: Links,
    grids: Floats,
    work: Floats,
) -> int:
    """A link counts as the product of its two posteriors (Liang, Taskar and Klein 2006)."""
    first, found, alone = 0, 0, ALONE if ordered else np.float32(0)
    for n in shard.sentences:
        sources = source.words[source.bounds[n] : source.bounds[n + 1]]
        targets = target.words[target.bounds[n] : target.bounds[n + 1]]
        rows, columns = len(sources), len(targets)
        cells = shard.cells[first : first + rows * columns].reshape(rows, columns)
        first += rows * columns
        there = grids[0, : rows * columns].reshape(columns, rows)
        back = grids[1, : rows * columns].reshape(rows, columns)
        there_null, back_null, scales = grids[2], grids[3], work[0]
        for j in range(columns):
            there_null[j], scales[j] = forward.null[targets[j]], backward.scale[targets[j]]
        for i in range(rows):
            back_null[i], scale = backward.null[sources[i]], forward.scale[sources[i]]
            for j in range(columns):
                weight = weights[np.uint32(cells[i, j])]
                there[j, i], back[i, j] = weight * scale + FLOOR, weight * scales[j] + FLOOR
        if ordered:
            counting = n % JUMP_SAMPLE == 0
            hidden_markov(there, there_null, forward.jumps, forward_tally.jumps, counting, work)
            hidden_markov(back, back_null, backward.jumps, backward_tally.jumps, counting, work)
        else:
            model_one(there, there_null)
            model_one(back, back_null)
        for j in range(columns):
            forward_tally.null[targets[j]] += there_null[j]
        for i in range(rows):
            backward_tally.null[sources[i]] += back_null[i]
            for j in range(columns):
                both, either = there[j, i] * back[i, j], there[j, i] + back[i, j]
                counts[np.uint32(cells[i, j])] += both + alone * either
        if len(links.source):
            for i in range(rows):
                for j in range(columns):
                    if there[j, i] + back[i, j] > FAINTEST_LINK:
                        links.source[found] = source.bounds[n] + i
                        links.target[found] = target.bounds[n] + j
                        links.forward[found], links.backward[found] = there[j, i], back[i, j]
                        found += 1
    return found
