"""Train models on the decisions, and rank a pool with the one in use."""

import threading
import time
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit
from threadpoolctl import threadpool_limits

from lexicon.align.posteriors import Floats
from lexicon.cache import digest
from lexicon.errors import LexiconError
from lexicon.pairs.extraction.features import used_features
from lexicon.pairs.learning.active import highest
from lexicon.pairs.learning.analyses import Quality
from lexicon.pairs.learning.first_model import odds_of
from lexicon.pairs.learning.model import (
    MOST_LABELS,
    Labels,
    Model,
    PairMethod,
    Scaling,
    Settings,
    check_labels,
    train,
)
from lexicon.pairs.paper.svm import PaperModel, held_out_margins, learn
from lexicon.project.adoption.candidates import glossary_marks
from lexicon.project.imports.contexts import contexts
from lexicon.project.log.decisions import JUDGEMENTS, RIGHT, Origin, Verdict
from lexicon.project.log.recency import recency
from lexicon.project.pivot.paths import PIVOT
from lexicon.project.review.models import (
    Report,
    SavedModel,
    change_settings,
    load_model,
    model_settings,
    restored_model,
    save_model,
    saved_models,
)
from lexicon.project.review.pools import Pool
from lexicon.project.store.sources import project_dictionary
from lexicon.project.team.permissions import OWNER, acting_as

REST = 2.0  # seconds between automatic trainings, and ten times as long as the last one took
MOVERS = 5


@dataclass(frozen=True, eq=False)
class Ranking:
    pool: Pool
    saved: SavedModel | None
    model: Model | None  # none while the paper's is in use, which has no use for the features
    odds: Floats
    scores: Floats


@dataclass
class _Learner:
    """A pool's training and its last result. It does not hold the pool, so it goes with it."""

    ranked: tuple[SavedModel | None, Model | None, Floats, Floats] | None = None
    training: threading.Lock = field(default_factory=threading.Lock)
    due: float = 0.0
    trouble: str = ""

    def use(self, ranked: Ranking) -> Ranking:
        self.ranked = ranked.saved, ranked.model, ranked.odds, ranked.scores
        return ranked


_learners = WeakKeyDictionary[Pool, _Learner]()


def _learner(pool: Pool) -> _Learner:
    return _learners.setdefault(pool, _Learner())


def training_set(pool: Pool) -> tuple[NDArray[np.intp], Labels]:
    """Return the rows that people have judged, and whether each is a right translation.

    They come oldest first, without the random sample. A forbidden pair is no right one.
    """
    standing = pool.standing()
    decided = standing.at(*JUDGEMENTS) & ~(glossary_marks(pool).forbidden & standing.at(*RIGHT))
    rows = np.flatnonzero(decided & ~standing.by(Origin.THRESHOLD, Origin.RANDOM))
    order = recency(pool.project, standing.actions[rows])
    rows = rows[np.argsort(order, kind="stable")][-MOST_LABELS:]
    if pool.method == PIVOT:
        rows = np.concatenate([_passed_over(pool, rows[standing.at(*RIGHT)[rows]]), rows])[
            -MOST_LABELS:
        ]
    return rows, standing.at(*RIGHT)[rows]


def _passed_over(pool: Pool, picked: NDArray[np.intp]) -> NDArray[np.intp]:
    """Return the undecided translations that first ranked above a picked one.

    The model learns from them as wrong. The log does not say so, since nobody did.
    """
    lowest = np.full(pool.headwords.max() + 1, np.inf, np.float32)
    np.minimum.at(lowest, pool.headwords[picked], pool.candidates.scores[picked])
    above = pool.candidates.scores > lowest[pool.headwords]
    return np.flatnonzero(above & pool.standing().at(Verdict.NONE))


def ranking(pool: Pool) -> Ranking:
    """Return the pool as the model in use ranks it."""
    learner, models, restored = _learner(pool), saved_models(pool), restored_model(pool)
    saved = next((model for model in models if model.id == restored), models[0] if models else None)
    if (last := learner.ranked) and last[0] == saved:
        return Ranking(pool, *last)
    return learner.use(ranking_by(pool, saved))


def ranking_by(pool: Pool, saved: SavedModel | None) -> Ranking:
    if (model := load_model(pool, saved) if saved else None) is None:
        prior = odds_of(pool.candidates.scores)
        return Ranking(pool, None, None, prior, expit(prior))
    return ranking_with(pool, model, saved)


def ranking_with(pool: Pool, model: Model | PaperModel, saved: SavedModel | None = None) -> Ranking:
    if isinstance(model, PaperModel):  # its margins stand in for log odds
        odds = model.margins(contexts(pool)).astype(np.float32)
        return Ranking(pool, saved, None, odds, expit(odds))
    odds = model.odds(pool.candidates.features, odds_of(pool.candidates.scores))
    return Ranking(pool, saved, model, odds, expit(odds))


class Trained(NamedTuple):
    model: Model | PaperModel
    quality: Quality  # cross-validated on the decisions


def trained(pool: Pool, rows: NDArray[np.intp], labels: Labels, settings: Settings) -> Trained:
    """Train a model on some candidates, without saving it."""
    if settings.method == PairMethod.PAPER:
        check_labels(labels)  # before the text is read for nothing
        samples = contexts(pool).take(rows)
        theirs = learn(samples, labels, project_dictionary(pool.project))
        return Trained(theirs, Quality.of(held_out_margins(theirs, samples, labels) > 0, labels))
    used = used_features(pool.candidates.feature_names, settings.without)
    scaling = Scaling(pool.scaling.centre, pool.scaling.scale * used)
    features, prior = pool.candidates.features[rows], odds_of(pool.candidates.scores[rows])
    ours, held_out = train(features, prior, labels, scaling, settings, pool.candidates.features)
    return Trained(ours, Quality.of(held_out > 0, labels))


def retrain(pool: Pool, asked_for: bool = True) -> Ranking:
    """Train a fresh model on the decisions, save it and put it in use."""
    learner = _learner(pool)
    with learner.training:
        began = time.monotonic()
        before, settings, (rows, labels) = ranking(pool), model_settings(pool), training_set(pool)
        model, quality = trained(pool, rows, labels, settings)
        after = ranking_with(pool, model)
        rose, risers = _crossings(pool, before.scores, after.scores, upwards=True)
        fell, fallers = _crossings(pool, before.scores, after.scores, upwards=False)
        report = Report(
            accepted=int(labels.sum()),
            rejected=int((~labels).sum()),
            quality=quality,
            rose=rose,
            fell=fell,
            risers=risers,
            fallers=fallers,
            settings=settings,
            features=list(pool.candidates.feature_names),
            basis=training_basis(pool, rows, labels, settings),
            asked_for=asked_for,
        )
        ranked = learner.use(replace(after, saved=save_model(pool, model, report)))
        learner.due, learner.trouble = time.monotonic() + REST + 10 * (time.monotonic() - began), ""
        return ranked


def retrain_with(pool: Pool, settings: Settings) -> Ranking:
    """Retrain with other settings, which stay only if a model can be trained with them."""
    before = model_settings(pool)
    change_settings(pool, settings)
    try:
        return retrain(pool)
    except LexiconError:
        change_settings(pool, before)
        raise


def retrain_when_due(pool: Pool) -> str:
    """Start retraining in the background if decisions have changed. Return what hinders it."""
    learner, (rows, labels) = _learner(pool), training_set(pool)
    try:
        check_labels(labels)
    except LexiconError as error:
        return str(error)
    saved = ranking(pool).saved
    fresh = saved and saved.report.basis == training_basis(pool, rows, labels, model_settings(pool))
    resting = learner.training.locked() or time.monotonic() < learner.due
    if not (fresh or resting or restored_model(pool)):
        learner.due = time.monotonic() + REST
        threading.Thread(target=_retrain_quietly, args=[pool], daemon=True).start()
    return learner.trouble


def _retrain_quietly(pool: Pool) -> None:
    try:
        with acting_as(OWNER), threadpool_limits(1):  # the other cores are the reviewers'
            retrain(pool, asked_for=False)
    except LexiconError as error:
        _learner(pool).trouble = str(error)


def training_basis(pool: Pool, rows: NDArray[np.intp], labels: Labels, settings: Settings) -> str:
    return digest([str(pool.id), repr(settings), rows.tobytes().hex(), labels.tobytes().hex()])


def _crossings(
    pool: Pool, before: Floats, after: Floats, upwards: bool
) -> tuple[int, list[list[Any]]]:
    """Count the undecided candidates that have crossed one half, and name a few."""
    crossed = ((before >= 0.5) != upwards) & ((after >= 0.5) == upwards)
    crossed &= pool.standing().at(Verdict.NONE)
    # Frequent pairs make the more telling examples.
    shift = np.where(crossed, np.abs(after - before) * np.log1p(pool.candidates.counts), -np.inf)
    rows = highest(shift, MOVERS)
    return int(crossed.sum()), [
        [*pool.entry(n)[:2], float(before[n]), float(after[n])] for n in rows
    ]
