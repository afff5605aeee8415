"""Choose what to check: an upload, or the project's own memory."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

import streamlit as st

from lexicon.check.files import read_translations
from lexicon.formats import ReadOptions
from lexicon.project.check.running import TASK, check_job, last_report
from lexicon.project.imports.batches import Batch, read_together
from lexicon.project.jobs.control import start_job
from lexicon.project.log.decisions import Verdict, tally
from lexicon.project.store.sources import SourceKind, list_sources
from lexicon.text.languages.tags import language_name
from lexicon.ui.shared.jobs import job_panel
from lexicon.ui.shared.page import Visit, in_callback, link
from lexicon.ui.shared.previews import Excerpt, pair_excerpt, preview
from lexicon.ui.shared.read_choices import EVERY_CHOICE
from lexicon.ui.shared.uploads import Staged, stage
from lexicon.wording import counted

_ROUND = "check round"


def start_check(visit: Visit) -> bool:
    """Draw the running job, or the ways to start one. Say whether there is nothing more to show."""
    project = visit.project
    if job_panel(project, TASK):
        return True
    report = last_report(project, visit.reviewer)
    if not (report or tally(project)[Verdict.ACCEPT]):
        st.info("The dictionary is empty, so there is nothing to check against yet.")
        link("Label", "Review the proposed entries")
        link("Import", "Import a glossary")
        return True
    turn = st.session_state.get(_ROUND, 0)
    with (
        st.expander("Check another translation", key=f"check {turn}") if report else st.container()
    ):
        uploads = st.file_uploader(
            "A translation: XLIFF, TMX, PO, a table with both languages, or any other bilingual "
            "file. Drafts are checked too. It is not added to the project.",
            accept_multiple_files=True,
            key=f"check upload {turn}",
        )
        if uploads:
            _preview_and_check(visit, stage("check", uploads))
        elif size := sum(one.size for one in list_sources(project, [SourceKind.CORPUS])):
            label = f"Check the project's memory ({counted(size, 'segment')})"
            st.button(label, on_click=_start, args=[visit])
    return False


def _preview_and_check(visit: Visit, staged: Staged) -> None:
    languages, action = visit.project.pair[1:], st.container()
    groups, batches = read_together(staged.paths, SourceKind.CORPUS), []
    for part in map(staged.part, groups):
        with st.container(border=True):
            read, sides = partial(_excerpts, part, languages), list(map(language_name, languages))
            if options := preview(part, read, languages, sides, EVERY_CHOICE, SourceKind.CORPUS):
                batches.append(Batch(part.names, options))
    if len(batches) == len(groups):
        action.button(
            "Check", type="primary", on_click=_start, args=[visit, batches, staged.folder]
        )


def _excerpts(staged: Staged, languages: Sequence[str], options: ReadOptions) -> list[Excerpt]:
    readings = read_translations(staged.paths, languages[0], languages[1], options)
    return [pair_excerpt(reading, SourceKind.CORPUS, languages) for reading in readings]


def _start(visit: Visit, batches: Sequence[Batch] = (), folder: Path | None = None) -> None:
    with in_callback():
        start_job(visit.project, check_job(visit.project, visit.reviewer, batches), folder)
        st.session_state[_ROUND] = st.session_state.get(_ROUND, 0) + 1
