"""Number pairs of words in order of appearance, with a compiled hash table."""

import numpy as np
from numpy.typing import NDArray

from lexicon.compiling import compiled


def pair_keys(sources: NDArray[np.integer], targets: NDArray[np.integer]) -> NDArray[np.int64]:
    """Return one integer for each pair of numbers."""
    return sources.astype(np.int64) << 32 | targets


def split_keys(keys: NDArray[np.int64]) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
    """Return the numbers that `pair_keys` joined."""
    return (keys >> 32).astype(np.int32), keys.astype(np.int32)


class PairIndex:
    """A growing set of keys, each with its number."""

    def __init__(self) -> None:
        self._keys = np.zeros(0, np.int64)
        self._slots = np.full(1, -1, np.int32)
        self._size = 0

    @property
    def keys(self) -> NDArray[np.int64]:
        return self._keys[: self._size]

    def add(self, keys: NDArray[np.int64]) -> NDArray[np.int32]:
        """Return the keys' numbers, giving the next free one to each that is new."""
        if self._size + len(keys) > len(self._keys):
            held, bits = self.keys, int(1.4 * (self._size + len(keys))).bit_length() + 1
            self._slots = np.full(1 << bits, -1, np.int32)
            self._keys, self._size = np.empty(int(0.7 * len(self._slots)), np.int64), 0
            self.add(held)
        numbers = np.empty(len(keys), np.int32)
        self._size = _intern(keys, self._slots, self._keys, self._size, numbers)
        return numbers


@compiled(nogil=True)
def _intern(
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
