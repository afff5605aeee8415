"""The offer to respell accepted entries after entries have been proposed again."""

import pandas as pd
import streamlit as st

from lexicon.cache import digest
from lexicon.project.dictionary.respelling import proposed_forms, respell
from lexicon.project.dictionary.wordlist import Wordlist
from lexicon.project.team.permissions import Permission
from lexicon.ui.shared.page import Visit, messages
from lexicon.wording import counted


def respelling_offer(visit: Visit, words: Wordlist) -> None:
    place = st.container()  # always here, so that what follows keeps its place
    if not (visit.may(Permission.EDIT_MANY) and (forms := proposed_forms(words))):
        return
    title = f"{counted(len(forms), 'accepted entry')} can be put in dictionary form"
    # A tick stays with its entry, because other rows make another table.
    name = digest(text for entries in forms.items() for entry in entries for text in entry)
    with (
        place,
        st.expander(title, icon=":material/spellcheck:"),
        st.form(f"respell {name}", border=False),
        messages(),
    ):
        st.caption(
            "These were accepted in another form than the one that is proposed today. Each keeps "
            "its details and who accepted it. Untick those that should stay as they are. Undo "
            "takes it all back."
        )
        frame = pd.DataFrame(
            [(True, " → ".join(old[:2]), " → ".join(new[:2])) for old, new in forms.items()],
            columns=["Respell", "Accepted as", "Becomes"],
        )
        ticks = st.data_editor(
            frame,
            hide_index=True,
            disabled=["Accepted as", "Becomes"],
            column_config={"Respell": st.column_config.CheckboxColumn(width=70)},
            key=f"respell ticks {name}",
        )["Respell"]
        with st.container(horizontal=True):
            respelling = st.form_submit_button("Respell the ticked entries", type="primary")
            keeping = st.form_submit_button("Keep all as they are")
        if respelling or keeping:
            chosen = {
                old for old, ticked in zip(forms, ticks, strict=True) if ticked and respelling
            }
            action = digest([name, words.through[1], visit.reviewer])  # one for a double click
            with st.spinner("Respelling…"):
                respell(visit.project, visit.reviewer, forms, chosen, action)
            st.rerun()
