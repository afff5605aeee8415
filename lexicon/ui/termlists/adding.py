"""Add a text or a dictionary on the Term lists page."""

from dataclasses import asdict
from functools import partial

import streamlit as st

from lexicon.formats import ReadOptions, read_dictionary
from lexicon.formats.documents.term_lists import MonolingualText, read_monolingual
from lexicon.project.imports.induction import import_dictionaries
from lexicon.project.store.database import Project
from lexicon.project.store.sources import SourceKind, note_unread, unread_of
from lexicon.project.termlists.texts import TargetText, add_text
from lexicon.text.languages.tags import language_name
from lexicon.ui.shared.left_out import left_out
from lexicon.ui.shared.page import messages
from lexicon.ui.shared.previews import Excerpt, preview, preview_pairs, text_excerpt
from lexicon.ui.shared.uploads import Staged, stage


def text_upload(project: Project) -> None:
    language, slot = project.pair.target, _slot(project, "text")
    uploads = st.file_uploader(
        f"Text in {language_name(language)}",
        accept_multiple_files=True,
        help="One text file with a document a line, or many files with a document each: "
        "text, Word, PDF, HTML, slides or subtitles.",
        key=slot,
    )
    if not uploads:
        return
    name = uploads[0].name + f" and {len(uploads) - 1:,} more" * (len(uploads) > 1)
    with messages():
        staged = stage("target text", uploads, ["documents"] * len(uploads) * (len(uploads) > 1))
        action = st.container()
        options = preview(staged, partial(_text_excerpts, staged, name, language), [language])
        if options and action.button("Add this text", type="primary", key=f"add {slot}"):
            found = _read_text(staged, language, options)
            text = add_text(project, name, found.texts)
            note_unread(project, text.id, [str(part) for part in found.unreadable])
            _added("term text added", text.id)


def text_report(project: Project, text: TargetText) -> None:
    with st.container():
        left_out(text.id, (), unread_of(project, text.id), "left out of this text")


def _read_text(staged: Staged, language: str, options: ReadOptions) -> MonolingualText:
    return read_monolingual(staged.paths, language, options.encoding)


def _text_excerpts(staged: Staged, name: str, language: str, options: ReadOptions) -> list[Excerpt]:
    found = _read_text(staged, language, options)
    return [text_excerpt(name, "document", language, found.texts, found.unreadable)]


def dictionary_upload(project: Project) -> None:
    slot = _slot(project, "dictionary")
    upload = st.file_uploader("A dictionary", help="It joins the project's files.", key=slot)
    if upload is None:
        return
    with messages():
        staged, action = stage("term dictionary", [upload]), st.container()
        options = preview_pairs(staged, SourceKind.DICTIONARY, project.pair[1:])
        if options and action.button("Add this dictionary", type="primary", key=f"add {slot}"):
            reading = read_dictionary(staged.paths[0], *project.pair[1:], options)
            _added("term dictionary added", [*map(asdict, import_dictionaries(project, [reading]))])


def _slot(project: Project, name: str) -> str:
    return f"term new {name} {st.session_state.get('term uploads', 0)} {project.pair.id}"


def _added(note: str, value: object) -> None:
    """Empty the upload boxes, and leave a note for the next run."""
    st.session_state["term uploads"] = st.session_state.get("term uploads", 0) + 1
    st.session_state[note] = value
    st.rerun()
