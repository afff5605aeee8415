"""Say that proposed entries are older than the project's files, and offer to propose again."""

import streamlit as st

from lexicon.project.imports.job import induction_job
from lexicon.project.jobs.control import State, current_job, start_job
from lexicon.project.review.pools import is_outdated
from lexicon.project.store.database import Project
from lexicon.project.store.sources import SourceKind, consulted
from lexicon.project.team.permissions import Permission, allowed
from lexicon.ui.shared.page import in_callback
from lexicon.ui.shared.text import plain


def outdated_notice(project: Project, method: str) -> None:
    """Its place is always taken, so that the card below it is not drawn anew when it goes."""
    place = st.empty()
    if method not in tuple(SourceKind) or not is_outdated(project, kind := SourceKind(method)):
        return
    job = current_job(project)
    is_ours = job is not None and job.task == "induce" and job.arguments["kind"] == kind
    if job and job.active and is_ours:
        place.info(
            "New entries are being proposed. You can go on reviewing.", icon=":material/sync:"
        )
        return
    with place.container(horizontal=True, vertical_alignment="center"):
        failed = ""
        if job and is_ours and job.state == State.FAILED:
            failed = f" The last try failed: {plain(job.message)}"
        st.warning(
            "**These cards are out of date.** The project's files or dictionaries have changed "
            f"since they were proposed.{failed}",
            icon=":material/history:",
        )
        if not allowed(project, Permission.PROPOSE):
            st.caption("An editor can propose them again.")
            return
        st.button(
            "Propose again",
            help="Every decision is kept.",
            on_click=_propose,
            args=[project, kind],
            disabled=bool(job and job.active),
        )


def consulted_for(project: Project, method: str) -> str:
    """Name the dictionaries only while the cards know what is in them."""
    is_current = method in tuple(SourceKind) and not is_outdated(project, SourceKind(method))
    return consulted(project) if is_current else ""


def _propose(project: Project, kind: SourceKind) -> None:
    with in_callback():
        start_job(project, induction_job(project, kind))
