"""The parts of the Team page."""

from functools import partial

import plotly.graph_objects as go
import streamlit as st

from lexicon.project.log.decisions import Origin, Verdict, tally
from lexicon.project.review.assignment import change_double_share, double_share
from lexicon.project.review.cards import first_citation
from lexicon.project.store.backups import backup_bytes, backup_name
from lexicon.project.team import members
from lexicon.project.team.activity import Dispute, TeamReport, disputes, settle
from lexicon.project.team.permissions import Permission
from lexicon.ui.home.projects import own_name_form
from lexicon.ui.shared.charts import draw, label
from lexicon.ui.shared.downloads import download_button
from lexicon.ui.shared.page import Visit, in_callback, link, messages
from lexicon.ui.shared.text import (
    VERDICTS,
    html,
    local_time,
    pair_of,
    plain,
    quiet,
    quoted,
    show,
    show_table,
    tag,
)
from lexicon.ui.shared.undo import undo_button
from lexicon.wording import counted

DISPUTES_SHOWN = 8
_COUNTED = (Verdict.ACCEPT, Verdict.REJECT, Verdict.NOT_TERM, Verdict.SKIP)
_RULINGS = {Verdict.ACCEPT: "Accept", Verdict.REJECT: "Reject", Verdict.NOT_TERM: "Not a term"}
_PATTERNS = ("", "/", ".", "\\", "x", "-", "|", "+")


def progress_panel(report: TeamReport) -> None:
    if not report.work:
        st.info("Nobody has decided anything yet. Each reviewer's progress will show here.")
        link("Label", "Review entries")
        return
    show_table(
        [
            "Reviewer",
            "Accepted",
            "Rejected",
            "Not a term",
            "Skipped",
            "Cards an hour",
            "Last decision",
        ],
        (
            [
                tag("bdi", work.reviewer),
                *(f"{work.verdicts[v]:,}" for v in _COUNTED),
                f"{work.pace:,.0f}" if work.pace else "–",
                local_time(work.last),
            ]
            for work in report.work
        ),
    )
    figure, days = go.Figure(), sorted({day for work in report.work for day in work.by_day})
    for number, work in enumerate(report.work):
        figure.add_bar(
            x=[day.isoformat() for day in days],
            y=[work.by_day[day] for day in days],
            name=label(work.reviewer),
            marker_pattern_shape=_PATTERNS[number % len(_PATTERNS)],
            width=min(0.8, 0.12 * len(days)),
        )
    figure.update_layout(
        barmode="stack", showlegend=True, xaxis_type="category", yaxis_title="Decisions a day"
    )
    draw(figure, "pace")


def agreement_panel(visit: Visit, report: TeamReport) -> None:
    overall, setting = st.columns(2, gap="large")
    overall.metric("Agreement overall (Krippendorff's alpha)", _coefficient(report.alpha))
    overall.caption(
        f"From {counted(report.judged_twice, 'entry')} that two or more judged. 1 is full "
        "agreement and 0 is chance; 0.8 is commonly asked for."
    )
    with setting, messages():
        share = round(100 * double_share(visit.project))
        wanted = st.slider(
            "Share of the cards that two reviewers judge",
            0,
            100,
            share,
            5,
            "%d%%",
            disabled=not visit.may(Permission.CONFIGURE),
            help="Neither sees the other's verdict, nor that the card is a second opinion.",
        )
        if wanted != share and visit.may(Permission.CONFIGURE):
            change_double_share(visit.project, wanted / 100)
    if report.pairs:
        show_table(
            ["Reviewers", "Judged by both", "Agreed", "Cohen's kappa"],
            (
                [
                    html(tag("bdi", p.reviewers[0]), " and ", tag("bdi", p.reviewers[1])),
                    f"{p.shared:,}",
                    f"{p.agreed / p.shared:.0%}",
                    _coefficient(p.kappa),
                ]
                for p in report.pairs
            ),
        )


def _coefficient(value: float | None) -> str:
    return "Not known yet" if value is None else f"{value:.2f}"


def disputes_panel(visit: Visit) -> None:
    waiting = tally(visit.project)[Verdict.DISPUTED]
    may_settle = visit.may(Permission.SETTLE)
    with st.container(horizontal=True, vertical_alignment="center"):
        undo_button(visit, [Origin.SETTLEMENT])
        st.caption(
            f"{counted(waiting, 'entry')} in dispute: neither exported nor learnt from until an "
            "editor settles."
            if waiting
            else "Nothing is in dispute. Entries come here when reviewers disagree."
        )
    for dispute in disputes(visit.project, DISPUTES_SHOWN):
        _dispute(visit, dispute, may_settle)


def _dispute(visit: Visit, dispute: Dispute, may_settle: bool) -> None:
    pair, example = visit.project.pair, first_citation(visit.project, dispute.id)
    votes = (
        html(tag("bdi", name), f" {VERDICTS[verdict]}. ") for name, verdict in dispute.votes.items()
    )
    sentences = example and html(
        quoted(pair.source, example.source), " ", quoted(pair.target, example.target)
    )
    with st.container(
        border=True, horizontal=True, vertical_alignment="center", key=f"dispute-{dispute.id}"
    ):
        show(
            tag("strong", pair_of(pair, *dispute.entry[:2])),
            "  ",
            quiet(*votes),
            tag("div", sentences or ""),
        )
        for verdict, name in _RULINGS.items():
            st.button(
                name,
                key=f"{verdict} {dispute.id}",
                disabled=not may_settle,
                on_click=_settle,
                args=[visit, dispute, verdict],
            )


def _settle(visit: Visit, dispute: Dispute, verdict: Verdict) -> None:
    with in_callback():
        settle(visit.project, visit.reviewer, dispute, verdict)


def people_panel(visit: Visit) -> None:
    project = visit.project
    if visit.may(Permission.SET_NAME):
        own_name_form(visit)
    if may_invite := visit.may(Permission.INVITE):
        _invitation(visit)
    for member in members.members(project):
        with st.container(border=True, horizontal=True, vertical_alignment="center"):
            role = "editor" if member.editor else "reviewer"
            show(
                tag("strong", tag("bdi", member.name)),
                " ",
                quiet(f"{role} · invited {local_time(member.invited)}"),
            )
            if may_invite and st.button("Revoke link", key=f"revoke {member.name}"):
                members.revoke(project, member.name)
                st.rerun()


def _invitation(visit: Visit) -> None:
    with (
        st.form("invite", border=False, clear_on_submit=True),
        st.container(horizontal=True, vertical_alignment="bottom"),
    ):
        name = st.text_input("Invite a person by name", width=320)
        editor = st.checkbox("As an editor", help="Editors settle disputes, invite and back up.")
        invited = st.form_submit_button("Make a personal link", type="primary")
    if invited:
        with messages():
            again = members.checked_name(name) in [
                member.name for member in members.members(visit.project)
            ]
            token = members.invite(visit.project, name, editor)
            st.success(f"Give this link to {plain(name)} alone. It is not shown again.")
            if again:
                st.warning("This name was already invited. Its earlier link no longer works.")
            st.code(
                members.personal_link((st.context.url or "").rpartition("/")[0], token),
                None,
                wrap_lines=True,
            )
    if not visit.invited:
        st.caption(
            "Others can reach the workbench once it is started for a team, as with `lexicon app "
            "PROJECT --host 0.0.0.0`."
        )


def backup_panel(visit: Visit) -> None:
    st.write(
        "One archive holds the texts, candidates, decisions and models of every language pair. It "
        "is safe to make while people work, and is restored on Home or with `lexicon restore`."
    )
    if visit.may(Permission.BACK_UP):
        download_button(
            "Download a backup",
            partial(backup_bytes, visit.project),
            backup_name(visit.project),
            needs=Permission.BACK_UP,
            type="primary",
            icon=":material/download:",
        )
    else:
        st.caption("An editor can download it.")
