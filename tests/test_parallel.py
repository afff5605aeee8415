"""Work on all cores, also when several threads ask for it at once."""

import os
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from multiprocessing import active_children

import pytest

from lexicon import parallel


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(parallel, "cpu_count", lambda: 2)


def mapped(work, pieces):
    return (result for *_, result in parallel.in_processes([[partial(work, n) for n in pieces]]))


def test_a_process_keeps_to_one_kind_of_task_and_none_is_left_over(monkeypatch):
    monkeypatch.setattr(parallel, "WORTH_CHANGING", 100)
    done = list(parallel.in_processes([[os.getpid] * 5, [os.getpid] * 2, [], [os.getpid]]))
    assert sorted(row[:2] for row in done) == [*((0, n) for n in range(5)), (1, 0), (1, 1), (3, 0)]
    first, second = ({pid for kind, _, pid in done if kind == own} for own in (0, 1))
    assert len(first) == len(second) == 1 and len(first | second | {os.getpid()}) == 3


def test_one_thread_that_finishes_does_not_end_the_workers_of_another():
    before, begun, finished = set(active_children()), threading.Event(), threading.Event()

    def long():
        results = mapped(abs, range(0, -40, -1))
        first = next(results)
        begun.set()
        assert finished.wait(120)
        return [first, *results]

    with ThreadPoolExecutor(1) as threads:
        other = threads.submit(long)
        assert begun.wait(120)
        assert sorted(mapped(abs, [-1, -2, -3])) == [1, 2, 3]
        finished.set()
        assert sorted(other.result(120)) == list(range(40))
    assert set(active_children()) <= before


def test_an_error_ends_the_other_workers():
    before = set(active_children())
    with pytest.raises(ValueError, match="non-negative"):
        list(mapped(time.sleep, [-1, 3600]))
    assert set(active_children()) <= before
