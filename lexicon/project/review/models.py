"""The models that a project keeps, their settings, and which one is in use."""

import io
import json
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from lexicon.pairs.learning.analyses import Quality
from lexicon.pairs.learning.model import (
    Model,
    PairMethod,
    Settings,
)
from lexicon.pairs.paper.svm import PaperModel
from lexicon.project.review.pools import Pool
from lexicon.project.store.database import Connection, now, read_setting, write_setting
from lexicon.project.team.permissions import Permission, require_in

# An automatic model is kept once there are this many times the last kept one's labels.
GROWTH = 1.25

_ARRAYS = ("centre", "scale", "vectors", "weights", "blend")


@dataclass(frozen=True)
class Report:
    """What a model learnt from, how well, and what it changed among the undecided candidates."""

    accepted: int
    rejected: int
    quality: Quality  # cross-validated on those decisions
    rose: int  # to likely right
    fell: int
    risers: list[list[Any]]  # source, target, score before, score after
    fallers: list[list[Any]]
    settings: Settings
    features: list[str]
    basis: str  # a digest of the labels and settings
    asked_for: bool


@dataclass(frozen=True)
class SavedModel:
    id: int
    time: str
    report: Report


def model_settings(pool: Pool) -> Settings:
    return _settings(pool.project.setting(_name("settings", pool), {}))


def change_settings(pool: Pool, settings: Settings) -> None:
    pool.project.change_setting(_name("settings", pool), asdict(settings), Permission.CHOOSE_MODEL)


def restored_model(pool: Pool) -> int | None:
    """Return the earlier model that a person has put back in use. Retraining waits meanwhile."""
    return pool.project.setting(_name("restored", pool))


def restore(pool: Pool, model: int) -> None:
    pool.project.change_setting(_name("restored", pool), model, Permission.CHOOSE_MODEL)


def saved_models(pool: Pool) -> list[SavedModel]:
    """Return the models that fit this pool's features, the latest first."""
    with pool.project.reading() as database:
        return _saved(database, pool)


def load_model(pool: Pool, saved: SavedModel) -> Model | PaperModel | None:
    """Return a saved model, unless a later one has just taken its place."""
    with pool.project.reading() as database:
        row = database.execute("SELECT arrays FROM model WHERE id = ?", [saved.id]).fetchone()
    if row is None:
        return None
    arrays = np.load(io.BytesIO(row[0]), allow_pickle=False)
    if saved.report.settings.method == PairMethod.PAPER:
        return PaperModel.from_arrays(dict(arrays))
    return Model(saved.report.settings.kernel, *(arrays[name] for name in _ARRAYS))


def save_model(pool: Pool, model: Model | PaperModel, report: Report) -> SavedModel:
    arrays, moment = io.BytesIO(), now()
    if isinstance(model, PaperModel):
        np.savez(arrays, allow_pickle=False, **model.arrays())
    else:
        np.savez(arrays, allow_pickle=False, **{name: getattr(model, name) for name in _ARRAYS})
    with pool.project.writing(Permission.TRAIN) as database:
        latest, *older = [*_saved(database, pool), None]
        restored = read_setting(database, _name("restored", pool))
        if latest and older[0] and not latest.report.asked_for and latest.id != restored:
            sizes = [saved.report.accepted + saved.report.rejected for saved in (latest, older[0])]
            if sizes[0] < GROWTH * sizes[1] + 10:
                database.execute("DELETE FROM model WHERE id = ?", [latest.id])
        if report.asked_for and restored:
            require_in(database, Permission.CHOOSE_MODEL)
            write_setting(database, _name("restored", pool), None)
        number = database.execute(
            "INSERT INTO model VALUES (NULL, ?, ?, ?, ?, ?)",
            [
                pool.project.pair.id,
                pool.method,
                moment,
                json.dumps(asdict(report)),
                arrays.getbuffer(),
            ],
        ).lastrowid
    return SavedModel(number or 0, moment, report)


def _saved(database: Connection, pool: Pool) -> list[SavedModel]:
    models = []
    for number, moment, text in database.execute(
        "SELECT id, time, report FROM model WHERE pair = ? AND method = ? ORDER BY id DESC",
        [pool.project.pair.id, pool.method],
    ):
        stored = json.loads(text)
        if stored["features"] == list(pool.candidates.feature_names):
            parts = {
                "quality": Quality(*stored["quality"]),
                "settings": _settings(stored["settings"]),
            }
            models.append(SavedModel(number, moment, Report(**stored | parts)))
    return models


def _name(setting: str, pool: Pool) -> str:
    return f"model {setting}/{pool.project.pair.id}/{pool.method}"


def _settings(stored: dict[str, Any]) -> Settings:
    without, method = tuple(stored.get("without", ())), stored.get("method", PairMethod.DEFAULT)
    return replace(Settings(**stored), without=without, method=PairMethod(method))
