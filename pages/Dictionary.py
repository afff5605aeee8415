"""The accepted entries: read, edit, check against the corpus, and take away."""

from lexicon.ui.adoption.usage import usage_view
from lexicon.ui.dictionary.checks import absent_entries, spelling_conflicts
from lexicon.ui.dictionary.concordance import concordance_search
from lexicon.ui.dictionary.delivery import downloads
from lexicon.ui.dictionary.editor import entry_dialog
from lexicon.ui.dictionary.listing import (
    add_warnings,
    entry_list,
    open_dictionary,
    shown_rows,
    tabs,
    toolbar,
)
from lexicon.ui.dictionary.merging import merge_suggestions
from lexicon.ui.dictionary.respelling import respelling_offer
from lexicon.ui.dictionary.transfer import move_decisions
from lexicon.ui.shared.page import open_page

with open_page("Dictionary") as visit:
    words = open_dictionary(visit)
    bar = toolbar(visit, words)
    respelling_offer(visit, words)
    entries, concepts, usage, concordance, spellings, withdrawn, transfer = tabs()
    if entries.open:
        with entries:
            entry_list(visit)
    if concepts.open:
        with concepts:
            merge_suggestions(visit, words)
    if usage.open:
        with usage:
            usage_view(words)
    if concordance.open:
        with concordance:
            concordance_search(visit.project)
    if spellings.open:
        with spellings:
            spelling_conflicts(visit, words)
    if withdrawn.open:
        with withdrawn:
            absent_entries(visit)
    if transfer.open:
        with transfer:
            downloads(words, shown_rows(words))
            move_decisions(visit)
    entry_dialog(visit, words)
    add_warnings(bar, words)  # last, so that a large dictionary's entries do not wait for them
