import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexicon import interning
from lexicon.arrays import among
from lexicon.interning import factorised, first_rows

KEYS = st.lists(st.integers(0, 5) | st.integers(0, 2**64 - 1))


@given(KEYS, st.sampled_from([np.uint64, np.int64]))
def test_hashing_gives_what_sorting_does(values, kind):
    keys = np.array(values, np.uint64).view(kind)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(interning, "BATCH", 3)
        found, numbers = factorised(keys)
    expected = np.unique(keys, return_index=True, return_inverse=True)
    for ours, theirs in zip(
        (found, first_rows(numbers, len(found)), numbers), expected, strict=True
    ):
        assert ours.tolist() == theirs.tolist()


@given(KEYS, KEYS)
def test_among(values, others):
    found = among(np.array(values, np.uint64), np.array(others, np.uint64))
    assert found.tolist() == [value in others for value in values]
