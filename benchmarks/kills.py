"""Kill a process at random moments of its work, and look for lost actions and damaged files.

A child says when it begins a step, when it first writes, and when the step has returned. After the
kill, the files must be as an undisturbed run leaves them after the last acknowledged step, or after
the next one. Then the interrupted step is done again. Children are forked, so this needs POSIX.
"""

import logging
import os
import random
import shutil
import signal
import sqlite3
import tempfile
import time
import traceback
import zipfile
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path
from typing import Any, NoReturn

from benchmarks import killed_work
from benchmarks.harness import Bench, Figure
from benchmarks.killed_work import ARCHIVE, Step, Work
from lexicon.project.log.decisions import outcome
from lexicon.project.log.respellings import votes_on
from lexicon.project.store import backups, connections
from lexicon.project.store.database import FILE, Project
from lexicon.project.store.migrations import read_format_1

KILLS = {
    killed_work.DECIDING: 250,
    killed_work.ADOPTING: 150,
    killed_work.IMPORTING_DECISIONS: 150,
    killed_work.IMPORTING_TEXT: 100,
    killed_work.MIGRATING: 175,
    killed_work.BACKING_UP: 175,
}
SABOTAGED_KILLS = 20
BEGUN, WRITING, DONE = b"(", b"w", b")"  # what a child says of a step

# What must be the same from run to run: all but ids and times.
_CONTENT = (
    "SELECT type, name FROM sqlite_master",
    "SELECT name FROM setting",
    "SELECT number, reviewer, origin, undoes FROM action",
    "SELECT * FROM decision",
    "SELECT * FROM detail",
    "SELECT * FROM standing",
    "SELECT * FROM respelling",
    "SELECT action, entry FROM undoing",
    "SELECT * FROM log_import",
    "SELECT kind, name, size FROM source",
    "SELECT * FROM segment",
    "SELECT * FROM pool",
    "SELECT pool, name, length(data) FROM pool_column",
)

Sabotage = Callable[[Step], Step]
Listener = Callable[[], bytes]
Files = dict[str, object]


class UnsoundError(Exception):
    """What a kill has left is not as it must be."""


@dataclass
class Tally:
    inside: int = 0  # kills between a step's beginning and its acknowledgement
    writing: int = 0  # those that came after the step's first change to a database or a draft
    unacknowledged: int = 0  # those that came when the step had already taken effect
    late: int = 0  # kills after the last step, which are checked too
    faults: Counter[str] = field(default_factory=Counter)


def run(bench: Bench) -> Iterator[Figure]:
    logging.getLogger("lexicon").setLevel(logging.ERROR)  # every trial would say the same
    for work, kills in KILLS.items():
        tally = kill_often(work, kills, bench.scratch)
        yield Figure(
            f"Faults after {tally.inside} kills while {work.name}",
            f"{tally.faults.total()} {'; '.join(tally.faults)}".strip(),
            f"{tally.writing} after its first write, {tally.unacknowledged} after it took effect; "
            f"{tally.late} more came too late",
        )
    for work, sabotage in SABOTAGES:
        tally = kill_often(work, SABOTAGED_KILLS, bench.scratch, sabotage)
        yield Figure(
            f"Control, which must show some: faults after {tally.inside + tally.late} kills "
            f"while {work.name}, {sabotage.__name__.replace('_', ' ')}",
            str(tally.faults.total()),
        )


def kill_often(work: Work, kills: int, scratch: Path, sabotage: Sabotage | None = None) -> Tally:
    """Kill until so many kills have landed inside a step."""
    tally, draw = Tally(), random.Random(0)
    with tempfile.TemporaryDirectory(dir=scratch) as place:
        template, trial = Path(place, "template"), Path(place, "trial")
        steps = work.prepare(template)
        expected = [files(_fresh(template, trial))]
        for step in steps:  # this also loads all that the children need
            step(trial)
            expected.append(files(trial))
            assert expected[-1] != expected[-2], "a step that changes nothing cannot be missed"
        done = list(map(sabotage, steps)) if sabotage else steps
        phases = _phases(done, _fresh(template, trial))
        while tally.inside < kills:
            at = draw.choice(list(phases))  # so that a short write gets as many as a long reading
            with _child(done, _fresh(template, trial)) as (hear, kill):
                said = b"".join(hear() for _ in range(at))
                time.sleep(draw.uniform(0, phases[at]))
                said += kill()
            acknowledged, inside = said.count(DONE), not said.endswith(DONE)
            tally.inside, tally.late = tally.inside + inside, tally.late + (not inside)
            tally.writing += inside and (said.endswith(WRITING) or bool(_drafts(trial)))
            # The machine's speed changes, so the moments are drawn from a range that follows it.
            phases[at] *= 1.03 if len(said) == at else 0.85
            try:
                states = expected[acknowledged : acknowledged + 1 + inside]
                tally.unacknowledged += _check(trial, states, steps[acknowledged:])
            except UnsoundError as fault:
                tally.faults[str(fault)] += 1
    return tally


def _check(trial: Path, states: Sequence[Files], steps: Sequence[Step]) -> bool:
    """Raise unless the files are in one of the states. Return whether it is the second."""
    found = files(trial)
    for name in {*found, *states[0]}:  # a step may finish one file before it begins the next
        if all(found.get(name) != state.get(name) for state in states):
            raise UnsoundError(f"{name} lacks an acknowledged step, or has half of one")
    if found == states[-1]:
        return len(states) > 1
    steps[0](trial)
    if files(trial) != states[1]:
        raise UnsoundError("doing the step again gives another result")
    if _drafts(trial):
        raise UnsoundError("a draft is left behind after the step was done again")
    return False


def files(folder: Path) -> Files:
    """Return what each database and archive holds, as the next program to open it would find."""
    found: Files = {}
    for path in [*folder.glob("[!.]*/*.sqlite"), *folder.glob(ARCHIVE)]:
        name = path.relative_to(folder).as_posix()
        try:
            with tempfile.TemporaryDirectory() as scratch:
                if path.name == ARCHIVE:
                    with zipfile.ZipFile(path) as archive:
                        found[name] = _content(Path(archive.extract(FILE, scratch)))
                else:  # a copy, since opening it would do the next step's recovery
                    for part in path.parent.glob(f"{path.name}*"):
                        shutil.copy(part, scratch)
                    found[name] = _content(Path(scratch, path.name))
        except (sqlite3.Error, zipfile.BadZipFile, KeyError, UnsoundError) as error:
            raise UnsoundError(f"{name}: {error}") from error
    return found


def _content(file: Path) -> object:
    with closing(sqlite3.connect(file)) as database:
        if database.execute("PRAGMA integrity_check").fetchall() != [("ok",)]:
            raise UnsoundError("it is damaged")
        if database.execute("PRAGMA foreign_key_check").fetchall():
            raise UnsoundError("a row refers to one that is missing")
        if (version := connections.format_of(database)) == 1:
            read_format_1(database)
        votes = votes_on(database, [row[0] for row in database.execute("SELECT id FROM entry")])
        stored = dict(database.execute("SELECT entry, verdict FROM standing"))
        if any(stored.get(entry, "") != outcome(own)[0] for entry, own in votes.items()):
            raise UnsoundError("a verdict is not what the log comes to")
        return version, [Counter(database.execute(query)) for query in _CONTENT]


def _drafts(folder: Path) -> list[Path]:
    patterns = (".*", "tmp*", "*.part")
    return [path for at in ("", "*/") for one in patterns for path in folder.glob(at + one)]


def _fresh(template: Path, trial: Path) -> Path:
    shutil.rmtree(trial, ignore_errors=True)
    return shutil.copytree(template, trial)


def _phases(steps: Sequence[Step], trial: Path) -> dict[int, float]:
    """Return how long each phase of a step takes, by the number of words said when it begins."""
    heard: list[tuple[bytes, float]] = []
    with _child(steps, trial) as (hear, _):
        while sum(word == DONE for word, _ in heard) < len(steps):
            heard.append((hear(), time.perf_counter()))
    return {
        count: max(end - start, 1e-3)
        for count, ((word, start), (_, end)) in enumerate(pairwise(heard), 1)
        if word != DONE
    }


@contextmanager
def _child(steps: Sequence[Step], trial: Path) -> Iterator[tuple[Listener, Listener]]:
    """Give a function that waits for its next word, and one that kills it and returns the rest."""
    reading, writing = os.pipe()
    if not (child := os.fork()):
        _work(steps, trial, writing)
    os.close(writing)

    def hear() -> bytes:
        if not (word := pipe.read(1)):
            raise RuntimeError("The child has failed by itself.")
        return word

    def kill() -> bytes:
        os.kill(child, signal.SIGKILL)
        return pipe.read()

    with os.fdopen(reading, "rb", buffering=0) as pipe:
        try:
            yield hear, kill
        finally:
            kill()
            if os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) != -signal.SIGKILL:
                raise RuntimeError("The child has failed by itself.")


def _work(steps: Sequence[Step], trial: Path, pipe: int) -> NoReturn:
    opened, has_written = connections._opened, False

    def note(statement: str) -> None:
        nonlocal has_written
        if not has_written and statement.startswith(("INSERT", "UPDATE", "DELETE", "CREATE TABLE")):
            has_written = True
            os.write(pipe, WRITING)

    def watched(*arguments: Any) -> sqlite3.Connection:
        database = opened(*arguments)
        database.set_trace_callback(note)
        return database

    try:
        connections._opened = watched  # type: ignore[assignment]
        tempfile.tempdir = str(trial.parent)  # so that what it leaves goes with the trials
        for step in steps:
            has_written = False
            os.write(pipe, BEGUN)
            step(trial)
            os.write(pipe, DONE)
        time.sleep(60)
    except BaseException:
        traceback.print_exc()
    os._exit(1)


# Faults that are put into the child on purpose, to show that the check finds them.


def without_transactions(step: Step) -> Step:
    @contextmanager
    def writing(project: Project, *_: object) -> Iterator[sqlite3.Connection]:
        with connections.connect(project.folder / FILE, changing=True) as database:
            yield database

    return _patched(step, Project, "writing", writing)


def acknowledging_too_early(step: Step) -> Step:
    """Each step is put off until the next has begun."""

    def postponed(trial: Path) -> None:
        while _postponed:
            _postponed.pop()(trial)
        _postponed.append(step)

    return postponed


_postponed: list[Step] = []


def writing_in_place(step: Step) -> Step:
    def copy(draft: Path, path: Path) -> None:
        content = draft.read_bytes()
        with path.open("wb", buffering=0) as file:
            for start in range(0, len(content), 4):
                file.write(content[start : start + 4])

    return _patched(step, backups, "put_in_place", copy)


def _patched(step: Step, owner: object, name: str, value: object) -> Step:
    def patched(trial: Path) -> None:
        setattr(owner, name, value)  # only children call this
        step(trial)

    return patched


SABOTAGES = [
    (killed_work.DECIDING, without_transactions),
    (killed_work.DECIDING, acknowledging_too_early),
    (killed_work.BACKING_UP, writing_in_place),
]
