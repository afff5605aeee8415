"""Trados Studio memories (.sdltm), which are SQLite databases.

A database can hold code of its own, in views, triggers and computed columns. So a copy is opened
in memory, and only the stored columns of a plain table are read.
"""

import re
import sqlite3
from collections.abc import Iterator
from contextlib import closing
from typing import Any

from lexicon.errors import InputError
from lexicon.formats.files.archives import Input
from lexicon.formats.files.xml_files import Element, name_of
from lexicon.formats.language_choice import LanguageChoice, Pair
from lexicon.formats.reading import Skipped

SQLITE = b"SQLite format 3\0"
_UNITS, _MEMORIES = "translation_units", "translation_memories"
_JOURNAL = slice(18, 20)  # of the header; a write-ahead log cannot be opened in memory
_PROLOGUE = re.compile(r"\A[\s\ufeff]*<\?xml[^>]*>")
# Trados writes Word's control characters, which XML forbids. 1E is its non-breaking hyphen.
_CONTROL = re.compile(r"&#x0*(1?[0-9a-f]);|([\x00-\x1f])", re.I)
_CONTROLS = {0x1E: "-", 0x1F: ""}
_LONE_TAG = re.compile(r"(?<=[\w.,;:!?])\0+(?=\w)")


def sdltm_pairs(file: Input, choice: LanguageChoice) -> Iterator[Pair | Skipped]:
    """A database has no lines, so the number of a unit stands for its line."""
    data = bytearray(file.read())
    data[_JOURNAL] = b"\1\1"
    try:
        with closing(sqlite3.connect(":memory:")) as database:
            size = len(data)
            database.deserialize(data)
            del data
            database.text_factory = lambda text: text.decode("utf-8", "replace")
            for setting in ("trusted_schema = OFF", "query_only = ON", "cell_size_check = ON"):
                database.execute(f"PRAGMA {setting}")
            yield from _units(database, file.name, size, choice)
    except (sqlite3.Error, MemoryError, UnicodeError) as error:
        cause = (
            "the memory is cut short or damaged; copy it again, or export it from Trados as TMX."
        )
        raise InputError(file.name, cause) from error


def _units(
    database: sqlite3.Connection, name: str, size: int, choice: LanguageChoice
) -> Iterator[Pair | Skipped]:
    from lxml import etree

    if not {"source_segment", "target_segment"} <= _stored_columns(database, _UNITS):
        cause = "this is a database, but no Trados memory; export its text as TMX, TBX or CSV."
        raise InputError(name, cause)
    stated = ("", "")
    if {"source_language", "target_language"} <= _stored_columns(database, _MEMORIES):
        query = f"SELECT source_language, target_language FROM {_MEMORIES} LIMIT 1"
        stated = database.execute(query).fetchone() or stated
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True)
    # No file holds more text than this unless its pages point at one another.
    allowance = 2 * size
    query = f"SELECT source_segment, target_segment FROM {_UNITS} NOT INDEXED"
    for number, cells in enumerate(database.execute(query), 1):
        texts = list(map(_as_text, cells))
        if (allowance := allowance - 1 - sum(map(len, texts))) < 0:
            raise sqlite3.DatabaseError
        segments = [found for text in texts if (found := _parsed(text, parser)) is not None]
        if len(segments) < len(texts):
            yield Skipped(number, "a side of the unit is missing or damaged")
            continue
        tags = (
            segment.findtext("{*}CultureName") or _as_text(tag)
            for segment, tag in zip(segments, stated, strict=True)
        )
        picked = choice.pick(tuple(tags))
        if isinstance(picked, str):
            yield Skipped(number, picked)
        else:
            yield _words(segments[picked[0]]), _words(segments[picked[1]]), number, ""


def _stored_columns(database: sqlite3.Connection, table: str) -> set[str]:
    """Return none for a view or a virtual table, or if any column is computed."""
    query = "SELECT sql FROM sqlite_master WHERE name = ? COLLATE NOCASE"
    definitions = [_as_text(row[0]) for row in database.execute(query, [table])]
    if not definitions or not all(re.match(r"(?i)CREATE\s+TABLE\b", sql) for sql in definitions):
        return set()
    columns = database.execute(f"PRAGMA table_xinfo({table})").fetchall()
    return set() if any(column[-1] for column in columns) else {c[1].lower() for c in columns}


def _as_text(cell: object) -> str:
    return cell.decode("utf-8", "replace") if isinstance(cell, bytes) else str(cell or "")


def _parsed(text: str, parser: Any) -> Element | None:
    from lxml import etree

    text = _CONTROL.sub(
        lambda found: _CONTROLS.get(int(found[1], 16) if found[1] else ord(found[2]), " "),
        _PROLOGUE.sub("", text),
    )
    try:
        return None if "<!DOCTYPE" in text else etree.fromstring(text, parser)
    except (etree.XMLSyntaxError, ValueError):
        return None


def _words(segment: Element) -> str:
    """The memory does not keep what a lone tag stood for; between two words it is a break."""
    pieces = []
    for part in segment.iterfind("{*}Elements/*"):
        if name_of(part) != "Tag":
            pieces.append(part.findtext("{*}Value") or "")
        elif part.findtext("{*}Type") not in ("Start", "End"):
            pieces.append(part.findtext("{*}TextEquivalent") or "\0")
    return " ".join(_LONE_TAG.sub(" ", "".join(pieces)).replace("\0", "").split())
