"""A reviewer's change of name, and how it reaches the projects that have their actions.

A renamed action's key gains the moment of the change. So two projects can tell that they have one
action under two names, and which name is the later.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import TypeVar

from lexicon.project.log.labels import Label
from lexicon.project.log.rows import LogRow
from lexicon.project.store.database import Connection, now
from lexicon.project.store.migrations import rewriting_actions

_MARKS = re.compile(r"(~\d{17})+$")
_Row = TypeVar("_Row", LogRow, Label)


def rename_reviewer(database: Connection, former: str, name: str) -> None:
    """Put a reviewer's actions under another name: the one change that the log allows."""
    names = {"former": former, "name": name, "mark": "~" + re.sub(r"\D", "", now())[:17]}
    database.execute(
        """UPDATE undoing SET key = key || :mark
        WHERE key IN (SELECT coalesce(key, id) FROM action WHERE reviewer = :former)""",
        names,
    )
    with rewriting_actions(database):
        database.execute(
            """UPDATE action SET reviewer = :name, key = coalesce(key, id) || :mark
            WHERE reviewer = :former""",
            names,
        )


def under_latest_names(
    rows: Sequence[LogRow], labels: Sequence[Label]
) -> tuple[Sequence[Label], dict[str, str]]:
    """Give the labels of each action one name and key: the latest that the project can take.

    Also return, for each of the project's keys that is to give way, the key that replaces it.
    """
    marked = {_first(key) for key in _keys(rows) | _keys(labels) if _MARKS.search(key)}
    if not marked:
        return labels, {}
    held, offered = _by_action(rows, marked), _by_action(labels, marked)
    undone = {_first(row.undoes) for row in rows} | {_first(label.undoes) for label in labels}
    chosen: dict[str, Label | LogRow] = {first: own[0] for first, own in held.items()}
    replaced = {}
    for first, own in offered.items():
        latest = max(own, key=lambda label: _lateness(label.action))
        if first not in held:
            chosen[first] = latest
        elif (
            _lateness(latest.action) > _lateness(key := chosen[first].action)
            and first not in undone
            and {row.entry for row in held[first]} <= {label.id for label in own}
        ):
            chosen[first], replaced[key] = latest, latest.action

    def renamed(label: Label) -> Label:
        if label.undoes:
            meant = chosen.get(_first(label.undoes))
            return label._replace(undoes=meant.action) if meant else label
        one = chosen.get(_first(label.action), label)
        if one.action == label.action:
            return label
        return label._replace(action=one.action, reviewer=one.reviewer)

    return list(map(renamed, labels)), replaced


def _keys(rows: Sequence[_Row]) -> set[str]:
    return {row.undoes or row.action for row in rows}


def _first(key: str) -> str:
    return _MARKS.sub("", key)


def _lateness(key: str) -> tuple[int, str]:
    """A change that has seen another is the later, whatever the clocks say."""
    return len(key), key


def _by_action(rows: Sequence[_Row], firsts: set[str]) -> dict[str, list[_Row]]:
    found: dict[str, list[_Row]] = defaultdict(list)
    for row in rows:
        if not row.undoes and (first := _first(row.action)) in firsts:
            found[first].append(row)
    return dict(found)
