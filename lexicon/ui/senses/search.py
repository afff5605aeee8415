"""Choose the direction, the headword and the way of grouping on the Senses page."""

from dataclasses import replace
from typing import NamedTuple

import streamlit as st

from lexicon.project.jobs.control import State, current_job, dismiss_job, start_job
from lexicon.project.log.decisions import Origin
from lexicon.project.senses.articles import SenseArticle, cached_study, checked_headwords
from lexicon.project.senses.cache import load_index
from lexicon.project.senses.corpus import (
    DirectedCorpus,
    corpus_owner,
    open_corpus,
)
from lexicon.project.senses.index_job import TASK, index_job
from lexicon.project.store.database import LanguagePair, Project
from lexicon.project.team.permissions import Permission
from lexicon.senses.clusters import THRESHOLD
from lexicon.senses.methods import SenseMethod
from lexicon.senses.overview import Ambiguous, next_headword
from lexicon.senses.parts_of_speech import labelled, parts_of_speech, split_label
from lexicon.text.spelling import normalise
from lexicon.ui.senses.thesaurus import choose_thesaurus
from lexicon.ui.shared.assets import component
from lexicon.ui.shared.jobs import end_job, job_panel
from lexicon.ui.shared.page import Visit, link, page_heading
from lexicon.ui.shared.text import pair_name, plain
from lexicon.ui.shared.undo import undo_button
from lexicon.wording import counted

_METHODS = {
    SenseMethod.DEFAULT: "Sentences, meanings and spellings",
    SenseMethod.PAPER: "Thesaurus codes only (Sumita 2000)",
}


class SenseSettings(NamedTuple):
    method: SenseMethod
    threshold: float


def choose_corpus(visit: Visit) -> DirectedCorpus:
    """Draw the heading and return the corpus in the chosen direction, or say what it waits for."""
    heading = st.container(horizontal=True, vertical_alignment="center")
    with heading:
        page_heading("Senses")
    owner = corpus_owner(visit.project)
    if owner is None:
        st.info("Senses are found in sentence pairs, and this project has none yet.")
        link("Import", "Import text")
        st.stop()
    with st.spinner("Reading the corpus…"):
        stored = load_index(owner)
    if stored is None:
        _rebuild(owner)
        st.stop()
    pair = visit.project.pair
    names = {False: pair_name(pair), True: pair_name(LanguagePair(0, pair.target, pair.source))}
    turned = heading.segmented_control(
        "Direction",
        list(names),
        default=False,
        required=True,
        format_func=lambda option: plain(names[option]),
        key="sense direction",
        persist_state="session",
        label_visibility="collapsed",
    )
    corpus = open_corpus(owner, stored, turned != (owner.pair != pair))
    with st.spinner("Reading the dictionaries…"):  # seconds, the first time after installing
        _ = corpus.resources
    return corpus


def _rebuild(project: Project) -> None:
    job = current_job(project)
    if not job or not (job.active or (job.task == TASK and job.state != State.DONE)):
        start_job(project, index_job(project))
    if job_panel(project, TASK, lambda _: st.rerun()):
        st.caption("The senses will appear here when that is done.")
    else:
        st.button("Try again", on_click=end_job, args=[dismiss_job, project], type="primary")


def choose_headword(visit: Visit, corpus: DirectedCorpus) -> str:
    """Draw the search field and the list to work down, and return the word that is asked for."""
    project = corpus.project()
    key, checked = f"sense word {project.pair[1:]}", set(checked_headwords(project))
    waiting = {word.word: word for word in corpus.ambiguous if word.word not in checked}
    if key not in st.session_state:
        st.session_state[key] = st.query_params.pop("word", None) or next(iter(waiting), "")

    def go_to(word: str | None) -> None:
        st.session_state[key] = word or ""

    with st.container(horizontal=True, vertical_alignment="bottom"):
        typed = st.text_input(
            "Headword", key=key, icon=":material/search:", persist_state="session", width=260
        )
        word = normalise(typed)
        listed = f"sense listed {key} {word}"
        st.selectbox(
            "Most ambiguous",
            list(waiting),
            None,
            format_func=lambda option: _described(waiting[option]),
            placeholder=f"{len(waiting):,} to go, {len(checked):,} checked",
            key=listed,
            on_change=lambda: go_to(st.session_state[listed]),
        )
        following = next_headword(corpus.ambiguous, word, checked)
        st.button(
            "Next",
            icon=":material/arrow_forward:",
            disabled=not following,
            key=f"next after {word}",
            on_click=go_to,
            args=[following],
        )
        undo_button(replace(visit, project=project), [Origin.SENSES])
    if not word:
        st.info("Type a headword to see its senses.")
        st.stop()
    return word


def _described(word: Ambiguous) -> str:
    return f"{word.word}  ·  {' / '.join(word.rivals)}  ·  {counted(word.uses, 'use')}"


def choose_settings(visit: Visit) -> SenseSettings:
    def moved() -> None:
        value = st.session_state["sense slider"]["value"]
        if isinstance(value, int | float):
            st.session_state["sense threshold"] = min(max(float(value), 0.0), 1.0)

    threshold = st.session_state.get("sense threshold", THRESHOLD)
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        component("senses/slider.js", style="senses/slider.css")(
            key="sense slider",
            data={"label": "Threshold T", "value": threshold},
            on_value_change=moved,
        )
        with st.popover("Method", icon=":material/tune:"), st.container(width=520):
            method = st.radio(
                "Group translations by",
                list(_METHODS),
                format_func=_METHODS.__getitem__,
                key="sense method",
                persist_state="session",
            )
            choose_thesaurus(visit.project, locked=not visit.may(Permission.CHOOSE_SOURCES))
    return SenseSettings(method, threshold)


def choose_part_of_speech(corpus: DirectedCorpus, typed: str, method: SenseMethod) -> str:
    """Return the headword with the part of speech to show. The paper's method needs one."""
    word, asked = split_label(typed)
    counts = parts_of_speech(corpus.index.source, cached_study(corpus, word).headword)
    if len(counts) < 2 or (asked and asked not in counts):
        return typed
    options = {} if method == SenseMethod.PAPER else {"": "All uses"}
    options |= {part: f"{part} :gray[{count:,}]" for part, count in counts.items()}
    part = st.segmented_control(
        "Part of speech",
        list(options),
        default=asked or next(iter(options)),
        required=True,
        format_func=options.__getitem__,
        key=f"sense part {corpus.project().pair[1:]} {typed} {method}",
        label_visibility="collapsed",
    )
    return labelled(word, part)


def require_translations(article: SenseArticle) -> None:
    """End the page if there is nothing to group, saying why."""
    study = article.grouping.study
    if not study.translations:
        lack = "has no translation" if len(study.headword.starts) else "is not"
        name = labelled(article.headword, article.part_of_speech)
        st.info(plain(f"“{name}” {lack} in this corpus. Try another word."))
        st.stop()
