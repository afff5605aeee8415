"""Read a large project's indexes in the background, before the pages that need them are opened."""

import gc
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NamedTuple

from lexicon.errors import LexiconError
from lexicon.project.jobs.control import current_job
from lexicon.project.log.decisions import tally
from lexicon.project.review.pools import pool_sizes
from lexicon.project.store.database import Project

LARGE = 50_000  # candidates and decided entries; a smaller project is read in a moment
BULK = 2000  # entries; the pages catch up with a smaller change in a moment
PATIENCE = 30.0  # seconds that a step waits for the pages, of which a busy team always has one
# Python's 700 makes it go through a large project's millions of objects again and again, and
# each time a page stands still for a third of a second.
ALLOCATIONS_PER_COLLECTION = 50_000
# A page lets go of the interpreter at every row and array, and waits this long to get it back.
SWITCH_INTERVAL = 0.0005  # seconds


class _Extent(NamedTuple):
    """What changes when there is much to read."""

    pools: dict[str, int]
    entries: list[int]  # by verdict
    job: float | None  # when the one at work began

    def differs(self, other: "_Extent") -> bool:
        change = max(abs(a - b) for a, b in zip(self.entries, other.entries, strict=True))
        return change >= BULK or (self.pools, self.job) != (other.pools, other.job)


_preloaded: dict[Project, _Extent] = {}
_preloading = threading.Lock()
_pages = threading.Condition()
_running: list[object] = []


def tune_interpreter() -> None:
    """Suit Python to a process that holds much, and serves pages beside work in the background."""
    gc.set_threshold(ALLOCATIONS_PER_COLLECTION)
    sys.setswitchinterval(SWITCH_INTERVAL)


@contextmanager
def in_foreground() -> Iterator[None]:
    """Keep the preloading from taking another step, which would halve a page's speed."""
    _running.append(None)
    try:
        yield
    finally:
        with _pages:
            _running.pop()
            _pages.notify_all()


def preload(project: Project) -> None:
    """Begin, if the project is large and has not been read since it last changed by much."""
    job = current_job(project)
    started = job.started if job and job.active else None
    extent = _Extent(pool_sizes(project), list(tally(project).values()), started)
    before = _preloaded.get(project)
    is_large = sum(extent.pools.values()) + sum(extent.entries) > LARGE
    if is_large and (before is None or extent.differs(before)):
        _preloaded[project] = extent
        threading.Thread(target=_take_steps, args=[project], daemon=True).start()


def _take_steps(project: Project) -> None:
    with _preloading, suppress(LexiconError):  # the page will say so
        for _ in _steps(project):
            with _pages:
                _pages.wait_for(lambda: not _running, PATIENCE)


def _steps(project: Project) -> Iterator[object]:
    yield None  # the page that was asked for comes first
    import plotly.graph_objects as go

    from lexicon.project.preloading import preloading_steps

    yield go.Figure([go.Bar(), go.Scatter()]).to_json()  # Plotly loads on first use
    yield from preloading_steps(project)
