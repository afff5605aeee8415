"""What the model has learnt, its settings, and its earlier versions."""

from collections.abc import Mapping
from dataclasses import replace

import pandas as pd
import streamlit as st

from lexicon.errors import LexiconError
from lexicon.pairs.extraction.features import group_of
from lexicon.pairs.learning.model import Kernel, PairMethod, Settings
from lexicon.project.imports.contexts import has_contexts
from lexicon.project.review import learning
from lexicon.project.review.comparison import both_methods, most_apart, performance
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
from lexicon.ui.shared.jobs import progress_bar
from lexicon.ui.shared.page import messages
from lexicon.ui.shared.text import local_time, pair_of, plain, show_list, show_table
from lexicon.wording import counted

DIFFERENCES_SHOWN = 8
MODELS: dict[str, str] = {
    PairMethod.DEFAULT: "This workbench's model",
    PairMethod.PAPER: "Sato and Saito's (2002)",
}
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
    name = "Sato and Saito's model" if report.settings.method == PairMethod.PAPER else "The model"
    learnt = f"{name} has learnt from {counted(report.accepted + report.rejected, 'decision')}"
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
    method: PairMethod | None = None
    if has_contexts(pool):
        method = st.radio(
            "Model that ranks the queue",
            list(PairMethod),
            list(MODELS).index(settings.method),
            MODELS.__getitem__,
            key=f"ranking model {pool.id}",
            horizontal=True,
        )
    (_paper_settings if method == PairMethod.PAPER else _own_settings)(pool, settings)


def _paper_settings(pool: Pool, settings: Settings) -> None:
    st.caption(
        "Their model as published: a squared polynomial kernel with C = 0.01, over dictionary "
        "pairs, lengths, parts of speech, words and neighbours. It knows only your decisions, and "
        "needs many hundreds, of both kinds alike. Whatever is no noun or verb phrase of under "
        "eight words scores 0. Its other scores give an order, and are no probabilities."
    )
    if st.button("Save and retrain"):
        with messages(), st.spinner("Retraining…"):
            learning.retrain_with(pool, replace(settings, method=PairMethod.PAPER))
            st.rerun()


def _own_settings(pool: Pool, settings: Settings) -> None:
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
    _comparison({"In use": present, "Chosen": learning.ranking_by(pool, chosen)})


def against_the_paper(pool: Pool) -> None:
    """Offer to compare this workbench's model with Sato and Saito's, on the decisions so far."""
    if has_contexts(pool):
        with st.expander("Compare with Sato and Saito's model"):
            _both_models(pool)


def _both_models(pool: Pool) -> None:
    st.caption(
        "Both learn from the same decisions, and are tested on those that they have not seen. "
        "Theirs rejects whatever is no noun or verb phrase. The model in use stays as it is."
    )
    key = f"both models {pool.id}"
    if st.button("Train and compare both"):
        with messages(), progress_bar() as progress:
            st.session_state[key] = both_methods(pool, progress)
    if found := st.session_state.get(key):
        show_table(
            ["Model", "Precision", "Recall", "F1"],
            ([MODELS[name], *(f"{v:.1%}" for v in each.quality)] for name, each in found.items()),
        )
        _comparison({MODELS[name]: each.ranking for name, each in found.items()})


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
        "Settings": MODELS[settings.method]
        if settings.method == PairMethod.PAPER
        else ", ".join(
            [KERNELS[settings.kernel], f"C {settings.c:g}", *(f"no {g}" for g in settings.without)]
        ),
    }


def _comparison(rankings: Mapping[str, Ranking]) -> None:
    present, other = rankings.values()
    pool, results = present.pool, {name: performance(each) for name, each in rankings.items()}
    show_table(
        ["Model", "Undecided candidates above 0.5", "Random cards judged as you did"],
        (
            [name, f"{likely:,}", f"{agreed} of {sample}" if sample else "none drawn yet"]
            for name, (likely, sample, agreed) in results.items()
        ),
    )
    show_table(
        ["Where they differ most", *rankings],
        (
            [
                pair_of(pool.project.pair, *pool.entry(row)[:2]),
                f"{present.scores[row]:.2f}",
                f"{other.scores[row]:.2f}",
            ]
            for row in most_apart(present, other, DIFFERENCES_SHOWN)
        ),
    )
