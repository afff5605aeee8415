"""The append-only log of what people decide, and what it comes to for each entry."""

import json
import uuid
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, NamedTuple

from lexicon.errors import LexiconError
from lexicon.project.log.details import RESPELT, moved_entries
from lexicon.project.log.entries import Entry
from lexicon.project.log.respellings import Vote, votes_on
from lexicon.project.store.database import Connection, LanguagePair, Project, now
from lexicon.project.team.permissions import Permission, require_for_action


class Verdict(StrEnum):
    NONE = ""
    ACCEPT = "accept"
    REJECT = "reject"
    NOT_TERM = "not a term"  # the translation is right, but the pair is no entry
    SKIP = "skip"
    DISPUTED = "disputed"  # never said by anyone: reviewers disagree


RIGHT = (Verdict.ACCEPT, Verdict.NOT_TERM)  # as a translation
JUDGEMENTS = (*RIGHT, Verdict.REJECT)


class Origin(StrEnum):
    """Where an action was taken, which says what may be concluded from it."""

    CARD = "card"
    HEADWORD = "headword"  # on a headword's one card, with its other translations in view
    TABLE = "table"
    RANDOM = "random"  # on a card drawn at random: it measures the model and does not train it
    CHECK = "check"  # on a card of the check before a bulk acceptance
    THRESHOLD = "threshold"  # no person has looked at the entry
    SENSES = "senses"
    TERM_LIST = "term list"
    DICTIONARY = "dictionary"
    BULK_EDIT = "bulk edit"  # of many entries of the dictionary at once
    IMPORT = "import"  # of another project's decisions
    SETTLEMENT = "settlement"  # of a dispute, by an editor
    UNDO = "undo"


CARD_QUEUE_ORIGINS = (Origin.CARD, Origin.HEADWORD)  # of the cards that measure nothing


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


def record(project: Project, *actions: Action) -> None:
    with project.writing(Permission.REVIEW) as database:
        for action in actions:
            append(database, project.pair, action)


def undo(project: Project, reviewer: str, action: str) -> None:
    record(project, Action(reviewer, Origin.UNDO, undoes=action))


def append(database: Connection, pair: LanguagePair, action: Action) -> int | None:
    """Add an action inside a transaction. Return its number, or None if it changes nothing."""
    require_for_action(database, action.reviewer, action.origin, action.undoes)
    if database.execute("SELECT 1 FROM action WHERE id = ?", [action.id]).fetchone():
        return None
    undone = None
    if action.undoes and not (undone := _undoable(database, pair, action.undoes)):
        return None
    number = database.execute(
        "INSERT INTO action (id, pair, reviewer, time, origin, undoes) VALUES (?, ?, ?, ?, ?, ?)",
        [action.id, pair.id, action.reviewer, action.time, action.origin, undone],
    ).lastrowid
    forms = {old: Entry(*new) for old, name, new in action.details if name == RESPELT and new}
    named = [*(said[0] for said in (*action.decisions, *action.details)), *forms.values()]
    ids = {entry: entry.id(pair) for entry in named}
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
    database.executemany(
        "INSERT INTO respelling VALUES (?, ?, ?)",
        [(number, ids[old], ids[new]) for old, new in forms.items()],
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

    Each reviewer's latest judgement counts, from the last settlement on. Only where there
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
    touched = database.execute(
        """SELECT entry FROM decision WHERE action = :action
        UNION SELECT entry FROM detail WHERE action = :action""",
        {"action": touching},
    ).fetchall()
    votes = votes_on(database, (row[0] for row in touched))
    database.executemany(
        "INSERT OR REPLACE INTO standing VALUES (?, ?, ?, ?, ?)",
        [(entry, pair.id, *outcome(own), change) for entry, own in votes.items()],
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


def decided_pairs(project: Project) -> list[tuple[str, str]]:
    """Return every pair of spellings that the log has, whatever its verdict."""
    with project.reading() as database:
        query = "SELECT DISTINCT source, target FROM entry WHERE pair = ?"
        return database.execute(query, [project.pair.id]).fetchall()
