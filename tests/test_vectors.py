"""PPMI and the truncated SVD against their definitions."""

import numpy as np
import pytest
from scipy.sparse import csr_array

from lexicon.vectors import ppmi_matrix, truncated_svd


def test_ppmi_keeps_what_is_commoner_than_chance():
    matrix, shares = ppmi_matrix(csr_array(np.array([[3, 1], [1, 3]], np.float32)))
    assert shares == pytest.approx([0.5, 0.5])
    assert matrix.toarray() == pytest.approx(np.eye(2) * np.log(1.5))


@pytest.mark.parametrize("shape", [(40, 25), (25, 40), (3, 3)])
def test_a_matrix_of_low_rank_is_recovered_without_empty_dimensions(shape):
    random = np.random.default_rng(1)
    dense = (random.random((shape[0], 2)) @ random.random((2, shape[1]))).astype(np.float32)
    left, values, right = truncated_svd(csr_array(dense), 5, passes=2)
    assert values == pytest.approx(np.linalg.svd(dense)[1][:2], rel=1e-3)
    assert left * values @ right.T == pytest.approx(dense, abs=1e-4)
