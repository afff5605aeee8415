"""Accept everything above the line, after a fresh random check of it."""

from math import floor

import streamlit as st

from lexicon.pairs.learning.precision import precision_bound
from lexicon.project.log.decisions import Origin
from lexicon.project.review import thresholds
from lexicon.project.review.learning import Ranking
from lexicon.project.review.pools import Pool
from lexicon.project.review.threshold_view import ThresholdView
from lexicon.project.review.thresholds import Check
from lexicon.project.team.permissions import Permission
from lexicon.ui.review.card import Deck, review_card
from lexicon.ui.shared.page import Visit, messages
from lexicon.ui.shared.text import local_time, plain
from lexicon.ui.shared.undo import undo_action
from lexicon.wording import counted

SIZES = (30, 60, 100, 200)


def offer_acceptance(visit: Visit, view: ThresholdView) -> None:
    if not visit.may(Permission.ACCEPT_IN_BULK):
        st.caption("An editor can accept the entries above the line at once.")
        return
    passing = view.passing
    with st.container(border=True):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            size = st.segmented_control(
                "Cards to check first", SIZES, default=SIZES[1], required=True
            )
            if st.button("Accept all above the line…", type="primary", disabled=not passing):
                thresholds.start_check(
                    view.ranking, visit.reviewer, view.allowed, view.threshold, size
                )
                st.rerun()
        if passing > size:
            best = _percent(precision_bound(passing, size, size))
            st.caption(
                f"You first check {size} of these {passing:,}, freshly drawn at random. If all "
                "are right, "
                f"the others are at least {best} right, with 95% confidence. Nothing is accepted "
                "until you say so."
            )
        else:
            st.caption(
                f"With {counted(passing, 'entry')} above the line, the check would take in all of "
                "them."
            )


@st.fragment
def run_check(visit: Visit, pool: Pool, check: Check) -> None:
    with messages():
        st.subheader(
            f"Check before accepting {counted(len(check.rows), 'entry')} above "
            f"{check.threshold:.2f}"
        )
        verdict = st.container()

        def rows(_: Ranking, count: int) -> list[int]:
            return thresholds.check_result(pool, check).waiting[:count].tolist()

        review_card(
            visit, pool, Deck(str(check.sample[:9]), rows, Origin.CHECK, "The check is complete.")
        )
        with verdict:
            _check_state(visit, pool, check)


def _check_state(visit: Visit, pool: Pool, check: Check) -> None:
    result, size = thresholds.check_result(pool, check), len(check.sample)
    done, left = size - len(result.waiting), len(result.remaining)
    if len(result.waiting):
        st.progress(
            done / size,
            f"{done} of {size} random cards checked, {result.right} right. "
            "A skip or “not a term” counts against.",
        )
    elif left:
        st.info(
            f"**{result.right} of {size}** were right. With 95% confidence, **at least "
            f"{_percent(result.bound)}** "
            f"of the other {counted(left, 'entry')} are right: at most "
            f"{result.most_wrong:,} are wrong."
        )
    else:
        st.info(
            "Every entry above the line is decided, or is left to you because it looks like "
            "another form of a decided one."
        )
    with st.container(horizontal=True):
        if left and st.button(
            f"Accept {counted(left, 'entry')}", type="primary", disabled=done < size
        ):
            thresholds.accept_checked(pool, visit.reviewer, check)
            st.rerun()
        if st.button("Close the check", help="Your decisions on its cards stay."):
            thresholds.drop_check(pool, visit.reviewer)
            st.rerun()


def past_acceptances(visit: Visit, pool: Pool) -> None:
    for past in thresholds.acceptances(pool):
        with st.container(horizontal=True, vertical_alignment="center", border=True):
            st.markdown(
                f"**{counted(past.size, 'entry')} accepted by threshold** {past.threshold:.2f}: "
                "at least "
                f"{_percent(past.bound)} right ({past.right} of {past.sample} in the check). "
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


def _percent(bound: float) -> str:
    return f"{floor(bound * 1000) / 10:g}%"  # a lower bound is never rounded up
