"""Suit the garbage collector and glibc's allocator to work that goes through a corpus."""

import ctypes
import gc
import sys

ALLOCATIONS_PER_COLLECTION = 500_000  # a batch builds millions of tuples, none of them in a cycle
# Left to itself, glibc hands each shard's arrays back and has the pages cleared again for the next.
_MALLOC_OPTIONS = {
    -1: 256 << 20,  # M_TRIM_THRESHOLD
    -2: 64 << 20,  # M_TOP_PAD
    -3: 32 << 20,  # M_MMAP_THRESHOLD, at its highest
}


def tune_for_batch() -> None:
    """Trade some memory for speed. It holds for the whole process, so a library call must not."""
    gc.set_threshold(ALLOCATIONS_PER_COLLECTION)
    for option, size in _MALLOC_OPTIONS.items():
        _call_libc("mallopt", option, size)


def give_back_memory() -> None:
    """Have glibc return what threads have freed. It would keep a gigabyte of a large corpus."""
    _call_libc("malloc_trim", 0)


def _call_libc(name: str, *arguments: int) -> None:
    if sys.platform == "linux" and (function := getattr(ctypes.CDLL(None), name, None)):
        function(*arguments)
