"""Upload files, see how they are read, and propose entries from them."""

from lexicon.ui import importing
from lexicon.ui.shared.jobs import job_panel
from lexicon.ui.shared.page import open_page

with open_page("Import") as visit:
    project = visit.project
    busy = job_panel(project, "induce", importing.induction_outcome)
    importing.dictionary_outcome()
    if not busy:
        kind = importing.choose_kind()
        if files := importing.choose_files(project, kind):
            importing.preview_and_import(project, kind, files)
    importing.project_files(project, busy, visit.editor)
