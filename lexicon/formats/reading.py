"""What every reader takes and returns, whatever the format."""

import logging
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple
from unicodedata import normalize

from lexicon.errors import InputError
from lexicon.formats.records import Glossary

DELIMITER_NAMES = {"\t": "tab", ",": "comma", ";": "semicolon", "|": "bar"}
READABLE = {
    "table": "CSV or TSV",
    "xlsx": "Excel workbook",
    "xls": "Excel 97 workbook",
    "ods": "OpenDocument spreadsheet",
    "tmx": "TMX",
    "xliff": "XLIFF",
    "po": "Gettext PO",
    "tbx": "TBX",
    "lift": "LIFT",
    "tei": "TEI",
    "dmlex": "DMLex",
    "edict": "EDICT",
    "cedict": "CEDICT",
    "omegat": "OmegaT glossary",
    "json": "JSON table",
    "jsonl": "JSON Lines",
    "tatoeba": "Tatoeba sentence pairs",
    "fast_align": "fast_align pairs",
    "text": "Plain text, a file a language",
    "docx": "Word document",
    "sdltm": "Trados memory",
    "wordfast": "Wordfast memory",
    "multiterm": "MultiTerm XML",
    "memoq": "memoQ term base",
    "iate": "IATE export",
    "toolbox": "Toolbox (MDF) dictionary",
    "qt": "Qt Linguist",
    "mo": "Compiled gettext (MO)",
    "strings": "Software strings, a file a language",
    "subtitles": "Subtitles, a file a language",
    "pdf": "PDF",
    "html": "HTML",
    "pptx": "PowerPoint",
    "odt": "OpenDocument text",
}

BAD_BYTE = "\ufdd0"  # stands for one in a streamed file; Unicode keeps it for such private use
_SOFT_HYPHEN = re.compile(r"(?<=\S)\xad+|\xad+(?=\S)")

log = logging.getLogger("lexicon")


class Segment(NamedTuple):
    """A text and its translation, with the line of the file on which they begin."""

    source: str
    target: str
    line: int
    document: str = ""


class Row(NamedTuple):
    """The cells of a table row as typed, with the line of the file on which it begins."""

    line: int
    cells: list[str]


@dataclass(frozen=True)
class Skipped:
    """A row that gave no segment, and why."""

    line: int
    cause: str
    unconfirmed: bool = False  # `ReadOptions.unconfirmed` would take it
    forbidden: tuple[str, str] | None = field(default=None, compare=False)  # the pair, if it is


@dataclass(frozen=True)
class ReadOptions:
    """What a person has said about a file. Whatever is None is detected.

    A column or a sheet is given by its name or by its number, counted from 1.
    """

    encoding: str | None = None
    delimiter: str | None = None
    source_column: str | int | None = None
    target_column: str | int | None = None
    header: bool | None = None
    quoted: bool | None = None
    format: str | None = None  # a key of `READABLE`
    sheet: str | int | None = None
    unconfirmed: bool = False  # take drafts, fuzzy matches and hidden rows too
    swapped: bool = False  # turn round the two sides, after they have been chosen
    synonyms: bool | None = None  # in a glossary, "a; b" is two terms
    copies: bool = False  # take a source that was copied and not confirmed for a translation
    every_term: bool = False  # also take columns of abbreviations, and synonyms by their place
    # Further columns, each with what it holds: a key of `columns.roles.ROLES`. Or a mapping.
    columns: tuple[tuple[str | int, str], ...] = ()

    def __post_init__(self) -> None:
        given = self.columns.items() if isinstance(self.columns, Mapping) else self.columns
        object.__setattr__(self, "columns", tuple((column, role) for column, role in given))


DETECT = ReadOptions()


@dataclass(frozen=True)
class Layout:
    """How a file was understood, so that a person can check it."""

    format: str
    encoding: str
    source_column: str
    target_column: str
    delimiter: str | None = None
    quoted: bool = False
    header_line: int | None = None
    columns: tuple[str, ...] = ()
    sheet: str = ""
    sheets: tuple[str, ...] = ()  # all that the workbook has
    source_number: int | None = None  # of the column, from 1
    target_number: int | None = None
    is_named: bool = False  # the file or a person says which the two columns are
    roles: tuple[str, ...] = ()  # of each column, where details were read; empty for the pair's
    unknown_statuses: frozenset[int] = frozenset()  # the lines that have one
    headings: tuple[str, ...] = ()  # `columns` as the file has them; empty for one that it lacks

    def describe(self) -> str:
        """Return one line for the caption of a preview."""
        facts = [*filter(None, [self.format, self.encoding, self.sheet and f"sheet {self.sheet}"])]
        if self.delimiter:
            facts += [
                f"{DELIMITER_NAMES.get(self.delimiter, self.delimiter)}-separated",
                "quoted" if self.quoted else "not quoted",
                f"header on line {self.header_line}" if self.header_line else "no header",
            ]
        return f"{', '.join(facts)}; source: {self.source_column}, target: {self.target_column}"


@dataclass(frozen=True)
class Reading:
    """All that was read from one file, or from one pair of files or folders."""

    name: str
    segments: Sequence[Segment]
    skipped: list[Skipped]
    layout: Layout
    glossary: Glossary | None = None  # where the format holds more than pairs
    unread: tuple[str, ...] = ()  # the other sheets or archived files, each with its cause

    @property
    def forbidden(self) -> list[tuple[str, str]]:
        """The pairs that were skipped as forbidden, but for those that another row allows."""
        pairs = dict.fromkeys(row.forbidden for row in self.skipped if row.forbidden)
        allowed = {segment[:2] for segment in self.segments} if pairs else ()
        return [pair for pair in pairs if pair not in allowed]

    def rows(self) -> list[Segment | Skipped]:
        """Return every data row in file order, whether it was read or skipped."""
        rows: list[Segment | Skipped] = [*self.segments, *self.skipped]
        return sorted(rows, key=lambda row: row.line)


def with_unread(readings: list[Reading], causes: Sequence[str]) -> list[Reading]:
    """Warn of the parts of a file that were left out, and note them on its first reading."""
    for cause in causes:
        log.warning("Not read: %s.", cause)
    return [replace(readings[0], unread=(*readings[0].unread, *causes)), *readings[1:]]


def joined(name: str, readings: Sequence[Reading]) -> Reading:
    """Return the parts of one file as one reading, with the layout of the first."""
    first, glossaries = readings[0], [r.glossary for r in readings if r.glossary]
    glossary = first.glossary and replace(
        first.glossary,
        records=[record for each in glossaries for record in each.records],
        credits=tuple(dict.fromkeys(credit for each in glossaries for credit in each.credits)),
    )
    return Reading(
        name,
        [segment for reading in readings for segment in reading.segments],
        [row for reading in readings for row in reading.skipped],
        first.layout,
        glossary if len(glossaries) == len(readings) else None,
        tuple(cause for reading in readings for cause in reading.unread),
    )


def clean(text: str) -> str:
    """Return text trimmed and with its accents composed, without the soft hyphens in its words."""
    if "\xad" in text:
        text = _SOFT_HYPHEN.sub("", text)
    return normalize("NFC", text.strip())


def collect(
    name: str, rows: Iterable[tuple[str, str, int, str] | Skipped], layout: Layout
) -> Reading:
    """Make a reading from raw (source, target, line, document) rows. No pair at all is an error."""
    segments, skipped = [], []
    for row in rows:
        if isinstance(row, Skipped):
            skipped.append(row)
            continue
        source, target, line, document = row
        source, target = clean(source), clean(target)
        if BAD_BYTE in source or BAD_BYTE in target:
            skipped.append(Skipped(line, "a character is damaged, or in another encoding"))
        elif source and target:
            segments.append(Segment(source, target, line, document and clean(document)))
        elif source or target:
            skipped.append(Skipped(line, f"the {'target' if source else 'source'} side is empty"))
        else:
            skipped.append(Skipped(line, "both sides are empty"))
    if segments:
        return Reading(name, segments, skipped, layout)
    if skipped:
        raise no_pair(name, skipped)
    raise InputError(name, "the file has a header but no rows.")


def no_pair(name: str, skipped: Sequence[Skipped]) -> InputError:
    """Return the error for a file whose every row was skipped."""
    first = next((row for row in skipped if row.unconfirmed), skipped[0])
    advice = "; --unconfirmed takes such rows" if first.unconfirmed else ""
    cause = f"{first.cause}, and no other row gives a pair either{advice}."
    return InputError(name, cause, first.line)
