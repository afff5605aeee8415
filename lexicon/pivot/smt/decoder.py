"""Stack decoding (Koehn 2010, ch. 6): a beam search for the highest log-linear scores.

Hypotheses that have covered the same number of source units compete in one stack. They are
recombined only if they also have the same output, so the last stack is the n-best list.
"""

from typing import NamedTuple

import numpy as np

from lexicon.arrays import Ints, Reals
from lexicon.compiling import compiled
from lexicon.pivot.smt.language_model import LanguageModel, advance, log_probabilities
from lexicon.pivot.smt.phrase_tables import extend_hash

BEAM = 40
CONTEXT_GAIN = 3.0  # the most log probability that a phrase is expected to gain from its context
WIDTH = 12.0  # hypotheses this far below the best of their stack are dropped
SEARCH_FEATURES = ("language model", "distortion", "jumps")

_COVERED, _END, _STATE, _OUTPUT, _PARENT, _OPTION, _DISTANCE, _JUMPS = range(8)
_SCORE, _ESTIMATE, _LANGUAGE_MODEL_SCORE = range(3)  # an estimate is score plus future cost


class OptionSpans(NamedTuple):
    """The ways to translate spans of source terms, in order of the term."""

    term: Ints
    start: Ints  # within the term
    end: Ints
    first: Ints  # of the target phrase, among the target tokens
    last: Ints


class Derivations(NamedTuple):
    """Translations in order of the term."""

    term: Ints
    steps: Ints  # a row of options for each, in the order of the target, filled up with -1
    features: Reals  # `SEARCH_FEATURES`


def decode(
    options: OptionSpans,
    scores: Reals,
    lengths: Ints,
    tokens: Ints,
    model: LanguageModel,
    weights: Reals,
    beam: int = BEAM,
    exact: bool = False,
) -> Derivations:
    """Translate terms of these lengths. `scores` weighs each option, and `weights` the search.

    With `exact`, nothing is pruned but by the size of the beam.
    """
    in_isolation = scores + weights[0] * log_probabilities(
        model, tokens, options.first, options.last, False
    )
    order = np.lexsort((-in_isolation, options.end, options.start, options.term))
    ordered = np.stack(options[1:], 1)[order].astype(np.int64)
    bounds = np.searchsorted(options.term[order], np.arange(len(lengths) + 1))
    steps = np.full((len(lengths), beam, lengths.max(initial=1)), -1, np.int32)
    features = np.zeros((len(lengths), beam, len(SEARCH_FEATURES)))
    gain, width = (np.inf, np.inf) if exact else (CONTEXT_GAIN * abs(weights[0]), WIDTH)
    scores, in_isolation = scores[order].astype(np.float64), in_isolation[order]
    for n in np.flatnonzero(np.diff(bounds)).tolist():
        own = slice(bounds[n], bounds[n + 1])
        _search(
            ordered[own],
            scores[own],
            in_isolation[own],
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


@compiled(nogil=True)
def _future_costs(options: Ints, in_isolation: Reals, length: int) -> Reals:
    """Return the future cost table: the best score of each span, leaving its context aside."""
    future = np.full((length + 1, length + 1), -np.inf)
    for n in range(len(options)):
        future[options[n, 0], options[n, 1]] = max(
            future[options[n, 0], options[n, 1]], in_isolation[n]
        )
    for size in range(2, length + 1):
        for start in range(length - size + 1):
            end = start + size
            for cut in range(start + 1, end):
                future[start, end] = max(future[start, end], future[start, cut] + future[cut, end])
    return future


@compiled(nogil=True, inline="always")
def _future_cost(future: Reals, covered: int, length: int) -> float:
    total, start = 0.0, 0
    for at in range(length + 1):
        if at == length or covered >> at & 1:
            total += future[start, at] if start < at else 0.0
            start = at + 1
    return total


@compiled(nogil=True)
def _search(
    options: Ints,
    scores: Reals,
    in_isolation: Reals,
    length: int,
    tokens: Ints,
    model: LanguageModel,
    weights: Reals,
    gain: float,
    width: float,
    steps: Ints,
    features: Reals,
) -> None:
    beam, future = len(steps), _future_costs(options, in_isolation, length)
    states = np.zeros(((length + 1) * beam, 8), np.int64)
    values = np.zeros(((length + 1) * beam, 3))
    sizes, pruning_thresholds = np.zeros(length + 1, np.int64), np.full(length + 1, -1e30)
    next_span = np.full(len(options), len(options))
    for n in range(len(options) - 2, -1, -1):
        same = options[n, 0] == options[n + 1, 0] and options[n, 1] == options[n + 1, 1]
        next_span[n] = next_span[n + 1] if same else n + 1
    sizes[0], states[0, _STATE] = 1, model.edge + 1
    for done in range(length):
        for old in range(done * beam, done * beam + sizes[done]):
            span = 0 if values[old, _ESTIMATE] >= pruning_thresholds[done] else len(options)
            while span < len(options):
                these, span = span, next_span[span]
                start, end = options[these, 0], options[these, 1]
                covered, stack = (1 << end) - (1 << start), done + end - start
                if covered & states[old, _COVERED]:
                    continue
                covered |= states[old, _COVERED]
                distance, final = abs(start - states[old, _END]), stack == length
                base = values[old, _SCORE] - weights[1] * distance - weights[2] * (distance > 0)
                future_cost = _future_cost(future, covered, length)
                for n in range(these, span):
                    if (
                        future_cost == -np.inf
                        or base + in_isolation[n] + gain + future_cost < pruning_thresholds[stack]
                    ):
                        break
                    state, output = states[old, _STATE], states[old, _OUTPUT]
                    language_model_score = 0.0
                    for at in range(options[n, 2], options[n, 3] + final):
                        word = tokens[at] if at < options[n, 3] else model.edge
                        probability, state = advance(model, state, word)
                        language_model_score += probability
                        output = extend_hash(output, word)
                    score = base + scores[n] + weights[0] * language_model_score
                    if score + future_cost <= pruning_thresholds[stack]:
                        continue
                    place = 0 if final else end
                    new = _place(
                        states,
                        values,
                        sizes,
                        beam,
                        stack,
                        covered,
                        place,
                        output,
                        score + future_cost,
                    )
                    if new < 0:
                        continue
                    states[new, _COVERED], states[new, _END] = covered, place
                    states[new, _STATE], states[new, _OUTPUT] = state, output
                    states[new, _PARENT], states[new, _OPTION] = old, n
                    states[new, _DISTANCE] = states[old, _DISTANCE] + distance
                    states[new, _JUMPS] = states[old, _JUMPS] + (distance > 0)
                    values[new, _SCORE], values[new, _ESTIMATE] = score, score + future_cost
                    values[new, _LANGUAGE_MODEL_SCORE] = (
                        values[old, _LANGUAGE_MODEL_SCORE] + language_model_score
                    )
                    worst = np.inf if sizes[stack] == beam else -np.inf
                    for other in range(stack * beam, stack * beam + sizes[stack]):
                        worst = min(worst, values[other, _ESTIMATE])
                    pruning_thresholds[stack] = max(
                        pruning_thresholds[stack], worst, score + future_cost - width
                    )
    for rank in range(sizes[length]):
        last = at = length * beam + rank
        features[rank, 0] = values[last, _LANGUAGE_MODEL_SCORE]
        features[rank, 1], features[rank, 2] = -states[last, _DISTANCE], -states[last, _JUMPS]
        count = 0
        while at:
            count, at = count + 1, states[at, _PARENT]
        for step in range(count - 1, -1, -1):
            steps[rank, step], last = states[last, _OPTION], states[last, _PARENT]


@compiled(nogil=True, inline="always")
def _place(
    states: Ints,
    values: Reals,
    sizes: Ints,
    beam: int,
    stack: int,
    covered: int,
    end: int,
    output: int,
    estimate: float,
) -> int:
    """Return the row for a new hypothesis: one it recombines with, a free one or the worst.

    It is -1 if the hypothesis loses to the one that it recombines with.
    """
    worst = first = stack * beam
    for row in range(first, first + sizes[stack]):
        if (
            states[row, _OUTPUT] == output
            and states[row, _COVERED] == covered
            and states[row, _END] == end
        ):
            return row if estimate > values[row, _ESTIMATE] else -1
        if values[row, _ESTIMATE] < values[worst, _ESTIMATE]:
            worst = row
    if sizes[stack] == beam:
        return worst
    sizes[stack] += 1
    return first + sizes[stack] - 1
