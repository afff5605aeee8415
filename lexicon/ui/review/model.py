"""What the model has learnt, its settings, and its earlier versions."""

import pandas as pd
import streamlit as st

from lexicon.errors import LexiconError
from lexicon.pairs.extraction.features import group_of
from lexicon.pairs.learning.model import Kernel, Settings
from lexicon.project.review import learning
from lexicon.project.review.comparison import most_apart, performance
from lexicon.project.review.learning import Ranking
from lexicon.project.review.models import (
    Report,
    SavedModel,
    change_settings,
    model_settings,
    restore,
    restored_model,
    saved_models,
)
from lexicon.project.review.pools import Pool
from lexicon.project.team.permissions import Permission, allowed
from lexicon.ui.shared.page import messages
from lexicon.ui.shared.text import local_time, pair_of, plain, show_list, show_table
from lexicon.wording import counted

DIFFERENCES_SHOWN = 8
KERNELS: dict[Kernel, str] = {
    "rbf": "Gaussian (RBF)",
    "polynomial": "Polynomial, squared",
    "linear": "Linear",
}


def model_status(pool: Pool) -> None:
    """Say how far the model is, and retrain it in the background when decisions have changed."""
    hindrance = learning.retrain_when_due(pool)
    with st.container(horizontal=True, vertical_alignment="center"):
        needs = Permission.CHOOSE_MODEL if restored_model(pool) else Permission.TRAIN
        if allowed(pool.project, needs) and st.button("Retrain now", icon=":material/refresh:"):
            with messages(), st.spinner("Retraining…"):
                learning.retrain(pool)
        saved = learning.ranking(pool).saved
        if saved:
            with st.popover("What changed"):
                _changes(pool, saved.report)
        st.caption(
            plain(
                hindrance or (_summary(pool, saved) if saved else "Learning from your decisions…")
            )
        )


def _summary(pool: Pool, saved: SavedModel) -> str:
    report = saved.report
    learnt = f"The model has learnt from {counted(report.accepted + report.rejected, 'decision')}"
    if restored_model(pool):
        return (
            f"{learnt}. It is an earlier one that was restored, and stays until an editor retrains."
        )
    return f"{learnt}. It last moved {report.rose:,} candidates above 0.5, {report.fell:,} below."


def _changes(pool: Pool, report: Report) -> None:
    columns = st.columns(2, width=640)
    for column, title, count, movers in zip(
        columns,
        ("Rose above 0.5", "Fell below 0.5"),
        (report.rose, report.fell),
        (report.risers, report.fallers),
        strict=True,
    ):
        with column:
            st.markdown(f"**{title}: {count:,}**")
            show_list(
                (pair_of(pool.project.pair, *row[:2]), f"{row[2]:.2f} → {row[3]:.2f}")
                for row in movers
            )


def advanced_settings(pool: Pool) -> None:
    settings = model_settings(pool)
    groups = list(dict.fromkeys(map(group_of, pool.candidates.feature_names)))
    with st.form("model settings", border=False):
        left, right = st.columns(2)
        kernel = left.selectbox(
            "Kernel", list(KERNELS), list(KERNELS).index(settings.kernel), KERNELS.__getitem__
        )
        c = right.number_input(
            "C",
            0.001,
            1000.0,
            settings.c,
            0.5,
            "%g",
            help="Higher follows the decisions more closely.",
        )
        used = st.pills(
            "Feature groups",
            groups,
            selection_mode="multi",
            default=[g for g in groups if g not in settings.without],
        )
        if st.form_submit_button("Save and retrain"):
            with messages(), st.spinner("Retraining…"):
                if not used:
                    raise LexiconError("The model needs at least one feature group.")
                change_settings(
                    pool, Settings(kernel, c, tuple(g for g in groups if g not in used))
                )
                learning.retrain(pool)
                st.rerun()


def model_history(pool: Pool, editor: bool) -> None:
    """List the saved models, compare one with the one in use, and restore it."""
    present, models = learning.ranking(pool), saved_models(pool)
    if present.saved is None:
        st.info(
            "There is no model yet. It is trained once you have accepted and rejected a few "
            "entries."
        )
        return
    st.dataframe(
        pd.DataFrame(_model_row(saved, present.saved) for saved in models), hide_index=True
    )
    st.caption(
        "Precision, recall and F1 are cross-validated on each model's own decisions, which are "
        "not a random sample."
    )
    others = {
        f"Model {saved.id}, {local_time(saved.time)}": saved
        for saved in models
        if saved != present.saved
    }
    if not others:
        return
    with st.container(horizontal=True, vertical_alignment="bottom"):
        chosen = others[st.selectbox("Compare the model in use with", list(others), width=320)]
        if editor and st.button("Restore this model", icon=":material/history:"):
            restore(pool, chosen.id)
            st.rerun()
    _comparison(present, learning.ranking_by(pool, chosen))


def _model_row(saved: SavedModel, present: SavedModel) -> dict[str, object]:
    report, settings = saved.report, saved.report.settings
    return {
        "Model": f"{saved.id}{' (in use)' * (saved == present)}",
        "Trained": local_time(saved.time),
        "Right": report.accepted,
        "Wrong": report.rejected,
        **{
            name: round(value, 2)
            for name, value in zip(("Precision", "Recall", "F1"), report.quality, strict=True)
        },
        "Settings": ", ".join(
            [KERNELS[settings.kernel], f"C {settings.c:g}", *(f"no {g}" for g in settings.without)]
        ),
    }


def _comparison(present: Ranking, other: Ranking) -> None:
    pool, results = present.pool, {"In use": performance(present), "Chosen": performance(other)}
    show_table(
        ["Model", "Undecided candidates above 0.5", "Random cards judged as you did"],
        (
            [name, f"{likely:,}", f"{agreed} of {sample}" if sample else "none drawn yet"]
            for name, (likely, sample, agreed) in results.items()
        ),
    )
    show_table(
        ["Where they differ most", "In use", "Chosen"],
        (
            [
                pair_of(pool.project.pair, *pool.entry(row)[:2]),
                f"{present.scores[row]:.2f}",
                f"{other.scores[row]:.2f}",
            ]
            for row in most_apart(present, other, DIFFERENCES_SHOWN)
        ),
    )
