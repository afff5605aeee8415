"""Tell the format of a file, and hand it to its reader."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from lexicon.errors import InputError, LexiconError
from lexicon.formats.dictionaries.edict import slash_entries, slash_format
from lexicon.formats.files.archives import Input
from lexicon.formats.files.lines import TextFile, text_of
from lexicon.formats.files.xml_files import XmlFile, root_name
from lexicon.formats.language_choice import LanguageChoice
from lexicon.formats.memories.fast_align import is_fast_align, read_fast_align
from lexicon.formats.memories.po import is_po, po_pairs
from lexicon.formats.memories.tmx_xliff import tmx_pairs, xliff_pairs
from lexicon.formats.reading import READABLE, Layout, Reading, ReadOptions
from lexicon.formats.tables.columns import is_header
from lexicon.formats.tables.delimited import Grid, likely_delimiter, marked_delimiter, read_grid
from lexicon.formats.tables.grids import package_grids, read_grids
from lexicon.formats.tables.json_lines import is_json_lines, json_grid
from lexicon.formats.tables.record_tables import table_languages
from lexicon.formats.termbases.lift.reader import lift_entries
from lexicon.formats.termbases.omegat import has_omegat_heading, omegat_entries, resembles_omegat
from lexicon.formats.termbases.tbx.reader import tbx_entries
from lexicon.formats.termbases.tei.reader import tei_entries

_ROOTS = {
    **{name: name for name in ("tmx", "xliff", "tbx", "lift")},
    **dict.fromkeys(["martif", "TBX"], "tbx"),
    **dict.fromkeys(["TEI", "TEI.2", "teiCorpus"], "tei"),
}
_XML_READERS: dict[str, Callable[[XmlFile, LanguageChoice], Iterator[Any]]] = {
    "tmx": tmx_pairs,
    "xliff": xliff_pairs,
    "tbx": tbx_entries,
    "lift": lift_entries,
    "tei": tei_entries,
}
_SENTENCE_FORMATS = ("tmx", "xliff", "po")
_CODED_TEXTS = ("po", "edict", "cedict", "omegat")
_SAME_AS = {"csv": "table", "tsv": "table", "xlf": "xliff"}


@dataclass(frozen=True)
class Opened:
    """A file and its format, which is None for text that may be a table or one side of a pair."""

    file: Input
    format: str | None
    decoded: TextFile | None = None

    def text(self, languages: Sequence[str], options: ReadOptions) -> TextFile:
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
    root, is_xml = ("", False) if file.package else root_name(file)
    evident = file.package or _ROOTS.get(root)
    if (evident and named in (None, evident)) or (
        file.package and named in ("table", "tatoeba", "text")
    ):
        return Opened(file, evident)
    if evident or named in (*_XML_READERS, "xlsx", "docx"):
        found = f"; it is {READABLE[evident]}" if evident else ""
        raise InputError(file.name, f"the format is not {READABLE[named or 'text']}{found}.")
    if is_xml and not named:
        kind = f"XML that begins with <{root}>" if root else "damaged XML"
        raise InputError(file.name, f"this is {kind}, and not TMX, XLIFF, TBX, LIFT or TEI.")
    text = text_of(file, languages, options.encoding)
    return Opened(file, named or _text_format(text), text)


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
    return read_grids(_grids(opened, languages, options), languages, options, detailed)


def languages_in(opened: Opened, options: ReadOptions) -> list[str]:
    """Return the languages that a file names, the original first."""
    kind = _settled(opened, (), options)
    if kind in (*_XML_READERS, *_CODED_TEXTS):
        choice = LanguageChoice(None)
        _coded_rows(opened, kind, choice, options, False)
        return list(choice.found)
    grids = [] if kind == "fast_align" else _grids(opened, (), options)
    return list(dict.fromkeys(tag for grid in grids for tag in table_languages(grid)))


def _text_format(text: TextFile) -> str | None:
    if has_omegat_heading(text):
        return "omegat"
    return "po" if is_po(text) else "jsonl" if is_json_lines(text) else slash_format(text)


def _settled(opened: Opened, languages: Sequence[str], options: ReadOptions) -> str:
    """Return the format of a file that is read by itself."""
    if opened.format == "text":
        raise InputError(opened.file.name, "plain text needs a second file, with its translation.")
    if opened.format:
        return opened.format
    text = opened.text(languages, options)
    told = (options.source_column, options.target_column, options.header)
    if any(told) or marked_delimiter(text, options, partial(is_header, languages=languages)):
        return "table"
    return "fast_align" if is_fast_align(text) else "omegat" if resembles_omegat(text) else "table"


def _coded_rows(
    opened: Opened, kind: str, choice: LanguageChoice, options: ReadOptions, detailed: bool
) -> tuple[list[Any], str]:
    """Return what the reader of a format with language codes gives, and the encoding."""
    languages, named = choice.asked or (), options.format is not None
    if kind in _XML_READERS:
        xml = XmlFile(opened.file, languages, options.encoding)
        return list(_XML_READERS[kind](xml, choice)), xml.encoding
    text = opened.text(languages, options)
    if kind == "po":
        return list(po_pairs(text, choice, named)), text.encoding
    if kind == "omegat":
        return list(omegat_entries(text, choice)), text.encoding
    return list(slash_entries(text, kind, choice, named, detailed)), text.encoding


def _grids(opened: Opened, languages: Sequence[str], options: ReadOptions) -> list[Grid]:
    if opened.file.package:
        return package_grids(opened.file, options.sheet)
    text = opened.text(languages, options)
    if opened.format == "jsonl":
        return [json_grid(text)]
    delimiter = marked_delimiter(text, options, partial(is_header, languages=languages))
    delimiter = delimiter or likely_delimiter(text)
    if delimiter is None:
        cause = "the file has one column, where two are needed, between tabs, commas or semicolons."
        raise InputError(text.name, cause)
    return [read_grid(text, delimiter, options)]
