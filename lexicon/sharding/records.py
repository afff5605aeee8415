"""Records of arrays: tuples and dataclasses, nested to any depth."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import fields, is_dataclass
from types import NoneType
from typing import Any, TypeVar, get_args, get_type_hints

import numpy as np
from numpy.typing import NDArray

from lexicon.cache import Arrays

Record = TypeVar("Record")


def _members(record: Any) -> dict[str, Any] | None:
    if is_dataclass(record):
        return {member.name: getattr(record, member.name) for member in fields(record)}
    return record._asdict() if hasattr(record, "_asdict") else None


def mapped(record: Any, kind: type, change: Callable[[Any], Any]) -> Any:
    """Return a copy of a record in which everything of a `kind` is changed."""
    if isinstance(record, kind):
        return change(record)
    if members := _members(record):
        return type(record)(*(mapped(each, kind, change) for each in members.values()))
    if isinstance(record, dict):
        return {name: mapped(each, kind, change) for name, each in record.items()}
    if isinstance(record, tuple):
        return tuple(mapped(each, kind, change) for each in record)
    return record


def rows_of(table: Record, rows: NDArray[Any] | slice) -> Record:
    """Return some rows of a record whose arrays are the columns of a table."""
    return mapped(table, np.ndarray, lambda column: column[rows])


def stacked(tables: Sequence[Record]) -> Record:
    """Return the rows of several such tables as one."""
    parts = zip(*([column for _, column in flattened(table)] for table in tables), strict=True)
    return mapped(tables[0], np.ndarray, lambda _: np.concatenate(next(parts)))


def flattened(record: Any, path: str = "") -> Iterator[tuple[str, NDArray[Any]]]:
    """Yield each array and number of a record whose members all have names, with its path."""
    if members := _members(record):
        for name, member in members.items():
            yield from flattened(member, f"{path}.{name}")
    elif record is not None:
        yield path, np.asarray(record)


def restored(kind: type[Record], arrays: Arrays, path: str = "") -> Record:
    """Return the record that `flattened` took apart."""
    if path in arrays:
        return arrays[path] if arrays[path].ndim else arrays[path].item()  # type: ignore[return-value]
    if NoneType in get_args(kind):
        is_there = any(name.startswith(f"{path}.") for name in arrays)
        return restored(get_args(kind)[0], arrays, path) if is_there else None  # type: ignore[return-value]
    members = get_type_hints(kind).items()
    return kind(*(restored(member, arrays, f"{path}.{name}") for name, member in members))
