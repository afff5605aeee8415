"""Write a dictionary with one record to a row or line."""

import json
from collections.abc import Sequence
from dataclasses import fields
from operator import attrgetter

from lexicon.formats.files.xml_writing import document
from lexicon.formats.records import SIDES, Glossary, Record
from lexicon.formats.termbases.articles import concepts_of, terms_of

_FIRST = (
    *("homograph", "reading", "part_of_speech", "sense", "sense_name", "definition", "domain"),
    *("register", "grammar", "status", "note", "origin", "accepted_by", "source_status"),
    "source_gender",
)
DETAILS = tuple(f.name for f in fields(Record) if f.name not in ("source", "target", "examples"))
# The column of each detail. Programs count on the places of the first, so the others come last.
COLUMNS = {name: name for name in DETAILS} | {"concept": "concept_id", "id": "entry_id"}
LANGUAGE_COLUMNS = ("source_language", "target_language")
CREDIT_COLUMN = "credit"
OMEGAT_HEADING = "# Glossary in tab-separated format -*- coding: utf-8 -*-"
FORBIDDEN = "FORBIDDEN"  # opens the comment, since OmegaT would offer the term like any other
# JSON allows these in a string, but many programs end a line at them.
_LINE_ENDS = {code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029, 0xFEFF)}


def example_columns(number: int) -> tuple[str, str]:
    return f"example_{number}", f"example_{number}_translation"


def cell_text(record: Record, name: str) -> str:
    value = getattr(record, name)
    return "; ".join(value) if isinstance(value, tuple) else str(value or "")


def link_ids(cell: str) -> tuple[str, ...]:
    """Return the concepts that a cell of `see_also` lists."""
    return tuple(filter(None, map(str.strip, cell.split(";"))))


def used_details(records: Sequence[Record]) -> list[str]:
    return [name for name in DETAILS if any(map(attrgetter(name), records))]


def record_table(glossary: Glossary) -> tuple[list[str], list[list[str]]]:
    """Return a header and rows, with a column for each detail that any record has."""
    records, used = glossary.records, used_details(glossary.records)
    if {"origin", "id"} <= {*used}:  # a project's table has both, though its owner has no name
        used = [name for name in DETAILS if name in (*used, "accepted_by")]
    first, last = (
        [name for name in used if (name in _FIRST) is wanted] for wanted in (True, False)
    )
    most = max((len(record.examples) for record in records), default=0)
    examples = [name for number in range(1, most + 1) for name in example_columns(number)]
    credits = ["\n".join(glossary.credits)] if glossary.credits else []
    header = ["source", "target", *first, *examples, *LANGUAGE_COLUMNS]
    header += [*[CREDIT_COLUMN] * len(credits), *(COLUMNS[name] for name in last)]
    rows = [
        [
            record.source,
            record.target,
            *(cell_text(record, name) for name in first),
            *(side for example in record.examples for side in example),
            *[""] * (2 * (most - len(record.examples))),
            glossary.source,
            glossary.target,
            *([""] * len(credits) if number else credits),
            *(cell_text(record, name) for name in last),
        ]
        for number, record in enumerate(records)
    ]
    return header, rows


def json_lines_bytes(glossary: Glossary) -> bytes:
    lines: list[str] = []
    for record in glossary.records:
        line: dict[str, object] = {"source": record.source, "target": record.target}
        details = {name: value for name in DETAILS if (value := getattr(record, name))}
        line |= {name: details.pop(name) for name in _FIRST if name in details}
        if record.examples:
            line["examples"] = [
                {"source": text, "target": other} for text, other in record.examples
            ]
        line |= dict(zip(LANGUAGE_COLUMNS, (glossary.source, glossary.target), strict=True))
        if glossary.credits and not lines:
            line[CREDIT_COLUMN] = "\n".join(glossary.credits)
        line |= {COLUMNS[name]: value for name, value in details.items()}
        lines.append(json.dumps(line, ensure_ascii=False).translate(_LINE_ENDS))
    return document(lines)


def omegat_bytes(glossary: Glossary) -> bytes:
    """Return term, translation and comment between tabs. OmegaT knows no quoting."""
    lines = [OMEGAT_HEADING, f"# Languages: {glossary.source}, {glossary.target}"]
    lines += [f"# Credit: {_one_line(credit)}" for credit in glossary.credits]
    better = _better_terms(glossary.records)
    for record in glossary.records:
        comment = _comment(record, better.get(record, "") if record.is_forbidden else "")
        cells = filter(None, map(_one_line, (record.source, record.target, comment)))
        # A space keeps a term such as "#hashtag" from being a comment.
        lines.append(" " * record.source.startswith("#") + "\t".join(cells))
    return document(lines)


def _better_terms(records: Sequence[Record]) -> dict[Record, str]:
    """Return for each forbidden pair the terms of its concept to use instead."""
    found = {}
    for concept in concepts_of(records):
        for record in filter(attrgetter("is_forbidden"), concept.records):
            wrong = (side for side in SIDES if record.term(side).status == "forbidden")
            terms = (term for side in wrong for term in terms_of(concept, side))
            found[record] = ", ".join(term.text for term in terms if term.status != "forbidden")
    return found


def _comment(record: Record, better: str) -> str:
    status = FORBIDDEN + (better and f"; use: {better}") if record.is_forbidden else record.status
    labels = (
        *(record.reading, record.part_of_speech, record.target_reading, record.term_type),
        *(record.grammar, record.domain, record.register),
    )
    texts = (record.sense_name, record.definition, record.note)
    examples = (" = ".join(filter(None, example)) for example in record.examples)
    return "; ".join(filter(None, (status, *labels, *texts, *examples)))


def _one_line(text: str) -> str:
    return " ".join(text.replace("\t", " ").splitlines())
