"""IATE's exports as CSV or Excel: a term a row, and the rows of a concept under one number."""

import html
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from lexicon.formats.language_choice import LanguageChoice, NumberedRecord
from lexicon.formats.reading import Row, Skipped
from lexicon.formats.termbases.concepts import ConceptTerm, concept_records
from lexicon.formats.termbases.statuses import term_status, term_type

_NEEDED = ("E_ID", "L_CODE", "T_TERM")
_MARKUP = re.compile(r"</?(?:[abiup]|em|strong|su[bp]|span|div|br)(?:\s[^<>]*)?/?>", re.I)
_ENTITY = re.compile(r"&#?\w+;")


def is_iate_header(cells: Sequence[str]) -> bool:
    return len(set(_NEEDED) & set(map(_name, cells))) > 1


def _name(cell: str) -> str:
    return "_".join(cell.upper().split())


def iate_entries(
    header: Sequence[str], rows: Sequence[Row], choice: LanguageChoice
) -> Iterator[NumberedRecord | Skipped]:
    names = list(map(_name, header))
    concepts: dict[str, list[ConceptTerm]] = defaultdict(list)
    lines: dict[str, int] = {}
    for line, cells in rows:
        row = defaultdict(str, zip(names, map(str.strip, cells), strict=False))
        if lacking := [name for name in _NEEDED if not row[name]]:
            yield Skipped(line, f"the row has no {lacking[0]}")
        elif row["T_TYPE"].lower().startswith("look"):
            yield Skipped(line, "it is a lookup form, which only helps a search")
        else:
            lines.setdefault(row["E_ID"], line)
            concepts[row["E_ID"]].append(_term(row))
    for number, terms in concepts.items():
        yield from concept_records(terms, lines[number], choice, number)


def _term(row: defaultdict[str, str]) -> ConceptTerm:
    reliability = row["T_RELIABILITY"]
    return ConceptTerm(
        row["L_CODE"].lower(),
        _plain(row["T_TERM"]),
        status=term_status(row["T_EVALUATION"]),
        term_type=term_type(row["T_TYPE"]),
        definition=_plain(row["L_DEFINITION"]),
        domain=", ".join(filter(None, map(str.strip, row["E_DOMAINS"].split(";")))),
        example=_plain(row["T_CONTEXT"]),
        notes=(reliability and f"Reliability ({row['L_CODE'].lower()}): {reliability}",),
        origin=f"IATE {row['E_ID'].removeprefix('IATE-')}",
    )


def _plain(text: str) -> str:
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), _MARKUP.sub("", text))
