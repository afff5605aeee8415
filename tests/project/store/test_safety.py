"""Crashes, many writers, bad disks, other versions and backups."""

import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import threading
import zipfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest

import lexicon
from lexicon.errors import InputError, ProjectError
from lexicon.project.imports.induction import import_text
from lexicon.project.log.decisions import Action, Decision, Origin, Verdict, record
from lexicon.project.log.entries import Entry
from lexicon.project.log.rows import log
from lexicon.project.review import learning
from lexicon.project.review.pools import load_pool
from lexicon.project.store.connections import release_shared
from lexicon.project.store.database import FILE, FORMAT, MIGRATIONS, create_project, open_project
from lexicon.project.store.sources import SourceKind, list_sources


def accepting(reviewer, *sources):
    return Action(
        reviewer, Origin.CARD, [Decision(Entry(source, "x"), Verdict.ACCEPT) for source in sources]
    )


def dump(folder, name=FILE):
    with closing(sqlite3.connect(folder / name)) as database:
        return list(database.iterdump())


def die_after(statement, work, project):
    """Do work in a process that ends without warning once it has run an SQL statement."""
    script = f"""
import os, sys, pathlib, lexicon
from lexicon.project.review import learning
from lexicon.project.review import pools
from lexicon.project.store import connections, database
opened, seen = connections._opened, []
def watched(*arguments):
    database = opened(*arguments)
    watch = lambda sql: os._exit(9) if any(seen) else seen.append({statement!r} in sql)
    database.set_trace_callback(watch)
    return database
connections._opened = watched
project = database.open_project(pathlib.Path(sys.argv[1]))
{work}
"""
    assert (
        subprocess.run([sys.executable, "-c", script, project.folder], check=False).returncode == 9
    )


@pytest.mark.parametrize("statement", ["INSERT INTO segment", "INSERT INTO pool_column"])
def test_a_crash_in_the_middle_of_an_import_leaves_no_half(demo, tmp_path, statement):
    (tmp_path / "more.tsv").write_text("en\tja\ndog\t犬\ncat\t猫\n", "utf-8")
    before = dump(demo.folder)
    work = f"lexicon.induce({str(tmp_path / 'more.tsv')!r}, 'en', 'ja', project=project.folder)"
    die_after(statement, work, demo)
    assert dump(demo.folder) == before


def test_a_crash_in_the_middle_of_retraining_leaves_the_last_model(demo):
    pool = load_pool(demo, "corpus")
    verdicts = [Verdict.ACCEPT, Verdict.REJECT] * 4
    record(
        demo, Action("a", Origin.CARD, [Decision(pool.entry(n), v) for n, v in enumerate(verdicts)])
    )
    learning.retrain(pool)
    before = dump(demo.folder)
    die_after("INSERT INTO model", "learning.retrain(pools.load_pool(project, 'corpus'))", demo)
    assert dump(demo.folder) == before


def test_eight_reviewers_the_command_line_and_backups_at_once(demo, tmp_path):
    (tmp_path / "more.tsv").write_text("en\tja\ndog\t犬\n", "utf-8")
    command = [
        sys.executable,
        "-m",
        "lexicon",
        "induce",
        tmp_path / "more.tsv",
        "--from",
        "en",
        "--to",
        "ja",
    ]
    importing = subprocess.Popen([*command, "--project", demo.folder, "-o", tmp_path / "out.tsv"])
    written = threading.Event()

    def review(name):
        made = 0
        while importing.poll() is None or made < 10:
            action = accepting(name, f"{name} {made} a", f"{name} {made} b")
            record(demo, action), record(demo, action)
            made += 1
            written.set()
            threading.Event().wait(0.03)
        return made

    with ThreadPoolExecutor(8) as threads:
        counts = threads.map(review, "abcdefgh")
        written.wait()
        lexicon.backup(demo.folder, tmp_path / "backup.zip")
    rows = log(demo)
    assert importing.returncode == 0 and len(list_sources(demo)) == 2
    assert len(rows) == len({row.entry for row in rows}) == 2 * sum(counts)
    assert all(row.source.startswith(row.reviewer) for row in rows)
    lexicon.restore(tmp_path / "backup.zip", tmp_path / "elsewhere")
    restored = open_project(tmp_path / "elsewhere")
    assert log(restored) == rows[: len(log(restored))] and len(log(restored)) % 2 == 0 < len(
        log(restored)
    )
    assert len(load_pool(restored, "corpus")) > 1000


def test_restoring_refuses_what_is_no_backup_and_overwrites_nothing(project, tmp_path):
    archive = lexicon.backup(project.folder, tmp_path / "backup.zip")
    with pytest.raises(ProjectError, match="already a project"):
        lexicon.restore(archive, project.folder)
    (tmp_path / "cut.zip").write_bytes(archive.read_bytes()[:500])
    with zipfile.ZipFile(tmp_path / "other.zip", "w") as other:
        other.writestr(f"../{FILE}", "text")
    for name in ("cut.zip", "other.zip"):
        with pytest.raises(InputError, match="not a whole backup"):
            lexicon.restore(tmp_path / name, tmp_path / "new")
    assert not (tmp_path / "new").exists() and not (tmp_path / FILE).exists()


@pytest.mark.skipif(sys.platform == "win32", reason="folders have no such mode")
def test_a_read_only_folder_can_be_read_and_says_why_it_cannot_be_changed():
    with tempfile.TemporaryDirectory() as scratch:
        project, user = create_project(Path(scratch), "en", "ja"), os.geteuid()
        record(project, accepting("a", "dog"))
        (project.folder / FILE).chmod(0o444), project.folder.chmod(0o555)
        os.seteuid(user or 65534)  # root may write anywhere
        try:
            with pytest.raises(ProjectError, match="read-only"):
                record(project, accepting("a", "cat"))
            assert [row.source for row in log(project)] == ["dog"]
        finally:
            os.seteuid(user)


def test_a_damaged_or_deleted_cache_is_rebuilt(demo):
    expected = import_text(demo, [], SourceKind.CORPUS).candidates.targets
    for path in filter(Path.is_file, demo.cache.rglob("*")):
        path.write_bytes(path.read_bytes()[:100])
    assert import_text(demo, [], SourceKind.CORPUS).candidates.targets == expected
    shutil.rmtree(demo.cache)
    assert import_text(demo, [], SourceKind.CORPUS).candidates.targets == expected


def test_a_newer_project_is_refused_untouched(project):
    with closing(sqlite3.connect(project.folder / FILE)) as database:
        database.execute(f"PRAGMA user_version = {FORMAT + 1}")
    before = {path.name: path.read_bytes() for path in project.folder.iterdir()}
    with pytest.raises(ProjectError, match="newer version"):
        open_project(project.folder)
    assert {path.name: path.read_bytes() for path in project.folder.iterdir()} == before


def test_a_file_that_is_no_project(tmp_path):
    (tmp_path / FILE).write_text("not a database, though long enough to be taken for one" * 9)
    with pytest.raises(ProjectError, match="not a database"):
        open_project(tmp_path)


def test_a_migration_takes_a_backup_first_and_is_all_or_nothing(project, monkeypatch):
    record(project, accepting("a", "dog"))
    before, present = dump(project.folder), FORMAT
    monkeypatch.setattr("lexicon.project.store.database.FORMAT", present + 1)
    monkeypatch.setitem(MIGRATIONS, present, ["CREATE TABLE added (x)", "SELECT nothing_here"])
    with pytest.raises(sqlite3.OperationalError):
        open_project(project.folder)
    assert dump(project.folder) == before
    MIGRATIONS[present].pop()
    assert len(log(open_project(project.folder))) == 1
    assert "CREATE TABLE added (x);" in dump(project.folder)
    assert dump(project.folder, f"format-{present}.{FILE}") == before


def test_readings_share_a_connection_and_still_see_what_is_written(project):
    with project.connected():
        with project.reading() as first, project.reading() as nested:
            assert nested is not first
        assert log(project) == []
        record(project, accepting("a", "dog"))
        assert [row.source for row in log(project)] == ["dog"]
        with project.reading() as later:
            assert later is first
        with project.connected(), project.reading() as inner:
            assert inner is first
        release_shared()
        with project.reading() as last:
            assert last is not first
    for connection in (first, last):
        with pytest.raises(sqlite3.ProgrammingError, match="closed"):
            connection.execute("SELECT 1")


@pytest.mark.skipif(sys.platform != "linux", reason="limits the size of this process's files")
def test_a_full_disk_leaves_the_latest_writes_readable(project, tmp_path):
    import resource

    with project.reading() as held:  # which keeps the write in the write-ahead log
        held.execute("SELECT * FROM setting").fetchall()
        project.change_setting("latest", 1)
        shutil.copytree(project.folder, tmp_path / "copy")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (1, limits[1]))
    try:
        latest = open_project(tmp_path / "copy").setting("latest")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert latest == 1
