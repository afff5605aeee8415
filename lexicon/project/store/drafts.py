"""Files that appear whole or not at all, however the program ends."""

import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock

_PREFIX = ".lexicon-draft-"


@contextmanager
def draft_folder(parent: Path) -> Iterator[Path]:
    """Give a scratch folder, and remove those that killed programs have left in the same place."""
    parent.stat()  # a lock would make a missing folder
    for abandoned in parent.glob(f"{_PREFIX}*.lock"):
        # One that is in use is locked, and the wait for it ends in an OSError.
        with suppress(OSError), _held(abandoned):
            pass
    lock = parent / f"{_PREFIX}{uuid.uuid4().hex}.lock"
    with _held(lock, patience=5) as folder:
        folder.mkdir()
        yield folder


@contextmanager
def _held(lock: Path, patience: float = 0) -> Iterator[Path]:
    with FileLock(lock, timeout=patience):
        try:
            yield lock.with_suffix("")
        finally:
            shutil.rmtree(lock.with_suffix(""), ignore_errors=True)
            with suppress(OSError):  # Windows removes it on release instead
                lock.unlink()


def put_in_place(draft: Path, path: Path) -> None:
    """Give a finished file its name, once all of it is on the disk."""
    with draft.open("rb+") as file:
        os.fsync(file.fileno())
    # SQLite would replay the recent writes of a database that once had this name into the new one.
    for ending in ("-wal", "-journal"):
        with suppress(FileNotFoundError):
            path.with_name(path.name + ending).replace(f"{path}{ending}.orphaned")
    draft.replace(path)
    with suppress(OSError):  # not every system can sync a folder
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)
