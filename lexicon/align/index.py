"""One integer for a pair of numbers, such as two words."""

import numpy as np
from numpy.typing import NDArray


def pair_keys(sources: NDArray[np.integer], targets: NDArray[np.integer]) -> NDArray[np.int64]:
    """Return one integer for each pair of numbers."""
    return sources.astype(np.int64) << 32 | targets


def split_keys(keys: NDArray[np.int64]) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
    """Return the numbers that `pair_keys` joined."""
    return (keys >> 32).astype(np.int32), keys.astype(np.int32)
