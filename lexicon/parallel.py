"""Run one function over many pieces of work on all the cores of this machine."""

import atexit
import ctypes
import gc
import os
import sys
import warnings
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from multiprocessing import current_process
from typing import TypeVar

from joblib import cpu_count
from joblib.externals.loky import ProcessPoolExecutor

Piece = TypeVar("Piece")
Result = TypeVar("Result")

WORTH_CHANGING = 3  # waiting tasks of another kind, for which a process loads further models

_ONE_THREAD = {f"{name}_NUM_THREADS": "1" for name in ("OMP", "OPENBLAS", "MKL", "NUMBA")}


def in_threads(work: Callable[[Piece], Result], pieces: Sequence[Piece]) -> Iterator[Result]:
    """Map with threads and in order, for compiled work that releases the interpreter lock."""
    cores = min(cpu_count(), len(pieces))
    if cores < 2:
        yield from map(work, pieces)
        return
    with ThreadPoolExecutor(cores) as pool:
        running: deque[Future[Result]] = deque()
        try:
            for piece in pieces:
                running.append(pool.submit(work, piece))
                if len(running) > cores:  # results wait in memory until they are taken
                    yield running.popleft().result()
            while running:
                yield running.popleft().result()
        finally:
            pool.shutdown(cancel_futures=True)


def in_processes(
    kinds: Sequence[Sequence[Callable[[], Result]]], worthwhile: bool = True
) -> Iterator[tuple[int, int, Result]]:
    """Run tasks in plain Python, and yield each one's kind, place and result as it ends.

    A process keeps to one kind while it can, since each needs models that take long to load.
    """
    waiting = [deque(enumerate(tasks)) for tasks in kinds]
    cores = min(cpu_count(), sum(map(len, waiting)))
    if cores < 2 or not worthwhile or current_process().daemon:  # which may have no children
        yield from ((kind, n, task()) for kind, own in enumerate(waiting) for n, task in own)
        return
    # Loky takes the growth that loading a model brings for a leak, and replaces the worker.
    warnings.filterwarnings("ignore", "A worker stopped while some jobs", UserWarning)
    # Workers of this call's own: joblib's serve the whole process, so that one thread could
    # not end them, and they would keep their models for good.
    pools = [ProcessPoolExecutor(1, initializer=_begin_work, env=_ONE_THREAD) for _ in range(cores)]
    running: dict[Future[Result], tuple[ProcessPoolExecutor, int, int]] = {}

    def start(pool: ProcessPoolExecutor, kind: int) -> None:
        if not waiting[kind]:
            served = {other for _, other, _ in running.values()}
            wanting = [
                n
                for n, own in enumerate(waiting)
                if len(own) >= (WORTH_CHANGING if n in served else 1)
            ]
            if not wanting:
                return
            kind = max(wanting, key=lambda other: len(waiting[other]))
        place, task = waiting[kind].popleft()
        running[pool.submit(task)] = pool, kind, place

    try:
        turns = sorted((n, kind) for kind, own in enumerate(waiting) for n, _ in own)
        for pool, (_, kind) in zip(pools, turns, strict=False):
            start(pool, kind)
        while running:
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                result, (pool, kind, place) = future.result(), running.pop(future)
                start(pool, kind)
                yield kind, place, result
    finally:  # some still run after an error, and for a caller who stops early
        for pool in pools:
            pool.shutdown(kill_workers=bool(running))


def _begin_work() -> None:
    gc.set_threshold(500_000)  # a task builds millions of tuples, none of them in a cycle
    atexit.register(os._exit, 0)  # freeing its models one object at a time would take a second


def give_back_memory() -> None:
    """Have glibc return what threads have freed. It would keep a gigabyte of a large corpus."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
