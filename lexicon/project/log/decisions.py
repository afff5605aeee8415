"""The append-only log of what people decide, and what it comes to for each entry."""

import json
import uuid
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import groupby
from typing import Any, NamedTuple

from lexicon.errors import LexiconError
from lexicon.project.log.details import moved_entries
from lexicon.project.log.entries import Entry
from lexicon.project.store.database import Connection, LanguagePair, Project, now


class Verdict(StrEnum):
    NONE = ""
    ACCEPT = "accept"
    REJECT = "reject"
    SKIP = "skip"
    DISPUTED = "disputed"  # never said by anyone: reviewers disagree


class Origin(StrEnum):
    """Where an action was taken, which says what may be concluded from it."""

    CARD = "card"
    TABLE = "table"
    RANDOM = "random"  # on a card drawn at random: it measures the model and does not train it
    CHECK = "check"  # on a card of the check before a bulk acceptance
    THRESHOLD = "threshold"  # no person has looked at the entry
    SENSES = "senses"
    TERM_LIST = "term list"
    DICTIONARY = "dictionary"
    IMPORT = "import"  # of another project's decisions
    SETTLEMENT = "settlement"  # of a dispute, by an editor
    UNDO = "undo"


class Decision(NamedTuple):
    entry: Entry
    verdict: Verdict
    method: str = ""


class Detail(NamedTuple):
    entry: Entry
    field: str
    value: Any


@dataclass(frozen=True)
class Action:
    """One thing that a person did. Recording it twice is the same as recording it once."""

    reviewer: str
    origin: Origin
    decisions: Sequence[Decision] = ()
    details: Sequence[Detail] = ()
    undoes: str | None = None
    id: str = field(default_factory=lambda: uuid.uuid4().hex)
    time: str = field(default_factory=now)


class Vote(NamedTuple):
    """A decision on one entry that has not been undone."""

    action: int
    reviewer: str
    origin: str
    verdict: str


def record(project: Project, *actions: Action) -> None:
    with project.writing() as database:
        for action in actions:
            append(database, project.pair, action)


def undo(project: Project, reviewer: str, action: str) -> None:
    record(project, Action(reviewer, Origin.UNDO, undoes=action))


def append(database: Connection, pair: LanguagePair, action: Action) -> int | None:
    """Add an action inside a transaction. Return its number, or None if it changes nothing."""
    if database.execute("SELECT 1 FROM action WHERE id = ?", [action.id]).fetchone():
        return None
    undone = None
    if action.undoes and not (undone := _undoable(database, pair, action.undoes)):
        return None
    number = database.execute(
        "INSERT INTO action (id, pair, reviewer, time, origin, undoes) VALUES (?, ?, ?, ?, ?, ?)",
        [action.id, pair.id, action.reviewer, action.time, action.origin, undone],
    ).lastrowid
    ids = {entry: entry.id(pair) for entry, _, _ in (*action.decisions, *action.details)}
    database.executemany(
        "INSERT OR IGNORE INTO entry VALUES (?, ?, ?, ?, ?)",
        [(entry_id, pair.id, *entry) for entry, entry_id in ids.items()],
    )
    last_said = {decision.entry: decision for decision in action.decisions}.values()
    database.executemany(
        "INSERT INTO decision VALUES (?, ?, ?, ?)",
        [(number, ids[entry], verdict, method) for entry, verdict, method in last_said],
    )
    details = {(ids[entry], name): json.dumps(value) for entry, name, value in action.details}
    database.executemany(
        "INSERT INTO detail VALUES (?, ?, ?, ?)",
        [(number, *key, value) for key, value in details.items()],
    )
    _update_standing(database, pair, undone or number, number)
    return number


def _undoable(database: Connection, pair: LanguagePair, action: str) -> int | None:
    query = "SELECT number FROM {} WHERE id = ? AND pair = ?"
    if not database.execute(query.format("action"), [action, pair.id]).fetchone():
        raise LexiconError("The decision to undo is not in this project.")
    row = database.execute(query.format("live_action"), [action, pair.id]).fetchone()
    return row[0] if row else None


def outcome(votes: Iterable[Vote]) -> tuple[Verdict, int | None]:
    """Return an entry's verdict and the action that gave it, from its votes in order.

    Each reviewer's latest accept or reject counts, from the last settlement on. Only where there
    is none does a threshold count, and only then a skip.
    """
    latest: dict[str, Vote] = {}
    fallback: Vote | None = None
    for vote in votes:
        if vote.origin == Origin.THRESHOLD:
            fallback = vote
        elif vote.origin == Origin.SETTLEMENT:
            latest = {vote.reviewer: vote}
        elif vote.verdict != Verdict.SKIP:
            latest[vote.reviewer] = vote
        elif fallback is None or fallback.verdict == Verdict.SKIP:
            fallback = vote
    last = max(latest.values(), default=fallback)
    if last is None:
        return Verdict.NONE, None
    agreed = len({vote.verdict for vote in latest.values()}) < 2
    return Verdict(last.verdict) if agreed else Verdict.DISPUTED, last.action


def _update_standing(
    database: Connection, pair: LanguagePair, touching: int | None, change: int | None
) -> None:
    rows = database.execute(
        """SELECT touched.entry, number, reviewer, origin, verdict
        FROM (SELECT entry FROM decision WHERE action = :action
              UNION SELECT entry FROM detail WHERE action = :action) AS touched
        LEFT JOIN decision USING (entry) LEFT JOIN live_action ON number = decision.action
        ORDER BY touched.entry, number""",
        {"action": touching},
    ).fetchall()
    database.executemany(
        "INSERT OR REPLACE INTO standing VALUES (?, ?, ?, ?, ?)",
        [
            (entry, pair.id, *outcome(Vote(*row[1:]) for row in votes if row[1]), change)
            for entry, votes in groupby(rows, lambda row: row[0])
        ],
    )


def last_action(project: Project) -> int:
    """Return a number that grows whenever anything is decided."""
    with project.reading() as database:
        return database.execute("SELECT coalesce(max(number), 0) FROM action").fetchone()[0]


def tally(project: Project) -> Mapping[Verdict, int]:
    """Count the entries that stand at each verdict. One that has moved counts where it went."""
    with project.reading() as database:
        query = "SELECT verdict, count(*) FROM standing WHERE pair = ? GROUP BY verdict"
        found = dict(database.execute(query, [project.pair.id]))
        counts = {verdict: found.get(verdict, 0) for verdict in Verdict}
        query = "SELECT verdict FROM standing WHERE entry = ?"
        for entry in moved_entries(database, project.pair):
            if database.execute(query, [entry]).fetchone()[0] == Verdict.ACCEPT:
                counts[Verdict.ACCEPT] -= 1
    return counts


def judged_by_people(project: Project, verdict: Verdict) -> list[tuple[str, str]]:
    """Return the pairs to which people, not a threshold, have given a verdict.

    A pair that is in the dictionary under any homograph is accepted, and nothing else.
    """
    with project.reading() as database:
        return database.execute(
            """WITH moved AS (SELECT value FROM json_each(:moved))
            SELECT DISTINCT source, target FROM standing
            JOIN entry ON entry.id = standing.entry JOIN action ON number = standing.action
            WHERE standing.pair = :pair AND verdict = :verdict AND origin != :threshold
                AND iif(verdict = :accept, entry.id NOT IN moved, NOT EXISTS (
                    SELECT 1 FROM entry AS twin CROSS JOIN standing AS own ON own.entry = twin.id
                    WHERE twin.pair = :pair AND twin.source = entry.source
                        AND twin.target = entry.target
                        AND own.verdict = :accept AND twin.id NOT IN moved))
            ORDER BY source, target""",
            {
                "pair": project.pair.id,
                "verdict": verdict,
                "accept": Verdict.ACCEPT,
                "threshold": Origin.THRESHOLD,
                "moved": json.dumps(list(moved_entries(database, project.pair))),
            },
        ).fetchall()


class PastAction(NamedTuple):
    id: str
    origin: Origin
    time: str
    size: int  # decisions
    entry: Entry | None  # the first of them
    verdict: Verdict | None


def recent_actions(
    project: Project, reviewer: str, origins: Iterable[Origin], count: int
) -> list[PastAction]:
    """Return a reviewer's latest actions that can be undone, the last one first."""
    with project.reading() as database:
        rows = database.execute(
            """SELECT recent.id, origin, time,
                (SELECT count(*) FROM decision WHERE action = number),
                verdict, source, target, homograph
            FROM (SELECT * FROM live_action WHERE pair = ? AND reviewer = ?
                  AND origin IN (SELECT value FROM json_each(?))
                  ORDER BY number DESC LIMIT ?) AS recent
            LEFT JOIN decision
                ON decision.rowid = (SELECT min(rowid) FROM decision WHERE action = number)
            LEFT JOIN entry ON entry.id = decision.entry ORDER BY number DESC""",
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
