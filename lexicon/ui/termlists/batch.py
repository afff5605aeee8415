"""Translate a file of lists, download the table, and look at any one of them."""

from functools import partial

import pandas as pd
import streamlit as st

from lexicon.cache import digest
from lexicon.formats import ReadOptions, table_bytes
from lexicon.formats.documents.term_lists import read_term_lists
from lexicon.formats.tables.spreadsheets import csv_bytes
from lexicon.progress import tracked
from lexicon.termlists.table import TermRow, term_rows
from lexicon.termlists.translation import MOST_TERMS, Basis, ListTranslation, translate
from lexicon.ui.shared.downloads import download_button, download_name
from lexicon.ui.shared.jobs import progress_bar
from lexicon.ui.shared.previews import Excerpt, preview, text_excerpt
from lexicon.ui.shared.uploads import Staged, stage
from lexicon.ui.termlists.results import pins_of, translation_panel
from lexicon.ui.termlists.setup import Setup
from lexicon.wording import counted


def batch_panel(setup: Setup) -> None:
    upload = st.file_uploader(
        "A file with a list a line, its terms between tabs or commas",
        key=f"term batch {setup.project.pair.id}",
    )
    if not upload:
        return
    staged, language = stage("term lists", [upload]), setup.project.pair.source
    read = partial(_excerpts, staged, language)
    with st.container(border=True):
        options = preview(staged, read, [language], choices=("encoding", "delimiter"))
    if options is None:
        return
    lists = _lists(staged, language, options)
    translations = _translated(setup, lists)
    rows, filled = term_rows(translations), list(filter(None, lists))
    with st.container(horizontal=True, vertical_alignment="center"):
        name = download_name(setup.project, "term-lists", setup.project.pair.target)
        table = TermRow._fields, rows
        download_button(
            "Download for Excel", lambda: csv_bytes(*table), f"{name}.csv", type="primary"
        )
        download_button("Download as TSV", lambda: table_bytes(*table), f"{name}.tsv")
        unknown = sum(row.status == Basis.UNKNOWN for row in rows)
        st.caption(
            f"{counted(len(filled), 'list')}, {counted(len(rows), 'term')}, "
            f"{unknown:,} not in the dictionary and left in brackets. Select a list to review it."
        )
    overview = [
        {
            "List": number,
            "Terms": ", ".join(filter(None, terms)),
            "Translations": ", ".join(choice.marked for choice in found.choices if choice.term),
            "Coherence": round(found.combinations[0].coherence, 3) if found.combinations else None,
            "Search": "exact" if found.exact else "bounded",
        }
        for number, (terms, found) in enumerate(zip(lists, translations, strict=True), 1)
        if terms
    ]
    selected = st.dataframe(
        pd.DataFrame(overview),
        hide_index=True,
        on_select="rerun",
        selection_mode="single-row",
        key=f"term overview {upload.file_id}",
    ).selection.rows
    for row in selected:
        translation_panel(setup, filled[row])


def _lists(staged: Staged, language: str, options: ReadOptions) -> list[list[str]]:
    (path,) = staged.paths
    return read_term_lists(path, language, MOST_TERMS, options.encoding, options.delimiter)


def _excerpts(staged: Staged, language: str, options: ReadOptions) -> list[Excerpt]:
    lists = [
        " · ".join(filter(None, terms)) for terms in _lists(staged, language, options) if terms
    ]
    return [text_excerpt(staged.paths[0].name, "list", language, lists)]


def _translated(setup: Setup, lists: list[list[str]]) -> list[ListTranslation]:
    """Translate anew only the lists whose pins or alternatives have changed since the last run."""
    asked = [
        (terms, pins_of(setup, terms), list(map(setup.bank.look_up, terms))) for terms in lists
    ]
    keys = [
        digest([setup.text.digest, setup.method, *setup.dictionaries, repr(each)]) for each in asked
    ]
    before = st.session_state.get("term batch", {})
    known = st.session_state["term batch"] = {key: before[key] for key in keys if key in before}
    new = {key: each for key, each in zip(keys, asked, strict=True) if key not in known}
    with progress_bar() as progress:
        for key in tracked(new, len(new), "Translating the lists", progress):
            terms, pins, _ = new[key]
            known[key] = translate(terms, setup.bank, setup.finder, setup.method, pins)
    return [known[key] for key in keys]
