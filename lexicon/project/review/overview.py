"""The key terms of a project's text, decided or not."""

from typing import NamedTuple

import numpy as np

from lexicon.pairs.learning.active import highest
from lexicon.pairs.terms.ordering import key_term_merit
from lexicon.project.adoption.candidates import glossary_marks
from lexicon.project.log.decisions import Verdict
from lexicon.project.review.learning import Ranking
from lexicon.project.review.queues import best_of_headwords, of_open_terms
from lexicon.project.review.standing import Mask
from lexicon.project.review.termhood import prior_term_odds

CERTAIN = 20.0  # the log odds of an accepted translation
TRANSLATIONS = 10  # accepted ones that a headword is expected to have at most


class LeadingTerm(NamedTuple):
    source: str
    target: str
    seen: int
    accepted: bool


def leading_terms(ranked: Ranking, count: int, hidden: Mask | None = None) -> list[LeadingTerm]:
    """Return the accepted and the open headwords that are most typical of the text.

    They go by the text alone, so that the picture holds still while people decide. The headwords
    of the `hidden` rows are left out.
    """
    pool, standing = ranked.pool, ranked.pool.standing()
    accepted = standing.at(Verdict.ACCEPT) & ~glossary_marks(pool).forbidden
    shown = accepted | best_of_headwords(ranked, of_open_terms(pool))
    if hidden is not None:
        shown &= ~pool.sharing_headword(hidden)
    odds = np.where(accepted, np.float32(CERTAIN), ranked.odds)
    merit = np.where(shown, key_term_merit(pool.candidates, prior_term_odds(pool), odds), -np.inf)
    rows = highest(merit, TRANSLATIONS * count).tolist()
    terms = []
    for row in list({pool.headwords[row]: row for row in rows}.values())[:count]:
        own = [other for other in pool.rivals(row).tolist() if shown[other]]
        usual = max(own, key=pool.candidates.counts.__getitem__)
        entry, seen = pool.decided_entry(usual, standing), int(pool.candidates.counts[usual])
        terms.append(LeadingTerm(entry.source, entry.target, seen, bool(accepted[usual])))
    return terms
