"""The guided step: random cards, a meter, and the set that they certify."""

import streamlit as st

from lexicon.project.log.decisions import Origin
from lexicon.project.precision.certifying import Certificate, CheckState, advance, change_goal
from lexicon.project.precision.checks import Check, open_check
from lexicon.project.review.learning import Ranking, ranking, retrain, retrain_when_due
from lexicon.project.review.pools import Pool
from lexicon.project.review.thresholds import accept_certified
from lexicon.project.team.permissions import Permission
from lexicon.ui.review.card import Deck, review_card
from lexicon.ui.review.pools import filter_report
from lexicon.ui.shared.page import Visit, in_callback, messages
from lexicon.ui.tune.acceptance import SHOWN_CHECK, begin, percent, show_check, wanted_input
from lexicon.wording import counted

PANEL_HEIGHT = 150  # pixels. The card must not move while somebody clicks through it


def shown_check(visit: Visit, pool: Pool) -> Check | None:
    check = open_check(pool)
    is_shown = check and check.id == st.session_state.get(SHOWN_CHECK)
    return check if is_shown and visit.may(Permission.ACCEPT_IN_BULK) else None


@st.fragment
def run_check(visit: Visit, pool: Pool, check_id: str) -> None:
    with visit.project.connected(), messages():
        check = shown_check(visit, pool)
        if check is None or check.id != check_id:
            st.rerun()
        with st.container(horizontal=True, vertical_alignment="bottom"):
            # Keyed by its value, so that it follows a change that was made elsewhere.
            wanted = wanted_input(check.wanted, f"wanted {check.id} {check.wanted}")
            if wanted != check.wanted:
                change_goal(pool, check, wanted, check.line)
                st.rerun()
            tally = st.container(width="stretch")
            st.button(
                "Start afresh",
                help="A new attempt, with the model as it is. It takes more cards than going on.",
                on_click=_start_afresh,
                args=[pool, check, False],
            )
            st.button("Leave for now", help="The check is kept.", on_click=show_check, args=[None])
        filter_report(pool, check.filters)
        panel = st.container(border=True, height=PANEL_HEIGHT, vertical_alignment="center")
        states: list[CheckState] = []

        def rows(_: Ranking, count: int) -> list[int]:
            state, waiting = advance(pool, check)
            states.append(state)
            return waiting[:count]

        name = f"{check.id} {check.wanted} {check.line}"
        review_card(visit, pool, Deck(name, rows, Origin.CHECK, "No more cards are needed."))
        (state,) = states
        tally.caption(_tally(state))
        with panel:
            if state.certified:
                _certified(visit, pool, state, state.certified)
            elif state.hopeless:
                _hopeless(pool, state)
            else:
                _meter(state)


def _tally(state: CheckState) -> str:
    attempt = f"Attempt {state.check.attempt}. " if state.check.attempt > 1 else ""
    return (
        f"{attempt}{counted(state.decided, 'card')} decided, {state.decided_right:,} right. "
        "A skip or “not a term” counts as wrong."
    )


def _meter(state: CheckState) -> None:
    aim, wanted = state.aimed_at, percent(state.check.wanted)
    if not state.sequence.draws or aim is None:
        st.markdown("**Finding where the good entries end.**")
        st.progress(state.meter)
        st.caption("The first cards come from high and low scores, and a wrong one costs nothing.")
        return
    st.markdown(f"**Aiming at {_described(aim)}**, to be at least {wanted} right.")
    st.progress(state.meter)
    so_far = f" So far, {percent(aim.bound)} can be certified." if aim.bound >= 0.5 else ""
    st.caption(f"About {counted(state.least_cards, 'more card')}, if all are right.{so_far}")


def _certified(visit: Visit, pool: Pool, state: CheckState, certified: Certificate) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(
            f":green-badge[Certified] With 95% confidence, **{_described(certified)} are at least "
            f"{percent(certified.bound)} right**: at most {certified.most_wrong:,} are wrong.",
            width="stretch",
        )
        st.button(
            f"Accept {counted(len(certified.rows), 'entry')}",
            type="primary",
            key="accept certified",
            on_click=_accept,
            args=[visit, pool, state.check, certified.stop],
        )
    st.progress(1.0)
    notes = []
    if certified.held_back:
        notes.append(
            f"Held back for Review: {counted(certified.held_back, 'more entry', 'more entries')}, "
            "which may be forms of decided pairs or not terms."
        )
    if larger := state.aimed_at:
        notes.append(
            f"Or go on: about {counted(state.least_cards, 'more right card')} would certify "
            f"{len(larger.rows):,}."
        )
    if notes:
        st.caption(" ".join(notes))


def _hopeless(pool: Pool, state: CheckState) -> None:
    check, reach = state.check, state.within_reach()
    wanted, is_line = percent(check.wanted), check.line is not None
    if state.too_few:
        word = f"**There are too few entries to certify {wanted}.**"
        advice = "It is quicker to decide them on Review, in the table."
    else:
        what = "The entries above the line are unlikely" if is_line else "No set is likely"
        word = f"**{what} to reach {wanted}.** Too many cards are wrong or skipped."
        advice = "A better model may help, or filters that keep to frequent pairs."
    lower = f" {percent(reach[0])} looks possible for about {reach[1]:,} entries." if reach else ""
    st.markdown(f":orange[:material/warning:] {word}{lower} {advice}")
    with st.container(horizontal=True):
        if reach:
            goal = [pool, check, reach[0], check.line]
            st.button(f"Aim at {percent(reach[0])}", on_click=_aim, args=goal)
        if is_line:
            goal = [pool, check, check.wanted, None]
            st.button("Find the largest set instead", on_click=_aim, args=goal)
        if not state.too_few:
            st.button(
                "Teach the model these cards, and start afresh",
                on_click=_start_afresh,
                args=[pool, check, True],
            )


def _described(entries: Certificate) -> str:
    return f"{counted(len(entries.rows), 'entry')} above {entries.threshold:.2f}"


def _accept(visit: Visit, pool: Pool, check: Check, stop: int) -> None:
    with in_callback():
        accept_certified(pool, visit.reviewer, check, stop)
        show_check(None)
        retrain_when_due(pool)


def _aim(pool: Pool, check: Check, wanted: float, line: float | None) -> None:
    with in_callback():
        change_goal(pool, check, wanted, line)


def _start_afresh(pool: Pool, check: Check, teaching: bool) -> None:
    with in_callback():
        ranked = retrain(pool) if teaching else ranking(pool)
        begin(ranked, check.filters, check.wanted, check.line, afresh=True)
