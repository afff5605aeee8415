"""The concordance: a word in the middle of its sentences, each with its translation."""

from typing import NamedTuple

import streamlit as st

from lexicon.project.dictionary.concordance import (
    MOST,
    ConcordanceLine,
    concordance,
    searched_files,
)
from lexicon.project.dictionary.inflected import analysed_text, lacks_index
from lexicon.project.jobs.control import start_job
from lexicon.project.senses.index_job import TASK, index_job
from lexicon.project.store.database import LanguagePair, Project
from lexicon.ui.shared.jobs import job_panel, progress_bar
from lexicon.ui.shared.page import in_callback, link
from lexicon.ui.shared.paging import choose_page
from lexicon.ui.shared.text import Html, quoted, tag, term
from lexicon.wording import counted

PAGE = 25  # lines

_ORDERS = {
    "Corpus order": None,
    "By the words after": lambda quote: quote.after.casefold(),
    "By the words before": lambda quote: quote.before.casefold().split()[::-1],
}


class _Asked(NamedTuple):
    """A search, with all that its answer depends on."""

    project: Project
    text: str
    beside: str
    inflected: bool
    files: list[int]
    unindexed: bool


def concordance_search(project: Project) -> None:
    files = searched_files(project)
    if not files:
        st.info("The concordance searches the project's text, and there is none yet.")
        link("Import", "Import a corpus")
        return
    first, second, third, fourth = st.columns([6, 6, 4, 3], vertical_alignment="bottom")
    text = first.text_input(
        "Word or phrase, in either language",
        type="search",
        placeholder="translat* finds any ending",
        key="concordance text",
        persist_state="session",
    )
    beside = second.text_input(
        "Translated with (optional)",
        type="search",
        key="concordance beside",
        persist_state="session",
    )
    order = _ORDERS[third.selectbox("Order", list(_ORDERS), key="concordance order")]
    inflected = fourth.toggle(
        "Any inflection", True, key="concordance inflected", persist_state="session"
    )
    unindexed = inflected and lacks_index(project)
    if unindexed:
        _offer_index(project)
    if not (text.strip() or beside.strip()):
        st.caption("Type a word and press Enter to see how the corpus uses and translates it.")
        return
    lines = _search(_Asked(project, text, beside, inflected, files, unindexed))
    if not lines:
        st.info(
            "The corpus does not have this. Whole words match; end one with \\* for any ending."
        )
        return
    if order:
        lines = sorted(lines, key=lambda line: order(line.found))
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(
            f"The first {MOST:,} lines" if len(lines) == MOST else counted(len(lines), "line")
        )
        shown = lines[choose_page(len(lines), PAGE, f"concordance page {text, beside}")]
    st.html(tag("div", *(_line(project.pair, line) for line in shown), class_="dict"))


def _offer_index(project: Project) -> None:
    if not job_panel(project, TASK):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption("Until the corpus is indexed, only the form that you type is found.")
            st.button("Index it", on_click=_start_index, args=[project])


def _start_index(project: Project) -> None:
    with in_callback():
        start_job(project, index_job(project))


def _search(asked: _Asked) -> list[ConcordanceLine]:
    """Search once, however many pages are turned."""
    if st.session_state.get("concordance", [None])[0] != asked:
        with st.spinner("Searching the corpus…"), progress_bar() as progress:
            analysed = analysed_text(asked.project, progress) if asked.inflected else []
            lines = concordance(asked.project, asked.text, asked.beside, analysed=analysed)
            st.session_state["concordance"] = asked, lines
    return st.session_state["concordance"][1]


def _line(pair: LanguagePair, line: ConcordanceLine) -> Html:
    own, other = (pair.target, pair.source) if line.reverse else (pair.source, pair.target)
    before, phrase, after = line.found
    context = tag(
        "div",
        tag("span", term(own, before), class_="dict-before"),
        tag("span", term(own, tag("mark", phrase), after), class_="dict-after"),
        class_="dict-context",
        dir="rtl" if line.right_to_left else "ltr",
        title="".join(line.found),
    )
    translation = quoted(other, line.beside) if line.beside.phrase else term(other, *line.beside)
    below = tag("div", translation, tag("small", line.place), class_="dict-beside")
    return tag("div", context, below, class_="dict-hit")
