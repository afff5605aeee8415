"""The parts of the Import page."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from typing import Any

import streamlit as st

from lexicon.errors import LexiconError
from lexicon.formats import Reading, ReadOptions
from lexicon.formats.dictionaries.builtin import builtins_for
from lexicon.project.imports.induction import import_dictionaries
from lexicon.project.imports.job import induction_job, read_sources
from lexicon.project.jobs.control import start_job
from lexicon.project.review.pools import is_outdated, pool_sizes
from lexicon.project.store import sources
from lexicon.project.store.database import Project
from lexicon.project.store.sources import Source, SourceKind
from lexicon.text.languages.tags import language_name
from lexicon.ui.shared.page import link
from lexicon.ui.shared.text import html, local_time, plain, quiet, show, show_table, tag, term
from lexicon.ui.shared.uploads import Staged, choose_read_options, chosen_options, stage
from lexicon.wording import counted

PREVIEW_FILES, PREVIEW_ROWS = 3, 6
PREVIEW_LENGTH = 200  # characters of a cell
SKIPS_SHOWN = 200

KINDS = {
    SourceKind.CORPUS: "Sentence pairs",
    SourceKind.DOCUMENTS: "Translated documents",
    SourceKind.DICTIONARY: "A dictionary",
}
_UNITS = {
    SourceKind.CORPUS: "sentence pair",
    SourceKind.DOCUMENTS: "document pair",
    SourceKind.DICTIONARY: "entry",
}
_PROMPTS = {
    SourceKind.CORPUS: "A translation memory, a table with a column for each language, "
    "or two text files with a sentence a line",
    SourceKind.DICTIONARY: "A term base, a dictionary, or a table of terms and their translations",
    SourceKind.DOCUMENTS: "Or one zip archive of both, or a table with a document in each cell",
}
_FORMATS = {
    SourceKind.CORPUS: "TMX, XLIFF, PO, Excel, CSV, TSV, JSON Lines, Tatoeba and OPUS downloads",
    SourceKind.DICTIONARY: "TBX, LIFT, TEI, EDICT, CEDICT, OmegaT, Excel, CSV, TSV and JSON Lines",
    SourceKind.DOCUMENTS: "Word (docx) and plain text; tables in Excel, CSV, TSV and JSON Lines",
}


def choose_kind() -> SourceKind:
    first = SourceKind.CORPUS
    chosen = st.segmented_control(
        "What do you have?",
        list(KINDS),
        default=first,
        required=True,
        format_func=KINDS.__getitem__,
    )
    return chosen or first


def choose_files(project: Project, kind: SourceKind) -> Staged | None:
    """Draw the uploaders, and return the files once there are enough."""
    slot = f"{kind} {st.session_state.get('upload round', 0)}"
    st.caption(f"{_FORMATS[kind]}. Any of them may be in zip or gzip.")
    if kind == SourceKind.DOCUMENTS:
        st.caption("The sentences need not be aligned. Documents are paired by their file names.")
        source, target = project.pair[1:]
        left, right = (
            column.file_uploader(
                f"Documents in {language_name(language)}",
                accept_multiple_files=True,
                key=f"{side} {slot}",
            )
            for side, (column, language) in enumerate(
                zip(st.columns(2), (source, target), strict=True)
            )
        )
        if left and right:
            folders = [source] * len(left) + [f"{target} translations"] * len(right)
            return stage("import", [*left, *right], folders if len(folders) > 2 else ())
        if left or right:
            return None
    uploads = st.file_uploader(_PROMPTS[kind], accept_multiple_files=True, key=slot)
    return stage("import", uploads) if uploads else None


def preview_and_import(project: Project, kind: SourceKind, staged: Staged) -> None:
    key = str(staged.key)
    settings = chosen_options(key)
    previews, problem = _previews(project, kind, staged, settings)
    action = st.container()  # above the preview, which may be longer than the screen
    with st.container():
        if problem:
            st.error(plain(problem), icon=":material/error:")
        for reading, size in previews[:PREVIEW_FILES]:
            _preview(project, kind, reading, size)
        if more := previews[PREVIEW_FILES:]:
            with st.expander(counted(len(more), "more file")):
                rows = ([r.name, counted(n, _UNITS[kind]), r.layout.describe()] for r, n in more)
                show_table(["File", "Holds", "Read as"], rows)
    if previews:  # so that the sheets and columns stay on offer after a choice that fails
        st.session_state[f"layout {key}"] = previews[0][0].layout
    choose_read_options(key, st.session_state.get(f"layout {key}"), opened=bool(problem))
    if problem:
        return
    if action.button(
        "Import" if kind == SourceKind.DICTIONARY else "Import and propose entries", type="primary"
    ):
        if kind == SourceKind.DICTIONARY:
            files = import_dictionaries(
                project, read_sources(staged.paths, kind, *project.pair[1:], settings)
            )
            st.session_state["imported"] = [asdict(file) for file in files]
        else:
            start_job(project, induction_job(project, kind, staged.names, settings), staged.folder)
        st.session_state["upload round"] = st.session_state.get("upload round", 0) + 1
        st.rerun()


def _previews(
    project: Project, kind: SourceKind, staged: Staged, settings: ReadOptions
) -> tuple[list[tuple[Reading, int]], str]:
    """Read the whole of each file, so that any fault shows now, and keep only its beginning."""
    key, waiting = (project.pair, kind, staged.key, settings), st.empty()
    if st.session_state.get("previews", [None])[0] != key:
        readings, problem = [], ""
        try:
            with waiting, st.spinner("Reading…", show_time=True):
                readings = read_sources(staged.paths, kind, *project.pair[1:], settings)
        except LexiconError as error:
            problem = str(error)
        short = [
            (replace(r, segments=r.segments[:PREVIEW_ROWS], glossary=None), len(r.segments))
            for r in readings
        ]
        st.session_state["previews"] = key, (short, problem)
    return st.session_state["previews"][1]


def _preview(project: Project, kind: SourceKind, reading: Reading, size: int) -> None:
    show(
        tag("strong", reading.name),
        f": {counted(size, _UNITS[kind])}",
        tag("div", quiet(reading.layout.describe())),
    )
    languages = project.pair[1:]
    rows = (
        [quiet(row.line), *map(term, languages, map(_shortened, row[:2]))]
        for row in reading.segments
    )
    show_table(["Line", *map(language_name, languages)], rows)
    _skipped([(row.line, row.cause) for row in reading.skipped], "will be skipped")
    if reading.unread:
        with st.expander(f"{counted(len(reading.unread), 'other part')} will not be read", True):
            show_table([], ([cause] for cause in reading.unread[:SKIPS_SHOWN]))


def _shortened(text: str) -> str:
    return text if len(text) <= PREVIEW_LENGTH else f"{text[:PREVIEW_LENGTH]}…"


def _skipped(rows: Sequence[tuple[int, str]], what: str = "skipped") -> None:
    if rows:
        with st.expander(f"{counted(len(rows), 'row')} {what}"):
            show_table(["Line", "Why"], rows[:SKIPS_SHOWN])


def induction_outcome(result: dict[str, Any]) -> None:
    if result["candidates"]:
        st.success(f"{counted(result['candidates'], 'entry')} proposed.", icon=":material/check:")
    else:
        st.warning("This text gave no entries. Import more of it, or check its languages.")
    import_report(result["files"])
    if result["candidates"]:
        link("Label", "Review them")


def import_report(files: Sequence[dict[str, Any]]) -> None:
    for file in files:
        counts = f"{file['read']:,} read, {len(file['skipped']):,} skipped, "
        counts += f"{file['repeated']:,} repeated."
        show(
            tag("strong", file["name"]),
            ": ",
            "already in the project; nothing was added." if file["known"] else counts,
        )
        _skipped([(row["line"], row["cause"]) for row in file["skipped"]])


def project_files(project: Project, busy: bool, editor: bool) -> None:
    """List what the project holds, and offer to propose entries from it again."""
    held = sources.list_sources(project)
    if held:
        st.subheader("In this project")
    for source in held:
        _source_row(project, source, locked=busy or not editor)
    in_use = sources.builtins_in_use(project)
    for builtin in builtins_for(*project.pair[1:]):
        wanted = st.toggle(
            f"Consult {builtin.title}", builtin in in_use, disabled=busy or not editor
        )
        st.caption(plain(builtin.credit))
        if editor and wanted != (builtin in in_use):
            sources.use_builtins(project, [builtin.name] * wanted)
    for kind in (SourceKind.CORPUS, SourceKind.DOCUMENTS):
        if kind in pool_sizes(project) or any(source.kind == kind for source in held):
            with st.container(horizontal=True, vertical_alignment="center"):
                outdated = is_outdated(project, kind)
                label = f"Propose entries again from the {KINDS[kind].lower()}"
                if st.button(label, type="primary" if outdated else "secondary", disabled=busy):
                    start_job(project, induction_job(project, kind))
                    st.rerun()
                changed = (
                    "The files or dictionaries have changed."
                    if outdated
                    else "What you have accepted then guides the alignment."
                )
                st.caption(f"{changed} Every decision is kept.")


def _source_row(project: Project, source: Source, locked: bool) -> None:
    facts = [
        counted(source.size, _UNITS[source.kind]),
        f"{len(source.skipped):,} skipped",
        f"added {local_time(source.added)}",
    ]
    with st.container(horizontal=True, vertical_alignment="center", border=True):
        show(html(tag("strong", tag("bdi", source.name)), " ", quiet(" · ".join(facts))))
        if locked:
            return
        with st.popover("Remove", type="tertiary", key=f"remove {source.id}"):
            st.write("Its text and examples leave the project. Every decision stays.")
            if st.button("Remove this file", key=f"confirm {source.id}", type="primary"):
                sources.remove_source(project, source.id)
                st.rerun()
