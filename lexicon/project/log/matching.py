"""Find which rows of another log a project has already, and under which action.

A row is known by the key of its action. Format 1 gave each imported action a new key, and a plain
table has none, so such rows are also known by what they say: entry, verdict, reviewer and time.
"""

import json
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from lexicon.project.log.decisions import Origin
from lexicon.project.log.details import CHECK
from lexicon.project.log.labels import Label
from lexicon.project.log.renaming import under_latest_names
from lexicon.project.log.rows import UNDO, LogRow

_WEIGHED = (Origin.THRESHOLD, Origin.SETTLEMENT)  # the origins that `outcome` tells apart


class _Held(NamedTuple):
    key: str
    clock: str
    format: int
    origin: str
    details: Mapping[str, Any]


@dataclass
class Matched:
    new: list[Label] = field(default_factory=list)  # under the keys that the project uses
    known: int = 0
    relied_on: set[str] = field(default_factory=set)  # the keys of the actions with known rows
    # The keys of actions whose place one in `new` takes: those under a reviewer's former name, and
    # copies that format 1 let count when they arrived.
    replaced: set[str] = field(default_factory=set)
    added: int = 0
    waiting: int = 0  # undos of what neither the file nor the project has


def match(rows: Sequence[LogRow], labels: Sequence[Label]) -> Matched:
    labels = _under_known_names(rows, labels)
    labels, renamed = under_latest_names(rows, labels)
    held: dict[tuple[str, ...], list[_Held]] = defaultdict(list)
    undos: dict[tuple[str, ...], str] = {}
    for row in rows:
        if row.verdict == UNDO:
            undos[row.undoes, row.time] = row.action
        else:
            details = json.loads(row.details) if row.details else {}
            details |= {CHECK: json.loads(row.check)} if row.check else {}
            one = _Held(row.action, row.clock, int(row.format), row.origin, details)
            held[row.entry, row.verdict, row.reviewer, row.time].append(one)
    said = [label for label in labels if label.verdict != UNDO]
    twins, found = _twins(held, said), Matched()
    found.replaced = _replaced(rows, twins, {row[0] for row in undos} | {x.undoes for x in labels})
    found.replaced |= renamed.keys()
    successors = set(renamed.values())
    keys: dict[str, dict[str, None]] = defaultdict(dict)  # the project's, for each of the file's
    for (action, *_), (_, copy) in twins.items():
        if copy.key not in found.replaced:
            keys[action][copy.key] = None
    for label in said:
        key = next(iter(keys[label.action] or [label.action]))
        name = label.action, *_content(label)
        twin = twins[name][1] if name in twins else None
        replaces = label.action in successors or (twin is not None and twin.key in found.replaced)
        if twin and not replaces:
            # The row counts when the project says. Only details that the copy lacks are new.
            label, key = label._replace(clock=twin.clock), twin.key
        own = held[_content(label)]
        if _covers([one for one in own if one.key == key], label):
            found.known += 1
            found.relied_on.add(key)
            continue
        new = label if key == label.action else label._replace(action=key, format=1)
        own.append(_Held(key, new.clock, new.format, new.origin, new.details))
        found.new.append(new)
        found.known, found.added = found.known + replaces, found.added + (not replaces)
    present = {one.key for own in held.values() for one in own}
    _match_undos(found, [label for label in labels if label.verdict == UNDO], undos, keys, present)
    places = {label.line: at for at, label in enumerate(labels)}
    found.new.sort(key=lambda label: places[label.line])
    return found


def _under_known_names(rows: Sequence[LogRow], labels: Sequence[Label]) -> list[Label]:
    """A reviewer may have taken another name since, in either project. The row stays the same."""
    names: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for row in rows:
        names[row.action, row.entry, row.verdict, row.time].append(row.reviewer)
    known = (names.get((x.action, x.id, x.verdict, x.time)) for x in labels)
    return [
        label._replace(reviewer=own[0]) if own and label.reviewer not in own else label
        for label, own in zip(labels, known, strict=True)
    ]


def _match_undos(
    found: Matched,
    labels: Sequence[Label],
    undos: Mapping[tuple[str, ...], str],
    keys: Mapping[str, Mapping[str, None]],
    present: set[str],
) -> None:
    taken = set()
    for label in labels:
        meant = [(key, label.time) for key in keys.get(label.undoes) or [label.undoes]]
        found.relied_on.update(undos[one] for one in meant if one in undos)
        new = [one for one in meant if one not in undos]
        found.known, found.added = found.known + (not new), found.added + bool(new)
        for one in new:
            if one not in taken:  # an undo has a row for each entry, and any of them will do
                taken.add(one)
                found.new.append(label._replace(undoes=one[0]))
                found.waiting += one[0] not in present


def _content(label: Label) -> tuple[str, ...]:
    return label.id, label.verdict, label.reviewer, label.time


def _covers(own: Sequence[_Held], label: Label) -> bool:
    """Say whether these rows of an action say all that the label does, and count no earlier."""
    later = [one for one in own if one.clock >= label.clock]
    return bool(later) and all(
        any(name in one.details and one.details[name] == value for one in later)
        for name, value in label.details.items()
    )


def _twins(
    held: Mapping[tuple[str, ...], Sequence[_Held]], labels: Sequence[Label]
) -> dict[tuple[str, ...], tuple[Label, _Held]]:
    """Pair rows of the file with the project's rows that say the same under another key."""
    taken = {(label.action, label.id) for label in labels}
    twins = {}
    for label in labels:
        own, name = held.get(_content(label)), (label.action, *_content(label))
        if not own or name in twins or any(one.key == label.action for one in own):
            continue
        free = (one for one in own if (one.key, label.id) not in taken)
        if twin := next((one for one in free if _may_be(one, label)), None):
            taken.add((twin.key, label.id))
            twins[name] = label, twin
    return twins


def _may_be(one: _Held, label: Label) -> bool:
    origins = {origin if origin in _WEIGHED else "" for origin in (one.origin, label.origin)}
    return (
        1 in (one.format, label.format)
        and (len(origins) == 1 or not label.origin)
        and all(one.details.get(name, value) == value for name, value in label.details.items())
    )


def _replaced(
    rows: Sequence[LogRow], twins: Mapping[Any, tuple[Label, _Held]], undone: set[str]
) -> set[str]:
    """Return the keys of the copies whose every row the file has, at the clock of the original."""
    originals = {
        (twin.key, label.id)
        for label, twin in twins.values()
        if twin.format == 1
        and label.clock != twin.clock
        and (label.clock < twin.clock or label.format > 1)
        and twin.details.keys() <= label.details.keys()
        and not undone & {twin.key, label.action}
    }
    keys = {key for key, _ in originals}
    return keys - {
        row.action
        for row in rows
        if row.action in keys and (row.action, row.entry) not in originals
    }
