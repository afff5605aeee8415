"""What adding to the log, or taking from it, does to each entry."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from enum import StrEnum
from typing import Any, NamedTuple

from lexicon.project.log.decisions import Verdict
from lexicon.project.log.details import CHECK, FINDING, MOVED, RESPELT, read_details
from lexicon.project.log.entries import Entry
from lexicon.project.store.database import Connection, LanguagePair


class ImportEffect(StrEnum):
    """In the order in which a person wants to hear of them."""

    LEAVES = "leaves the dictionary"
    DISPUTED = "is disputed"
    RESPELT = "is respelt"
    EDITED = "is edited"
    ENTERS = "enters the dictionary"
    OUTSIDE = "stays outside the dictionary"
    RULED = "is a finding of a check"


class EntryState(NamedTuple):
    verdict: Verdict = Verdict.NONE
    fields: Mapping[str, Any] = {}

    @property
    def is_listed(self) -> bool:
        return self.verdict == Verdict.ACCEPT and not self.fields.get(MOVED)


class EntryChange(NamedTuple):
    effect: ImportEffect
    entry: Entry
    before: EntryState
    after: EntryState

    @property
    def fields(self) -> dict[str, tuple[Any, Any]]:
        """The value before and after, of each field that changes."""
        old, new = self.before.fields, self.after.fields
        pairs = {name: (old.get(name), new.get(name)) for name in sorted({*old, *new} - {CHECK})}
        return {name: values for name, values in pairs.items() if values[0] != values[1]}


CHANGE_COLUMNS = ("change", "source", "target", "homograph", "before", "after", "details")


def states(
    database: Connection, pair: LanguagePair, entries: Sequence[str]
) -> dict[Entry, EntryState]:
    """Return how those of the entries stand that the project knows."""
    fields = read_details(database, pair, entries)
    rows = database.execute(
        """SELECT entry, source, target, homograph, verdict FROM json_each(?)
        CROSS JOIN standing ON entry = value CROSS JOIN entry ON entry.id = standing.entry""",
        [json.dumps(entries)],
    )
    return {Entry(*row[1:4]): EntryState(Verdict(row[4]), fields.get(row[0], {})) for row in rows}


def changes_between(
    before: Mapping[Entry, EntryState], after: Mapping[Entry, EntryState]
) -> list[EntryChange]:
    """Return the entries that differ, by effect and then by spelling."""
    found: dict[ImportEffect, list[EntryChange]] = {effect: [] for effect in ImportEffect}
    for entry in sorted(after, key=lambda entry: (entry.source.casefold(), entry)):
        old, new = before.get(entry, EntryState()), after[entry]
        change = EntryChange(_effect(old, new), entry, old, new)
        if old.verdict != new.verdict or change.fields:
            found[change.effect].append(change)
    return [change for own in found.values() for change in own]


def _effect(old: EntryState, new: EntryState) -> ImportEffect:
    if FINDING in old.fields or FINDING in new.fields:
        return ImportEffect.RULED
    if new.verdict == Verdict.DISPUTED != old.verdict:
        return ImportEffect.DISPUTED
    if old.is_listed and not new.is_listed:
        return ImportEffect.RESPELT if new.fields.get(RESPELT) else ImportEffect.LEAVES
    if new.is_listed:
        return ImportEffect.EDITED if old.is_listed else ImportEffect.ENTERS
    return ImportEffect.OUTSIDE


def effects(changes: Iterable[EntryChange]) -> Counter[ImportEffect]:
    return Counter(change.effect for change in changes)


def change_rows(changes: Iterable[EntryChange]) -> Iterator[tuple[str, ...]]:
    """Return the rows of a table with `CHANGE_COLUMNS`."""
    for change in changes:
        fields = change.fields
        said = json.dumps(fields, ensure_ascii=False) if fields else ""
        yield change.effect, *change.entry, change.before.verdict, change.after.verdict, said
