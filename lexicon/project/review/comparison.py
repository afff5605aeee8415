"""Compare the rankings of two models."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.pairs.learning.active import highest
from lexicon.pairs.learning.analyses import Quality
from lexicon.pairs.learning.model import PairMethod
from lexicon.pairs.paper.svm import NO_CANDIDATE
from lexicon.progress import Progress, silent, tracked
from lexicon.project.log.decisions import JUDGEMENTS, RIGHT, Origin, Verdict
from lexicon.project.review.learning import Ranking, ranking_with, trained, training_set
from lexicon.project.review.models import model_settings
from lexicon.project.review.pools import Pool


class Performance(NamedTuple):
    likely: int  # undecided candidates above one half
    sample: int  # random cards that people have judged
    agreed: int  # those of them that the model judges alike


def performance(ranked: Ranking) -> Performance:
    standing, likely = ranked.pool.standing(), ranked.scores >= 0.5
    sample = standing.by(Origin.RANDOM) & standing.at(*JUDGEMENTS)
    agreed = sample & (likely == standing.at(*RIGHT))
    masks = likely & standing.at(Verdict.NONE), sample, agreed
    return Performance(*(int(mask.sum()) for mask in masks))


class Contender(NamedTuple):
    ranking: Ranking
    quality: Quality  # cross-validated on the decisions


def both_methods(pool: Pool, progress: Progress = silent) -> dict[PairMethod, Contender]:
    """Train our model and Sato and Saito's on the same decisions, and put neither in use."""
    (rows, labels), settings, found = training_set(pool), model_settings(pool), {}
    for method in tracked(PairMethod, len(PairMethod), "Training both models", progress):
        model, quality = trained(pool, rows, labels, replace(settings, method=method))
        found[method] = Contender(ranking_with(pool, model), quality)
    return found


def most_apart(one: Ranking, other: Ranking, count: int) -> NDArray[np.intp]:
    """Return the undecided rows on which two models differ most, of those that both judge."""
    undecided = one.pool.standing().at(Verdict.NONE)
    undecided &= (one.odds != NO_CANDIDATE) & (other.odds != NO_CANDIDATE)
    return highest(np.where(undecided, np.abs(one.scores - other.scores), -np.inf), count)
