"""Fit log-linear weights to n-best lists. Few examples leave them close to where they began."""

from collections.abc import Callable, Sequence

import numpy as np
from scipy.optimize import Bounds, minimize
from scipy.special import expit

from lexicon.arrays import Flags, Ints, Reals, log_shares, run_numbers, run_starts
from lexicon.pivot.matching.similarity import character_similarity

INVERSE_TEMPERATURE = 25.0  # how much more a translation counts for being closer to the reference
NEAR_MISS = 0.4  # the weight of a list that does not hold the reference
L2_PENALTY = 3.0  # the pull towards the starting weights, in terms
ITERATIONS = 60


def reference_similarity(
    term: Ints, spellings: Sequence[str], references: Sequence[Sequence[str]]
) -> Reals:
    """Return how like its term's nearest reference each translation is, from 0 to 1."""
    pairs = [(n, own) for n, t in enumerate(term.tolist()) for own in references[t]]
    rows = [row for row, _ in pairs]
    similarities = character_similarity([spellings[row] for row in rows], [own for _, own in pairs])
    nearest = np.zeros(len(term))
    np.maximum.at(nearest, np.array(rows, np.int64), similarities)
    return nearest


def tune(
    term: Ints,
    features: Reals,
    gain: Reals,
    start: Reals,
    free: Flags,
    penalty: float = L2_PENALTY,
    least: Reals | float = -np.inf,
) -> Reals:
    """Minimise the cross-entropy to a softmax of the gains, with an L2 penalty towards `start`.

    Only the `free` weights move, and none below its `least`.
    """
    if not len(term):
        return start
    run, first = run_numbers(term), run_starts(term)
    best = np.maximum.reduceat(gain, first)
    weight = np.where(best == 1, 1, NEAR_MISS * best)[run]
    wanted = np.exp(log_shares(term, INVERSE_TEMPERATURE * (gain + 0.2 * (gain == 1)))) * weight
    features = features.astype(np.float64)
    centred = features - (np.add.reduceat(features, first) / np.bincount(run)[:, None])[run]

    def loss(scores: Reals) -> tuple[float, Reals]:
        shares = log_shares(term, scores)
        return -float(wanted @ shares), np.exp(shares) * weight - wanted

    return _fit(centred, loss, start, free / (centred.std(axis=0) + 0.05), penalty, least)


def calibrate(evidence: Reals, right: Flags, start: Reals) -> Reals:
    """Return the weights of a logistic regression that gives the probability of being right."""

    def loss(odds: Reals) -> tuple[float, Reals]:
        return float(np.sum(np.logaddexp(0, odds) - right * odds)), expit(odds) - right

    return _fit(evidence, loss, start, np.full(len(start), 1.5))


def _fit(
    features: Reals,
    loss: Callable[[Reals], tuple[float, Reals]],
    start: Reals,
    steps: Reals,
    penalty: float = L2_PENALTY,
    least: Reals | float = -np.inf,
) -> Reals:
    """Minimise a loss on the scores, moving each weight in units of its step."""

    def penalised(change: Reals) -> tuple[float, Reals]:
        value, slope = loss(features @ (start + steps * change))
        pull = penalty * change
        return value + float(pull @ change) / 2, steps * (slope @ features) + pull

    lowest = np.where(steps > 0, (least - start) / np.where(steps > 0, steps, 1), -np.inf)
    found = minimize(
        penalised,
        np.zeros(len(start)),
        jac=True,
        bounds=Bounds(lowest, np.inf),
        method="L-BFGS-B",
        options={"maxiter": ITERATIONS},
    )
    return start + steps * found.x
