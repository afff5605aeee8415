"""Shards on this machine: threads do the work, and what does not fit in memory waits on disk."""

import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any
from weakref import WeakSet

import numpy as np

from lexicon.parallel import in_threads
from lexicon.progress import Reporter
from lexicon.sharding.records import mapped
from lexicon.sharding.spill import SpillFile

IN_MEMORY = 300_000_000  # bytes, of all the shards in this process


@dataclass(frozen=True, eq=False)
class _Handle:
    load: Callable[[], Any]
    size: int = 0  # of what it holds in memory


class ThisMachine:
    def __init__(self) -> None:
        self._held, self._lock = WeakSet[_Handle](), threading.Lock()

    def place(self, values: Iterable[Any]) -> list[Any]:
        return list(map(partial(self._hold, SpillFile()), values))

    def share(self, table: Any) -> Any:
        return _Handle(lambda: table)

    def run(
        self, work: Callable[..., tuple[Any, Any]], calls: Sequence[Sequence[Any]], report: Reporter
    ) -> Iterator[tuple[Any, Any]]:
        spill = SpillFile()

        def on_shard(call: Sequence[_Handle]) -> tuple[_Handle, Any]:
            kept, result = work(*(handle.load() for handle in call))
            return self._hold(spill, kept), result

        report(0.0)
        for done, outcome in enumerate(in_threads(on_shard, calls), 1):
            yield outcome
            report(done / len(calls))

    def _hold(self, spill: SpillFile, value: Any) -> _Handle:
        sizes: list[int] = []
        mapped(value, np.ndarray, lambda array: sizes.append(array.nbytes))
        with self._lock:
            if sum(sizes) + sum(handle.size for handle in self._held) <= IN_MEMORY:
                self._held.add(handle := _Handle(lambda: value, sum(sizes)))
                return handle
        return _Handle(spill.put(value))
