"""The paper's re-translation test, run on a person's own text and dictionaries."""

from collections.abc import Sequence

import plotly.graph_objects as go
import streamlit as st

from lexicon.project.jobs.control import start_job
from lexicon.project.termlists.retranslation_job import TASK, last_retranslation, retranslation_job
from lexicon.termlists.retranslation import Trial
from lexicon.text.languages.tags import language_name
from lexicon.ui.shared.charts import SYMBOLS, draw
from lexicon.ui.shared.jobs import job_panel
from lexicon.ui.shared.page import in_callback
from lexicon.ui.shared.text import local_time, show_table
from lexicon.ui.termlists.setup import METHODS, Setup
from lexicon.wording import counted

FEW = 200  # ambiguous words, among which chance moves a rate by several points


def retranslation_panel(setup: Setup) -> None:
    source, target = map(language_name, setup.project.pair[1:])
    st.caption(
        f"How far can you trust the choices? Part of the {target} text is set aside, and its "
        f"keywords are put into {source} and back through the dictionaries. A method succeeds "
        "when it picks the original word from all that come back; even a synonym is a miss. "
        "A keyword that the dictionaries lack takes up its place in the list, and is not counted."
    )
    bar = st.container(horizontal=True, vertical_alignment="center")
    with st.container():  # always here, so that what follows keeps its place
        is_busy = job_panel(setup.project, TASK)
    bar.button("Run the test", type="primary", disabled=is_busy, on_click=_start, args=[setup])
    if report := last_retranslation(setup.project, setup.text, setup.dictionaries):
        bar.caption(f"Run with this text and these dictionaries, {local_time(report.time)}.")
        _show(report.trials)


def _start(setup: Setup) -> None:
    with in_callback():
        start_job(setup.project, retranslation_job(setup.project, setup.text, setup.dictionaries))


def _show(trials: Sequence[Trial]) -> None:
    figure = go.Figure()
    for (method, name), symbol in zip(METHODS.items(), SYMBOLS, strict=False):
        own = [trial for trial in trials if trial.method == method]
        figure.add_scatter(
            x=[trial.length for trial in own],
            y=[trial.rate for trial in own],
            name=name,
            mode="lines+markers",
            marker={"symbol": symbol, "size": 9},
        )
    figure.update_xaxes(title="Terms in a list", dtick=2)
    figure.update_yaxes(title="Ambiguous words recovered", tickformat=".0%", rangemode="tozero")
    draw(figure, "retranslation", height=320)
    lengths = {trial.length: trial.ambiguous for trial in trials}
    cells = {trial[:2]: f"{trial.rate:.1%} ({trial.successes:,})" for trial in trials}
    show_table(
        ["Terms in a list", "Ambiguous words", *METHODS.values()],
        (
            (length, f"{ambiguous:,}", *(cells[method, length] for method in METHODS))
            for length, ambiguous in lengths.items()
        ),
    )
    if bounded := sum(trial.bounded for trial in trials):
        st.caption(f"In {counted(bounded, 'case')} there were too many combinations to try all.")
    if max(lengths.values()) < FEW:
        st.caption("With so few words, a difference of several points may be chance.")
