"""Entries whose form has been corrected. A respelling moves the votes so far to the new spelling.

So it is no verdict itself: who accepted an entry, and how, stays as it was.
"""

import json
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from lexicon.project.log.entries import Entry
from lexicon.project.store.database import Connection, LanguagePair


class Vote(NamedTuple):
    """A decision on one entry that has not been undone."""

    action: int
    reviewer: str
    origin: str
    verdict: str


def votes_on(database: Connection, entries: Iterable[str]) -> dict[str, list[Vote]]:
    """Return the votes that stand on these entries and on their other spellings, in order."""
    related = [
        row[0]
        for row in database.execute(
            """WITH RECURSIVE related(id) AS (
                SELECT value FROM json_each(?)
                UNION SELECT former FROM related JOIN respelling ON entry = id
                UNION SELECT entry FROM related JOIN respelling ON former = id)
            SELECT id FROM related""",
            [json.dumps(list(entries))],
        )
    ]
    # Within one action the respellings come first: its own votes are on the spellings as named.
    events = database.execute(
        """WITH related AS (SELECT value FROM json_each(:related))
        SELECT number, 0, former, entry, '', '' FROM related
            CROSS JOIN respelling ON former = value CROSS JOIN live_action ON number = action
        UNION ALL SELECT number, 1, entry, reviewer, origin, verdict FROM related
            CROSS JOIN decision ON entry = value CROSS JOIN live_action ON number = action
        ORDER BY 1, 2, 3""",
        {"related": json.dumps(related)},
    )
    votes: dict[str, list[Vote]] = {entry: [] for entry in related}
    for number, is_vote, entry, *said in events:
        if is_vote:
            votes[entry].append(Vote(number, *said))
        else:
            moved, votes[entry] = votes[entry], []
            votes[said[0]] = sorted(votes[said[0]] + moved)
    return votes


def former_spellings(
    database: Connection, pair: LanguagePair, changed_after: int
) -> dict[str, list[Entry]]:
    """Return the earlier spellings of the entries that have changed since an action."""
    found = defaultdict(list)
    for entry, *former in database.execute(
        """WITH RECURSIVE lineage(latest, former) AS (
            SELECT entry, former FROM standing CROSS JOIN respelling USING (entry)
                CROSS JOIN live_action ON number = respelling.action
                WHERE standing.pair = ? AND changed > ?
            UNION SELECT latest, respelling.former FROM lineage
                CROSS JOIN respelling ON entry = lineage.former
                CROSS JOIN live_action ON number = action)
        SELECT latest, source, target, homograph FROM lineage JOIN entry ON id = former""",
        [pair.id, changed_after],
    ):
        found[entry].append(Entry(*former))
    return found
