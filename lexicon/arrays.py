"""Operations on integer keys and their runs, which stand in for loops, and on sparse tables."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from itertools import count
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from scipy.sparse import csr_array

Ints = NDArray[np.integer[Any]]
Reals = NDArray[np.floating[Any]]
Flags = NDArray[np.bool_]
Item = TypeVar("Item", bound=Hashable)


def numbered(items: Iterable[Item]) -> tuple[list[Item], Ints]:
    """Return the different items, and the number of each item among them."""
    numbers = numbering()
    found = np.fromiter(map(numbers.__getitem__, items), np.int64)
    return list(numbers), found


def numbering() -> dict[Any, int]:
    """Return a dictionary that gives the next number to each new key that is looked up."""
    return defaultdict(count().__next__)


def pair_keys(left: Ints, right: Ints) -> NDArray[np.int64]:
    """Return one integer for each pair of numbers, such as two words."""
    return left.astype(np.int64) << 32 | right


def split_keys(keys: NDArray[np.int64]) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
    """Return the numbers that `pair_keys` joined."""
    return (keys >> 32).astype(np.int32), keys.astype(np.int32)


def sums_by_key(
    keys: NDArray[np.int64], amounts: Iterable[NDArray[Any]]
) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
    """Return the different keys in order, with a column of sums for each kind of amount."""
    different, row = np.unique(keys, return_inverse=True)
    sums = [np.bincount(row, own, len(different)) for own in amounts]
    return different, np.column_stack(sums).astype(np.float64, copy=False)


def distinct(numbers: Ints) -> Ints:
    """Return the distinct numbers in order; several times as fast as `np.unique`, which hashes."""
    ordered = np.sort(numbers)
    return ordered[run_starts(ordered)]


def among(numbers: Ints, others: Ints) -> Flags:
    """Like `np.isin`, which is slow on scattered numbers for the same reason."""
    ordered = np.sort(others)
    if not len(ordered):
        return np.zeros(len(numbers), np.bool_)
    return ordered[np.minimum(np.searchsorted(ordered, numbers), len(ordered) - 1)] == numbers


def ranges(lengths: Ints) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Return for each item of consecutive ranges its range and its place in it."""
    owner = np.repeat(np.arange(len(lengths)), lengths)
    return owner, np.arange(len(owner)) - (lengths.cumsum() - lengths)[owner]


def spread(starts: Ints, ends: Ints) -> tuple[Ints, Ints]:
    """Return for each position in these ranges its range, and the position."""
    owner, place = ranges(ends - starts)
    return owner, starts[owner] + place


def lookup(ordered: Ints, wanted: Ints) -> tuple[Ints, Ints]:
    """Return every pair of a place in `wanted` and a place in `ordered` with the same key."""
    return spread(np.searchsorted(ordered, wanted), np.searchsorted(ordered, wanted, "right"))


def run_starts(*columns: Ints) -> Ints:
    """Return where each run of equal rows begins."""
    new = np.ones(len(columns[0]), np.bool_)
    new[1:] = np.any([column[1:] != column[:-1] for column in columns], axis=0)
    return np.flatnonzero(new)


def run_numbers(*columns: Ints) -> Ints:
    """Return for each row the number of its run."""
    return ranges(np.diff(run_starts(*columns), append=len(columns[0])))[0]


def best_of(groups: Ints, scores: Reals, limit: int) -> Ints:
    """Return the rows with the highest scores in each group, by group and then by score."""
    if limit == 1 and (groups[1:] >= groups[:-1]).all():  # no need to sort
        return best_of_runs(scores, run_starts(groups))
    order = np.lexsort((-scores, groups))
    return order[ranges(np.diff(run_starts(groups[order]), append=len(order)))[1] < limit]


def best_of_runs(scores: Reals, starts: Ints) -> Ints:
    """Return the row of the first highest score in each run, given where the runs begin."""
    if not len(scores):
        return starts
    highest = np.repeat(np.maximum.reduceat(scores, starts), np.diff(starts, append=len(scores)))
    rows = np.flatnonzero(scores == highest)
    return rows[np.searchsorted(rows, starts)]


def log_shares(groups: Ints, scores: Reals) -> Reals:
    """Return the log of the softmax within each run of a group."""
    starts, run = run_starts(groups), run_numbers(groups)
    shifted = scores - np.maximum.reduceat(scores, starts)[run]
    return shifted - np.log(np.add.reduceat(np.exp(shifted), starts))[run]


def matrix(rows: Ints, columns: Ints, values: Reals | float, shape: tuple[int, int]) -> "csr_array":
    """Return a sparse matrix, summing the values of a cell that is given twice."""
    from scipy.sparse import csr_array  # the processes that analyse text never need it

    filled = np.broadcast_to(values, len(rows)).astype(np.float32)
    return csr_array((filled, (rows.astype(np.int32), columns.astype(np.int32))), shape)


def scaled(table: "csr_array", totals: Reals) -> "csr_array":
    """Return each row divided by its total."""
    divisors = np.repeat(np.maximum(totals, 1e-9), np.diff(table.indptr))
    return type(table)((table.data / divisors, table.indices, table.indptr), table.shape)
