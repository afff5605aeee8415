"""Shards on this machine: threads do the work, and what does not fit in memory waits on disk."""

import tempfile
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import IO, Any
from weakref import WeakSet, finalize

import numpy as np
from numpy.typing import NDArray

from lexicon.parallel import in_threads
from lexicon.progress import Reporter
from lexicon.sharding.records import mapped

IN_MEMORY = 400_000_000  # bytes, of all the shards in this process


@dataclass(frozen=True, eq=False)
class _Handle:
    load: Callable[[], Any]
    size: int = 0  # of what it holds in memory


@dataclass(frozen=True)
class _Extent:
    offset: int
    shape: tuple[int, ...]
    dtype: np.dtype[Any]


@dataclass(eq=False)
class _SpillFile:
    """It has no name, so that the system removes it however the process ends."""

    file: IO[bytes] | None = None
    lock: threading.Lock = field(default_factory=threading.Lock)

    def write(self, array: NDArray[Any]) -> _Extent:
        with self.lock:
            if self.file is None:
                self.file = tempfile.TemporaryFile(prefix="lexicon-")  # noqa: SIM115
                finalize(self, self.file.close)
            offset = self.file.seek(0, 2)
            self.file.write(array.ravel().data)
        return _Extent(offset, array.shape, array.dtype)

    def read(self, extent: _Extent) -> NDArray[Any]:
        array = np.empty(extent.shape, extent.dtype)
        with self.lock:
            assert self.file is not None
            self.file.seek(extent.offset)
            self.file.readinto(array.ravel().data)  # type: ignore[attr-defined]
        return array


class ThisMachine:
    def __init__(self) -> None:
        self._held, self._lock = WeakSet[_Handle](), threading.Lock()

    def place(self, values: Iterable[Any]) -> list[Any]:
        return list(map(partial(self._hold, _SpillFile()), values))

    def share(self, table: Any) -> Any:
        return _Handle(lambda: table)

    def run(
        self, work: Callable[..., tuple[Any, Any]], calls: Sequence[Sequence[Any]], report: Reporter
    ) -> Iterator[tuple[Any, Any]]:
        spill = _SpillFile()

        def on_shard(call: Sequence[_Handle]) -> tuple[_Handle, Any]:
            kept, result = work(*(handle.load() for handle in call))
            return self._hold(spill, kept), result

        report(0.0)
        for done, outcome in enumerate(in_threads(on_shard, calls), 1):
            yield outcome
            report(done / len(calls))

    def _hold(self, spill: _SpillFile, value: Any) -> _Handle:
        sizes: list[int] = []
        mapped(value, np.ndarray, lambda array: sizes.append(array.nbytes))
        with self._lock:
            if sum(sizes) + sum(handle.size for handle in self._held) <= IN_MEMORY:
                self._held.add(handle := _Handle(lambda: value, sum(sizes)))
                return handle
        return _Handle(partial(mapped, mapped(value, np.ndarray, spill.write), _Extent, spill.read))
