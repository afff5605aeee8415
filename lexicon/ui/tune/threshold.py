"""One threshold, shown on the scores and on the precision-recall curve."""

from typing import Any

import streamlit as st

from lexicon.pairs.learning.precision import LEAST_SAMPLE
from lexicon.project.review.learning import Ranking
from lexicon.project.review.queues import Filters, Queue
from lexicon.project.review.threshold_view import ThresholdView
from lexicon.ui.shared.assets import component
from lexicon.ui.shared.charts import COLOURS, GREY
from lexicon.ui.shared.page import link
from lexicon.ui.shared.text import pair_of, show_list

NEIGHBOURS = 6
START = 0.8
_COLOURS = {"main": COLOURS[0], "threshold": COLOURS[1], "quiet": GREY}


def choose_threshold(ranked: Ranking, filters: Filters) -> ThresholdView:
    """Draw the charts, the figures and the entries at the line, and return where it stands."""
    threshold = st.session_state.setdefault("threshold", START)
    view = ThresholdView(ranked, filters, threshold)
    _figures(view)
    left, right = st.columns(2, gap="medium")
    with left:
        counts = view.histogram().tolist()
        _chart("tune/histogram.js", "line-scores", counts=counts, threshold=threshold)
    with right:
        _chart("tune/curve.js", "line-curve", **_curves(view))
    st.slider(
        "Threshold: drag it here or on the left chart, or click on either chart",
        0.0,
        1.0,
        step=0.01,
        key="threshold",
        persist_state="session",
    )
    pair = ranked.pool.project.pair
    sides = {"Just above the line": view.just_above, "Just below the line": view.just_below}
    for column, (title, nearest) in zip(st.columns(2, gap="medium"), sides.items(), strict=True):
        with column:
            st.markdown(f"**{title}**")
            entries = nearest(NEIGHBOURS)
            show_list((pair_of(pair, *entry[:2]), f"{score:.3f}") for entry, score in entries)
    return view


def _chart(script: str, key: str, **data: Any) -> None:
    def moved() -> None:
        if (threshold := st.session_state[key].get("moved")) is not None:
            st.session_state["threshold"] = round(float(threshold), 2)

    chart = component("shared/drawing.js", "tune/chart.js", script, style="tune/chart.css")
    chart(key=key, data=data | {"colours": _COLOURS}, on_moved_change=moved)


def _curves(view: ThresholdView) -> dict[str, Any]:
    here = view.point()
    return {
        "measured": [
            {"threshold": step, "recall": recall, **estimate._asdict()}
            for step, (recall, estimate) in view.measured_curve().items()
        ],
        "expected": [
            {"threshold": step, **point._asdict()} for step, point in view.expected_curve().items()
        ],
        "here": here._asdict() if here else None,
    }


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
