"""Fixtures for all tests. Nothing here uses the network or a folder outside the checkout."""

import gc
import os
import shutil
import tempfile
from pathlib import Path

import pytest
from filelock import FileLock
from hypothesis import settings

from lexicon.project.store.database import create_project, is_project, open_project
from lexicon.project.workspace import create_demo

settings.register_profile("quick", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("quick")

# Threads of linear algebra in each of several servers and jobs would only wait for each other.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

_MEMORY_DISK, _ROOM = Path("/dev/shm"), 2 << 30  # bytes
_SELF_CONTAINED = {"formats", "text"}  # folders whose tests need no dictionary and no demo


def pytest_configure():
    """Keep temporary files in memory, where a project's many commits wait for no disk."""
    if "TMPDIR" not in os.environ and os.access(_MEMORY_DISK, os.W_OK):
        disk = os.statvfs(_MEMORY_DISK)
        if disk.f_bavail * disk.f_frsize > _ROOM and not disk.f_flag & os.ST_NOEXEC:
            os.environ["TMPDIR"] = tempfile.tempdir = str(_MEMORY_DISK)


def pytest_collection_modifyitems(items):
    """Put the slow tests first and the self-contained ones last.

    Each process starts on its own part of the list. So one indexes the dictionaries and compiles
    the loops, while the other has work that needs neither, and none is left with a long last test.
    """

    def order(item):
        folder = item.path.relative_to(Path(__file__).parent).parts[0]
        return (
            folder != "browser",
            folder in _SELF_CONTAINED,
            "demo_template" not in item.fixturenames,
        )

    items.sort(key=order)


@pytest.fixture(scope="session", autouse=True)
def own_folders(tmp_path_factory):
    """Keep the user's projects out of reach. JMdict's index is kept from one run to the next."""
    os.environ["LEXICON_CACHE"] = str(Path(__file__).parents[1] / ".pytest_cache" / "lexicon")
    os.environ["LEXICON_HOME"] = str(tmp_path_factory.mktemp("home"))
    os.environ["LEXICON_JOB_PRIORITY"] = "normal"  # or the other tests would starve a job


@pytest.fixture
def project(tmp_path):
    """An empty English-Japanese project."""
    return create_project(tmp_path / "project", "en", "ja")


@pytest.fixture(scope="session")
def demo_template(tmp_path_factory, own_folders):
    """The demo, made once for all the processes of a run, or just before it by `make test`."""
    if made := os.environ.get("LEXICON_TEST_DEMO"):
        return Path(made).resolve()
    shared = tmp_path_factory.getbasetemp()
    shared = shared.parent if "PYTEST_XDIST_WORKER" in os.environ else shared
    with FileLock(shared / "template.lock"):
        if not is_project(shared / "template" / "demo"):
            create_demo(shared / "template" / "demo")
    return shared / "template" / "demo"


@pytest.fixture
def demo(demo_template, tmp_path):
    """A fresh copy of the demo project."""
    return open_project(shutil.copytree(demo_template, tmp_path / "demo"))


def pytest_make_parametrize_id(val, argname):
    """An archive's bytes hold the time, and each test process must give a test the same name."""
    return argname if isinstance(val, bytes) else None


def pytest_runtest_logfinish():
    """A process comes to hold the word lists of twenty languages. Spare the collector those."""
    gc.collect(1)
    gc.freeze()
