"""Before anyone has decided anything: learn from what the dictionary lists, and from its rivals."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.special import expit, logit

from lexicon.align.posteriors import Floats
from lexicon.pairs.candidates import Candidates
from lexicon.pairs.extraction.features import used_features
from lexicon.pairs.learning.model import Model, Scaling, Settings, train

EXAMPLES = 500  # of each class, at most
LEAST_EXAMPLES = 30
CENTRED_ON = 20_000  # candidates, at most
# Many rivals are right too, so these labels only tilt the fixed weighing, with a soft margin.
SHARE = 0.25
SETTINGS = Settings(c=0.5, without=("dictionary",))


def odds_of(scores: Floats) -> Floats:
    return logit(np.clip(scores, 1e-6, 1 - 1e-6))


class FirstModel(NamedTuple):
    model: Model
    mean_tilt: float  # the classes were drawn even, which they are not


def with_first_model(candidates: Candidates, first: FirstModel | None) -> Candidates:
    """Return the candidates scored with the help of such a model, if there is one."""
    if first is None:
        return candidates
    odds = odds_of(candidates.scores) + SHARE * (_tilt(first.model, candidates) - first.mean_tilt)
    return replace(candidates, scores=expit(odds).astype(np.float32))


def _tilt(model: Model, candidates: Candidates) -> Floats:
    nothing = np.zeros(len(candidates), np.float32)
    return model.odds(candidates.features, nothing) - odds_of(candidates.scores)


def first_model(candidates: Candidates) -> FirstModel | None:
    """Train one, if there is enough to learn from."""
    listed = candidates.feature("listed") > 0
    with_hit = {candidates.sources[row] for row in np.flatnonzero(listed).tolist()}
    rival = np.array([source in with_hit for source in candidates.sources], np.bool_) & ~listed
    size = min(EXAMPLES, listed.sum(), rival.sum())
    if size < LEAST_EXAMPLES:
        return None
    draw = np.random.default_rng(0)
    rows = np.concatenate(
        [draw.choice(np.flatnonzero(kind), size, False) for kind in (listed, rival)]
    )
    scaling = Scaling.of(
        candidates.features, used_features(candidates.feature_names, SETTINGS.without)
    )
    nothing = np.zeros(len(rows), np.float32)  # the prior knows the answers, so it is withheld
    model, _ = train(candidates.features[rows], nothing, listed[rows], scaling, SETTINGS)
    sample = draw.permutation(len(candidates))[:CENTRED_ON]
    return FirstModel(model, float(_tilt(model, candidates.take(sample)).mean()))
