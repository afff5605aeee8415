"""Fit the weights that order a headword's translations: a conditional logit over gold lexicons."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.special import logit

from benchmarks.gold import Gold, headword_key, translation_key
from lexicon.arrays import Ints, best_of, numbered
from lexicon.pairs.candidates import Candidates
from lexicon.pairs.ranking import HEADWORD_WEIGHTS, ranking_input

# An input's weight keeps the sign that makes sense of it, so that scores compare across headwords.
FOR = (
    *("support", "source rank", "log source rank", "target rank", "dice", "fit"),
    *("source least linked", "source least covered", "target first linked", "target last linked"),
    *("target cohesion", "length ratio", "faint sound", "spelling"),
    *("same kind", "usual kind", "listed"),
)
AGAINST = (
    *("ample support", "source leak", "target leak", "target cut right", "target dependence"),
    *("target words", "target grammatical", "shortened", "always continued"),
    *("contested copy", "foreign script"),
)
# Every gold lexicon is from English, so none shows what shared Han characters are worth.
LEAST = {"spelling": 0.4}
INPUTS = (*FOR, *AGAINST)
SHRINKAGE = 5e-5
TYPICAL_SCORE = 0.88  # of the median gold headword's best translation; about that many are right


class Choices(NamedTuple):
    """The candidates of a gold lexicon's headwords."""

    features: NDArray[np.float32]
    headwords: Ints
    right: NDArray[np.bool_]
    size: int  # of the gold lexicon

    @classmethod
    def of(cls, found: Candidates, gold: Gold) -> "Choices":
        keys = list(map(headword_key, found.sources))
        rows = [row for row, key in enumerate(keys) if key in gold]
        right = [translation_key(found.targets[row]) in gold[keys[row]] for row in rows]
        headwords = numbered(keys[row] for row in rows)[1]
        return cls(found.features[rows], headwords, np.array(right), len(gold))

    def odds(self, weights: Mapping[str, float]) -> NDArray[np.float32]:
        parts = [weight * ranking_input(self.features, name) for name, weight in weights.items()]
        return np.sum(parts, axis=0)

    def p1(self, weights: Mapping[str, float]) -> float:
        best = best_of(self.headwords, self.odds(weights), 1)
        return float(self.right[best].sum() / self.size)


def fit_ranking(sets: Sequence[tuple[Choices, float]]) -> dict[str, float]:
    """Return the weights, given each set with what it counts for."""
    problems, total = [], sum(share for _, share in sets)
    for choices, share in sets:
        rows = np.bincount(choices.headwords, choices.right)[choices.headwords] > 0
        inputs = np.column_stack([ranking_input(choices.features[rows], name) for name in INPUTS])
        lists = np.unique(choices.headwords[rows], return_inverse=True)[1]
        problems.append((inputs, lists, choices.right[rows], share / total / (lists.max() + 1)))

    def loss(weights: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
        value, slope = SHRINKAGE * weights @ weights, 2 * SHRINKAGE * weights
        for inputs, lists, right, share in problems:
            mass = np.exp(inputs @ weights)
            of_all, of_right = np.bincount(lists, mass), np.bincount(lists, mass * right)
            value += share * np.log(of_all / of_right).sum()
            slope += share * inputs.T @ (mass / of_all[lists] - mass * right / of_right[lists])
        return float(value), slope

    bounds = [(LEAST.get(name, 0), None) for name in FOR] + [(None, 0)] * len(AGAINST)
    fitted = minimize(loss, np.zeros(len(INPUTS)), jac=True, bounds=bounds).x
    weights = {name: round(float(weight), 2) for name, weight in zip(INPUTS, fitted, strict=True)}
    medians = [
        np.median(odds[best_of(choices.headwords, odds, 1)])
        for choices, _ in sets
        for odds in [choices.odds(weights | HEADWORD_WEIGHTS)]
    ]
    return weights | {"constant": round(float(logit(TYPICAL_SCORE) - np.mean(medians)), 2)}
