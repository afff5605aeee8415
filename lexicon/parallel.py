"""Run one function over many shards on all cores, with results in the shards' order."""

import ctypes
import sys
import warnings
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

from joblib import Parallel, cpu_count, delayed, parallel_config
from joblib.externals.loky import get_reusable_executor

from lexicon.errors import LexiconError

Piece = TypeVar("Piece")
Result = TypeVar("Result")

CLUSTER_PATIENCE = 10  # seconds

_cluster = ContextVar("cluster", default=False)


def in_threads(work: Callable[[Piece], Result], shards: Sequence[Piece]) -> Iterator[Result]:
    """Map with threads, for compiled work that releases the interpreter lock."""
    cores = cpu_count()
    with ThreadPoolExecutor(cores) as pool:
        running: deque[Future[Result]] = deque()
        for shard in shards:
            running.append(pool.submit(work, shard))
            if len(running) > 2 * cores:  # results wait in memory until they are taken
                yield running.popleft().result()
        while running:
            yield running.popleft().result()


def in_processes(work: Callable[[Piece], Result], shards: Sequence[Piece]) -> Iterator[Result]:
    """Map with processes, for work in plain Python."""
    # joblib takes the growth that loading a model brings for a leak, and replaces the worker.
    warnings.filterwarnings("ignore", "A worker stopped while some jobs", UserWarning)
    jobs = -1 if on_cluster() else max(1, min(cpu_count(), len(shards)))
    run = Parallel(jobs, return_as="generator")
    yield from run(delayed(work)(shard) for shard in shards)
    if jobs > 1:  # the workers would otherwise keep one language's models beside the next's
        get_reusable_executor(reuse=True).shutdown()


def give_back_memory() -> None:
    """Have glibc return what threads have freed. It would keep a gigabyte of a large corpus."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)


def on_cluster() -> bool:
    return _cluster.get()


@contextmanager
def cluster(scheduler: str | None) -> Iterator[None]:
    """Have `in_processes` use the Dask cluster at this address, if one is given."""
    if scheduler is None:
        yield
        return
    try:
        from distributed import Client
    except ImportError:
        raise LexiconError('A cluster needs Dask: install the "cluster" extra.') from None
    try:
        client = Client(scheduler, timeout=CLUSTER_PATIENCE)
    except (OSError, ValueError) as error:
        raise LexiconError(f"No Dask scheduler answers at {scheduler}.") from error
    with client, parallel_config(backend="dask"):
        before = _cluster.set(True)
        try:
            yield
        finally:
            _cluster.reset(before)
