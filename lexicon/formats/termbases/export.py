"""Write whole dictionaries, with their senses, examples and notes."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from lexicon.errors import LexiconError
from lexicon.formats.records import Glossary
from lexicon.formats.tables.spreadsheets import csv_bytes
from lexicon.formats.tables.writing import table_bytes, write_bytes
from lexicon.formats.termbases.flat import (
    json_lines_bytes,
    omegat_bytes,
    record_table,
    workbook_bytes,
)
from lexicon.formats.termbases.lift.writer import lift_bytes
from lexicon.formats.termbases.printable import html_bytes
from lexicon.formats.termbases.tbx.writer import tbx_bytes
from lexicon.formats.termbases.tei.writer import tei_bytes


@dataclass(frozen=True)
class Format:
    title: str
    ending: str  # with its dot
    mime: str
    use: str  # who opens it
    write: Callable[[Glossary], bytes]


FORMATS = {
    "tbx": Format(
        "TBX-Basic",
        ".tbx",
        "application/x-tbx+xml",
        "For term bases: Trados MultiTerm, memoQ, Phrase and Weblate.",
        tbx_bytes,
    ),
    "xlsx": Format(
        "Excel workbook",
        ".xlsx",
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        "For Excel, LibreOffice and Google Sheets; every cell stays text.",
        workbook_bytes,
    ),
    "csv": Format(
        "CSV for Excel",
        ".csv",
        "text/csv",
        "For spreadsheets, and tools that import a glossary as CSV.",
        lambda glossary: csv_bytes(*record_table(glossary)),
    ),
    "tsv": Format(
        "TSV",
        ".tsv",
        "text/tab-separated-values",
        "For scripts; every cell is exactly as typed.",
        lambda glossary: table_bytes(*record_table(glossary)),
    ),
    "omegat": Format(
        "OmegaT glossary",
        ".txt",
        "text/plain",
        "For the glossary folder of an OmegaT project.",
        omegat_bytes,
    ),
    "lift": Format(
        "LIFT",
        ".lift",
        "application/xml",
        "For FieldWorks (FLEx), WeSay and Lexique Pro.",
        lift_bytes,
    ),
    "tei": Format(
        "TEI Lex-0",
        ".tei",
        "application/tei+xml",
        "For dictionary archives and scholarly publishers.",
        tei_bytes,
    ),
    "jsonl": Format(
        "JSON Lines",
        ".jsonl",
        "application/jsonl",
        "For programs: one object a line.",
        json_lines_bytes,
    ),
    "html": Format(
        "Printable dictionary",
        ".html",
        "text/html",
        "For reading in a browser, printing, or saving as PDF.",
        html_bytes,
    ),
}
_ENDINGS = {kind.ending: name for name, kind in FORMATS.items()} | {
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
        endings = ", ".join(kind.ending for kind in FORMATS.values())
        raise LexiconError(f"Files that end in {ending} cannot be written; choose {endings}.")
    return _ENDINGS[ending]


def glossary_bytes(glossary: Glossary, format_name: str) -> bytes:
    return FORMATS[output_format(None, format_name)].write(glossary)


def write_glossary(glossary: Glossary, output: Path | None, format_name: str | None = None) -> None:
    """Write to a file, which is replaced only once it is whole, or to standard output."""
    write_bytes(glossary_bytes(glossary, output_format(output, format_name)), output)
