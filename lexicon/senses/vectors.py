"""Word vectors from the corpus itself, so that "sherry" is a cue wherever "wine" is one."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, hstack

from lexicon.text.tokens import Text
from lexicon.text.words import CONTENT
from lexicon.vectors import ppmi_matrix, truncated_svd, unit_rows, unit_sparse_rows

DIMENSIONS = 80
SVD_PASSES = 2  # few, since every import waits for them
WORD_PAIRS = 12_000_000  # counted at most, so that a larger corpus takes no longer

WordVectors = NDArray[np.float16]


def word_pairs(source: Text, target: Text) -> int:
    """Count the pairs of content words that share a sentence pair, in both languages together."""
    lengths = sum(
        np.bincount(text.sentence_of[text.tagged(CONTENT)], minlength=len(text))
        for text in (source, target)
    )
    return int(np.square(lengths).sum())


def sampled_words(source: Text, target: Text, pairs: int) -> csr_array:
    """Mark the content words of some sentence pairs, from a corpus of so many `word_pairs`."""
    rows = np.arange(0, len(source), pairs // WORD_PAIRS + 1)
    return hstack([text.select(rows).content_words() for text in (source, target)], format="csr")


def word_vectors(present: csr_array, source_keys: int) -> tuple[WordVectors, WordVectors]:
    """Return a unit vector for each key of either side, or zeros where nothing is known.

    They are a truncated SVD of the PPMI between the `sampled_words`.
    """
    recurring = np.flatnonzero(present.sum(axis=0) > 1)
    vectors = np.zeros((present.shape[1], DIMENSIONS), np.float16)
    if len(recurring):
        present = present[:, recurring]
        matrix = unit_sparse_rows(ppmi_matrix(csr_array(present.T @ present))[0])
        left, values, _ = truncated_svd(matrix, DIMENSIONS, SVD_PASSES)
        components = left * np.sqrt(values)
        vectors[recurring, : components.shape[1]] = unit_rows(components)
    return vectors[:source_keys], vectors[source_keys:]
