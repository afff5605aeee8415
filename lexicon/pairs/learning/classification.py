"""Say of given pairs whether they are translations, having learnt from labelled ones."""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit

from lexicon.pairs.induction import Knowledge
from lexicon.pairs.learning import paper
from lexicon.pairs.learning.model import (
    LEAST_LABELS,
    MOST_LABELS,
    Labels,
    Scaling,
    Settings,
    TooFewLabelsError,
    train,
)
from lexicon.pairs.queries import Query, describe_queries
from lexicon.pairs.ranking import prior_odds
from lexicon.progress import Progress, silent


class PairMethod(StrEnum):
    DEFAULT = "default"
    PAPER = "paper"


class Classified(NamedTuple):
    scores: NDArray[np.floating]  # from 0 to 1; above one half is a translation
    warning: str = ""


def classify(
    queries: Sequence[Query],
    labelled: Sequence[Query],
    labels: Labels,
    corpus: Sequence[tuple[str, str]],
    known: Knowledge,
    progress: Progress = silent,
) -> Classified:
    """Score pairs with the default model; with too few labels, with the fixed weighing."""
    features, kinds = describe_queries([*queries, *labelled], corpus, known, progress)
    prior, asked = prior_odds(features, kinds), len(queries)
    rows = np.sort(np.random.default_rng(0).permutation(len(labels))[:MOST_LABELS])
    try:
        model, _ = train(
            features[asked + rows],
            prior[asked + rows],
            labels[rows],
            Scaling.of(features),
            Settings(),
        )
    except TooFewLabelsError as error:
        return Classified(expit(prior[:asked]), str(error))
    return Classified(expit(model.odds(features[:asked], prior[:asked])))


def classify_by_paper(
    queries: Sequence[Query], labelled: Sequence[Query], labels: Labels, known: Knowledge
) -> Classified:
    """Score pairs as Sato and Saito do. The margin is squashed, which keeps its order and sign."""
    samples = paper.samples_of([*labelled, *queries], known.source, known.target)
    vectors = [paper.vector(sample, known.dictionary) for sample in samples]
    training, testing = np.split(np.arange(len(samples)), [len(labelled)])
    try:
        return Classified(expit(paper.margins(samples, vectors, labels, training, testing)))
    except TooFewLabelsError:
        if not labels.all() and labels.any() and len(labels) >= LEAST_LABELS:
            raise  # there are enough, but they are too long for this method
        return classify(queries, labelled, labels, (), known)
