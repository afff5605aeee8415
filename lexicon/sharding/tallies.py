"""Sums by key: what a shard reports, and what the reports come to."""

from collections.abc import Iterable
from typing import Any, Generic, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.compiling import compiled
from lexicon.interning import KeyIndex
from lexicon.sharding.records import Record, mapped


class Tally(NamedTuple):
    keys: NDArray[np.int64]  # each once, in order of appearance
    sums: NDArray[np.float32]  # by key and column
    details: NDArray[np.int32] | None = None  # by key and column: those of its first appearance

    def spread(self, size: int) -> NDArray[np.float32]:
        """Return the sums by column and key, where the keys are numbers below `size`."""
        table = np.zeros((size, self.sums.shape[1]), np.float32)
        table[self.keys] = self.sums
        return table.T


class Totals:
    """Adds up tallies. A key's number is its place in order of appearance."""

    def __init__(self) -> None:
        self._index, self._sums = KeyIndex(), np.zeros((0, 1), np.float32)
        self._details: list[NDArray[np.int32]] = []

    def __len__(self) -> int:
        return len(self._index.keys)

    def add(self, part: Tally) -> NDArray[np.int32]:
        """Return the numbers of the part's keys."""
        known, numbers, held = len(self), self._index.add(part.keys), self._sums
        if len(self) > len(held) or not known:
            self._sums = np.zeros(
                (max(len(self), 3 * len(held) // 2), part.sums.shape[1]), np.float32
            )
            self._sums[:known] = held[:known]
        add_rows(self._sums, numbers, np.ascontiguousarray(part.sums))
        if part.details is not None:
            self._details.append(part.details[numbers >= known])
        return numbers

    def tally(self) -> Tally:
        details = np.concatenate(self._details) if self._details else None
        return Tally(self._index.keys, self._sums[: len(self)], details)


class RecordTotals(Generic[Record]):
    """Adds up records whose members are tallies, or such records again."""

    def __init__(self) -> None:
        self._totals: Any = None

    def add(self, part: Record) -> None:
        self._totals = self._totals or mapped(part, Tally, lambda _: Totals())
        totals: list[Totals] = []
        mapped(self._totals, Totals, totals.append)
        mapped(part, Tally, lambda own: totals.pop(0).add(own))

    def record(self) -> Record:
        return mapped(self._totals, Totals, Totals.tally)


def summed(parts: Iterable[Record]) -> Record:
    """Add up one or more tallies, or records of them."""
    totals = RecordTotals[Record]()
    for part in parts:
        totals.add(part)
    return totals.record()


def tally(keys: NDArray[np.integer], *amounts: NDArray[Any]) -> Tally:
    """Sum the amounts, each of one column or several, by key; with none, count the keys."""
    return numbered_tally(keys, *amounts)[0]


def numbered_tally(
    keys: NDArray[np.integer], *amounts: NDArray[Any]
) -> tuple[Tally, NDArray[np.int32]]:
    """Like `tally`, but also return the row of each key."""
    index, columns = KeyIndex(), amounts or (np.ones(len(keys), np.float32),)
    numbers = index.add(keys.astype(np.int64, copy=False))
    rows = np.hstack(
        [c[:, None] if c.ndim == 1 else c for c in columns], dtype=np.float32, casting="unsafe"
    )
    sums = np.zeros((len(index.keys), rows.shape[1]), np.float32)
    add_rows(sums, numbers, rows)
    return Tally(index.keys.copy(), sums), numbers


@compiled(nogil=True)
def add_rows(
    totals: NDArray[np.float32], places: NDArray[np.int32], rows: NDArray[np.float32]
) -> None:
    for at in range(len(places)):
        for column in range(rows.shape[1]):
            totals[places[at], column] += rows[at, column]
