"""The index of aligned words in a project's cache, named for the text that it was made from."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from uuid import uuid4

import numpy as np
from numpy.typing import NDArray

from lexicon.cache import add_arrays, digest, load
from lexicon.project.senses.index_columns import index_from
from lexicon.project.store.database import Project
from lexicon.project.store.sources import SourceKind, basis
from lexicon.senses.index import Index

VERSION = 3  # raise it when the index holds something else
IN_MEMORY = 2

_reading = threading.Lock()


@dataclass(frozen=True, eq=False)
class StoredIndex:
    index: Index
    segments: NDArray[np.int64]  # the number of each of its sentence pairs in the project


@contextmanager
def index_draft(project: Project) -> Iterator[Path]:
    """Name a file for `store_each` to write an index's columns to, which `save_index` takes."""
    draft = project.cache / "senses" / f"{project.pair.id}-{uuid4().hex}.npz"
    try:
        yield draft
    finally:
        with suppress(OSError):
            draft.unlink()


def save_index(
    project: Project, made_from: str, draft: Path, segments: NDArray[np.int64], run: str = ""
) -> None:
    """Replace the language pair's index, as far as the disk allows. `run` names what made it."""
    for earlier in set(draft.parent.glob(f"{project.pair.id}-*.npz")) - {draft}:
        with suppress(OSError):
            earlier.unlink()
    with suppress(OSError):
        if draft.is_file():
            add_arrays(draft, [("segments", segments), ("run", np.array(run))])
            draft.replace(index_path(project, made_from))


def load_index(project: Project) -> StoredIndex | None:
    """Return the index of the project's present text; none if it is missing or damaged."""
    with project.reading() as database:
        path = index_path(project, basis(database, project.pair, SourceKind.CORPUS))
    try:
        state = path.stat()
        with _reading:  # a page waits for the preloading, and does not read the file a second time
            return _read(path, *project.pair[1:], (state.st_mtime_ns, state.st_size))
    except (OSError, KeyError):
        return None


def index_path(project: Project, made_from: str) -> Path:
    name = digest([project.id, made_from, str(VERSION)])
    return project.cache / "senses" / f"{project.pair.id}-{name}.npz"


@lru_cache(maxsize=IN_MEMORY)
def _read(path: Path, source: str, target: str, state: tuple[int, int]) -> StoredIndex:
    if (arrays := load(path)) is None:
        raise FileNotFoundError(path)
    return StoredIndex(index_from(arrays, source, target), arrays["segments"])
