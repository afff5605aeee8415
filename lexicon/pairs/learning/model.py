"""The support vector machine that learns from decisions, held as plain arrays."""

from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Literal

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit

from lexicon.align.posteriors import Floats
from lexicon.errors import LexiconError

Kernel = Literal["rbf", "polynomial", "linear"]
Labels = NDArray[np.bool_]

LEAST_LABELS = 4
FOLDS = 4
MOST_LABELS = 4000  # beyond this the latest are used: training takes time quadratic in them
BLOCK = 4096  # rows scored in one go, so that the kernel values stay in the processor's cache
WIDTH = 1.0  # gamma, times the number of features
TRUST = 1.0  # how firmly the blend holds to the prior until the labels say otherwise
ENOUGH_REJECTED = 100  # from here on the labels alone set the scores, however many are accepted
CENTRED_ON = 2000  # unlabelled rows, over which the mean margin is taken


class TooFewLabelsError(LexiconError):
    """There is nothing to learn from yet."""


class PairMethod(StrEnum):
    DEFAULT = "default"
    PAPER = "paper"


@dataclass(frozen=True)
class Settings:
    kernel: Kernel = "rbf"
    c: float = 2.0
    without: tuple[str, ...] = ()  # feature groups
    method: str = PairMethod.DEFAULT  # the paper's model takes none of the above


@dataclass(frozen=True, eq=False)
class Model:
    """Log odds are a blend of the SVM's margin (Sato and Saito 2002, eq. 12) and a prior's."""

    kernel: Kernel
    centre: Floats
    scale: Floats  # 0 for a feature that is left out
    vectors: Floats
    weights: Floats
    blend: Floats  # of the margin, the prior and 1

    def odds(self, features: Floats, prior: Floats) -> Floats:
        return self.blend[0] * self.margins(features) + self.blend[1] * prior + self.blend[2]

    def margins(self, features: Floats) -> Floats:
        """Return them without the SVM's intercept, which is part of the blend's."""
        margins = np.zeros(len(features), np.float32)
        for first in range(0, len(features), BLOCK):
            rows = _standardise(features[first : first + BLOCK], self.centre, self.scale)
            margins[first : first + BLOCK] = _gram(self.kernel, rows, self.vectors) @ self.weights
        return margins


@dataclass(frozen=True, eq=False)
class Scaling:
    """What brings each feature to a like range. It is taken from pairs that need no labels."""

    centre: Floats
    scale: Floats

    @classmethod
    def of(cls, features: Floats, used: NDArray[np.bool_] | None = None) -> "Scaling":
        sample = features[:: len(features) // 20_000 + 1].astype(np.float32)
        spread = sample.std(axis=0)
        varies = (spread > 0) if used is None else (spread > 0) & used
        # The floor keeps a feature that is nearly always zero from swamping the others.
        scale = varies / np.maximum(spread, 0.2) / np.sqrt(max(varies.sum(), 1))
        return cls(sample.mean(axis=0), scale.astype(np.float32))


def check_labels(labels: Labels) -> None:
    """Raise `TooFewLabelsError` unless a model can be trained."""
    right, wrong = int(labels.sum()), int((~labels).sum())
    if not right or not wrong or len(labels) < LEAST_LABELS:
        raise TooFewLabelsError(
            f"To learn, the model needs {LEAST_LABELS} decisions or more, of both kinds. It has "
            f"{right} right and {wrong} wrong pairs. The present ranking stays."
        )


def train(
    features: Floats,
    prior: Floats,
    labels: Labels,
    scaling: Scaling,
    settings: Settings,
    population: Floats | None = None,
) -> tuple[Model, Floats]:
    """Return a fresh model, and each example's log odds from a model that had not seen it.

    `population` has the features of all that is to be scored, where the examples are no fair
    sample of it. Top cards and glossaries are nearly all right, which says nothing of the rest.
    So while few are rejected, the margin only moves pairs up and down around their prior.
    """
    from sklearn.svm import SVC

    check_labels(labels)
    rows = _standardise(features, scaling.centre, scaling.scale)
    gram = _gram(settings.kernel, rows, rows).astype(np.float64)

    def fit(chosen: NDArray[np.intp]) -> tuple[NDArray[np.intp], NDArray[np.float64], float]:
        if labels[chosen].all() or not labels[chosen].any():
            return chosen[:0], np.zeros(0), 0.0
        svm = SVC(C=settings.c, kernel="precomputed", class_weight="balanced")
        svm.fit(gram[np.ix_(chosen, chosen)], labels[chosen])
        return chosen[svm.support_], svm.dual_coef_[0], float(svm.intercept_[0])

    fold, unseen = folds(labels), np.zeros(len(labels))
    for number in range(FOLDS):
        support, weights, intercept = fit(np.flatnonzero(fold != number))
        unseen[fold == number] = gram[fold == number][:, support] @ weights + intercept
    inputs = np.column_stack([unseen, prior, np.ones(len(labels))])
    blend = _blend(inputs, labels)
    support, weights, intercept = fit(np.arange(len(labels)))
    parts = (scaling.centre, scaling.scale, rows[support], weights, blend)
    model = Model(settings.kernel, *(part.astype(np.float32) for part in parts))
    if population is not None and (share := _fitted_share(labels)) < 1:
        usual = model.margins(population[:: len(population) // CENTRED_ON + 1]).mean() + intercept
        blend = share * blend + (1 - share) * np.array([1.0, 1.0, -usual])
    held_out = (inputs @ blend).astype(np.float32)
    blend[2] += blend[0] * intercept
    return replace(model, blend=blend.astype(np.float32)), held_out


def _fitted_share(labels: Labels) -> float:
    """Return 1 once as many pairs are rejected as accepted, or `ENOUGH_REJECTED`; less before."""
    return min(1.0, int((~labels).sum()) / min(int(labels.sum()), ENOUGH_REJECTED))


def folds(labels: Labels) -> NDArray[np.intp]:
    """Deal the examples of each class in turn into `FOLDS` parts."""
    fold = np.zeros(len(labels), np.intp)
    fold[np.argsort(labels, kind="stable")] = np.arange(len(labels)) % FOLDS
    return fold


def _standardise(features: Floats, centre: Floats, scale: Floats) -> Floats:
    return (features.astype(np.float32) - centre) * scale


def _gram(kernel: Kernel, rows: Floats, vectors: Floats) -> Floats:
    products = rows @ vectors.T
    if kernel == "linear":
        return products
    if kernel == "polynomial":  # eq. 13
        return (products + 1) ** 2
    products *= 2 * WIDTH  # eq. 14
    products -= WIDTH * (rows**2).sum(axis=1)[:, None]
    products -= WIDTH * (vectors**2).sum(axis=1)
    return np.exp(products, out=products)


def _blend(inputs: NDArray[np.float64], labels: Labels) -> NDArray[np.float64]:
    """Fit a logistic regression that starts from mostly the prior and never inverts an input."""
    from scipy.optimize import minimize

    start = np.array([1.0, 0.7, 0.0])

    def loss(blend: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
        odds, shift = inputs @ blend, blend - start
        misfit = np.logaddexp(0, np.where(labels, -odds, odds)).sum()
        return misfit + TRUST * shift @ shift, inputs.T @ (expit(odds) - labels) + 2 * TRUST * shift

    return minimize(loss, start, jac=True, bounds=[(0.1, None), (0, None), (None, None)]).x
