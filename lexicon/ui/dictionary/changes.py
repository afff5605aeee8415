"""The entries that an import changes, before and after."""

from collections.abc import Sequence

import streamlit as st

from lexicon.project.log.changes import EntryChange, EntryState, ImportEffect, effects
from lexicon.project.log.details import FINDING
from lexicon.project.store.database import LanguagePair
from lexicon.ui.dictionary.history import described
from lexicon.ui.shared.paging import choose_page
from lexicon.ui.shared.text import VERDICTS, Html, html, pair_of, quiet, show_table, tag, term

PAGE = 10  # entries

_TITLES = {
    ImportEffect.LEAVES: "Leaving the dictionary",
    ImportEffect.DISPUTED: "Disputed",
    ImportEffect.RESPELT: "Respelt",
    ImportEffect.EDITED: "Edited",
    ImportEffect.ENTERS: "New in the dictionary",
    ImportEffect.OUTSIDE: "Staying out",
    ImportEffect.RULED: "Verdicts on findings",
}


def show_changes(pair: LanguagePair, changes: Sequence[EntryChange], key: str) -> None:
    if not changes:
        st.markdown("No entry changes. The file only adds to their history.")
        return
    counts = effects(changes)
    chosen = st.pills(
        "Kind of change",
        list(counts),
        format_func=lambda effect: f"{_TITLES[effect]}: {counts[effect]:,}",
        default=changes[0].effect,
        required=True,
        key=f"{key} {list(counts)}",
        label_visibility="collapsed",
    )
    shown = [change for change in changes if change.effect == chosen]
    place = st.container()
    rows = (
        [_entry(pair, change), _state(change, change.before), _state(change, change.after)]
        for change in shown[choose_page(len(shown), PAGE, f"{key} {chosen}")]
    )
    with place:
        show_table(["Entry", "Now", "After the import"], rows)


def _entry(pair: LanguagePair, change: EntryChange) -> Html:
    if finding := change.after.fields.get(FINDING) or change.before.fields.get(FINDING):
        sentence = tag("div", quiet(term(pair.target, finding.get("target", ""))))
        return html(term(pair.source, change.entry.source), sentence)
    mark = change.entry.printed_homograph
    return html(pair_of(pair, *change.entry[:2]), quiet(f" ({mark})") if mark else "")


def _state(change: EntryChange, state: EntryState) -> Html:
    if finding := state.fields.get(FINDING):
        return html(finding["ruling"])
    fields = {name: state.fields[name] for name in change.fields if name in state.fields}
    lines = (tag("div", line) for line in described(change.entry, fields))
    return html(tag("div", VERDICTS.get(state.verdict) or quiet("no verdict")), *lines)
