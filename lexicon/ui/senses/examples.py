"""The examples of a sense: read them, and pick those that belong to another."""

from collections.abc import Sequence

import numpy as np
import streamlit as st
from numpy.typing import NDArray

from lexicon.project.senses import corrections
from lexicon.project.senses.articles import SenseArticle
from lexicon.project.senses.corpus import QuotedPair
from lexicon.project.senses.picks import uses_with
from lexicon.senses.grouping import Sense
from lexicon.text.languages.tags import direction
from lexicon.ui.shared.page import messages
from lexicon.ui.shared.paging import choose_page
from lexicon.ui.shared.text import Html, plain, sentence, tag
from lexicon.wording import counted

PAGE = 8  # examples to pick from


def concordance(article: SenseArticle, uses: NDArray[np.intp]) -> None:
    st.html(concordance_table(article, uses))


def concordance_table(article: SenseArticle, uses: NDArray[np.intp]) -> Html:
    return _table(article, article.corpus.lines(article.grouping.study, uses))


def _table(article: SenseArticle, lines: Sequence[QuotedPair]) -> Html:
    """Set the two languages side by side, unless one is written from right to left."""
    languages, rows = article.project.pair[1:], []
    for line in lines:
        both = [
            sentence(language, before, tag("mark", phrase), after)
            for language, (before, phrase, after) in zip(languages, line, strict=True)
        ]
        if "rtl" in map(direction, languages):
            rows.append(tag("tr", tag("td", *both)))
        else:
            rows.append(tag("tr", *(tag("td", one, style="width: 50%") for one in both)))
    return tag("table", *rows, class_="lex-table")


@st.dialog("Split by examples", width="large")
def split_dialog(
    article: SenseArticle, reviewer: str, sense: Sense, members: Sequence[int], key: str
) -> None:
    with messages():
        st.caption(
            "Where one translation has two meanings, tick some examples of the one that does not "
            "belong here. Sentences like them follow, and you can move any back."
        )
        with st.container(horizontal=True, vertical_alignment="bottom"):
            member = members[0]
            if len(members) > 1:
                member = st.selectbox("Translation", members, format_func=article.text, width=220)
            words = st.text_input("Only sentences with", icon=":material/search:")
        key = f"{key} {member} {article.state}"
        picked: set[int] = st.session_state.setdefault(f"picked examples {key}", set())
        _tick(
            article,
            uses_with(article.corpus, article.grouping.study, member, words),
            picked,
            key,
            words,
        )
        others = [other for other in article.grouping.senses if other != sense]
        places = ["A new sense", *(article.title(other) for other in others)]
        with st.container(horizontal=True, vertical_alignment="bottom"):
            place = st.selectbox("Move to", range(len(places)), format_func=places.__getitem__)
            label = f"Move {counted(len(picked), 'example')}"
            if st.button(label, f"move examples {key}", type="primary", disabled=not picked):
                into = others[place - 1] if place else None
                corrections.move_examples(article, reviewer, member, picked, into)
                st.rerun()


def _tick(
    article: SenseArticle, found: dict[int, QuotedPair], picked: set[int], key: str, words: str
) -> None:
    """The ticks are kept in `picked`, since a box that leaves the page forgets its own."""
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(counted(len(found), "sentence"), width="content")
        if words and found:
            st.button("Tick them all", on_click=picked.update, args=[found], type="tertiary")
        if picked:
            st.button("Clear the ticks", on_click=picked.clear, type="tertiary")
    place = st.container(gap=None, key="examples-to-pick")
    for start in list(found)[choose_page(len(found), PAGE, f"pick page {key} {words}")]:
        box = f"tick {key} {start}"
        st.session_state[box] = start in picked
        with place, st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.checkbox(
                plain("".join(found[start].source)),
                key=box,
                on_change=picked.symmetric_difference_update,
                args=[[start]],
                label_visibility="collapsed",
            )
            st.html(_table(article, [found[start]]))
