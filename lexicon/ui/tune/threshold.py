"""One threshold, shown on the scores and on the precision-recall curve."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st
from numpy.typing import NDArray

from lexicon.pairs.learning.active import highest
from lexicon.pairs.learning.precision import LEAST_SAMPLE, RandomSample
from lexicon.project.log.decisions import Verdict
from lexicon.project.review.learning import Ranking
from lexicon.project.review.thresholds import random_sample
from lexicon.ui.shared.assets import component
from lexicon.ui.shared.charts import COLOURS, GREY, draw
from lexicon.ui.shared.text import pair_of, show_list

BINS = 50
NEIGHBOURS = 6
START = 0.8
_STEPS = np.linspace(0, 0.99, 100)
_FIXED = {"fixedrange": True}


def choose_threshold(ranked: Ranking, allowed: NDArray[np.bool_]) -> float:
    """Draw the charts, the figures and the entries at the line, and return where it stands."""
    threshold = st.session_state.setdefault("threshold", START)
    scores = np.where(allowed & ranked.pool.standing().at(Verdict.NONE), ranked.scores, np.nan)
    undecided, sample = scores[~np.isnan(scores)], random_sample(ranked, allowed)
    _figures(undecided, sample, threshold)
    left, right = st.columns(2, gap="medium")
    with left:
        draw(
            _histogram(undecided, threshold),
            "line-scores",
            config={"edits": {"shapePosition": True}},
        )
    with right:
        draw(_curve(undecided, sample, threshold), "line-curve")
    st.slider(
        "Threshold: drag it here or on the left chart, or click on either chart",
        0.0,
        1.0,
        step=0.01,
        key="threshold",
        persist_state="session",
    )
    data = {"histogram": "line-scores", "curve": "line-curve", "threshold": threshold}
    component("tune/threshold.js")(key="unseen-line", data=data, on_moved_change=_moved)
    sides = {
        "Just above the line": np.where(scores >= threshold, -scores, -np.inf),
        "Just below the line": np.where(scores < threshold, scores, -np.inf),
    }
    for column, (title, nearness) in zip(st.columns(2, gap="medium"), sides.items(), strict=True):
        with column:
            st.markdown(f"**{title}**")
            rows = highest(nearness, NEIGHBOURS)
            show_list(
                (
                    pair_of(ranked.pool.project.pair, *ranked.pool.entry(row)[:2]),
                    f"{scores[row]:.3f}",
                )
                for row in rows
            )
    return threshold


def _moved() -> None:
    if (moved := st.session_state["unseen-line"].get("moved")) is not None:
        st.session_state["threshold"] = round(float(moved), 2)


def _figures(scores: NDArray[np.floating], sample: RandomSample, threshold: float) -> None:
    estimate = sample.estimate(threshold)
    passing, precision, recall = st.columns(3)
    passing.metric("Undecided entries above the line", f"{(scores >= threshold).sum():,}")
    passing.caption(f"of {len(scores):,}")
    precision.metric(
        "Estimated precision", f"{estimate.precision:.0%}" if estimate else "Not known yet"
    )
    recall.metric(
        "Share of the right ones that pass",
        f"{estimate.recall:.0%}" if estimate else "Not known yet",
    )
    if estimate:
        precision.caption(
            f"95% interval {estimate.low:.0%} to {estimate.high:.0%}, from {estimate.sample} "
            "random cards"
        )
    else:
        precision.caption(
            f"Too few random cards above the line: {sample.above(threshold)} of the "
            f"{LEAST_SAMPLE} needed"
        )


def _histogram(scores: NDArray[np.floating], threshold: float) -> go.Figure:
    counts, edges = np.histogram(scores, BINS, (0, 1))
    figure = go.Figure(
        go.Bar(
            x=(edges[:-1] + edges[1:]) / 2,
            y=counts,
            customdata=edges[:-1].tolist(),
            marker_color=[COLOURS[0] if edge >= threshold - 0.011 else GREY for edge in edges[:-1]],
            hovertemplate="%{y:,} entries from %{customdata:.2f}<extra></extra>",
        )
    )
    figure.add_shape(
        type="line",
        x0=threshold,
        x1=threshold,
        y0=-0.02,
        y1=1.02,
        yref="y domain",
        line={"color": COLOURS[1], "width": 4},
    )
    return figure.update_layout(
        xaxis={"title": "Score", "range": [0, 1], **_FIXED},
        yaxis={"title": "Undecided entries", **_FIXED},
        bargap=0.08,
        hovermode="x",
        dragmode=False,
    )


def _curve(scores: NDArray[np.floating], sample: RandomSample, threshold: float) -> go.Figure:
    figure, hover = (
        go.Figure(),
        "Threshold %{customdata:.2f}: precision %{y:.0%}, recall %{x:.0%}<extra></extra>",
    )
    ordered = np.sort(scores).astype(np.float64)
    above = np.append(ordered[::-1].cumsum()[::-1], 0)

    def expected(line: float) -> tuple[float, float] | None:
        first = int(np.searchsorted(ordered, line))
        return (
            (above[first] / above[0], above[first] / (len(ordered) - first))
            if above[first]
            else None
        )

    guesses = {step: point for step in _STEPS.tolist() if (point := expected(step))}
    estimates = {step: one for step in _STEPS.tolist() if (one := sample.estimate(step))}
    if estimates:
        recalls, found = [e.recall for e in estimates.values()], list(estimates.values())
        band = [e.high for e in found] + [e.low for e in found][::-1]
        figure.add_scatter(
            x=recalls + recalls[::-1],
            y=band,
            fill="toself",
            fillcolor="rgba(42,150,146,0.15)",
            mode="none",
            name="95% interval",
            hoverinfo="skip",
        )
        figure.add_scatter(
            x=recalls,
            y=[e.precision for e in found],
            customdata=list(estimates),
            mode="lines",
            name="Random cards",
            line_color=COLOURS[0],
            hovertemplate=hover,
        )
    figure.add_scatter(
        x=[point[0] for point in guesses.values()],
        y=[point[1] for point in guesses.values()],
        customdata=list(guesses),
        mode="lines",
        name="The model's own guess",
        line={"color": GREY, "dash": "dot"},
        hovertemplate=hover,
    )
    measured = sample.estimate(threshold)
    if here := (measured.recall, measured.precision) if measured else expected(threshold):
        figure.add_scatter(
            x=here[:1],
            y=here[1:],
            mode="markers",
            marker={"size": 13, "color": COLOURS[1]},
            showlegend=False,
            hoverinfo="skip",
        )
    share = {"tickformat": ".0%", "range": [0, 1.03], **_FIXED}
    return figure.update_layout(
        xaxis={"title": "Recall", **share},
        yaxis={"title": "Precision", **share},
        hoverdistance=-1,
        dragmode=False,
        showlegend=True,
    )
