"""The order in which headwords deserve a person's time."""

import numpy as np
from scipy.special import expit, log_expit

from lexicon.align.posteriors import Floats
from lexicon.arrays import Ints, best_of, numbered
from lexicon.pairs.candidates import Candidates
from lexicon.pairs.learning.first_model import odds_of
from lexicon.pairs.terms.entry_kinds import suits_general_dictionary, suits_term_base
from lexicon.pairs.terms.termhood import Termhood

KEY_TERM = 2.0  # log odds: many headwords are terms, and few of those are key terms
UNSUITED = 100.0  # puts an entry of another kind after all the others


def key_term_merit(candidates: Candidates, term_odds: Floats, pair_odds: Floats) -> Floats:
    """Rank by the probability that the headword is a key term and its translation is right."""
    merit = log_expit(term_odds - KEY_TERM) + log_expit(pair_odds)
    return merit - UNSUITED * ~suits_term_base(candidates)


def core_vocabulary_merit(candidates: Candidates, pair_odds: Floats) -> Floats:
    """Rank the frequent content words with a sure translation first."""
    merit = np.log(np.maximum(candidates.counts, 1)) + log_expit(pair_odds)
    return (merit - UNSUITED * ~suits_general_dictionary(candidates)).astype(np.float32)


def best_translations(headwords: Ints, pair_odds: Floats, merit: Floats) -> Ints:
    """Return the row of each headword's best translation, by falling merit."""
    rows = best_of(headwords, pair_odds, 1)
    return rows[np.argsort(-merit[rows], kind="stable")]


def key_terms(candidates: Candidates, source: str, target: str) -> tuple[Candidates, Floats]:
    """Return each headword with its best translation, key terms first, and their termhood."""
    termhood, pair_odds = Termhood.of(candidates, source, target), odds_of(candidates.scores)
    merit = key_term_merit(candidates, termhood.odds(), pair_odds)
    rows = best_translations(termhood.of_row, pair_odds, merit)
    # "Branch" in a heading is no second headword, but HEAD is.
    words = (candidates.sources[row] for row in rows.tolist())
    _, spellings = numbered(word if word.isupper() else word.casefold() for word in words)
    rows = rows[np.sort(np.unique(spellings, return_index=True)[1])]
    return candidates.take(rows), expit(termhood.odds()[rows])
