"""Records of arrays that wait on disk."""

import tempfile
import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import IO, Any
from weakref import finalize

import numpy as np
from numpy.typing import NDArray

from lexicon.sharding.records import Record, mapped


@dataclass(frozen=True)
class _Extent:
    offset: int
    shape: tuple[int, ...]
    dtype: np.dtype[Any]


@dataclass(eq=False)
class SpillFile:
    """It has no name, so that the system removes it however the process ends."""

    file: IO[bytes] | None = None
    lock: threading.Lock = field(default_factory=threading.Lock)

    def put(self, record: Record) -> Callable[[], Record]:
        """Write a record, and return a function that reads it."""
        return partial(mapped, mapped(record, np.ndarray, self._write), _Extent, self._read)

    def _write(self, array: NDArray[Any]) -> _Extent:
        with self.lock:
            if self.file is None:
                self.file = tempfile.TemporaryFile(prefix="lexicon-")  # noqa: SIM115
                finalize(self, self.file.close)
            offset = self.file.seek(0, 2)
            self.file.write(array.ravel().data)
        return _Extent(offset, array.shape, array.dtype)

    def _read(self, extent: _Extent) -> NDArray[Any]:
        array = np.empty(extent.shape, extent.dtype)
        with self.lock:
            assert self.file is not None
            self.file.seek(extent.offset)
            self.file.readinto(array.ravel().data)  # type: ignore[attr-defined]
        return array
