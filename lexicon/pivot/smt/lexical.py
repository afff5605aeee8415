"""IBM Model 1 scores: how well the units of two terms explain each other, in any order."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from lexicon.arrays import Ints, Reals, matrix, spread
from lexicon.pivot.smt.phrase_tables import cells
from lexicon.pivot.words.units import Units

MODEL_1_FLOOR = 0.003  # added to a probability, so that one unexplained unit is no veto


class ModelInput(NamedTuple):
    """Terms of the source or the pivot language, with that language's word translation tables."""

    units: Units
    terms: Ints  # -1 where there is none
    forward: csr_array  # p(target unit | unit)
    backward: csr_array  # p(unit | target unit)

    def bags_of_words(self) -> csr_array:
        """Return which units each term has."""
        given = np.flatnonzero(self.terms >= 0)
        owner, position = self.units.of(self.terms[given])
        shape = len(self.terms), len(self.units.keys)
        return matrix(given[owner], self.units.tokens[position], 1, shape).sign()


def model_1_scores(given: ModelInput, term: Ints, tokens: Ints, starts: Ints, ends: Ints) -> Reals:
    """Return the log probability of runs of target tokens, each given all of its term."""
    run, position = spread(starts, ends)
    probabilities = cells(given.bags_of_words() @ given.forward, term[run], tokens[position])
    logs = _floored_log(probabilities) * (given.terms[term[run]] >= 0)
    return np.bincount(run, logs, len(starts)).astype(np.float32)


def inverse_model_1_scores(given: ModelInput, term: Ints, translations: csr_array) -> Reals:
    """Return the log probability of terms, given the bag of words of each translation."""
    # Each unit of the term against each unit of the translation, without a dense table.
    row, word = given.bags_of_words()[term].nonzero()
    cell, place = spread(translations.indptr[row], translations.indptr[row + 1])
    pairs = cells(given.backward, translations.indices[place], word[cell])
    probabilities = np.bincount(cell, pairs, len(row)).astype(np.float64)
    return np.bincount(row, _floored_log(probabilities), len(term)).astype(np.float64)


def _floored_log(probabilities: Reals) -> Reals:
    return np.log(probabilities.clip(max=1) + MODEL_1_FLOOR)
