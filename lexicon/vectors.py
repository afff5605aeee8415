"""Count-based word vectors: positive pointwise mutual information, reduced by a truncated SVD."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.linalg import lu, qr, svd
from scipy.sparse import csr_array, diags_array

SMOOTHING = 0.75  # the power of context frequencies, since PMI overrates rare contexts
NOISE = 1e-5  # a length or singular value below this share is only rounding

Vectors = NDArray[np.float32]


def positive_pmi(observed: NDArray[Any], by_chance: NDArray[Any]) -> NDArray[Any]:
    """Return how much more often than by chance words stand together, as a logarithm."""
    return np.maximum(np.log(observed / by_chance), 0)


def ppmi_matrix(counts: csr_array) -> tuple[csr_array, Vectors]:
    """Return the PPMI of words (rows) and contexts, and the smoothed probability of a context."""
    shares = counts.sum(axis=0) ** SMOOTHING + NOISE
    shares /= shares.sum()
    totals = np.repeat(counts.sum(axis=1), np.diff(counts.indptr))
    values = positive_pmi(counts.data, totals * shares[counts.indices])
    matrix = csr_array((values, counts.indices.copy(), counts.indptr.copy()), counts.shape)
    matrix.eliminate_zeros()
    return matrix, shares


class Decomposition(NamedTuple):
    """U, Σ and V of a singular value decomposition, a column for each dimension."""

    left: Vectors
    values: Vectors
    right: Vectors


def truncated_svd(
    matrix: csr_array, dimensions: int, passes: int, oversampling: int = 0
) -> Decomposition:
    """Return the strongest dimensions of a matrix, by randomised subspace iteration.

    More `passes` make the result more exact, and so does `oversampling` by some more dimensions.
    """
    if not matrix.nnz:
        left, right = (np.zeros((size, 1), np.float32) for size in matrix.shape)
        return Decomposition(left, np.ones(1, np.float32), right)
    shape = matrix.shape[0], dimensions + oversampling
    basis = np.random.default_rng(0).standard_normal(shape, np.float32)
    for _ in range(passes):
        # Between the two products it is enough to keep the columns apart, and LU is the cheaper.
        between = lu(matrix.T @ basis, permute_l=True, check_finite=False)[0]
        basis = qr(matrix @ between, mode="economic", check_finite=False)[0]
    right, values, rotation = svd(matrix.T @ basis, full_matrices=False, check_finite=False)
    kept = np.flatnonzero(values > NOISE * values[0])[:dimensions]
    return Decomposition(
        basis @ rotation[kept].T, values[kept], np.ascontiguousarray(right[:, kept])
    )


def unit_rows(vectors: ArrayLike, shortest: float = 1e-9) -> NDArray[Any]:
    """Scale vectors to length 1. One that is too short to have a direction becomes zero."""
    lengths = np.linalg.norm(np.asarray(vectors), axis=-1, keepdims=True)
    return vectors / np.where(lengths > shortest, lengths, np.inf)


def unit_sparse_rows(matrix: csr_array) -> csr_array:
    norms = np.sqrt(matrix.multiply(matrix).sum(axis=1))
    return csr_array(diags_array(1 / np.maximum(norms, 1e-9)) @ matrix)
