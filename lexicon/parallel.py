"""Run one function over many shards on all cores, with results in the shards' order."""

import ctypes
import sys
import warnings
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from multiprocessing import current_process
from typing import TypeVar

from joblib import Parallel, cpu_count, delayed, parallel_config
from joblib.externals.loky import ProcessPoolExecutor

from lexicon.errors import LexiconError

Piece = TypeVar("Piece")
Result = TypeVar("Result")

CLUSTER_PATIENCE = 10  # seconds

_ONE_THREAD = {f"{name}_NUM_THREADS": "1" for name in ("OMP", "OPENBLAS", "MKL", "NUMBA")}

_cluster = ContextVar("cluster", default=False)


def in_threads(work: Callable[[Piece], Result], shards: Sequence[Piece]) -> Iterator[Result]:
    """Map with threads, for compiled work that releases the interpreter lock."""
    cores = cpu_count()
    with ThreadPoolExecutor(cores) as pool:
        yield from _in_order(pool, cores, work, shards)


def in_processes(work: Callable[[Piece], Result], shards: Sequence[Piece]) -> Iterator[Result]:
    """Map with processes, for work in plain Python."""
    cores = min(cpu_count(), len(shards))
    if on_cluster():
        yield from Parallel(-1, return_as="generator")(delayed(work)(shard) for shard in shards)
    elif cores < 2 or current_process().daemon:  # which may have no children
        yield from map(work, shards)
    else:
        # Loky takes the growth that loading a model brings for a leak, and replaces the worker.
        warnings.filterwarnings("ignore", "A worker stopped while some jobs", UserWarning)
        # Workers of this call's own: joblib's serve the whole process, so that one thread could
        # not end them, and they would keep one language's models beside the next's.
        pool = ProcessPoolExecutor(cores, env=_ONE_THREAD)
        try:
            yield from _in_order(pool, cores, work, shards)
        except BaseException:  # also a caller who stops early
            pool.shutdown(kill_workers=True)
            raise
        pool.shutdown()


def _in_order(
    pool: Executor, cores: int, work: Callable[[Piece], Result], shards: Sequence[Piece]
) -> Iterator[Result]:
    running: deque[Future[Result]] = deque()
    for shard in shards:
        running.append(pool.submit(work, shard))
        if len(running) > 2 * cores:  # results wait in memory until they are taken
            yield running.popleft().result()
    while running:
        yield running.popleft().result()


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
