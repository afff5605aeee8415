"""Translate a word through its lemma, so that no form has to be seen with each other form.

This is a factored model (Koehn and Hoang 2007): the lemma is translated, and the form is chosen by
the ending of the word that is translated.
"""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_array

from lexicon.arrays import Ints, best_of, matrix, numbered, scaled
from lexicon.pivot.cognates.guessing import is_spelt_out
from lexicon.pivot.smt.phrase_tables import cells
from lexicon.pivot.words.units import is_unspaced
from lexicon.text.analysis import analyse_terms

ENDING = 2  # letters
ENDING_FLOOR = 0.3  # of a lemma's probability is shared evenly, since agreement decides as well
LEAST_PROBABILITY = 0.03
MOST_FORMS = 6  # for one word


def lemma_numbers(words: Sequence[str], language: str) -> Ints:
    """Return a number for each word, which is the same for all forms of one lemma."""
    keys = [f" {n}" for n in range(len(words))]
    inflecting = [n for n, word in enumerate(words) if is_spelt_out(word) and not is_unspaced(word)]
    if inflecting:
        text = analyse_terms([words[n] for n in inflecting], language)
        for place, n in enumerate(inflecting):
            # An analyser may cut off clitics and particles.
            if tokens := text.tokens(place):
                keys[n] = max(tokens, key=lambda token: token.end - token.start).word.key
    return numbered(keys)[1]


def through_lemmas(
    links: csr_array, words: tuple[Sequence[str], Sequence[str]], lemmas: tuple[Ints, Ints]
) -> csr_array:
    """Return p(target word | word) from the link counts of all forms of the two."""
    ours, theirs = map(_membership, lemmas)
    by_lemma = _conditional(ours.T @ links @ theirs)
    by_lemma = csr_array(by_lemma.multiply(by_lemma > LEAST_PROBABILITY))
    found = (ours @ by_lemma @ theirs.T).tocoo()
    endings = [numbered(word[-ENDING:].lower() for word in side)[1] for side in words]
    by_ending = _conditional(_membership(endings[0]).T @ links.sign() @ _membership(endings[1]))
    fit = cells(by_ending, endings[0][found.row], endings[1][found.col]) + 1e-3
    group = np.unique(
        found.row * np.int64(len(lemmas[1])) + lemmas[1][found.col], return_inverse=True
    )[1]
    form = (1 - ENDING_FLOOR) * fit / np.bincount(group, fit)[group]
    probabilities = found.data * (form + ENDING_FLOOR / np.bincount(group)[group])
    kept = best_of(found.row, probabilities, MOST_FORMS)
    kept = kept[probabilities[kept] > LEAST_PROBABILITY]
    return matrix(found.row[kept], found.col[kept], probabilities[kept], links.shape)


def _membership(classes: Ints) -> csr_array:
    return matrix(np.arange(len(classes)), classes, 1, (len(classes), classes.max(initial=0) + 1))


def _conditional(counts: csr_array) -> csr_array:
    return scaled(csr_array(counts), counts.sum(axis=1))
