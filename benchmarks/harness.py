"""Run commands with their time and memory, and score what they write."""

import contextlib
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import psutil

LIST_CHILDREN_EVERY = 0.5  # seconds; that takes processor time from what is being measured


class Figure(NamedTuple):
    measure: str
    result: str
    beside: str = ""  # a peer or baseline from the same run


class Cost(NamedTuple):
    seconds: float
    gigabytes: float  # the peak, over the process and its children together
    own_seconds: float  # of processor time, without its children

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s, {self.gigabytes:.2f} GB"


@dataclass(frozen=True)
class Bench:
    folder: Path
    scratch: Path

    @property
    def data(self) -> Path:
        return self.folder / "data"

    @property
    def cache(self) -> Path:
        return self.scratch / "cache"

    @property
    def output(self) -> Path:
        return self.scratch / "output.tsv"

    def lexicon(self, arguments: str, *more: str | Path) -> Cost:
        """Run a command in the data folder, writing to `output`."""
        command = [sys.executable, "-m", "lexicon", *arguments.split(), *more, "-o", self.output]
        return measure(command, self.data)

    def score(self, kind: str, gold: str, output: Path | None = None) -> dict[str, float]:
        command = [
            sys.executable,
            self.folder / "score",
            kind,
            output or self.output,
            self.data / gold,
        ]
        return json.loads(subprocess.check_output(list(map(str, command))))

    def warm_up(self) -> None:
        """Compile the numeric loops and index JMdict, as the first use after installing does."""
        measure(
            [sys.executable, "-m", "lexicon", "demo", tempfile.mkdtemp(dir=self.scratch)], self.data
        )


def measure(command: Sequence[object], folder: Path) -> Cost:
    with tempfile.TemporaryFile() as messages:
        started, peak, own = time.perf_counter(), 0, 0.0
        process = psutil.Popen(
            list(map(str, command)), cwd=folder, stdout=messages, stderr=messages
        )
        family, listed = [process], started
        while process.poll() is None:
            with contextlib.suppress(psutil.Error):
                if time.perf_counter() > listed + LIST_CHILDREN_EVERY:
                    family = [process, *process.children(recursive=True)]
                    listed = time.perf_counter()
                peak = max(peak, sum(map(_resident, family)))
                own = sum(process.cpu_times()[:2])
            time.sleep(0.02 if time.perf_counter() < started + 1 else 0.1)
        if process.returncode:
            messages.seek(0)
            raise SystemExit(messages.read().decode(errors="replace"))
    return Cost(time.perf_counter() - started, peak / 1e9, own)


def _resident(process: psutil.Process) -> int:
    try:
        return process.memory_info().rss
    except psutil.Error:  # it has ended since it was listed
        return 0
