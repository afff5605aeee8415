"""The rows of another project's log, with the keys and clocks that an older one lacks."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from lexicon.cache import digest
from lexicon.errors import InputError
from lexicon.project.log.entries import Entry
from lexicon.project.log.rows import UNDO
from lexicon.project.store.clocks import ArrivalClocks

# A shorter name for an action was made up for its file, and other files may use it too.
SHORTEST_KEY = 16


class Label(NamedTuple):
    """A row as it is read."""

    line: int
    entry: Entry
    id: str  # of the entry, in the project that is to take it
    verdict: str
    reviewer: str
    time: str
    origin: str
    method: str
    details: Mapping[str, Any]
    action: str
    undoes: str
    clock: str
    format: int


class LabelFile(NamedTuple):
    name: str
    labels: list[Label]


def completed(labels: Sequence[Label], name: str) -> list[Label]:
    """Give each row the key of its action and a clock, and each undo the key that it undoes."""
    keyed = list(_keyed(labels, name))
    if all(label.clock for label in keyed):
        return keyed
    actions: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for label in keyed:
        actions[label.action, label.time, label.clock] += [] if label.undoes else [label.id]
    arrival = ArrivalClocks()
    clocks = {key: arrival.next(key[1], entries, key[2]) for key, entries in actions.items()}
    return [label._replace(clock=clocks[label.action, label.time, label.clock]) for label in keyed]


def _keyed(labels: Sequence[Label], name: str) -> Iterator[Label]:
    repeats = Counter[str]()
    above: dict[str, list[tuple[str, Label]]] = defaultdict(list)  # with their names in the file
    for row in labels:
        label = row
        if not row.action:  # each row is an action, known by what it says
            said = json.dumps(row.details, sort_keys=True)
            content = digest([*row.entry, row.verdict, row.reviewer, row.time, row.origin, said])
            repeats[content] += 1
            label = row._replace(action=digest([content, str(repeats[content])]))
        elif not _is_key(row.action, row):
            label = row._replace(action=digest([row.action, row.reviewer, row.time]))
        if row.verdict == UNDO:
            yield label._replace(undoes=_undone(row, above[row.id], name))
        else:
            above[row.id].append((row.action, label))
            yield label._replace(undoes="") if row.undoes else label


def _is_key(name: str, row: Label) -> bool:
    return len(name) >= SHORTEST_KEY or bool(name and row.clock)


def _undone(row: Label, above: list[tuple[str, Label]], name: str) -> str:
    """Return what the row names, or else the last thing that its reviewer said of the entry."""
    if row.undoes:
        meant = [one for one in above if one[0] == row.undoes]
    else:
        meant = [one for one in above if one[1].reviewer == row.reviewer] or above
    if meant:
        undone = meant[-1]
        if not row.undoes or _is_key(row.undoes, row):  # else a second undo could not find it
            above.remove(undone)
        return undone[1].action
    if not _is_key(row.undoes, row):
        raise InputError(name, "this row undoes a decision that does not stand above it.", row.line)
    return row.undoes  # it is in another part of the log
