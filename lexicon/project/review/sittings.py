"""What one reviewer is offered next, on cards or in the table."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from lexicon.project.log.decisions import Origin, Verdict
from lexicon.project.pivot.paths import PIVOT
from lexicon.project.review.assignment import assign, awaiting_opinion, with_second_opinions
from lexicon.project.review.learning import Ranking
from lexicon.project.review.outbox import last_shown
from lexicon.project.review.pools import Pool
from lexicon.project.review.queues import (
    LOOKING_BACK,
    Filters,
    Queue,
    best_of_headwords,
    of_open_terms,
    queue_rows,
    reach,
)
from lexicon.project.review.standing import Mask


@dataclass(frozen=True)
class Sitting:
    """A reviewer at one queue, in one browser tab."""

    reviewer: str
    tab: str
    is_open: Callable[[], bool]  # the tab
    queue: Queue
    filters: Filters
    since: int | None = None  # the last action before it began
    resuming: bool = False  # it begins with the card at which the reviewer stopped

    @property
    def origin(self) -> Origin:
        special = {Queue.RANDOM: Origin.RANDOM, Queue.KEY_TERMS: Origin.HEADWORD}
        return special.get(self.queue, Origin.CARD)

    def is_picking(self, pool: Pool) -> bool:
        """Say whether a card is a headword, from whose translations one is picked."""
        ranked = self.queue in (Queue.LIKELY, Queue.USEFUL, Queue.FREQUENT)
        return self.queue == Queue.KEY_TERMS or (pool.method == PIVOT and ranked)

    def card_rows(self, ranked: Ranking, count: int) -> list[int]:
        pool, queue, standing = ranked.pool, self.queue, ranked.pool.standing()
        allowed, waiting = reach(ranked, queue, self.filters), awaiting_opinion(pool, self.reviewer)
        if queue in LOOKING_BACK:
            return queue_rows(ranked, queue, allowed & ~waiting, count, self.since).tolist()
        last = pool.rows_in_any_form([*filter(None, [last_shown(pool.project, self.reviewer)])])
        picking = self.is_picking(pool)
        due = allowed & (of_open_terms(pool) if picking else standing.at(Verdict.NONE))
        offered = best_of_headwords(ranked, due) if picking else due
        if picking and waiting.any():  # who picked another translation has had their say
            own = (standing.sole_judges == hash(self.reviewer)) & standing.at(Verdict.ACCEPT)
            waiting &= ~pool.sharing_headword(own)
        waiting &= allowed
        showing = [row for row in last.tolist() if row >= 0 and (due[row] or waiting[row])]

        def choose(free: Mask) -> list[int]:
            head = queue_rows(ranked, queue, offered & self._free(pool, free), count).tolist()
            if queue == Queue.RANDOM:
                return head
            head = with_second_opinions(pool, self.reviewer, head, waiting & free)
            # Retraining may have moved the card at which the reviewer stopped; it is still theirs.
            kept = [row for row in showing if free[row]]
            first: dict[int, int] = {}
            for row in kept + head if self.resuming else head + kept:
                first.setdefault(int(pool.headwords[row]) if picking else row, row)
            return list(first.values())

        return assign(pool, self.tab, self.reviewer, self.is_open, choose)

    def table_rows(self, ranked: Ranking, count: int) -> list[int]:
        pool = ranked.pool
        allowed = reach(ranked, self.queue, self.filters) & ~awaiting_opinion(pool, self.reviewer)
        if self.queue == Queue.KEY_TERMS:
            allowed = best_of_headwords(ranked, allowed & of_open_terms(pool))

        def choose(free: Mask) -> list[int]:
            offered = allowed if self.queue in LOOKING_BACK else allowed & self._free(pool, free)
            return queue_rows(ranked, self.queue, offered, count).tolist()

        return assign(pool, self.tab, self.reviewer, self.is_open, choose)

    def remaining(self, ranked: Ranking) -> int:
        """Count the undecided candidates within reach, or among key terms the open headwords."""
        allowed = reach(ranked, self.queue, self.filters)
        if self.queue == Queue.KEY_TERMS:
            headwords = ranked.pool.headwords[allowed & of_open_terms(ranked.pool)]
            return int(np.count_nonzero(np.bincount(headwords)))
        return int((allowed & ranked.pool.standing().at(Verdict.NONE)).sum())

    def _free(self, pool: Pool, free: Mask) -> Mask:
        """A lease on one translation holds the headword, though retraining may prefer another."""
        if self.queue != Queue.KEY_TERMS or free.all():
            return free
        return ~pool.sharing_headword(~free & pool.standing().at(Verdict.NONE))
