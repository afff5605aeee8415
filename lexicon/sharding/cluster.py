"""Shards on the workers of a Dask cluster.

Everything reaches the workers as a task, never as scattered data. The scheduler thus knows how each
value was made, and makes again what a lost worker held.
"""

import time
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from functools import partial
from itertools import cycle, islice
from operator import itemgetter
from typing import Any
from uuid import uuid4
from weakref import WeakKeyDictionary

from lexicon.cache import code_version
from lexicon.errors import LexiconError
from lexicon.progress import Reporter
from lexicon.sharding.shards import placing_on

PATIENCE = 10  # seconds, for the scheduler and a first worker
PATIENCE_WITHOUT_WORKERS = 120  # seconds, for another once all are lost
AHEAD = 4  # shards that a thread may be ahead of the caller, with their results waiting
LOOK_EVERY = 0.5  # seconds; a job that waits can still be cancelled

_PARTS = (0, "kept"), (1, "result")


@contextmanager
def cluster(scheduler: str | None) -> Iterator[None]:
    """Put shards on the cluster at this address, if one is given."""
    if scheduler is None:
        yield
        return
    try:
        from distributed import Client, KilledWorker
        from distributed.comm.core import CommClosedError
    except ImportError:
        raise LexiconError('A cluster needs Dask: install the "cluster" extra.') from None
    try:
        client = Client(scheduler, timeout=PATIENCE, set_as_default=False)
    except (OSError, ValueError) as error:
        raise LexiconError(f"No Dask scheduler answers at {scheduler}.") from error
    warnings.filterwarnings("ignore", "Sending large graph", UserWarning)  # as is meant
    try:
        with client, placing_on(DaskCluster(client, scheduler)):
            yield
    except KilledWorker as error:
        cause = "one worker after another died of the same shard. They may need more memory"
        raise LexiconError(f"The cluster at {scheduler} gave up: {cause}.") from error
    except (CancelledError, CommClosedError) as error:
        raise LexiconError(f"The connection to the scheduler at {scheduler} was lost.") from error


class DaskCluster:
    def __init__(self, client: Any, address: str) -> None:
        self._client, self._address = client, address
        self._shared = WeakKeyDictionary[Any, Any]()
        try:
            client.wait_for_workers(1, PATIENCE)
        except TimeoutError:
            raise LexiconError(f"The cluster at {address} has no workers.") from None
        versions = client.run(code_version, on_error="return")
        if others := [worker for worker, own in versions.items() if own != code_version()]:
            cause = "does not have this version of the workbench installed"
            raise LexiconError(f"The worker at {others[0]} {cause}.")
        self._homes = self._places() or [""]

    def place(self, values: Iterable[Any]) -> list[Any]:
        # These have no home. Dask would never run them again if all workers were lost at once.
        return [self._submit("shard", partial(_given, value), (), None) for value in values]

    def share(self, table: Any) -> Any:
        """A table that is an object of its own is sent once, however often it is used."""
        with suppress(TypeError, KeyError):
            return self._shared[table]
        future = self._submit("table", partial(_given, table), (), None)
        with suppress(TypeError):
            self._shared[table] = future
        return future

    def run(
        self, work: Callable[..., tuple[Any, Any]], calls: Sequence[Sequence[Any]], report: Reporter
    ) -> Iterator[tuple[Any, Any]]:
        name = getattr(work, "args", [work])[0].__name__.strip("_")
        spare = [worker for worker in self._places() if worker not in self._homes]
        present = self._client.nthreads()
        self._homes = [own if own in present or not spare else spare.pop() for own in self._homes]
        starting = map(partial(self._start, name, work), calls, cycle(self._homes))
        running = deque(islice(starting, AHEAD * len(self._homes)))
        for done in range(len(calls)):
            running.extend(islice(starting, 1))
            kept, result = running.popleft()
            yield kept, self._result(result, partial(report, done / len(calls)))
        report(1.0)

    def _places(self) -> list[str]:
        """Return each worker once for each of its threads."""
        threads = sorted(self._client.nthreads().items())
        turns = range(max((count for _, count in threads), default=0))
        return [worker for turn in turns for worker, count in threads if turn < count]

    def _start(
        self, name: str, work: Callable[..., tuple[Any, Any]], call: Sequence[Any], home: str
    ) -> tuple[Any, Any]:
        both = self._submit(name, work, call, home)
        kept, result = (self._submit(part, itemgetter(n), [both], home) for n, part in _PARTS)
        return kept, result

    def _submit(
        self, name: str, work: Callable[..., Any], call: Sequence[Any], home: str | None
    ) -> Any:
        """A shard's tasks go to its home, or to any other worker if that is gone."""
        where = {"workers": [home], "allow_other_workers": True} if home else {}
        return self._client.submit(work, *call, key=f"{name}-{uuid4().hex}", **where)

    def _result(self, future: Any, report: Callable[[], None]) -> Any:
        """Another thread waits, since a limit on Dask's own waiting would cut a transfer short."""
        thread, worked = ThreadPoolExecutor(1), time.monotonic()
        outcome = thread.submit(future.result)
        thread.shutdown(wait=False)
        while True:
            report()
            if wait([outcome], LOOK_EVERY).done:
                return outcome.result()
            if self._client.nthreads():
                worked = time.monotonic()
            elif time.monotonic() > worked + PATIENCE_WITHOUT_WORKERS:
                raise LexiconError(f"The cluster at {self._address} has lost all its workers.")


def _given(value: Any) -> Any:
    return value
