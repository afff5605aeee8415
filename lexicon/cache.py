"""Results that are slow to compute and safe to lose, kept as checksummed archives of arrays."""

import contextlib
import hashlib
import os
import tempfile
import zipfile
from collections.abc import Callable, Iterable
from functools import cache
from itertools import islice, repeat
from pathlib import Path
from tokenize import TokenError
from typing import Any

import numpy as np
from numpy.typing import NDArray
from platformdirs import user_cache_path

Arrays = dict[str, NDArray[Any]]

_DAMAGE = OSError, ValueError, EOFError, RuntimeError, SyntaxError, TokenError, zipfile.BadZipFile


def cache_folder() -> Path:
    """Return the cache that belongs to no project."""
    return Path(os.environ.get("LEXICON_CACHE") or user_cache_path("lexicon", appauthor=False))


def digest(parts: Iterable[str]) -> str:
    """Return a short name that stands for these strings in this order."""
    total = hashlib.blake2b(digest_size=12)
    encoded = map(str.encode, parts, repeat("utf-8"), repeat("surrogatepass"))
    while batch := list(islice(encoded, 10_000)):
        total.update(b"\xff".join([*batch, b""]))
    return total.hexdigest()


@cache
def code_version(folder: str = "") -> str:
    """Name the package's code and fitted weights, or those of one of its folders."""
    paths = (Path(__file__).parent / folder).rglob("*")
    app = Path(__file__).with_name("_app")  # only a wheel has it
    sources = [p for p in paths if p.suffix in (".py", ".json") and not p.is_relative_to(app)]
    return digest(sorted(path.read_text("utf-8") for path in sources))


def load(path: Path) -> Arrays | None:
    """Return the arrays stored at `path`, unless it is missing or damaged."""
    with contextlib.suppress(*_DAMAGE), path.open("rb") as file:
        return dict(np.load(file, allow_pickle=False))
    return None


def cached(path: Path, compute: Callable[[], Arrays]) -> Arrays:
    """Return the arrays stored at `path`, computing them if it is missing or damaged."""
    return store(path, compute()) if (arrays := load(path)) is None else arrays


def store(path: Path, arrays: Arrays) -> Arrays:
    store_each(path, arrays.items())
    return arrays


def store_each(path: Path, arrays: Iterable[tuple[str, NDArray[Any]]]) -> None:
    """Like `store`, but hold only one of the arrays at a time."""
    with contextlib.suppress(OSError):  # a cache that cannot be written only costs time
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
            draft = Path(scratch, "draft.npz")
            add_arrays(draft, arrays)
            draft.replace(path)


def add_arrays(path: Path, arrays: Iterable[tuple[str, NDArray[Any]]]) -> None:
    """Add to an archive that nobody reads yet, making it if need be."""
    with zipfile.ZipFile(path, "a") as archive:
        for name, array in arrays:
            with archive.open(f"{name}.npy", "w", force_zip64=True) as member:
                np.save(member, array, allow_pickle=False)


def pack(strings: Iterable[str]) -> NDArray[np.uint8]:
    """Store strings that hold no NUL as one array of bytes."""
    return np.frombuffer("\0".join([*strings, ""]).encode(), np.uint8)


def unpack(packed: NDArray[np.uint8]) -> list[str]:
    """Return the strings that `pack` stored."""
    return packed.tobytes().decode().split("\0")[:-1]
