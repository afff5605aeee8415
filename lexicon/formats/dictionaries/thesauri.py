"""Thesauri: a table of word and code, an Open Multilingual Wordnet .tab file, or WN-LMF."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from lexicon.errors import InputError
from lexicon.formats.columns.labels import header_key
from lexicon.formats.files.archives import Input
from lexicon.formats.files.encoding import glimpse
from lexicon.formats.files.lines import TextFile, only_file, text_of
from lexicon.formats.files.xml_files import XmlFile, children, root_name
from lexicon.formats.reading import DETECT, ReadOptions, clean
from lexicon.formats.tables.delimited import (
    HEADER_WITHIN,
    filled,
    likely_delimiter,
    marked_delimiter,
    read_grid,
)
from lexicon.text.spelling import fold

_WORD = {header_key(name) for name in ("word", "words", "lemma", "term", "headword")}
_CODE = {header_key(name) for name in ("code", "codes", "category", "class", "synset", "group")}
_PROLOGUE = 1 << 18  # bytes, within which the first element of an XML file must stand
_WORDNET_ROW = re.compile(  # a spreadsheet may have saved it with other separators, or with quotes
    r'[\s"]*(\d{8}-[a-z])"?[\t,;]+"?(?:[\w-]+:)?(\w+)[\w:-]*"?[\t,;]"?([^\t"]*)'
)
_BETWEEN_CODES = re.compile(r"[,;|、]")
_NUMBERS = re.compile(r"[\d.\s]+")


def read_thesaurus(
    path: Path,
    languages: Sequence[str] = (),
    encoding: str | None = None,
    options: ReadOptions = DETECT,
) -> dict[str, list[str]]:
    """Return the codes of each word, which is folded as for any look-up."""
    given = only_file(path)
    root, declared = ("", False) if given.package else root_name(given)
    if declared or root == "LexicalResource":
        pairs = _from_lmf(given, languages)
    else:
        file = text_of(given, languages, encoding or options.encoding)
        wordnet = any(map(_WORDNET_ROW.match, file.lines[:HEADER_WITHIN]))
        pairs = _from_wordnet_tab(file) if wordnet else _from_table(file, options)
    codes: dict[str, dict[str, None]] = defaultdict(dict)
    for word, code in pairs:
        if fold(word) and code:
            codes[fold(word)][code] = None
    if not codes:
        raise InputError(path.name, "it holds no word with a code.")
    return {word: list(own) for word, own in codes.items()}


def _from_table(file: TextFile, options: ReadOptions) -> Iterator[tuple[str, str]]:
    """Read a word and one or more codes a row; a header may say which column is which."""
    delimiter = marked_delimiter(file, options, _is_header) or likely_delimiter(file)
    grid = read_grid(
        file, delimiter or next((d for d in "\t;," if d in file.lines[0]), "\t"), DETECT
    )
    if grid.broken:
        raise InputError(file.name, f"{grid.broken[0].cause}.", grid.broken[0].line)
    rows, word_at, codes_at = grid.rows, 0, slice(1, None)
    for position, (_, cells) in enumerate(rows[:HEADER_WITHIN]):
        if _is_header(cells):
            names = list(map(header_key, cells))
            word_at, first = (
                next(n for n, name in enumerate(names) if name in kind) for kind in (_WORD, _CODE)
            )
            last = not filled(cells[first + 1 :])  # then further codes may follow it
            rows, codes_at = rows[position + 1 :], slice(first, None if last else first + 1)
            break
    else:
        rows = rows[bool(options.header) :]
    if options.source_column or options.target_column or options.swapped:
        word_at = _place(file, options.source_column, word_at)
        code_at = _place(file, options.target_column, codes_at.start)
        word_at, code_at = (code_at, word_at) if options.swapped else (word_at, code_at)
        codes_at = slice(code_at, code_at + 1)
    for line, cells in rows:
        if not filled(cells) or (filled(cells) == 1 and cells[0].startswith("#")):
            continue
        word = clean("".join(cells[word_at : word_at + 1]))
        if not (word and filled(cells[codes_at])):
            raise InputError(file.name, "the row needs a word and its code, in two columns.", line)
        for part in _BETWEEN_CODES.split(",".join(cells[codes_at])):
            codes = part.split() if _NUMBERS.fullmatch(part) else [part]
            yield from ((word, clean(code)) for code in codes)


def _place(file: TextFile, column: str | int | None, usual: int) -> int:
    if column and not re.fullmatch("[1-9][0-9]{0,5}", str(column)):
        raise InputError(file.name, f'there is no column "{column}"; give its number.')
    return int(column) - 1 if column else usual


def _is_header(cells: Sequence[str]) -> bool:
    names = set(map(header_key, cells))
    return bool(names & _WORD and names & _CODE)


def _from_wordnet_tab(file: TextFile) -> Iterator[tuple[str, str]]:
    """Read the lemma rows; a word's codes are its synsets."""
    for line, text in enumerate(file.lines, 1):
        if row := _WORDNET_ROW.match(text):
            if row[2] == "lemma":  # Chinese Open Wordnet marks an ending with a plus
                yield row[3].rstrip(",;").replace("_", " ").split("+")[0], row[1]
        elif text.strip() and not text.lstrip(' "').startswith("#"):
            raise InputError(
                file.name, "the row needs a synset, a type and a word, between tabs.", line
            )


def _from_lmf(file: Input, languages: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Read each entry's forms and synsets."""
    if root_name(file)[0] != "LexicalResource":
        raise InputError(file.name, "this is XML, but not a wordnet in WN-LMF.")
    if "<!ENTITY" in glimpse(file.head(_PROLOGUE)):
        raise InputError(file.name, "it declares XML entities, which are not read.")
    for entry in XmlFile(file, languages).elements("LexicalEntry", "Synset"):
        synsets = [sense.get("synset", "") for sense in children(entry, "Sense")]
        for form in children(entry, "Lemma", "Form"):
            yield from ((form.get("writtenForm", ""), synset) for synset in synsets)
