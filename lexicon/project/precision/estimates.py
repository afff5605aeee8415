"""Which random cards still speak for the undecided candidates that the filters allow."""

import numpy as np
from numpy.typing import NDArray

from lexicon.pairs.learning.precision import RandomSample
from lexicon.project.log.decisions import JUDGEMENTS, Origin, Verdict
from lexicon.project.precision.checks import all_checks
from lexicon.project.review.learning import Ranking
from lexicon.project.review.purposes import sampled
from lexicon.project.review.queues import Filters, draw_priorities, draw_weights, population
from lexicon.project.review.standing import Mask

NEIGHBOURS = 20  # on either side of a card, in the order of the scores
MOST_THINNED = 0.1  # the share of them that may have been decided since, in some other way


def best_first(ranking: Ranking, marked: Mask) -> NDArray[np.intp]:
    rows = np.flatnonzero(marked)
    return rows[np.argsort(-ranking.odds[rows], kind="stable")]


def random_sample(ranking: Ranking, filters: Filters) -> RandomSample:
    """Return the cards among the entries that they stand for.

    A pair that is not a term is a miss: it must not be accepted.
    """
    pool, standing = ranking.pool, ranking.pool.standing()
    allowed, held_back = population(ranking, filters), pool.held_back()
    undecided = allowed & standing.at(Verdict.NONE) & ~held_back
    queued, checked = sampled(pool), _of_checks(ranking, filters)
    if not (queued | checked).any():
        return RandomSample.empty()
    # A card's own verdict must not decide whether it passes a filter.
    cards = (queued | checked) & population(ranking, filters, queued | checked) & ~held_back
    rows = best_first(ranking, allowed | cards)
    # The queue goes by priority. A card that came before its turn was drawn under other filters.
    priorities = draw_priorities(pool)[rows]
    in_turn = priorities > np.maximum.accumulate(np.where(undecided[rows], priorities, 0))
    at = np.flatnonzero(cards[rows] & (in_turn | checked[rows]))

    steps = np.arange(-NEIGHBOURS, NEIGHBOURS + 1)
    near = rows[np.clip(at[:, None] + steps, 0, len(rows) - 1)]
    later = standing.actions[near] > standing.actions[rows[at], None]
    thinned = (later & ~standing.by(Origin.RANDOM, Origin.CHECK)[near]).sum(axis=1)
    intact = thinned <= MOST_THINNED * (thinned + undecided[near].sum(axis=1))
    at, near = at[intact], near[intact]

    rates = draw_weights(pool)
    weights = np.where(checked[rows[at]], 1, rates[near].mean(axis=1) / rates[rows[at]])
    kept = undecided[rows]
    kept[at] = True
    labels = standing.at(Verdict.ACCEPT)[rows[at]]
    return RandomSample(ranking.scores[rows[kept]], kept.cumsum()[at] - 1, labels, weights)


def _of_checks(ranking: Ranking, filters: Filters) -> Mask:
    """Mark the cards of the checks that drew from all of this ranking.

    A later model has learnt from them, so it would rank the right ones too well.
    """
    standing, checks = ranking.pool.standing(), all_checks(ranking.pool)
    cards = standing.by(Origin.CHECK) & standing.at(*JUDGEMENTS)
    fitting = [one.ranks_as(ranking) and one.filters in (filters, Filters()) for one in checks]
    periods = np.searchsorted([check.since for check in checks], standing.actions[cards])
    cards[cards] = np.array([False, *fitting])[periods]
    return cards
