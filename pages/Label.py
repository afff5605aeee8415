"""Decide on proposed entries, a card at a time or in a table."""

import streamlit as st

from lexicon.ui.outdated import outdated_notice
from lexicon.ui.review.labelling import above_the_line, card_view, choose_queue, table_view
from lexicon.ui.review.pools import choose_filters, choose_pool, filter_report, release_notice
from lexicon.ui.shared.korean import korean_notice
from lexicon.ui.shared.page import open_page

with open_page("Label") as visit:
    korean_notice(visit.project.pair[1:])
    pool = choose_pool(visit)
    with st.container(horizontal=True, vertical_alignment="center"):
        queue = choose_queue(pool)
        filters = above_the_line(queue, choose_filters(pool))
        st.space("stretch")
        view = st.segmented_control(
            "View", ["Card", "Table"], default="Card", required=True, label_visibility="collapsed"
        )
    filter_report(pool, filters)
    release_notice(pool)
    outdated_notice(visit.project, pool.method)
    (card_view if view == "Card" else table_view)(visit, pool, queue, filters)
