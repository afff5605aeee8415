"""How long work reports where it is, to a terminal, a page or nobody."""

import sys
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

Progress = Callable[[str, float], None]
"""Takes the name of the present stage and the share of it that is done."""

Reporter = Callable[[float], None]
"""Takes the share that is done of a part of some stage."""

T = TypeVar("T")


def silent(stage: str, share: float) -> None:
    """Report to nobody."""


def unreported(share: float) -> None:
    """Report to nobody."""


def part_of(progress: Progress, stage: str, start: float, end: float) -> Reporter:
    """Report on the part of a stage that runs between these shares of it."""
    return lambda share: progress(stage, start + share * (end - start))


def tracked(items: Iterable[T], total: int, stage: str, progress: Progress) -> Iterator[T]:
    """Yield the items, reporting the share that has been dealt with."""
    progress(stage, 0.0)
    for done, item in enumerate(items, 1):
        yield item
        progress(stage, done / total)


class TerminalProgress:
    """Report on standard error: a line a stage, with a running share where a person watches."""

    def __init__(self) -> None:
        self._stage, self._open = "", False

    def __call__(self, stage: str, share: float) -> None:
        if not sys.stderr.isatty():
            if stage != self._stage:
                print(stage, file=sys.stderr)
        elif self._open or stage != self._stage:
            opening = "\n" if self._open and stage != self._stage else "\r"
            self._open = share < 1
            print(f"{opening}{stage} {share:4.0%}", end="" if self._open else "\n", file=sys.stderr)
        self._stage = stage
