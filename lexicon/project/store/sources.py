"""The files that a project has imported, and the dictionaries that it consults."""

import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import reduce
from itertools import chain, islice
from operator import itemgetter, or_
from typing import NamedTuple

from lexicon.cache import digest
from lexicon.formats import Reading, Skipped
from lexicon.formats.dictionaries.builtin import BUILTINS, Builtin, builtins_for
from lexicon.project.store.database import (
    Connection,
    LanguagePair,
    Project,
    now,
    read_setting,
    write_setting,
)
from lexicon.project.team.permissions import Permission
from lexicon.text.dictionary import Dictionary

_INSERTED_TOGETHER = 200  # segments; twice as fast as one at a time


class SourceKind(StrEnum):
    CORPUS = "corpus"
    DOCUMENTS = "documents"
    DICTIONARY = "dictionary"


@dataclass(frozen=True)
class Source:
    id: int
    kind: str  # a `SourceKind`, or a side of a merge
    name: str
    digest: str
    added: str
    size: int
    repeated: int
    skipped: list[Skipped]
    unread: list[str]  # whole files, sheets and pages, each with its cause


class StoredSegment(NamedTuple):
    id: int
    source_id: int
    source: str
    target: str


class Passage(NamedTuple):
    """A segment with the place that it comes from."""

    source: str
    target: str
    document: str
    file: str
    line: int


def list_sources(project: Project, kinds: Iterable[str] = SourceKind) -> list[Source]:
    with project.reading() as database:
        rows = database.execute(
            """SELECT id, kind, name, digest, added, size, repeated, skipped
            FROM source WHERE pair = ? AND kind IN (SELECT value FROM json_each(?)) ORDER BY id""",
            [project.pair.id, json.dumps(list(kinds))],
        ).fetchall()
    sources = []
    for number, kind, name, text, added, size, repeated, skipped in rows:
        listed = json.loads(skipped)
        skips = [Skipped(line, cause) for line, cause in listed if line is not None]
        unread = [cause for line, cause in listed if line is None]
        sources.append(Source(number, kind, name, text, added, size, repeated, skips, unread))
    return sources


def text_digest(reading: Reading) -> str:
    """A glossary that has come to forbid another term is another glossary."""
    texts = chain.from_iterable(map(itemgetter(0, 1), reading.segments))
    return digest(chain(texts, map("\t".join, reading.forbidden)))


def insert_source(
    database: Connection,
    pair: LanguagePair,
    kind: str,
    reading: Reading,
    repeated: int,
    text: str = "",
) -> range:
    """Add a file inside a transaction, and return its segments' numbers.

    `text` is its `text_digest`, if that is known.
    """
    rows = [(row.line, row.cause) for row in reading.skipped]
    skipped = json.dumps([*rows, *((None, cause) for cause in reading.unread)])
    size = len(reading.segments)
    source = database.execute(
        "INSERT INTO source VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?)",
        [
            pair.id,
            kind,
            reading.name,
            text or text_digest(reading),
            now(),
            size,
            repeated,
            skipped,
        ],
    ).lastrowid
    segments = iter(reading.segments)
    while batch := list(islice(segments, _INSERTED_TOGETHER)):
        values = ", ".join([f"({source}, ?, ?, ?, ?)"] * len(batch))
        query = "INSERT INTO segment (source, source_text, target_text, line, document) VALUES "
        database.execute(query + values, list(chain.from_iterable(batch)))
    (last,) = database.execute("SELECT last_insert_rowid()").fetchone()
    if reading.forbidden:
        write_setting(database, f"forbidden/{source}", reading.forbidden)
    add_credits(database, pair, reading.glossary.credits if reading.glossary else ())
    return range(last - size + 1, last + 1)


def add_credits(database: Connection, pair: LanguagePair, credits: Iterable[str]) -> None:
    """Note what exports must credit. That stays when its file goes, as the entries do."""
    name = f"credits/{pair.id}"
    write_setting(
        database, name, list(dict.fromkeys([*read_setting(database, name, []), *credits]))
    )


def note_unread(project: Project, text: str, causes: Sequence[str]) -> None:
    """Keep the files that were left out of a text in one language, which is no source."""
    project.change_setting(f"unread/{text}", list(causes), Permission.CHOOSE_SOURCES)


def unread_of(project: Project, text: str) -> list[str]:
    return project.setting(f"unread/{text}", [])


def remove_source(project: Project, source: int) -> None:
    """Take a file's text out of the project. Decisions stay."""
    with project.writing(Permission.CHOOSE_SOURCES) as database:
        database.execute("DELETE FROM source WHERE id = ? AND pair = ?", [source, project.pair.id])


def forbidden_in_files(project: Project) -> dict[int, list[tuple[str, str]]]:
    """Return the pairs that consulted files warn against, by the numbers of those that do."""
    files = list_sources(project, [SourceKind.DICTIONARY])
    stored = {file.id: project.setting(f"forbidden/{file.id}") for file in files}
    return {file: [(a, b) for a, b in pairs] for file, pairs in stored.items() if pairs}


def stored_segments(project: Project, kind: str) -> list[StoredSegment]:
    return list(each_segment(project, kind))


def each_segment(project: Project, kind: str) -> Iterator[StoredSegment]:
    with project.reading() as database:
        rows = database.execute(
            """SELECT segment.id, source.id, source_text, target_text
            FROM source JOIN segment ON segment.source = source.id
            WHERE pair = ? AND kind = ? ORDER BY source.id, segment.id""",
            [project.pair.id, kind],
        )
        yield from map(StoredSegment._make, rows)


def passages(project: Project, segments: Iterable[int]) -> dict[int, Passage]:
    """Look segments up by number; those of a removed file are missing."""
    with project.reading() as database:
        rows = database.execute(
            """SELECT segment.id, source_text, target_text, document, name, line
            FROM segment JOIN source ON source.id = segment.source
            WHERE segment.id IN (SELECT value FROM json_each(?))""",
            [json.dumps(list(segments))],
        )
        return {row[0]: Passage(*row[1:]) for row in rows}


def builtins_in_use(project: Project) -> list[Builtin]:
    with project.reading() as database:
        return _builtins(database, project.pair)


def use_builtins(project: Project, names: Sequence[str]) -> None:
    project.change_setting(f"builtins/{project.pair.id}", list(names), Permission.CHOOSE_SOURCES)


def _builtins(database: Connection, pair: LanguagePair) -> list[Builtin]:
    names = read_setting(database, f"builtins/{pair.id}")
    return builtins_for(pair.source, pair.target) if names is None else [BUILTINS[n] for n in names]


def project_dictionary(project: Project) -> Dictionary:
    """Return the built-in dictionaries in use and the imported ones, as one."""
    own = Dictionary.of(row[2:] for row in stored_segments(project, SourceKind.DICTIONARY))
    return reduce(
        or_, (builtin.load(*project.pair[1:]) for builtin in builtins_in_use(project)), own
    )


def basis(database: Connection, pair: LanguagePair, kind: SourceKind) -> str:
    """Return a digest of what candidates from one kind of text are made from."""
    rows = database.execute(
        "SELECT id FROM source WHERE pair = ? AND kind IN (?, ?) ORDER BY id",
        [pair.id, kind, SourceKind.DICTIONARY],
    )
    names = [builtin.name for builtin in _builtins(database, pair)]
    return digest([*(str(row[0]) for row in rows), *names])


def consulted(project: Project) -> str:
    """Return what to call the dictionaries in use, as in "not in JMdict"; nothing if none is."""
    with project.reading() as database:
        query = "SELECT name FROM source WHERE pair = ? AND kind = ?"
        own = [row[0] for row in database.execute(query, [project.pair.id, SourceKind.DICTIONARY])]
        names = [*(builtin.title for builtin in _builtins(database, project.pair)), *own]
    return "the dictionaries" if len(names) > 1 else "".join(names)
