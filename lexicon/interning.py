"""Number integer keys, and group rows by those numbers, far quicker than by sorting them."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from lexicon.compiling import compiled

BATCH = 1 << 18  # keys added in one go, so that the table grows with the distinct ones only


class KeyIndex:
    """A growing set of keys, each numbered in order of appearance."""

    def __init__(self) -> None:
        self._keys = np.zeros(0, np.int64)
        self._slots = np.full(1, -1, np.int32)
        self._size = 0

    @property
    def keys(self) -> NDArray[np.int64]:
        return self._keys[: self._size]

    def add(self, keys: NDArray[np.int64]) -> NDArray[np.int32]:
        """Return the keys' numbers, giving the next free one to each that is new."""
        numbers = np.empty(len(keys), np.int32)
        for first in range(0, len(keys), BATCH):
            batch = slice(first, first + BATCH)
            self._make_room(len(keys[batch]))
            self._size = _number(keys[batch], self._slots, self._keys, self._size, numbers[batch])
        return numbers

    def _make_room(self, more: int) -> None:
        if self._size + more > len(self._keys):
            held, bits = self.keys, int(1.4 * (self._size + more)).bit_length() + 1
            self._slots = np.full(1 << bits, -1, np.int32)
            self._keys = np.empty(int(0.7 * len(self._slots)), np.int64)
            _number(held, self._slots, self._keys, 0, np.empty(len(held), np.int32))


def are_new(numbers: NDArray[np.int32], known: int = 0) -> NDArray[np.bool_]:
    """Mark the numbers that `KeyIndex.add` has just given out, having had `known` keys before."""
    return numbers > np.maximum.accumulate(np.append(known - 1, numbers))[:-1]


def factorised(keys: NDArray[Any]) -> tuple[NDArray[Any], NDArray[np.intp]]:
    """Return what `np.unique(keys, return_inverse=True)` does, for 64-bit integers."""
    index = KeyIndex()
    numbers = index.add(np.ascontiguousarray(keys).view(np.int64))
    found = index.keys.view(keys.dtype)
    order = np.argsort(found)
    places = np.empty(len(order), np.intp)
    places[order] = np.arange(len(order))
    return found[order], places[numbers]


def first_rows(numbers: NDArray[Any], size: int) -> NDArray[np.intp]:
    """Return the first row that has each of `size` numbers."""
    first = np.full(size, len(numbers), np.intp)
    np.minimum.at(first, numbers, np.arange(len(numbers)))
    return first


def grouped(numbers: NDArray[Any], size: int) -> tuple[NDArray[np.int32], NDArray[np.int64]]:
    """Return the stable order of numbers below `size`, and where each begins in it."""
    order, bounds = np.empty(len(numbers), np.int32), np.zeros(size + 2, np.int64)
    _counting_sort(np.ascontiguousarray(numbers, np.int32), order, bounds)
    return order, bounds[:-1]


@compiled(nogil=True)
def _counting_sort(
    numbers: NDArray[np.int32], order: NDArray[np.int32], bounds: NDArray[np.int64]
) -> None:
    for number in numbers:
        bounds[number + 2] += 1
    for number in range(2, len(bounds)):
        bounds[number] += bounds[number - 1]
    for row in range(len(numbers)):
        order[bounds[numbers[row] + 1]] = row
        bounds[numbers[row] + 1] += 1


@compiled(nogil=True)
def _number(
    keys: NDArray[np.int64],
    slots: NDArray[np.int32],
    held: NDArray[np.int64],
    size: int,
    numbers: NDArray[np.int32],
) -> int:
    mask = len(slots) - 1
    for at in range(len(keys)):
        key = keys[at]
        slot = ((key ^ key >> 29) * 0x2545F4914F6CDD1D >> 30) & mask
        while slots[slot] >= 0 and held[slots[slot]] != key:
            slot = (slot + 1) & mask
        if slots[slot] < 0:
            slots[slot], held[size] = size, key
            size += 1
        numbers[at] = slots[slot]
    return size
