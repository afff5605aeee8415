"""Who has done what, how far they agree, their disputes, invitations and backups."""

import streamlit as st

from lexicon.project.team.activity import team_report
from lexicon.ui import team
from lexicon.ui.shared.page import open_page

with open_page("Team") as visit:
    progress, disputes, people, backup = st.tabs(
        ["Progress and agreement", "Disputes", "People", "Backup"], key="tab", on_change="rerun"
    )
    if progress.open:
        with progress:
            report = team_report(visit.project)
            team.progress_panel(report)
            team.agreement_panel(visit, report)
    if disputes.open:
        with disputes:
            team.disputes_panel(visit)
    if people.open:
        with people:
            team.people_panel(visit)
    if backup.open:
        with backup:
            team.backup_panel(visit)
