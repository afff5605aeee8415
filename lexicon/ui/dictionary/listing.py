"""The Dictionary page's toolbar, and its list of articles with their search and filters."""

from collections.abc import Sequence
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lexicon.formats.records import GENDERS, STATUSES, TERM_TYPES
from lexicon.project.dictionary.articles import credits
from lexicon.project.dictionary.search import Search, Within, find
from lexicon.project.dictionary.variants import conflicts
from lexicon.project.dictionary.wordlist import Accepted, Wordlist
from lexicon.project.log.decisions import Origin, Verdict, tally
from lexicon.text.grammar import Kind
from lexicon.ui.dictionary.articles import origin_name, show_articles
from lexicon.ui.dictionary.delivery import dictionary_download, is_reversed, reverse_toggle
from lexicon.ui.dictionary.editor import open_new_entry
from lexicon.ui.dictionary.notices import has_notice, show_notice
from lexicon.ui.dictionary.second_opinions import held_notice, visible_words
from lexicon.ui.dictionary.selection import selection_bar
from lexicon.ui.shared.assets import asset
from lexicon.ui.shared.jobs import progress_bar
from lexicon.ui.shared.page import Visit, link, messages
from lexicon.ui.shared.paging import choose_page
from lexicon.ui.shared.text import quiet, show
from lexicon.ui.shared.undo import undo_button
from lexicon.wording import counted

TABS = (
    "Entries",
    "Concepts",
    "In the memory",
    "Concordance",
    "Spellings",
    "Withdrawn",
    "Export and import",
)
TYPING_PAUSE = "200ms"
PAGE = 25  # articles

_FILTERS = (
    *("part_of_speech", "gender", "status", "term_type"),
    *("domain", "register", "origin", "reviewer"),
)


def open_dictionary(visit: Visit) -> Wordlist:
    st.html(f"<style>{asset('dictionary/dictionary.css')}</style>")
    with progress_bar() as progress:
        words = visible_words(visit, progress)
    held_notice(visit)
    return words


def toolbar(visit: Visit, words: Wordlist) -> DeltaGenerator:
    """Return the bar, to which `add_warnings` adds."""
    bar = st.container(horizontal=True, vertical_alignment="center")
    with bar:
        label = f"Download {counted(len(words.rows), 'entry')}"
        about = "As TSV. Other formats are under Export and import."
        dictionary_download(
            words, "tsv", label, "download", help=about, type="primary", icon=":material/download:"
        )
        st.button("Add an entry", icon=":material/add:", on_click=open_new_entry)
        undo_button(visit, [Origin.DICTIONARY, Origin.BULK_EDIT, Origin.ADOPTION])
        reverse_toggle()
    # Always here, so that what follows keeps its place, and a search box its focus.
    with st.container(key="dictionary-notice"):
        show_notice()
    return bar


def tabs() -> Sequence[Any]:
    if st.query_params.pop("tab", None) == "export":
        st.session_state["dictionary tab"] = TABS[-1]
    return st.tabs(TABS, key="dictionary tab", on_change="rerun")


def shown_rows(words: Wordlist) -> list[Accepted]:
    """Return the entries that the search and the filters let through, also from another tab."""
    state = st.session_state
    filters = {name: state.get(f"filter {name}") for name in _FILTERS}
    within = Within(state.get("filter within") or Within.BOTH)
    search = Search(state.get("dictionary search", ""), within, is_reversed(), **filters)
    return find(words, search).shown()


@st.fragment
def entry_list(visit: Visit) -> None:
    if has_notice():  # something has changed, and the toolbar must know
        st.rerun()
    with messages():
        _entry_list(visit, visible_words(visit))


def _entry_list(visit: Visit, words: Wordlist) -> None:
    if not words.rows:
        st.info("The dictionary is empty. Entries appear here as you accept them, or add them.")
        link("Label", "Review entries")
        return
    search = _choose_search(words)
    found = find(words, search)
    selection_bar(visit, words, found.size, found.shown)
    if found.size:
        place = st.container()
        with st.container(horizontal=True, horizontal_alignment="center"):
            page = choose_page(len(found.numbers), PAGE, f"page {search}")
        with place:
            show_articles(words, found.page(page), search.reverse)
    else:
        st.info("No entry matches. Try fewer letters or fewer filters, or look in the concordance.")
    if sources := credits(words.project):
        show(quiet("Made with the help of: ", "; ".join(sources), "."))


def add_warnings(bar: DeltaGenerator, words: Wordlist) -> None:
    spelled, disputed = len(conflicts(words)), tally(words.project)[Verdict.DISPUTED]
    notes = [
        f"⚠ {counted(spelled, 'term')} with conflicting spellings." if spelled else "",
        f"⚠ {counted(disputed, 'disputed entry')} left out." if disputed else "",
    ]
    if any(notes):
        with bar:
            show(quiet(" ".join(filter(None, notes))))


def _choose_search(words: Wordlist) -> Search:
    with st.container(horizontal=True, vertical_alignment="center"):
        text = st.text_input(
            "Search",
            type="search",
            placeholder="Search headwords, translations and readings",
            label_visibility="collapsed",
            live=TYPING_PAUSE,
            key="dictionary search",
            persist_state="session",
        )
        active = sum(st.session_state.get(f"filter {name}") is not None for name in _FILTERS)
        label = f"Filters ({active})" if active else "Filters"
        with st.popover(label, icon=":material/filter_list:", key="dictionary filters"):
            within, filters = _choose_filters(words)
    return Search(text, within, is_reversed(), **filters)


def _choose_filters(words: Wordlist) -> tuple[Within, dict[str, Any]]:
    def choose(name: str, label: str, options: Sequence[str], named: Any = str) -> str | None:
        return st.selectbox(
            label,
            options,
            None,
            named,
            f"filter {name}",
            placeholder="Any",
            persist_state="session",
        )

    within = st.selectbox("Search in", list(Within), key="filter within", persist_state="session")
    kinds = dict.fromkeys([*(k.label for k in Kind if k.label), *words.values("part_of_speech")])
    left, right = st.columns(2, width=420)
    with left:
        chosen = [
            choose("part_of_speech", "Part of speech", list(kinds)),
            choose("gender", "Gender", GENDERS),
            choose("status", "Status", STATUSES),
            choose("term_type", "Term type", TERM_TYPES),
        ]
    with right:
        chosen += [
            choose("domain", "Domain", words.values("domain")),
            choose("register", "Register", words.values("register")),
            choose("origin", "Origin", words.origins, origin_name),
            choose("reviewer", "Accepted by", words.reviewers, lambda name: name or "threshold"),
        ]
    return Within(within or Within.BOTH), dict(zip(_FILTERS, chosen, strict=True))
