"""Add another project's log of decisions to this one's."""

import json
import uuid
from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from lexicon.errors import InputError
from lexicon.progress import Progress, silent
from lexicon.project.log.decision_files import Label, LabelFile
from lexicon.project.log.decisions import (
    JUDGEMENTS,
    Action,
    Decision,
    Detail,
    Origin,
    Verdict,
    append,
)
from lexicon.project.log.rows import EDIT, UNDO, LogRow, read_log
from lexicon.project.store.database import Connection, LanguagePair, Project
from lexicon.project.team.permissions import Permission
from lexicon.wording import counted

REPORT_EVERY = 500  # actions

# Other origins say how this project's own model may use a decision, which does not carry over.
# These say what it means: a rejection on a headword's one card deals with the whole headword.
_KEPT_ORIGINS = (Origin.THRESHOLD, Origin.SETTLEMENT, Origin.HEADWORD)


class Merged(NamedTuple):
    """What became of a file's rows."""

    added: int
    known: int
    outdated: int  # the project has a later word on the same thing
    disputed: int  # entries of the file on which reviewers now disagree

    def __str__(self) -> str:
        report = f"{counted(self.added, 'row')} added; {self.known:,} already in the project."
        if self.outdated:
            report += f" {self.outdated:,} left out, because the project has a later decision."
        if self.disputed:
            entries = counted(self.disputed, "entry")
            report += f" Reviewers disagree on {entries}, which the dictionary leaves out."
        return report


def import_labels(project: Project, file: LabelFile, progress: Progress = silent) -> Merged:
    """Add the rows that the project lacks, with their reviewers and times: all, or none."""
    pair, added, outdated = project.pair, 0, 0
    with project.writing(Permission.IMPORT_DECISIONS) as database:
        merge = _Merge.of(read_log(database, pair), file.labels)
        groups = list(_actions(file.labels))
        for count, group in enumerate(groups):
            if count % REPORT_EVERY == 0:
                progress("Adding the decisions", count / len(groups))
            if group[0].verdict == UNDO:
                added += merge.undo(database, pair, group, file.name)
            else:
                new, late = merge.add(database, pair, group)
                added, outdated = added + new, outdated + late
        query = "SELECT entry FROM standing WHERE pair = ? AND verdict = ?"
        disputed = {row[0] for row in database.execute(query, [pair.id, Verdict.DISPUTED])}
    disputed &= {label.id for label in file.labels}
    return Merged(added, len(file.labels) - added - outdated, outdated, len(disputed))


@dataclass
class _Merge:
    """Where the rows of a file stand in the project's log."""

    places: dict[int, str]  # the action that holds each line
    latest: dict[tuple[str, ...], str]  # when the project last had a word that the file lacks
    undoable: dict[str, list[Label]] = field(default_factory=lambda: defaultdict(list))

    @classmethod
    def of(cls, held: Sequence[LogRow], labels: Sequence[Label]) -> "_Merge":
        own: dict[tuple[str, ...], deque[LogRow]] = defaultdict(deque)
        for row in held:
            own[row.entry, row.verdict, row.reviewer, row.time].append(row)
        places = {
            label.line: twins.popleft().action
            for label in labels
            if (twins := own.get((label.id, label.verdict, label.reviewer, label.time)))
        }
        undone = {row.undoes for row in held}
        latest: dict[tuple[str, ...], str] = {}
        for row in sorted((row for rows in own.values() for row in rows), key=lambda row: row.time):
            if row.action not in undone:
                if _is_vote(row.verdict, row.origin):
                    latest[row.entry, "vote", row.reviewer] = row.time
                for name in json.loads(row.details or "{}"):
                    latest[row.entry, "field", name] = row.time
        return cls(places, latest)

    def add(
        self, database: Connection, pair: LanguagePair, group: Sequence[Label]
    ) -> tuple[int, int]:
        """Record one action's new rows. Return how many it took, and how many were outdated."""
        action, first = uuid.uuid4().hex, group[0]
        decisions, details, added, outdated = [], [], 0, 0
        for label in group:
            self.undoable[label.id].append(label)
            if label.line in self.places:
                continue
            stands = label.verdict != EDIT and not (
                _is_vote(label.verdict, label.origin)
                and self._is_late(label, "vote", label.reviewer)
            )
            fields = [
                Detail(label.entry, name, value)
                for name, value in label.details.items()
                if not self._is_late(label, "field", name)
            ]
            if not (stands or (fields and label.verdict == EDIT)):
                outdated += 1
                continue
            if stands:
                decisions.append(Decision(label.entry, Verdict(label.verdict), label.method))
            details += fields
            self.places[label.line], added = action, added + 1
        if added:
            origin = Origin(first.origin) if first.origin in _KEPT_ORIGINS else Origin.IMPORT
            done = Action(first.reviewer, origin, decisions, details, id=action, time=first.time)
            append(database, pair, done)
        return added, outdated

    def undo(
        self, database: Connection, pair: LanguagePair, group: Sequence[Label], name: str
    ) -> int:
        """Undo what the rows name, or else the last thing that their reviewer said of the entry."""
        taken: dict[str, bool] = {}
        added = 0
        for label in group:
            earlier = self.undoable[label.id]
            if label.undoes:
                meant = [one for one in earlier if one.action == label.undoes]
            else:
                meant = [one for one in earlier if one.reviewer == label.reviewer] or earlier
            if not meant:
                cause = "this row undoes a decision that does not stand above it."
                raise InputError(name, cause, label.line)
            earlier.remove(undone := meant[-1])
            if action := self.places.get(undone.line):
                if action not in taken:
                    undoing = Action(label.reviewer, Origin.UNDO, undoes=action, time=label.time)
                    taken[action] = append(database, pair, undoing) is not None
                added += taken[action]
        return added

    def _is_late(self, label: Label, *topic: str) -> bool:
        return self.latest.get((label.id, *topic), "") > label.time


def _is_vote(verdict: str, origin: str) -> bool:
    return verdict in JUDGEMENTS and origin != Origin.THRESHOLD


def _actions(labels: Sequence[Label]) -> Iterator[list[Label]]:
    """Group the rows that were done as one. Without a name for it, each row is its own action."""

    def key(label: Label) -> tuple[object, ...]:
        undoing = label.verdict == UNDO
        return label.action or label.line, label.reviewer, label.time, label.origin, undoing

    return (list(group) for _, group in groupby(labels, key))
