"""Word vectors from the corpus itself, so that "sherry" is a cue wherever "wine" is one."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, hstack

from lexicon.text.words import CONTENT, Text
from lexicon.vectors import SMOOTHING, positive_pmi, unit_rows

DIMENSIONS = 80
WORD_PAIRS = 12_000_000  # counted at most, so that a larger corpus takes no longer

WordVectors = NDArray[np.float16]


def word_vectors(source: Text, target: Text) -> tuple[WordVectors, WordVectors]:
    """Return a unit vector for each key of either side, or zeros where nothing is known.

    They are the main components of the positive mutual information between the content words of
    a sentence pair, in both languages together.
    """
    lengths = sum(
        np.bincount(text.sentence_of[text.tagged(CONTENT)], minlength=len(text))
        for text in (source, target)
    )
    rows = np.arange(0, len(source), int(np.square(lengths).sum()) // WORD_PAIRS + 1)
    present = hstack([text.select(rows).content_words() for text in (source, target)], format="csr")
    recurring = np.flatnonzero(present.sum(axis=0) > 1)
    vectors = np.zeros((present.shape[1], DIMENSIONS), np.float16)
    if len(recurring):
        present = present[:, recurring]
        components = _components(_association(csr_array(present.T @ present)))
        vectors[recurring, : components.shape[1]] = unit_rows(components)
    return vectors[: len(source.vocabulary)], vectors[len(source.vocabulary) :]


def _association(counts: csr_array) -> csr_array:
    totals, cells = counts.sum(axis=1), counts.tocoo()
    probability = totals**SMOOTHING / (totals**SMOOTHING).sum()
    information = positive_pmi(cells.data / totals[cells.row], probability[cells.col])
    norms = np.sqrt(np.bincount(cells.row, information**2)).clip(1e-9)
    kept = information > 0
    values = (information / norms[cells.row])[kept].astype(np.float32)
    return csr_array((values, (cells.row[kept], cells.col[kept])), counts.shape)


def _components(matrix: csr_array) -> NDArray[np.floating]:
    """Return the rows in few dimensions, by a randomised singular value decomposition."""
    basis = np.random.default_rng(0).standard_normal((matrix.shape[0], DIMENSIONS), np.float32)
    for _ in range(2):
        basis = np.linalg.qr(matrix @ (matrix.T @ basis))[0]
    projected = matrix.T @ basis
    squares, rotation = np.linalg.eigh(projected.T @ projected)
    return basis @ rotation * squares.clip(0) ** 0.25
