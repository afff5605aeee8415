"""A beam search for the translations with the highest log-linear score (eq. 2).

Hypotheses that have covered the same number of source units compete in one stack. They are merged
only if they also have the same output, so that the last stack is the n-best list.
"""

from typing import NamedTuple

import numpy as np
from numba import njit

from lexicon.arrays import Ints, Reals
from lexicon.pivot.smt.language_model import LanguageModel, advance, log_chances
from lexicon.pivot.smt.phrase_tables import extend_hash

BEAM = 40
CONTEXT_GAIN = 3.0  # the most, in log chance, that a phrase is expected to gain from its context
WIDTH = 12.0  # hypotheses this far below the best of their stack are dropped
SEARCH_FEATURES = ("language model", "distortion", "jumps")

_COVERED, _END, _STATE, _OUTPUT, _PARENT, _OPTION, _DISTANCE, _JUMPS = range(8)
_SCORE, _OUTLOOK, _FLUENCY = range(3)


class Choices(NamedTuple):
    """The ways to translate spans of source terms, in order of the term."""

    term: Ints
    start: Ints  # within the term
    end: Ints
    first: Ints  # of the target phrase, among the target tokens
    last: Ints


class Derivations(NamedTuple):
    """Translations in order of the term."""

    term: Ints
    steps: Ints  # a row of choices for each, in the order of the target, filled up with -1
    features: Reals  # `SEARCH_FEATURES`


def decode(
    choices: Choices,
    scores: Reals,
    lengths: Ints,
    tokens: Ints,
    model: LanguageModel,
    weights: Reals,
    beam: int = BEAM,
    exact: bool = False,
) -> Derivations:
    """Translate terms of these lengths. `scores` weighs each choice, and `weights` the search.

    With `exact`, nothing is pruned but by the size of the beam.
    """
    alone = scores + weights[0] * log_chances(model, tokens, choices.first, choices.last, False)
    order = np.lexsort((-alone, choices.end, choices.start, choices.term))
    ordered = np.stack(choices[1:], 1)[order].astype(np.int64)
    bounds = np.searchsorted(choices.term[order], np.arange(len(lengths) + 1))
    steps = np.full((len(lengths), beam, lengths.max(initial=1)), -1, np.int32)
    features = np.zeros((len(lengths), beam, len(SEARCH_FEATURES)))
    gain, width = (np.inf, np.inf) if exact else (CONTEXT_GAIN * abs(weights[0]), WIDTH)
    scores, alone = scores[order].astype(np.float64), alone[order]
    for n in np.flatnonzero(np.diff(bounds)).tolist():
        own = slice(bounds[n], bounds[n + 1])
        _search(
            ordered[own],
            scores[own],
            alone[own],
            int(lengths[n]),
            tokens,
            model,
            weights,
            gain,
            width,
            steps[n],
            features[n],
        )
    term, rank = np.nonzero(steps[:, :, 0] >= 0)
    taken = steps[term, rank]
    return Derivations(
        term, np.where(taken < 0, -1, order[bounds[term, None] + taken]), features[term, rank]
    )


@njit(cache=True, nogil=True)
def _future_scores(choices: Ints, alone: Reals, length: int) -> Reals:
    """Return the best score that each span can get, leaving its context aside."""
    future = np.full((length + 1, length + 1), -np.inf)
    for n in range(len(choices)):
        future[choices[n, 0], choices[n, 1]] = max(future[choices[n, 0], choices[n, 1]], alone[n])
    for size in range(2, length + 1):
        for start in range(length - size + 1):
            end = start + size
            for cut in range(start + 1, end):
                future[start, end] = max(future[start, end], future[start, cut] + future[cut, end])
    return future


@njit(cache=True, nogil=True, inline="always")
def _remaining(future: Reals, covered: int, length: int) -> float:
    total, start = 0.0, 0
    for at in range(length + 1):
        if at == length or covered >> at & 1:
            total += future[start, at] if start < at else 0.0
            start = at + 1
    return total


@njit(cache=True, nogil=True)
def _search(
    choices: Ints,
    scores: Reals,
    alone: Reals,
    length: int,
    tokens: Ints,
    model: LanguageModel,
    weights: Reals,
    gain: float,
    width: float,
    steps: Ints,
    features: Reals,
) -> None:
    beam, future = len(steps), _future_scores(choices, alone, length)
    facts, values = np.zeros(((length + 1) * beam, 8), np.int64), np.zeros(((length + 1) * beam, 3))
    sizes, bars = np.zeros(length + 1, np.int64), np.full(length + 1, -1e30)
    next_span = np.full(len(choices), len(choices))
    for n in range(len(choices) - 2, -1, -1):
        same = choices[n, 0] == choices[n + 1, 0] and choices[n, 1] == choices[n + 1, 1]
        next_span[n] = next_span[n + 1] if same else n + 1
    sizes[0], facts[0, _STATE] = 1, model.edge + 1
    for done in range(length):
        for old in range(done * beam, done * beam + sizes[done]):
            span = 0 if values[old, _OUTLOOK] >= bars[done] else len(choices)
            while span < len(choices):
                these, span = span, next_span[span]
                start, end = choices[these, 0], choices[these, 1]
                covered, stack = (1 << end) - (1 << start), done + end - start
                if covered & facts[old, _COVERED]:
                    continue
                covered |= facts[old, _COVERED]
                distance, final = abs(start - facts[old, _END]), stack == length
                base = values[old, _SCORE] - weights[1] * distance - weights[2] * (distance > 0)
                rest = _remaining(future, covered, length)
                for n in range(these, span):
                    if rest == -np.inf or base + alone[n] + gain + rest < bars[stack]:
                        break
                    state, output, fluency = facts[old, _STATE], facts[old, _OUTPUT], 0.0
                    for at in range(choices[n, 2], choices[n, 3] + final):
                        word = tokens[at] if at < choices[n, 3] else model.edge
                        chance, state = advance(model, state, word)
                        fluency, output = fluency + chance, extend_hash(output, word)
                    score = base + scores[n] + weights[0] * fluency
                    if score + rest <= bars[stack]:
                        continue
                    place = 0 if final else end
                    new = _place(
                        facts, values, sizes, beam, stack, covered, place, output, score + rest
                    )
                    if new < 0:
                        continue
                    facts[new, _COVERED], facts[new, _END] = covered, place
                    facts[new, _STATE], facts[new, _OUTPUT] = state, output
                    facts[new, _PARENT], facts[new, _OPTION] = old, n
                    facts[new, _DISTANCE] = facts[old, _DISTANCE] + distance
                    facts[new, _JUMPS] = facts[old, _JUMPS] + (distance > 0)
                    values[new, _SCORE], values[new, _OUTLOOK] = score, score + rest
                    values[new, _FLUENCY] = values[old, _FLUENCY] + fluency
                    worst = np.inf if sizes[stack] == beam else -np.inf
                    for other in range(stack * beam, stack * beam + sizes[stack]):
                        worst = min(worst, values[other, _OUTLOOK])
                    bars[stack] = max(bars[stack], worst, score + rest - width)
    for rank in range(sizes[length]):
        last = at = length * beam + rank
        features[rank, 0] = values[last, _FLUENCY]
        features[rank, 1], features[rank, 2] = -facts[last, _DISTANCE], -facts[last, _JUMPS]
        count = 0
        while at:
            count, at = count + 1, facts[at, _PARENT]
        for step in range(count - 1, -1, -1):
            steps[rank, step], last = facts[last, _OPTION], facts[last, _PARENT]


@njit(cache=True, nogil=True, inline="always")
def _place(
    facts: Ints,
    values: Reals,
    sizes: Ints,
    beam: int,
    stack: int,
    covered: int,
    end: int,
    output: int,
    outlook: float,
) -> int:
    """Return the row for a new hypothesis: its twin's, a free one or the worst's; else -1."""
    worst = first = stack * beam
    for row in range(first, first + sizes[stack]):
        if (
            facts[row, _OUTPUT] == output
            and facts[row, _COVERED] == covered
            and facts[row, _END] == end
        ):
            return row if outlook > values[row, _OUTLOOK] else -1
        if values[row, _OUTLOOK] < values[worst, _OUTLOOK]:
            worst = row
    if sizes[stack] == beam:
        return worst
    sizes[stack] += 1
    return first + sizes[stack] - 1
