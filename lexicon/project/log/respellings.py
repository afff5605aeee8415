"""Entries whose form has been corrected. A respelling moves the votes to the new spelling.

So it is no verdict itself: who accepted an entry, and how, stays as it was. Later votes on the old
spelling follow too, until its `RESPELT` is cleared. The log has each vote on the spelling that its
reviewer saw, and there it returns if the respelling is undone.
"""

import json
from collections import defaultdict
from collections.abc import Iterable, Mapping
from operator import attrgetter
from typing import NamedTuple

from lexicon.project.log.details import RESPELT
from lexicon.project.log.entries import Entry
from lexicon.project.store.database import Connection, LanguagePair

_RESPELLING, _REVIVAL, _VOTE = range(3)  # the order in which the parts of one action take effect
# The ids in a JSON array, with every spelling that a respelling has ever linked to one of them.
SPELLINGS = """WITH RECURSIVE related(id) AS (
    SELECT value FROM json_each(?)
    UNION SELECT former FROM related JOIN respelling ON entry = id
    UNION SELECT entry FROM related JOIN respelling ON former = id)"""


class Vote(NamedTuple):
    """A decision on one entry that has not been undone."""

    action: int
    reviewer: str
    origin: str
    verdict: str
    position: str = ""  # of its action in the log


def votes_on(database: Connection, entries: Iterable[str]) -> dict[str, list[Vote]]:
    """Return the votes that stand on these entries and on their other spellings, in order."""
    return _replay(database, entries)[0]


def corrected_forms(
    database: Connection, pair: LanguagePair, entries: Iterable[Entry]
) -> dict[Entry, Entry]:
    """Return the present form of those of the entries that stand respelt."""
    ids = {entry.id(pair): entry for entry in entries}
    query = "SELECT former FROM respelling WHERE former IN (SELECT value FROM json_each(?))"
    formers = {row[0] for row in database.execute(query, [json.dumps(list(ids))])}
    successors = _replay(database, formers)[1] if formers else {}
    query = "SELECT source, target, homograph FROM entry WHERE id = ?"
    return {
        ids[former]: Entry(*database.execute(query, [_latest(former, successors)]).fetchone())
        for former in formers & successors.keys()
    }


def spellings_of(database: Connection, entries: Iterable[str]) -> list[str]:
    """Return the entries, with the other spellings that they have or have had."""
    query = f"{SPELLINGS} SELECT id FROM related"
    return [row[0] for row in database.execute(query, [json.dumps(list(entries))])]


def _latest(entry: str, successors: Mapping[str, str]) -> str:
    while entry in successors:
        entry = successors[entry]
    return entry


def _replay(
    database: Connection, entries: Iterable[str]
) -> tuple[dict[str, list[Vote]], dict[str, str]]:
    """Return the votes on all spellings of the entries, and what each former one has become."""
    related = spellings_of(database, entries)
    events = database.execute(
        """WITH related AS (SELECT value FROM json_each(:related))
        SELECT number, :respelling, former, entry, '', '', position FROM related
            CROSS JOIN respelling ON former = value CROSS JOIN live_action ON number = action
        UNION ALL SELECT number, :revival, entry, '', '', '', position FROM related
            CROSS JOIN detail ON entry = related.value CROSS JOIN live_action ON number = action
            WHERE field = :respelt AND detail.value = 'null'
        UNION ALL SELECT number, :vote, entry, reviewer, origin, verdict, position FROM related
            CROSS JOIN decision ON entry = value CROSS JOIN live_action ON number = action
        ORDER BY 7, 2, 3, 4, 5, 6""",
        {
            "related": json.dumps(related),
            "respelt": RESPELT,
            "respelling": _RESPELLING,
            "revival": _REVIVAL,
            "vote": _VOTE,
        },
    )
    votes: dict[str, list[Vote]] = {entry: [] for entry in related}
    successors: dict[str, str] = {}
    for number, kind, entry, *said in events:
        if kind == _VOTE:
            votes[_latest(entry, successors)].append(Vote(number, *said))
        elif kind == _REVIVAL:
            successors.pop(entry, None)
        else:
            moved, votes[entry] = votes[entry], []
            votes[said[0]] = sorted(votes[said[0]] + moved, key=attrgetter("position", "verdict"))
            successors[entry] = said[0]
            successors.pop(said[0], None)  # it is in use again, so no chain can be a circle
    return votes, successors


def former_spellings(database: Connection, entries: Iterable[str]) -> dict[str, list[Entry]]:
    """Return the earlier spellings of those of the entries that have any."""
    found = defaultdict(list)
    for entry, *former in database.execute(
        """WITH RECURSIVE lineage(latest, former) AS (
            SELECT entry, former FROM json_each(?) CROSS JOIN respelling ON entry = value
                CROSS JOIN live_action ON number = respelling.action
            UNION SELECT latest, respelling.former FROM lineage
                CROSS JOIN respelling ON entry = lineage.former
                CROSS JOIN live_action ON number = action)
        SELECT latest, source, target, homograph FROM lineage JOIN entry ON id = former""",
        [json.dumps(list(entries))],
    ):
        found[entry].append(Entry(*former))
    return found
