"""Values that stay with their shards, and the tallies that come back."""

from collections import Counter
from typing import NamedTuple

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexicon.sharding import local
from lexicon.sharding.records import flattened, restored
from lexicon.sharding.shards import fetch, keep_and_fetch, sharded
from lexicon.sharding.tallies import Tally, summed, tally


@pytest.mark.parametrize("room", [0, 100, 10**9])
def test_values_are_the_same_in_memory_and_on_disk(monkeypatch, room):
    monkeypatch.setattr(local, "IN_MEMORY", room)
    grids = [np.arange(2 * n, dtype=np.int16).reshape(2, n).T for n in range(6)]
    shares = []
    kept, sums = keep_and_fetch(
        lambda own, factor: ({"grid": own[0] * factor, "name": own[1]}, int(own[0].sum())),
        sharded((grid, str(n)) for n, grid in enumerate(grids)),
        3,
        report=shares.append,
    )
    assert list(sums) == [grid.sum() for grid in grids]
    assert shares == sorted(shares) and (shares[0], shares[-1]) == (0, 1)
    assert [own["grid"].tolist() for own in kept] == [(3 * grid).tolist() for grid in grids]
    assert list(fetch(lambda own: own["name"], kept.since(4) + kept.since(5))) == ["4", "5", "5"]


@given(st.lists(st.lists(st.integers(-3, 9) | st.integers(0, 2**62)), min_size=1, max_size=5))
def test_tallies_add_up_and_keep_the_first_details(shards):
    parts = [tally(np.array(keys, np.int64)) for keys in shards]
    whole = summed(
        part._replace(details=np.full((len(part.keys), 1), n, np.int32))
        for n, part in enumerate(parts)
    )
    expected = Counter(key for keys in shards for key in keys)
    assert list(zip(whole.keys.tolist(), whole.sums[:, 0].tolist(), strict=True)) == list(
        expected.items()
    )
    firsts = [next(n for n, keys in enumerate(shards) if key in keys) for key in expected]
    assert whole.details[:, 0].tolist() == firsts


class Nested(NamedTuple):
    name: str
    size: int
    counted: Tally
    further: Tally | None = None


@pytest.mark.parametrize("further", [None, tally(np.array([7]))])
def test_a_record_is_restored_from_its_arrays(further):
    record = Nested("né", 3, tally(np.array([4, 4])), further)
    assert repr(restored(Nested, dict(flattened(record)))) == repr(record)
