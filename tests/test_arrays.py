"""Operations on runs, against plain loops."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from lexicon.arrays import best_of


@given(st.lists(st.tuples(st.integers(0, 3), st.integers(0, 2))), st.integers(1, 2), st.booleans())
def test_the_best_of_each_group_and_of_equals_the_first(rows, limit, in_order):
    rows = sorted(rows, key=lambda row: row[0] * in_order)
    groups, scores = np.array(rows, int).reshape(-1, 2).T
    ranked = sorted(range(len(rows)), key=lambda row: -scores[row])
    expected = [row for n in range(4) for row in [r for r in ranked if groups[r] == n][:limit]]
    assert best_of(groups, scores.astype(float), limit).tolist() == expected
