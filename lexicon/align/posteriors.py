"""The posterior probability of each link in one sentence pair, in one direction.

`emit[j, i]` is the probability that word `i` of one side gives word `j` of the other, and `null[j]`
that no word does. Each function overwrites the two with their posteriors.
"""

import numpy as np
from numpy.typing import NDArray

from lexicon.compiling import compiled

Floats = NDArray[np.float32]

NULL_SHARE = np.float32(0.2)  # the probability that a word translates nothing
NEGLIGIBLE = np.float32(1e-4)  # paths below this share are not followed


@compiled(nogil=True, fastmath=True, error_model="numpy")
def model_one(emit: Floats, null: Floats) -> None:
    """IBM Model 1: every position is as likely as any other."""
    outputs, states = emit.shape
    for j in range(outputs):
        total = null[j] = null[j] * NULL_SHARE * np.float32(states) / (np.float32(1) - NULL_SHARE)
        for i in range(states):
            total += emit[j, i]
        scale = np.float32(1) / total
        null[j] *= scale
        for i in range(states):
            emit[j, i] *= scale


@compiled(nogil=True, fastmath=True, error_model="numpy")
def hidden_markov(
    emit: Floats, null: Floats, jumps: Floats, jump_counts: Floats, counting: bool, work: Floats
) -> None:
    """The HMM of Vogel, Ney and Tillmann (1996), by the forward-backward algorithm.

    `jumps[0, centre + d]` weighs a jump of `d` positions, and `jumps[1]` is its mirror image. A
    word that translates nothing keeps the position, so the next jump starts from there.
    """
    outputs, states = emit.shape
    centre, one = jumps.shape[1] // 2, np.float32(1)
    # The last five rows of `work` are vectors over positions; the others, two tables.
    reached, stood = work[:outputs], work[outputs : 2 * outputs + 1]
    leaving, scales, beta, arriving, earlier = work[-1], work[-2], work[-3], work[-4], work[-5]

    for i in range(states):
        ahead, total = jumps[0, centre - i :], np.float32(0)
        for k in range(states):
            total += ahead[k]
        leaving[i] = (one - NULL_SHARE) / total
        stood[0, i] = one / np.float32(states)

    for j in range(outputs):
        row, idle = reached[j], null[j] * NULL_SHARE
        for i in range(states):
            row[i] = 0
        for i in range(states):
            if stood[j, i] > NEGLIGIBLE:
                ahead, mass = jumps[0, centre - i :], stood[j, i] * leaving[i]
                for k in range(states):
                    row[k] += mass * ahead[k]
        total = idle
        for i in range(states):
            row[i] *= emit[j, i]
            total += row[i]
        scale = scales[j] = one / total
        for i in range(states):
            stood[j + 1, i] = (row[i] + idle * stood[j, i]) * scale

    for i in range(states):
        beta[i] = one
    for j in range(outputs - 1, -1, -1):
        idle, scale = null[j] * NULL_SHARE * scales[j], scales[j]
        unlinked = np.float32(0)
        for i in range(states):
            arriving[i] = emit[j, i] * beta[i] * scale
            emit[j, i] = reached[j, i] * beta[i] * scale
            unlinked += idle * stood[j, i] * beta[i]
            earlier[i] = 0
        null[j] = unlinked
        for k in range(states):
            if emit[j, k] > NEGLIGIBLE:
                behind, mass = jumps[1, centre - k :], arriving[k]
                for i in range(states):
                    earlier[i] += mass * behind[i]
                if counting and j:
                    for i in range(states):
                        jump_counts[centre + k - i] += mass * behind[i] * leaving[i] * stood[j, i]
        for i in range(states):
            beta[i] = earlier[i] * leaving[i] + idle * beta[i]
