"""Write whole dictionaries, with their senses, examples and notes."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from pathlib import Path

from lexicon.errors import LexiconError
from lexicon.formats.records import Glossary
from lexicon.formats.tables.spreadsheets import csv_bytes
from lexicon.formats.tables.writing import table_bytes, write_bytes
from lexicon.formats.termbases.dmlex.writer import dmlex_bytes
from lexicon.formats.termbases.flat import (
    json_lines_bytes,
    omegat_bytes,
    record_table,
)
from lexicon.formats.termbases.lift.writer import lift_bytes
from lexicon.formats.termbases.machine_translation import (
    deepl_bytes,
    google_bytes,
    one_translation_each,
)
from lexicon.formats.termbases.printable.writer import html_bytes
from lexicon.formats.termbases.selection import (
    CLIENT_FIELDS,
    FIELDS,
    Deliverable,
    completed,
    with_fields,
)
from lexicon.formats.termbases.tbx.writer import tbx3_bytes, tbx_bytes
from lexicon.formats.termbases.tei.writer import tei_bytes
from lexicon.formats.termbases.workbook import workbook_bytes


@dataclass(frozen=True)
class Format:
    title: str
    ending: str  # with its dot
    use: str  # who opens it
    write: Callable[[Glossary], bytes]
    is_table: bool = False  # with a row for each pair
    usual_fields: Collection[str] = CLIENT_FIELDS  # where a person names none
    is_by_term: bool = False  # it describes each term of a concept once, for all of its pairs
    # For a format that has no fields, and cannot hold every pair.
    choose: Callable[[Glossary], Deliverable] | None = None


FORMATS = {
    "xlsx": Format(
        "Excel workbook",
        ".xlsx",
        "For a client to read and correct. Adopted again, it updates its entries.",
        workbook_bytes,
        is_table=True,
    ),
    "html": Format(
        "Web page",
        ".html",
        "One file to search offline, print, or save as PDF.",
        html_bytes,
    ),
    "tbx": Format(
        "TBX-Basic",
        ".tbx",
        "For term bases: Trados MultiTerm, memoQ, Phrase and Weblate.",
        tbx_bytes,
        is_by_term=True,
    ),
    "tbx3": Format(
        "TBX 3",
        ".tbx",
        "TBX-Basic of 2019 (ISO 30042), for tools that ask for it.",
        tbx3_bytes,
        is_by_term=True,
    ),
    "omegat": Format(
        "OmegaT glossary",
        ".txt",
        "For the glossary folder of an OmegaT project.",
        omegat_bytes,
    ),
    "deepl": Format(
        "DeepL glossary",
        ".csv",
        "For machine translation: one translation a term, and nothing else.",
        deepl_bytes,
        choose=one_translation_each,
    ),
    "google": Format(
        "Google glossary",
        ".csv",
        "For Cloud Translation, as a unidirectional glossary: one translation a term.",
        google_bytes,
        choose=one_translation_each,
    ),
    "lift": Format(
        "LIFT",
        ".lift",
        "For FieldWorks (FLEx), WeSay and Lexique Pro.",
        lift_bytes,
    ),
    "tei": Format(
        "TEI Lex-0",
        ".tei",
        "For dictionary archives and scholarly publishers.",
        tei_bytes,
    ),
    "dmlex": Format(
        "DMLex",
        ".dmlex",
        "The OASIS standard for dictionaries, as XML.",
        dmlex_bytes,
    ),
    "csv": Format(
        "CSV",
        ".csv",
        "For spreadsheets, and tools that import a glossary as CSV.",
        lambda glossary: csv_bytes(*record_table(glossary)),
        is_table=True,
        usual_fields=FIELDS,
    ),
    "tsv": Format(
        "TSV",
        ".tsv",
        "For scripts; every cell is exactly as typed.",
        lambda glossary: table_bytes(*record_table(glossary)),
        is_table=True,
        usual_fields=FIELDS,
    ),
    "jsonl": Format(
        "JSON Lines",
        ".jsonl",
        "For programs: one object a line.",
        json_lines_bytes,
        is_table=True,
        usual_fields=FIELDS,
    ),
}
# These share an ending with a more usual format, and are written only when they are named.
ONLY_BY_NAME = ("tbx3", "deepl", "google")
_BY_ENDING = {kind.ending: name for name, kind in FORMATS.items() if name not in ONLY_BY_NAME}
_ENDINGS = _BY_ENDING | {
    ".tab": "omegat",
    ".utf8": "omegat",
    ".xml": "tei",
    ".ndjson": "jsonl",
    ".htm": "html",
    "": "tsv",
}


def output_format(output: Path | None, format_name: str | None = None) -> str:
    """Return the name of the format to write: the one given, else by the ending, else TSV."""
    if format_name is not None:
        if format_name.lower() not in FORMATS:
            raise LexiconError(f'"{format_name}" cannot be written; choose {", ".join(FORMATS)}.')
        return format_name.lower()
    ending = output.suffix.lower() if output else ""
    if ending not in _ENDINGS:
        endings = ", ".join(_BY_ENDING)
        raise LexiconError(f"Files that end in {ending} cannot be written; choose {endings}.")
    return _ENDINGS[ending]


def selected(glossary: Glossary, format_name: str, fields: Collection[str]) -> Deliverable:
    """Return what a file in this format holds of a dictionary, and what is left out of it."""
    kind = FORMATS[format_name]
    glossary = completed(glossary) if kind.is_by_term else glossary
    return kind.choose(glossary) if kind.choose else with_fields(glossary, fields, kind.is_table)


def glossary_bytes(glossary: Glossary, format_name: str) -> bytes:
    return FORMATS[output_format(None, format_name)].write(glossary)


def write_glossary(glossary: Glossary, output: Path | None, format_name: str | None = None) -> None:
    """Write to a file, which is replaced only once it is whole, or to standard output."""
    write_bytes(glossary_bytes(glossary, output_format(output, format_name)), output)
