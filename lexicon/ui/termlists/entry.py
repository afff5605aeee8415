"""The two ways to give one list: type it, or draw it from a document."""

from functools import partial

import streamlit as st

from lexicon.formats import ReadOptions
from lexicon.formats.documents.term_lists import MonolingualText, read_monolingual, typed_terms
from lexicon.project.termlists.lists import examples, keywords
from lexicon.text.languages.tags import language_name
from lexicon.ui.shared.previews import Excerpt, preview, text_excerpt
from lexicon.ui.shared.text import plain
from lexicon.ui.shared.uploads import Staged, stage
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


def _uploaded(staged: Staged, language: str, options: ReadOptions) -> MonolingualText:
    """Read the upload as one document, and only once, since a PDF takes a while."""
    if (key := f"{language} {options.encoding}") not in staged.notes:
        found = read_monolingual(staged.paths, language, options.encoding)
        staged.notes[key] = found._replace(texts=["\n".join(found.texts)])
    return staged.notes[key]


def _excerpts(staged: Staged, language: str, options: ReadOptions) -> list[Excerpt]:
    (text,), unread = _uploaded(staged, language, options)
    return [text_excerpt(staged.paths[0].name, "paragraph", language, text.split("\n"), unread)]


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
        staged = stage("term document", [upload])
        with st.container(border=True):
            options = preview(staged, partial(_excerpts, staged, pair.source), [pair.source])
        if options is None:
            return []
        document = _uploaded(staged, pair.source, options).texts[0]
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
