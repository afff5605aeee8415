"""Compare a glossary with the dictionary, row by row and field by field."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any

from lexicon.formats.columns.stamps import ExportStamp, comparable, field_values, read_stamp
from lexicon.formats.records import CONCEPT_FIELDS, SIDES, TERM_FIELDS, Record, joined
from lexicon.progress import Progress, silent, tracked
from lexicon.project.adoption.changes import SIDE_OF, Changes, sharing
from lexicon.project.adoption.incoming import GlossaryFile, GlossaryRow, file_concepts
from lexicon.project.adoption.matching import EntryLog, match_rows
from lexicon.project.adoption.placing import Placement, place_concepts
from lexicon.project.adoption.plans import (
    STANDING,
    TERMS,
    AdoptionPlan,
    Difference,
    Effect,
    PlannedRow,
)
from lexicon.project.dictionary.articles import glossary
from lexicon.project.dictionary.concepts import concepts
from lexicon.project.dictionary.wordlist import Accepted, wordlist
from lexicon.project.log.entries import Entry
from lexicon.project.store.database import Project

COMPARING_STAGE = "Comparing with the dictionary"

_STATUSES = ("source_status", "status")


def plan_adoption(
    project: Project, file: GlossaryFile, taking: Collection[str] = (), progress: Progress = silent
) -> AdoptionPlan:
    """Work out an adoption. `taking` holds the keys of the conflicts that the file is to win."""
    progress(COMPARING_STAGE, 0.0)
    log = EntryLog(wordlist(project, progress))
    planner = _Planner(log, file, taking)
    for placement in tracked(planner.placed, len(planner.placed), COMPARING_STAGE, progress):
        planner.take(placement)
    return planner.finished()


class _Planner:
    def __init__(self, log: EntryLog, file: GlossaryFile, taking: Collection[str]) -> None:
        self.log, self.words, self.taking = log, log.words, set(taking)
        self.held, self.clearable = concepts(log.words), file.clearable
        rows, self.unknown_statuses = file.rows, file.reading.layout.unknown_statuses
        if file.is_export:  # a copied row still has some of what was another entry's
            first = match_rows(log, rows)
            rows = [_as_new(row, first.copies[row]) if row in first.copies else row for row in rows]
        groups = file_concepts(rows)
        rows = [row for group in groups for row in group]
        self.matches = match_rows(log, rows)
        self.placed = place_concepts(self.words, groups, self.matches)
        self.plan = AdoptionPlan(self.words.through, repeated=len(file.rows) - len(rows))
        self.changes = Changes(log, self.placed)
        shown = self.words.rows if self.matches.exported else [*self.matches.found.values()]
        records = glossary(self.words.project, rows=shown, examples=False).records if shown else ()
        self.records = {one.id.partition("-")[0]: one for one in records}
        self.said: dict[tuple[str, ...], Any] = {}  # what earlier rows have asked for
        self.granted: set[tuple[str, ...]] = set()

    def take(self, placement: Placement) -> None:
        foreign = [row.record for row in placement.rows if row not in self.matches.exported]
        shared = {n: joined(n, (getattr(one, n) for one in foreign)) for n in CONCEPT_FIELDS}
        for row in placement.rows:
            planned = PlannedRow(row.entry, row.record, row.line)
            self.plan.rows.append(planned)
            ours, values = self.matches.found.get(row), field_values(row.record)
            if row in self.matches.exported:
                self._returned(planned, row, ours, placement, values)
            elif ours:
                self._known(planned, ours, placement, values | shared)
            else:
                self._new(planned, row, placement, values | shared)
            if any(one.is_conflict for one in planned.differences):
                planned.effect = Effect.CONFLICT
            elif planned.differences and planned.effect == Effect.SAME:
                planned.effect = Effect.UPDATED

    def finished(self) -> AdoptionPlan:
        self.plan.rows.sort(key=lambda row: row.line)
        for row in self.words.rows if self.matches.exported else ():
            if row.id not in self.matches.claimed:
                planned = PlannedRow(row.entry, self.records[row.id], 0, Effect.MISSING)
                self.plan.rows.append(planned)
                if self._allows(planned, Difference(row.entry, STANDING, "accepted", "", True)):
                    self.changes.withdraw(row)
        self.plan.decisions, self.plan.details = self.changes.finished()
        return self.plan

    def _allows(self, planned: PlannedRow, difference: Difference) -> bool:
        """Note a difference, and say whether the file has its way."""
        planned.differences.append(difference)
        is_settled = difference.is_conflict and difference.key in self.taking
        self.plan.settled += is_settled
        return is_settled or not difference.is_conflict

    def _new(
        self, planned: PlannedRow, row: GlossaryRow, placement: Placement, values: dict[str, Any]
    ) -> None:
        if self.changes.twin(row.entry, placement):  # a correction has made two rows alike
            return
        entry = self.changes.free_entry(row.entry, placement)
        objection = self.log.objection(entry) or self.matches.objections.get(row)
        theirs = "forbidden" if row.record.is_forbidden else "accepted"
        if objection and not self._allows(
            planned, Difference(entry, STANDING, objection, theirs, True)
        ):
            return
        # A forbidden term that cannot have its status must not come in as a good one.
        for name in _STATUSES:
            if values[name] == "forbidden":
                difference = self._difference(entry, None, placement, name, "forbidden", None)
                if difference and difference.is_conflict and difference.key not in self.taking:
                    planned.differences.append(difference)
                    return
        planned.effect = Effect.NEW
        self.changes.add(entry, row.record, placement)
        self._fields(planned, entry, None, placement, values)
        if others := dict.fromkeys(one.target.text for one in self.words.under(entry.source)):
            planned.remark = f"beside {', '.join(others)}"

    def _known(
        self, planned: PlannedRow, ours: Accepted, placement: Placement, values: dict[str, Any]
    ) -> None:
        entry = ours.entry
        # No person has seen it. Unless this is our own export, it must outlast the bulk's undo.
        if not (ours.reviewer or read_stamp(planned.record.id)):
            entry = self.changes.confirm(ours, planned.entry)
        if entry[:2] != planned.entry[:2]:
            planned.remark = f"in the dictionary as {_named(entry)}"
        elif entry != ours.entry:
            self._allows(planned, Difference(entry, TERMS, _named(ours.entry), _named(entry)))
        self._fields(planned, entry, ours, placement, values)

    def _returned(
        self,
        planned: PlannedRow,
        row: GlossaryRow,
        ours: Accepted | None,
        placement: Placement,
        values: dict[str, Any],
    ) -> None:
        """Take from a row of our own export only what has been changed in it."""
        then, stamp = self.matches.exported[row], row.stamp
        assert stamp
        unread = _STATUSES if row.line in self.unknown_statuses else ()
        edited = {
            name: value
            for name, value in values.items()
            if (value or (name in self.clearable and name not in unread))
            and not stamp.had(name, value)
        }
        if ours is None:
            if not edited and row.pair == then[:2]:
                planned.remark = "has left the dictionary since the export"
                return
            gone = self.log.objection(then) or "taken back"
            if self._allows(planned, Difference(then, STANDING, gone, _named(row.entry), True)):
                entry = self.changes.free_entry(row.entry, placement)
                self.changes.add(entry, row.record, placement)
                self._fields(planned, entry, None, placement, values)
            return
        entry = ours.entry
        if row.pair not in (then[:2], entry[:2]):
            entry = self._corrected(planned, ours, then, placement)
        self._fields(planned, entry, ours, placement, edited, stamp)
        mine = field_values(self.records[ours.id])
        has_changed = any(not stamp.had(name, mine[name]) for name in self._written(ours, mine))
        if not planned.differences and (row.pair != entry[:2] or (has_changed and not edited)):
            planned.remark = "changed here since the export, which stays"

    def _written(self, ours: Accepted, values: dict[str, Any]) -> list[str]:
        return [n for n in values if n != "examples" and self.log.was_written(ours, n)]

    def _corrected(
        self, planned: PlannedRow, ours: Accepted, then: Entry, placement: Placement
    ) -> Entry:
        """Give an entry the terms that its row has now. Return the entry that then stands."""
        new, old = planned.entry, ours.entry
        said = _named(old)
        if objection := self.log.objection(Entry(*new[:2])):
            said += f"; the correction is {objection}"
        is_conflict = bool(objection) or old[:2] != then[:2]
        if not self._allows(planned, Difference(old, TERMS, said, _named(new), is_conflict)):
            return old
        entry = self.changes.correct(ours, new, self.records[ours.id], placement)
        if twin := self.words.row(entry):
            self.matches.claimed.add(twin.id)
        return entry

    def _fields(
        self,
        planned: PlannedRow,
        entry: Entry,
        ours: Accepted | None,
        placement: Placement,
        values: dict[str, Any],
        stamp: ExportStamp | None = None,
    ) -> None:
        for name, value in values.items():
            if not (value or stamp) or self._follows_headword(name, values, ours):
                continue
            scope = _scope(entry, placement, name)
            if scope in self.said:
                earlier = self.said[scope]
                if comparable(name, earlier) == comparable(name, value):
                    if not ours and scope in self.granted:
                        self.changes.set(entry, name, value)
                    continue
                if name in _STATUSES and not ours:  # it holds for this pair only
                    self.changes.set(entry, name, value)
                    continue
                if stamp:  # two rows of one concept have been corrected in different ways
                    texts = _shown(earlier), _shown(value)
                    if self._allows(planned, Difference(entry, name, *texts, True)):
                        self.changes.set_shared(entry, ours, placement, name, value)
                continue
            self.said[scope] = value
            difference = self._difference(entry, ours, placement, name, value, stamp)
            is_plain = difference and not (ours or difference.is_conflict)
            if difference and (is_plain or self._allows(planned, difference)):
                self.changes.set_shared(entry, ours, placement, name, value)
                self.granted.add(scope)
                if value == "preferred" and name in _STATUSES and difference.is_conflict:
                    for rival in self._preferred(entry, placement, name):
                        self.changes.set(rival.entry, name, "admitted")

    def _follows_headword(self, name: str, values: dict[str, Any], ours: Accepted | None) -> bool:
        is_same = name == "target_part_of_speech" and values[name] == values.get("part_of_speech")
        return is_same and not (ours and self._said(ours).get(name))

    def _difference(
        self,
        entry: Entry,
        ours: Accepted | None,
        placement: Placement,
        name: str,
        value: Any,
        stamp: ExportStamp | None,
    ) -> Difference | None:
        """Compare a value with what the entry has, or a new one would have from its concept."""
        holders = [ours] if ours else sharing(placement.members, entry, name)
        written = next((own[name] for own in map(self._said, holders) if name in own), None)
        shown = field_values(self.records[ours.id])[name] if ours and written is None else written
        mine, theirs = comparable(name, shown or ""), comparable(name, value)
        if mine == theirs or (
            not stamp and name in (*CONCEPT_FIELDS, "examples") and _has(shown, value)
        ):
            return None
        is_ours = written is not None or any(self.log.was_written(one, name) for one in holders)
        is_conflict = is_ours and not (stamp and stamp.had(name, shown or ""))
        said = _shown(shown or "")
        if name in _STATUSES and not is_conflict:
            if value == "forbidden" and not stamp and any(one.reviewer for one in holders):
                said, is_conflict = "accepted", True
            elif value == "preferred" and (rivals := self._preferred(entry, placement, name)):
                listed = dict.fromkeys(one.entry[SIDE_OF[name]] for one in rivals)
                said, is_conflict = f"{', '.join(listed)} is preferred", True
        return Difference(entry, name, said, _shown(value), is_conflict)

    def _preferred(self, entry: Entry, placement: Placement, name: str) -> list[Accepted]:
        """Return the entries with another preferred term, on which the file has no say."""
        side = SIDE_OF[name]
        listed = {row.entry[side] for row in placement.rows}
        return [
            one
            for one in placement.members
            if self._said(one).get(name) == "preferred" and one.id not in self.matches.claimed
            if one.entry[side] not in (entry[side], *listed)
        ]

    def _said(self, row: Accepted) -> dict[str, Any]:
        return dict(self.held.of(row).completed(row).fields)


def _as_new(row: GlossaryRow, original: Entry) -> GlossaryRow:
    """Take from a copied row what it has left unchanged and that holds only for the original."""
    changed = [TERM_FIELDS[side] for n, side in enumerate(SIDES) if row.entry[n] != original[n]]
    names = ["examples", *(name for term in changed for name in (term.reading, term.gender))]
    is_apart = len(changed) == len(SIDES)  # it was only copied for its looks
    stale = [
        name
        for name, value in field_values(row.record).items()
        if (is_apart or name in names) and row.stamp and row.stamp.had(name, value)
    ]
    blank = {name: getattr(Record("", ""), name) for name in (*stale, *["concept"] * is_apart)}
    return replace(row, record=replace(row.record, **blank), stamp=None)


def _scope(entry: Entry, placement: Placement, name: str) -> tuple[str, ...]:
    """Return what a field is said of: a concept, a term of it, or one entry."""
    if name in CONCEPT_FIELDS:
        return placement.id, name
    return (placement.id, name, entry[SIDE_OF[name]]) if name in SIDE_OF else (name, *entry)


def _has(ours: Any, theirs: Any) -> bool:
    """Say whether ours holds all of their lines, domains or examples, and perhaps more."""

    def parts(value: Any) -> set[Any]:
        if isinstance(value, str):
            return set(value.replace("; ", "\n").splitlines())
        return set(map(tuple, value or ()))

    return parts(theirs) <= parts(ours)


def _shown(value: Any) -> str:
    return value if isinstance(value, str) else "\n".join(" — ".join(one) for one in value)


def _named(entry: Entry) -> str:
    return f"{entry.source} → {entry.target}"
