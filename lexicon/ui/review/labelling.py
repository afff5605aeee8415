"""The two ways to work down a queue: a card at a time, or many rows at once."""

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
from lexicon.project.pivot.paths import PIVOT
from lexicon.project.review.assignment import Mask, awaiting_opinion, deal, with_second_opinions
from lexicon.project.review.cards import citations
from lexicon.project.review.learning import Ranking, ranking
from lexicon.project.review.outbox import last_shown
from lexicon.project.review.pools import Pool
from lexicon.project.review.queues import Filters, Queue, best_of_open_terms, matching, queue_rows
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
    with messages():
        review_card(visit, pool, queue_deck(visit, pool, queue, filters))
        _progress_line(visit, pool, filters)
        model_status(pool)


def queue_deck(visit: Visit, pool: Pool, queue: Queue, filters: Filters) -> Deck:
    name = digest([str(pool.project.pair.id), pool.method, queue, repr(filters)])
    opened = st.session_state.get("deck")
    if opened is None or opened[0] != name:
        st.session_state["deck"] = opened = name, last_action(visit.project), opened is None
    _, until, first_of_visit = opened
    picking = pool.method == PIVOT and queue in (Queue.LIKELY, Queue.USEFUL, Queue.FREQUENT)

    def rows(ranked: Ranking, count: int) -> list[int]:
        allowed, waiting = matching(ranked, filters), awaiting_opinion(pool, visit.reviewer)
        if queue in (Queue.SKIPPED, Queue.DECIDED):
            return queue_rows(ranked, queue, allowed & ~waiting, count, until).tolist()
        showing = pool.rows(filter(None, [last_shown(visit.project, visit.reviewer)])).tolist()
        undecided = pool.standing().at(Verdict.NONE) | waiting
        showing = [row for row in showing if row >= 0 and allowed[row] and undecided[row]]

        def choose(free: Mask) -> list[int]:
            offered = best_of_open_terms(ranked, allowed) if picking else allowed
            head = queue_rows(ranked, queue, offered & free, count).tolist()
            if queue == Queue.RANDOM:
                return head
            head = with_second_opinions(pool, visit.reviewer, head, waiting & allowed & free)
            # Retraining may have moved the card at which the reviewer stopped; it is still theirs.
            kept = [row for row in showing if free[row]]
            return list(dict.fromkeys(kept + head if first_of_visit else head + kept))

        tab = this_tab()
        return deal(pool, tab, visit.reviewer, partial(is_open, tab), choose)

    empty = "No cards are left here. Try another queue" + (
        ", or fewer filters." if filters != Filters() else "."
    )
    return Deck(name, rows, Origin.RANDOM if queue == Queue.RANDOM else Origin.CARD, empty, picking)


@st.fragment
def table_view(visit: Visit, pool: Pool, queue: Queue, filters: Filters) -> None:
    with messages():
        # The rows hold still until something is decided here: a tick must stay on its entry.
        name = digest(
            [str(pool.id), queue, repr(filters), str(st.session_state.get("table round", 0))]
        )
        if st.session_state.get("table", [None])[0] != name:
            ranked = ranking(pool)
            allowed = matching(ranked, filters) & ~awaiting_opinion(pool, visit.reviewer)
            tab = this_tab()

            def choose(free: Mask) -> list[int]:
                free |= queue in (Queue.SKIPPED, Queue.DECIDED)
                return queue_rows(ranked, queue, allowed & free, TABLE_ROWS).tolist()

            rows = deal(pool, tab, visit.reviewer, partial(is_open, tab), choose)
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
        _progress_line(visit, pool, filters)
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


def _progress_line(visit: Visit, pool: Pool, filters: Filters) -> None:
    counts = tally(visit.project)
    waiting = int((matching(ranking(pool), filters) & pool.standing().at(Verdict.NONE)).sum())
    st.caption(
        f"Checked so far: {counts[Verdict.ACCEPT]:,} accepted, {counts[Verdict.REJECT]:,} "
        "rejected, "
        f"{counts[Verdict.SKIP]:,} skipped. {counted(waiting, 'candidate')} undecided."
    )
