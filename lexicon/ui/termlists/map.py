"""A map of a list's alternatives, on which the chosen ones are joined."""

from itertools import combinations, cycle

import plotly.graph_objects as go
import streamlit as st

from lexicon.termlists.layout import Point, lay_out
from lexicon.termlists.translation import ListTranslation
from lexicon.ui.shared.charts import COLOURS, GREY, SYMBOLS, draw, label

MOST_POINTS = 36
MOST_RIVALS = 4


def alternatives_map(translation: ListTranslation) -> None:
    rivals = min(MOST_RIVALS, max(MOST_POINTS // len(translation.choices) - 1, 0))
    points = lay_out(translation, rivals)
    if not points:
        return
    st.markdown("**Map of the alternatives**")
    figure = go.Figure()
    joined = list(combinations([point for point in points if point.chosen], 2))
    figure.add_scatter(
        x=[x for one, other in joined for x in (one.x, other.x, None)],
        y=[y for one, other in joined for y in (one.y, other.y, None)],
        mode="lines",
        line={"color": GREY, "width": 1},
        hoverinfo="skip",
        showlegend=False,
    )
    terms = dict.fromkeys(point.term for point in points)
    for term, colour, symbol in zip(terms, cycle(COLOURS), cycle(SYMBOLS), strict=False):
        _add_term(figure, [point for point in points if point.term == term], colour, symbol)
    hidden = {"visible": False, "fixedrange": True}
    figure.update_layout(xaxis=hidden, yaxis=hidden)
    draw(figure, "term-map", height=380)
    st.caption("Words that keep the same company lie close together. The chosen ones are joined.")


def _add_term(figure: go.Figure, points: list[Point], colour: str, symbol: str) -> None:
    figure.add_scatter(
        x=[point.x for point in points],
        y=[point.y for point in points],
        text=[f"<b>{label(p.text)}</b>" if p.chosen else label(p.text) for p in points],
        hovertext=[label(f"{point.term} → {point.text}") for point in points],
        hoverinfo="text",
        name=label(points[0].term),
        mode="markers+text",
        textposition="top center",
        textfont={"size": [15 if point.chosen else 12 for point in points]},
        cliponaxis=False,
        marker={
            "color": colour,
            "opacity": 1,
            "symbol": [symbol if point.chosen else f"{symbol}-open" for point in points],
            "size": [14 if point.chosen else 8 for point in points],
        },
    )
