"""The whole log as a table: a row for each entry of each action."""

import json
from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from lexicon.project.log.details import CHECK
from lexicon.project.store.database import Connection, LanguagePair, Project
from lexicon.project.team.permissions import Permission, require

UNDO = "undo"  # the verdict of a row that takes an earlier one back
EDIT = "edit"  # and of one that only changes an entry's details


class LogRow(NamedTuple):
    entry: str
    source: str
    target: str
    verdict: str
    reviewer: str
    time: str
    origin: str
    homograph: str
    method: str
    details: str  # a JSON object
    action: str  # the same on rows that were done as one
    undoes: str
    languages: str
    order: str
    clock: str  # when it counts
    format: str  # 1 where other projects may know the action by another name
    check: str  # a JSON object: the terms of a bulk acceptance


class _Done(NamedTuple):
    number: int
    key: str
    reviewer: str
    time: str
    origin: str
    clock: str
    format: int
    position: str
    undoes: str
    entry: str | None  # of an undo, as in the table `undoing`


class _Said(NamedTuple):
    verdict: str
    method: str
    fields: dict[str, object]


_Named = tuple[str, ...]  # an entry's id, spellings and homograph


def log(project: Project) -> list[LogRow]:
    """Return everything that people have said, in order."""
    require(project, Permission.EXPORT_DECISIONS)
    with project.reading() as database:
        return read_log(database, project.pair)


def read_log(database: Connection, pair: LanguagePair) -> list[LogRow]:
    said, actions = _said(database, pair), _actions(database, pair)
    hidden = {one.undoes for one in actions if one.undoes and not one.entry}
    actions = [one for one in actions if (one.undoes or one.key) not in hidden]
    entries: dict[str, dict[_Named, _Said]] = {one.undoes: {} for one in actions if one.undoes}
    for one in actions:
        if one.key in entries:
            entries[one.key] |= said[one.number]
    rows: list[LogRow] = []
    languages, undo = f"{pair.source} {pair.target}", _Said(UNDO, "", {})
    for one in _in_order(actions, said):
        own = said[one.number]
        if one.undoes:
            query = "SELECT id, source, target, homograph FROM entry WHERE id = ?"
            own = entries[one.undoes] or {database.execute(query, [one.entry]).fetchone(): undo}
        for (entry_id, source, target, homograph), (verdict, method, written) in own.items():
            fields = {} if one.undoes else written.copy()
            check = fields.pop(CHECK, None)
            row = LogRow(
                entry=entry_id,
                source=source,
                target=target,
                verdict=UNDO if one.undoes else verdict,
                reviewer=one.reviewer,
                time=one.time,
                origin=one.origin,
                homograph=homograph,
                method=method,
                details=json.dumps(fields, ensure_ascii=False) if fields else "",
                action=one.key,
                undoes=one.undoes,
                languages=languages,
                order=str(len(rows) + 1),
                clock=one.clock,
                format=str(one.format),
                check=json.dumps(check) if check else "",
            )
            rows.append(row)
    return rows


def _said(database: Connection, pair: LanguagePair) -> dict[int, dict[_Named, _Said]]:
    """Return what each action says of each of its entries."""
    said: dict[int, dict[_Named, _Said]] = defaultdict(dict)
    for number, *entry, verdict, method in database.execute(
        """SELECT action, entry.id, source, target, homograph, verdict, method
        FROM decision CROSS JOIN entry ON entry.id = decision.entry WHERE pair = ?
        ORDER BY decision.rowid""",
        [pair.id],
    ):
        said[number][tuple(entry)] = _Said(verdict, method, {})
    for number, *entry, name, value in database.execute(
        """SELECT action, entry.id, source, target, homograph, field, value
        FROM detail CROSS JOIN entry ON entry.id = detail.entry WHERE pair = ?
        ORDER BY detail.rowid""",
        [pair.id],
    ):
        said[number].setdefault(tuple(entry), _Said(EDIT, "", {})).fields[name] = json.loads(value)
    return said


def _actions(database: Connection, pair: LanguagePair) -> list[_Done]:
    rows = database.execute(
        """SELECT number, done.key, reviewer, time, origin, clock, format, position,
            coalesce(undoing.key, ''), entry
        FROM held_action AS done LEFT JOIN undoing ON action = number
        WHERE pair = ? ORDER BY number""",
        [pair.id],
    )
    return list(map(_Done._make, rows))


def _in_order(actions: list[_Done], said: Mapping[int, Mapping[_Named, _Said]]) -> list[_Done]:
    """Keep the order of arrival, unless it puts an action after one that overrides or undoes it."""
    latest: dict[_Named, str] = {}
    positions: dict[str, str] = {}
    undone, misleading = set(), False
    for one in actions:
        positions[one.key] = max(positions.get(one.key, ""), one.position)
        undone.add(one.undoes)
        misleading |= one.key in undone
        for entry in said[one.number]:
            misleading |= latest.get(entry, "") > one.position
            latest[entry] = one.position
    if not misleading:
        return actions
    return sorted(
        actions, key=lambda one: (max(one.position, positions.get(one.undoes, "")), one.undoes)
    )
