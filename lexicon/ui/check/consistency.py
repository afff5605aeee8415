"""The key terms that the memory translates in several ways, and the choice of the preferred one."""

from collections import Counter
from collections.abc import Mapping, Sequence
from uuid import uuid4

import plotly.graph_objects as go
import streamlit as st

from lexicon.project.check.consistency import (
    TASK,
    Inconsistency,
    consistency_job,
    inconsistencies,
    set_statuses,
    statuses,
)
from lexicon.project.dictionary.wordlist import wordlist
from lexicon.project.jobs.control import start_job
from lexicon.project.log.decisions import Origin
from lexicon.project.store.sources import SourceKind, list_sources
from lexicon.ui.shared.charts import COLOURS, draw, label
from lexicon.ui.shared.jobs import job_panel
from lexicon.ui.shared.page import Visit, in_callback, link
from lexicon.ui.shared.paging import choose_page
from lexicon.ui.shared.text import plain, quiet, quoted, sentence, show, tag, term
from lexicon.ui.shared.undo import undo_button
from lexicon.wording import counted

TERMS, DOCUMENTS = 12, 10  # bars of a chart
LONGEST_NAME = 32  # characters of a document's name
_OTHERWISE = ("admitted", "forbidden", "left out")
_CHOSEN, _ACTION, _DISPUTED = "consistency term", "consistency action", "consistency disputes"


def consistency(visit: Visit) -> None:
    project = visit.project
    if job_panel(project, TASK):
        return
    if not list_sources(project, [SourceKind.CORPUS]):
        st.info("Consistency compares the translations in a memory, and the project has none.")
        link("Import", "Import a translation memory")
        return
    found = inconsistencies(project)
    with st.container(horizontal=True, vertical_alignment="center"):
        if found is None:
            show("Find the key terms that the memory translates in several ways within one sense.")
            st.button("Compare translations", type="primary", on_click=_start, args=[visit])
            return
        show(tag("strong", counted(len(found), "key term")), " translated in several ways")
        undo_button(visit, [Origin.CONSISTENCY])
        st.button("Compare again", on_click=_start, args=[visit])
    if not found:
        return
    words = wordlist(project)
    left, right = st.columns([5, 6], gap="large")
    with left:
        place, shown = st.container(), choose_page(len(found), TERMS, "consistency page")
        with place:
            settled = [_is_settled(one, statuses(words, one.term)) for one in found[shown]]
            _by_term(found[shown], shown.start, settled)
    with right:
        names = {
            n: f"{one.term}: {', '.join(usage.text for usage in one.usages)}"
            for n, one in enumerate(found)
        }
        number = st.selectbox("Term", names, format_func=names.__getitem__, key=_CHOSEN) or 0
        _choice(visit, found[number], statuses(words, found[number].term))
        _by_document(found[number])


def _is_settled(one: Inconsistency, listed: Mapping[str, str]) -> bool:
    return any(listed.get(usage.text) == "preferred" for usage in one.usages)


def _by_term(found: Sequence[Inconsistency], first: int, settled: Sequence[bool]) -> None:
    figure = go.Figure()
    for rank in range(max(len(one.usages) for one in found)):
        rows = [(n, one) for n, one in enumerate(found, first) if rank < len(one.usages)]
        figure.add_bar(
            y=[n for n, _ in rows],
            x=[one.usages[rank].uses for _, one in rows],
            text=[label(one.usages[rank].text) for _, one in rows],
            customdata=[one.usages[rank].uses for _, one in rows],
            hovertemplate="%{text}: %{customdata} uses<extra></extra>",
            unselected={"marker": {"opacity": 1}},
            **_look(rank),
        )
    # Each term stands above its bar, which leaves the whole width to its translations.
    for n, (one, done) in enumerate(zip(found, settled, strict=True), first):
        name = f"<b>{'✓ ' * done}{label(one.term)}</b>"
        figure.add_annotation(text=name, x=0, y=n - 0.45, xanchor="left", showarrow=False)
    figure.update_layout(barmode="stack", barnorm="percent", bargap=0.5, showlegend=False)
    figure.update_layout(uniformtext={"minsize": 11, "mode": "hide"}, dragmode=False)
    figure.update_xaxes(ticksuffix="%", range=[0, 100])
    figure.update_yaxes(range=[first + len(found) - 0.6, first - 0.7], visible=False)
    st.caption("By term, the most departures first. Click a bar to settle its term.")
    key = f"consistency chart {first}"

    def choose() -> None:
        if points := st.session_state[key].selection.points:
            st.session_state[_CHOSEN] = int(points[0]["y"])

    draw(figure, key, 70 + 50 * len(found), on_select=choose, selection_mode="points")


def _by_document(one: Inconsistency) -> None:
    totals = sum((Counter(usage.documents) for usage in one.usages), Counter[str]())
    if len(totals) < 2:
        return
    strays = totals - Counter(one.usages[0].documents)
    # Half of the bars go to where the departures are, and the rest to where the term is most used.
    ranked = [*strays.most_common(DOCUMENTS // 2), *totals.most_common(DOCUMENTS)]
    names = sorted(list(dict(ranked))[:DOCUMENTS], key=lambda name: -totals[name])
    figure = go.Figure()
    for rank, usage in enumerate(one.usages):
        uses = [usage.documents.get(name, 0) for name in names]
        hover = {"hovertext": list(map(label, names)), "hoverinfo": "x+text+name"}
        figure.add_bar(x=uses, name=label(usage.text), **hover, **_look(rank))
    short = [name if len(name) <= LONGEST_NAME else f"…{name[-LONGEST_NAME:]}" for name in names]
    figure.update_layout(barmode="stack", legend_traceorder="normal")
    figure.update_yaxes(tickvals=[*range(len(names))], ticktext=list(map(label, short)))
    figure.update_yaxes(autorange="reversed", showgrid=False, zeroline=False)
    among = f": {len(names)} of the {len(totals):,} that use it" * (len(totals) > len(names))
    st.caption(f"By document{among}")
    draw(figure, "consistency documents", 100 + 26 * len(names))


def _look(rank: int) -> dict[str, object]:
    colour = COLOURS[rank % len(COLOURS)]
    return {"orientation": "h", "marker_color": colour, "textposition": "inside", "textangle": 0}


def _choice(visit: Visit, one: Inconsistency, listed: Mapping[str, str]) -> None:
    source, target = visit.project.pair[1:]
    action = st.session_state.setdefault(_ACTION, uuid4().hex)
    if disputed := st.session_state.pop(_DISPUTED, None):
        names = ", ".join(entry.target for entry in disputed)
        st.warning(plain(f"Another reviewer has rejected {names}. Settle that under Team."))
    keys = {usage.text: f"otherwise {one.term} {usage.text} {action}" for usage in one.usages}
    for usage in one.usages:
        status = listed.get(usage.text, "")
        with st.container(border=True, gap="small"):
            with st.container(horizontal=True, vertical_alignment="center"):
                told = ", ".join(filter(None, [counted(usage.uses, "use"), status]))
                show(tag("strong", term(target, usage.text)), " ", quiet(told))
                st.button(
                    "Prefer",
                    key=f"prefer {keys[usage.text]}",
                    type="primary" if status == "preferred" else "secondary",
                    on_click=_prefer,
                    args=[visit, one.term, usage.text, keys, action],
                )
            for left, right in usage.examples:
                sides = ((source, left), (target, right))
                show(*(sentence(tag_, quiet(quoted(tag_, quote))) for tag_, quote in sides))
            with st.container(horizontal=True, vertical_alignment="center"):
                st.caption("If you prefer another, this one is:")
                st.segmented_control(
                    "If another is preferred",
                    _OTHERWISE,
                    default=status if status in _OTHERWISE else _OTHERWISE[0],
                    required=True,
                    key=keys[usage.text],
                    label_visibility="collapsed",
                )


def _prefer(visit: Visit, headword: str, text: str, keys: Mapping[str, str], action: str) -> None:
    chosen = {other: st.session_state[key] for other, key in keys.items()} | {text: "preferred"}
    kept = {other: status for other, status in chosen.items() if status != _OTHERWISE[-1]}
    with in_callback():
        disputed = set_statuses(visit.project, visit.reviewer, headword, kept, action)
        st.session_state.update({_DISPUTED: disputed, _ACTION: uuid4().hex})


def _start(visit: Visit) -> None:
    with in_callback():
        start_job(visit.project, consistency_job(visit.project))
        st.session_state.pop(_CHOSEN, None)
