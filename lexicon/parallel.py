"""Run one function over many pieces of work on all the cores of this machine."""

import atexit
import os
import sys
import threading
import time
import warnings
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from contextvars import ContextVar
from multiprocessing import current_process, parent_process
from typing import TypeVar

from joblib import cpu_count
from joblib.externals.loky import ProcessPoolExecutor

from lexicon.errors import LexiconError
from lexicon.memory import tune_for_batch

Piece = TypeVar("Piece")
Result = TypeVar("Result")

WORTH_CHANGING = 3  # waiting tasks of another kind, for which a process loads further models
LOOK_EVERY = 1.0  # seconds, for a worker that watches its caller

_ONE_THREAD = {f"{name}_NUM_THREADS": "1" for name in ("OMP", "OPENBLAS", "MKL", "NUMBA")}
_prepared = ContextVar[list[ProcessPoolExecutor]]("prepared processes")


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


@contextmanager
def standing_by(preparations: Sequence[Callable[[], object]]) -> Iterator[None]:
    """Start the processes of the next `in_processes` now, each loading one kind's models.

    That takes a second or more, in which the caller may have other things to do.
    """
    wanted = preparations[: cpu_count()] if _can_share_work() else ()
    pools = [_new_pool() for _ in wanted]
    before = _prepared.set(pools)
    try:
        for pool, prepare in zip(pools, wanted, strict=True):
            pool.submit(prepare)  # if this fails, so will the task that needs it, and say why
        yield
    finally:
        _prepared.reset(before)
        for pool in pools:
            pool.shutdown(kill_workers=True)


def in_processes(
    kinds: Sequence[Sequence[Callable[[], Result]]], worthwhile: bool = True
) -> Iterator[tuple[int, int, Result]]:
    """Run tasks in plain Python, and yield each one's kind, place and result as it ends.

    A process keeps to one kind while it can, since each needs models that take long to load.
    """
    waiting = [deque(enumerate(tasks)) for tasks in kinds]
    cores = min(cpu_count(), sum(map(len, waiting)))
    pools = _taken(cores if cores > 1 and worthwhile and _can_share_work() else 0)
    if not pools:
        yield from ((kind, n, task()) for kind, own in enumerate(waiting) for n, task in own)
        return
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
    except BrokenExecutor as error:
        raise LexiconError("A worker process was ended, probably for lack of memory.") from error
    finally:  # some still run after an error, and for a caller who stops early
        for pool in pools:
            pool.shutdown(kill_workers=bool(running))


def _can_share_work() -> bool:
    return cpu_count() > 1 and not current_process().daemon  # which may have no children


def _taken(count: int) -> list[ProcessPoolExecutor]:
    """Return so many processes, first those that stand by. Any others of those are ended."""
    prepared, pools = _prepared.get([]), list[ProcessPoolExecutor]()
    while len(pools) < count:
        pools.append(prepared.pop(0) if prepared else _new_pool())
    while prepared:
        prepared.pop().shutdown(kill_workers=True)
    return pools


def _new_pool() -> ProcessPoolExecutor:
    """Return a worker of the caller's own. Joblib's serve the whole process, so that one thread
    could not end them, and they would keep their models for good."""
    # Loky takes the growth that loading a model brings for a leak, and replaces the worker.
    warnings.filterwarnings("ignore", "A worker stopped while some jobs", UserWarning)
    return ProcessPoolExecutor(1, initializer=_begin_work, initargs=[os.getpid()], env=_ONE_THREAD)


def _begin_work(caller: int) -> None:
    tune_for_batch()
    atexit.register(os._exit, 0)  # freeing its models one object at a time would take a second
    threading.Thread(target=_end_with, args=[caller], daemon=True).start()


def _end_with(caller: int) -> None:
    """A caller that is killed cannot end its workers, and they would wait for a task for good."""
    if sys.platform == "win32" and (parent := parent_process()):
        parent.join()
    else:
        while os.getppid() == caller:
            time.sleep(LOOK_EVERY)
    os._exit(1)
