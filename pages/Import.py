"""Upload files, see how they are read, and propose entries or adopt a glossary."""

from lexicon.project.team.permissions import Permission
from lexicon.ui import importing
from lexicon.ui.adoption.adopting import adoption_outcome
from lexicon.ui.shared.jobs import job_panel
from lexicon.ui.shared.page import open_page

with open_page("Import") as visit:
    project = visit.project
    busy = job_panel(project, "induce", importing.induction_outcome)
    importing.dictionary_outcome()
    adoption_outcome(visit)
    importing.cluster_choice(visit, busy)
    if not busy:
        importing.upload(visit)
    importing.project_files(project, busy, visit.may(Permission.CHOOSE_SOURCES))
