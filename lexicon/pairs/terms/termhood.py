"""Termhood (Kageura and Umino 1996): a logistic regression that goes on learning from decisions."""

import json
from dataclasses import dataclass, replace
from functools import cached_property
from importlib.resources import files

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, hstack
from scipy.special import expit

from lexicon.align.posteriors import Floats
from lexicon.arrays import Ints, best_of, matrix, numbered
from lexicon.pairs.candidates import Candidates
from lexicon.pairs.terms.features import KEYNESS, term_features

# Each for a language with a list of frequencies and "without". benchmarks/fit.py writes them.
WEIGHTS: dict[str, dict[str, float]] = json.loads(
    (files(__package__) / "termhood.json").read_text("utf-8")
)

# A glossary does not say what is wrong with the phrases that it lacks, so these are not fitted.
FAULTS = {"piece": -1.5, "free combination": -3.5, "second spelling": -3.0, "rare copy": -1.5}

# Precisions of the Gaussian priors that hold the weights near the fitted ones.
FIRMNESS = 150.0  # with much less, two decisions can drive all single words from the queue
WORD_FIRMNESS = 1.0  # a word's own weight moves more freely: it touches few headwords
BIAS_FIRMNESS = 0.05  # the people's share of terms says nothing about which are terms
# A glossary is set against so many of the likeliest other headwords. That is many examples, which
# may move the shared weights further; but most of the others' words are merely not in it.
UNLISTED = 3000
GLOSSARY_FIRMNESS, GLOSSARY_WORD_FIRMNESS = 30.0, 3.0


@dataclass(frozen=True, eq=False)
class Termhood:
    """What is known about each distinct headword of some candidates."""

    headwords: list[str]
    of_row: Ints  # each candidate's headword
    features: Floats  # by headword
    weights: Floats
    lead: Floats | float = 0.0  # by headword: what a glossary has taught

    @classmethod
    def of(cls, candidates: Candidates, source: str, target: str) -> "Termhood":
        headwords, of_row = numbered(candidates.sources)
        best = candidates.take(best_of(of_row, candidates.scores, 1))
        columns = term_features(best, source, target)
        weights = WEIGHTS["with frequencies" if KEYNESS[0] in columns else "without"] | FAULTS
        features = np.column_stack([columns[name] for name in weights])
        return cls(headwords, of_row, features, np.array(list(weights.values()), np.float32))

    def odds(self) -> Floats:
        """Return for each candidate the log odds that its headword is a term."""
        return self._prior[self.of_row]

    def learnt_odds(self, rows: Ints, is_term: NDArray[np.bool_]) -> Floats:
        """Return `odds` after people have said of these candidates whether they are terms."""
        if is_term.all():
            return self.odds()
        shift = self._shift(self.of_row[rows], is_term, FIRMNESS, WORD_FIRMNESS)
        return (self._prior + shift)[self.of_row]

    def with_glossary(self, rows: Ints) -> "Termhood":
        """Favour the headwords that are like those of these candidates, which a glossary lists."""
        listed = np.unique(self.of_row[rows])
        if not len(listed):
            return self
        order = np.argsort(-self._prior, kind="stable")
        examples = np.concatenate([listed, order[~np.isin(order, listed)][:UNLISTED]])
        is_term = np.arange(len(examples)) < len(listed)
        lead = self._shift(examples, is_term, GLOSSARY_FIRMNESS, GLOSSARY_WORD_FIRMNESS)
        return replace(self, lead=lead)

    def _shift(
        self, decided: Ints, is_term: NDArray[np.bool_], of_features: float, of_words: float
    ) -> Floats:
        """Return what these headwords teach about the log odds of all, given two firmnesses."""
        from scipy.optimize import minimize

        known, prior = self._inputs[decided], self._prior[decided]
        used = np.unique(known.indices)
        known, dense = known[:, used], self.features.shape[1]
        firmness = np.select([used == 0, used <= dense], [BIAS_FIRMNESS, of_features], of_words)

        def loss(shift: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
            odds = prior + known @ shift
            misfit = np.logaddexp(0, np.where(is_term, -odds, odds)).sum()
            slope = known.T @ (expit(odds) - is_term) + firmness * shift
            return misfit + firmness @ shift**2 / 2, slope

        shift = np.zeros(self._inputs.shape[1], np.float32)
        shift[used] = minimize(loss, np.zeros(len(used)), jac=True, method="L-BFGS-B").x
        shift[0] = 0
        return self._inputs @ shift

    @cached_property
    def _prior(self) -> Floats:
        return self.features @ self.weights + self.lead

    @cached_property
    def _inputs(self) -> csr_array:
        """A constant, the standardised features, and the words of each headword."""
        spread = np.maximum(self.features.std(axis=0), 0.3)
        standard = (self.features - self.features.mean(axis=0)) / spread
        parts = [headword.casefold().split() for headword in self.headwords]
        words, columns = numbered(word for part in parts for word in part)
        rows = np.repeat(np.arange(len(parts)), [len(part) for part in parts])
        bag = matrix(rows, columns, 1.0, (len(parts), len(words)))
        dense = np.column_stack([np.ones(len(parts)), standard]).astype(np.float32)
        return hstack([csr_array(dense), bag], format="csr")
