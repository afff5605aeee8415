"""What adopting a glossary would do, as a person sees it and as the log takes it."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from lexicon.cache import digest
from lexicon.formats.records import Record
from lexicon.project.log.decisions import Decision, Detail
from lexicon.project.log.entries import Entry

ADOPTED = "glossary"  # the method of an adopted entry
# What a difference is about, where that is no field.
TERMS, STANDING = "terms", "entry"


class Effect(StrEnum):
    NEW = "new"
    UPDATED = "updated"
    SAME = "same"
    CONFLICT = "in conflict"
    MISSING = "not in the sheet"  # an entry that a returned export has no row for


class Difference(NamedTuple):
    """Something on which the dictionary and the file differ."""

    entry: Entry
    about: str  # a field of `Record`, `TERMS` or `STANDING`
    ours: str
    theirs: str
    is_conflict: bool = False  # a person's word is at stake, so it stays unless they give way

    @property
    def key(self) -> str:
        """A name for settling it, which no longer fits once either side says something else."""
        return digest([*self.entry, self.about, self.ours, self.theirs])


@dataclass
class PlannedRow:
    entry: Entry
    record: Record
    line: int  # 0 for an entry that the file lacks
    effect: Effect = Effect.SAME
    differences: list[Difference] = field(default_factory=list)
    remark: str = ""


@dataclass
class AdoptionPlan:
    through: tuple[int, str]  # the state of the log that it holds for
    rows: list[PlannedRow] = field(default_factory=list)
    decisions: list[Decision] = field(default_factory=list)
    details: list[Detail] = field(default_factory=list)
    repeated: int = 0  # pairs that stand in the file more than once
    settled: int = 0  # differences on which a person gave way to the file

    def having(self, effect: Effect) -> list[PlannedRow]:
        return [row for row in self.rows if row.effect == effect]

    @property
    def changes_anything(self) -> bool:
        return bool(self.decisions or self.details)
