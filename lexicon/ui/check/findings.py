"""The findings of the last check, by term, with a key for each verdict."""

from collections.abc import Sequence
from itertools import islice
from typing import Any

import streamlit as st

from lexicon.project.check.running import CheckReport, last_report
from lexicon.project.check.standing import judged_report
from lexicon.project.log.decisions import Origin
from lexicon.project.log.history import recent_actions
from lexicon.ui.shared.assets import component
from lexicon.ui.shared.downloads import download_button, download_name
from lexicon.ui.shared.outbox import take_delivery
from lexicon.ui.shared.page import Visit, messages
from lexicon.ui.shared.text import local_time, quiet, show, tag
from lexicon.wording import counted

QUEUE = 60  # findings held by the browser
HISTORY = 15  # verdicts that can be undone without waiting for the server
TERMS = 300  # in the list; the keys reach the others too
FILES_NAMED = 3
_KEY = "findings"


def tabs() -> Sequence[Any]:
    return st.tabs(["Against the dictionary", "Consistency"], key="check tab", on_change="rerun")


def findings(visit: Visit) -> None:
    project = visit.project
    if (report := last_report(project, visit.reviewer)) is None:
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        _summary(report)
        if report.findings:
            with_judged = st.toggle("Also those with a verdict")
            download_button(
                "Excel report",
                lambda: judged_report(project, report).workbook(),
                download_name(project, "terminology-check.xlsx"),
                icon=":material/download:",
            )
    if report.findings:
        _cards(visit, report, with_judged)
    elif report.uses:
        st.success("Every term is translated as the dictionary says.", icon=":material/check:")
    else:
        st.info("No term of the dictionary stands in this text.", icon=":material/info:")


def _summary(report: CheckReport) -> None:
    more = len(report.files) - FILES_NAMED
    files = ", ".join(report.files[:FILES_NAMED]) + (f" and {more:,} more" if more > 0 else "")
    checked = counted(sum(report.uses.values()), "use")
    told = f"{checked} of terms in {counted(report.segments, 'segment')}, {local_time(report.time)}"
    show(
        tag("strong", counted(len(report.findings), "finding")),
        " in ",
        tag("bdi", files),
        tag("div", quiet(told)),
    )


@st.fragment
def _cards(visit: Visit, report: CheckReport, with_judged: bool) -> None:
    with messages():
        project, queue = visit.project, f"{report.time} {with_judged}"
        answer = take_delivery(project, visit.reviewer, _KEY)  # first, so that the cards are fresh
        judged, start = judged_report(project, report), _place(queue, len(report.distinct))
        recent = recent_actions(project, visit.reviewer, [Origin.FINDING], HISTORY)
        data = answer | {
            "queue": queue,
            "start": start,
            "size": len(report.distinct),
            "held": QUEUE,
            "source": project.pair.source,
            "target": project.pair.target,
            "cards": judged.cards(start, QUEUE, with_judged),
            "history": judged.history([action.id for action in recent]),
            "terms": [one._asdict() | {"found": None} for one in islice(judged.terms(), TERMS)],
            "counts": {state or "open": count for state, count in judged.counts.items()},
        }
        scripts = "shared/outbox.js", "review/card_view.js", "review/card_keys.js"
        card = component(*scripts, "check/view.js", "check/findings.js", style="check/findings.css")
        card(key=_KEY, data=data, on_outbox_change=lambda: None)


def _place(queue: str, size: int) -> int:
    """Return where the browser says that it is, unless that was in another report."""
    sent = (st.session_state.get(_KEY) or {}).get("outbox") or {}
    name, _, place = str(sent.get("showing")).rpartition(" ")
    return int(place) % size if name == queue and place.isdecimal() else 0
