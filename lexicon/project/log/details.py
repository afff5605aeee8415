"""What has been said about entries besides their verdicts: the latest value of each field."""

import json
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from lexicon.project.store.database import Connection, LanguagePair, Project

# The detail of an entry that now stands under another homograph. Such an entry stays accepted,
# since rejecting it would teach the model that its pair of terms is wrong.
MOVED = "moved"
# Where an entry stands among its headword's senses. It has at most one of these.
SENSE = "sense"  # {"id", "name", "order"}: a numbered sense of the dictionary
DRAFT = "sense draft"  # {"id", "name"}: a sense that is shaped but not accepted; or `DISCARDED`
DISCARDED = "discarded"
PICKED = "picked uses"  # of a translation that stands in several senses; see `senses.picks`
CONCEPT = "concept"  # the id of the concept that holds the entry; see `dictionary.concepts`
SEE_ALSO = "see_also"  # ids of related concepts
APART = "apart"  # the suggestions to merge its concept that a person has turned down
FORMERLY = "formerly"  # the entry of which this one is a correction
RESPELT = "respelt"  # the form that this entry has been given; see `respellings`
FORM_KEPT = "form kept"  # a person chose this form, whatever the candidate's is
FINDING = "finding"  # a ruling on the finding that its entry stands for; see `check.verdicts`
CHECK = "check"  # the terms of a bulk acceptance, kept with its first entry


def details(project: Project, entries: Iterable[str] | None = None) -> dict[str, dict[str, Any]]:
    """Return the fields of these entries, or of all, by entry id. A null clears a field."""
    with project.reading() as database:
        return read_details(database, project.pair, entries)


def read_details(
    database: Connection, pair: LanguagePair, entries: Iterable[str] | None = None
) -> dict[str, dict[str, Any]]:
    tables = "live_action CROSS JOIN detail ON action = number"
    if entries is not None:
        tables = """(SELECT value AS wanted FROM json_each(:entries))
            CROSS JOIN detail ON entry = wanted CROSS JOIN live_action ON number = action"""
    rows = database.execute(
        f"SELECT position, field, value, entry FROM {tables} WHERE pair = :pair",
        {"pair": pair.id, "entries": json.dumps(list(entries or ()))},
    ).fetchall()
    rows.sort()
    values = json.loads(f"[{','.join(row[2] for row in rows)}]")  # far quicker than one by one
    found: dict[str, dict[str, Any]] = defaultdict(dict)
    for (_, name, _, entry), value in zip(rows, values, strict=True):
        if value is None:
            found[entry].pop(name, None)
        else:
            found[entry][name] = value
    return dict(found)


def moved_entries(database: Connection, pair: LanguagePair) -> set[str]:
    """Return the ids of the entries that are `MOVED`, and so not in the dictionary."""
    query = """SELECT entry, value FROM detail CROSS JOIN live_action ON number = action
        WHERE field = ? AND pair = ? ORDER BY position, value"""
    latest = dict(database.execute(query, [MOVED, pair.id]))
    return {entry for entry, value in latest.items() if json.loads(value)}
