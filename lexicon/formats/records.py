"""A dictionary as every format that carries one reads and writes it."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, fields
from operator import attrgetter
from typing import Any, Literal, NamedTuple

GENDERS = ("masculine", "feminine", "neuter")
STATUSES = ("preferred", "admitted", "forbidden")
TERM_TYPES = ("full form", "abbreviation", "variant")
_STATUS_RANKS = {"preferred": 0, "admitted": 2, "forbidden": 3}

TermSide = Literal["source", "target"]
SIDES: tuple[TermSide, TermSide] = ("source", "target")


class Term(NamedTuple):
    """One way to say a concept in one language."""

    text: str
    reading: str = ""
    part_of_speech: str = ""
    status: str = ""
    term_type: str = ""
    gender: str = ""  # or other grammar
    register: str = ""

    def filled_from(self, other: "Term") -> "Term":
        """Return the term with the other's fields where its own are empty."""
        return self if self == other else Term(*(a or b for a, b in zip(self, other, strict=True)))


# The fields of `Record` that describe a concept, and those that describe the term on each side.
CONCEPT_FIELDS = ("definition", "domain", "note")
TERM_FIELDS: dict[TermSide, Term] = {
    "source": Term(
        "source",
        "reading",
        "part_of_speech",
        "source_status",
        "source_term_type",
        "source_gender",
        "source_register",
    ),
    "target": Term(
        "target",
        "target_reading",
        "target_part_of_speech",
        "status",
        "term_type",
        "grammar",
        "register",
    ),
}


@dataclass(frozen=True, slots=True)
class Record:
    """A headword with one translation.

    Records with the same source and homograph mark make one article, and within it those with
    the same sense number make one sense. Across articles, records make concepts.
    """

    source: str
    target: str
    homograph: str = ""
    reading: str = ""  # of the headword
    part_of_speech: str = ""
    sense: int = 0  # from 1; 0 where the translations are not grouped
    sense_name: str = ""
    definition: str = ""
    domain: str = ""
    register: str = ""
    grammar: str = ""  # such as gender
    status: str = ""  # one of `STATUSES`, or none
    note: str = ""
    examples: tuple[tuple[str, str], ...] = ()
    origin: str = ""  # how it was found
    accepted_by: str = ""
    source_status: str = ""  # of the headword, as `status` is of the translation
    source_gender: str = ""  # of the headword
    term_type: str = ""  # of the translation: one of `TERM_TYPES`, or none
    source_term_type: str = ""
    source_register: str = ""
    target_reading: str = ""
    target_part_of_speech: str = ""  # where it is not the headword's
    concept: str = ""  # an id; without one, a sense of an article is a concept
    see_also: tuple[str, ...] = ()  # ids of concepts
    id: str = ""  # of the entry in its project

    @property
    def is_forbidden(self) -> bool:
        return "forbidden" in (self.status, self.source_status)

    def term(self, side: TermSide) -> Term:
        text, reading, part_of_speech, *labels = _TERM_VALUES[side](self)
        return Term(text, reading, part_of_speech or self.part_of_speech, *labels)

    def amended(self, **changes: Any) -> "Record":
        """Like `dataclasses.replace`, in a third of the time. An export makes many copies."""
        before = _VALUES(self)
        values = list(before)
        for name, value in changes.items():
            values[_PLACES[name]] = value
        return self if tuple(values) == before else Record(*values)

    def reversed(self) -> "Record":
        """Return the record with its translation as the headword. Each term keeps what is its."""
        source, target = self.term("target"), self.term("source")
        if target.part_of_speech == source.part_of_speech:
            target = target._replace(part_of_speech="")
        turned: dict[str, Any] = {
            **dict(zip(TERM_FIELDS["source"], source, strict=True)),
            **dict(zip(TERM_FIELDS["target"], target, strict=True)),
        }
        return self.amended(**turned, examples=tuple((b, a) for a, b in self.examples))


_PLACES = {field.name: place for place, field in enumerate(fields(Record))}
_VALUES = attrgetter(*_PLACES)
_TERM_VALUES = {side: attrgetter(*names) for side, names in TERM_FIELDS.items()}


@dataclass(frozen=True)
class Concept:
    """One meaning, with its terms in both languages."""

    records: Sequence[Record]

    @property
    def id(self) -> str:
        return self.records[0].concept

    @property
    def see_also(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(other for one in self.records for other in one.see_also))

    def field(self, name: str) -> str:
        """Return one of `CONCEPT_FIELDS`."""
        return joined(name, (getattr(record, name) for record in self.records))

    def terms(self, side: TermSide) -> list[Term]:
        """Return each term once, with all that is said of it: preferred first, forbidden last."""
        found: dict[str, Term] = {}
        for record in self.records:
            term = record.term(side)
            found[term.text] = found.get(term.text, term).filled_from(term)
        return sorted(found.values(), key=lambda term: status_rank(term.status))


def group_concepts(records: Iterable[Record]) -> list[Concept]:
    """Group records, keeping each concept where its first record stands."""
    groups: dict[Hashable, list[Record]] = {}
    for one in records:
        groups.setdefault(one.concept or (one.source, one.homograph, one.sense), []).append(one)
    return [Concept(group) for group in groups.values()]


def joined(name: str, values: Iterable[str]) -> str:
    """Return a concept's field from what its pairs say, of which nothing is dropped."""
    return ("; " if name == "domain" else "\n").join(filter(None, dict.fromkeys(values)))


def status_rank(status: str) -> int:
    return _STATUS_RANKS.get(status, 1)


@dataclass(frozen=True)
class Glossary:
    source: str  # BCP 47
    target: str
    records: Sequence[Record]  # in the order in which they are written
    title: str = ""
    credits: tuple[str, ...] = ()  # that its sources require
