"""Create and open a project's one SQLite file, and read or change it in transactions."""

import getpass
import json
import sqlite3
import uuid
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, contextmanager, suppress
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from importlib.resources import files
from pathlib import Path
from typing import Any, NamedTuple

from lexicon.errors import ProjectError
from lexicon.project.store.clocks import timestamp as timestamp
from lexicon.project.store.connections import connect, format_of, is_writable, sharing, snapshot
from lexicon.project.store.drafts import draft_folder, put_in_place
from lexicon.project.store.migrations import MIGRATIONS
from lexicon.project.team.permissions import Permission, require, require_in
from lexicon.text.languages.tags import canonical

FILE = "project.sqlite"
CACHE = "cache"
FORMAT = 2
PAGE_CACHE = 65_536  # kilobytes; entries are looked up by digest, so all over the file

Connection = sqlite3.Connection


class LanguagePair(NamedTuple):
    id: int
    source: str
    target: str


@dataclass(frozen=True)
class Project:
    """A project, seen through one of its language pairs."""

    folder: Path
    id: str
    pair: LanguagePair

    @property
    def name(self) -> str:
        return name_of(self.folder)

    @property
    def cache(self) -> Path:
        return self.folder / CACHE

    def reading(self) -> AbstractContextManager[Connection]:
        """Give a connection that sees one state of the project throughout."""
        return snapshot(self.folder / FILE)

    def connected(self) -> AbstractContextManager[None]:
        """Let the readings in this block use one connection. Each still sees the latest state."""
        return sharing(self.folder / FILE)

    @contextmanager
    def writing(self, needs: Permission = Permission.CONFIGURE) -> Iterator[Connection]:
        """Give a connection whose changes are all on disk afterwards, or none is."""
        with connect(self.folder / FILE, changing=True) as database:
            database.execute("BEGIN IMMEDIATE")
            require_in(database, needs)
            yield database
            database.execute("COMMIT")

    def setting(self, name: str, default: Any = None) -> Any:
        with self.reading() as database:
            return read_setting(database, name, default)

    def change_setting(
        self, name: str, value: Any, needs: Permission = Permission.CONFIGURE
    ) -> None:
        with self.writing(needs) as database:
            write_setting(database, name, value)

    def pairs(self) -> list[LanguagePair]:
        with self.reading() as database:
            return _pairs(database)

    def with_pair(
        self, source: str, target: str, *, needs: Permission = Permission.CONFIGURE
    ) -> "Project":
        """Return the project as seen through a language pair, which is added if it is new."""
        languages = canonical(source), canonical(target)
        if languages not in [pair[1:] for pair in self.pairs()]:
            with self.writing(needs) as database:
                _add_pair(database, *languages)
        return replace(self, pair=next(pair for pair in self.pairs() if pair[1:] == languages))


def is_project(folder: Path) -> bool:
    return (folder / FILE).is_file()


def name_of(folder: Path) -> str:
    """Return the name that a project was given, or else its folder's."""
    with suppress(ProjectError, sqlite3.Error), snapshot(folder / FILE) as database:
        return read_setting(database, "name", folder.name)
    return folder.name


def create_project(folder: Path, source: str, target: str) -> Project:
    """Make a project in a folder that holds none."""
    require(None, Permission.MANAGE_PROJECTS)
    languages = canonical(source), canonical(target)
    if is_project(folder):
        raise ProjectError(f"There is already a project in {folder.name}.")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with draft_folder(folder) as scratch:
            with closing(sqlite3.connect(scratch / FILE)) as database:
                schema = (files(__package__) / "schema.sql").read_text("utf-8")
                database.executescript(f"BEGIN; {schema}")  # or each statement waits for the disk
                database.execute(f"PRAGMA user_version = {FORMAT}")
                write_setting(database, "id", uuid.uuid4().hex)
                write_setting(database, "owner", _login_name())
                _add_pair(database, *languages)
                database.commit()
                database.execute("PRAGMA journal_mode = WAL")
            put_in_place(scratch / FILE, folder / FILE)
    except (OSError, sqlite3.OperationalError) as error:
        cause = error.strerror if isinstance(error, OSError) else error
        raise ProjectError(f"A project cannot be made in {folder}: {cause}.") from error
    return open_project(folder)


def open_project(folder: Path) -> Project:
    """Open a project at its first language pair."""
    if not is_project(folder):
        raise ProjectError(f"There is no project in {folder}.")
    with connect(folder / FILE, changing=False) as database:
        version = format_of(database)
    if version > FORMAT:
        raise ProjectError(
            f"The project {folder.name} comes from a newer version of the workbench "
            f"(format {version}; this one reads {FORMAT}). Please upgrade."
        )
    if version < 1:
        raise ProjectError(f"The file {FILE} in {folder.name} is not a project.")
    if version < FORMAT and (version > 1 or is_writable(folder / FILE)):
        _migrate(folder)
    with connect(folder / FILE, changing=False) as database:
        return Project(folder.resolve(), read_setting(database, "id"), _pairs(database)[0])


def _migrate(folder: Path) -> None:
    """Keep a copy of an older project beside it, then bring it up to date in one transaction."""
    with connect(folder / FILE, changing=True) as database:
        database.execute("BEGIN IMMEDIATE")
        if (version := format_of(database)) < FORMAT:  # another program may have been quicker
            _keep_copy(folder, f"format-{version}.{FILE}")
            for step in range(version, FORMAT):
                for change in MIGRATIONS[step]:
                    if isinstance(change, str):
                        database.execute(change)
                    else:
                        change(database)
            database.execute(f"PRAGMA user_version = {FORMAT}")
        database.execute("COMMIT")


def _keep_copy(folder: Path, name: str) -> None:
    try:
        with draft_folder(folder) as scratch, connect(folder / FILE, changing=False) as unchanged:
            copy_database(unchanged, scratch / FILE)
            put_in_place(scratch / FILE, folder / name)
    except OSError as error:
        raise ProjectError(
            f"The project {folder.name} is of an earlier format, and the copy that is kept of it "
            f"cannot be written: {error.strerror}."
        ) from error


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
