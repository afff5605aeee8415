"""What needs a second look: conflicting spellings, and entries that have left the dictionary."""

import streamlit as st

from lexicon.cache import digest
from lexicon.project.dictionary.variants import Conflict, conflicts, settle
from lexicon.project.dictionary.wordlist import Wordlist
from lexicon.project.log.decisions import Verdict
from lexicon.project.log.history import absent
from lexicon.project.team.second_opinions import held_pairs
from lexicon.ui.dictionary.articles import edit_button
from lexicon.ui.shared.page import Visit, in_callback
from lexicon.ui.shared.paging import choose_page
from lexicon.ui.shared.text import local_time, pair_of, plain, quiet, show_table, tag

PAGE = 15

_STATES = {Verdict.DISPUTED: "Disputed", Verdict.NOT_TERM: "Not a term"}


def spelling_conflicts(visit: Visit, words: Wordlist) -> None:
    found = conflicts(words)
    if not found:
        st.success("No term has been accepted with conflicting spellings.", icon=":material/check:")
        return
    st.caption(
        "Each of these looks like one term in several spellings. Prefer one, and the others become "
        "admitted; or edit an entry to respell or withdraw it."
    )
    for conflict in found[choose_page(len(found), PAGE, "conflict page")]:
        with st.container(border=True):
            _conflict(visit, words, conflict)


def absent_entries(visit: Visit) -> None:
    project, held = visit.project, held_pairs(visit.project, visit.reviewer)
    entries = [one for one in absent(project) if one.entry[:2] not in held]
    if not entries:
        st.info("Entries that you withdraw, or on which reviewers disagree, are listed here.")
        return
    rows = (
        [
            pair_of(project.pair, *one.entry[:2]),
            _STATES.get(one.verdict, "Withdrawn"),
            quiet(tag("bdi", one.reviewer), f", {local_time(one.time)}"),
            edit_button(one.entry, "Open"),
        ]
        for one in entries[choose_page(len(entries), PAGE, "absent page")]
    )
    show_table(["Entry", "State", "Last decision", ""], rows)


def _conflict(visit: Visit, words: Wordlist, conflict: Conflict) -> None:
    rows = [row for rows in conflict.spellings.values() for row in rows]
    pair = visit.project.pair
    items = (tag("li", pair_of(pair, *row.entry[:2]), edit_button(row.entry)) for row in rows)
    st.html(tag("ul", *items, class_="dict-conflict"))
    name = digest([conflict.side, *(row.id for row in rows)])
    # The same until something is decided, so that a double click makes one action.
    action = digest([name, words.through[1], visit.reviewer])
    with st.container(horizontal=True):
        for spelling in [*conflict.spellings, None]:
            st.button(
                plain(f"Prefer {spelling}") if spelling else "Keep all",
                key=f"settle {name} {spelling or ''}",
                on_click=_settle,
                args=[visit, conflict, spelling, action],
            )


def _settle(visit: Visit, conflict: Conflict, preferred: str | None, action: str) -> None:
    with in_callback():
        settle(visit.project, visit.reviewer, conflict, preferred, action)
