"""Pictures of a headword: its senses by size, and its example sentences as a map."""

from functools import lru_cache
from typing import Any

import numpy as np
import streamlit as st

from lexicon.project.senses.articles import SenseArticle
from lexicon.project.senses.corpus import DirectedCorpus, QuotedPair
from lexicon.senses.overview import example_map
from lexicon.senses.study import Study
from lexicon.ui.senses.examples import concordance
from lexicon.ui.shared.assets import component
from lexicon.ui.shared.charts import COLOURS, GREY, SYMBOLS
from lexicon.ui.shared.text import quiet, show
from lexicon.wording import counted

HEIGHT = 260  # of the picked sentences
NAMED = 6  # translations in a sense's box
PICKED = 50  # sentences shown at most
UNSCROLLED = 5
LONGEST_NAME = 20  # characters, in the legend
AROUND = 40  # characters on either side of the headword, in a point's hint


def sense_pictures(article: SenseArticle) -> None:
    sizes, places = st.columns(2)
    with sizes:
        st.caption("Senses and their translations, sized by frequency")
        data = {"headword": article.headword, "senses": _boxes(article)}
        component("senses/boxes.js", style="senses/charts.css")(key="sense-boxes", data=data)
    with places:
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
    name = f"{article.project.pair[1:]} {article.headword} {hash(study.examples.tobytes())}"
    key = f"picked on the map of {name}"

    def picked() -> None:
        if sent := st.session_state["sense-map"].get("picked"):
            st.session_state[key] = sent["rows"]

    rows = {row for row in st.session_state.get(key, ()) if row in range(len(study.examples))}
    labels = article.grouping.labels.tolist()
    data = {
        "name": name,
        "groups": _groups(article),
        "points": [[row, labels[row], *rest] for row, *rest in _points(article.corpus, study)],
        "picked": sorted(rows),
    }
    component("shared/drawing.js", "senses/map.js", style="senses/charts.css")(
        key="sense-map", data=data, on_picked_change=picked
    )
    return rows


def _boxes(article: SenseArticle) -> list[dict[str, Any]]:
    grouping, boxes = article.grouping, []
    counts = grouping.study.counts
    for number, sense in enumerate(grouping.senses):
        parts = [(article.text(member), int(counts[member])) for member in sense.members[:NAMED]]
        parts.append(("others", sense.uses - sum(count for _, count in parts)))
        colour = COLOURS[number % len(COLOURS)]
        boxes.append((article.title(sense), sense.uses, colour, parts * (len(sense.members) > 1)))
    boxes.append(("set aside", int(counts[list(grouping.noise)].sum()), GREY, []))
    return [
        {
            "name": name,
            "uses": uses,
            "colour": colour,
            "parts": [{"name": text, "uses": count} for text, count in parts],
        }
        for name, uses, colour, parts in boxes
    ]


def _groups(article: SenseArticle) -> list[dict[str, Any]]:
    """Return how the points of each sense look, and last those that are set aside."""
    senses = [
        {
            "name": article.title(sense)[:LONGEST_NAME],
            "colour": COLOURS[number % len(COLOURS)],
            # The symbols shift with each round of the colours, so that no two senses look alike.
            "symbol": SYMBOLS[(number + number // len(COLOURS)) % len(SYMBOLS)],
            "listed": number < len(COLOURS),
        }
        for number, sense in enumerate(article.grouping.senses)
    ]
    aside = {"name": "set aside", "colour": GREY, "symbol": "circle", "hollow": True}
    return [*senses, aside | {"listed": bool((article.grouping.labels < 0).any())}]


@lru_cache(maxsize=4)  # the threshold moves, and the points stay
def _points(corpus: DirectedCorpus, study: Study) -> list[tuple[Any, ...]]:
    """Return examples, each with its place in the unit square and the two lines of its hint."""
    rows, places = example_map(study)
    if not len(rows):
        return []
    spans = np.ptp(places, axis=0)
    shares = np.where(spans > 0, (places - places.min(axis=0)) / np.where(spans > 0, spans, 1), 0.5)
    hints = map(_hint, corpus.lines(study, study.examples[rows]))
    return [
        (row, *place, *hint)
        for row, place, hint in zip(rows.tolist(), shares.round(3).tolist(), hints, strict=False)
    ]


def _hint(line: QuotedPair) -> tuple[str, str]:
    before, headword, after = line.source
    return before[-AROUND:] + headword + after[:AROUND], line.target[1]
