"""Values that exist once for each shard, and stay where they were made.

`keep` and `fetch` call a function for every shard. An argument that is `Sharded` gives each call
its own value; any other is a table that all calls share. Results come in the shards' order, so
nothing depends on the number of cores or workers, or on which finishes first.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import partial
from operator import itemgetter
from typing import Any, Generic, Protocol, TypeVar

from lexicon.progress import Reporter, unreported
from lexicon.sharding.local import ThisMachine

Value = TypeVar("Value")
Result = TypeVar("Result")


class Executor(Protocol):
    """Where shards live. It stands for each value by a handle that only it understands."""

    def place(self, values: Iterable[Any]) -> list[Any]: ...

    def share(self, table: Any) -> Any: ...

    def run(
        self, work: Callable[..., tuple[Any, Any]], calls: Sequence[Sequence[Any]], report: Reporter
    ) -> Iterator[tuple[Any, Any]]:
        """Yield for each call a handle on the first of its two results, and the second itself."""


_THIS_MACHINE = ThisMachine()
_executor = ContextVar[Executor]("executor", default=_THIS_MACHINE)


@contextmanager
def placing_on(executor: Executor) -> Iterator[None]:
    """Have `sharded` put its values there."""
    before = _executor.set(executor)
    try:
        yield
    finally:
        _executor.reset(before)


def here() -> AbstractContextManager[None]:
    return placing_on(_THIS_MACHINE)


def on_cluster() -> bool:
    return _executor.get() is not _THIS_MACHINE


@dataclass(frozen=True, eq=False)
class Sharded(Generic[Value]):
    """The values are freed with this object."""

    executor: Executor
    handles: list[Any]

    def __len__(self) -> int:
        return len(self.handles)

    def __iter__(self) -> Iterator[Value]:
        return fetch(_itself, self)

    def __getitem__(self, shard: int) -> Value:
        return next(iter(Sharded(self.executor, [self.handles[shard]])))

    def __add__(self, other: "Sharded[Value]") -> "Sharded[Value]":
        return Sharded(self.executor, self.handles + other.handles)

    def since(self, first: int) -> "Sharded[Value]":
        return Sharded(self.executor, self.handles[first:])


def sharded(values: Iterable[Value]) -> Sharded[Value]:
    executor = _executor.get()
    return Sharded(executor, executor.place(values))


def keep_and_fetch(
    work: Callable[..., tuple[Value, Result]], *arguments: Any, report: Reporter = unreported
) -> tuple[Sharded[Value], Iterator[Result]]:
    """Leave the first of two results with its shard, and bring the second here.

    The first are there as soon as all the second have been taken.
    """
    executor, calls = _calls(arguments)
    kept: Sharded[Value] = Sharded(executor, [])

    def results(outcomes: Iterator[tuple[Any, Result]]) -> Iterator[Result]:
        for handle, result in outcomes:
            kept.handles.append(handle)
            yield result

    return kept, results(executor.run(work, calls, report))


def keep(
    work: Callable[..., Value], *arguments: Any, report: Reporter = unreported
) -> Sharded[Value]:
    """Leave each result with its shard."""
    executor, calls = _calls(arguments)
    outcomes = executor.run(partial(_to_keep, work), calls, report)
    return Sharded(executor, [handle for handle, _ in outcomes])


def fetch(
    work: Callable[..., Result], *arguments: Any, report: Reporter = unreported
) -> Iterator[Result]:
    """Bring each result here."""
    executor, calls = _calls(arguments)
    return map(itemgetter(1), executor.run(partial(_to_fetch, work), calls, report))


def _to_keep(work: Callable[..., Value], *arguments: Any) -> tuple[Value, None]:
    return work(*arguments), None


def _to_fetch(work: Callable[..., Result], *arguments: Any) -> tuple[None, Result]:
    return None, work(*arguments)


def _calls(arguments: Sequence[Any]) -> tuple[Executor, list[tuple[Any, ...]]]:
    first = next(each for each in arguments if isinstance(each, Sharded))
    columns = [
        each.handles if isinstance(each, Sharded) else [first.executor.share(each)] * len(first)
        for each in arguments
    ]
    return first.executor, list(zip(*columns, strict=True))


def _itself(value: Value) -> Value:
    return value
