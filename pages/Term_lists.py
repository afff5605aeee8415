"""Translate a set of keywords together, using only text in the target language."""

import streamlit as st

from lexicon.ui.shared.page import open_page
from lexicon.ui.termlists.batch import batch_panel
from lexicon.ui.termlists.entry import drawn_terms, entered_terms
from lexicon.ui.termlists.results import translation_panel
from lexicon.ui.termlists.retranslation import retranslation_panel
from lexicon.ui.termlists.setup import choose_setup

with open_page("Term lists") as visit:
    setup = choose_setup(visit)
    typed, drawn, many, test = st.tabs(
        ["Type terms", "From a document", "Many lists", "Test"], key="term tab", on_change="rerun"
    )
    if typed.open:
        with typed:
            translation_panel(setup, entered_terms(setup))
    if drawn.open:
        with drawn:
            translation_panel(setup, drawn_terms(setup))
    if many.open:
        with many:
            batch_panel(setup)
    if test.open:
        with test:
            retranslation_panel(setup)
