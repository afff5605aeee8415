"""The three analyses of Sato and Saito, drawn for a person's own decisions."""

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from lexicon.pairs.learning.analyses import Analyses, Quality
from lexicon.pairs.learning.model import PairMethod
from lexicon.project.jobs.control import start_job
from lexicon.project.review.analyses import TASK, analyses_job, last_analyses
from lexicon.project.review.pools import Pool
from lexicon.ui.review.model import MODELS
from lexicon.ui.shared.charts import SYMBOLS, draw
from lexicon.ui.shared.jobs import job_panel
from lexicon.ui.shared.page import in_callback
from lexicon.ui.shared.text import local_time
from lexicon.wording import counted


def analyses_panel(pool: Pool) -> None:
    st.caption(
        "Would more decisions help? A larger dictionary? Which evidence matters? Each is answered "
        "by cross-validation on your own decisions."
    )
    bar = st.container(horizontal=True, vertical_alignment="center")
    with st.container():  # always here, so that what follows keeps its place
        is_busy = job_panel(pool.project, TASK)
    chosen = bar.radio(
        "Model",
        list(PairMethod),
        format_func=MODELS.__getitem__,
        horizontal=True,
        label_visibility="collapsed",
        key="analysed model",
        persist_state="session",
    )
    model = PairMethod(chosen or PairMethod.DEFAULT)
    bar.button(
        "Run the analyses", type="primary", disabled=is_busy, on_click=_start, args=[pool, model]
    )
    if report := last_analyses(pool, model):
        since = " The decisions or the model have changed since." * report.is_outdated
        bar.caption(
            f"Run on {counted(report.decisions, 'decision')}, {local_time(report.time)}.{since}"
        )
        _show(report.analyses)


def _start(pool: Pool, model: PairMethod) -> None:
    with in_callback():
        start_job(pool.project, analyses_job(pool, model))


def _show(found: Analyses) -> None:
    left, right = st.columns(2, gap="medium")
    with left:
        st.markdown("**Learning curve**")
        draw(_curves(found.by_labels, "Decisions learnt from"), "by-labels")
    with right:
        st.markdown("**Dictionary size**")
        if found.by_dictionary:
            draw(_curves(found.by_dictionary, "Pairs in the dictionary"), "by-dictionary")
            st.caption("The corpus is not aligned again for each size.")
        else:
            st.caption("This project consults no dictionary.")
    st.markdown("**With each feature group left out**")
    whole = found.by_group[""]
    rows = [
        {"Left out": name or "nothing"}
        | {
            measure: f"{value:.1%}" + (f"  ({100 * (value - full):+.1f})" if name else "")
            for measure, value, full in zip(
                ("Precision", "Recall", "F1"), quality, whole, strict=True
            )
        }
        for name, quality in found.by_group.items()
    ]
    st.dataframe(pd.DataFrame(rows), hide_index=True, height="content")


def _curves(points: dict[int, Quality], title: str) -> go.Figure:
    figure = go.Figure()
    for at, name in enumerate(("Precision", "Recall")):
        values = [quality[at] for quality in points.values()]
        figure.add_scatter(
            x=list(points),
            y=values,
            name=name,
            mode="lines+markers",
            marker={"symbol": SYMBOLS[at], "size": 9},
        )
    return figure.update_layout(xaxis_title=title, yaxis={"tickformat": ".0%", "range": [0, 1.03]})
