"""The translation model: an SVM with the squared polynomial kernel (sections 3.3 and 3.5)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from lexicon.arrays import Ints, Reals
from lexicon.cache import Arrays, pack, unpack
from lexicon.pairs.learning.model import FOLDS, Labels, TooFewLabelsError, check_labels, folds
from lexicon.pairs.paper.features import Dimension, Encoder, dimensions_of
from lexicon.pairs.paper.phrases import PairsInContext
from lexicon.text.dictionary import Dictionary

C = 0.01
NO_CANDIDATE = -20.0  # the margin of a pair that the paper would never try
BLOCK = 4096  # pairs scored in one go


def kernel(rows: csr_array, others: csr_array) -> Reals:
    """Return (x · x' + 1)² of every row with every other (eq. 13 with p = 2)."""
    products = (rows @ others.T).toarray()
    products += 1
    return np.square(products, out=products)


class SupportVectors(NamedTuple):
    vectors: csr_array
    weights: Reals  # λ y
    bias: float

    def margins(self, rows: csr_array) -> Reals:
        """Return g(x) of eq. 12, which is positive for a translation."""
        return kernel(rows, self.vectors) @ self.weights + self.bias


def fit(rows: csr_array, labels: Labels) -> SupportVectors:
    """Maximise eq. 11. With labels of one kind, every pair is of that kind."""
    from sklearn.svm import SVC

    if labels.all() or not labels.any():
        return SupportVectors(rows[:0], np.zeros(0), 1.0 if labels.any() else -1.0)
    svm = SVC(C=C, kernel="precomputed").fit(kernel(rows, rows), labels)
    return SupportVectors(rows[svm.support_], svm.dual_coef_[0], float(svm.intercept_[0]))


@dataclass(frozen=True, eq=False)
class PaperModel:
    dimensions: Sequence[Dimension]
    support: SupportVectors

    def margins(self, pairs: PairsInContext) -> Reals:
        encoder, rows = Encoder(pairs, self.dimensions), np.flatnonzero(pairs.are_candidates())
        margins = np.full(len(pairs.source), NO_CANDIDATE)
        for first in range(0, len(rows), BLOCK):
            block = rows[first : first + BLOCK]
            margins[block] = self.support.margins(encoder.vectors(pairs.take(block)))
        return margins

    def arrays(self) -> Arrays:
        vectors, weights, bias = self.support
        return {
            "dimensions": pack(part for dimension in self.dimensions for part in dimension),
            "weights": np.append(weights, bias),
            **{name: getattr(vectors, name) for name in ("data", "indices", "indptr")},
        }

    @classmethod
    def from_arrays(cls, arrays: Arrays) -> "PaperModel":
        parts, weights = unpack(arrays["dimensions"]), arrays["weights"]
        dimensions = list(map(Dimension, parts[::3], parts[1::3], parts[2::3]))
        cells = arrays["data"], arrays["indices"], arrays["indptr"]
        vectors = csr_array(cells, (len(weights) - 1, len(dimensions)))
        return cls(dimensions, SupportVectors(vectors, weights[:-1], float(weights[-1])))


def usable_samples(samples: PairsInContext, labels: Labels) -> Ints:
    """Return the samples that have the form of candidates, if they are enough to learn from."""
    check_labels(labels)
    rows = np.flatnonzero(samples.are_candidates())
    try:
        check_labels(labels[rows])
    except TooFewLabelsError:
        raise TooFewLabelsError(
            "Sato and Saito's model learns only from noun and verb phrases of under eight words. "
            f"It has {labels[rows].sum()} right and {(~labels[rows]).sum()} wrong pairs of those, "
            "which is too few."
        ) from None
    return rows


def learn(samples: PairsInContext, labels: Labels, dictionary: Dictionary) -> PaperModel:
    rows = usable_samples(samples, labels)
    dimensions = dimensions_of(samples, dictionary)
    vectors = Encoder(samples, dimensions).vectors(samples.take(rows))
    return PaperModel(dimensions, fit(vectors, labels[rows]))


def held_out_margins(model: PaperModel, samples: PairsInContext, labels: Labels) -> Reals:
    """Return each sample's margin from an SVM with these dimensions that has not seen it."""
    vectors, usable = Encoder(samples, model.dimensions).vectors(samples), samples.are_candidates()
    margins, fold = np.full(len(labels), NO_CANDIDATE), folds(labels)
    for number in range(FOLDS):
        training, testing = usable & (fold != number), usable & (fold == number)
        margins[testing] = fit(vectors[training], labels[training]).margins(vectors[testing])
    return margins
