"""What one reviewer is offered next, on cards or in the table."""

from collections.abc import Callable
from dataclasses import dataclass

from lexicon.project.log.decisions import Origin, Verdict
from lexicon.project.pivot.paths import PIVOT
from lexicon.project.review.assignment import assign, awaiting_opinion, with_second_opinions
from lexicon.project.review.learning import Ranking
from lexicon.project.review.outbox import last_shown
from lexicon.project.review.pools import Mask, Pool
from lexicon.project.review.queues import Filters, Queue, best_of_open_terms, matching, queue_rows

_LOOKING_BACK = (Queue.SKIPPED, Queue.DECIDED)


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
        return Origin.RANDOM if self.queue == Queue.RANDOM else Origin.CARD

    def is_picking(self, pool: Pool) -> bool:
        """Say whether a card is a headword, from whose translations one is picked."""
        return pool.method == PIVOT and self.queue in (Queue.LIKELY, Queue.USEFUL, Queue.FREQUENT)

    def card_rows(self, ranked: Ranking, count: int) -> list[int]:
        pool, queue = ranked.pool, self.queue
        allowed, waiting = matching(ranked, self.filters), awaiting_opinion(pool, self.reviewer)
        if queue in _LOOKING_BACK:
            return queue_rows(ranked, queue, allowed & ~waiting, count, self.since).tolist()
        showing = pool.rows(filter(None, [last_shown(pool.project, self.reviewer)])).tolist()
        undecided = pool.standing().at(Verdict.NONE) | waiting
        showing = [row for row in showing if row >= 0 and allowed[row] and undecided[row]]

        def choose(free: Mask) -> list[int]:
            offered = best_of_open_terms(ranked, allowed) if self.is_picking(pool) else allowed
            head = queue_rows(ranked, queue, offered & free, count).tolist()
            if queue == Queue.RANDOM:
                return head
            head = with_second_opinions(pool, self.reviewer, head, waiting & allowed & free)
            # Retraining may have moved the card at which the reviewer stopped; it is still theirs.
            kept = [row for row in showing if free[row]]
            return list(dict.fromkeys(kept + head if self.resuming else head + kept))

        return assign(pool, self.tab, self.reviewer, self.is_open, choose)

    def table_rows(self, ranked: Ranking, count: int) -> list[int]:
        pool = ranked.pool
        allowed = matching(ranked, self.filters) & ~awaiting_opinion(pool, self.reviewer)

        def choose(free: Mask) -> list[int]:
            free |= self.queue in _LOOKING_BACK
            return queue_rows(ranked, self.queue, allowed & free, count).tolist()

        return assign(pool, self.tab, self.reviewer, self.is_open, choose)

    def remaining(self, ranked: Ranking) -> int:
        """Count the undecided candidates that pass the filters."""
        undecided = ranked.pool.standing().at(Verdict.NONE)
        return int((matching(ranked, self.filters) & undecided).sum())
