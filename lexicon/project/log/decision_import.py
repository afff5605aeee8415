"""Add another project's log of decisions to this one's, try that out, and take it back."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from lexicon.errors import LexiconError
from lexicon.progress import Progress, silent
from lexicon.project.log.changes import EntryChange, changes_between, states
from lexicon.project.log.decisions import (
    JUDGEMENTS,
    Action,
    Decision,
    Detail,
    LogPlace,
    Origin,
    Verdict,
    append,
    entries_of_import,
    entries_under,
    entry_ids,
    insert,
    update_standing,
)
from lexicon.project.log.details import RESPELT
from lexicon.project.log.entries import Entry
from lexicon.project.log.labels import Label, LabelFile
from lexicon.project.log.matching import Matched, match
from lexicon.project.log.respellings import spellings_of
from lexicon.project.log.rows import EDIT, UNDO, read_log
from lexicon.project.store.database import PAGE_CACHE, Connection, LanguagePair, Project
from lexicon.project.team.permissions import Permission
from lexicon.wording import counted

REPORT_EVERY = 500  # actions

# Other origins say how this project's own model may use a decision, which does not carry over.
# These say what it means: a rejection on a headword's one card deals with the whole headword.
_KEPT_ORIGINS = (Origin.THRESHOLD, Origin.SETTLEMENT, Origin.HEADWORD, Origin.ADOPTION)


class Merged(NamedTuple):
    """What became of a file's rows."""

    added: int
    known: int
    outdated: int  # the project has a later word on the same thing, so they are only history
    disputed: int  # entries of the file on which reviewers now disagree

    def __str__(self) -> str:
        report = f"{counted(self.added, 'row')} added; {self.known:,} already in the project."
        if self.outdated:
            report += f" {self.outdated:,} kept as history only: the project has a later decision."
        if self.disputed:
            entries = counted(self.disputed, "entry")
            report += f" Reviewers disagree on {entries}, which the dictionary leaves out."
        return report


class ImportResult(NamedTuple):
    merged: Merged
    changes: list[EntryChange]
    waiting: int = 0  # undos of decisions that the project does not have yet
    is_new: bool = True  # the log is not as it was

    @property
    def forecast(self) -> str:
        """The counts of a dry run, in words."""
        added, known, outdated, _ = self.merged
        report = f"{counted(added + outdated, 'row')} to add; {known:,} already in the project."
        if outdated:
            report += f" The project has a later decision than {outdated:,} of the new ones."
        if self.waiting:
            report += f" {counted(self.waiting, 'undo')} will wait for decisions not imported yet."
        return report


class PastImport(NamedTuple):
    id: str
    name: str
    reviewer: str
    time: str
    merged: Merged
    needed_by: str | None  # the name of a later import that is to be undone first


def import_labels(
    project: Project,
    file: LabelFile,
    reviewer: str,
    progress: Progress = silent,
    *,
    dry_run: bool = False,
) -> ImportResult:
    """Add the rows that the project lacks, with their reviewers and times: all, or none."""
    pair = project.pair
    with _changing(project, dry_run) as database:
        progress("Comparing the decisions", 0)
        found = match(read_log(database, pair), file.labels)
        changes, outdated, batch = [], 0, None
        if found.new:
            touched = spellings_of(database, _touched(database, pair, found))
            before = states(database, pair, touched)
            needs = _imports_of(database, pair, found.relied_on)
            whole = Action(reviewer, Origin.IMPORT)
            batch = insert(database, pair, whole, {}, LogPlace(whole.time))
            update_standing(database, pair, touched, _add(database, pair, found, batch, progress))
            changes = changes_between(before, states(database, pair, touched))
            outdated = min(_outdated(database, batch), found.added)
        query = "SELECT entry FROM standing WHERE pair = ? AND verdict = ?"
        disputed = {row[0] for row in database.execute(query, [pair.id, Verdict.DISPUTED])}
        disputed &= {label.id for label in file.labels}
        merged = Merged(found.added - outdated, found.known, outdated, len(disputed))
        if batch:
            database.execute(
                "INSERT INTO log_import VALUES (?, ?, ?, ?)",
                [batch, file.name, json.dumps(merged), json.dumps(needs)],
            )
    return ImportResult(merged, changes, found.waiting, bool(batch))


def past_imports(project: Project) -> list[PastImport]:
    """Return the imports that can be undone, the last first."""
    with project.reading() as database:
        return _past_imports(database, project.pair)


def undo_import(
    project: Project, reviewer: str, action: str, *, dry_run: bool = False
) -> list[EntryChange]:
    """Take out all that an import brought, as if it had not been made. Return what changes."""
    pair = project.pair
    with _changing(project, dry_run) as database:
        past = next((one for one in _past_imports(database, pair) if one.id == action), None)
        if past is None:
            return []
        if past.needed_by:
            raise LexiconError(
                f"The later import of {past.needed_by} has some of the same decisions as "
                f"{past.name}. Undo that one first."
            )
        (batch,) = database.execute("SELECT number FROM action WHERE id = ?", [action]).fetchone()
        touched = spellings_of(database, entries_of_import(database, pair, batch))
        before = states(database, pair, touched)
        append(database, pair, Action(reviewer, Origin.UNDO, undoes=action))
        return changes_between(before, states(database, pair, touched))


@contextmanager
def _changing(project: Project, dry_run: bool) -> Iterator[Connection]:
    """A dry run does the real thing and rolls it back, so that the two cannot differ."""
    with project.writing(Permission.IMPORT_DECISIONS) as database:
        database.execute(f"PRAGMA cache_size = -{PAGE_CACHE}")
        database.execute("SAVEPOINT trial")
        yield database
        if dry_run:
            database.execute("ROLLBACK TO trial")


def _past_imports(database: Connection, pair: LanguagePair) -> list[PastImport]:
    rows = database.execute(
        """SELECT id, name, reviewer, time, report, number, needs
        FROM log_import CROSS JOIN live_action ON number = action
        WHERE pair = ? ORDER BY number DESC""",
        [pair.id],
    ).fetchall()
    needed = {number: row[1] for row in reversed(rows) for number in json.loads(row[-1])}
    return [
        PastImport(action, name, reviewer, time, Merged(*json.loads(report)), needed.get(number))
        for action, name, reviewer, time, report, number, _ in rows
    ]


def _imports_of(database: Connection, pair: LanguagePair, keys: Iterable[str]) -> list[int]:
    rows = database.execute(
        """SELECT DISTINCT batch FROM json_each(?) AS named CROSS JOIN action
        WHERE action.key = named.value AND pair = ? AND batch IS NOT NULL""",
        [json.dumps(list(keys)), pair.id],
    )
    return [row[0] for row in rows]


def _touched(database: Connection, pair: LanguagePair, found: Matched) -> set[str]:
    forms = (Entry(*form) for label in found.new if (form := label.details.get(RESPELT)))
    undone = entries_under(database, pair, {label.undoes for label in found.new} - {""})
    return undone | {label.id for label in found.new} | {form.id(pair) for form in forms}


def _add(
    database: Connection, pair: LanguagePair, found: Matched, batch: int, progress: Progress
) -> int:
    """Write the new rows, and return the number of the last action."""
    number, groups, undoing = batch, _actions(found.new), "INSERT INTO undoing VALUES (?, ?, ?)"
    for key in found.replaced:
        struck = Action("", Origin.UNDO)
        number = insert(
            database, pair, struck, {}, LogPlace(struck.time, batch=batch, key=struck.id)
        )
        database.execute(undoing, [number, key, None])
    for count, group in enumerate(groups):
        if count % REPORT_EVERY == 0:
            progress("Adding the decisions", count / len(groups))
        first, action = group[0], _action(group)
        ids = {first.entry: first.id} if first.undoes else entry_ids(pair, action)
        place = LogPlace(first.clock, first.format, batch, first.action)
        number = insert(database, pair, action, ids, place)
        if first.undoes:
            database.execute(undoing, [number, first.undoes, first.id])
    return number


def _actions(labels: Sequence[Label]) -> list[list[Label]]:
    """Group the rows that were done as one. A second row on an entry begins another part."""
    groups: dict[tuple[object, ...], list[Label]] = defaultdict(list)
    seen = Counter[tuple[object, ...]]()
    for label in labels:
        key = label.action, label.reviewer, label.time, label.clock, label.origin, label.undoes
        seen[key, label.id] += 1
        groups[key, seen[key, label.id]].append(label)
    return list(groups.values())


def _action(group: Sequence[Label]) -> Action:
    first = group[0]
    if first.verdict == UNDO:
        return Action(first.reviewer, Origin.UNDO, time=first.time)
    return Action(
        first.reviewer,
        Origin(first.origin) if first.origin in _KEPT_ORIGINS else Origin.IMPORT,
        [Decision(x.entry, Verdict(x.verdict), x.method) for x in group if x.verdict != EDIT],
        [Detail(x.entry, name, value) for x in group for name, value in x.details.items()],
        time=first.time,
    )


def _outdated(database: Connection, batch: int) -> int:
    """Count an import's votes and edits on which the project had a later word."""
    later = "later.position > own.position AND later.batch IS NOT :batch"
    judges = "{}.verdict IN (SELECT value FROM json_each(:judgements)) AND {}.origin != :threshold"
    return database.execute(
        f"""SELECT (
            SELECT count(*) FROM live_action AS own CROSS JOIN decision ON action = number
            WHERE batch = :batch AND {judges.format("decision", "own")} AND EXISTS (
                SELECT 1 FROM decision AS other CROSS JOIN live_action AS later
                WHERE other.entry = decision.entry AND later.number = other.action AND {later}
                    AND {judges.format("other", "later")}
                    AND (later.reviewer = own.reviewer OR later.origin = :settlement))
        ) + (SELECT count(*) FROM (
            SELECT 1 FROM live_action AS own CROSS JOIN detail ON action = number
            WHERE batch = :batch AND NOT EXISTS (
                SELECT 1 FROM decision WHERE action = own.number AND entry = detail.entry)
            GROUP BY number, entry HAVING min(EXISTS (
                SELECT 1 FROM detail AS other CROSS JOIN live_action AS later
                WHERE other.entry = detail.entry AND other.field = detail.field
                    AND later.number = other.action AND {later}))))""",
        {
            "batch": batch,
            "judgements": json.dumps(JUDGEMENTS),
            "threshold": Origin.THRESHOLD,
            "settlement": Origin.SETTLEMENT,
        },
    ).fetchone()[0]
