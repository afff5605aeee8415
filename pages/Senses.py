"""Group a headword's translations into senses, correct them, and try them on a sentence."""

from functools import partial

import streamlit as st

from lexicon.project.senses.articles import open_article
from lexicon.ui.senses.cards import sense_cards
from lexicon.ui.senses.charts import sense_pictures
from lexicon.ui.senses.choice import accuracy_tables, try_sentence
from lexicon.ui.senses.search import (
    choose_corpus,
    choose_headword,
    choose_part_of_speech,
    choose_settings,
    require_translations,
)
from lexicon.ui.shared.page import open_page

with open_page("Senses", heading=False) as visit:
    corpus = choose_corpus(visit)
    word = choose_headword(visit, corpus)
    settings = choose_settings(visit)
    word = choose_part_of_speech(corpus, word, settings.method)
    reopen = partial(open_article, corpus, word, *settings)
    article = reopen()
    require_translations(article)
    senses, sentence, accuracy = st.tabs(
        ["Senses", "Try a sentence", "Accuracy"], key="sense tab", on_change="rerun"
    )
    if senses.open:
        with senses:
            sense_pictures(article)
            sense_cards(article, reopen, visit.reviewer, settings.threshold)
    if sentence.open:
        with sentence:
            try_sentence(article, settings)
    if accuracy.open:
        with accuracy:
            accuracy_tables(article, settings)
