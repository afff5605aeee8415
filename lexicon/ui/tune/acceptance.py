"""Begin a check or accept without one, and list what has been accepted in bulk."""

from collections.abc import Sequence
from math import floor

import streamlit as st

from lexicon.project.precision import checks
from lexicon.project.precision.certifying import (
    LEAST_WANTED,
    MOST_WANTED,
    resumable_check,
    start_check,
)
from lexicon.project.precision.checks import Check
from lexicon.project.review import thresholds
from lexicon.project.review.learning import Ranking
from lexicon.project.review.pools import Pool
from lexicon.project.review.queues import Filters
from lexicon.project.review.threshold_view import ThresholdView
from lexicon.project.review.thresholds import Acceptance
from lexicon.project.team.permissions import Permission
from lexicon.ui.shared.page import Visit, in_callback
from lexicon.ui.shared.text import local_time, plain
from lexicon.ui.shared.undo import undo_action
from lexicon.wording import counted

USUAL_WANTED = 0.95
SHOWN_CHECK = "shown check"  # the key of the id of the check that this tab is working on


def wanted_input(value: float, key: str) -> float:
    percent = st.number_input(
        "Precision that you need (%)",
        100 * LEAST_WANTED,
        100 * MOST_WANTED,
        round(100 * value, 1),
        step=1.0,
        format="%g",
        key=key,
        width=190,
    )
    return round(percent / 100, 4)


def offer_check(visit: Visit, ranked: Ranking, filters: Filters) -> float | None:
    """Draw the guided step. Return the precision that is asked for, if this person may ask."""
    if not visit.may(Permission.ACCEPT_IN_BULK):
        st.caption("An editor can certify the best entries and accept them at once.")
        return None
    pool = ranked.pool
    unfinished, same = checks.open_check(pool), resumable_check(ranked, filters)
    with st.container(border=True):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            wanted = wanted_input(same.wanted if same else USUAL_WANTED, "wanted")
            st.button(
                "Go on finding the largest set" if same else "Find the largest set",
                type="primary",
                on_click=begin,
                args=[ranked, filters, wanted],
            )
            if unfinished and (not same or same.line is not None):
                st.button("Back to the unfinished check", on_click=show_check, args=[unfinished])
        notes = [
            "You decide random cards while a meter fills. Then you can accept the largest set "
            f"that is at least {percent(wanted)} right, with 95% confidence."
        ]
        if unfinished and not same:
            notes.append("A new check ends the unfinished one, whose filters or model differ.")
        if not same and (attempt := checks.next_attempt(pool)) > 1:
            notes.append(f"This will be attempt {attempt}, which takes more cards than the first.")
        if checks.has_outdated_check(pool, visit.reviewer):
            notes.append("An earlier version's check is closed. Its cards keep their verdicts.")
        st.caption(" ".join(notes))
    return wanted


def offer_line(visit: Visit, view: ThresholdView, wanted: float) -> None:
    passing, entries = len(view.passing), counted(len(view.passing), "entry")
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(
            f"Check the {entries} above the line for {percent(wanted)}",
            disabled=not passing,
            on_click=begin,
            args=[view.ranking, view.filters, wanted, view.threshold],
        )
        with st.popover("Accept them without a check…", disabled=not passing):
            st.markdown("Nobody will know how many of them are wrong. You can undo this.")
            st.button(f"Accept {entries} unchecked", on_click=_accept_unchecked, args=[visit, view])


def begin(
    ranked: Ranking,
    filters: Filters,
    wanted: float,
    line: float | None = None,
    afresh: bool = False,
) -> None:
    with in_callback():
        show_check(start_check(ranked, filters, wanted, line, afresh))


def show_check(check: Check | None) -> None:
    st.session_state[SHOWN_CHECK] = check and check.id


def _accept_unchecked(visit: Visit, view: ThresholdView) -> None:
    with in_callback():
        thresholds.accept_unchecked(view.ranking.pool, visit.reviewer, view.passing, view.threshold)


def past_acceptances(visit: Visit, pool: Pool) -> None:
    show_acceptances(visit, thresholds.acceptances(pool))


def show_acceptances(visit: Visit, acceptances: Sequence[Acceptance]) -> None:
    for past in acceptances:
        with st.container(horizontal=True, vertical_alignment="center", border=True):
            above = "" if past.threshold is None else f" {past.threshold:.2f}"
            st.markdown(
                f"**{counted(past.size, 'entry')} accepted by threshold**{above}. {_claim(past)} "
                f"{plain(past.reviewer)}, {local_time(past.time)}.",
                width="stretch",
            )
            if visit.may(Permission.ACCEPT_IN_BULK):
                st.button(
                    "Undo",
                    icon=":material/undo:",
                    key=f"undo {past.action}",
                    on_click=undo_action,
                    args=[visit, past.action],
                )


def _claim(past: Acceptance) -> str:
    if past.bound is None:
        return ":orange-badge[Not checked]" if past.threshold is not None else "No check on record."
    cards = f"{past.right} of {counted(past.sample, 'card')} were right"
    if past.is_certified:
        held = f"; {past.held_back:,} held back" if past.held_back else ""
        return f":green-badge[Certified] at least {percent(past.bound)} right ({cards}{held})."
    return (
        f":gray-badge[Earlier check] at least {percent(past.bound)} right ({cards}), "
        "provided that it was the only try."
    )


def percent(bound: float) -> str:
    return f"{floor(bound * 1000 + 1e-6) / 10:g}%"  # a lower bound is never rounded up
