"""Which candidates a reviewer sees, and in what order."""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np
from numpy.typing import NDArray

from lexicon.pairs.learning.active import highest, most_useful
from lexicon.pivot.results import Method
from lexicon.project.log.decisions import Verdict
from lexicon.project.pivot.paths import method_feature
from lexicon.project.review.learning import Ranking
from lexicon.project.review.pools import Pool
from lexicon.project.store.sources import SourceKind
from lexicon.text.grammar import Kind
from lexicon.text.spelling import fold

FAMILIARITY = 0.15  # log odds that an e times more frequent pair is worth, among doubtful ones


class Queue(StrEnum):
    LIKELY = "Most likely right"
    USEFUL = "Most useful to the model"
    FREQUENT = "Most frequent"
    RANDOM = "Random sample"
    SKIPPED = "Skipped"
    DECIDED = "Already decided"


@dataclass(frozen=True)
class Filters:
    text: str = ""
    kinds: tuple[Kind, ...] = ()
    multi_word: bool | None = None
    least_count: int = 1
    least_score: float = 0.0
    new_headwords: bool = False  # that neither the accepted entries nor an imported dictionary has
    unlisted: bool = False  # pairs that no consulted dictionary has
    headwords: tuple[str, ...] = ()
    methods: tuple[Method, ...] = ()


def matching(ranking: Ranking, filters: Filters) -> NDArray[np.bool_]:
    """Say of each candidate whether it passes the filters."""
    pool, candidates = ranking.pool, ranking.pool.candidates
    passes = (candidates.counts >= filters.least_count) & (ranking.scores >= filters.least_score)
    if filters.text or filters.headwords:
        passes &= pool.spelt(fold(filters.text), filters.headwords)
    if filters.kinds:
        passes &= np.isin(candidates.kinds, filters.kinds)
    if filters.multi_word is not None:
        passes &= (candidates.feature("source words") > 0) == filters.multi_word
    if filters.methods:
        passes &= np.any([candidates.feature(method_feature(m)) for m in filters.methods], axis=0)
    if filters.unlisted:
        passes &= candidates.feature("listed") == 0
    if filters.new_headwords:
        passes &= ~np.isin(pool.headwords, _own_headwords(pool))
    return passes


def best_of_open_terms(ranking: Ranking, allowed: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Keep the best undecided translation of each term that has none accepted or put off."""
    pool, standing = ranking.pool, ranking.pool.standing()
    odds = np.where(allowed & standing.at(Verdict.NONE), ranking.odds, -np.inf)
    best = np.full(pool.headwords.max() + 1, -np.inf, odds.dtype)
    np.maximum.at(best, pool.headwords, odds)
    best[pool.headwords[standing.at(Verdict.ACCEPT, Verdict.DISPUTED, Verdict.SKIP)]] = np.inf
    rows, kept = (
        np.flatnonzero(np.isfinite(odds) & (odds == best[pool.headwords])),
        np.zeros_like(allowed),
    )
    kept[rows[np.unique(pool.headwords[rows], return_index=True)[1]]] = True
    return kept


def missing_headwords(pool: Pool, headwords: tuple[str, ...]) -> list[str]:
    """Return those of a person's headwords that have no candidate."""
    return [headword for headword in headwords if fold(headword) not in pool.headword_numbers]


def draw_weights(pool: Pool) -> NDArray[np.float32]:
    """Return each candidate's relative probability of being drawn for the random sample.

    Thresholds lie among the likely candidates, so those are drawn more often. The weights rest on
    the first scores, which no decision changes.
    """
    return 0.05 + pool.candidates.scores**2


def queue_rows(
    ranking: Ranking, queue: Queue, allowed: NDArray[np.bool_], count: int, until: int | None = None
) -> NDArray[np.intp]:
    """Return the head of a queue. Decisions after action `until` put nothing into it."""
    pool, standing = ranking.pool, ranking.pool.standing()
    if queue in (Queue.SKIPPED, Queue.DECIDED):
        decided = Verdict.ACCEPT, Verdict.REJECT, Verdict.DISPUTED
        rows = allowed & (
            standing.at(Verdict.SKIP) if queue == Queue.SKIPPED else standing.at(*decided)
        )
        if until is not None:
            rows &= standing.actions <= until
        recency = standing.actions * (1.0 if queue == Queue.DECIDED else -1.0)
        return highest(np.where(rows, recency, -np.inf), count)
    rows = allowed & standing.at(Verdict.NONE)
    if queue == Queue.USEFUL:
        doubt = FAMILIARITY * np.log(np.maximum(pool.candidates.counts, 1)) - np.abs(ranking.odds)
        return most_useful(
            pool.candidates.features, np.where(rows, doubt, -np.inf), pool.scaling, count
        )
    merit: NDArray[np.floating]
    if queue == Queue.RANDOM:
        # An entry's id is a hash, so it is a uniform draw that stays the same between visits.
        merit = draw_weights(pool) / ((pool.ids % 2**32).astype(np.float64) + 1)
    else:
        merit = ranking.odds if queue == Queue.LIKELY else pool.candidates.counts + ranking.scores
    return highest(np.where(rows, merit, -np.inf), count)


def _own_headwords(pool: Pool) -> list[int]:
    with pool.project.reading() as database:
        rows = database.execute(
            """SELECT source FROM standing JOIN entry ON id = entry
            WHERE standing.pair = :pair AND verdict = :accept
            UNION SELECT source_text FROM source JOIN segment ON segment.source = source.id
            WHERE pair = :pair AND kind = :kind""",
            {"pair": pool.project.pair.id, "accept": Verdict.ACCEPT, "kind": SourceKind.DICTIONARY},
        )
        return pool.numbers_of(row[0] for row in rows)
