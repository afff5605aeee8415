"""A large wordlist in the project's cache, from which it is read quicker than from the log."""

import json
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from itertools import repeat
from operator import attrgetter
from pathlib import Path

import numpy as np

from lexicon.cache import Arrays, digest, load, pack, store, unpack
from lexicon.project.dictionary.accepted import NO_FIELDS, Accepted
from lexicon.project.dictionary.spellings import (
    Spelling,
    spelling_columns,
    spellings_from,
    spellings_version,
)
from lexicon.project.store.database import Project

LogState = tuple[int, str]  # the number and the id of the last action

_SIDES = ("source", "target")
_TEXTS = ("id", "mark", "reviewer", "method")


def save_snapshot(project: Project, rows: Sequence[Accepted], through: LogState) -> None:
    fields = {row.id: row.fields for row in rows if row.fields}
    texts = [list(map(attrgetter(name), rows)) for name in _TEXTS]
    arrays: Arrays = {"rows": pack([json.dumps([through, fields, *texts])])}
    for side in _SIDES:
        numbers: dict[Spelling, int] = {}
        places = [numbers.setdefault(getattr(row, side), len(numbers)) for row in rows]
        arrays |= {side: np.array(places, np.int32), **spelling_columns(list(numbers), side)}
    path = _path(project)
    for earlier in path.parent.glob(f"wordlist-{project.pair.id}-*.npz"):
        with suppress(OSError):
            earlier.unlink()
    store(path, arrays)


def load_snapshot(project: Project) -> tuple[list[Accepted], LogState] | None:
    """Return the rows in order, and the state of the log that they show. It may be a past one."""
    if not (arrays := load(_path(project))):
        return None
    (number, action), fields, ids, *others = json.loads(unpack(arrays["rows"])[0])
    sources, targets = (
        map(spellings_from(arrays, side).__getitem__, arrays[side].tolist()) for side in _SIDES
    )
    said = map(fields.get, ids, repeat(NO_FIELDS))
    rows = map(Accepted._make, zip(ids, sources, targets, *others, said, strict=True))
    return list(rows), (number, action)


def _path(project: Project) -> Path:
    name = digest([project.id, _version()])
    return project.cache / "dictionary" / f"wordlist-{project.pair.id}-{name}.npz"


@cache
def _version() -> str:
    """Name the code that makes the rows, so that a change to it outdates the snapshot."""
    files = (Path(__file__).with_stem(name) for name in ("accepted", "snapshots", "wordlist"))
    return digest([spellings_version(), *(file.read_text("utf-8") for file in files)])
