"""The one look of all charts."""

from html import escape
from typing import Any

import plotly.graph_objects as go
import streamlit as st

# Okabe and Ito's colours, which colour-blind readers can tell apart, led by the workbench's own.
COLOURS = ("#2a9692", "#e69f00", "#56b4e9", "#cc79a7", "#d55e00", "#0072b2", "#b8a600", "#7a9a01")
SYMBOLS = ("circle", "square", "diamond", "triangle-up", "cross", "x", "star", "triangle-down")
GREY = "#a3a8ab"


def label(text: str) -> str:
    """Return text that Plotly shows as typed: it reads tags, entities and templates."""
    return escape(text, quote=False).replace("%{", "%&#123;").replace("$", "&#36;")


def draw(figure: go.Figure, key: str, height: int = 300, **options: Any) -> Any:
    figure.update_layout(
        height=height,
        margin={"l": 10, "r": 10, "t": 30, "b": 10},
        legend={"orientation": "h", "y": 1.02, "yanchor": "bottom", "x": 0},
        colorway=COLOURS,
    )
    config = {"displayModeBar": False, **options.pop("config", {})}
    return st.plotly_chart(figure, key=key, config=config, **options)
