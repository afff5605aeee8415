"""A dictionary as every format that carries one reads and writes it."""

from collections.abc import Sequence
from dataclasses import dataclass

GENDERS = ("masculine", "feminine", "neuter")
STATUSES = ("preferred", "admitted", "forbidden")


@dataclass(frozen=True, slots=True)
class Record:
    """A headword with one translation.

    Records with the same source and homograph mark make one article, and within it those with
    the same sense number make one sense.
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

    @property
    def is_forbidden(self) -> bool:
        return "forbidden" in (self.status, self.source_status)


@dataclass(frozen=True)
class Glossary:
    source: str  # BCP 47
    target: str
    records: Sequence[Record]  # in the order in which they are written
    title: str = ""
    credits: tuple[str, ...] = ()  # that its sources require
