"""Upload or remove the project's own thesaurus."""

from functools import partial
from itertools import islice

import streamlit as st

from lexicon.formats import ReadOptions
from lexicon.formats.dictionaries.thesauri import read_thesaurus
from lexicon.project.senses.corpus import thesaurus_in_use, use_thesaurus
from lexicon.project.store.database import Project
from lexicon.ui.shared.page import in_callback, messages
from lexicon.ui.shared.previews import PREVIEW_ROWS, Excerpt, cell, preview
from lexicon.ui.shared.text import plain
from lexicon.ui.shared.uploads import Staged, stage
from lexicon.wording import counted

_CHOICES = ("encoding", "header", "delimiter")


def choose_thesaurus(project: Project, locked: bool) -> None:
    if in_use := thesaurus_in_use(project):
        st.markdown(plain(f"Your thesaurus: {in_use[0]}, {counted(in_use[1], 'word')}."))
        st.button("Remove the thesaurus", on_click=_remove, args=[project], disabled=locked)
        return
    upload = st.file_uploader(
        "Your own thesaurus (optional)", key="sense thesaurus", disabled=locked
    )
    st.caption(
        "A table of word and code, or a wordnet as .tab or WN-LMF. It stays with the project."
    )
    if upload is None or locked:
        return
    with messages():
        staged, languages = stage("thesaurus", [upload]), project.pair[:0:-1]
        action, read = st.container(), partial(_excerpts, staged, languages)
        options = preview(staged, read, languages, ["Word", "Code"], _CHOICES)
        if options and action.button("Use this thesaurus", type="primary"):
            (path,) = staged.paths
            use_thesaurus(project, path.name, read_thesaurus(path, languages, options=options))
            st.rerun()


def _excerpts(staged: Staged, languages: tuple[str, ...], options: ReadOptions) -> list[Excerpt]:
    (path,) = staged.paths
    codes = read_thesaurus(path, languages, options=options)
    rows = [
        [cell(languages[0], word), cell("", ", ".join(own))]
        for word, own in islice(codes.items(), PREVIEW_ROWS)
    ]
    return [Excerpt(path.name, counted(len(codes), "word"), ["Word", "Codes"], rows)]


def _remove(project: Project) -> None:
    with in_callback():
        use_thesaurus(project, "", {})
