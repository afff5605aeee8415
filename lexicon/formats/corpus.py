"""Read corpora and dictionaries from files, pairs of files, and archives of either."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from lexicon.errors import InputError, LexiconError
from lexicon.formats.counterparts import with_counterparts
from lexicon.formats.detection import Opened, checked, open_file, read_file
from lexicon.formats.documents.docx import table_rows
from lexicon.formats.documents.extraction import DOCUMENTS
from lexicon.formats.files.archives import Input
from lexicon.formats.files.file_names import named_languages, side_of, split_language
from lexicon.formats.files.lines import TextFile, data_files
from lexicon.formats.found_languages import completed, languages_of
from lexicon.formats.guard import check_pairs
from lexicon.formats.language_choice import swapped
from lexicon.formats.memories.fast_align import is_fast_align
from lexicon.formats.memories.parallel import read_parallel
from lexicon.formats.reading import DETECT, Reading, ReadOptions, log, with_unread
from lexicon.formats.records import Glossary, Record
from lexicon.formats.tables.delimited import TABLE_SUFFIXES, has_tab_columns, marked_delimiter
from lexicon.formats.tables.headers import is_header
from lexicon.formats.termbases.statuses import without_forbidden
from lexicon.text.languages.tags import canonical
from lexicon.wording import counted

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
    records = [r for part in parts for r in part.records if forbidden or not r.is_forbidden]
    credits = tuple(dict.fromkeys(credit for part in parts for credit in part.credits))
    reading = _merged(path.name, readings if forbidden else list(map(without_forbidden, readings)))
    return Glossary(*languages, records, parts[0].title, credits), reading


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
    others = partial(_read_groups, languages=languages, options=options, detailed=detailed)
    readings = with_counterparts(groups, languages, options, others)
    given = {file.name for files in groups for file in files if not file.member}
    readings = _plausible(readings, given, languages, options)
    if count := sum(row.unconfirmed for reading in readings for row in reading.skipped):
        log.warning("%s left out, which --unconfirmed takes.", counted(count, "row"))
    return list(map(swapped, readings)) if options.swapped else readings


def _plausible(
    readings: list[Reading], given: set[str], languages: tuple[str, str], options: ReadOptions
) -> list[Reading]:
    """A sheet or an archived file that fails the guard is named; a file that was `given` stops."""
    kept, errors, unread = [], [], list[str]()
    for reading in readings:
        try:
            check_pairs(reading, languages, options)
            kept.append(reading)
        except InputError as error:
            if reading.name in given:
                raise
            errors.append(error)
            unread += reading.unread
    if not kept:
        raise errors[0]
    kept[0] = replace(kept[0], unread=(*kept[0].unread, *unread))
    return with_unread(kept, [str(error).removesuffix(".") for error in errors])


def _read_groups(
    groups: Sequence[Sequence[Input]],
    languages: tuple[str, str],
    options: ReadOptions,
    detailed: bool,
) -> list[Reading]:
    if len(groups) == 2 and all(len(files) == 1 for files in groups):
        return _read_two([files[0] for files in groups], languages, options, detailed)
    return [r for files in groups for r in _read_archive(files, languages, options, detailed)]


def two_texts(
    opened: Sequence[Opened], languages: tuple[str, str], options: ReadOptions
) -> list[TextFile] | None:
    """Return the text of two files if there is one language in each."""
    if any(each.format not in (None, "text", "docx", *DOCUMENTS) for each in opened):
        return None
    files = [each.text(languages, options) for each in opened]
    if options.format == "text" or all(each.format in DOCUMENTS for each in opened):
        return files
    if any(_is_marked_as_pairs(file, languages, options) for file in files):
        return None
    paths = [each.file.path for each in opened]
    sides = {side_of(tag, languages) for tag in named_languages(paths, languages)}
    if sides == {0, 1} and len({split_language(path.name, languages)[1] for path in paths}) == 1:
        return files
    if all(each.format == "docx" and _has_bilingual_table(each, languages) for each in opened):
        return None
    # Commas do not make a table here: two short texts may well have one on every line.
    return None if any(is_fast_align(file) or has_tab_columns(file) for file in files) else files


def _has_bilingual_table(opened: Opened, languages: tuple[str, str]) -> bool:
    return any(is_header(row.cells, languages) for row in table_rows(opened.file)[:1])


def _is_marked_as_pairs(file: TextFile, languages: tuple[str, str], options: ReadOptions) -> bool:
    if file.suffix in TABLE_SUFFIXES:
        return True
    return marked_delimiter(file, options, partial(is_header, languages=languages)) is not None


def _read_two(
    files: Sequence[Input], languages: tuple[str, str], options: ReadOptions, detailed: bool
) -> list[Reading]:
    opened = [open_file(file, languages, options) for file in files]
    if texts := two_texts(opened, languages, options):
        return [read_parallel([file.path for file in files], texts, languages)]
    return [r for each in opened for r in read_file(each, languages, options, detailed)]


def _read_archive(
    files: Sequence[Input], languages: tuple[str, str], options: ReadOptions, detailed: bool
) -> list[Reading]:
    """Read what can be read of an archive, and say what could not."""
    readings: list[Reading] = []
    errors: list[InputError] = []
    # A package has each XLIFF file in the folders of both languages, once untranslated.
    groups = [
        each
        for group in _grouped(files, languages, options)
        for each in (
            [group]
            if len(group) == 2 and _are_texts(group, languages, options)
            else [[file] for file in group]
        )
    ]
    for group in groups:
        try:
            if len(group) == 2:
                readings += _read_two(group, languages, options, detailed)
            else:
                opened = open_file(group[0], languages, options)
                readings += read_file(opened, languages, options, detailed)
        except InputError as error:
            errors.append(error)
    if not readings:
        raise errors[0]
    return with_unread(readings, [str(error).removesuffix(".") for error in errors])


def _grouped(
    files: Sequence[Input], languages: tuple[str, str], options: ReadOptions
) -> list[list[Input]]:
    """Put together the files whose names differ only by the two languages, the pairs first."""
    by_name: dict[tuple[str, ...], dict[int | None, Input]] = defaultdict(dict)
    for file in files:
        tag, name = split_language(file.path.name, languages)
        if side_of(tag, languages) is None:
            tag = split_language(file.path.parent.name, languages)[0]
            key = (str(file.path.parent.parent), file.path.name, "by folder")
        else:
            key = (str(file.path.parent), name, "by name")
        by_name[key].setdefault(side_of(tag, languages), file)
    pairs = [[sides[0], sides[1]] for sides in by_name.values() if 0 in sides and 1 in sides]
    # OPUS adds an XML file of links, under the name that the two texts share.
    taken = {path for pair in pairs for f in pair for path in (f.path, f.path.with_suffix(".xml"))}
    rest = [file for file in files if file.path not in taken]
    texts = [file for file in rest if file.path.suffix.lower() != ".xml"]
    if not pairs and len(texts) == 2 and _are_texts(texts, languages, options):
        return [texts, *([file] for file in rest if file not in texts)]
    return [*pairs, *([file] for file in rest)]


def _are_texts(files: Sequence[Input], languages: tuple[str, str], options: ReadOptions) -> bool:
    try:
        opened = [open_file(file, languages, options) for file in files]
        return two_texts(opened, languages, options) is not None
    except InputError:
        return False  # each is then read by itself, which reports the cause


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
