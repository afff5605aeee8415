"""Certify the best entries or set a threshold, and accept them at once."""

import streamlit as st

from lexicon.project.review.learning import ranking
from lexicon.project.team.permissions import Permission
from lexicon.ui.review.model import advanced_settings, against_the_paper, model_history
from lexicon.ui.review.pools import choose_filters, choose_pool, filter_report, population_note
from lexicon.ui.shared.page import open_page
from lexicon.ui.tune.acceptance import offer_check, offer_line, past_acceptances
from lexicon.ui.tune.analyses import analyses_panel
from lexicon.ui.tune.certifying import run_check, shown_check
from lexicon.ui.tune.threshold import choose_threshold

with open_page("Tune") as visit:
    pool = choose_pool(visit)
    if check := shown_check(visit, pool):
        run_check(visit, pool, check.id)
        st.stop()
    line, analyses, models = st.tabs(
        ["Threshold", "Analyses", "Models"], key="tab", on_change="rerun"
    )
    if line.open:
        with line:
            past_acceptances(visit, pool)
            with st.container(horizontal=True, vertical_alignment="center"):
                filters = choose_filters(pool)
                population_note(pool)
            filter_report(pool, filters)
            ranked = ranking(pool)
            wanted = offer_check(visit, ranked, filters)
            st.subheader("Or draw the line yourself" if wanted else "What lies above a line")
            view = choose_threshold(ranked, filters)
            if wanted:
                offer_line(visit, view, wanted)
    if analyses.open:
        with analyses:
            analyses_panel(pool)
    if models.open:
        with models:
            with st.container():  # so that "Advanced" keeps its place, and stays open
                model_history(pool, visit.may(Permission.CHOOSE_MODEL))
            against_the_paper(pool)
            if visit.may(Permission.CHOOSE_MODEL):
                with st.expander("Advanced"):
                    advanced_settings(pool)
