"""Estimate what lies above a threshold, and accept it all after a random check."""

import json
from dataclasses import asdict, dataclass
from math import ceil
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.errors import LexiconError
from lexicon.pairs.learning.precision import RandomSample, precision_bound
from lexicon.project.log.decisions import Action, Decision, Detail, Origin, Verdict, append
from lexicon.project.log.details import CHECK
from lexicon.project.review.learning import Ranking
from lexicon.project.review.pools import Pool
from lexicon.project.review.purposes import sampled
from lexicon.project.review.queues import draw_weights
from lexicon.project.store.database import read_setting, write_setting
from lexicon.project.team.permissions import Permission


@dataclass(frozen=True)
class Check:
    """The undecided candidates above a threshold, frozen, and a simple random sample of them."""

    pool: int
    threshold: float
    rows: list[int]
    sample: list[int]


class CheckResult(NamedTuple):
    waiting: NDArray[np.intp]  # rows of the sample that have no verdict yet
    right: int
    remaining: NDArray[np.intp]  # rows that would be accepted
    bound: float  # on their precision, once nothing is waiting

    @property
    def most_wrong(self) -> int:
        """The number of the remaining rows that the bound allows to be wrong."""
        return ceil(len(self.remaining) * (1 - self.bound) - 1e-9)


def random_sample(ranking: Ranking, allowed: NDArray[np.bool_]) -> RandomSample:
    """Return the random cards. A pair that is not a term is a miss: it must not be accepted."""
    standing = ranking.pool.standing()
    rows = allowed & sampled(ranking.pool)
    labels, weights = standing.at(Verdict.ACCEPT)[rows], 1 / draw_weights(ranking.pool)[rows]
    return RandomSample(ranking.scores[rows], labels, weights.astype(np.float64))


def start_check(
    ranking: Ranking,
    reviewer: str,
    allowed: NDArray[np.bool_],
    threshold: float,
    size: int,
    draw: np.random.Generator | None = None,
) -> Check:
    """Freeze the set above the line and draw a fresh sample of it."""
    pool = ranking.pool
    rows = np.flatnonzero(
        allowed & pool.open_to_bulk(pool.standing()) & (ranking.scores >= threshold)
    )
    if not len(rows):
        raise LexiconError("No undecided entry lies above the line.")
    sample = (draw or np.random.default_rng()).permutation(rows)[:size]
    check = Check(pool.id, threshold, rows.tolist(), sample.tolist())
    pool.project.change_setting(_name(pool, reviewer), asdict(check), Permission.ACCEPT_IN_BULK)
    return check


def open_check(pool: Pool, reviewer: str) -> Check | None:
    """Return a reviewer's unfinished check. Proposing entries again ends it."""
    stored = pool.project.setting(_name(pool, reviewer))
    return Check(**stored) if stored and stored["pool"] == pool.id else None


def drop_check(pool: Pool, reviewer: str) -> None:
    pool.project.change_setting(_name(pool, reviewer), None, Permission.REVIEW)


def check_result(pool: Pool, check: Check) -> CheckResult:
    """Work out the bound. Any card of the sample that is not accepted counts as wrong."""
    standing, sample = pool.standing(), np.array(check.sample, np.intp)
    unseen = standing.at(Verdict.NONE) | standing.by(Origin.THRESHOLD)
    right = int((standing.at(Verdict.ACCEPT) & ~unseen)[sample].sum())
    others = np.setdiff1d(check.rows, sample)
    # One that is held back counts as a right one taken away, which can only lower the bound.
    undecided = pool.open_to_bulk(standing)[others]
    taken = others[~undecided]
    taken_right = int((~standing.at(Verdict.REJECT, Verdict.NOT_TERM))[taken].sum())
    bound = precision_bound(len(check.rows), len(sample), right, taken_right, len(taken))
    return CheckResult(sample[unseen[sample]], right, others[undecided], bound)


def accept_checked(pool: Pool, reviewer: str, check: Check) -> CheckResult:
    """Accept what is left of a checked set, as one action."""
    project = pool.project
    with project.writing(
        Permission.ACCEPT_IN_BULK
    ) as database:  # nobody can decide between the reading and the writing
        if read_setting(database, _name(pool, reviewer)) != asdict(check):
            raise LexiconError("This check is already closed.")
        result = check_result(pool, check)
        if len(result.waiting):
            raise LexiconError(f"{len(result.waiting)} cards of the check are still to be decided.")
        entries = [pool.entry(row) for row in result.remaining.tolist()]
        if entries:
            decisions = [Decision(entry, Verdict.ACCEPT, pool.method) for entry in entries]
            # The terms of the acceptance are kept once, with its first entry.
            terms = {
                "threshold": check.threshold,
                "sample": len(check.sample),
                "right": result.right,
            }
            details = [Detail(entries[0], CHECK, terms | {"bound": result.bound})]
            append(database, project.pair, Action(reviewer, Origin.THRESHOLD, decisions, details))
        write_setting(database, _name(pool, reviewer), None)
    return result


class Acceptance(NamedTuple):
    action: str
    reviewer: str
    time: str
    size: int
    threshold: float
    sample: int
    right: int
    bound: float


def acceptances(pool: Pool) -> list[Acceptance]:
    """Return the bulk acceptances that stand, the latest first."""
    with pool.project.reading() as database:
        rows = database.execute(
            """SELECT id, reviewer, time,
                (SELECT count(*) FROM decision WHERE action = number), value
            FROM live_action JOIN detail ON detail.action = number AND field = ?
            JOIN decision USING (action, entry)
            WHERE pair = ? AND origin = ? AND method = ? ORDER BY number DESC""",
            [CHECK, pool.project.pair.id, Origin.THRESHOLD, pool.method],
        )
        return [Acceptance(*row[:4], **json.loads(row[4])) for row in rows]


def _name(pool: Pool, reviewer: str) -> str:
    return f"check/{pool.project.pair.id}/{pool.method}/{reviewer}"
