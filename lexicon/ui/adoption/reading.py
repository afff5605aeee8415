"""How a glossary is read for adoption: its preview, and what each of its columns holds."""

from collections.abc import Sequence

import streamlit as st

from lexicon.formats import Layout, ReadOptions
from lexicon.formats.columns.roles import IGNORED, ROLES
from lexicon.project.adoption.incoming import GlossaryFile, read_glossary
from lexicon.ui.shared.previews import Excerpt, preview, side_names
from lexicon.ui.shared.read_choices import EVERY_CHOICE, chosen_roles
from lexicon.ui.shared.text import plain
from lexicon.ui.shared.uploads import Staged
from lexicon.wording import counted

ADOPT, CONSULT = "Take into my dictionary", "Only consult"
ACROSS = 4
MOST_COLUMNS = 60

_HOLDS = {
    IGNORED: "Not used",
    "concept": "Concept ID",
    "id": "Entry ID",
    "see_also": "See also",
    "synonym": "synonyms",
    "abbreviation": "abbreviation",
    "forbidden": "terms not to use",
}


def is_adopting(key: str) -> bool:
    """Ask what a dictionary is for."""
    captions = [
        "It guides the proposals, and stays out of what you deliver.",
        "Its terms become your entries, with their definitions and statuses.",
    ]
    label = "What should become of it?"
    return st.radio(label, [CONSULT, ADOPT], captions=captions, horizontal=True, key=key) == ADOPT


def preview_glossary(staged: Staged, languages: Sequence[str]) -> GlossaryFile | None:
    """Return the file as the person wants it read, or None while it cannot be."""
    if len(staged.paths) > 1:
        st.info("Take in one glossary at a time, so that each has its own preview and undo.")
        return None

    def read(options: ReadOptions) -> list[Excerpt]:
        file = staged.notes[ADOPT] = read_glossary(
            staged.paths[0], languages[0], languages[1], options
        )
        reading, holds = file.reading, counted(len(file.rows), "pair")
        return [
            Excerpt(reading.name, holds, [], [], reading.skipped, reading.unread, reading.layout)
        ]

    with st.container(border=True):
        sides = side_names(languages)
        if not preview(staged, read, languages, sides, EVERY_CHOICE, ADOPT):
            return None
        file: GlossaryFile = staged.notes[ADOPT]
        _choose_roles(staged.id, file.reading.layout, sides, not file.is_export)
    return file


def role_name(role: str, sides: Sequence[str]) -> str:
    """Return the words for a column's role, or for a field of `Record`."""
    holds, side = ROLES.get(role, (role, None))
    words = _HOLDS.get(holds, holds.replace("_", " "))
    return words[0].upper() + words[1:] if side is None else f"{sides[side]} {words}"


def _choose_roles(key: str, layout: Layout, sides: Sequence[str], opened: bool) -> None:
    columns = [
        (n, *both) for n, both in enumerate(zip(layout.headings, layout.roles, strict=False), 1)
    ]
    columns = [column for column in columns if column[1] and column[2]][:MOST_COLUMNS]
    if not columns:
        return
    chosen = chosen_roles(key)

    def choose(number: int, widget: str) -> None:
        chosen[number] = st.session_state[widget]

    with st.expander("What the other columns hold", opened, key=f"other columns {key}"):
        for start in range(0, len(columns), ACROSS):
            places = st.columns(ACROSS, vertical_alignment="bottom")
            for place, (number, heading, role) in zip(places, columns[start:], strict=False):
                widget = f"role {key} {number}"
                st.session_state[widget] = role
                place.selectbox(
                    plain(heading),
                    list(ROLES),
                    format_func=lambda name: role_name(name, sides),
                    key=widget,
                    on_change=choose,
                    args=[number, widget],
                )
