"""Compile numeric loops with numba, and keep the result wherever that is possible."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numba

from lexicon.cache import cache_folder


def compiled(**options: Any) -> Any:
    """Like `numba.njit(cache=True)`, which refuses to start where it finds no folder to write to.

    Numba tries the installation and the home folder. Next comes our own cache, which may have been
    put elsewhere. Failing that, each run compiles anew.
    """

    def compile_lazily(loop: Callable[..., Any]) -> Any:
        with suppress(RuntimeError):
            return numba.njit(cache=True, **options)(loop)
        with suppress(RuntimeError):
            numba.config.CACHE_DIR = str(cache_folder() / "numba")  # type: ignore[attr-defined]
            return numba.njit(cache=True, **options)(loop)
        return numba.njit(**options)(loop)

    return compile_lazily
