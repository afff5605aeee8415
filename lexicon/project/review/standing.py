"""What the log says of each candidate, also where it says so under another form."""

import json
import threading
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce
from operator import or_
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.project.log.decisions import CARD_QUEUE_ORIGINS, Origin, Verdict
from lexicon.project.log.entries import Entry
from lexicon.project.log.respellings import former_spellings
from lexicon.project.store.database import Connection, Project

Mask = NDArray[np.bool_]  # over the rows of a pool
Locate = Callable[[Sequence[Entry]], list[int]]

VERDICT_CODES = {verdict: code for code, verdict in enumerate(Verdict)}
ORIGIN_CODES = {origin: code for code, origin in enumerate(Origin, 1)}  # 0 for none

_VERDICTS = list(Verdict)
# Among forms of one pair the last prevails: one form was often rejected for the sake of another.
_PRECEDENCE = (Verdict.SKIP, Verdict.REJECT, Verdict.NOT_TERM, Verdict.DISPUTED, Verdict.ACCEPT)


@dataclass(frozen=True, eq=False)
class Standing:
    """What has been decided about each candidate, up to one action of the log."""

    through: int
    verdicts: NDArray[np.int8]
    origins: NDArray[np.int8]
    actions: NDArray[np.int64]
    sole_judges: NDArray[np.int64]  # the hash of the reviewer, where only one has seen the entry
    stand_ins: Mapping[int, Entry] = field(default_factory=dict)  # whose verdict a row has
    forms: Mapping[str, int] = field(default_factory=dict)  # rows, of entries that are no candidate

    def at(self, *verdicts: Verdict) -> Mask:
        return _among(self.verdicts, [VERDICT_CODES[verdict] for verdict in verdicts])

    def by(self, *origins: Origin) -> Mask:
        return _among(self.origins, [ORIGIN_CODES[origin] for origin in origins])

    def verdict(self, row: int) -> Verdict:
        return _VERDICTS[self.verdicts[row]]


def _among(codes: NDArray[np.int8], wanted: list[int]) -> Mask:
    """On a million rows this is twenty times as fast as `np.isin` or a table."""
    return reduce(or_, (codes == code for code in wanted))


class _Claim(NamedTuple):
    """An entry's standing, as it bears on a row."""

    cells: tuple[int, ...]  # verdict, origin, action and sole judge, as in `Standing`
    form: Entry | None  # none for the candidate's own spelling

    def weight(self) -> tuple[bool, bool, bool, int, int]:
        verdict, origin, action, _ = self.cells
        return (
            _VERDICTS[verdict] != Verdict.SKIP,
            origin != ORIGIN_CODES[Origin.THRESHOLD],
            self.form is None,
            _PRECEDENCE.index(_VERDICTS[verdict]),
            action,
        )


_UNDECIDED = _Claim((0, 0, 0, 0), None)


class StandingReader:
    """Keeps a pool's standing up with the log, reading only what has changed."""

    def __init__(self, project: Project, size: int) -> None:
        self._project, self._lock = project, threading.Lock()
        codes, numbers = np.zeros(size, np.int8), np.zeros(size, np.int64)
        self._standing = Standing(0, codes, codes, numbers, numbers)
        self._claims: dict[int, dict[str, _Claim]] = {}  # on the rows that other forms have reached
        self._claimed: dict[str, set[int]] = {}

    def read(
        self,
        rows_of: Callable[[Iterable[str]], NDArray[np.intp]],
        locate: Locate,
    ) -> Standing:
        """`rows_of` finds candidates by their ids, and `locate` by any of their forms."""
        with self._lock:
            with self._project.reading() as database:
                changes = self._changes(database)
                if not changes:
                    return self._standing
                ids = [change[0] for change in changes]
                rows = rows_of(ids)
                formers = former_spellings(database, ids)
                others = entries_by_id(
                    database, {ids[at] for at in np.flatnonzero(rows < 0)} | {*formers}
                )
            homes = _homes(others, formers, locate)
            self._standing = self._updated(changes, rows, others, homes)
            return self._standing

    def _changes(self, database: Connection) -> list[Any]:
        return database.execute(
            """SELECT entry, verdict, coalesce(origin, 'undo'), coalesce(number, 0), changed,
                CASE WHEN origin IN (?, ?) AND NOT EXISTS (
                    SELECT 1 FROM decision
                    JOIN live_action AS other ON other.number = decision.action
                    WHERE other.reviewer != action.reviewer AND decision.entry IN (
                        SELECT standing.entry
                        UNION SELECT former FROM respelling WHERE entry = standing.entry)
                ) THEN reviewer END
            FROM standing LEFT JOIN action ON number = standing.action
            WHERE standing.pair = ? AND changed > ?""",
            [*CARD_QUEUE_ORIGINS, self._project.pair.id, self._standing.through],
        ).fetchall()

    def _updated(
        self,
        changes: list[Any],
        rows: NDArray[np.intp],
        others: Mapping[str, Entry],
        homes: Mapping[str, list[int]],
    ) -> Standing:
        before = self._standing
        ids, verdicts, origins, actions, changed, judges = zip(*changes, strict=True)
        cells = np.array(
            [
                [VERDICT_CODES[verdict] for verdict in verdicts],
                [ORIGIN_CODES[origin] for origin in origins],
                actions,
                [hash(judge or "") for judge in judges],
            ]
        )
        # Copies, because another reviewer's page may be reading the arrays.
        columns: list[NDArray[Any]] = [
            column.copy()
            for column in (before.verdicts, before.origins, before.actions, before.sole_judges)
        ]
        for column, values in zip(columns, cells, strict=True):
            column[rows[rows >= 0]] = values[rows >= 0]
        touched: set[int] = set()
        for at, (entry_id, row) in enumerate(zip(ids, rows.tolist(), strict=True)):
            if row in self._claims:
                self._claims[row][""] = _Claim(tuple(cells[:, at].tolist()), None)
                touched.add(row)
            for earlier in self._claimed.pop(entry_id, ()):
                del self._claims[earlier][entry_id]
                touched.add(earlier)
            # A homograph's verdict is not that of its pair of spellings.
            if entry_id in others and not others[entry_id].homograph:
                self._claimed[entry_id] = set(homes[entry_id]) - {row}
                for home in self._claimed[entry_id]:
                    own = _Claim(tuple(int(column[home]) for column in columns), None)
                    claim = _Claim(tuple(cells[:, at].tolist()), others[entry_id])
                    self._claims.setdefault(home, {"": own})[entry_id] = claim
                    touched.add(home)
        stand_ins = {row: form for row, form in before.stand_ins.items() if row not in touched}
        for row in touched:
            decided = (claim for claim in self._claims[row].values() if claim.cells[0])
            best = max(decided, key=_Claim.weight, default=_UNDECIDED)
            for column, value in zip(columns, best.cells, strict=True):
                column[row] = value
            if best.form:
                stand_ins[row] = best.form
        forms = {**before.forms, **{entry: own[0] for entry, own in homes.items() if own}}
        return Standing(
            max(changed), columns[0], columns[1], columns[2], columns[3], stand_ins, forms
        )


def rows_of_forms(project: Project, entries: Sequence[str], locate: Locate) -> dict[str, int]:
    """Return `Standing.forms` for just these entries, which spares the reading of all."""
    with project.reading() as database:
        others, formers = entries_by_id(database, entries), former_spellings(database, entries)
    return {entry: own[0] for entry, own in _homes(others, formers, locate).items() if own}


def _homes(
    entries: Mapping[str, Entry], formers: Mapping[str, list[Entry]], locate: Locate
) -> dict[str, list[int]]:
    """Return the rows of which each entry is a form, or was before it was respelt."""
    spellings = list({*entries.values()}.union(*formers.values()))
    located = dict(zip(spellings, locate(spellings), strict=True))
    return {
        entry_id: [r for one in (*formers.get(entry_id, ()), entry) if (r := located[one]) >= 0]
        for entry_id, entry in entries.items()
    }


def entries_by_id(database: Connection, ids: Iterable[str]) -> dict[str, Entry]:
    rows = database.execute(
        "SELECT * FROM entry WHERE id IN (SELECT value FROM json_each(?))",
        [json.dumps(list(ids))],
    )
    return {row[0]: Entry(*row[2:]) for row in rows}
