"""Say that Korean lacks its analyser, which is too large to come with every installation."""

from collections.abc import Iterable

import streamlit as st

from lexicon.text.languages.tags import primary


def korean_notice(languages: Iterable[str]) -> None:
    if "ko" not in map(primary, languages):
        return
    from lexicon.text.languages import ko  # which warns in the log, so only where Korean is used

    if not ko.has_kiwi():
        st.warning(
            f"**{ko.MISSING}** Run `{ko.INSTALL}` where the workbench is installed, and restart "
            "it. If you have imported text already, propose the entries again on Import.",
            icon=":material/translate:",
        )
