"""What a glossary would change, the conflicts to settle, and the button that takes it in."""

from collections.abc import Sequence

import streamlit as st

from lexicon.formats.records import SIDES, Record, TermSide
from lexicon.project.adoption.adopting import Adoption, adopt_glossary
from lexicon.project.adoption.incoming import GlossaryFile
from lexicon.project.adoption.planning import plan_adoption
from lexicon.project.adoption.plans import (
    STANDING,
    TERMS,
    AdoptionPlan,
    Difference,
    Effect,
    PlannedRow,
)
from lexicon.project.log.decisions import Origin, last_action
from lexicon.project.log.history import recent_actions
from lexicon.project.store.database import LanguagePair, Project
from lexicon.ui.adoption.reading import ADOPT, preview_glossary, role_name
from lexicon.ui.shared.jobs import progress_bar
from lexicon.ui.shared.page import Visit, link
from lexicon.ui.shared.paging import choose_page
from lexicon.ui.shared.previews import cell, side_names
from lexicon.ui.shared.text import (
    Html,
    html,
    local_time,
    pair_of,
    plain,
    quiet,
    show,
    show_table,
    tag,
)
from lexicon.ui.shared.undo import undo_button
from lexicon.ui.shared.uploads import Staged
from lexicon.wording import counted

PAGE = 15

_ORDER = (Effect.CONFLICT, Effect.UPDATED, Effect.NEW, Effect.MISSING, Effect.SAME)
_EXPLAINED = {
    Effect.CONFLICT: "Somebody has decided or written otherwise here. That stays, unless you tick.",
    Effect.UPDATED: "These entries take what the file adds or corrects.",
    Effect.NEW: "These become entries.",
    Effect.MISSING: "These were deleted from it, or not exported. They stay, unless you tick.",
    Effect.SAME: "The file has nothing new on these.",
}
_OUTCOME = "adopted"


def preview_and_adopt(visit: Visit, staged: Staged) -> bool:
    """Draw the whole step, and say whether the glossary has just been adopted."""
    project, action = visit.project, st.container(horizontal=True, vertical_alignment="center")
    above = st.container()
    file = preview_glossary(staged, project.pair[1:])
    if file is None:
        return False
    plan = _plan(project, staged, file)
    taking: set[str] = staged.notes.setdefault("taking", set())
    taking &= {one.key for row in plan.rows for one in row.differences if one.is_conflict}
    # A new file must first be read right. In our own sheet, only the corrections are of interest.
    with (above if file.is_export else st).container(border=True):
        _rows(project.pair, plan, taking, staged.id)
    is_idle = not (plan.changes_anything or taking)
    clicked = action.button(ADOPT, type="primary", disabled=is_idle)
    advice = " Settle the conflicts below." if plan.having(Effect.CONFLICT) else ""
    action.caption(f"{Adoption.of(plan)}{advice or ' There is nothing to take.' * is_idle}")
    if clicked:
        adopt_now(project, visit.reviewer, file, taking)
    return clicked


def adopt_now(project: Project, reviewer: str, file: GlossaryFile, taking: set[str]) -> None:
    with progress_bar() as progress:
        done = adopt_glossary(project, reviewer, file, taking, progress)
    st.session_state[_OUTCOME] = f"{file.reading.name}: {Adoption.of(done)}"


def adoption_outcome(visit: Visit) -> None:
    """Report on the glossary that was just adopted, and offer to undo a person's last."""
    with st.container():
        if told := st.session_state.pop(_OUTCOME, ""):
            st.success(plain(told), icon=":material/check:")
        for last in recent_actions(visit.project, visit.reviewer, [Origin.ADOPTION], 1):
            with st.container(horizontal=True, vertical_alignment="center"):
                st.caption(f"You took in a glossary on {local_time(last.time)}.", width="content")
                undo_button(visit, [Origin.ADOPTION])
                link("Dictionary", "See the entries")


def _plan(project: Project, staged: Staged, file: GlossaryFile) -> AdoptionPlan:
    state, place = (project, file, last_action(project)), st.empty()
    if staged.notes.get("plan", [None])[0] != state:
        with place, progress_bar() as progress:
            staged.notes["plan"] = state, plan_adoption(project, file, (), progress)
    return staged.notes["plan"][1]


def _rows(pair: LanguagePair, plan: AdoptionPlan, taking: set[str], key: str) -> None:
    rows = {effect: own for effect in _ORDER if (own := plan.having(effect))}
    effect = st.segmented_control(
        "Compared with your dictionary",
        list(rows),
        default=next(iter(rows)),
        required=True,
        format_func=lambda one: f"{len(rows[one]):,} {'the same' if one == Effect.SAME else one}",
        key=f"effect {key} {list(rows)}",
    ) or next(iter(rows))
    repeats = f" {counted(plan.repeated, 'repeated pair')} in the file will count once."
    st.caption(_EXPLAINED[effect] + repeats * (effect == Effect.NEW and plan.repeated > 0))
    place = st.container()
    shown = rows[effect][choose_page(len(rows[effect]), PAGE, f"page {key} {effect}")]
    with place:
        if effect in (Effect.CONFLICT, Effect.MISSING):
            _all_or_none(rows[effect], taking, effect)
            for row in shown:
                _settle(pair, row, taking)
        elif effect == Effect.UPDATED:
            changes = ((row, one) for row in shown for one in row.differences)
            show_table(
                ["Line", "Entry", "What", "In the dictionary", "In the file"],
                (
                    [
                        quiet(row.line),
                        pair_of(pair, *row.entry[:2]),
                        _about(pair, one),
                        *_sides(one),
                    ]
                    for row, one in changes
                ),
            )
        else:
            show_table(
                ["Line", *side_names(pair[1:]), ""],
                (
                    [quiet(row.line), *(_term(pair, row.record, s) for s in SIDES), _remarks(row)]
                    for row in shown
                ),
            )


def _all_or_none(rows: Sequence[PlannedRow], taking: set[str], effect: Effect) -> None:
    keys = {one.key for row in rows for one in row.differences if one.is_conflict}
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Tick all", on_click=taking.update, args=[keys], key=f"tick all {effect}")
        st.button("Tick none", on_click=taking.difference_update, args=[keys], key=f"none {effect}")
        st.caption(f"{len(keys & taking):,} of {len(keys):,} ticked")


def _settle(pair: LanguagePair, row: PlannedRow, taking: set[str]) -> None:
    for number, one in enumerate(row.differences):
        entry, ours, theirs, tick = st.columns([5, 5, 5, 3], vertical_alignment="center")
        with entry:
            where = f"line {row.line}: {_about(pair, one)}" if row.line else row.record.definition
            show(pair_of(pair, *one.entry[:2]), tag("div", quiet(where)))
        for place, name, text in zip(
            (ours, theirs), ("Yours", "The file's"), _sides(one), strict=True
        ):
            if row.line:
                with place:
                    show(tag("div", quiet(name)), text)
        if not one.is_conflict:
            tick.caption("Will be taken")
            continue
        widget = f"take {row.line} {number} {one.key}"
        st.session_state[widget] = one.key in taking
        tick.checkbox(
            "Take the file's" if row.line else "Withdraw",
            key=widget,
            on_change=taking.symmetric_difference_update,
            args=[{one.key}],
        )


def _about(pair: LanguagePair, difference: Difference) -> str:
    special = {TERMS: "Terms", STANDING: "The entry"}
    return special.get(difference.about) or role_name(difference.about, side_names(pair[1:]))


def _sides(difference: Difference) -> list[Html]:
    return [tag("bdi", text) if text else quiet("none") for text in difference[2:4]]


def _term(pair: LanguagePair, record: Record, side: TermSide) -> Html:
    term = record.term(side)
    text = cell(getattr(pair, side), term.text)
    part = term.part_of_speech if side == "source" else record.target_part_of_speech
    labels = ", ".join(
        filter(None, (part, term.gender, term.term_type, term.register, term.status))
    )
    return html(tag("s", text) if term.status == "forbidden" else text, " ", quiet(labels))


def _remarks(row: PlannedRow) -> Html:
    texts = row.remark, row.record.domain, row.record.definition, row.record.note
    return html(*(tag("div", quiet(cell("und", text))) for text in texts if text))
