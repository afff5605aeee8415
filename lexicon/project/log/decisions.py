"""The append-only log of what people decide, and what it comes to for each entry."""

import json
import uuid
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Any, NamedTuple

from lexicon.errors import LexiconError
from lexicon.project.log.details import RESPELT, moved_entries
from lexicon.project.log.entries import Entry
from lexicon.project.log.respellings import SPELLINGS, Vote, votes_on
from lexicon.project.store.clocks import clock_after
from lexicon.project.store.database import FORMAT, Connection, LanguagePair, Project, now
from lexicon.project.team.former_names import present_name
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
    FINDING = "finding"  # on a finding of the Check page
    CONSISTENCY = "consistency"
    IMPORT = "import"  # of another project's decisions
    ADOPTION = "adoption"  # of a glossary
    SETTLEMENT = "settlement"  # of a dispute, by an editor
    NAME = "name"  # a reviewer took another; the action says nothing of any entry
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


class LogPlace(NamedTuple):
    """What places an action in the log, besides its time; see the table `action`."""

    clock: str
    format: int = FORMAT
    batch: int | None = None
    key: str | None = None


def record(project: Project, *actions: Action) -> None:
    with project.writing(Permission.REVIEW) as database:
        for action in actions:
            append(database, project.pair, action)


def undo(project: Project, reviewer: str, action: str) -> None:
    record(project, Action(reviewer, Origin.UNDO, undoes=action))


def append(database: Connection, pair: LanguagePair, action: Action) -> int | None:
    """Add an action inside a transaction. Return its number, or None if it changes nothing.

    It counts after all that the project has on its entries, whatever the clocks say.
    """
    action = replace(action, reviewer=present_name(database, action.reviewer))
    require_for_action(database, action.reviewer, action.origin, action.undoes)
    if database.execute("SELECT 1 FROM action WHERE id = ?", [action.id]).fetchone():
        return None
    if action.undoes:
        return _append_undo(database, pair, action)
    ids = entry_ids(pair, action)
    query = "SELECT entry FROM json_each(?) CROSS JOIN standing ON entry = value"
    known = {row[0] for row in database.execute(query, [json.dumps(list(ids.values()))])}
    clock = clock_after(action.time, _latest_clock(database, known)) if known else action.time
    number = insert(database, pair, action, ids, LogPlace(clock))
    if known or _forms(action):
        update_standing(database, pair, ids.values(), number)
    else:  # as with most key presses, there is no earlier log to read
        votes: dict[str, list[Vote]] = {entry: [] for entry in ids.values()}
        for entry, verdict, _ in action.decisions:
            votes[ids[entry]] = [Vote(number, action.reviewer, action.origin, verdict)]
        _write_standing(database, pair, votes, number)
    return number


def _latest_clock(database: Connection, entries: Iterable[str]) -> str:
    """Of all that was ever said on any of their spellings, since what is undone may return."""
    return database.execute(
        f"""{SPELLINGS} SELECT coalesce(max(coalesce(clock, time)), '') FROM (
            SELECT action FROM related CROSS JOIN decision ON entry = id
            UNION ALL SELECT action FROM related CROSS JOIN detail ON entry = id
        ) CROSS JOIN action ON number = action""",
        [json.dumps(list(entries))],
    ).fetchone()[0]


def entry_ids(pair: LanguagePair, action: Action) -> dict[Entry, str]:
    """Return the ids of the entries that an action names."""
    named = [said[0] for said in (*action.decisions, *action.details)]
    return {entry: entry.id(pair) for entry in dict.fromkeys([*named, *_forms(action).values()])}


def _forms(action: Action) -> dict[Entry, Entry]:
    return {old: Entry(*new) for old, name, new in action.details if name == RESPELT and new}


def insert(
    database: Connection,
    pair: LanguagePair,
    action: Action,
    ids: Mapping[Entry, str],
    place: LogPlace,
    undone: int | None = None,
) -> int:
    """Write an action's rows and return its number. The standing is left to the caller."""
    clock = place.clock if place.clock != action.time else None
    number = database.execute(
        "INSERT INTO action VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        [
            *(action.id, pair.id, action.reviewer, action.time, action.origin, undone),
            *(clock, *place[1:]),
        ],
    ).lastrowid
    assert number is not None
    database.executemany(
        "INSERT OR IGNORE INTO entry VALUES (?, ?, ?, ?, ?)",
        [(entry_id, pair.id, *entry) for entry, entry_id in ids.items()],
    )
    last_said = {decision.entry: decision for decision in action.decisions}.values()
    details = {(ids[entry], name): json.dumps(value) for entry, name, value in action.details}
    tables: dict[str, Sequence[Sequence[object]]] = {
        "decision VALUES (?, ?, ?, ?)": [(number, ids[one[0]], *one[1:]) for one in last_said],
        "detail VALUES (?, ?, ?, ?)": [(number, *key, value) for key, value in details.items()],
        "respelling VALUES (?, ?, ?)": [
            (number, ids[old], ids[new]) for old, new in _forms(action).items()
        ],
    }
    for table, rows in tables.items():
        if rows:
            database.executemany(f"INSERT INTO {table}", rows)
    return number


def _append_undo(database: Connection, pair: LanguagePair, action: Action) -> int | None:
    query = "SELECT number, {} FROM {} WHERE id = ? AND pair = ?"
    if not database.execute(query.format("id", "action"), [action.undoes, pair.id]).fetchone():
        raise LexiconError("The decision to undo is not in this project.")
    live = database.execute(query.format("key", "live_action"), [action.undoes, pair.id])
    if not (found := live.fetchone()):
        return None
    undone, key = found
    number = insert(database, pair, action, {}, LogPlace(action.time), undone)
    own = entries_under(database, pair, [key])
    database.execute("INSERT INTO undoing VALUES (?, ?, ?)", [number, key, min(own, default=None)])
    update_standing(database, pair, own or entries_of_import(database, pair, undone), number)
    return number


def entries_under(database: Connection, pair: LanguagePair, keys: Iterable[str]) -> set[str]:
    """Return the entries of the actions that have these keys."""
    rows = database.execute(
        """WITH named AS (SELECT value FROM json_each(:keys)), done AS (
            SELECT number FROM named CROSS JOIN action ON id = value WHERE pair = :pair
            UNION SELECT number FROM named CROSS JOIN action ON key = value WHERE pair = :pair)
        SELECT entry FROM done CROSS JOIN decision ON action = number
        UNION ALL SELECT entry FROM done CROSS JOIN detail ON action = number""",
        {"keys": json.dumps(list(keys)), "pair": pair.id},
    )
    return {row[0] for row in rows}


def entries_of_import(database: Connection, pair: LanguagePair, batch: int) -> set[str]:
    """Return the entries of what an import brought, and of what it undid."""
    rows = database.execute(
        """SELECT coalesce(undoing.key, action.key) FROM action
        LEFT JOIN undoing ON undoing.action = number WHERE batch = ?""",
        [batch],
    )
    return entries_under(database, pair, {row[0] for row in rows})


def outcome(votes: Iterable[Vote]) -> tuple[Verdict, int | None]:
    """Return an entry's verdict and the action that gave it, from its votes in order.

    Each reviewer's latest judgement counts, from the last settlement on. Only where there
    is none does a threshold count, and only then a skip.
    """
    latest: dict[str, Vote] = {}
    fallback: Vote | None = None
    last: Vote | None = None
    for vote in votes:
        if vote.origin == Origin.THRESHOLD:
            fallback = vote
        elif vote.origin == Origin.SETTLEMENT:
            latest, last = {vote.reviewer: vote}, vote
        elif vote.verdict != Verdict.SKIP:
            latest[vote.reviewer] = last = vote
        elif fallback is None or fallback.verdict == Verdict.SKIP:
            fallback = vote
    last = last or fallback
    if last is None:
        return Verdict.NONE, None
    agreed = len({vote.verdict for vote in latest.values()}) < 2
    return Verdict(last.verdict) if agreed else Verdict.DISPUTED, last.action


def update_standing(
    database: Connection, pair: LanguagePair, entries: Iterable[str], change: int
) -> None:
    """Work out the verdicts of these entries and of their other spellings again."""
    _write_standing(database, pair, votes_on(database, entries), change)


def _write_standing(
    database: Connection, pair: LanguagePair, votes: Mapping[str, Sequence[Vote]], change: int
) -> None:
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
