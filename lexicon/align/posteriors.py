"""The posterior probability of each link in one direction, for a batch of sentence pairs at once.

The words of one side are the outputs, and the positions of the other are the states. Every array
has a column for each pair of the batch. A shorter pair is padded with states that give nothing,
and with outputs that the empty word is sure to give.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.compiling import compiled
from lexicon.compiling.lanes import LANES, load, splat, store

Floats = NDArray[np.float32]

NULL_SHARE = np.float32(0.2)  # the probability that a word translates nothing
LONGEST_JUMP = 10  # this and longer jumps share one weight for each way
COUNTED_JUMP = 2 * LONGEST_JUMP - 1  # that weight is the mean up to here


class Trellis(NamedTuple):
    """One direction of a batch."""

    scale: Floats  # by state: times the weight of a cell, the probability that it gives the output
    present: Floats  # by state: 1, or 0 for padding
    null: Floats  # by output: the probability that the empty word gives it; then its posterior
    posteriors: Floats  # by cell

    @classmethod
    def for_length(cls, length: int) -> "Trellis":
        sizes = length, length, length, length * length
        return cls(*(np.zeros((size, LANES), np.float32) for size in sizes))


class Workspace(NamedTuple):
    stood: Floats  # by output and state: the forward probabilities
    scales: Floats
    leaving: Floats  # by state: what makes the weights of its jumps probabilities
    beta: Floats
    before: Floats  # what `_jump` takes, with a margin of zeros on either side
    after: Floats  # and gives

    @classmethod
    def for_length(cls, length: int) -> "Workspace":
        sizes = (length + 1) * length, length, length, length, length + 2 * COUNTED_JUMP, length
        return cls(*(np.zeros((size, LANES), np.float32) for size in sizes))


@compiled(nogil=True, error_model="numpy")
def model_one(
    weights: Floats, shape: tuple[int, int], steps: tuple[int, int], way: Trellis
) -> None:
    """IBM Model 1: every position is as likely as any other.

    `shape` counts the outputs and states. Their cell is `output * steps[0] + state * steps[1]`.
    """
    (outputs, states), empty = shape, splat(0)
    for i in range(states):
        empty += load(way.present, i) * splat(NULL_SHARE / (1 - NULL_SHARE))
    for j in range(outputs):
        total = unlinked = load(way.null, j) * empty
        for i in range(states):
            total += load(weights, j * steps[0] + i * steps[1]) * load(way.scale, i)
        share = splat(1) / total
        store(way.null, j, unlinked * share)
        for i in range(states):
            cell = j * steps[0] + i * steps[1]
            store(way.posteriors, cell, load(weights, cell) * load(way.scale, i) * share)


@compiled(nogil=True, error_model="numpy")
def hidden_markov(
    weights: Floats,
    shape: tuple[int, int],
    steps: tuple[int, int],
    way: Trellis,
    jumps: Floats,
    jump_counts: Floats,
    work: Workspace,
) -> None:
    """The HMM of Vogel, Ney and Tillmann (1996), by the forward-backward algorithm.

    `jumps[0, LONGEST_JUMP + d]` weighs a jump of `d` positions, and `jumps[1]` is its mirror image.
    A word that translates nothing keeps the position, so the next jump starts from there. Jumps are
    counted if `jump_counts` has room for them.
    """
    (outputs, states), (scale, present, null, posteriors) = shape, way
    stood, scales, leaving, beta, before, after = work
    ahead, behind, margin, one, length = jumps[0], jumps[1], COUNTED_JUMP, splat(1), splat(0)
    for i in range(margin):
        store(before, margin + states + i, splat(0))
    for i in range(states):
        store(before, margin + i, load(present, i))
        length += load(present, i)
    _jump(before, behind, states, after)
    for i in range(states):
        store(leaving, i, load(present, i) * splat(1 - NULL_SHARE) / load(after, i))
        store(stood, i, load(present, i) / length)
        store(beta, i, one)

    for j in range(outputs):
        for i in range(states):
            store(before, margin + i, load(stood, j * states + i) * load(leaving, i))
        _jump(before, ahead, states, after)
        total = idle = load(null, j) * splat(NULL_SHARE)
        for i in range(states):
            cell = j * steps[0] + i * steps[1]
            reached = load(after, i) * load(weights, cell) * load(scale, i)
            store(posteriors, cell, reached)
            total += reached
        share = one / total
        store(scales, j, share)
        for i in range(states):
            reached = load(posteriors, j * steps[0] + i * steps[1])
            store(
                stood, (j + 1) * states + i, (reached + idle * load(stood, j * states + i)) * share
            )

    for j in range(outputs - 1, -1, -1):
        share, unlinked = load(scales, j), splat(0)
        idle = load(null, j) * splat(NULL_SHARE) * share
        for i in range(states):
            cell, onward = j * steps[0] + i * steps[1], load(beta, i) * share
            store(before, margin + i, load(weights, cell) * load(scale, i) * onward)
            store(posteriors, cell, load(posteriors, cell) * onward)
            unlinked += load(stood, j * states + i) * load(beta, i)
        store(null, j, unlinked * idle)
        for distance in range(len(jump_counts) if j else 0):
            count = load(jump_counts, distance)
            for i in range(states):
                count += load(stood, j * states + i) * load(leaving, i) * load(before, i + distance)
            store(jump_counts, distance, count)
        _jump(before, behind, states, after)
        for i in range(states):
            store(beta, i, load(after, i) * load(leaving, i) + idle * load(beta, i))


@compiled(nogil=True)
def _jump(before: Floats, weights: Floats, states: int, after: Floats) -> None:
    """Move mass from each state to every other. All long jumps of one way are a single sum."""
    margin, far = COUNTED_JUMP, splat(0)
    for i in range(states - 1, -1, -1):
        far += load(before, margin + i + LONGEST_JUMP)
        store(after, i, far * splat(weights[0]))
    far = splat(0)
    for i in range(states):
        far += load(before, margin + i - LONGEST_JUMP)
        left, right = far * splat(weights[2 * LONGEST_JUMP]), load(after, i)
        for d in range(1, LONGEST_JUMP):
            left += load(before, margin + i - d) * splat(weights[LONGEST_JUMP + d])
            right += load(before, margin + i + d) * splat(weights[LONGEST_JUMP - d])
        store(after, i, left + right + load(before, margin + i) * splat(weights[LONGEST_JUMP]))
