"""SQLite finds a file whatever its path."""

import sqlite3
from contextlib import closing
from pathlib import Path, PureWindowsPath

import pytest

from lexicon.formats.files.sqlite_addresses import sqlite_address


@pytest.mark.parametrize(
    ("path", "address"),
    [
        (r"C:\Terms 100%\a#1.db", "file:///C:/Terms%20100%25/a%231.db"),
        (r"\\server\share\用\a.db", "file:////server/share/%E7%94%A8/a.db"),
        (r"\\?\UNC\server\share\a.db", "file:////server/share/a.db"),
        (r"\\?\Z:\a.db", "file:///Z:/a.db"),
    ],
)
def test_windows_paths(path, address):
    assert sqlite_address(PureWindowsPath(path), "mode=ro") == f"{address}?mode=ro"


@pytest.mark.parametrize("name", ["a b", "a?mode=memory", "a#b", "100%41", "用語", "caf\udce9"])
def test_the_file_that_is_opened_is_the_one_named(name, tmp_path):
    with closing(sqlite3.connect(sqlite_address(tmp_path / name, "mode=rwc"), uri=True)) as made:
        made.execute("CREATE TABLE t (a)")
    assert list(tmp_path.iterdir()) == [tmp_path / name]


def test_sqlite_takes_the_address_of_a_network_path(tmp_path):
    # On POSIX, //tmp/folder is /tmp/folder. So its first two parts can play server and share.
    shared = PureWindowsPath(f"/{tmp_path}/a.db")
    with pytest.raises(sqlite3.OperationalError, match="authority"):
        sqlite3.connect(shared.as_uri(), uri=True)
    with closing(sqlite3.connect(sqlite_address(shared, "mode=rwc"), uri=True)) as made:
        made.execute("CREATE TABLE t (a)")
    assert Path(tmp_path, "a.db").stat().st_size
