"""Term lists, a list a line, and documents in one language."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from lexicon.errors import InputError, LexiconError
from lexicon.formats.documents.extraction import ExtractedText, document_text
from lexicon.formats.files.lines import data_files, folder_files, open_text
from lexicon.formats.reading import clean
from lexicon.formats.tables.delimited import EXCEL_DECLARATION
from lexicon.formats.tables.quoting import split_rows
from lexicon.text.spelling import normalise

_OTHER_COMMAS = re.compile(r"[，、､،]")


class MonolingualText(NamedTuple):
    texts: list[str]
    unreadable: list[InputError]  # files of a folder, and pages, that are left out


def split_terms(line: str, delimiter: str | None = None) -> list[str]:
    """Return the terms between tabs, or else commas, or semicolons if there are more of those.

    An empty cell keeps its place, except at the end, where a spreadsheet pads short rows.
    """
    if delimiter is None:
        if "\t" not in line and "," not in line:
            line = _OTHER_COMMAS.sub(",", line).replace("；", ";")
        unquoted = re.sub(r'"[^"]*"', "", line)
        delimiter = "\t" if "\t" in unquoted else max(",;", key=unquoted.count)
    rows, _, _ = split_rows([line], delimiter, quoted=True)
    terms = [normalise(cell) for cell in (rows[0].cells if rows else line.split(delimiter))]
    while terms and not terms[-1]:
        terms.pop()
    return terms


def typed_terms(text: str) -> list[str]:
    """Return the distinct terms of one list that was typed or pasted, on any number of lines."""
    lines = _OTHER_COMMAS.sub(",", text).splitlines()
    return list(dict.fromkeys(term for line in lines for term in split_terms(line) if term))


def read_term_lists(
    path: Path,
    language: str,
    longest: int,
    encoding: str | None = None,
    delimiter: str | None = None,
) -> list[list[str]]:
    """Return a list for each line. Blank lines keep their place, except at the end."""
    file = open_text(path, [language], encoding)
    lines, first = file.lines[: file.length], 1
    if declared := EXCEL_DECLARATION.fullmatch(lines[0]):
        lines, first, delimiter = lines[1:], 2, delimiter or declared[1]
    lists = [split_terms(line, delimiter) for line in lines]
    for line, terms in enumerate(lists, first):
        if len(terms) > longest:
            cause = f"the list has {len(terms):,} terms, and at most {longest} go together."
            raise InputError(file.name, cause, line)
    while lists and not lists[-1]:
        lists.pop()
    if not lists:
        raise InputError(file.name, "the file has no terms.")
    return lists


def read_monolingual(
    paths: Sequence[Path], language: str, encoding: str | None = None
) -> MonolingualText:
    """Read a document from each line of a text file, and from each file of a folder or archive."""
    found = MonolingualText([], [])
    for path in paths:
        files = folder_files(path) if path.is_dir() else data_files(path)
        is_alone = len(files) == 1 and not path.is_dir()
        for file in files:
            try:
                text = document_text(file, [language], encoding)
            except InputError as error:
                if is_alone:
                    raise
                found.unreadable.append(error)
                continue
            if is_alone and file.package != "docx" and not isinstance(text, ExtractedText):
                found.texts.extend(filter(None, map(clean, text.lines)))
            else:
                found.texts.append(clean("\n".join(text.lines)))
            found.unreadable.extend(text.unread if isinstance(text, ExtractedText) else ())
    if not found.texts:
        raise next(iter(found.unreadable), LexiconError("No text was given to read."))
    return found
