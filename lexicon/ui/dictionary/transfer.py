"""Move decisions between projects."""

from functools import partial

import streamlit as st

from lexicon.formats import ReadOptions, table_bytes
from lexicon.project.log.decision_files import read_labels
from lexicon.project.log.decision_import import import_labels
from lexicon.project.log.rows import LogRow, log
from lexicon.project.store.database import LanguagePair
from lexicon.project.team.permissions import Permission
from lexicon.ui.shared.downloads import download_button
from lexicon.ui.shared.jobs import progress_bar
from lexicon.ui.shared.page import Visit, messages
from lexicon.ui.shared.previews import PREVIEW_ROWS, Excerpt, preview
from lexicon.ui.shared.text import local_time, pair_of, plain, quiet
from lexicon.ui.shared.uploads import Staged, stage
from lexicon.wording import counted

_CHOICES = ("encoding", "sheet", "delimiter", "quoted")
_REPORT = "decisions imported"


def move_decisions(visit: Visit) -> None:
    project = visit.project
    st.subheader("Decisions")
    st.caption(
        "Every verdict and edit, with who made it and when. Import the file into another project "
        "on the same languages to carry the work over. Importing it twice adds nothing."
    )
    if not visit.may(Permission.IMPORT_DECISIONS):
        st.caption("An editor can export them here, and import another project's.")
        return
    download_button(
        "Export decisions",
        lambda: table_bytes(LogRow._fields, log(project)),
        f"decisions-{project.pair.source}-{project.pair.target}.tsv",
        needs=Permission.EXPORT_DECISIONS,
    )
    upload = st.file_uploader("Decisions from another project", key="decisions upload")
    if upload is None:
        return
    action = st.container()
    with messages(), st.container(border=True):
        staged = stage("decisions", [upload])
        read, languages = partial(_excerpts, staged, project.pair), project.pair[1:]
        options = preview(staged, read, languages, choices=_CHOICES)
        if options and action.button("Import decisions", type="primary", key=f"import {staged.id}"):
            with action, progress_bar() as progress:
                file = read_labels(staged.paths[0], project.pair, options)
                merged = import_labels(project, file, progress)
            st.session_state[_REPORT] = upload.file_id, f"{file.name}: {merged}"
            st.rerun()
    imported, report = st.session_state.get(_REPORT, (None, ""))
    if imported == upload.file_id:
        action.success(plain(report), icon=":material/check:")


def _excerpts(staged: Staged, pair: LanguagePair, options: ReadOptions) -> list[Excerpt]:
    name, labels = read_labels(staged.paths[0], pair, options)
    rows = [
        [
            quiet(row.line),
            pair_of(pair, *row.entry[:2]),
            row.verdict,
            row.reviewer,
            local_time(row.time),
        ]
        for row in labels[:PREVIEW_ROWS]
    ]
    header = ["Line", "Entry", "Verdict", "By", "When"]
    return [Excerpt(name, counted(len(labels), "decision"), header, rows)]
