"""Many strings as two arrays, which take a third of the room and are quick to send and to name."""

import hashlib
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray


class PackedStrings(NamedTuple):
    data: NDArray[np.uint8]
    bounds: NDArray[np.int64]  # in characters

    @classmethod
    def of(cls, strings: Sequence[str]) -> "PackedStrings":
        data = "".join(strings).encode("utf-8", "surrogatepass")
        return cls(
            np.frombuffer(data, np.uint8), np.cumsum([0, *map(len, strings)], dtype=np.int64)
        )

    def strings(self) -> list[str]:
        text = self.data.tobytes().decode("utf-8", "surrogatepass")
        return [text[start:end] for start, end in pairwise(self.bounds.tolist())]

    @property
    def size(self) -> int:
        return len(self.bounds) - 1

    def digest(self) -> str:
        total = hashlib.sha256(self.data.data)
        total.update(self.bounds.data)
        return total.hexdigest()
