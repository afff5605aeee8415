"""The word space: a vector for any word or phrase, from the places where it stands.

The space keeps the axes that the SVD finds, not a table of vectors. Projecting a word's row onto
them gives its row of the reduced matrix, and the same step serves phrases and rare words.
"""

from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.sparse import csr_array

from lexicon.cache import Arrays
from lexicon.progress import Progress, silent, tracked
from lexicon.termlists.corpus import PassageCorpus
from lexicon.termlists.keywords import tf_idf
from lexicon.termlists.methods import ListMethod
from lexicon.text.phrase_index import TokenPositions
from lexicon.vectors import (
    NOISE,
    Vectors,
    positive_pmi,
    ppmi_matrix,
    truncated_svd,
    unit_rows,
)

VERSION = 3  # raise it when a space is built in another way
COUNTING_STAGE = "Counting which words stand together"
REDUCING_STAGE = "Building the word space"

WINDOW = 10  # content words to either side; the paper does not give its m
ROWS = 20_000  # the most frequent words (section 4.3)
PAPER_COLUMNS = 1000
PAPER_DIMENSIONS = 100
FEWEST_DIMENSIONS = 4
DIMENSIONS = 200  # of each of the default's two views
SVD_PASSES, OVERSAMPLING = 3, 10
KEYWORD_RANK = 10  # a word counts half where it ranks here by tf-idf
KEYWORD_STEEPNESS = 4


@dataclass(frozen=True, eq=False)
class WordSpace:
    """The paper's space, or the default's, which also looks at whole passages."""

    corpus: PassageCorpus
    columns: NDArray[np.int32]  # of each key; -1 if it is not a context word
    window_axes: Vectors
    rarest: int  # the fewest occurrences that give a vector

    def vector(self, starts: TokenPositions, length: int = 1) -> Vectors:
        """Return the unit vector of what stands at these places, or zeros if they say nothing."""
        columns, counts = self.neighbours(starts, length)
        return unit(counts @ self.window_axes[columns]) * (len(starts) >= self.rarest)

    def neighbours(self, starts: TokenPositions, length: int) -> tuple[TokenPositions, Vectors]:
        """Return the filled cells of a row of the co-occurrence matrix (section 3.1)."""
        corpus, reach = self.corpus, np.arange(WINDOW)
        before = np.searchsorted(corpus.content, starts)[:, None] - 1 - reach
        after = np.searchsorted(corpus.content, starts + length)[:, None] + reach
        near = np.hstack([before, after])
        rows, places = np.nonzero((near >= 0) & (near < len(corpus.content)))
        near = near[rows, places]
        near = near[corpus.content_passages[near] == corpus.passage_of[starts][rows]]
        columns = self.columns[corpus.content_keys[near]]
        columns, counts = np.unique(columns[columns >= 0], return_counts=True)
        return columns, counts.astype(np.float32)

    def keyness(self, starts: TokenPositions) -> float:
        """Return of how many passages the word is a keyword. The paper does not ask."""
        return 0.0

    def arrays(self) -> Arrays:
        own = {field.name: np.asarray(getattr(self, field.name)) for field in fields(self)[1:]}
        return self.corpus.arrays() | own


@dataclass(frozen=True, eq=False)
class TopicalSpace(WordSpace):
    """Two views of a word side by side: its neighbours by PMI, and its passages by tf-idf."""

    context_shares: Vectors
    window_centre: Vectors
    passage_axes: Vectors
    passage_centre: Vectors

    def vector(self, starts: TokenPositions, length: int = 1) -> Vectors:
        columns, counts = self.neighbours(starts, length)
        weights = positive_pmi(counts, counts.sum() * self.context_shares[columns])
        passages, times = np.unique(self.corpus.passage_of[starts], return_counts=True)
        views = (
            _centred(weights @ self.window_axes[columns], self.window_centre),
            _centred(np.log1p(times) @ self.passage_axes[passages], self.passage_centre),
        )
        return unit(np.concatenate(views))

    def keyness(self, starts: TokenPositions) -> float:
        passages, times = np.unique(self.corpus.passage_of[starts], return_counts=True)
        scores = tf_idf(times, len(self.corpus), len(passages))
        odds = (scores / self._keyword_scores[passages]) ** KEYWORD_STEEPNESS
        return float(np.sum(odds / (1 + odds)))

    @cached_property
    def _keyword_scores(self) -> NDArray[np.float64]:
        """The tf-idf score that makes a word a keyword of each passage."""
        counts = self.corpus.counts
        scores = tf_idf(
            counts.data, len(self.corpus), self.corpus.document_frequencies[counts.indices]
        )
        sizes = np.diff(counts.indptr)
        found = np.full(len(sizes), np.inf)
        for size in np.unique(sizes[sizes > 0]).tolist():  # far quicker than sorting them all
            passages, place = np.flatnonzero(sizes == size), max(size - KEYWORD_RANK, 0)
            own = scores[counts.indptr[passages, None] + np.arange(size)]
            found[passages] = np.partition(own, place)[:, place]
        return found


def unit(vectors: ArrayLike) -> Vectors:
    """Scale vectors to length 1, so that their product is the proximity of eq. 1."""
    return unit_rows(vectors, NOISE).astype(np.float32)


def _centred(vector: ArrayLike, centre: Vectors) -> Vectors:
    """Take away what all words share, which puts general ones near everything (section 4.5)."""
    direction = unit(vector)
    return unit(direction - centre) if direction.any() else direction


def build_space(
    corpus: PassageCorpus, method: ListMethod, progress: Progress = silent
) -> WordSpace:
    return (_paper_space if method.space == ListMethod.PAPER else _topical_space)(corpus, progress)


def _by_frequency(
    corpus: PassageCorpus,
) -> tuple[NDArray[np.intp], NDArray[np.intp], NDArray[np.int32]]:
    """Return the most frequent keys, their frequencies, and each key's rank among them or -1."""
    frequencies = np.bincount(corpus.content_keys, minlength=len(corpus.vocabulary))
    frequent = np.argsort(-frequencies, kind="stable")[: min(ROWS, np.count_nonzero(frequencies))]
    ranks = np.full(len(frequencies), -1, np.int32)
    ranks[frequent] = np.arange(len(frequent))
    return frequent, frequencies[frequent], ranks


def _paper_space(corpus: PassageCorpus, progress: Progress) -> WordSpace:
    """Reduce raw co-occurrence counts by a truncated SVD, as in Schütze's word space.

    The paper does not say how the reduced matrix is scaled. A word is its row of U, since in UΣ
    the first axis, which is mere frequency, brings all words close together.
    """
    frequent, frequencies, ranks = _by_frequency(corpus)
    width = min(PAPER_COLUMNS, len(frequent))
    matrix = cooccurrences(corpus, ranks, width, progress)
    progress(REDUCING_STAGE, 0.0)
    rarest = int(frequencies[-1]) if len(frequent) == ROWS else 1
    # A small vocabulary is reduced in the paper's proportion: all of U has orthogonal rows.
    dimensions = max(PAPER_DIMENSIONS * width // PAPER_COLUMNS, FEWEST_DIMENSIONS)
    _, values, axes = truncated_svd(matrix, dimensions, SVD_PASSES, OVERSAMPLING)
    return WordSpace(corpus, np.where(ranks < width, ranks, -1), axes / values, rarest)


def _topical_space(corpus: PassageCorpus, progress: Progress) -> TopicalSpace:
    """Reduce the PPMI of neighbours, and the tf-idf of passages (latent semantic analysis)."""
    frequent, frequencies, ranks = _by_frequency(corpus)
    matrix = cooccurrences(corpus, ranks, len(frequent), progress)
    progress(REDUCING_STAGE, 0.0)
    matrix, shares = ppmi_matrix(matrix)
    window_axes, window_centre = _view(matrix, frequencies)
    progress(REDUCING_STAGE, 0.7)
    passages = corpus.counts.copy()
    passages.data = tf_idf(
        np.log1p(passages.data), len(corpus), corpus.document_frequencies[passages.indices]
    )
    scales = 1 / np.sqrt((passages * passages).sum(axis=1) + NOISE)[:, None]
    rows = csr_array((passages * scales).T, dtype=np.float32)[frequent]
    passage_axes, passage_centre = _view(rows, frequencies)
    passage_axes *= scales
    progress(REDUCING_STAGE, 1.0)
    return TopicalSpace(
        corpus, ranks, window_axes, 1, shares, window_centre, passage_axes, passage_centre
    )


def space_from_arrays(language: str, arrays: Arrays) -> WordSpace:
    kind = TopicalSpace if "passage_axes" in arrays else WordSpace
    own: list[Any] = [arrays[field.name] for field in fields(kind)[1:]]
    return kind(PassageCorpus.from_arrays(language, arrays), *own)


def cooccurrences(
    corpus: PassageCorpus, ranks: NDArray[np.int32], width: int, progress: Progress = silent
) -> csr_array:
    """Count how often each ranked word stands near each of the first `width` (section 3.1)."""
    words, passages = ranks[corpus.content_keys], corpus.content_passages
    shape = (int(ranks.max(initial=-1)) + 1,) * 2
    forwards = csr_array(shape, dtype=np.float32)
    for distance in tracked(range(1, WINDOW + 1), WINDOW, COUNTING_STAGE, progress):
        left, right = words[:-distance], words[distance:]
        kept = (passages[:-distance] == passages[distance:]) & (left >= 0) & (right >= 0)
        forwards += csr_array((np.ones(kept.sum(), np.float32), (left[kept], right[kept])), shape)
    return (forwards + forwards.T)[:, :width]


def _view(matrix: csr_array, frequencies: NDArray[np.intp]) -> tuple[Vectors, Vectors]:
    """Return axes on which the strongest few do not drown the rest, and the average word."""
    _, values, axes = truncated_svd(matrix, DIMENSIONS, SVD_PASSES, OVERSAMPLING)
    axes /= np.sqrt(values)
    centre = frequencies @ unit(matrix @ axes) / max(frequencies.sum(), 1)
    return axes, centre.astype(np.float32)
