"""The dictionary as one person may see it: without the cards that they hold."""

import streamlit as st

from lexicon.progress import Progress, silent
from lexicon.project.dictionary.editing import Editor
from lexicon.project.dictionary.wordlist import Wordlist, wordlist
from lexicon.project.team.second_opinions import hand_back, held_pairs, without
from lexicon.ui.shared.page import Visit, in_callback, link
from lexicon.wording import counted


def visible_words(who: Visit | Editor, progress: Progress = silent) -> Wordlist:
    """Return what to draw. A change works on the whole list, or it could tear a concept apart."""
    return without(wordlist(who.project, progress), held_pairs(who.project, who.reviewer))


def held_notice(visit: Visit) -> None:
    """Count the rejected ones too, or the number would tell the verdict."""
    place = st.empty()  # always here, so that what follows keeps its place
    if not (held := held_pairs(visit.project, visit.reviewer)):
        return
    with place.container(horizontal=True, vertical_alignment="center", border=True):
        st.markdown(
            f":material/visibility_off: You hold **{counted(len(held), 'card')}** for a second "
            "opinion. Their entries are hidden here, and downloads wait.",
            width="stretch",
        )
        link("Label", "Review")
        st.button(
            "Hand back and show all",
            help="Other reviewers can still give the second opinion. You are not asked again.",
            on_click=_hand_back,
            args=[visit],
        )


def _hand_back(visit: Visit) -> None:
    with in_callback():
        hand_back(visit.project, visit.reviewer)
