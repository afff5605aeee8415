"""The parts of the Pivot page."""

from collections.abc import Sequence
from functools import partial

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from lexicon.formats import table_bytes
from lexicon.formats.reading import DETECT
from lexicon.pivot.evaluation.systems import SystemScores, TermGroup
from lexicon.pivot.results import Provenance
from lexicon.project.jobs.control import start_job
from lexicon.project.pivot import merging
from lexicon.project.pivot.merging import Summary
from lexicon.project.pivot.paths import METHOD_NAMES, method_feature
from lexicon.project.review.pools import Pool
from lexicon.project.review.queues import Filters
from lexicon.project.store.database import Project
from lexicon.project.store.sources import SourceKind, list_sources
from lexicon.ui.shared.charts import draw, label
from lexicon.ui.shared.downloads import download_button, download_name
from lexicon.ui.shared.left_out import left_out
from lexicon.ui.shared.page import link, messages
from lexicon.ui.shared.previews import preview_pairs
from lexicon.ui.shared.text import pair_name, plain, show_table, term
from lexicon.ui.shared.uploads import stage
from lexicon.wording import counted

UNTRANSLATABLE_SHOWN = 100

_MEASURES = {
    "system": "System",
    "coverage": "Covered",
    "accuracy": "Accuracy",
    "precision_at_1": "Precision at 1",
    "precision_at_10": "Precision at 10",
    "mrr": "MRR",
    "bleu": "BLEU",
    "nist": "NIST",
}
_GROUPS: dict[str, tuple[str, str]] = {
    TermGroup.UNMATCHED: (
        " **with no match** in the second dictionary",
        "These must be put together from phrases. Table 3 of Tsunakawa, Okazaki and Tsujii (2008) "
        "is about such terms.",
    ),
    TermGroup.MATCHED: (
        " **with a match** in the second dictionary",
        "The default looks these up. The others, which are the paper's, still go by phrases.",
    ),
}


def choose_pivot_filters(pool: Pool) -> Filters:
    present = [
        method for method in Provenance if pool.candidates.feature(method_feature(method)).any()
    ]
    with st.popover("Filters", icon=":material/filter_list:"), st.container(width=380):
        text = st.text_input("Term or translation contains", key="pivot text")
        methods = st.pills(
            "Method",
            present,
            selection_mode="multi",
            format_func=METHOD_NAMES.__getitem__,
            key="pivot methods",
        )
        least = st.slider("Score at least", 0.0, 1.0, 0.0, 0.05, key="pivot score")
    return Filters(text.strip(), least_score=least, methods=tuple(methods))


def onward_links(project: Project) -> None:
    pair = str(project.pair.id)
    link("Tune", "Set a threshold", pair=pair, pool="pivot")
    link("Dictionary", "See the dictionary", pair=pair)


def coverage_panel(project: Project, made: Summary) -> None:
    covered = made.terms - made.untranslatable
    st.markdown(
        f"**{covered:,} of {counted(made.terms, 'term')}** have a translation. How much of each "
        "dictionary each method uses:"
    )
    rows, figure = [row for row in made.utilisation if row.sources], go.Figure()
    names = {str(method): name for method, name in METHOD_NAMES.items()} | {"all": "all together"}
    for name, pattern, figures in (
        (f"Terms of {made.names[0]}", "", [(row.sources, row.source_share) for row in rows]),
        (f"Terms of {made.names[1]}", "/", [(row.targets, row.target_share) for row in rows]),
    ):
        figure.add_bar(
            y=[names[row.method] for row in rows],
            x=[share for _, share in figures],
            name=label(name),
            orientation="h",
            text=[f"{share:.1%} ({count:,})" for count, share in figures],
            textposition="outside",
            marker_pattern_shape=pattern,
            hoverinfo="skip",
        )
    figure.update_layout(
        xaxis={"tickformat": ".0%", "range": [0, 1.15], "tickvals": [0, 0.25, 0.5, 0.75, 1]},
        yaxis_autorange="reversed",
    )
    draw(figure, "utilisation", height=90 + 60 * len(rows))
    if made.untranslatable:
        lost, language = merging.untranslatable(project), project.pair.source
        with st.expander(f"{counted(len(lost), 'term')} that could not be translated"):
            download_button(
                "Download this list",
                partial(table_bytes, ["source", "part"], lost),
                download_name(project, "untranslatable.tsv"),
            )
            show_table(
                ["Term", "The part that nothing translates"],
                ([term(language, a), term(language, b)] for a, b in lost[:UNTRANSLATABLE_SHOWN]),
            )
    for file in list_sources(project, merging.SIDES):
        left_out(file.kind, file.skipped, file.unread, f"left out of {plain(file.name)}")


def _scores_table(scores: Sequence[SystemScores], against: str) -> None:
    which, remark = _GROUPS.get(scores[0].group, ("", ""))
    st.markdown(f"On {counted(scores[0].terms, 'term')}{which}, against {plain(against)}:")
    table = pd.DataFrame(scores)[list(_MEASURES)].rename(columns=_MEASURES)
    figures = {name: st.column_config.NumberColumn(format="%.3f") for name in table.columns[1:]}
    st.dataframe(table, hide_index=True, column_config=figures)
    if remark:
        st.caption(remark)


def comparison_panel(project: Project, busy: bool) -> None:
    if found := merging.comparison(project):
        against, scores = found
        for group in dict.fromkeys(row.group for row in scores):
            _scores_table([row for row in scores if row.group == group], against)
    reference = st.file_uploader(
        plain(
            f"A {pair_name(project.pair)} dictionary to test against. Without one, uniquely "
            "matched pairs are held out."
        ),
        key="reference",
    )
    with messages():
        staged, action = stage("reference", [reference]) if reference else None, st.container()
        pair = project.pair[1:]
        options = preview_pairs(staged, SourceKind.DICTIONARY, pair) if staged else DETECT
        if action.button("Compare the methods", type="primary", disabled=busy or not options):
            name, folder = (staged.names[0], staged.folder) if staged else (None, None)
            start_job(project, merging.comparison_job(project, name, options or DETECT), folder)
            st.rerun()
