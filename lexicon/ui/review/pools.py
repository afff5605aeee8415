"""Choose which candidates a page is about."""

from collections.abc import Sequence

import streamlit as st

from lexicon.project.jobs.control import current_job
from lexicon.project.pivot.paths import METHOD_NAMES, PIVOT
from lexicon.project.review.pools import Pool, load_pool, pool_sizes
from lexicon.project.review.purposes import Purpose, purpose_of
from lexicon.project.review.queues import Filters, missing_headwords
from lexicon.project.store.sources import SourceKind, consulted
from lexicon.text.grammar import Kind
from lexicon.ui.shared.downloads import download_button, download_name
from lexicon.ui.shared.page import Visit, link
from lexicon.ui.shared.text import plain, show, term
from lexicon.wording import counted

POOL_NAMES: dict[str, str] = {
    SourceKind.CORPUS: "From sentence pairs",
    SourceKind.DOCUMENTS: "From documents",
    PIVOT: "Through a pivot",
}
_LENGTHS = {"Any": None, "Single words": False, "Phrases": True}
_NAMES = {"Include": None, "Only these": True, "Leave out": False}
_KINDS_WANTED = {
    Purpose.TERM_BASE: "no function words, numbers, adverbs or verb phrases",
    Purpose.GENERAL: "no function words, numbers or names",
}


def choose_pool(visit: Visit, methods: Sequence[str] = tuple(POOL_NAMES)) -> Pool:
    """Return the candidates to work on, or end the page by saying how to get some."""
    available = [method for method in pool_sizes(visit.project) if method in methods]
    method = next(iter(available), "")
    if len(available) > 1:
        method = st.segmented_control(
            "Candidates",
            available,
            default=method,
            required=True,
            format_func=POOL_NAMES.__getitem__,
            key="pool",
            bind="query-params",
            label_visibility="collapsed",
        )
    pool = load_pool(visit.project, method)
    if pool is None:
        job = current_job(visit.project)
        if job and job.active:
            st.info("Entries are being proposed. They will appear here when that is done.")
        else:
            st.info("There are no proposed entries yet. Import translated text to get some.")
            link("Import", "Import text")
        st.stop()
    return pool


def choose_filters(pool: Pool) -> Filters:
    """Draw the filters in a popover, and say which are on."""
    dictionary = consulted(pool.project)
    kinds = [kind for kind in Kind if kind.label and kind in pool.kinds]
    with st.popover("Filters", icon=":material/filter_list:"):
        left, right = st.columns(2, width=620)
        text = left.text_input(
            "Headword or translation contains", key="filter text", persist_state="session"
        )
        chosen = left.multiselect(
            "Part of speech",
            kinds,
            format_func=lambda kind: kind.label,
            key="filter kinds",
            persist_state="session",
            placeholder="Any",
        )
        genders = pool.usual_genders and left.multiselect(
            "Gender",
            pool.usual_genders,
            key="filter genders",
            persist_state="session",
            placeholder="Any",
        )
        length = left.radio(
            "Length", list(_LENGTHS), horizontal=True, key="filter length", persist_state="session"
        )
        least = left.number_input(
            "Seen at least (times)", 1, key="filter count", persist_state="session"
        )
        listed = right.text_area(
            "Only my own headwords, one a line",
            key="filter headwords",
            persist_state="session",
            height=150,
        )
        names = right.radio(
            "Names and do-not-translate terms",
            list(_NAMES),
            horizontal=True,
            key="filter names",
            persist_state="session",
        )
        new = right.checkbox(
            "Not yet in my dictionary",
            key="filter new",
            persist_state="session",
            help="Leaves out headwords that you have accepted, or that a dictionary you imported "
            "has.",
        )
        unlisted = bool(dictionary) and right.checkbox(
            plain(f"Pairs not in {dictionary}"), key="filter unlisted", persist_state="session"
        )
    headwords = tuple(dict.fromkeys(filter(None, map(str.strip, listed.splitlines()))))
    return Filters(
        text.strip(),
        tuple(chosen),
        _LENGTHS[length],
        least,
        0.0,
        new,
        unlisted,
        headwords,
        names=_NAMES[names],
        genders=tuple(genders),
    )


def filter_report(pool: Pool, filters: Filters) -> None:
    """Say what the filters keep, and which of a person's own headwords found no candidate."""
    parts = [
        filters.text and f"containing “{filters.text}”",
        " or ".join(kind.label for kind in filters.kinds),
        " or ".join(filters.genders),
        filters.names is not None
        and f"{'' if filters.names else 'no '}names and do-not-translate terms",
        {None: "", False: "single words", True: "phrases"}[filters.multi_word],
        filters.least_count > 1 and f"seen {filters.least_count} times or more",
        " or ".join(METHOD_NAMES[method] for method in filters.methods),
        filters.least_score and f"scored {filters.least_score:.2f} or more",
        filters.new_headwords and "not yet in my dictionary",
        filters.unlisted and f"not in {consulted(pool.project)}",
        filters.headwords and f"my {counted(len(filters.headwords), 'headword')}",
    ]
    if any(parts):
        st.caption(plain(f"Only: {'; '.join(str(part) for part in parts if part)}."))
    if missing := missing_headwords(pool, filters.headwords):
        with st.expander(f"{len(missing):,} of your headwords found no candidate"):
            show(term(pool.project.pair.source, ", ".join(missing)))
            listed = "".join(f"{headword}\n" for headword in missing)
            name = download_name(pool.project, "no-candidate.txt")
            download_button("Download this list", listed.encode, name)


def population_note(pool: Pool) -> None:
    if pool.method != PIVOT:
        purpose = purpose_of(pool.project)
        st.caption(
            f"This page and the random cards keep to what a {purpose} wants: "
            f"{_KINDS_WANTED[purpose]}."
        )


def release_notice(pool: Pool) -> None:
    """Candidates that an earlier version stored lack what termhood and the forms rest on."""
    if pool.method != PIVOT and not pool.candidates.morphologies:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(
                "An earlier version proposed these entries. Propose them again for dictionary "
                "forms and a better order of key terms; every decision is kept.",
                width="content",
            )
            link("Import", "Propose again")
