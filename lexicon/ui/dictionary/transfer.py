"""Move decisions between projects."""

from functools import partial

import streamlit as st

from lexicon.formats import ReadOptions, table_bytes
from lexicon.project.log.bulk import bulk_acceptances
from lexicon.project.log.decision_files import read_labels
from lexicon.project.log.decision_import import (
    ImportResult,
    PastImport,
    import_labels,
    past_imports,
    undo_import,
)
from lexicon.project.log.decisions import last_action
from lexicon.project.log.rows import LogRow, log
from lexicon.project.review.thresholds import acceptance_of
from lexicon.project.store.database import LanguagePair
from lexicon.project.team.permissions import Permission
from lexicon.ui.dictionary.changes import show_changes
from lexicon.ui.shared.downloads import download_button, download_name
from lexicon.ui.shared.jobs import progress_bar
from lexicon.ui.shared.page import Visit, in_callback, messages
from lexicon.ui.shared.paging import choose_page
from lexicon.ui.shared.previews import PREVIEW_ROWS, Excerpt, preview
from lexicon.ui.shared.text import local_time, pair_of, plain, quiet, show, tag
from lexicon.ui.shared.uploads import Staged, stage
from lexicon.ui.tune.acceptance import show_acceptances
from lexicon.wording import counted

PAGE = 5  # imports
LONG_TRIAL = 10_000  # rows, which take about a second

_CHOICES = ("encoding", "sheet", "delimiter", "quoted")
_REPORT, _FILE, _TRIAL = "decisions imported", "decisions read", "import tried"


def move_decisions(visit: Visit) -> None:
    project = visit.project
    st.subheader("Decisions")
    st.caption(
        "Every verdict and edit, with who made it and when. Import the file into another project "
        "on the same languages to carry the work over. The order of imports does not matter, "
        "and importing twice adds nothing."
    )
    if not visit.may(Permission.IMPORT_DECISIONS):
        st.caption("An editor can export them here, and import another project's.")
        return
    download_button(
        "Export decisions",
        lambda: table_bytes(LogRow._fields, log(project)),
        download_name(project, "decisions", *project.pair[1:]) + ".tsv",
        needs=Permission.EXPORT_DECISIONS,
        shows_verdicts=True,
    )
    upload = st.file_uploader("Decisions from another project", key="decisions upload")
    with messages(), st.container():
        if report := st.session_state.pop(_REPORT, None):
            st.success(plain(report), icon=":material/check:")
    with messages(), st.container():
        if upload is not None:
            _offer(visit, stage("decisions", [upload]))
    _past_imports(visit)
    _imported_acceptances(visit)


def _offer(visit: Visit, staged: Staged) -> None:
    project, place = visit.project, st.container()
    with st.container(border=True):
        read = partial(_excerpts, staged, project.pair)
        options = preview(staged, read, project.pair[1:], choices=_CHOICES)
    if options is None:
        return
    with place:
        file, key = staged.notes[_FILE], f"import {staged.id}"
        if st.session_state.get(key):  # the button, which a stale trial must not keep waiting
            with progress_bar() as progress:
                merged = import_labels(project, file, visit.reviewer, progress).merged
            st.session_state[_REPORT] = f"{file.name}: {merged}"
            st.rerun()
        trial = _trial(visit, staged, options)
        if not trial.is_new:
            st.caption("The project has everything that is in this file.")
            return
        with st.container(border=True):
            st.markdown("**What the import will change**")
            show_changes(project.pair, trial.changes, f"changes {staged.id}")
            st.caption(plain(trial.forecast))
            st.button("Import decisions", type="primary", key=key)


def _trial(visit: Visit, staged: Staged, options: ReadOptions) -> ImportResult:
    """Try the import out. Others wait meanwhile, so a long one is repeated only on request."""
    project, file = visit.project, staged.notes[_FILE]
    asked, latest = (options, project, past_imports(project)), last_action(project)
    tried, through, result = staged.notes.get(_TRIAL, (None, None, None))
    is_stale = tried != asked or through != latest
    with st.container():
        if tried == asked and is_stale and len(file.labels) > LONG_TRIAL:
            is_stale = st.button("Decisions have been made since. Compare again")
    with progress_bar() as progress:
        if is_stale:
            result = import_labels(project, file, visit.reviewer, progress, dry_run=True)
            staged.notes[_TRIAL] = asked, latest, result
    return result


def _past_imports(visit: Visit) -> None:
    if imports := past_imports(visit.project):
        st.markdown("**Imported so far**")
    for past in imports[choose_page(len(imports), PAGE, "past imports")]:
        with st.container(horizontal=True, vertical_alignment="center", border=True):
            rows = counted(past.merged.added + past.merged.outdated, "row")
            by = quiet(tag("bdi", past.reviewer), f", {local_time(past.time)}")
            show(tag("strong", tag("bdi", past.name)), f": {rows}. ", by)
            about = "Take out all that this import added. You can import the file again."
            if past.needed_by:
                about = f"Undo the later import of {past.needed_by} first. The two overlap."
            st.button(
                "Undo import",
                icon=":material/undo:",
                help=plain(about),
                disabled=bool(past.needed_by),
                key=f"undo import {past.id}",
                on_click=_undo,
                args=[visit, past],
            )


def _undo(visit: Visit, past: PastImport) -> None:
    with in_callback():
        changed = counted(len(undo_import(visit.project, visit.reviewer, past.id)), "entry")
        st.session_state[_REPORT] = f"The import of {past.name} is undone: {changed} changed back."


def _imported_acceptances(visit: Visit) -> None:
    """Here too, since the project may lack the candidates under which they are listed."""
    if imported := [past for past in bulk_acceptances(visit.project) if past.imported]:
        st.markdown("**Accepted in bulk in other projects**")
        show_acceptances(visit, list(map(acceptance_of, imported)))


def _excerpts(staged: Staged, pair: LanguagePair, options: ReadOptions) -> list[Excerpt]:
    name, labels = staged.notes[_FILE] = read_labels(staged.paths[0], pair, options)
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
