"""The two ways to work down a queue: a card at a time, or many rows at once."""

import re
from dataclasses import replace
from functools import partial
from typing import Any
from unicodedata import east_asian_width

import pandas as pd
import streamlit as st

from lexicon.cache import digest
from lexicon.project.log.decisions import (
    Action,
    Decision,
    Origin,
    Verdict,
    last_action,
    record,
    tally,
)
from lexicon.project.log.entries import Entry
from lexicon.project.review.cards import Card, cards
from lexicon.project.review.learning import ranking
from lexicon.project.review.pools import Pool
from lexicon.project.review.queues import Filters, Queue, queues_of
from lexicon.project.review.sittings import Sitting
from lexicon.ui.review.card import Deck, review_card
from lexicon.ui.review.model import model_status
from lexicon.ui.shared.access import is_open, this_tab
from lexicon.ui.shared.page import Visit, in_callback, messages
from lexicon.ui.shared.text import VERDICTS
from lexicon.ui.shared.undo import undo_button
from lexicon.wording import counted

TABLE_ROWS = 100
RIVALS_LISTED = 3
LETTER_WIDTH, CELL_PADDING, WIDEST_COLUMN = 7, 24, 420  # pixels

_BUTTONS = {
    Verdict.ACCEPT: "Accept {} ticked",
    Verdict.REJECT: "Reject {} ticked",
    Verdict.NOT_TERM: "Mark {} as not a term",
}


def choose_queue(pool: Pool) -> Queue:
    queues = [queue.value for queue in queues_of(pool)]
    return Queue(
        st.selectbox(
            "Queue",
            queues,
            key="queue",
            bind="query-params",
            label_visibility="collapsed",
            width=260,
            filter_mode=None,
        )
    )


def above_the_line(queue: Queue, filters: Filters) -> Filters:
    """Tune's link can keep the random cards to the scores that it wants an estimate of."""
    above = st.query_params.get("above", "")
    if queue == Queue.RANDOM and re.fullmatch(r"0\.[0-9]+", above):
        return replace(filters, least_score=float(above))
    return filters


@st.fragment(run_every=4)
def card_view(visit: Visit, pool: Pool, queue: Queue, filters: Filters) -> None:
    with visit.project.connected(), messages():
        name = digest([str(pool.project.pair.id), pool.method, queue, repr(filters)])
        opened = st.session_state.get("deck")
        if opened is None or opened[0] != name:
            st.session_state["deck"] = opened = name, last_action(visit.project), opened is None
        sitting = replace(_sitting(visit, queue, filters), since=opened[1], resuming=opened[2])
        empty = "No cards are left here. Try another queue" + (
            ", or fewer filters." if filters != Filters() else "."
        )
        deck = Deck(name, sitting.card_rows, sitting.origin, empty, sitting.is_picking(pool))
        review_card(visit, pool, deck)
        _progress_line(pool, sitting)
        model_status(pool)


def _sitting(visit: Visit, queue: Queue, filters: Filters) -> Sitting:
    tab = this_tab()
    return Sitting(visit.reviewer, tab, partial(is_open, tab), queue, filters)


@st.fragment
def table_view(visit: Visit, pool: Pool, queue: Queue, filters: Filters) -> None:
    with visit.project.connected(), messages():
        sitting = _sitting(visit, queue, filters)
        # The rows hold still until something is decided here: a tick must stay on its entry.
        name = digest(
            [str(pool.id), queue, repr(filters), str(st.session_state.get("table round", 0))]
        )
        if st.session_state.get("table", [None])[0] != name:
            ranked = ranking(pool)
            shown = cards(ranked, sitting.table_rows(ranked, TABLE_ROWS), visit.reviewer)
            st.session_state["table"] = name, shown, _frame(shown, queue)
        _, shown, frame = st.session_state["table"]
        bar = st.container(horizontal=True, vertical_alignment="center")
        ticked = st.dataframe(
            frame,
            height=470,
            hide_index=True,
            key=f"table {name}",
            on_select="rerun",
            selection_mode="multi-row",
            column_config=_columns(frame),
        )["selection"]["rows"]
        with bar:
            chosen = [Entry(shown[at].source, shown[at].target) for at in ticked]
            for verdict, label in _BUTTONS.items():
                st.button(
                    label.format(len(chosen)),
                    disabled=not chosen,
                    key=f"{verdict} {name}",
                    type="primary" if verdict == Verdict.ACCEPT else "secondary",
                    on_click=_decide,
                    args=[visit, pool, chosen, verdict],
                )
            undo_button(visit, [Origin.TABLE], _next_round)
        _progress_line(pool, sitting)
        model_status(pool)


def _frame(shown: list[Card], queue: Queue) -> pd.DataFrame:
    examples = [next(iter(card.examples), None) for card in shown]
    columns: dict[str, list[Any]] = {
        "Headword": [card.source for card in shown],
        "Translation": [card.target for card in shown],
        "Verdict": [VERDICTS.get(card.verdict, "") for card in shown],
        "Also proposed": [
            "; ".join(rival.target for rival in card.rivals[:RIVALS_LISTED])
            for card in (shown if queue == Queue.KEY_TERMS else ())
        ],
        "Part of speech": [card.part_of_speech for card in shown],
        "Gender": [" → ".join(filter(None, card.genders)) for card in shown],
        "Seen": [card.count for card in shown],
        "Score": [card.score for card in shown],
        "Example": [f"{''.join(e.source)}  {''.join(e.target)}" if e else "" for e in examples],
    }
    optional = ("Verdict", "Also proposed", "Gender")
    return pd.DataFrame({n: v for n, v in columns.items() if n not in optional or any(v)})


def _columns(frame: pd.DataFrame) -> dict[str, Any]:
    """Show both terms whole. The grid would go by its first rows, and cut longer ones unmarked."""
    terms = {
        name: st.column_config.TextColumn(width=max(map(_width, [name, *frame[name]])))
        for name in ("Headword", "Translation")
    }
    score = st.column_config.ProgressColumn(min_value=0, max_value=1, format="%.2f", width=90)
    return terms | {"Score": score}


def _width(text: str) -> int:
    letters = sum(2 if east_asian_width(letter) in "WF" else 1 for letter in text)
    return min(CELL_PADDING + LETTER_WIDTH * letters, WIDEST_COLUMN)


def _decide(visit: Visit, pool: Pool, entries: list[Entry], verdict: Verdict) -> None:
    decisions = [Decision(entry, verdict, pool.method) for entry in entries]
    with in_callback():
        record(visit.project, Action(visit.reviewer, Origin.TABLE, decisions))
        _next_round()


def _next_round() -> None:
    st.session_state["table round"] = st.session_state.get("table round", 0) + 1


def _progress_line(pool: Pool, sitting: Sitting) -> None:
    counts, waiting = tally(pool.project), sitting.remaining(ranking(pool))
    said = {
        "accepted": counts[Verdict.ACCEPT],
        "rejected": counts[Verdict.REJECT],
        **({"not a term": counts[Verdict.NOT_TERM]} if counts[Verdict.NOT_TERM] else {}),
        "skipped": counts[Verdict.SKIP],
    }
    # Not "checked": these include what was adopted or accepted in bulk.
    totals = ", ".join(f"{count:,} {verdict}" for verdict, count in said.items())
    unit = "headword" if sitting.queue == Queue.KEY_TERMS else "candidate"
    st.caption(f"In all: {totals}. {counted(waiting, unit)} undecided.")
