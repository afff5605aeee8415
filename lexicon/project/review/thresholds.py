"""Accept many entries as one action: those that a check certifies, or all above a line."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.errors import LexiconError
from lexicon.project.log.bulk import BulkAcceptance, bulk_acceptances
from lexicon.project.log.decisions import Action, Decision, Detail, Origin, Verdict, append
from lexicon.project.log.details import CHECK
from lexicon.project.precision.certifying import Certificate, read_state
from lexicon.project.precision.checks import Check, change_check, open_check
from lexicon.project.review.pools import Pool
from lexicon.project.review.queues import of_no_term
from lexicon.project.store.database import Connection
from lexicon.project.team.permissions import Permission


class Acceptance(NamedTuple):
    action: str
    reviewer: str
    time: str
    size: int
    # The terms, which a log of format 1 does not carry.
    threshold: float | None = None
    sample: int = 0
    right: int = 0
    bound: float | None = None  # none without a check
    attempt: int = 0  # none in an earlier version's check, which could be repeated for free
    held_back: int = 0

    @property
    def is_certified(self) -> bool:
        return self.bound is not None and self.attempt > 0


def accept_certified(pool: Pool, reviewer: str, check: Check, stop: int) -> Certificate:
    """Accept the set that was shown as certified, if it still is."""
    # Nobody can decide between the reading and the writing.
    with pool.project.writing(Permission.ACCEPT_IN_BULK) as database:
        state = read_state(database, pool, check)
        certified = state.certified
        if certified is None or certified.stop < stop or state.check.wanted < check.wanted:
            raise LexiconError("Something has changed, and these entries are not certified now.")
        terms = {
            "threshold": certified.threshold,
            "sample": state.decided,
            "right": state.decided_right,
            "bound": certified.bound,
            "wanted": state.check.wanted,
            "attempt": state.check.attempt,
            "held_back": certified.held_back,
        }
        _accept(database, pool, reviewer, certified.rows, terms)
    return certified


def accept_unchecked(pool: Pool, reviewer: str, rows: NDArray[np.intp], threshold: float) -> None:
    """Accept those of the rows that are still open, with no claim on how many are right."""
    with pool.project.writing(Permission.ACCEPT_IN_BULK) as database:
        rows = rows[(pool.open_to_bulk(pool.standing()) & ~of_no_term(pool))[rows]]
        if not len(rows):
            raise LexiconError("No undecided entry lies above the line.")
        terms = {"threshold": threshold, "sample": 0, "right": 0, "bound": None}
        _accept(database, pool, reviewer, rows, terms)


def _accept(
    database: Connection,
    pool: Pool,
    reviewer: str,
    rows: NDArray[np.integer],
    terms: Mapping[str, Any],
) -> None:
    decisions = [Decision(pool.entry(row), Verdict.ACCEPT, pool.method) for row in rows.tolist()]
    # The terms of the acceptance are kept once, with its first entry.
    details = [Detail(decisions[0].entry, CHECK, terms)]
    action = Action(reviewer, Origin.THRESHOLD, decisions, details)
    if check := open_check(pool):
        certified = terms["bound"] is not None
        change_check(database, pool, check, acceptance=action.id, certified=certified)
    append(database, pool.project.pair, action)


def acceptances(pool: Pool) -> list[Acceptance]:
    """Return the bulk acceptances that stand, the latest first."""
    return [
        acceptance_of(one) for one in bulk_acceptances(pool.project) if one.method == pool.method
    ]


def acceptance_of(past: BulkAcceptance) -> Acceptance:
    known, terms = Acceptance._field_defaults, past.terms or {}
    return Acceptance(*past[:4], **{k: v for k, v in terms.items() if k in known and v is not None})
