"""Connect to a project's file: one connection for many readings, and faults in plain words."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from pathlib import Path

from lexicon.errors import ProjectError
from lexicon.formats.files.sqlite_addresses import sqlite_address
from lexicon.project.store.migrations import read_format_1

PATIENCE = 60.0  # seconds to wait for another writer

_CAUSES = {
    sqlite3.SQLITE_FULL: "the disk is full",
    sqlite3.SQLITE_READONLY: "the folder is read-only",
    sqlite3.SQLITE_CANTOPEN: "its file cannot be opened; the folder may be read-only or gone",
    sqlite3.SQLITE_IOERR: "the disk would not take the change; it may be full",
    sqlite3.SQLITE_BUSY: "another program is holding it",
    sqlite3.SQLITE_PROTOCOL: "its folder does not keep locks; move it to a local disk",
    sqlite3.SQLITE_CORRUPT: "its file is damaged",
    sqlite3.SQLITE_NOTADB: "its file is not a database",
}


@contextmanager
def connect(file: Path, changing: bool) -> Iterator[sqlite3.Connection]:
    """Connect to a project that exists."""
    with _explained(file):
        try:
            database = _opened(file, "mode=rw")
        except sqlite3.OperationalError:
            # Even reading makes two small files. Where that cannot be done, and the log of recent
            # writes holds nothing, the main file is the whole project. Otherwise SQLite keeps
            # the index to that log in memory.
            recent = file.with_name(f"{file.name}-wal")
            if changing:
                raise
            has_recent = recent.exists() and recent.stat().st_size
            database = _opened(file, f"mode=ro&{'readonly_shm' if has_recent else 'immutable'}=1")
        with closing(database):
            if not changing and format_of(database) == 1:  # read-only, so it was left as it is
                read_format_1(database)
            yield database


@contextmanager
def _explained(file: Path) -> Iterator[None]:
    """Say in plain words when the disk lets us down."""
    try:
        yield
    except sqlite3.DatabaseError as error:
        code = getattr(error, "sqlite_errorcode", 0) & 0xFF
        if code == sqlite3.SQLITE_READONLY and is_writable(file):
            code = sqlite3.SQLITE_IOERR  # a reader of this process has found no room for the index
        cause = _CAUSES.get(code)
        if cause is None:
            raise
        raise ProjectError(f"The project {file.parent.name} cannot be used: {cause}.") from error


def is_writable(file: Path) -> bool:
    effective = os.access in os.supports_effective_ids
    return all(os.access(path, os.W_OK, effective_ids=effective) for path in (file.parent, file))


def _opened(file: Path, mode: str) -> sqlite3.Connection:
    address = sqlite_address(file.absolute(), mode)
    database = sqlite3.connect(address, timeout=PATIENCE, isolation_level=None, uri=True)
    try:
        database.execute("PRAGMA foreign_keys = ON")
        database.execute("PRAGMA synchronous = FULL")
        database.execute("PRAGMA trusted_schema = OFF")  # projects get passed around
    except sqlite3.Error:
        database.close()
        raise
    return database


def format_of(database: sqlite3.Connection) -> int:
    return database.execute("PRAGMA user_version").fetchone()[0]


@dataclass
class _SharedConnection:
    """Opened by its first reading, since opening takes longer than most queries do."""

    file: Path
    closer: ExitStack
    database: sqlite3.Connection | None = None

    @property
    def busy(self) -> bool:
        return bool(self.database and self.database.in_transaction)

    @contextmanager
    def transaction(self) -> Iterator[sqlite3.Connection]:
        if self.database is None:
            self.database = self.closer.enter_context(connect(self.file, changing=False))
        self.database.execute("BEGIN")
        try:
            yield self.database
        finally:
            self.database.rollback()


_shared = ContextVar[_SharedConnection | None]("shared connection", default=None)


@contextmanager
def sharing(file: Path) -> Iterator[None]:
    with ExitStack() as stack:
        if (outer := _shared.get()) is None or outer.file != file:
            shared = _SharedConnection(file, stack.enter_context(ExitStack()))
            stack.callback(_shared.reset, _shared.set(shared))
        yield


def release_shared() -> None:
    """Close the shared connection for now, since Windows moves no folder with an open file."""
    if shared := _shared.get():
        shared.closer.close()
        shared.database = None


@contextmanager
def snapshot(file: Path) -> Iterator[sqlite3.Connection]:
    """Begin a reading, on the shared connection if there is one and it is free."""
    shared = _shared.get()
    if shared and shared.file == file and not shared.busy:
        with _explained(file), shared.transaction() as database:
            yield database
    else:
        with connect(file, changing=False) as database:
            database.execute("BEGIN")
            yield database
