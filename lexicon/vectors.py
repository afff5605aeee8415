"""Count-based word vectors: positive pointwise mutual information, reduced by a truncated SVD."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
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


def truncated_svd(matrix: csr_array, dimensions: int, passes: int) -> tuple[Vectors, Vectors]:
    """Return the first right singular vectors as columns, and their singular values.

    The method is randomised; each of its `passes` (power iterations) makes it more exact.
    """
    from sklearn.utils.extmath import randomized_svd  # slow to load, and reading needs none

    if not matrix.nnz:
        return np.zeros((matrix.shape[1], 1), np.float32), np.ones(1, np.float32)
    count = min(dimensions, *matrix.shape)
    _, values, axes = randomized_svd(matrix, count, n_iter=passes, random_state=0)
    kept = values > NOISE * values[0]
    return np.ascontiguousarray(axes[kept].T), values[kept]


def balanced_axes(matrix: csr_array, dimensions: int, passes: int) -> Vectors:
    """Return axes that reduce the rows to U √Σ, where the strongest few do not drown the rest."""
    axes, values = truncated_svd(matrix, dimensions, passes)
    axes /= np.sqrt(values)
    return axes


def unit_rows(vectors: ArrayLike, shortest: float = 1e-9) -> NDArray[Any]:
    """Scale vectors to length 1. One that is too short to have a direction becomes zero."""
    lengths = np.linalg.norm(np.asarray(vectors), axis=-1, keepdims=True)
    return vectors / np.where(lengths > shortest, lengths, np.inf)


def unit_sparse_rows(matrix: csr_array) -> csr_array:
    norms = np.sqrt(matrix.multiply(matrix).sum(axis=1))
    return csr_array(diags_array(1 / np.maximum(norms, 1e-9)) @ matrix)
