"""Download the dictionary: all of it or a part, with a choice of fields, in any format."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import streamlit as st

from lexicon.formats import table_bytes
from lexicon.formats.termbases.articles import grouped
from lexicon.formats.termbases.export import FORMATS, ONLY_BY_NAME, glossary_bytes
from lexicon.formats.termbases.selection import CLIENT_FIELDS, FIELDS, Deliverable, LeftOut
from lexicon.project.dictionary.delivery import WhichExamples, delivery
from lexicon.project.dictionary.wordlist import Accepted, Wordlist
from lexicon.ui.shared.downloads import download_button, download_name
from lexicon.ui.shared.text import plain, quiet, show, show_table, term
from lexicon.wording import counted

COLUMNS = 3
LISTED = 20  # pairs left out for one cause; the download has all
COUNTED_UNASKED = 5000  # entries; of more, what is left out is worked out only on request

_REVERSED = "dictionary reversed"
_MACHINE = "For machine translation"
_PURPOSES = {
    "For people": ("xlsx", "html"),
    "For translation tools": ("tbx", "tbx3", "omegat"),
    _MACHINE: ("deepl", "google"),
    "For dictionary tools": ("lift", "tei", "dmlex"),
    "As data": ("csv", "tsv", "jsonl"),
}
_EXAMPLES = {
    WhichExamples.NONE: "None",
    WhichExamples.PICKED: "Only those picked in an entry",
    WhichExamples.ALL: "For every entry",
}

_Select = Callable[[str], Deliverable]  # for the format of this name


def reverse_toggle() -> None:
    about = "Make the translations the headwords, on this page and in downloads."
    st.toggle("Reversed", help=about, key=_REVERSED, persist_state="session")


def is_reversed() -> bool:
    return bool(st.session_state.get(_REVERSED))


def dictionary_download(words: Wordlist, name: str, label: str, key: str, **look: Any) -> None:
    """Offer the whole dictionary in the format of this name."""
    select = partial(delivery, words, reverse=is_reversed())
    _download(words, select, name, label, key, disabled=not words.rows, **look)


def downloads(words: Wordlist, shown: Sequence[Accepted]) -> None:
    """Offer every format, for all entries or for those `shown` under Entries."""
    st.subheader("Deliver the dictionary, reversed" if is_reversed() else "Deliver the dictionary")
    with st.container(border=True):
        left, right = st.columns(2)
        with left:
            rows = _choose_rows(words, shown)
        with right:
            examples = _choose_examples()
        fields = _choose_fields()
    size = len(words.rows if rows is None else rows)
    select = partial(
        delivery, words, rows=rows, reverse=is_reversed(), fields=fields, examples=examples
    )
    for purpose, names in _PURPOSES.items():
        heading, *columns = st.columns([0.6, *[1] * COLUMNS])
        heading.markdown(f"**{purpose}**")
        for column, name in zip(columns, names, strict=False):
            with column, st.container(gap="xxsmall"):
                look = {"width": "stretch", "disabled": not size}
                _download(words, select, name, FORMATS[name].title, f"download {name}", **look)
                st.caption(plain(FORMATS[name].use))
        if purpose == _MACHINE and size:
            with st.columns([0.6, COLUMNS])[1]:
                _left_out(
                    partial(select, names[0], rows=words.rows if rows is None else rows), size
                )


def _download(
    words: Wordlist, select: _Select, name: str, label: str, key: str, **look: Any
) -> None:
    pair = words.project.pair
    tags = pair[:0:-1] if is_reversed() else pair[1:]
    stem = download_name(words.project, *tags, *([name] if name in ONLY_BY_NAME else []))
    file_name = stem + FORMATS[name].ending

    def build() -> bytes:
        return glossary_bytes(select(name).glossary, name)

    download_button(label, build, file_name, key, shows_verdicts=True, **look)


def _choose_rows(words: Wordlist, shown: Sequence[Accepted]) -> Sequence[Accepted] | None:
    is_narrowed = len(shown) < len(words.rows)
    found = f" ({len(shown):,})" if is_narrowed else ""
    labels = [f"All ({len(words.rows):,})", f"What the search and filters show{found}"]
    chosen = st.radio(
        "Entries",
        range(len(labels)),
        format_func=labels.__getitem__,
        key=f"delivered entries {is_narrowed}",
        disabled=not is_narrowed,
        help="To deliver a part, search or filter under Entries first.",
        persist_state="session",
    )
    return shown if chosen and is_narrowed else None


def _choose_examples() -> WhichExamples:
    chosen = st.radio(
        "Examples",
        list(_EXAMPLES),
        list(_EXAMPLES).index(WhichExamples.PICKED),
        _EXAMPLES.__getitem__,
        key="delivered examples",
        help="Examples are sentences of your texts, which may be confidential.",
        persist_state="session",
    )
    return WhichExamples(chosen)


def _choose_fields() -> list[str]:
    fields = st.pills(
        "Fields",
        list(FIELDS),
        selection_mode="multi",
        default=list(CLIENT_FIELDS),
        format_func=lambda name: FIELDS[name].title,
        key="delivered fields",
        help="A field that no entry has takes no room in the file.",
        persist_state="session",
    )
    if "status" not in fields:
        st.warning("Without Status, forbidden terms are left out, since they would pass for good.")
    if "ids" not in fields:
        st.warning("Without IDs, a term that the client corrects comes back as a new entry.")
    return fields


def _left_out(select: Callable[[], Deliverable], size: int) -> None:
    """Say what a glossary for machine translation lacks, and why."""
    if size > COUNTED_UNASKED and not st.toggle("Show what these two leave out"):
        return
    glossary, pairs = select()
    if glossary.credits:
        show(quiet("These have no place for credits, so pass on: ", "; ".join(glossary.credits)))
    if not pairs:
        return
    kept = counted(len(glossary.records), "term")
    with st.expander(f"These two hold {kept}, and leave out {counted(len(pairs), 'entry')}"):
        for alike in grouped(pairs, lambda pair: pair.cause):
            st.markdown(f"**{counted(len(alike), 'entry')}:** {plain(alike[0].cause)}")
            rows = (
                [term(glossary.source, source), *(term(glossary.target, t) for t in (out, taken))]
                for source, out, _, taken in alike[:LISTED]
            )
            show_table(["Headword", "Left out", "In the glossary"], rows)
            if len(alike) > LISTED:
                st.caption(f"And {len(alike) - LISTED:,} more.")
        st.caption("To change a choice, give the translation that you want the status preferred.")
        listed = partial(table_bytes, LeftOut._fields, pairs)
        download_button("Download this list", listed, "left-out.tsv", shows_verdicts=True)
