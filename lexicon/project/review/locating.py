"""Find the candidate of which a decided pair is a form, and remember the answer."""

import threading
from collections.abc import Mapping
from pathlib import Path

import numpy as np

from lexicon.cache import Arrays, cached, pack, store, unpack
from lexicon.pairs.respelling import FormIndex, TermPair


class FormLocator:
    """An answer may take the analysers, which are slow to load, so it outlasts the server."""

    def __init__(self, index: FormIndex, pool: str, path: Path) -> None:
        self._index, self._path, self._lock = index, path, threading.Lock()
        self._pool = pool  # a digest; the answers for another are of no use
        self._rows: dict[str, int] = {}
        stored = cached(path, self._arrays)
        if unpack(stored["pool"]) == [self._pool]:
            self._rows = dict(zip(unpack(stored["entries"]), stored["rows"].tolist(), strict=True))

    def rows(self, pairs: Mapping[str, TermPair]) -> Mapping[str, int]:
        """Return by id the row of at least these pairs, or -1."""
        if new := {entry: pair for entry, pair in pairs.items() if entry not in self._rows}:
            # Outside the lock, or a page that asks for a few would wait for a whole glossary.
            found = self._index.locate([*new.values()])
            with self._lock:
                self._rows = dict(zip(new, found, strict=True)) | self._rows
                store(self._path, self._arrays())
        return self._rows

    def _arrays(self) -> Arrays:
        rows = np.array([*self._rows.values()], np.int64)
        return {"pool": pack([self._pool]), "entries": pack(self._rows), "rows": rows}
