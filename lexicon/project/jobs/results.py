"""What a job has found, kept in the project's cache for every page and every visit."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from lexicon.formats.tables.writing import write_bytes

Result = TypeVar("Result")


def keep_result(path: Path, result: object) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    write_bytes(json.dumps(result).encode(), path)


def kept_result(path: Path, parse: Callable[[Any], Result]) -> Result | None:
    """Return None for one that is missing or damaged: running the job again restores it."""
    try:
        return parse(json.loads(path.read_bytes()))
    except (OSError, ValueError, TypeError, KeyError):
        return None
