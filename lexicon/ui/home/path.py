"""The path from import to delivery, and where the project stands on it."""

import streamlit as st

from lexicon.project.store.database import Project
from lexicon.project.workflow import Milestone, Workflow, workflow
from lexicon.ui.shared.assets import asset
from lexicon.ui.shared.page import link
from lexicon.ui.shared.text import quiet, show, tag
from lexicon.wording import counted

_PAGES = {
    Milestone.IMPORT: "Import",
    Milestone.REVIEW: "Label",
    Milestone.BULK: "Tune",
    Milestone.EDIT: "Dictionary",
    Milestone.DELIVER: "Dictionary",
}
_ADVICE = {
    Milestone.IMPORT: (
        "Import text",
        "Bring in a translation memory or translated documents, and entries will be proposed "
        "from them. A glossary can be taken in as it is.",
    ),
    Milestone.REVIEW: (
        "Review entries",
        "Accept or reject proposed entries, one key each. The ranking learns from every decision.",
    ),
    Milestone.BULK: (
        "Set a threshold",
        "The model has enough to go on. See how many entries you could accept at once, and how "
        "safely.",
    ),
    Milestone.EDIT: (
        "Edit the entries",
        "Tie synonyms together, add definitions and statuses, and then deliver.",
    ),
}
_WAITING = "See how far it is", "Entries are being proposed."


def project_path(project: Project) -> None:
    state = workflow(project)
    st.html(f"<style>{asset('home/path.css')}</style>")
    with st.container(key="path"):
        steps = zip(st.columns(len(Milestone)), _figures(state).items(), strict=True)
        for number, (column, (step, (figure, remark))) in enumerate(steps, 1):
            key = f"step-{'next' if step == state.next else 'other'}-{number}"
            with column, st.container(border=True, key=key, height="stretch", gap="xsmall"):
                choices = {"tab": "export"} if step == Milestone.DELIVER else {}
                link(_PAGES[step], f"{number}\\. {step}", **choices)
                show(tag("strong", figure), quiet(remark))
    label, advice = _WAITING if state.busy else _ADVICE[state.next]
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f"**Next step.** {advice}", width="content")
        link(_PAGES[state.next], label)


def _figures(state: Workflow) -> dict[Milestone, tuple[str, str]]:
    return {
        Milestone.IMPORT: (
            counted(state.texts, "text pair") if state.texts else "No text yet",
            "Memories, documents and glossaries",
        ),
        Milestone.REVIEW: (
            f"{state.reviewed:,} decided",
            f"{state.rejected:,} rejected; {state.proposed:,} proposed in all",
        ),
        Milestone.BULK: (f"{state.in_bulk:,} accepted", "Optional: the surest of the rest"),
        Milestone.EDIT: (counted(state.accepted, "entry"), "Synonyms, definitions and statuses"),
        Milestone.DELIVER: (
            "Ready to export" if state.accepted else "Nothing yet",
            "Excel, TBX, HTML or for machine translation",
        ),
    }
