"""A glossary's records as entries to be, each once, and grouped into the file's concepts."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from lexicon.errors import InputError, LexiconError
from lexicon.formats import Reading, ReadOptions, Skipped
from lexicon.formats.columns.stamps import STAMPED, ExportStamp, read_stamp
from lexicon.formats.columns.term_labels import gender, part_of_speech
from lexicon.formats.corpus import read_whole
from lexicon.formats.reading import DETECT, no_pair
from lexicon.formats.records import Record
from lexicon.formats.termbases.articles import grouped
from lexicon.formats.termbases.flat import COLUMNS
from lexicon.formats.termbases.synonyms import is_glossary
from lexicon.project.log.entries import SENSE_MARK, Entry

_PARTS_OF_SPEECH = ("part_of_speech", "target_part_of_speech")
_FEW = 20  # rows; so few may well all be long


@dataclass(frozen=True, eq=False)
class GlossaryRow:
    entry: Entry
    record: Record
    line: int
    stamp: ExportStamp | None  # where the workbench exported it

    @property
    def pair(self) -> tuple[str, str]:
        return self.entry[:2]


@dataclass(frozen=True, eq=False)
class GlossaryFile:
    """A file as it was read for adoption."""

    reading: Reading
    rows: list[GlossaryRow]
    credits: tuple[str, ...]

    @property
    def is_export(self) -> bool:
        return any(row.stamp for row in self.rows)

    @property
    def clearable(self) -> set[str]:
        """The fields that have a column, so that an empty cell says something."""
        fields = set(self.reading.layout.roles) & set(STAMPED)
        return fields | set(_PARTS_OF_SPEECH) if fields & set(_PARTS_OF_SPEECH) else fields


def read_glossary(
    path: Path, source: str, target: str, options: ReadOptions = DETECT
) -> GlossaryFile:
    glossary, reading = read_whole(path, source, target, replace(options, every_term=True))
    rows, skipped = [], [*reading.skipped]
    for record, segment in zip(glossary.records, reading.segments, strict=True):
        try:
            mark = record.homograph.partition(SENSE_MARK)[0]
            entry = Entry.typed(record.source, record.target, "" if mark == "1" else mark)
            rows.append(GlossaryRow(entry, _tidied(record), segment.line, read_stamp(record.id)))
        except LexiconError as error:
            cause = str(error).removesuffix(".")
            skipped.append(Skipped(segment.line, cause[0].lower() + cause[1:]))
    if not rows:
        raise no_pair(reading.name, skipped)
    sides = (reading.layout.source_number, reading.layout.target_number)
    for heading in (reading.layout.columns[number - 1] for number in sides if number):
        if heading in COLUMNS.values() and any(row.stamp for row in rows):
            cause = f'a column of terms is missing, and "{heading}" cannot stand for it.'
            raise InputError(reading.name, cause, reading.layout.header_line)
    is_told = (reading.glossary and not reading.layout.columns) or any(row.stamp for row in rows)
    if len(rows) > _FEW and not (
        is_told or options.synonyms or is_glossary([r.pair for r in rows])
    ):
        cause = "its rows are sentences and not terms. Import it as sentence pairs"
        raise InputError(reading.name, f"{cause}, or give --synonyms to adopt it all the same.")
    skipped.sort(key=lambda row: row.line)
    return GlossaryFile(replace(reading, skipped=skipped), rows, glossary.credits)


def _tidied(record: Record) -> Record:
    texts = {name: getattr(record, name) for name in ("sense_name", *STAMPED) if name != "examples"}
    texts = {name: text.replace("\0", "") for name, text in texts.items() if text}
    for names, label in (
        (_PARTS_OF_SPEECH, part_of_speech),
        (("source_gender", "grammar"), gender),
    ):
        texts |= {name: label(texts[name]) for name in names if name in texts}
    return replace(record, **texts) if texts else record


def file_concepts(rows: Sequence[GlossaryRow]) -> list[list[GlossaryRow]]:
    """Group rows by their concept ids. One without an id joins its headword's, if that fits."""
    groups = grouped([row for row in rows if row.record.concept], lambda row: row.record.concept)
    holding: dict[tuple[str, ...], dict[int, list[GlossaryRow]]] = defaultdict(dict)

    def note(row: GlossaryRow, group: list[GlossaryRow]) -> None:
        for key in (_headword(row), (row.entry.target,)):
            holding[key][id(group)] = group

    for group in groups:
        for row in group:
            note(row, group)
    free = [row for row in rows if not row.record.concept]
    for row in sorted(free, key=lambda row: (row.record.is_forbidden, not any(meaning(row)))):
        around = [*holding[_headword(row)].values()]
        if row.record.source_status == "forbidden":
            around = around or [*holding[row.entry.target,].values()]
        fitting = [group for group in around if meaning(row) in map(meaning, group)]
        if not any(meaning(row)) and (len(around) == 1 or row.record.is_forbidden):
            fitting = around
        if not fitting:
            groups += (fitting := [[]])
        fitting[0].append(row)
        note(row, fitting[0])
    return sorted(map(_statuses_placed, map(_each_once, groups)), key=lambda group: group[0].line)


def meaning(row: GlossaryRow) -> tuple[str, str]:
    return row.record.definition, row.record.domain


def _headword(row: GlossaryRow) -> tuple[str, ...]:
    sense = "" if row.stamp or not row.record.sense else str(row.record.sense)
    return row.entry.source.casefold(), row.entry.homograph, sense


def _each_once(group: list[GlossaryRow]) -> list[GlossaryRow]:
    """Join the rows that give one pair. Capitals make another only with another status or type."""

    def kind(row: GlossaryRow) -> tuple[object, ...]:
        record = row.record
        marks = record.is_forbidden, record.term_type, record.source_term_type
        return *map(str.casefold, row.entry), *marks, row.stamp and (row.stamp.entry, row.pair)

    def as_one(rows: list[GlossaryRow]) -> GlossaryRow:
        first, *others = sorted(rows, key=lambda row: not row.record.is_forbidden)
        for other in others:
            lacking = [name for name in STAMPED if not getattr(first.record, name)]
            filled = replace(first.record, **{n: getattr(other.record, n) for n in lacking})
            first = replace(first, record=filled, stamp=first.stamp or other.stamp)
        return first

    alike = [as_one(rows) for rows in grouped(group, kind)]
    exported = {row.pair for row in alike if row.stamp}
    others = [row for row in alike if not row.stamp and row.pair not in exported]
    return [*(r for r in alike if r.stamp), *map(as_one, grouped(others, lambda row: row.entry))]


def _statuses_placed(group: list[GlossaryRow]) -> list[GlossaryRow]:
    """A row's status is read as its translation's. If another row allows that, it is not."""
    good = [row for row in group if not row.record.is_forbidden]
    headwords, translations = ({row.entry[side] for row in good} for side in (0, 1))

    def placed(row: GlossaryRow) -> GlossaryRow:
        is_headwords = row.entry.target in translations and row.entry.source not in headwords
        if row.record.status == "forbidden" and is_headwords and not row.stamp:
            return replace(row, record=replace(row.record, status="", source_status="forbidden"))
        return row

    group = list(map(placed, group))
    # What is left holds for one pair only, and must not spread to the others with its term.
    banned = {row.entry.target for row in group if row.record.status == "forbidden"}
    return [
        replace(row, record=replace(row.record, status="admitted"))
        if row.entry.target in banned and not (row.record.status or row.stamp)
        else row
        for row in group
    ]
