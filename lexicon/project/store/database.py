"""Create and open a project's one SQLite file, and read or change it in transactions."""

import getpass
import json
import os
import sqlite3
import tempfile
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from importlib.resources import files
from pathlib import Path
from typing import Any, NamedTuple

from lexicon.errors import ProjectError
from lexicon.text.languages.tags import canonical

FILE = "project.sqlite"
CACHE = "cache"
FORMAT = 2
# For each earlier format, the statements that bring it to the next.
MIGRATIONS: dict[int, list[str]] = {
    1: [
        """CREATE TABLE respelling (
            action INTEGER NOT NULL REFERENCES action,
            former TEXT NOT NULL REFERENCES entry,
            entry TEXT NOT NULL REFERENCES entry,
            UNIQUE (former, action)
        ) STRICT""",
        "CREATE INDEX respelling_by_entry ON respelling (entry)",
        """INSERT INTO setting SELECT 'purposes', json_array(json_array(
            (SELECT coalesce(max(number), 0) FROM action),
            iif('demo' IN (SELECT name FROM setting), 'general dictionary', 'term base')
        ))""",
    ]
}
PATIENCE = 60.0  # seconds to wait for another writer

Connection = sqlite3.Connection

_CAUSES = {
    sqlite3.SQLITE_FULL: "the disk is full",
    sqlite3.SQLITE_READONLY: "the folder is read-only",
    sqlite3.SQLITE_CANTOPEN: "its file cannot be opened; the folder may be read-only or gone",
    sqlite3.SQLITE_IOERR: "the disk would not take the change; it may be full",
    sqlite3.SQLITE_BUSY: "another program is holding it",
    sqlite3.SQLITE_CORRUPT: "its file is damaged",
    sqlite3.SQLITE_NOTADB: "its file is not a database",
}


class LanguagePair(NamedTuple):
    id: int
    source: str
    target: str


@dataclass
class _SharedConnection:
    """Opened by its first reading, since opening takes longer than most queries do."""

    folder: Path
    closer: ExitStack
    database: Connection | None = None

    @property
    def busy(self) -> bool:
        return bool(self.database and self.database.in_transaction)

    @contextmanager
    def transaction(self) -> Iterator[Connection]:
        if self.database is None:
            self.database = self.closer.enter_context(_connect(self.folder, changing=False))
        self.database.execute("BEGIN")
        try:
            yield self.database
        finally:
            self.database.rollback()


_shared = ContextVar[_SharedConnection | None]("shared connection", default=None)


@dataclass(frozen=True)
class Project:
    """A project, seen through one of its language pairs."""

    folder: Path
    id: str
    pair: LanguagePair

    @property
    def name(self) -> str:
        return self.folder.name

    @property
    def cache(self) -> Path:
        return self.folder / CACHE

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """Give a connection that sees one state of the project throughout."""
        shared = _shared.get()
        if shared and shared.folder == self.folder and not shared.busy:
            with _explained(self.folder), shared.transaction() as database:
                yield database
        else:
            with _connect(self.folder, changing=False) as database:
                database.execute("BEGIN")
                yield database

    @contextmanager
    def connected(self) -> Iterator[None]:
        """Let the readings in this block use one connection. Each still sees the latest state."""
        with ExitStack() as stack:
            stack.callback(_shared.reset, _shared.set(_SharedConnection(self.folder, stack)))
            yield

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """Give a connection whose changes are all on disk afterwards, or none is."""
        with _connect(self.folder, changing=True) as database:
            database.execute("BEGIN IMMEDIATE")
            yield database
            database.execute("COMMIT")

    def setting(self, name: str, default: Any = None) -> Any:
        with self.reading() as database:
            return read_setting(database, name, default)

    def change_setting(self, name: str, value: Any) -> None:
        with self.writing() as database:
            write_setting(database, name, value)

    def pairs(self) -> list[LanguagePair]:
        with self.reading() as database:
            return _pairs(database)

    def with_pair(self, source: str, target: str) -> "Project":
        """Return the project as seen through a language pair, which is added if it is new."""
        languages = canonical(source), canonical(target)
        if languages not in [pair[1:] for pair in self.pairs()]:
            with self.writing() as database:
                _add_pair(database, *languages)
        return replace(self, pair=next(pair for pair in self.pairs() if pair[1:] == languages))


@contextmanager
def _connect(folder: Path, changing: bool) -> Iterator[Connection]:
    """Connect to a project that exists."""
    with _explained(folder):
        try:
            database = _opened(folder, "mode=rw")
        except sqlite3.OperationalError:
            # Even reading makes two small files. Where that cannot be done, and the log of recent
            # writes holds nothing, the main file is the whole project.
            recent = folder / f"{FILE}-wal"
            if changing or (recent.exists() and recent.stat().st_size):
                raise
            database = _opened(folder, "mode=ro&immutable=1")
        with closing(database):
            if not changing and _format(database) == 1:  # read-only, so it was left as it is
                database.execute("CREATE TEMP TABLE respelling (action, former, entry)")
            yield database


@contextmanager
def _explained(folder: Path) -> Iterator[None]:
    """Say in plain words when the disk lets us down."""
    try:
        yield
    except sqlite3.DatabaseError as error:
        cause = _CAUSES.get(getattr(error, "sqlite_errorcode", 0) & 0xFF)
        if cause is None:
            raise
        raise ProjectError(f"The project {folder.name} cannot be used: {cause}.") from error


def _opened(folder: Path, mode: str) -> Connection:
    address = f"{(folder / FILE).absolute().as_uri()}?{mode}"
    database = sqlite3.connect(address, PATIENCE, isolation_level=None, uri=True)
    try:
        database.execute("PRAGMA foreign_keys = ON")
        database.execute("PRAGMA synchronous = FULL")
        database.execute("PRAGMA trusted_schema = OFF")  # projects get passed around
    except sqlite3.Error:
        database.close()
        raise
    return database


def is_project(folder: Path) -> bool:
    return (folder / FILE).is_file()


def create_project(folder: Path, source: str, target: str) -> Project:
    """Make a project in a folder that holds none."""
    languages = canonical(source), canonical(target)
    if is_project(folder):
        raise ProjectError(f"There is already a project in {folder.name}.")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder) as scratch:
            with closing(sqlite3.connect(Path(scratch, FILE))) as database:
                database.executescript((files(__package__) / "schema.sql").read_text("utf-8"))
                database.execute(f"PRAGMA user_version = {FORMAT}")
                write_setting(database, "id", uuid.uuid4().hex)
                write_setting(database, "owner", _login_name())
                _add_pair(database, *languages)
                database.commit()
                database.execute("PRAGMA journal_mode = WAL")
            Path(scratch, FILE).rename(folder / FILE)
    except (OSError, sqlite3.OperationalError) as error:
        cause = error.strerror if isinstance(error, OSError) else error
        raise ProjectError(f"A project cannot be made in {folder}: {cause}.") from error
    return open_project(folder)


def open_project(folder: Path) -> Project:
    """Open a project at its first language pair."""
    if not is_project(folder):
        raise ProjectError(f"There is no project in {folder}.")
    with _connect(folder, changing=False) as database:
        version = _format(database)
    if version > FORMAT:
        raise ProjectError(
            f"The project {folder.name} comes from a newer version of the workbench "
            f"(format {version}; this one reads {FORMAT}). Please upgrade."
        )
    if version < 1:
        raise ProjectError(f"The file {FILE} in {folder.name} is not a project.")
    if version < FORMAT and (version > 1 or _is_writable(folder)):
        _migrate(folder)
    with _connect(folder, changing=False) as database:
        return Project(folder.resolve(), read_setting(database, "id"), _pairs(database)[0])


def _format(database: Connection) -> int:
    return database.execute("PRAGMA user_version").fetchone()[0]


def _is_writable(folder: Path) -> bool:
    effective = os.access in os.supports_effective_ids
    return all(
        os.access(path, os.W_OK, effective_ids=effective) for path in (folder, folder / FILE)
    )


def _migrate(folder: Path) -> None:
    """Keep a copy of an older project beside it, then bring it up to date in one transaction."""
    with _connect(folder, changing=True) as database:
        database.execute("BEGIN IMMEDIATE")
        if (version := _format(database)) < FORMAT:  # another program may have been quicker
            with _connect(folder, changing=False) as unchanged:
                copy_database(unchanged, folder / f"format-{version}.{FILE}")
            for step in range(version, FORMAT):
                for statement in MIGRATIONS[step]:
                    database.execute(statement)
            database.execute(f"PRAGMA user_version = {FORMAT}")
        database.execute("COMMIT")


def copy_database(database: Connection, path: Path) -> None:
    """Copy one consistent state of a project, whoever is writing to it."""
    with closing(sqlite3.connect(path)) as copy:
        database.backup(copy)


def read_setting(database: Connection, name: str, default: Any = None) -> Any:
    row = database.execute("SELECT value FROM setting WHERE name = ?", [name]).fetchone()
    return json.loads(row[0]) if row else default


def write_setting(database: Connection, name: str, value: Any) -> None:
    database.execute("INSERT OR REPLACE INTO setting VALUES (?, ?)", [name, json.dumps(value)])


def now() -> str:
    return timestamp(datetime.now(UTC))


def timestamp(moment: datetime) -> str:
    return moment.astimezone(UTC).isoformat(timespec="milliseconds")


def _pairs(database: Connection) -> list[LanguagePair]:
    return [
        LanguagePair(*row) for row in database.execute("SELECT * FROM language_pair ORDER BY id")
    ]


def _add_pair(database: Connection, source: str, target: str) -> None:
    database.execute(
        "INSERT OR IGNORE INTO language_pair (source, target) VALUES (?, ?)", [source, target]
    )


def _login_name() -> str:
    with suppress(OSError, KeyError):
        return getpass.getuser()
    return "owner"
