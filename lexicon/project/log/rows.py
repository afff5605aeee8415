"""The whole log as a table: a row for each entry of each action."""

import json
from collections import defaultdict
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


def log(project: Project) -> list[LogRow]:
    """Return everything that people have said, in order."""
    require(project, Permission.EXPORT_DECISIONS)
    with project.reading() as database:
        return read_log(database, project.pair)


def read_log(database: Connection, pair: LanguagePair) -> list[LogRow]:
    said: dict[int, dict[tuple[str, ...], tuple[str, str]]] = defaultdict(dict)
    for number, *entry, verdict, method in database.execute(
        """SELECT action, entry.id, source, target, homograph, verdict, method
        FROM decision CROSS JOIN entry ON entry.id = decision.entry WHERE pair = ?
        ORDER BY decision.rowid""",
        [pair.id],
    ):
        said[number][tuple(entry)] = verdict, method
    fields: dict[tuple[int, str], dict[str, object]] = defaultdict(dict)
    for number, *entry, name, value in database.execute(
        """SELECT action, entry.id, source, target, homograph, field, value
        FROM detail CROSS JOIN entry ON entry.id = detail.entry WHERE pair = ? AND field != ?
        ORDER BY detail.rowid""",
        [pair.id, CHECK],
    ):
        said[number].setdefault(tuple(entry), (EDIT, ""))
        fields[number, entry[0]][name] = json.loads(value)
    actions = database.execute(
        """SELECT coalesce(action.undoes, action.number), action.reviewer, action.time,
            action.origin, action.id, coalesce(undone.id, '')
        FROM action LEFT JOIN action AS undone ON undone.number = action.undoes
        WHERE action.pair = ? ORDER BY action.number""",
        [pair.id],
    )
    rows: list[LogRow] = []
    for number, reviewer, time, origin, action, undoes in actions:
        for (entry_id, source, target, homograph), (verdict, method) in said[number].items():
            own = None if undoes else fields.get((number, entry_id))
            row = LogRow(
                entry=entry_id,
                source=source,
                target=target,
                verdict=UNDO if undoes else verdict,
                reviewer=reviewer,
                time=time,
                origin=origin,
                homograph=homograph,
                method=method,
                details=json.dumps(own, ensure_ascii=False) if own else "",
                action=action,
                undoes=undoes,
                languages=f"{pair.source} {pair.target}",
                order=str(len(rows) + 1),
            )
            rows.append(row)
    return rows
