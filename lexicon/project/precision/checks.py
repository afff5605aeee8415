"""The checks that a project keeps: what each has frozen and drawn, and which attempt it is."""

import base64
import uuid
from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.errors import LexiconError
from lexicon.pairs.learning.confidence import Draw
from lexicon.pivot.results import Provenance
from lexicon.project.log.decisions import last_action
from lexicon.project.review.learning import Ranking
from lexicon.project.review.pools import Pool
from lexicon.project.review.purposes import purpose_of
from lexicon.project.review.queues import Filters
from lexicon.project.store.database import Connection, read_setting, write_setting
from lexicon.recent import Recent
from lexicon.text.grammar import Kind

CLOSED = "This check has been closed, or another has taken its place."


@dataclass(frozen=True)
class Check:
    """One look at one ranking. Its goal may change at any time, since its bound holds for all."""

    id: str
    since: int  # the last action before it
    pool: int
    model: int | None
    purpose: str
    filters: Filters
    wanted: float  # precision
    line: float | None  # the threshold of the set to certify; none for the largest that can be
    attempt: int = 0  # given with its first draw, since scouting takes no risk
    acceptance: str | None = None  # the action that has closed it, unless that is undone
    certified: bool = False  # that acceptance rested on it

    def ranks_as(self, ranking: Ranking) -> bool:
        """Say whether it was begun on these candidates, in this order."""
        pool, model = ranking.pool, ranking.saved.id if ranking.saved else None
        return (self.pool, self.model, self.purpose) == (pool.id, model, purpose_of(pool.project))


class FrozenRanking(NamedTuple):
    """What was undecided when a check began, the best first."""

    rows: NDArray[np.int32]
    scores: NDArray[np.float32]
    held_back: NDArray[np.float32]  # the scores of those that were left out as lookalikes
    earlier_right: NDArray[np.int32]  # the places at which earlier random cards would stand
    earlier_wrong: NDArray[np.int32]


_frozen = Recent[str, FrozenRanking](2)


def all_checks(pool: Pool) -> list[Check]:
    """Return the checks of a pool and of those that it has replaced, the latest last."""
    with pool.project.reading() as database:
        return _checks(database, pool)


def open_check(pool: Pool) -> Check | None:
    """Return the latest check, unless it has led to an acceptance or the candidates are new."""
    with pool.project.reading() as database:
        return _open(database, pool)


def has_outdated_check(pool: Pool, reviewer: str) -> bool:
    """Say whether an earlier version left a check open. Its bound would not survive a retry."""
    name = f"check/{pool.project.pair.id}/{pool.method}/{reviewer}"
    return not all_checks(pool) and bool(pool.project.setting(name))


def next_attempt(pool: Pool) -> int:
    """Return one more than the checks that have drawn cards since the last certified acceptance."""
    attempt = 1
    with pool.project.reading() as database:
        for check in reversed(_checks(database, pool)):
            if check.certified and _stands(database, check.acceptance):
                break
            attempt += check.attempt > 0
    return attempt


def add_check(
    database: Connection,
    ranking: Ranking,
    filters: Filters,
    frozen: FrozenRanking,
    wanted: float,
    line: float | None,
) -> Check:
    """Put a new check in the place of the latest, inside a transaction."""
    pool, model = ranking.pool, ranking.saved.id if ranking.saved else None
    since, purpose = last_action(pool.project), purpose_of(pool.project)
    check = Check(uuid.uuid4().hex, since, pool.id, model, purpose, filters, wanted, line)
    _write(database, pool, [*_checks(database, pool), check])
    columns = [[column.dtype.str, base64.b64encode(column.tobytes()).decode()] for column in frozen]
    write_setting(database, _name(pool, "ranking"), columns)
    write_draws(database, pool, [])
    return check


def change_check(database: Connection, pool: Pool, check: Check, **changes: Any) -> Check:
    """Change the open check, inside a transaction."""
    changed = replace(still_open(database, pool, check), **changes)
    _write(database, pool, [*_checks(database, pool)[:-1], changed])
    return changed


def still_open(database: Connection, pool: Pool, check: Check) -> Check:
    """Return a check as it is stored, which another page may have changed."""
    stored = _open(database, pool)
    if stored is None or stored.id != check.id:
        raise LexiconError(CLOSED)
    return stored


def frozen_ranking(database: Connection, pool: Pool, check: Check) -> FrozenRanking:
    """Return the ranking of the open check."""
    if (frozen := _frozen.get(check.id)) is None:
        stored = read_setting(database, _name(pool, "ranking"))
        columns = (np.frombuffer(base64.b64decode(data), kind) for kind, data in stored)
        frozen = _frozen.keep(check.id, FrozenRanking(*columns))
    return frozen


def read_draws(database: Connection, pool: Pool) -> list[Draw]:
    return [Draw(*draw) for draw in read_setting(database, _name(pool, "draws"))]


def write_draws(database: Connection, pool: Pool, draws: Iterable[Draw]) -> None:
    write_setting(database, _name(pool, "draws"), list(draws))


def _open(database: Connection, pool: Pool) -> Check | None:
    for check in _checks(database, pool)[-1:]:
        if check.pool == pool.id and not _stands(database, check.acceptance):
            return check
    return None


def _stands(database: Connection, action: str | None) -> bool:
    query = "SELECT 1 FROM live_action WHERE id = ?"
    return bool(action and database.execute(query, [action]).fetchone())


def _checks(database: Connection, pool: Pool) -> list[Check]:
    stored = read_setting(database, _name(pool, "attempts"), [])
    return [Check(**one | {"filters": _filters(**one["filters"])}) for one in stored]


def _filters(kinds: list[int], methods: list[str], **others: Any) -> Filters:
    others = {name: tuple(one) if isinstance(one, list) else one for name, one in others.items()}
    return Filters(kinds=tuple(map(Kind, kinds)), methods=tuple(map(Provenance, methods)), **others)


def _write(database: Connection, pool: Pool, checks: list[Check]) -> None:
    write_setting(database, _name(pool, "attempts"), list(map(asdict, checks)))


def _name(pool: Pool, part: str) -> str:
    return f"checks/{pool.project.pair.id}/{pool.method}/{part}"
