"""Work on all cores, also when several threads ask for it at once."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor
from multiprocessing import active_children

import pytest

from lexicon import parallel


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(parallel, "cpu_count", lambda: 2)


def test_one_thread_that_finishes_does_not_end_the_workers_of_another():
    before, begun, finished = set(active_children()), threading.Event(), threading.Event()

    def long():
        results = parallel.in_processes(abs, range(0, -40, -1))
        first = next(results)
        begun.set()
        assert finished.wait(120)
        return [first, *results]

    with ThreadPoolExecutor(1) as threads:
        other = threads.submit(long)
        assert begun.wait(120)
        assert list(parallel.in_processes(abs, [-1, -2, -3])) == [1, 2, 3]
        finished.set()
        assert other.result(120) == list(range(40))
    assert set(active_children()) <= before


def test_an_error_ends_the_other_workers():
    before = set(active_children())
    with pytest.raises(ValueError, match="non-negative"):
        list(parallel.in_processes(time.sleep, [-1, 3600]))
    assert set(active_children()) <= before
