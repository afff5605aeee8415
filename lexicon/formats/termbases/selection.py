"""The part of a dictionary that goes into a file: some fields, and the pairs that those allow."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from typing import NamedTuple

from lexicon.errors import LexiconError
from lexicon.formats.records import SIDES, TERM_FIELDS, Glossary, Record
from lexicon.formats.termbases.articles import concepts_of, term_fields, terms_of


class ExportField(NamedTuple):
    title: str
    names: tuple[str, ...]  # in `Record`


class LeftOut(NamedTuple):
    """A pair that a file cannot hold, and why."""

    source: str
    target: str
    cause: str
    instead: str = ""  # the translation that the file has for the headword


class Deliverable(NamedTuple):
    glossary: Glossary
    left_out: list[LeftOut]


def _both_sides(name: str) -> tuple[str, ...]:
    return tuple(getattr(side, name) for side in TERM_FIELDS.values())


FIELDS = {
    "status": ExportField("Status", _both_sides("status")),
    "definition": ExportField("Definition", ("definition",)),
    "domain": ExportField("Domain", ("domain",)),
    "note": ExportField("Note", ("note",)),
    "see_also": ExportField("See also", ("see_also",)),
    "term_type": ExportField("Term type", _both_sides("term_type")),
    "part_of_speech": ExportField("Part of speech", _both_sides("part_of_speech")),
    "gender": ExportField("Gender", _both_sides("gender")),
    "register": ExportField("Register", _both_sides("register")),
    "reading": ExportField("Reading", _both_sides("reading")),
    "sense": ExportField("Sense", ("homograph", "sense", "sense_name")),
    "ids": ExportField("IDs", ("id",)),
    "origin": ExportField("Origin", ("origin",)),
    "accepted_by": ExportField("Accepted by", ("accepted_by",)),
}
# Without those that tell how the work was done, and by whom.
CLIENT_FIELDS = tuple(name for name in FIELDS if name not in ("origin", "accepted_by"))
UNMARKED = "it is forbidden, and without the field Status it would pass for good"

_BLANK = Record("", "")


def field_names(given: Iterable[str]) -> list[str]:
    """Return the keys of `FIELDS` that a person means, in a list or between commas."""
    typed = given.split(",") if isinstance(given, str) else given
    names = ["_".join(name.lower().replace("-", " ").split()) for name in typed]
    if unknown := [name for name in names if name not in ("", "none", *FIELDS)]:
        raise LexiconError(f'There is no field "{unknown[0]}"; choose {", ".join(FIELDS)} or none.')
    return [name for name in names if name in FIELDS]


def with_fields(glossary: Glossary, fields: Collection[str], is_table: bool) -> Deliverable:
    """Keep only these fields. In a table a concept is just an id, so it goes with the ids."""
    dropped = [name for key, field in FIELDS.items() if key not in fields for name in field.names]
    records, left_out = list(glossary.records), []
    if is_table and "ids" not in fields:
        dropped += ["concept", "see_also"]
    elif not is_table and not {"sense", "definition", "domain"} <= {*fields}:
        records = _named(records)  # these are all that parts concepts without ids
    if "status" not in fields:
        left_out = [
            LeftOut(one.source, one.target, UNMARKED) for one in records if one.is_forbidden
        ]
        records = [record for record in records if not record.is_forbidden]
    if blanks := {name: getattr(_BLANK, name) for name in dropped}:
        records = [record.amended(**blanks) for record in records]
    return Deliverable(replace(glossary, records=records), left_out)


def completed(glossary: Glossary) -> Glossary:
    """Give each pair what the other pairs of its concept say of its terms, where it is silent."""
    filled = {}
    for concept in concepts_of(glossary.records):
        if len(concept.records) > 1:
            shared = {side: {term.text: term for term in terms_of(concept, side)} for side in SIDES}
            for record in concept.records:
                terms = (record.term(s).filled_from(shared[s][getattr(record, s)]) for s in SIDES)
                filled[record] = record.amended(**term_fields(*terms))
    return replace(glossary, records=[filled.get(record, record) for record in glossary.records])


def without_examples(
    glossary: Glossary, keeps: Callable[[Record], bool] = lambda _: False
) -> Glossary:
    records = [one if keeps(one) else one.amended(examples=()) for one in glossary.records]
    return replace(glossary, records=records)


def _named(records: list[Record]) -> list[Record]:
    unnamed = concepts_of(record for record in records if not record.concept)
    names = {one: f"sense-{n}" for n, concept in enumerate(unnamed, 1) for one in concept.records}
    return [one if one.concept else one.amended(concept=names[one]) for one in records]
