"""Show long work: a background job by stage, and work that a page waits for."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import streamlit as st

from lexicon.errors import LexiconError
from lexicon.progress import Progress
from lexicon.project.jobs.control import (
    Job,
    State,
    cancel_job,
    current_job,
    dismiss_job,
    is_cancelled,
    to_end,
)
from lexicon.project.store.database import Project
from lexicon.project.team.permissions import Permission, allowed
from lexicon.ui.shared.text import plain


@contextmanager
def progress_bar(note: str = "") -> Iterator[Progress]:
    """Give a reporter that draws a bar, which goes when the work is done."""
    place = st.empty()

    def report(stage: str, share: float) -> None:
        place.progress(min(share, 1.0), plain(f"{note} {stage}…"))

    try:
        yield report
    finally:
        place.empty()


def job_in_sidebar(project: Project, hidden: bool) -> None:
    job = current_job(project)
    if job and job.active and not hidden:
        _sidebar_progress(project)


def job_panel(project: Project, task: str, outcome: Callable[[Any], None] | None = None) -> bool:
    """Show the running job, or how the last one of this task ended. Say whether one is running.

    Without an `outcome` to draw, a success is only mentioned in passing.
    """
    job = current_job(project)
    if job and job.active:
        _stages(project)
    elif not (job and allowed(project, to_end(project, job))):
        pass  # how it ended is for whoever started it
    elif job.task == task and job.state == State.DONE and outcome is None:
        st.toast(f"{job.title}: done.", icon=":material/check:")
        dismiss_job(project)
    elif job.task == task:
        with st.container(border=True):
            if job.state == State.DONE and outcome:
                outcome(job.result)
            elif job.state == State.FAILED:
                st.error(f"{plain(job.message)} The project is as it was.", icon=":material/error:")
            else:
                st.info("Cancelled. The project is as it was.", icon=":material/info:")
            st.button("Dismiss", on_click=end_job, args=[dismiss_job, project], type="tertiary")
    return bool(job and job.active)


def end_job(how: Callable[[Project], None], project: Project) -> None:
    """Cancel or dismiss in a callback. A refusal waits for the page's `messages`."""
    try:
        how(project)
    except LexiconError as error:
        st.session_state["trouble"] = error


def _running(project: Project) -> Job:
    job = current_job(project)
    if job is None or not job.active or not allowed(project, Permission.REVIEW):
        st.rerun()
    return job


@st.fragment(run_every=1)
def _sidebar_progress(project: Project) -> None:
    job = _running(project)
    st.progress(job.done, f"{job.title}: {_time_left(job)}")


@st.fragment(run_every=0.5)
def _stages(project: Project) -> None:
    job = _running(project)
    names = list(job.stages)
    present = names.index(job.stage) if job.stage in names else 0
    with st.container(border=True):
        st.progress(job.done, f"**{job.title}**: {_time_left(job)}")
        icons = ["check_circle"] * present + ["pending"] + ["radio_button_unchecked"] * len(names)
        lines = [f":material/{icon}: {name}" for icon, name in zip(icons, names, strict=False)]
        lines[present] = f"**{lines[present]}** {job.share:.0%}"
        st.markdown("  \n".join(lines))
        with st.container(horizontal=True, vertical_alignment="center"):
            cancelled = is_cancelled(project)
            if allowed(project, to_end(project, job)):
                st.button(
                    "Cancel", on_click=end_job, args=[cancel_job, project], disabled=cancelled
                )
            st.caption("Cancelling…" if cancelled else "You can leave this page; the work goes on.")


def _time_left(job: Job) -> str:
    seconds = job.seconds_left
    if seconds is None:
        return "starting"
    return (
        f"about {seconds / 60:.0f} min left"
        if seconds > 90
        else f"about {5 * (seconds // 5 + 1):.0f} s left"
    )
