"""One threshold, shown on the scores and on the precision-recall curve."""

import plotly.graph_objects as go
import streamlit as st

from lexicon.pairs.learning.precision import LEAST_SAMPLE
from lexicon.project.review.learning import Ranking
from lexicon.project.review.queues import Filters, Queue
from lexicon.project.review.threshold_view import ThresholdView
from lexicon.ui.shared.assets import component
from lexicon.ui.shared.charts import COLOURS, GREY, draw
from lexicon.ui.shared.page import link
from lexicon.ui.shared.text import pair_of, show_list

NEIGHBOURS = 6
START = 0.8
_FIXED = {"fixedrange": True}


def choose_threshold(ranked: Ranking, filters: Filters) -> ThresholdView:
    """Draw the charts, the figures and the entries at the line, and return where it stands."""
    threshold = st.session_state.setdefault("threshold", START)
    view = ThresholdView(ranked, filters, threshold)
    _figures(view)
    left, right = st.columns(2, gap="medium")
    with left:
        draw(
            _histogram(view),
            "line-scores",
            config={"edits": {"shapePosition": True}},
        )
    with right:
        draw(_curve(view), "line-curve")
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
    pair = ranked.pool.project.pair
    sides = {"Just above the line": view.just_above, "Just below the line": view.just_below}
    for column, (title, nearest) in zip(st.columns(2, gap="medium"), sides.items(), strict=True):
        with column:
            st.markdown(f"**{title}**")
            entries = nearest(NEIGHBOURS)
            show_list((pair_of(pair, *entry[:2]), f"{score:.3f}") for entry, score in entries)
    return view


def _moved() -> None:
    if (moved := st.session_state["unseen-line"].get("moved")) is not None:
        st.session_state["threshold"] = round(float(moved), 2)


def _figures(view: ThresholdView) -> None:
    estimate, share = view.sample.estimate(view.threshold), view.sample.recall(view.threshold)
    passing, precision, recall = st.columns(3)
    passing.metric("Undecided entries above the line", f"{len(view.passing):,}")
    held = f", besides {view.held_back:,} held back as possible forms of decided pairs"
    passing.caption(f"of {len(view.rows):,}{held if view.held_back else ''}")
    precision.metric(
        "Estimated precision", f"{estimate.precision:.0%}" if estimate else "Not known yet"
    )
    recall.metric(
        "Share of the right ones that pass",
        "Not known yet" if share is None else f"{share:.0%}",
    )
    if estimate:
        precision.caption(
            f"95% interval {estimate.low:.0%} to {estimate.high:.0%}, from {estimate.sample} "
            "random cards"
        )
    elif (cards := view.sample.above(view.threshold)) < LEAST_SAMPLE:
        precision.caption(
            f"Too few random cards above the line: {cards} of the {LEAST_SAMPLE} needed"
        )
    else:
        precision.caption(f"The {cards} random cards reach only some of these entries")
    with precision:
        above = f"{view.threshold:.2f}"
        link("Label", "Decide random cards above the line", queue=Queue.RANDOM, above=above)
    with recall:
        st.caption("This takes random cards of all scores")
        link("Label", "Decide random cards of any score", queue=Queue.RANDOM)


def _histogram(view: ThresholdView) -> go.Figure:
    (counts, edges), threshold = view.histogram(), view.threshold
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


def _curve(view: ThresholdView) -> go.Figure:
    figure, hover = (
        go.Figure(),
        "Threshold %{customdata:.2f}: precision %{y:.0%}, recall %{x:.0%}<extra></extra>",
    )
    guesses, estimates = view.expected_curve(), view.measured_curve()
    if estimates:
        recalls, found = map(list, zip(*estimates.values(), strict=True))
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
        x=[point.recall for point in guesses.values()],
        y=[point.precision for point in guesses.values()],
        customdata=list(guesses),
        mode="lines",
        name="The model's own guess",
        line={"color": GREY, "dash": "dot"},
        hovertemplate=hover,
    )
    if here := view.point():
        figure.add_scatter(
            x=[here.recall],
            y=[here.precision],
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
