"""The two ways to give one list: type it, or draw it from a document."""

import streamlit as st

from lexicon.formats.documents.term_lists import read_document, typed_terms
from lexicon.project.termlists.lists import examples, keywords
from lexicon.text.languages.tags import language_name
from lexicon.ui.shared.text import plain
from lexicon.ui.shared.uploads import stage
from lexicon.ui.termlists.setup import Setup

USUAL_LENGTH = 6  # at which the paper did best
LONGEST_DRAWN = 20


def entered_terms(setup: Setup) -> list[str]:
    offered = [", ".join(terms) for terms in examples(setup.project)]
    key = f"terms {setup.project.pair.id}"
    st.session_state.setdefault(key, next(iter(offered), ""))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        text = st.text_area(
            f"{language_name(setup.project.pair.source)} terms, between commas or a line each",
            key=key,
            height=68,
            persist_state="session",
        )
        st.button("Translate", type="primary")  # leaving the box is what sends its text
        if offered:
            st.button("Next example", on_click=_next_example, args=[key, offered])
    if not (terms := typed_terms(text)):
        st.caption("Type a few keywords of one subject. Each helps to translate the others.")
    return terms


def _next_example(key: str, offered: list[str]) -> None:
    shown = st.session_state[key]
    place = offered.index(shown) + 1 if shown in offered else 0
    st.session_state[key] = offered[place % len(offered)]


def drawn_terms(setup: Setup) -> list[str]:
    pair = setup.project.pair
    left, right = st.columns([3, 2])
    document = left.text_area(
        f"Paste a document in {language_name(pair.source)}",
        height=170,
        key=f"term document {pair.id}",
        persist_state="session",
    )
    upload = right.file_uploader("Or upload one", key=f"term document file {pair.id}")
    with right.container(horizontal=True, vertical_alignment="bottom"):
        length = st.number_input("Keywords", 1, LONGEST_DRAWN, USUAL_LENGTH)
        st.button("Draw keywords", type="primary")
    if upload:
        document = read_document(stage("term document", [upload]).paths[0], pair.source)
    if not document.strip():
        st.caption("Its keywords are the words that are frequent in it and rare in your corpus.")
        return []
    with st.spinner("Drawing keywords…"):
        drawn = keywords(setup.project, document, length)
    if not drawn:
        st.info("This document has no content words.", icon=":material/info:")
        return []
    kept = st.pills(
        "Click a keyword to leave it out",
        drawn,
        selection_mode="multi",
        default=drawn,
        format_func=plain,
        key=f"keywords {drawn}",
    )
    return [term for term in drawn if term in kept]
