"""Download the dictionary."""

from typing import Any

import streamlit as st

from lexicon.formats.termbases.export import FORMATS, glossary_bytes
from lexicon.project.dictionary.articles import glossary
from lexicon.project.dictionary.wordlist import Wordlist
from lexicon.ui.shared.downloads import download_button
from lexicon.ui.shared.text import plain

COLUMNS = 3

_REVERSED = "dictionary reversed"


def reverse_toggle() -> None:
    about = "Make the translations the headwords, on this page and in downloads."
    st.toggle("Reversed", help=about, key=_REVERSED, persist_state="session")


def is_reversed() -> bool:
    return bool(st.session_state.get(_REVERSED))


def dictionary_download(words: Wordlist, name: str, label: str, key: str, **look: Any) -> None:
    """Offer the dictionary in the format of this name."""
    project, reverse = words.project, is_reversed()
    languages = "-".join(project.pair[:0:-1] if reverse else project.pair[1:])
    download_button(
        label,
        lambda: glossary_bytes(glossary(project, reverse), name),
        f"dictionary-{languages}{FORMATS[name].ending}",
        key,
        shows_verdicts=True,
        disabled=not words.rows,
        **look,
    )


def downloads(words: Wordlist) -> None:
    st.subheader("The dictionary, reversed" if is_reversed() else "The dictionary")
    names = list(FORMATS)
    for start in range(0, len(names), COLUMNS):
        for column, name in zip(st.columns(COLUMNS), names[start:], strict=False):
            with column, st.container(gap="xxsmall"):
                title = FORMATS[name].title
                dictionary_download(words, name, title, f"download {name}", width="stretch")
                st.caption(plain(FORMATS[name].use))
