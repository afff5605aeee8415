"""Set a threshold, learn how precise it is, and accept everything above it."""

import streamlit as st

from lexicon.project.review.learning import ranking
from lexicon.project.review.queues import Queue, population
from lexicon.project.review.thresholds import open_check
from lexicon.ui.review.model import advanced_settings, against_the_paper, model_history
from lexicon.ui.review.pools import choose_filters, choose_pool, filter_report, population_note
from lexicon.ui.shared.page import link, open_page
from lexicon.ui.tune.acceptance import offer_acceptance, past_acceptances, run_check
from lexicon.ui.tune.analyses import analyses_panel
from lexicon.ui.tune.threshold import choose_threshold

with open_page("Tune") as visit:
    pool = choose_pool(visit)
    if check := open_check(pool, visit.reviewer):
        run_check(visit, pool, check)
        st.stop()
    line, analyses, models = st.tabs(
        ["Threshold", "Analyses", "Models"], key="tab", on_change="rerun"
    )
    if line.open:
        with line:
            past_acceptances(visit, pool)
            with st.container(horizontal=True, vertical_alignment="center"):
                filters = choose_filters(pool)
                link("Label", "Decide random cards, to measure precision", queue=Queue.RANDOM)
            filter_report(pool, filters)
            population_note(pool)
            ranked = ranking(pool)
            offer_acceptance(visit, choose_threshold(ranked, population(ranked, filters)))
    if analyses.open:
        with analyses:
            analyses_panel(pool)
    if models.open:
        with models:
            with st.container():  # so that "Advanced" keeps its place, and stays open
                model_history(pool, visit.editor)
            against_the_paper(pool)
            if visit.editor:
                with st.expander("Advanced"):
                    advanced_settings(pool)
