"""The two ways to work down a queue: a card at a time, or many rows at once."""

from dataclasses import replace
from functools import partial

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
from lexicon.project.review.cards import citations
from lexicon.project.review.learning import Ranking, ranking
from lexicon.project.review.pools import Pool
from lexicon.project.review.queues import Filters, Queue
from lexicon.project.review.sittings import Sitting
from lexicon.text.grammar import Kind
from lexicon.ui.review.card import Deck, review_card
from lexicon.ui.review.model import model_status
from lexicon.ui.shared.access import is_open, this_tab
from lexicon.ui.shared.page import Visit, in_callback, messages
from lexicon.ui.shared.text import VERDICTS
from lexicon.ui.shared.undo import undo_button
from lexicon.wording import counted

TABLE_ROWS = 100


def choose_queue() -> Queue:
    queues = [queue.value for queue in Queue]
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
            rows = sitting.table_rows(ranked, TABLE_ROWS)
            st.session_state["table"] = name, rows, _frame(ranked, rows)
        _, rows, frame = st.session_state["table"]
        bar = st.container(horizontal=True, vertical_alignment="center")
        ticked = st.dataframe(
            frame,
            height=470,
            hide_index=True,
            key=f"table {name}",
            on_select="rerun",
            selection_mode="multi-row",
            column_config={
                "Score": st.column_config.ProgressColumn(
                    min_value=0, max_value=1, format="%.2f", width=90
                )
            },
        )["selection"]["rows"]
        with bar:
            chosen = [rows[at] for at in ticked]
            for verdict, label in ((Verdict.ACCEPT, "Accept"), (Verdict.REJECT, "Reject")):
                st.button(
                    f"{label} {len(chosen)} ticked",
                    disabled=not chosen,
                    key=f"{verdict} {name}",
                    type="primary" if verdict == Verdict.ACCEPT else "secondary",
                    on_click=_decide,
                    args=[visit, pool, chosen, verdict],
                )
            undo_button(visit, [Origin.TABLE], _next_round)
        _progress_line(pool, sitting)
        model_status(pool)


def _frame(ranked: Ranking, rows: list[int]) -> pd.DataFrame:
    candidates, standing = ranked.pool.candidates, ranked.pool.standing()
    examples = [next(iter(found), None) for found in citations(ranked.pool, rows)]
    frame = pd.DataFrame(
        {
            "Headword": [candidates.sources[row] for row in rows],
            "Translation": [candidates.targets[row] for row in rows],
            "Verdict": [VERDICTS.get(standing.verdict(row), "") for row in rows],
            "Part of speech": [Kind(candidates.kinds[row]).label for row in rows],
            "Seen": candidates.counts[rows],
            "Score": ranked.scores[rows],
            "Example": [f"{''.join(e.source)}  {''.join(e.target)}" if e else "" for e in examples],
        }
    )
    return frame if any(frame["Verdict"]) else frame.drop(columns="Verdict")


def _decide(visit: Visit, pool: Pool, rows: list[int], verdict: Verdict) -> None:
    decisions = [Decision(pool.entry(row), verdict, pool.method) for row in rows]
    with in_callback():
        record(visit.project, Action(visit.reviewer, Origin.TABLE, decisions))
        _next_round()


def _next_round() -> None:
    st.session_state["table round"] = st.session_state.get("table round", 0) + 1


def _progress_line(pool: Pool, sitting: Sitting) -> None:
    counts, waiting = tally(pool.project), sitting.remaining(ranking(pool))
    st.caption(
        f"Checked so far: {counts[Verdict.ACCEPT]:,} accepted, {counts[Verdict.REJECT]:,} "
        "rejected, "
        f"{counts[Verdict.SKIP]:,} skipped. {counted(waiting, 'candidate')} undecided."
    )
