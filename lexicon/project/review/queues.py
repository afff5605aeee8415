"""Which candidates a reviewer sees, and in what order."""

import json
from dataclasses import dataclass
from enum import StrEnum

import numpy as np
from numpy.typing import NDArray
from scipy.special import log_expit

from lexicon.pairs.learning.active import highest, most_useful
from lexicon.pairs.terms.entry_kinds import is_name, is_unchanged
from lexicon.pairs.terms.ordering import core_vocabulary_merit, key_term_merit
from lexicon.pivot.results import Provenance
from lexicon.project.adoption.candidates import glossary_marks
from lexicon.project.log.decisions import JUDGEMENTS, Origin, Verdict
from lexicon.project.log.recency import recency
from lexicon.project.pivot.paths import PIVOT, method_feature
from lexicon.project.review.learning import Ranking
from lexicon.project.review.pools import Pool
from lexicon.project.review.purposes import Purpose, purpose_of, wanted
from lexicon.project.review.standing import Mask
from lexicon.project.review.termhood import term_odds
from lexicon.project.store.sources import SourceKind
from lexicon.text.grammar import Kind
from lexicon.text.spelling import fold

FAMILIARITY = 0.15  # log odds that an e times more frequent pair is worth, among doubtful ones
TERMHOOD = 1.0  # and that a headword e times as likely to be a term is worth, in a term base


class Queue(StrEnum):
    KEY_TERMS = "Key terms"
    CORE = "Core vocabulary"
    LIKELY = "Most likely right"
    USEFUL = "Most useful to the model"
    FREQUENT = "Most frequent"
    RANDOM = "Random sample"
    SKIPPED = "Skipped"
    DECIDED = "Already decided"


LOOKING_BACK = (Queue.SKIPPED, Queue.DECIDED)


def queues_of(pool: Pool) -> list[Queue]:
    """Return the queues that make sense for a pool, and first the one to open on."""
    others: list[Queue] = [queue for queue in Queue if queue not in (Queue.KEY_TERMS, Queue.CORE)]
    if pool.method == PIVOT:  # it has no text in which a word could be key or frequent
        return others
    if purpose_of(pool.project) == Purpose.GENERAL:
        return [Queue.CORE, Queue.KEY_TERMS, *others]
    return list(Queue)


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
    methods: tuple[Provenance, ...] = ()
    names: bool | None = None  # names and do-not-translate terms: only those, or none of them
    genders: tuple[str, ...] = ()  # of either side


def matching(ranking: Ranking, filters: Filters, unseen: Mask | None = None) -> Mask:
    """Say of each candidate whether it passes the filters, were the `unseen` ones not accepted."""
    pool, candidates = ranking.pool, ranking.pool.candidates
    passes = (candidates.counts >= filters.least_count) & (ranking.scores >= filters.least_score)
    if (withheld := glossary_marks(pool).withheld).any():
        passes &= ~(withheld & pool.standing().at(Verdict.NONE, Verdict.SKIP))
    if filters.text or filters.headwords:
        passes &= pool.spelt(fold(filters.text), filters.headwords)
    if filters.kinds:
        passes &= np.isin(candidates.kinds, filters.kinds)
    if filters.multi_word is not None:
        passes &= (candidates.feature("source words") > 0) == filters.multi_word
    if filters.methods:
        passes &= np.any([candidates.feature(method_feature(m)) for m in filters.methods], axis=0)
    if filters.names is not None:
        passes &= (is_name(candidates) | is_unchanged(candidates)) == filters.names
    if filters.genders:
        passes &= np.isin(pool.genders, filters.genders).any(axis=1)
    if filters.unlisted:
        passes &= candidates.feature("listed") == 0
    if filters.new_headwords:
        unseen = np.zeros(len(pool), np.bool_) if unseen is None else unseen
        passes &= ~np.isin(pool.headwords, _own_headwords(pool, unseen))
        accepted = pool.standing().at(Verdict.ACCEPT) & ~unseen
        passes &= ~pool.sharing_headword(accepted)  # in another form
        passes &= ~glossary_marks(pool).headwords
    return passes


def population(ranking: Ranking, filters: Filters, unseen: Mask | None = None) -> Mask:
    """Mark what random cards are drawn from, and so what Tune estimates and accepts in bulk."""
    return matching(ranking, filters, unseen) & wanted(ranking.pool) & ~of_no_term(ranking.pool)


def of_no_term(pool: Pool) -> Mask:
    """Mark the undecided translations of the headwords that are not terms."""
    standing = pool.standing()
    no_terms = pool.sharing_headword(standing.at(Verdict.NOT_TERM)) & standing.at(Verdict.NONE)
    return no_terms & ~pool.sharing_headword(standing.at(Verdict.ACCEPT))


def reach(ranking: Ranking, queue: Queue, filters: Filters) -> Mask:
    """Mark what a queue may offer. What a person asks for by name can be of any kind."""
    named = filters.text or filters.headwords or filters.names
    if queue == Queue.RANDOM or (queue == Queue.USEFUL and not named):
        return population(ranking, filters)
    return matching(ranking, filters)


def of_open_terms(pool: Pool) -> Mask:
    """Mark the undecided translations of the headwords that have not been dealt with.

    A rejection deals with one only on its own card, where the others were there to be picked.
    A forbidden term does not, since the one to use is still to be found.
    """
    standing, marks = pool.standing(), glossary_marks(pool)
    closing = ~standing.at(Verdict.NONE, Verdict.REJECT) | standing.by(Origin.HEADWORD)
    closed = pool.sharing_headword(closing & ~marks.forbidden) | marks.headwords | marks.forbidden
    return standing.at(Verdict.NONE) & ~closed


def best_of_headwords(ranking: Ranking, allowed: Mask) -> Mask:
    """Keep one row of each headword: the likeliest, and of equals the first."""
    headwords, size = ranking.pool.headwords, len(allowed)
    odds = np.where(allowed, ranking.odds, -np.inf)
    best, first = np.full(size, -np.inf, odds.dtype), np.full(size, size)
    np.maximum.at(best, headwords, odds)
    rows = np.flatnonzero(allowed & (odds == best[headwords]))
    np.minimum.at(first, headwords[rows], rows)
    kept = np.zeros(size + 1, np.bool_)
    kept[first] = True
    return kept[:-1]


def missing_headwords(pool: Pool, headwords: tuple[str, ...]) -> list[str]:
    """Return those of a person's headwords that have no candidate."""
    return [headword for headword in headwords if fold(headword) not in pool.headword_numbers]


def draw_weights(pool: Pool) -> NDArray[np.float32]:
    """Return each candidate's relative probability of being drawn for the random sample.

    Thresholds lie among the likely candidates, so those are drawn more often. The weights rest on
    the first scores, which no decision changes.
    """
    return 0.05 + pool.candidates.scores**2


def draw_priorities(pool: Pool) -> NDArray[np.float64]:
    """An entry's id is a hash, so it is a uniform draw that stays the same between visits."""
    return draw_weights(pool) / ((pool.ids % 2**32).astype(np.float64) + 1)


def queue_rows(
    ranking: Ranking, queue: Queue, allowed: Mask, count: int, until: int | None = None
) -> NDArray[np.intp]:
    """Return the head of a queue. Decisions after action `until` put nothing into it."""
    pool, standing = ranking.pool, ranking.pool.standing()
    if queue in LOOKING_BACK:
        decided = *JUDGEMENTS, Verdict.DISPUTED
        rows = allowed & (
            standing.at(Verdict.SKIP) if queue == Queue.SKIPPED else standing.at(*decided)
        )
        if until is not None:
            rows &= standing.actions <= until
        order = recency(pool.project, standing.actions) * (1.0 if queue == Queue.DECIDED else -1.0)
        return highest(np.where(rows, order, -np.inf), count)
    rows = allowed & standing.at(Verdict.NONE)
    merit = np.where(rows, _merit(ranking, queue), -np.inf)
    if queue == Queue.USEFUL:
        return most_useful(pool.candidates.features, merit, pool.scaling, count)
    return highest(merit, count)


def _merit(ranking: Ranking, queue: Queue) -> NDArray[np.floating]:
    pool, candidates = ranking.pool, ranking.pool.candidates
    match queue:
        case Queue.KEY_TERMS:
            return key_term_merit(candidates, term_odds(pool), ranking.odds)
        case Queue.CORE:
            return core_vocabulary_merit(candidates, ranking.odds)
        case Queue.USEFUL:
            doubt = FAMILIARITY * np.log(np.maximum(candidates.counts, 1)) - np.abs(ranking.odds)
            of_terms = queues_of(pool)[0] == Queue.KEY_TERMS
            return doubt + TERMHOOD * log_expit(term_odds(pool)) if of_terms else doubt
        case Queue.RANDOM:
            return draw_priorities(pool)
        case Queue.FREQUENT:
            return candidates.counts + ranking.scores
    return ranking.odds


def _own_headwords(pool: Pool, unseen: Mask) -> list[int]:
    but = json.dumps([pool.entry_id(row) for row in np.flatnonzero(unseen).tolist()])
    with pool.project.reading() as database:
        rows = database.execute(
            """SELECT source FROM standing JOIN entry ON id = entry
            WHERE standing.pair = :pair AND verdict = :accept
                AND id NOT IN (SELECT value FROM json_each(:but))
            UNION SELECT source_text FROM source JOIN segment ON segment.source = source.id
            WHERE pair = :pair AND kind = :kind""",
            {
                "pair": pool.project.pair.id,
                "accept": Verdict.ACCEPT,
                "kind": SourceKind.DICTIONARY,
                "but": but,
            },
        )
        return pool.numbers_of(row[0] for row in rows)
