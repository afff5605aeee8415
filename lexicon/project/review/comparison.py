"""Compare the rankings of two models."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.pairs.learning.active import highest
from lexicon.project.log.decisions import JUDGEMENTS, RIGHT, Origin, Verdict
from lexicon.project.review.learning import Ranking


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


def most_apart(one: Ranking, other: Ranking, count: int) -> NDArray[np.intp]:
    """Return the undecided rows on which two models differ most."""
    undecided = one.pool.standing().at(Verdict.NONE)
    return highest(np.where(undecided, np.abs(one.scores - other.scores), -np.inf), count)
