"""The merges of a project, and the form that starts one."""

from functools import partial
from typing import NamedTuple

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from lexicon.errors import LexiconError
from lexicon.formats import ReadOptions
from lexicon.formats.dictionaries.builtin import builtins_for
from lexicon.formats.documents.lists import read_word_column
from lexicon.formats.reading import DETECT
from lexicon.project.imports.languages import pivot_languages
from lexicon.project.jobs.control import State, current_job, start_job
from lexicon.project.pivot.languages import keep_languages, last_languages, usual_languages
from lexicon.project.pivot.merging import Summary, merge_job, merged_pairs, summary
from lexicon.project.pivot.paths import PIVOT
from lexicon.project.store.database import Project
from lexicon.project.store.sources import SourceKind
from lexicon.project.team.permissions import Permission
from lexicon.text.languages.tags import canonical, language_name
from lexicon.ui.home.projects import choose_language, language_choice
from lexicon.ui.shared.access import switch_to
from lexicon.ui.shared.page import Visit, came_without_pair, messages
from lexicon.ui.shared.previews import Excerpt, preview, preview_pairs, text_excerpt
from lexicon.ui.shared.text import pair_name, plain
from lexicon.ui.shared.uploads import Staged, stage, stated_languages

_METHODS = {
    "default": "Everything: matches, then phrase by phrase",
    "exact": "Exact matches only (quick)",
    "unique": "Unique matches only",
    "paper": "Phrase-based, as published (Tsunakawa et al. 2008)",
    "direct": "Translate the pivot term directly",
}
_UPLOAD = "A file of mine"
_PLACES = ("From", "Through", "To")


class _Given(NamedTuple):
    """The name of a built-in dictionary or an upload, and how to read it if it can be read."""

    file: str | UploadedFile | None
    options: ReadOptions | None


def follow_merge(project: Project) -> None:
    """Turn to the pair that has just been merged, and from a bare address to the last one."""
    job, wanted = current_job(project), None
    if job and job.task == PIVOT and job.state == State.DONE and "languages" in job.arguments:
        wanted = job.arguments["languages"][::2]
    elif not came_without_pair():
        return
    merged = merged_pairs(project)
    view = next((view for view in merged if wanted in (None, list(view.pair[1:]))), project)
    if view != project:
        switch_to(view)
        st.rerun()


def present_merge(project: Project) -> Summary | None:
    """Say what the sidebar's language pair was merged from, and offer the other merges."""
    made = summary(project)
    others = [view for view in merged_pairs(project) if view != project]
    with st.container(horizontal=True, vertical_alignment="center"):
        if made:
            name, sources = pair_name(project.pair), " and ".join(made.names)
            st.caption(plain(f"{name} through {language_name(made.via)}, from {sources}."))
        for view in others:
            st.button(
                plain(f"Open {pair_name(view.pair)}"),
                icon=":material/conversion_path:",
                type="secondary" if made else "primary",
                on_click=switch_to,
                args=[view],
            )
        if others and not made:
            st.caption(plain(f"{pair_name(project.pair)} has no merge. You can start one below."))
    return made


def merge_form(visit: Visit, busy: bool) -> None:
    if not visit.may(Permission.MERGE):
        st.info("A merge replaces everybody's candidates, so it is for an editor to start.")
        return
    st.write(
        "Two dictionaries that share a language give one for the other two: Chinese–English and "
        "English–Japanese give Chinese–Japanese."
    )
    st.session_state.update(st.session_state.pop("merge languages", {}))
    tags, last = [], last_languages(visit.project)
    begun = last or usual_languages(visit.project)
    for column, name, usual in zip(st.columns(3), _PLACES, begun, strict=True):
        with column:
            st.session_state.setdefault(f"merge {name}", language_choice(usual))
            tags.append(choose_language(name, 0, f"merge {name}") or "")
    with messages():
        if _valid(tags) and tags != st.session_state.get("merge shown", tags):
            keep_languages(visit.project, _valid(tags))
        st.session_state["merge shown"] = tags
        # The uploads are drawn whatever the languages, or a change of language would lose them.
        ends = [_valid(tags[:2]), _valid(tags[1:])]
        files = []
        for side, column in enumerate(st.columns(2, gap="medium")):
            with column:
                files.append(_choose_lexicon(side, ends[side]))
        _offer_languages(files, tags, untouched=not last)
        source, via, target = map(canonical, tags)
        if len({source, via, target}) < 3:
            raise LexiconError("Choose three different languages.")
        action = st.container(horizontal=True, vertical_alignment="center")
        with st.expander("Options"):
            method = st.selectbox("Method", list(_METHODS), format_func=_METHODS.__getitem__)
            best = st.number_input("Translations a term", 1, 10, 10)
            terms = _choose_terms(source)
        given = [*map(_previewed, (0, 1), files, ((source, via), (via, target))), terms]
        is_ready = all(each.options for each in given)
        if action.button("Merge", type="primary", disabled=busy or not is_ready):
            _start(visit.project, (source, via, target), given, method, best)
        action.caption(
            "Whole built-in dictionaries take several minutes. Merging again keeps every "
            "decision, and what you have accepted helps the next merge."
        )


def _valid(tags: list[str]) -> list[str]:
    try:
        return list(map(canonical, tags))
    except LexiconError:
        return []


def _choose_lexicon(side: int, languages: list[str]) -> str | UploadedFile | None:
    name = plain(f"{'–'.join(map(language_name, languages)) or 'A'} dictionary")
    key = f"lexicon {side}"
    offered = builtins_for(*languages) if languages and not st.session_state.get(key) else []
    builtins = {builtin.title: builtin for builtin in offered}
    with st.container(border=True, height="stretch"):
        with st.empty():
            chosen = (
                st.radio(name, [*builtins, _UPLOAD], horizontal=True, key=f"{key} {[*builtins]}")
                if builtins
                else _UPLOAD
            )
        if chosen in builtins:
            st.caption(plain(builtins[chosen].credit))
            return builtins[chosen].name
        return st.file_uploader(
            name, key=key, label_visibility="collapsed" if builtins else "visible"
        )


def _staged(side: int, upload: UploadedFile) -> Staged:
    return stage(f"lexicon {side}", [upload])


def _offer_languages(
    files: list[str | UploadedFile | None], chosen: list[str], untouched: bool
) -> None:
    """Where two uploads share one language and the form names others, offer theirs.

    They replace the languages that the form begins with unasked, but only once.
    """
    place = st.empty()
    staged = [_staged(n, file) for n, file in enumerate(files) if isinstance(file, UploadedFile)]
    if len(staged) < len(files):
        return
    left, right = map(stated_languages, staged)
    if found := pivot_languages(left, right, _valid(chosen)):
        source, via, target = map(language_name, found)
        label = f"Use the languages of these files: {source} → {target}, through {via}"
        is_untouched = untouched and staged[1].id not in staged[0].notes
        if is_untouched or place.button(plain(label), icon=":material/translate:", type="primary"):
            staged[0].notes[staged[1].id] = "their languages were taken"
            names = map(language_choice, found)
            keys = (f"merge {name}" for name in _PLACES)
            st.session_state["merge languages"] = dict(zip(keys, names, strict=True))
            st.rerun()


def _previewed(side: int, file: str | UploadedFile | None, languages: tuple[str, str]) -> _Given:
    if not isinstance(file, UploadedFile):
        st.empty()
        return _Given(file, DETECT if file else None)
    with st.container(border=True):
        return _Given(file, preview_pairs(_staged(side, file), SourceKind.DICTIONARY, languages))


def _choose_terms(language: str) -> _Given:
    upload = st.file_uploader("Only these terms: one a line, or a column of a table")
    if upload is None:
        return _Given(None, DETECT)
    staged = stage("pivot terms", [upload])
    read, choices = partial(_terms_excerpt, staged, language), ("encoding", "sheet", "header")
    return _Given(upload, preview(staged, read, [language], ["Terms"], choices))


def _terms_excerpt(staged: Staged, language: str, options: ReadOptions) -> list[Excerpt]:
    (path,) = staged.paths
    return [text_excerpt(path.name, "term", language, read_word_column(path, language, options))]


def _start(
    project: Project, languages: tuple[str, str, str], given: list[_Given], method: str, best: int
) -> None:
    staged = stage("pivot", [file for file, _ in given if isinstance(file, UploadedFile)])
    saved = iter(staged.names)
    left, right, terms = (
        next(saved) if isinstance(file, UploadedFile) else file or "" for file, _ in given
    )
    options = [each.options or DETECT for each in given]
    job = merge_job(project, languages, [left, right], terms or None, method, best, options)
    start_job(project, job, staged.folder)
    keep_languages(project, languages)
    st.rerun()
