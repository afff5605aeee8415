"""Collect the decisions and details of an adoption."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from lexicon.cache import digest
from lexicon.formats.records import CONCEPT_FIELDS, SIDES, TERM_FIELDS, Record
from lexicon.project.adoption.matching import EntryLog
from lexicon.project.adoption.placing import Placement
from lexicon.project.adoption.plans import ADOPTED
from lexicon.project.dictionary.articles import GRAMMAR, WRITTEN
from lexicon.project.dictionary.concept_editing import handed_over, membership
from lexicon.project.dictionary.concepts import concepts
from lexicon.project.dictionary.editing import withdrawal
from lexicon.project.dictionary.wordlist import Accepted
from lexicon.project.log.corrections import respelling_details
from lexicon.project.log.decisions import Decision, Detail, Verdict
from lexicon.project.log.details import (
    CONCEPT,
    FORM_KEPT,
    FORMERLY,
    MOVED,
    RESPELT,
    SEE_ALSO,
    SENSE,
)
from lexicon.project.log.entries import Entry
from lexicon.project.review.forms import only_form_differs

SIDE_OF = {name: at for at, side in enumerate(SIDES) for name in TERM_FIELDS[side][1:]}

_FROM_CORPUS = ("part_of_speech", *GRAMMAR)  # left empty, these say "none"
_CARRIED = {*WRITTEN, *SIDE_OF, "examples", SENSE, SEE_ALSO}


def sharing(members: Iterable[Accepted], entry: Entry, name: str) -> list[Accepted]:
    """Return the entries of a concept that have a field in common with this one."""
    if name in CONCEPT_FIELDS:
        return list(members)
    side = SIDE_OF.get(name)
    return [row for row in members if side is not None and row.entry[side] == entry[side]]


class Changes:
    def __init__(self, log: EntryLog, placed: Sequence[Placement]) -> None:
        self._log, self._words, self._held = log, log.words, concepts(log.words)
        self._placed = placed
        self._ids = {row.record.concept: one.id for one in placed for row in one.rows}
        self._decisions: dict[Entry, Decision] = {}
        self._first: list[Detail] = []  # which those below overrule
        self._details: dict[tuple[Entry, str], Any] = {}
        self._added: dict[str, list[Entry]] = defaultdict(list)  # by concept
        self._corrected: dict[Entry, Entry] = {}
        self._withdrawn: list[Entry] = []
        self._touched: set[str] = set()  # concepts

    def twin(self, entry: Entry, placement: Placement) -> Entry | None:
        """Return the entry with which a concept has this pair by now."""
        held = (self._corrected.get(row.entry, row.entry) for row in placement.members)
        return next(
            (one for one in (*held, *self._added[placement.id]) if one[:2] == entry[:2]), None
        )

    def free_entry(self, entry: Entry, placement: Placement) -> Entry:
        """Return a pair as a new entry of a concept. It may stand in others already."""
        if beside := sharing(placement.members, entry, "reading"):
            entry = entry._replace(homograph=beside[0].homograph)
        number = 1
        while (one := entry.in_sense(number)) in self._decisions or self._words.row(one):
            number += 1
        return one

    def add(self, entry: Entry, record: Record, placement: Placement) -> None:
        self._accept(entry, placement)
        if sense := self._sense(entry, record, placement):
            self.set(entry, SENSE, sense)
        if linked := [self._ids[name] for name in record.see_also if name in self._ids]:
            self.set(entry, SEE_ALSO, linked)

    def confirm(self, row: Accepted, spelt: Entry) -> Entry:
        """Accept an entry in a person's name, and in the glossary's form."""
        new = spelt._replace(homograph=row.mark)
        is_free = not (self._words.row(new) or new in self._decisions or self._log.objection(new))
        entry = self._respell(row, new) if is_free else row.entry
        self._decisions[entry] = Decision(entry, Verdict.ACCEPT, ADOPTED)
        return entry

    def correct(self, row: Accepted, typed: Entry, shown: Record, placement: Placement) -> Entry:
        """Put other terms in an entry's place. The old pair is not taught to be wrong."""
        old, same_headword = row.entry, typed.source == row.source.text
        new = Entry(*typed[:2], row.homograph if same_headword else "")
        if twin := self.twin(new, placement):
            new = twin
            self._first += handed_over(self._held.of(row), [old])
        else:
            new = self.free_entry(new, placement)
            is_form = new.homograph == old.homograph and not self._log.objection(new)
            if is_form and only_form_differs(self._words.project, old, new):
                self._touched.add(placement.id)
                return self._respell(row, new)
            self._accept(new, placement)
            said = {"part_of_speech": shown.part_of_speech or None}
            said |= self._held.of(row).completed(row).fields
            stale = {"reading", SENSE} if not same_headword else set()
            stale |= {"target_reading"} if new.target != old.target else set()
            for name in sorted(said.keys() & _CARRIED - stale):
                self.set(new, name, said[name])
        self.set(old, MOVED, True)
        self.set(new, FORMERLY, list(old))
        self._corrected[old] = new
        return new

    def withdraw(self, row: Accepted) -> None:
        self._withdrawn.append(row.entry)

    def set(self, entry: Entry, name: str, value: Any) -> None:
        self._details[entry, name] = value

    def set_shared(
        self, entry: Entry, ours: Accepted | None, placement: Placement, name: str, value: Any
    ) -> None:
        """Write a field on all that share it, but not over another entry's own, other text."""
        value = value or ("" if name in _FROM_CORPUS else None)
        others = sharing(placement.members, entry, name)
        if ours:
            before = self._held.of(ours).completed(ours).fields.get(name)
            said = ((one, self._held.of(one).completed(one).fields.get(name)) for one in others)
            others = [one for one, own in said if own in (before, None)]
        for one in (entry, *(self._corrected.get(row.entry, row.entry) for row in others)):
            self.set(one, name, value)
        self._touched.add(placement.id)

    def finished(self) -> tuple[list[Decision], list[Detail]]:
        """Write down the concepts that anything has changed in, and those of their headwords."""
        placements = {one.id: one for one in self._placed}.values()
        homes: dict[Entry, str] = {}
        for placement in placements:
            is_regrouped = any(self._held.of(row).id != placement.id for row in placement.members)
            if is_regrouped or placement.id in self._touched:
                homes |= dict.fromkeys((row.entry for row in placement.members), placement.id)
                homes |= dict.fromkeys(self._added[placement.id], placement.id)
        around = [
            row for source in {one.source for one in homes} for row in self._words.under(source)
        ]
        rejections, handed = withdrawal(self._words, self._withdrawn)
        pinned = [*membership(*self._held.holding(around)), *handed]
        said = {(entry, name): value for entry, name, value in (*pinned, *self._first)}
        said |= {(entry, CONCEPT): name for entry, name in homes.items()}
        said |= {(new, CONCEPT): homes[old] for old, new in self._corrected.items() if old in homes}
        details = [
            Detail(entry, name, value)
            for (entry, name), value in (said | self._details).items()
            if self._log.fields(entry).get(name) != value
        ]
        return [*self._decisions.values(), *rejections], details

    def _accept(self, entry: Entry, placement: Placement) -> None:
        self._decisions[entry] = Decision(entry, Verdict.ACCEPT, ADOPTED)
        self._added[placement.id].append(entry)
        self._touched.add(placement.id)
        for name in self._log.fields(entry).keys() & {*_CARRIED, MOVED, RESPELT}:
            self.set(entry, name, None)  # of a time when it was in the dictionary

    def _respell(self, row: Accepted, new: Entry) -> Entry:
        self._first += respelling_details(self._words.project, {row.entry: new})
        self._first.append(Detail(new, FORM_KEPT, True))
        self._corrected[row.entry] = new
        return new

    def _sense(self, entry: Entry, record: Record, placement: Placement) -> dict[str, Any] | None:
        if beside := sharing(placement.members, entry, "reading"):
            return beside[0].fields.get(SENSE)
        if not record.sense:
            return None
        senses = (row.fields.get(SENSE) for row in self._words.under(entry.source))
        order = max((sense["order"] for sense in senses if sense), default=0) + record.sense
        name = digest([placement.id, entry.source, str(record.sense)])
        return {"id": name, "name": record.sense_name, "order": order}
