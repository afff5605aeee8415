"""The candidates that may be a decided pair in another form, which only a person can tell."""

import threading
from collections.abc import Callable, Sequence

import numpy as np

from lexicon.pairs.respelling import FormIndex
from lexicon.project.log.decisions import Verdict
from lexicon.project.log.entries import Entry
from lexicon.project.review.standing import Mask
from lexicon.project.store.database import Project


class LookalikeReader:
    """Keeps a pool's lookalikes up with the log, reading only what has changed."""

    def __init__(self, project: Project, index: FormIndex, size: int) -> None:
        self._project, self._index, self._size = project, index, size
        self._lock, self._through = threading.Lock(), 0
        self._rows: dict[str, set[int]] = {}  # of the decided entries that have any

    def read(self, as_cited: Callable[[Sequence[Entry]], list[Entry]]) -> Mask:
        """`as_cited` spells entries as their candidates are spelt."""
        with self._lock:
            with self._project.reading() as database:
                changes = database.execute(
                    """SELECT id, source, target, verdict, changed
                    FROM standing CROSS JOIN entry ON entry.id = standing.entry
                    WHERE standing.pair = ? AND changed > ?""",
                    [self._project.pair.id, self._through],
                ).fetchall()
            decided = {row[0]: Entry(*row[1:3]) for row in changes if row[3] != Verdict.NONE}
            cited = as_cited([*decided.values()])
            pairs = list({one[:2] for one in (*decided.values(), *cited)})
            like = dict(zip(pairs, self._index.lookalikes(pairs), strict=True))
            for entry, *_, changed in changes:
                self._rows.pop(entry, None)
                self._through = max(self._through, changed)
            for (entry, own), candidate in zip(decided.items(), cited, strict=True):
                if rows := {*like[own[:2]], *like[candidate[:2]]}:
                    self._rows[entry] = rows
            marked = np.zeros(self._size, np.bool_)
            marked[[row for rows in self._rows.values() for row in rows]] = True
            return marked
