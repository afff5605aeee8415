"""Pictures of a headword: its senses by size, and its example sentences as a map."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from lexicon.project.senses.articles import SenseArticle
from lexicon.project.senses.corpus import QuotedPair
from lexicon.senses.overview import example_map
from lexicon.ui.senses.examples import concordance
from lexicon.ui.shared.assets import component
from lexicon.ui.shared.charts import COLOURS, GREY, SYMBOLS, draw, label
from lexicon.ui.shared.text import quiet, show
from lexicon.wording import counted

HEIGHT = 260
NAMED = 6  # translations in a sense's box
PICKED = 50  # sentences shown at most
UNSCROLLED = 5
AROUND = 40  # characters on either side of the headword, in a point's hint


def sense_pictures(article: SenseArticle) -> None:
    sizes, places = st.columns(2)
    with sizes:
        st.caption("Senses and their translations, sized by frequency")
        draw(_boxes(article), "sense sizes", HEIGHT)
    with places, st.container(key="sense-map"):
        st.caption("Example sentences. Click a point or drag round some to read them.")
        rows = _pick_examples(article)
    study = article.grouping.study
    if rows:
        height = HEIGHT if len(rows) > UNSCROLLED else None
        with st.container(border=True, key="picked-sentences", height=height or "content"):
            more = f"; the first {PICKED} are shown" if len(rows) > PICKED else ""
            show(quiet(f"{counted(len(rows), 'sentence')} picked{more}"))
            concordance(article, study.examples[sorted(rows)[:PICKED]])


def _pick_examples(article: SenseArticle) -> set[int]:
    """Draw the map, and return the examples that were last clicked or circled on it."""
    study = article.grouping.study
    examples = len(study.examples)
    key = (
        f"sense map {article.project.pair[1:]} {article.headword} {hash(study.examples.tobytes())}"
    )
    picked = f"picked on {key}"

    def clicked() -> None:
        st.session_state[picked] = [st.session_state["unseen-map"]["clicked"]]

    def circled() -> None:
        points = st.session_state[key].selection.points
        st.session_state[picked] = [point.get("customdata") for point in points]

    draw(_map(article), key, HEIGHT, on_select=circled)
    chart = {"chart": ".st-key-sense-map .js-plotly-plot"}
    component("senses/map.js")(key="unseen-map", data=chart, on_clicked_change=clicked)
    return {row for row in st.session_state.get(picked, ()) if row in range(examples)}


def _boxes(article: SenseArticle) -> go.Figure:
    grouping, boxes = article.grouping, []
    counts = grouping.study.counts
    for number, sense in enumerate(grouping.senses):
        colour, name = COLOURS[number % len(COLOURS)], str(number)
        boxes.append((name, "all", article.title(sense), sense.uses, colour))
        parts = [(article.text(member), int(counts[member])) for member in sense.members[:NAMED]]
        parts.append(("others", sense.uses - sum(count for _, count in parts)))
        if len(sense.members) > 1:
            boxes += [(f"{name}/{n}", name, *part, colour) for n, part in enumerate(parts)]
    boxes.append(("noise", "all", "set aside", int(counts[list(grouping.noise)].sum()), GREY))
    uses = sum(box[3] for box in boxes if box[1] == "all")
    boxes.append(("all", "", article.headword, uses, "#dfe3e2"))
    ids, parents, texts, values, colours = zip(*boxes, strict=True)
    chart = go.Treemap(
        ids=ids,
        parents=parents,
        labels=list(map(label, texts)),
        values=values,
        branchvalues="total",
        marker={"colors": colours, "cornerradius": 3, "pad": {"t": 24, "l": 3, "r": 3, "b": 3}},
        textfont={"color": "#111", "size": 14},
        texttemplate="%{label} %{value}",
        hovertemplate="%{label}: %{value}<extra></extra>",
        pathbar={"visible": False},
        tiling={"pad": 2},
    )
    return go.Figure(chart)


def _map(article: SenseArticle) -> go.Figure:
    grouping = article.grouping
    rows, places = example_map(grouping.study)
    lines = article.corpus.lines(grouping.study, grouping.study.examples[rows])
    hints = np.array([_hint(line) for line in lines], object)
    traces = []
    for number in (-1, *range(len(grouping.senses))):
        own, aside = grouping.labels[rows] == number, number < 0
        # The symbols shift with each round of the colours, so that no two senses look alike.
        symbol = SYMBOLS[(number + number // len(COLOURS)) % len(SYMBOLS)]
        traces.append(
            {
                "type": "scatter",
                "mode": "markers",
                "name": "set aside"
                if aside
                else label(article.title(grouping.senses[number])[:20]),
                "x": places[own, 0].round(3).tolist(),
                "y": places[own, 1].round(3).tolist(),
                "customdata": rows[own].tolist(),
                "hovertext": hints[own].tolist(),
                "hoverinfo": "text",
                "showlegend": number < len(COLOURS),
                "legendrank": len(COLOURS) if aside else number,
                "marker": {
                    "color": GREY if aside else COLOURS[number % len(COLOURS)],
                    "symbol": "circle-open" if aside else symbol,
                    "size": 8,
                    "opacity": 0.8,
                },
            }
        )
    axis = {"visible": False}
    return go.Figure(
        traces, {"xaxis": axis, "yaxis": axis, "dragmode": "lasso", "showlegend": True}
    )


def _hint(line: QuotedPair) -> str:
    before, headword, after = line.source
    return f"{label(before[-AROUND:] + headword + after[:AROUND])}<br>{label(line.target[1])}"
