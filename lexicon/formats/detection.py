"""Tell the format of a file, and hand it to its reader."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from lexicon.errors import InputError, LexiconError
from lexicon.formats.columns.headers import is_header
from lexicon.formats.columns.record_tables import table_languages
from lexicon.formats.dictionaries.edict import slash_entries, slash_format
from lexicon.formats.documents.extraction import DOCUMENTS, document_format, document_text
from lexicon.formats.files.archives import WORKBOOKS, Input
from lexicon.formats.files.lines import TextFile, text_of
from lexicon.formats.files.unreadable import refuse_unreadable
from lexicon.formats.files.xml_files import XmlFile, root_name
from lexicon.formats.language_choice import LanguageChoice
from lexicon.formats.memories.fast_align import is_fast_align, read_fast_align
from lexicon.formats.memories.mo import MO_MARKS, mo_pairs
from lexicon.formats.memories.po import is_po, po_pairs
from lexicon.formats.memories.qt import qt_pairs
from lexicon.formats.memories.sdltm import SQLITE, sdltm_pairs
from lexicon.formats.memories.tmx import tmx_pairs
from lexicon.formats.memories.wordfast import is_wordfast, wordfast_pairs
from lexicon.formats.memories.xliff import xliff_pairs
from lexicon.formats.reading import READABLE, Layout, Reading, ReadOptions
from lexicon.formats.tables.delimited import (
    Grid,
    marked_delimiter,
    text_grid,
)
from lexicon.formats.tables.grids import package_grids, read_grids
from lexicon.formats.tables.json_lines import is_json_lines, json_grid
from lexicon.formats.tables.json_tables import is_json, json_table
from lexicon.formats.termbases.dmlex.reader import dmlex_entries
from lexicon.formats.termbases.exports import (
    EXPORTS,
    export_entries,
    export_grid,
    sheet_export,
    text_export,
    workbook_entries,
)
from lexicon.formats.termbases.lift.reader import lift_entries
from lexicon.formats.termbases.multiterm import multiterm_entries
from lexicon.formats.termbases.omegat import has_omegat_heading, omegat_entries, resembles_omegat
from lexicon.formats.termbases.tbx.reader import tbx_entries
from lexicon.formats.termbases.tei.reader import tei_entries
from lexicon.formats.termbases.toolbox import is_toolbox, toolbox_entries
from lexicon.formats.termbases.workbook_headings import as_own_tables

_ROOTS = {
    **{name: name for name in ("tmx", "xliff", "tbx", "lift")},
    **dict.fromkeys(["martif", "TBX"], "tbx"),
    **dict.fromkeys(["TEI", "TEI.2", "teiCorpus"], "tei"),
    "lexicographicResource": "dmlex",
    "mtf": "multiterm",
    "TS": "qt",
}
_XML_READERS: dict[str, Callable[[XmlFile, LanguageChoice], Iterator[Any]]] = {
    "tmx": tmx_pairs,
    "xliff": xliff_pairs,
    "tbx": tbx_entries,
    "lift": lift_entries,
    "tei": tei_entries,
    "dmlex": dmlex_entries,
    "multiterm": multiterm_entries,
    "qt": qt_pairs,
}
_SENTENCE_FORMATS = ("tmx", "xliff", "po", "sdltm", "wordfast", "qt", "mo")
_CODED_TEXTS = ("po", "edict", "cedict", "omegat", "wordfast", "toolbox", "sdltm", "mo", *EXPORTS)
_NEVER_TEXT = ("xlsx", "xls", "ods", "docx", "sdltm", "mo", "pdf", "pptx", "odt")
_TABLES = ("table", "tatoeba", "json", "jsonl", "omegat", "docx", *WORKBOOKS, *EXPORTS)
_HEAD = 512
_SAME_AS = {"csv": "table", "tsv": "table", "xlf": "xliff"}


@dataclass(frozen=True)
class Opened:
    """A file and its format, which is None for text that may be a table or one side of a pair."""

    file: Input
    format: str | None
    decoded: TextFile | None = None

    def text(self, languages: Sequence[str], options: ReadOptions) -> TextFile:
        if self.format in DOCUMENTS:
            return document_text(self.file, languages, options.encoding, self.format)
        return self.decoded or text_of(self.file, languages, options.encoding)


def checked(options: ReadOptions) -> ReadOptions:
    """Return the options with the format under its own name, or refuse one that does not exist."""
    name = options.format and _SAME_AS.get(options.format.lower(), options.format.lower())
    if name and name not in READABLE:
        raise LexiconError(f'There is no format "{options.format}"; choose {", ".join(READABLE)}.')
    return replace(options, format=name or None)


def open_file(file: Input, languages: Sequence[str], options: ReadOptions) -> Opened:
    """Go by what a file holds, since names are often wrong."""
    named = options.format
    evident = document_format(file) or file.package or _binary_format(file)
    if named == "html":  # any text can be read as a page
        evident = evident or named
    root, is_xml = ("", False) if evident else root_name(file)
    evident = evident or _ROOTS.get(root)
    if evident in WORKBOOKS and named in EXPORTS:
        return Opened(file, named)
    if (evident and named in (None, evident)) or (
        file.package and named in ("table", "tatoeba", "text")
    ):
        return Opened(file, evident)
    if evident == "html" and named in ("table", "text", "fast_align"):
        evident = None  # the sentences of a corpus may begin with a tag
    if evident or named in (*_XML_READERS, *_NEVER_TEXT):
        found = f"; it is {READABLE[evident]}" if evident else ""
        raise InputError(file.name, f"the format is not {READABLE[named or 'text']}{found}.")
    if is_xml and not named:
        refuse_unreadable(file.name, file.head(_HEAD))
        kind = f"XML that begins with <{root}>" if root else "damaged XML"
        formats = "TMX, XLIFF, TBX, MultiTerm, LIFT, TEI, DMLex or Qt"
        raise InputError(file.name, f"this is {kind}, and not {formats}.")
    text = text_of(file, languages, options.encoding)
    return Opened(file, named or _own_layout(text, options) or _text_format(text), text)


def _binary_format(file: Input) -> str | None:
    head = file.head(len(SQLITE))
    return "sdltm" if head == SQLITE else "mo" if head[:4] in MO_MARKS else None


def _own_layout(text: TextFile, options: ReadOptions) -> str | None:
    """These would pass for tables, and are read as such by whoever chooses their columns."""
    if options.source_column or options.target_column:
        return None
    if export := text_export(text):
        return export[0]
    return "wordfast" if is_wordfast(text) else "toolbox" if is_toolbox(text) else None


def read_file(
    opened: Opened, languages: tuple[str, str], options: ReadOptions, detailed: bool = False
) -> list[Reading]:
    """Read a file that holds both languages: one reading, or one for each sheet of a workbook."""
    kind = _settled(opened, languages, options)
    if kind in (*_XML_READERS, *_CODED_TEXTS):
        choice = LanguageChoice(languages, options)
        rows, encoding = _coded_rows(opened, kind, choice, options, detailed)
        finish = choice.pairs if kind in _SENTENCE_FORMATS else choice.entries
        return [finish(opened.file.name, rows, Layout(READABLE[kind], encoding, "", ""))]
    if kind == "fast_align":
        return [read_fast_align(opened.text(languages, options), languages)]
    grids = _grids(opened, languages, options)
    if export := _sheet_export(opened, grids, options):
        return read_file(replace(opened, format=export), languages, options, detailed)
    return read_grids(grids, languages, options, detailed)


def languages_in(opened: Opened, options: ReadOptions) -> list[str]:
    """Return the languages that a file names, the original first."""
    kind = _settled(opened, (), options)
    if kind in (*_XML_READERS, *_CODED_TEXTS):
        choice = LanguageChoice(None)
        _coded_rows(opened, kind, choice, options, False)
        return list(choice.found)
    grids = [] if kind == "fast_align" else _grids(opened, (), options)
    if export := _sheet_export(opened, grids, options):
        return languages_in(replace(opened, format=export), options)
    return list(dict.fromkeys(tag for grid in grids for tag in table_languages(grid, options)))


def _text_format(text: TextFile) -> str | None:
    if has_omegat_heading(text):
        return "omegat"
    if is_json(text):
        return "json"
    return "po" if is_po(text) else "jsonl" if is_json_lines(text) else slash_format(text)


def _settled(opened: Opened, languages: Sequence[str], options: ReadOptions) -> str:
    """Return the format of a file that is read by itself."""
    if opened.format == "text":
        raise InputError(opened.file.name, "plain text needs a second file, with its translation.")
    if opened.format in DOCUMENTS:
        if not opened.file.member:  # a scan or a password is the first thing to mend
            opened.text(languages, options)
        cause = f"this is {DOCUMENTS[opened.format]}; give it with its translation, as documents."
        raise InputError(opened.file.name, cause)
    if opened.format:
        return opened.format
    text = opened.text(languages, options)
    told = (options.source_column, options.target_column, options.header)
    if any(told) or marked_delimiter(text, options, partial(is_header, languages=languages)):
        return "table"
    if is_fast_align(text):
        return "fast_align"
    return "omegat" if resembles_omegat(text, languages) else "table"


def _coded_rows(
    opened: Opened, kind: str, choice: LanguageChoice, options: ReadOptions, detailed: bool
) -> tuple[list[Any], str]:
    """Return what the reader of a format with language codes gives, and the encoding."""
    languages, named = choice.asked or (), options.format is not None
    if kind in _XML_READERS:
        xml = XmlFile(opened.file, languages, options.encoding)
        return list(_XML_READERS[kind](xml, choice)), xml.encoding
    if kind == "sdltm":
        return list(sdltm_pairs(opened.file, choice)), ""
    if kind == "mo":
        return list(mo_pairs(opened.file, choice, named)), ""
    if kind in EXPORTS and opened.file.package:
        return list(workbook_entries(package_grids(opened.file, options.sheet), kind, choice)), ""
    text = opened.text(languages, options)
    if kind in EXPORTS:
        return list(export_entries(export_grid(text, options), kind, choice)), text.encoding
    if kind == "wordfast":
        return list(wordfast_pairs(text, choice)), text.encoding
    if kind == "toolbox":
        return list(toolbox_entries(text, choice, named)), text.encoding
    if kind == "po":
        return list(po_pairs(text, choice, named)), text.encoding
    if kind == "omegat":
        return list(omegat_entries(text, choice)), text.encoding
    return list(slash_entries(text, kind, choice, named, detailed)), text.encoding


def _sheet_export(opened: Opened, grids: Sequence[Grid], options: ReadOptions) -> str | None:
    """Return the term base that a workbook was exported from, if its header shows one."""
    told = options.format or options.source_column or options.target_column
    found = map(sheet_export, grids if opened.format in WORKBOOKS and not told else ())
    return next(filter(None, found), None)


def grids_in(opened: Opened, languages: Sequence[str], options: ReadOptions) -> list[Grid]:
    """Return the tables of a file whose columns a person can choose; none for other formats."""
    is_table = _settled(opened, languages, options) in _TABLES
    return _grids(opened, languages, options) if is_table else []


def _grids(opened: Opened, languages: Sequence[str], options: ReadOptions) -> list[Grid]:
    if opened.file.package:
        return as_own_tables(package_grids(opened.file, options.sheet, languages))
    text = opened.text(languages, options)
    if opened.format in ("json", "jsonl"):
        return [(json_table if opened.format == "json" else json_grid)(text, languages)]
    return as_own_tables([text_grid(text, options, partial(is_header, languages=languages))])
