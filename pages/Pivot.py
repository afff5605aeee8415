"""Merge two dictionaries through the language that they share, and review the result."""

import streamlit as st

from lexicon.project.pivot.paths import PIVOT
from lexicon.ui import pivot
from lexicon.ui.merge_form import follow_merge, merge_form, present_merge
from lexicon.ui.review.labelling import card_view, choose_queue
from lexicon.ui.review.pools import choose_pool, filter_report
from lexicon.ui.shared.jobs import job_panel
from lexicon.ui.shared.page import open_page

with open_page("Pivot") as visit:
    follow_merge(visit.project)
    busy = job_panel(visit.project, PIVOT)
    made = present_merge(visit.project)
    if made is None:
        merge_form(visit, busy)
        st.stop()
    review, coverage, quality, merge = st.tabs(
        ["Review", "Coverage", "Compare methods", "New merge"], key="tab", on_change="rerun"
    )
    if review.open:
        with review:
            pool = choose_pool(visit, [PIVOT])
            with st.container(horizontal=True, vertical_alignment="center"):
                queue = choose_queue(pool)
                filters = pivot.choose_pivot_filters(pool)
                st.space("stretch")
                pivot.onward_links(visit.project)
            filter_report(pool, filters)
            card_view(visit, pool, queue, filters)
    if coverage.open:
        with coverage:
            pivot.coverage_panel(visit.project, made)
    if quality.open:
        with quality:
            pivot.comparison_panel(visit.project, busy)
    if merge.open:
        with merge:
            merge_form(visit, busy)
