"""Check a translation against the dictionary, and the memory against itself."""

from lexicon.ui.check.consistency import consistency
from lexicon.ui.check.findings import findings, tabs
from lexicon.ui.check.starting import start_check
from lexicon.ui.shared.korean import korean_notice
from lexicon.ui.shared.page import open_page

with open_page("Check") as visit:
    korean_notice(visit.project.pair[1:])
    against_dictionary, within_memory = tabs()
    if against_dictionary.open:
        with against_dictionary:
            if not start_check(visit):
                findings(visit)
    if within_memory.open:
        with within_memory:
            consistency(visit)
