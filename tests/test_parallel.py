"""Work on all cores, also when several threads ask for it at once."""

import os
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from multiprocessing import active_children

import psutil
import pytest

from lexicon import LexiconError, parallel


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


def test_each_kind_gets_the_process_that_stood_by_for_it(tmp_path):
    folders = [tmp_path / name for name in "ab"]
    for folder in folders:
        folder.mkdir()
    with parallel.standing_by([partial(os.chdir, folder) for folder in folders]):
        done = sorted(parallel.in_processes([[os.getcwd], [os.getcwd]]))
    assert [result for *_, result in done] == list(map(str, folders))


@pytest.mark.parametrize("is_asked", [False, True])
def test_processes_that_stand_by_for_nothing_are_ended(is_asked):
    before = set(active_children())
    with parallel.standing_by([partial(time.sleep, 3600)] * 2):
        assert len(set(active_children()) - before) == 2
        if is_asked:
            assert list(parallel.in_processes([[os.getpid]])) == [(0, 0, os.getpid())]
            assert set(active_children()) <= before
    assert set(active_children()) <= before


def test_a_worker_that_dies_is_told_of_in_plain_words():
    with pytest.raises(LexiconError, match="lack of memory"):
        list(mapped(os._exit, [9, 9]))


CALLER = """
import os, time
from lexicon import parallel
parallel.cpu_count = lambda: 2
for _, _, worker in parallel.in_processes([[os.getpid] * 2]):
    print(worker, flush=True)
    time.sleep(3600)
"""


def test_a_worker_does_not_outlive_a_caller_that_is_killed():
    quiet = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([sys.executable, "-c", CALLER], **quiet) as caller:
        worker = psutil.Process(int(caller.stdout.readline()))
        caller.kill()
    assert not psutil.wait_procs([worker], 60)[1] or worker.status() == psutil.STATUS_ZOMBIE
