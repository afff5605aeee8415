"""Assign different cards to people who work at the same time, and a set share to two of them."""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from lexicon.project.log.decisions import CARD_QUEUE_ORIGINS, JUDGEMENTS, Verdict
from lexicon.project.review.pools import Pool
from lexicon.project.review.standing import Mask
from lexicon.project.store.database import Project, read_setting, write_setting
from lexicon.project.team.permissions import Permission

DEFAULT_SHARE = 0.1
LEASE_TIME = 150.0  # seconds without a sign of life, after which a lease ends
LEASE_SIZE = 150  # cards: a browser's queue, and what a re-ranking has just replaced
TURN = 3  # at most one card in this many is a second opinion


@dataclass
class Lease:
    """The rows that are reserved for one browser tab."""

    reviewer: str
    is_open: Callable[[], bool]
    renewed: float = 0.0
    rows: list[int] = field(default_factory=list)

    @property
    def expired(self) -> bool:
        return time.monotonic() > self.renewed + LEASE_TIME or not self.is_open()


_leases = WeakKeyDictionary[Pool, dict[str, Lease]]()  # by tab
# By reviewer. It outlasts their leases, since after a look at another page they get the same cards.
_dealt = WeakKeyDictionary[Pool, dict[str, list[int]]]()
_assigning = threading.Lock()


def double_share(project: Project) -> float:
    """Return the share of the cards that two reviewers judge."""
    return project.setting("double share", DEFAULT_SHARE)


def change_double_share(project: Project, share: float) -> None:
    project.change_setting("double share", share, Permission.CONFIGURE)


def awaiting_opinion(pool: Pool, reviewer: str) -> Mask:
    """Mark the entries that one other person has judged on a card, and that this one should too."""
    standing = pool.standing()
    once = standing.by(*CARD_QUEUE_ORIGINS) & standing.at(*JUDGEMENTS)
    once &= (standing.sole_judges != 0) & (standing.sole_judges != hash(reviewer))
    rows = np.flatnonzero(once)
    once[rows] = _doubled(pool, rows)
    if once.any():
        exempted = pool.rows(pool.project.setting(_exemptions(pool, reviewer), []))
        once[exempted[exempted >= 0]] = False
    return once


def exempt(pool: Pool, reviewer: str, rows: list[int]) -> None:
    """Ask this reviewer for no second opinion on these rows."""
    name, entries = _exemptions(pool, reviewer), [pool.entry(row) for row in rows]
    with pool.project.writing(Permission.REVIEW) as database:
        ids = {*read_setting(database, name, []), *(one.id(pool.project.pair) for one in entries)}
        write_setting(database, name, sorted(ids))


def dealt_rows(pool: Pool, reviewer: str) -> list[int]:
    """Return the rows that a reviewer's tabs held when they last asked for cards."""
    with _assigning:
        return _dealt.get(pool, {}).get(reviewer, [])


def assign(
    pool: Pool,
    tab: str,
    reviewer: str,
    is_open: Callable[[], bool],
    choose: Callable[[Mask], list[int]],
) -> list[int]:
    """Lease to a browser tab the rows that `choose` picks among those that are free."""
    with _assigning:
        leases = {name: one for name, one in _leases.get(pool, {}).items() if not one.expired}
        _leases[pool] = leases
        own = leases.setdefault(tab, Lease(reviewer, is_open))
        free = _free(pool, reviewer, [lease for lease in leases.values() if lease is not own])
        free[own.rows] = True
        rows = choose(free)
        own.renewed, own.rows = time.monotonic(), list(dict.fromkeys(rows + own.rows))[:LEASE_SIZE]
        held = [row for one in leases.values() if one.reviewer == reviewer for row in one.rows]
        _dealt.setdefault(pool, {})[reviewer] = held
        return rows


def with_second_opinions(pool: Pool, reviewer: str, rows: list[int], waiting: Mask) -> list[int]:
    """Mix second opinions into a queue at a steady rate, so that they cannot be told apart."""
    extra = np.flatnonzero(waiting)[: len(rows) // TURN + 1].tolist()
    if not extra:
        return rows
    with pool.project.reading() as database:
        query = "SELECT count(*) FROM action WHERE pair = ? AND reviewer = ?"
        (made,) = database.execute(query, [pool.project.pair.id, reviewer]).fetchone()
    mixed = list(rows)
    for turn, row in enumerate(extra):
        mixed.insert(-(made + 1) % TURN + TURN * turn, row)
    return mixed


def _exemptions(pool: Pool, reviewer: str) -> str:
    return f"handed back/{pool.project.pair.id}/{reviewer}"


def _doubled(pool: Pool, rows: NDArray[np.intp]) -> Mask:
    return (pool.ids[rows] >> np.uint64(32)) < double_share(pool.project) * 2**32


def _free(pool: Pool, reviewer: str, others: list[Lease]) -> Mask:
    free = np.ones(len(pool), np.bool_)
    if others:
        standing = pool.standing()
        leased = [np.array(lease.rows, np.intp) for lease in others]
        # A card that its holder has judged is released, and may be due a second opinion.
        held = [
            rows[standing.sole_judges[rows] != hash(lease.reviewer)]
            for rows, lease in zip(leased, others, strict=True)
        ]
        rows, holders = np.unique(np.concatenate(held), return_counts=True)
        free[rows] = _doubled(pool, rows) & (holders == 1) & standing.at(Verdict.NONE)[rows]
        free[[row for lease in others if lease.reviewer == reviewer for row in lease.rows]] = False
    return free
