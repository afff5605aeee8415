"""Quick hashes of numbers and strings, which are the same in every process. None resists attack."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from lexicon.cache import pack
from lexicon.compiling import compiled

MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)  # 2^64 over the golden ratio


def mixed(values: NDArray[np.uint64]) -> NDArray[np.uint64]:
    """Scatter numbers over all 64 bits. Adding another and mixing again hashes a sequence."""
    values = (values + np.uint64(1)) * MULTIPLIER
    return values ^ (values >> np.uint64(29))


def string_hashes(strings: Sequence[str]) -> NDArray[np.uint64]:
    """Return a hash of each string, which holds no NUL."""
    return packed_hashes(pack(strings), 1)


def packed_hashes(packed: NDArray[np.uint8], together: int) -> NDArray[np.uint64]:
    """Return a hash of every so many strings of a packed list."""
    hashes = np.empty((len(packed) - np.count_nonzero(packed)) // together, np.uint64)
    _hash_strings(packed.copy(), together, hashes)  # a copy is writable: one kind to compile
    return hashes


@compiled(nogil=True)
def _hash_strings(packed: NDArray[np.uint8], together: int, hashes: NDArray[np.uint64]) -> None:
    value, count, strings = np.uint64(0), 0, 0
    for byte in packed:
        value = (value + byte + np.uint64(1)) * MULTIPLIER
        value ^= value >> np.uint64(29)
        strings += byte == 0
        if strings == together:
            hashes[count], value = value, np.uint64(0)
            count, strings = count + 1, 0
