"""Read corpora and dictionaries from files, pairs of files, and archives of either."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from lexicon.errors import InputError, LexiconError
from lexicon.formats.counterparts import with_counterparts
from lexicon.formats.detection import checked
from lexicon.formats.files.archives import Input
from lexicon.formats.files.lines import data_files
from lexicon.formats.found_languages import completed, languages_of
from lexicon.formats.grouping import read_groups
from lexicon.formats.guard import vetted
from lexicon.formats.reading import DETECT, Reading, ReadOptions
from lexicon.formats.records import Glossary, Record
from lexicon.formats.termbases.statuses import without_forbidden
from lexicon.text.languages.tags import canonical

# A long book. Anything longer is no sentence or term, but a file that has lost its line ends.
LONGEST_SEGMENT = 1_000_000


def read_corpus(
    paths: Sequence[Path], source: str, target: str, options: ReadOptions = DETECT
) -> list[Reading]:
    """Read sentence pairs: a reading for each file or sheet, or one for two line-parallel files.

    A row of a table gives one segment or is skipped, so that results can be matched with rows.
    """
    return _read_pairs(paths, source, target, replace(options, synonyms=False))


def read_dictionary(path: Path, source: str, target: str, options: ReadOptions = DETECT) -> Reading:
    """Read terms and their translations, from every sheet or archived file that has them."""
    return _merged(path.name, _read_pairs([path], source, target, options))


def _read_pairs(
    paths: Sequence[Path], source: str, target: str, options: ReadOptions
) -> list[Reading]:
    languages = (canonical(source), canonical(target))
    readings = read_all(unpack_all(paths), languages, checked(options))
    return [without_forbidden(reading) for reading in _within_limit(readings)]


def read_whole(
    path: Path,
    source: str | None,
    target: str | None,
    options: ReadOptions = DETECT,
    forbidden: bool = True,
) -> tuple[Glossary, Reading]:
    """Read a dictionary with all its details. A file in two languages can supply them itself.

    Pairs with a `forbidden` term are wanted only where their status can be written beside them.
    """
    files, options = data_files(path), checked(options)
    if source is None or target is None:
        source, target = completed(path.name, languages_of(files, options), source, target)
    languages = (canonical(source), canonical(target))
    readings = _within_limit(read_all([files], languages, options, detailed=True))
    parts = [
        r.glossary or Glossary(*languages, [Record(row.source, row.target) for row in r.segments])
        for r in readings
    ]
    # The sheets of a workbook may share concepts. Term bases in one archive only share numbers.
    listed = [part.records for part in parts]
    listed = listed if readings[0].layout.columns else _with_own_concepts(listed)
    records = [r for part in listed for r in part if forbidden or not r.is_forbidden]
    credits = tuple(dict.fromkeys(credit for part in parts for credit in part.credits))
    reading = _merged(path.name, readings if forbidden else list(map(without_forbidden, readings)))
    return Glossary(*languages, records, parts[0].title, credits), reading


def _with_own_concepts(parts: list[Sequence[Record]]) -> list[Sequence[Record]]:
    """Rename each concept whose id an earlier part has used."""
    found, taken = parts[:1], {record.concept for record in parts[0]}
    for number, part in enumerate(parts[1:], 2):
        ids = {record.concept for record in part}
        new = {name: f"{name} ({number})" for name in ids & taken if name}
        taken |= ids
        links = [tuple(new.get(other, other) for other in record.see_also) for record in part]
        found.append(
            [
                replace(record, concept=new.get(record.concept, record.concept), see_also=linked)
                for record, linked in zip(part, links, strict=True)
            ]
        )
    return found


def unpack_all(paths: Sequence[Path]) -> list[list[Input]]:
    """Return the files that each path holds."""
    if not paths:
        raise LexiconError("No file was given to read.")
    return [data_files(path) for path in paths]


def read_all(
    groups: Sequence[Sequence[Input]],
    languages: tuple[str, str],
    options: ReadOptions,
    detailed: bool = False,
) -> list[Reading]:
    others = partial(read_groups, languages=languages, options=options, detailed=detailed)
    return vetted(with_counterparts(groups, languages, options, others), groups, languages, options)


def _within_limit(readings: list[Reading]) -> list[Reading]:
    for reading in readings:
        for source, target, line, _ in reading.segments:
            if len(source) > LONGEST_SEGMENT or len(target) > LONGEST_SEGMENT:
                cause = f"a segment is longer than the limit of {LONGEST_SEGMENT:,} characters"
                raise InputError(
                    reading.name, f"{cause}; split it, or read it as a document.", line
                )
    return readings


def _merged(name: str, readings: Sequence[Reading]) -> Reading:
    if len(readings) == 1:
        return readings[0]
    segments = [segment for reading in readings for segment in reading.segments]
    skipped = [replace(row, cause=f"{row.cause} ({r.name})") for r in readings for row in r.skipped]
    sheets = ", ".join(r.layout.sheet for r in readings if r.layout.sheet)
    layout = replace(readings[0].layout, sheet=sheets)
    unread = tuple(cause for reading in readings for cause in reading.unread)
    return Reading(name, segments, skipped, layout, unread=unread)
