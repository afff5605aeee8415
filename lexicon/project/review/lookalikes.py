"""The candidates that may be a decided pair in another form, which only a person can tell."""

import json
import threading
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

import numpy as np

from lexicon.cache import load, pack, store, unpack
from lexicon.pairs.respelling import FormIndex
from lexicon.project.log.decisions import Verdict
from lexicon.project.log.entries import Entry
from lexicon.project.review.standing import Mask, entries_by_id
from lexicon.project.store.database import Project

WORTH_SAVING = 500  # entries; the lookalikes of fewer are found again in a moment


class LookalikeReader:
    """Keeps a pool's lookalikes up with the log, reading only what has changed."""

    def __init__(
        self, project: Project, index: FormIndex, size: int, pool: str, path: Path
    ) -> None:
        self._project, self._index, self._size = project, index, size
        self._lock, self._through = threading.Lock(), 0
        self._rows: dict[str, list[int]] = {}  # of the decided entries that have any
        self._pool, self._path = pool, path  # a digest; the answers for another are of no use
        # Of every entry that was ever asked about, since no decision changes the answer.
        self._known: dict[str, list[int]] = {}
        if (stored := load(path)) and unpack(stored["pool"]) == [pool]:
            self._known = json.loads(unpack(stored["rows"])[0])

    def read(self, as_cited: Callable[[Sequence[Entry]], list[Entry]]) -> Mask:
        """`as_cited` spells entries as their candidates are spelt."""
        with self._lock:
            with self._project.reading() as database:
                changes = database.execute(
                    "SELECT entry, verdict, changed FROM standing WHERE pair = ? AND changed > ?",
                    [self._project.pair.id, self._through],
                ).fetchall()
                decided = [entry for entry, verdict, _ in changes if verdict != Verdict.NONE]
                new = entries_by_id(database, (one for one in decided if one not in self._known))
            if new:
                self._find(new, as_cited)
            for entry, _, changed in changes:
                self._rows.pop(entry, None)
                self._through = max(self._through, changed)
            self._rows |= {entry: rows for entry in decided if (rows := self._known[entry])}
            marked = np.zeros(self._size, np.bool_)
            marked[[row for rows in self._rows.values() for row in rows]] = True
            return marked

    def _find(
        self, entries: Mapping[str, Entry], as_cited: Callable[[Sequence[Entry]], list[Entry]]
    ) -> None:
        cited = as_cited([*entries.values()])
        pairs = list({one[:2] for one in (*entries.values(), *cited)})
        like = dict(zip(pairs, self._index.lookalikes(pairs), strict=True))
        for (entry, own), candidate in zip(entries.items(), cited, strict=True):
            self._known[entry] = list({*like[own[:2]], *like[candidate[:2]]})
        if len(entries) >= WORTH_SAVING:
            store(self._path, {"pool": pack([self._pool]), "rows": pack([json.dumps(self._known)])})
