"""The parts of the Import page."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import streamlit as st

from lexicon.formats.dictionaries.builtin import builtins_for
from lexicon.project.imports.batches import Batch, are_documents, read_together
from lexicon.project.imports.induction import import_dictionaries
from lexicon.project.imports.job import induction_job, named_scheduler, read_batches
from lexicon.project.jobs.control import start_job
from lexicon.project.review.pools import is_outdated, pool_sizes
from lexicon.project.store import sources
from lexicon.project.store.database import Project
from lexicon.project.store.sources import Source, SourceKind
from lexicon.project.team.permissions import Permission, allowed
from lexicon.text.languages.tags import language_name
from lexicon.ui.adoption.adopting import preview_and_adopt
from lexicon.ui.adoption.reading import is_adopting
from lexicon.ui.home.projects import language_choice
from lexicon.ui.shared.left_out import import_report, left_out, skipped_unit
from lexicon.ui.shared.page import Visit, link
from lexicon.ui.shared.previews import UNITS, preview_pairs, seems_a_glossary
from lexicon.ui.shared.text import html, local_time, plain, quiet, show, tag
from lexicon.ui.shared.uploads import Staged, stage
from lexicon.wording import counted

KINDS = {
    SourceKind.CORPUS: "Sentence pairs",
    SourceKind.DOCUMENTS: "Translated documents",
    SourceKind.DICTIONARY: "A dictionary",
}
_ON_CLUSTER = "on cluster"
_PROMPTS = {
    SourceKind.CORPUS: "A translation memory, a table with a column for each language, "
    "or a file for each language",
    SourceKind.DICTIONARY: "A term base, a dictionary, or a table of terms and their translations",
    SourceKind.DOCUMENTS: "Or one zip archive of both, or a table with a document in each cell",
}
_MISPLACED = {
    SourceKind.DOCUMENTS: "These look like documents. If their sentences are not aligned",
    SourceKind.DICTIONARY: "This looks like a list of terms. To adopt or consult it",
}
_FORMATS = {
    SourceKind.CORPUS: "TMX, XLIFF, Trados and Wordfast memories, spreadsheets, CSV, JSON, "
    "software strings (PO, Qt, Android, properties), subtitles and OPUS downloads",
    SourceKind.DICTIONARY: "TBX, MultiTerm, memoQ and IATE exports, OmegaT, spreadsheets, CSV, "
    "JSON, LIFT, Toolbox, TEI, DMLex, EDICT and CEDICT",
    SourceKind.DOCUMENTS: "Word, PDF, HTML, PowerPoint, OpenDocument and plain text",
}


def upload(visit: Visit) -> None:
    """Ask what there is, take the files, and show what they would do."""
    project = visit.project
    kind = choose_kind(with_dictionaries=visit.may(Permission.CHOOSE_SOURCES))
    adopting = kind == SourceKind.DICTIONARY and is_adopting("import use")
    files = choose_files(project, kind)
    if files and (preview_and_adopt(visit, files) if adopting else _import(project, kind, files)):
        st.session_state["upload round"] = st.session_state.get("upload round", 0) + 1
        st.rerun()


def choose_kind(
    first: SourceKind = SourceKind.CORPUS, key: str = "import kind", with_dictionaries: bool = True
) -> SourceKind:
    chosen = st.segmented_control(
        "What do you have?",
        [kind for kind in KINDS if with_dictionaries or kind != SourceKind.DICTIONARY],
        default=first,
        required=True,
        format_func=KINDS.__getitem__,
        key=key,
    )
    return chosen or first


def choose_files(project: Project, kind: SourceKind) -> Staged | None:
    """Draw the uploaders, and return the files once there are enough.

    Files that were offered as the wrong kind stay when the right one is chosen.
    """
    slot = f"upload {st.session_state.get('upload round', 0)}"
    st.caption(f"{_FORMATS[kind]}. Also in zip or gzip.")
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
            folders = [language_choice(source)] * len(left) + [language_choice(target)] * len(right)
            return stage("import", [*left, *right], folders if len(folders) > 2 else ())
        if left or right:
            return None
    uploads = st.file_uploader(_PROMPTS[kind], accept_multiple_files=True, key=slot)
    return stage("import", uploads) if uploads else None


def _import(project: Project, kind: SourceKind, staged: Staged) -> bool:
    action = st.container()  # above the preview, which may be longer than the screen
    batches = preview_batches(staged, kind, project.pair[1:])
    label = "Import" if kind == SourceKind.DICTIONARY else "Import and propose entries"
    if clicked := bool(batches) and action.button(label, type="primary"):
        start_import(project, kind, staged, batches)
    return clicked


def preview_batches(staged: Staged, kind: SourceKind, languages: Sequence[str]) -> list[Batch]:
    """Preview each file, or those that go together. Return none unless all can be read."""
    if kind not in staged.notes:
        is_misplaced = kind == SourceKind.CORPUS and are_documents(staged.paths)
        likely = SourceKind.DOCUMENTS if is_misplaced else kind
        staged.notes[kind] = read_together(staged.paths, kind), likely
    (groups, likely), batches = staged.notes[kind], []
    notice = st.empty()
    for places in groups:
        with st.container(border=True):
            part = staged.part(places)
            if options := preview_pairs(part, kind, languages):
                batches.append(Batch(part.names, options))
            if likely == kind and seems_a_glossary(part):
                likely = SourceKind.DICTIONARY
    if likely != SourceKind.DOCUMENTS and batches and len(batches) < len(groups):
        notice.warning("Mend or remove the files that cannot be read, to import the others.")
    elif likely != kind:
        notice.info(f"{_MISPLACED[likely]}, choose “{KINDS[likely]}”.", icon=":material/info:")
    return batches if len(batches) == len(groups) else []


def start_import(
    project: Project, kind: SourceKind, staged: Staged, batches: Sequence[Batch]
) -> None:
    if kind == SourceKind.DICTIONARY:
        with st.spinner("Importing…"):
            files = import_dictionaries(
                project, read_batches(project, kind, staged.folder, batches)
            )
        st.session_state["imported"] = [asdict(file) for file in files]
    else:
        start_job(project, induction_job(project, kind, batches, _on_cluster()), staged.folder)


def cluster_choice(visit: Visit, busy: bool) -> None:
    """Offer the cluster that the server has been told of, if any."""
    if (address := named_scheduler()) and visit.may(Permission.PROPOSE):
        st.toggle(
            "Propose entries on the cluster",
            True,
            key=_ON_CLUSTER,
            help=f"Your text is sent to {plain(address)}. The entries are the same either way.",
            disabled=busy,
            persist_state="session",
        )


def _on_cluster() -> bool:
    return st.session_state.get(_ON_CLUSTER, True)


def induction_outcome(result: dict[str, Any]) -> None:
    if result["candidates"]:
        st.success(f"{counted(result['candidates'], 'entry')} proposed.", icon=":material/check:")
        link("Label", "Review them")
    else:
        st.warning("This text gave no entries. Import more of it, or check its languages.")
    if result.get("in part"):
        st.caption(
            "Only the headwords that the new text says more about were worked out again. "
            "“Propose entries again” below does all of them."
        )
    import_report(result["files"], "job", skipped_unit(result.get("kind", "")))


def dictionary_outcome() -> None:
    """Report on the dictionaries that were just imported."""
    with st.container():
        import_report(st.session_state.pop("imported", []))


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
    if not allowed(project, Permission.PROPOSE):
        return
    for kind in (SourceKind.CORPUS, SourceKind.DOCUMENTS):
        if kind in pool_sizes(project) or any(source.kind == kind for source in held):
            with st.container(horizontal=True, vertical_alignment="center"):
                outdated = is_outdated(project, kind)
                label = f"Propose entries again from the {KINDS[kind].lower()}"
                if st.button(label, type="primary" if outdated else "secondary", disabled=busy):
                    start_job(project, induction_job(project, kind, (), _on_cluster()))
                    st.rerun()
                changed = (
                    "The files or dictionaries have changed."
                    if outdated
                    else "What you have accepted then guides the alignment."
                )
                st.caption(f"{changed} Every decision is kept.")


def _source_row(project: Project, source: Source, locked: bool) -> None:
    facts = [counted(source.size, UNITS[source.kind]), f"added {local_time(source.added)}"]
    with st.container(border=True):
        with st.container(horizontal=True, vertical_alignment="center"):
            show(html(tag("strong", tag("bdi", source.name)), " ", quiet(" · ".join(facts))))
            if not locked:
                _remove_button(project, source)
        left_out(
            f"source {source.id}", source.skipped, source.unread, unit=skipped_unit(source.kind)
        )


def _remove_button(project: Project, source: Source) -> None:
    with st.popover("Remove", type="tertiary", key=f"remove {source.id}"):
        st.write("Its text and examples leave the project. Every decision stays.")
        if st.button("Remove this file", key=f"confirm {source.id}", type="primary"):
            sources.remove_source(project, source.id)
            st.rerun()
