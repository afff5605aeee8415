"""Which files are read together: two line-parallel texts, also within an archive."""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial

from lexicon.errors import InputError
from lexicon.formats.columns.headers import is_header
from lexicon.formats.detection import Opened, open_file, read_file
from lexicon.formats.documents.docx import table_rows
from lexicon.formats.documents.extraction import DOCUMENTS
from lexicon.formats.files.archives import Input
from lexicon.formats.files.file_names import named_languages, side_of, split_language
from lexicon.formats.files.lines import TextFile
from lexicon.formats.memories.fast_align import is_fast_align
from lexicon.formats.memories.parallel import read_parallel
from lexicon.formats.reading import Reading, ReadOptions, with_unread
from lexicon.formats.tables.delimited import TABLE_SUFFIXES, has_tab_columns, marked_delimiter


def read_groups(
    groups: Sequence[Sequence[Input]],
    languages: tuple[str, str],
    options: ReadOptions,
    detailed: bool = False,
) -> list[Reading]:
    """Read files by themselves, or two at a time where each holds one language."""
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
