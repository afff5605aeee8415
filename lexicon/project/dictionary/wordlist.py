"""The accepted entries in the language's order: held in memory, and kept up with the log."""

import json
import threading
from bisect import insort
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from operator import attrgetter
from typing import Any

from lexicon.progress import Progress, silent
from lexicon.project.dictionary.accepted import NO_FIELDS
from lexicon.project.dictionary.accepted import TYPED as TYPED
from lexicon.project.dictionary.accepted import Accepted as Accepted
from lexicon.project.dictionary.snapshots import LogState, load_snapshot, save_snapshot
from lexicon.project.dictionary.spellings import BATCH, spellings
from lexicon.project.log.decisions import Origin, Verdict
from lexicon.project.log.details import MOVED, details
from lexicon.project.log.entries import SENSE_MARK, Entry
from lexicon.project.store.database import PAGE_CACHE, Connection, Project
from lexicon.recent import Recent

LISTS_IN_MEMORY = 3


@dataclass(frozen=True, eq=False)
class Wordlist:
    project: Project
    rows: list[Accepted]  # by headword
    through: LogState  # that it knows of
    memo: dict[str, Any] = field(default_factory=dict)  # what other modules work out from it
    # Where it was made by changing another list: that one's memo, and the rows that went or came.
    earlier: Mapping[str, Any] = field(default_factory=dict)
    changes: Sequence[Accepted] = ()

    @cached_property
    def by_translation(self) -> list[Accepted]:
        return sorted(self.rows, key=attrgetter("target.key"))

    @cached_property
    def annotated(self) -> list[Accepted]:
        return [row for row in self.rows if row.fields]

    @cached_property
    def reviewers(self) -> list[str]:
        return sorted({row.reviewer for row in self.rows})

    @cached_property
    def origins(self) -> list[str]:
        return sorted({row.origin for row in self.rows})

    @cached_property
    def by_headword(self) -> dict[str, list[Accepted]]:
        found: dict[str, list[Accepted]] = {}
        for row in self.rows:
            found.setdefault(row.source.text, []).append(row)
        return found

    def under(self, headword: str) -> list[Accepted]:
        """Return the entries of all of a headword's homographs."""
        return self.by_headword.get(headword, [])

    def row(self, entry: Entry) -> Accepted | None:
        return next((row for row in self.under(entry.source) if row.entry == entry), None)

    def values(self, name: str) -> list[str]:
        """Return the labels that are in use in a field."""
        return sorted({row.fields.get(name) or "" for row in self.annotated} - {""})


_lists = Recent[Project, Wordlist](LISTS_IN_MEMORY)
_loading = threading.Lock()
_unsaved: set[Project] = set()  # whose list was read from the whole log, so no snapshot serves


def wordlist(project: Project, progress: Progress = silent) -> Wordlist:
    """Return the dictionary as it stands, reading only the headwords that have changed."""
    with _loading:
        before = _lists.get(project)
        if before is None and (snapshot := load_snapshot(project)):
            before = Wordlist(project, *snapshot)
        with project.reading() as database:
            query = "SELECT number, id FROM action ORDER BY number DESC LIMIT 1"
            through = database.execute(query).fetchone() or (0, "")
            if before and before.through == through:
                return _lists.keep(project, before)
            changed = _changed_headwords(database, before) if before else None
            found = _standing(database, project, changed)
        fields = details(project, None if changed is None else [row[0] for row in found])
        rows = _rows(project, found, fields, progress)
        if before is None or changed is None:
            rows.sort(key=Accepted.sort_key)
            _unsaved.add(project)
            return _lists.keep(project, Wordlist(project, rows, through))
        return _lists.keep(project, _updated(before, changed, rows, through))


def keep_snapshot(words: Wordlist) -> None:
    """Spare the next process the reading of a large dictionary. Saving takes a while too."""
    if words.project in _unsaved and len(words.rows) >= BATCH:
        _unsaved.discard(words.project)
        save_snapshot(words.project, words.rows, words.through)


def _updated(
    before: Wordlist, headwords: set[str], new: list[Accepted], through: LogState
) -> Wordlist:
    """Return a list in which these headwords have only the `new` rows."""
    rows, changes = list[Accepted](), new.copy()
    for row in before.rows:
        (changes if row.source.text in headwords else rows).append(row)
    for row in new:
        insort(rows, row, key=Accepted.sort_key)
    return Wordlist(before.project, rows, through, earlier=before.memo, changes=changes)


def _changed_headwords(database: Connection, before: Wordlist) -> set[str] | None:
    """Return None where all must be read: after a bulk change, or a return to a backup."""
    query = "SELECT 1 FROM action WHERE number = ? AND id = ?"
    if not database.execute(query, before.through).fetchone():
        return None
    rows = database.execute(
        """SELECT source FROM standing JOIN entry ON entry.id = standing.entry
        WHERE standing.pair = ? AND changed > ? LIMIT ?""",
        [before.project.pair.id, before.through[0], BATCH],
    ).fetchall()
    return {row[0] for row in rows} if len(rows) < BATCH else None


def _standing(
    database: Connection, project: Project, headwords: Collection[str] | None
) -> list[tuple[str, ...]]:
    # CROSS JOIN fixes the order of the two tables, and the first is the one whose index fits.
    tables, among = "standing CROSS JOIN entry", ""
    if headwords is not None:
        tables = "entry CROSS JOIN standing"
        among = "AND source IN (SELECT value FROM json_each(:headwords))"
    database.execute(f"PRAGMA cache_size = -{PAGE_CACHE}")
    # An entry keeps the method that proposed it, though a person may have restored or respelt it.
    return database.execute(
        f"""SELECT entry.id, source, target, homograph, iif(origin = :threshold, '', reviewer),
            iif(method != '', method, coalesce((
                SELECT method FROM decision AS other CROSS JOIN held_action AS held
                WHERE other.entry = entry.id AND method != '' AND held.number = other.action
                ORDER BY position
            ), (
                WITH RECURSIVE lineage(former) AS (
                    SELECT entry.id
                    UNION SELECT link.former FROM lineage
                        JOIN respelling AS link ON link.entry = lineage.former)
                SELECT method FROM lineage CROSS JOIN decision AS other ON other.entry = former
                CROSS JOIN held_action AS held
                WHERE method != '' AND held.number = other.action ORDER BY position
            ), ''))
        FROM {tables} ON standing.entry = entry.id
        JOIN action ON number = standing.action
        LEFT JOIN decision ON decision.action = number AND decision.entry = entry.id
        WHERE entry.pair = :pair AND standing.pair = :pair
            AND standing.verdict = :accept {among}""",
        {
            "pair": project.pair.id,
            "accept": Verdict.ACCEPT,
            "threshold": Origin.THRESHOLD,
            "headwords": json.dumps(list(headwords or ())),
        },
    ).fetchall()


def _rows(
    project: Project,
    found: list[tuple[str, ...]],
    fields: Mapping[str, Mapping[str, Any]],
    progress: Progress,
) -> list[Accepted]:
    pair = project.pair
    sources = spellings(project, (row[1] for row in found), pair.source, progress)
    targets = spellings(project, (row[2] for row in found), pair.target, progress)
    # A corrected reading holds for its whole article, later entries included.
    corrected = {
        (row[1], row[3].partition(SENSE_MARK)[0]): sources[row[1]].read_as(
            own["reading"], pair.source
        )
        for row in found
        if (own := fields.get(row[0])) and own.get("reading") and not own.get(MOVED)
    }
    rows = []
    for entry, source, target, mark, reviewer, method in found:
        homograph = mark.partition(SENSE_MARK)[0]
        left, right = corrected.get((source, homograph)) or sources[source], targets[target]
        if said := fields.get(entry, NO_FIELDS):
            if said.get(MOVED):
                continue
            right = right.read_as(said.get("target_reading"), pair.target)
        rows.append(Accepted(entry, left, right, mark, reviewer, method, said))
    return rows
