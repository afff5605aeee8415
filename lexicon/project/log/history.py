"""What has happened to an entry, and the entries that have left the dictionary."""

import json
from collections.abc import Iterable
from itertools import groupby
from typing import Any, NamedTuple

from lexicon.project.log.decisions import Origin, Verdict
from lexicon.project.log.details import DRAFT, FORMERLY, SENSE
from lexicon.project.log.entries import Entry
from lexicon.project.log.respellings import corrected_forms
from lexicon.project.store.database import Connection, Project


class Event(NamedTuple):
    """What one action did to one entry."""

    position: str  # of its action in the log
    entry: Entry
    reviewer: str
    time: str
    origin: Origin
    verdict: Verdict
    fields: dict[str, Any]
    undone_by: str | None
    undone_at: str | None


class Absent(NamedTuple):
    entry: Entry
    verdict: Verdict  # rejected, not a term, or disputed
    reviewer: str
    time: str


def verdicts(project: Project, entries: Iterable[Entry]) -> dict[Entry, Verdict]:
    """Return each entry's verdict, which for a respelt one is that of its present form."""
    forms = {entry: entry for entry in entries}
    with project.reading() as database:
        forms |= corrected_forms(database, project.pair, forms)
        query = "SELECT coalesce((SELECT verdict FROM standing WHERE entry = ?), '')"
        return {
            entry: Verdict(database.execute(query, [form.id(project.pair)]).fetchone()[0])
            for entry, form in forms.items()
        }


def is_recorded(project: Project, action: str) -> bool:
    with project.reading() as database:
        return bool(database.execute("SELECT 1 FROM action WHERE id = ?", [action]).fetchone())


def history(project: Project, entry: Entry) -> list[Event]:
    """Return an entry's events, the last one first, with those of its earlier spellings."""
    events: list[Event] = []
    lineage = [entry]
    with project.reading() as database:
        for one in lineage:
            own = _events(database, one, one.id(project.pair))
            earlier = (e.fields.get(FORMERLY) for e in own if not e.undone_by)
            lineage += {Entry(*former) for former in earlier if former} - set(lineage)
            told = {event.position for event in events}
            events += [event for event in own if event.position not in told]
    return sorted(events, key=lambda event: event.position, reverse=True)


def absent(project: Project) -> list[Absent]:
    """Return the entries that were accepted and have left the dictionary, the last first."""
    with project.reading() as database:
        rows = database.execute(
            """SELECT source, target, homograph, verdict, reviewer, time FROM standing
            JOIN entry ON entry.id = standing.entry JOIN held_action ON number = standing.action
            WHERE standing.pair = ? AND verdict IN (?, ?, ?) AND EXISTS (
                SELECT 1 FROM decision JOIN live_action ON live_action.number = decision.action
                WHERE decision.verdict = ? AND decision.entry IN (
                    SELECT entry.id UNION SELECT former FROM respelling WHERE entry = entry.id))
            ORDER BY position DESC, source, target""",
            [project.pair.id, Verdict.REJECT, Verdict.NOT_TERM, Verdict.DISPUTED, Verdict.ACCEPT],
        )
        return [Absent(Entry(*row[:3]), Verdict(row[3]), *row[4:]) for row in rows]


class PastAction(NamedTuple):
    id: str
    origin: Origin
    time: str
    size: int  # decisions
    entry: Entry | None  # the first of them, in the form that it had before
    verdict: Verdict | None


def recent_actions(
    project: Project, reviewer: str, origins: Iterable[Origin], count: int
) -> list[PastAction]:
    """Return a reviewer's latest actions here that can be undone, the last one first."""
    with project.reading() as database:
        rows = database.execute(
            """SELECT recent.id, origin, time,
                (SELECT count(*) FROM decision WHERE action = number),
                verdict, source, target, homograph
            FROM (SELECT * FROM live_action WHERE pair = ? AND reviewer = ? AND batch IS NULL
                  AND origin IN (SELECT value FROM json_each(?))
                  ORDER BY number DESC LIMIT ?) AS recent
            LEFT JOIN decision
                ON decision.rowid = (SELECT min(rowid) FROM decision WHERE action = number)
            LEFT JOIN entry ON entry.id = coalesce((
                SELECT former FROM respelling WHERE action = number AND entry = decision.entry
            ), decision.entry) ORDER BY number DESC""",
            [project.pair.id, reviewer, json.dumps(list(origins)), count],
        )
        return [
            PastAction(
                action,
                Origin(origin),
                time,
                size,
                verdict and Entry(*entry),
                verdict and Verdict(verdict),
            )
            for action, origin, time, size, verdict, *entry in rows
        ]


def _events(database: Connection, entry: Entry, entry_id: str) -> list[Event]:
    rows = database.execute(
        """SELECT done.position, done.reviewer, done.time, done.origin, later.reviewer, later.time,
            field, value
        FROM (SELECT action, NULL AS field, verdict AS value FROM decision WHERE entry = :entry
              UNION ALL SELECT action, field, value FROM detail WHERE entry = :entry) AS said
        CROSS JOIN held_action AS done ON done.number = said.action
        LEFT JOIN undoing ON undoing.action = (
            SELECT number FROM undoing AS any CROSS JOIN held_action AS one ON number = any.action
            WHERE any.key = done.key AND pair = done.pair ORDER BY entry IS NOT NULL, position)
        LEFT JOIN action AS later ON later.number = undoing.action
        WHERE undoing.action IS NULL OR undoing.entry IS NOT NULL ORDER BY done.position""",
        {"entry": entry_id},
    )
    events, standing = [], dict[str, Any]()
    for (position, reviewer, time, origin, *undoing), parts in groupby(rows, lambda row: row[:6]):
        said = dict(part[6:] for part in parts)
        verdict = Verdict(said.pop(None, ""))
        fields = _draft_as_sense({name: json.loads(value) for name, value in said.items()})
        # Clearing a field that was never set is nothing to tell.
        fields = {name: v for name, v in fields.items() if v is not None or standing.get(name)}
        event = Event(position, entry, reviewer, time, Origin(origin), verdict, fields, *undoing)
        if not event.undone_at:
            standing |= fields
        if verdict or fields:
            events.append(event)
    return events


def _draft_as_sense(fields: dict[str, Any]) -> dict[str, Any]:
    """To a reader, a draft is the entry's sense. That it was discarded, its verdict tells."""
    draft = fields.pop(DRAFT, None)
    if isinstance(draft, dict):
        fields[SENSE] = draft | {"name": f"{draft['name'] or 'unnamed'} (not accepted yet)"}
    return fields
