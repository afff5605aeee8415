"""A few of the benchmark's kills, and what killed programs leave behind."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import lexicon
from lexicon.project.log.decisions import Action, Decision, Origin, Verdict, record
from lexicon.project.log.entries import Entry
from lexicon.project.log.rows import log
from lexicon.project.store.database import FILE, open_project
from lexicon.project.store.drafts import draft_folder

# In a process of its own, since one that has threads cannot fork safely.
KILLING = """
import pathlib, sys, time
from benchmarks.kills import kill_often
from benchmarks.killed_work import BACKING_UP, DECIDING, IMPORTING_DECISIONS, MIGRATING
scratch = pathlib.Path(sys.argv[1])
for work in (DECIDING, IMPORTING_DECISIONS, MIGRATING, BACKING_UP):
    assert not (faults := kill_often(work, 2, scratch).faults), faults
assert kill_often(DECIDING, 2, scratch, lambda step: lambda trial: time.sleep(0.02)).faults
"""


@pytest.mark.skipif(sys.platform == "win32", reason="it cannot fork")
def test_kills_lose_nothing_and_a_lost_step_would_be_found(tmp_path):
    subprocess.run(
        [sys.executable, "-c", KILLING, tmp_path], cwd=Path(__file__).parents[3], check=True
    )


def test_an_abandoned_draft_is_removed_and_one_in_use_is_not(tmp_path):
    (tmp_path / ".lexicon-draft-old").mkdir(), (tmp_path / ".lexicon-draft-old.lock").touch()
    with draft_folder(tmp_path) as first, draft_folder(tmp_path) as second:
        assert {path for path in tmp_path.iterdir() if path.is_dir()} == {first, second}
    assert list(tmp_path.iterdir()) == []


def test_a_killed_projects_last_writes_do_not_get_into_a_backup_restored_there(project, tmp_path):
    archive, folder = lexicon.backup(project.folder, tmp_path / "backup.zip"), tmp_path / "killed"
    with project.reading() as database:
        database.execute("SELECT * FROM action")  # a reader keeps the writes out of the main file
        record(project, Action("a", Origin.CARD, [Decision(Entry("dog", "犬"), Verdict.ACCEPT)]))
        shutil.copytree(project.folder, folder)
    (folder / FILE).unlink()
    lexicon.restore(archive, folder)
    assert log(open_project(folder)) == [] and (folder / f"{FILE}-wal.orphaned").stat().st_size
