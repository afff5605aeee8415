"""Say of given pairs whether they are translations, having learnt from labelled ones."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit

from lexicon.pairs.induction import Knowledge
from lexicon.pairs.learning.model import (
    MOST_LABELS,
    Labels,
    Scaling,
    Settings,
    TooFewLabelsError,
    train,
)
from lexicon.pairs.paper.phrases import PairsInContext, in_context
from lexicon.pairs.paper.svm import learn
from lexicon.pairs.queries import Query, describe_queries
from lexicon.pairs.ranking import prior_odds
from lexicon.progress import Progress, silent
from lexicon.wording import counted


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
    queries: Sequence[Query],
    labelled: Sequence[Query],
    labels: Labels,
    corpus: Sequence[tuple[str, str]],
    known: Knowledge,
    progress: Progress = silent,
) -> Classified:
    """Score pairs as Sato and Saito do. The margin is squashed, which keeps its order and sign."""
    sides = [[pair[side] for pair in corpus] for side in (0, 1)]
    pairs = in_context([*labelled, *queries], sides, known, progress=progress)
    samples, asked = map(pairs.take, np.split(np.arange(len(pairs.source)), [len(labelled)]))
    try:
        model = learn(samples, labels, known.dictionary)
    except TooFewLabelsError as error:
        scores, _ = classify(queries, [], labels[:0], corpus, known, progress)
        return Classified(scores, f"{error} The scores come from the fixed weights.")
    return Classified(expit(model.margins(asked)), left_out_of(samples))


def left_out_of(samples: PairsInContext) -> str:
    """Say how many labelled pairs the paper's model does not learn from, if any."""
    if unfit := int((~samples.are_candidates()).sum()):
        return (
            f"{counted(unfit, 'pair')} left out of training, for a side that is no noun or verb "
            "phrase of under eight words."
        )
    return ""
