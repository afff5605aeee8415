"""Fit termhood: a logistic regression that tells a glossary's headwords from a corpus's others."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.special import expit, logit

from benchmarks.gold import Gold, headword_key
from lexicon.arrays import best_of, numbered
from lexicon.pairs.candidates import Candidates
from lexicon.pairs.terms.entry_kinds import suits_term_base
from lexicon.pairs.terms.features import KEYNESS, term_features
from lexicon.pairs.terms.termhood import FAULTS

SHRINKAGE = 0.02  # of the weights of standardised features, for each glossary term
FIRST_CARDS = 500
TYPICAL_TERMHOOD = 0.7  # of the last of these; a glossary lists only some of the terms


class Headwords(NamedTuple):
    features: dict[str, NDArray[np.float32]]
    is_term: NDArray[np.bool_]

    @classmethod
    def of(cls, found: Candidates, gold: Gold, source: str, target: str) -> "Headwords":
        """Describe the headwords. A glossary of phrases says nothing about single words."""
        best = found.take(best_of(numbered(found.sources)[1], found.scores, 1))
        keys, features = list(map(headword_key, best.sources)), term_features(best, source, target)
        rows = suits_term_base(best) & (features["second spelling"] == 0)
        if np.mean([" " in key for key in gold]) > 0.95:
            rows &= features["phrase"] > 0
        is_term = np.array([key in gold for key in keys])
        return cls({name: values[rows] for name, values in features.items()}, is_term[rows])


def fit_termhood(sets: Sequence[tuple[Headwords, float]]) -> dict[str, dict[str, float]]:
    """Return the weights for a language with a list of frequencies, and for one without."""
    names = [name for name in sets[0][0].features if name not in ("constant", *FAULTS)]
    return {
        "with frequencies": _fit(sets, names),
        "without": _fit(sets, [name for name in names if name not in KEYNESS]),
    }


def _fit(sets: Sequence[tuple[Headwords, float]], names: list[str]) -> dict[str, float]:
    """Each set has an intercept of its own, since glossaries differ in how much they list."""
    tables = [np.column_stack([each.features[name] for name in names]) for each, _ in sets]
    centre, spread = np.vstack(tables).mean(axis=0), np.maximum(np.vstack(tables).std(axis=0), 0.3)
    total, size = sum(share for _, share in sets), len(names)
    standard = [(table - centre) / spread for table in tables]

    def loss(point: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
        weights, slope = point[:size], np.zeros(len(point))
        value, slope[:size] = SHRINKAGE * weights @ weights, 2 * SHRINKAGE * weights
        for n, ((each, share), table) in enumerate(zip(sets, standard, strict=True)):
            odds = table @ weights + point[size + n]
            scale = share / total / each.is_term.sum()
            value += scale * np.logaddexp(0, np.where(each.is_term, -odds, odds)).sum()
            errors = scale * (expit(odds) - each.is_term)
            slope[:size] += table.T @ errors
            slope[size + n] = errors.sum()
        return float(value), slope

    weights = minimize(loss, np.zeros(size + len(sets)), jac=True, method="L-BFGS-B").x[:size]
    weights = np.round(weights / spread, 2)
    last = np.median([np.sort(table @ weights)[-FIRST_CARDS] for table in tables])
    constant = round(float(logit(TYPICAL_TERMHOOD) - last), 2)
    return dict(zip(names, weights.tolist(), strict=True)) | {"constant": constant}
