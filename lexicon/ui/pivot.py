"""The parts of the Pivot page."""

from dataclasses import replace
from functools import partial

import pandas as pd
import plotly.graph_objects as go
import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from lexicon.errors import LexiconError
from lexicon.formats import table_bytes
from lexicon.formats.dictionaries.builtin import builtins_for
from lexicon.pivot.results import Provenance
from lexicon.project.jobs.control import start_job
from lexicon.project.pivot import merging
from lexicon.project.pivot.merging import Summary
from lexicon.project.pivot.paths import METHOD_NAMES, method_feature
from lexicon.project.review.pools import Pool
from lexicon.project.review.queues import Filters
from lexicon.project.store.database import Project
from lexicon.text.languages.tags import canonical, language_name
from lexicon.ui.home.projects import choose_language
from lexicon.ui.shared.charts import draw, label
from lexicon.ui.shared.downloads import download_button
from lexicon.ui.shared.page import Visit, link, messages
from lexicon.ui.shared.text import pair_name, plain, show_table, term
from lexicon.ui.shared.uploads import stage
from lexicon.wording import counted

UNTRANSLATABLE_SHOWN = 100
_METHODS = {
    "default": "Everything: matches, then phrase by phrase",
    "exact": "Exact matches only (quick)",
    "unique": "Unique matches only",
    "paper": "Phrase-based, as published (Tsunakawa et al. 2008)",
    "direct": "Translate the pivot term directly",
}
_UPLOAD = "A file of mine"


def choose_merge(visit: Visit) -> tuple[Visit, Summary | None]:
    """Return the visit as seen through a language pair that has been merged, if there is one."""
    merged = {pair_name(view.pair): view for view in merging.merged_pairs(visit.project)}
    if not merged:
        return visit, None
    names = list(merged)
    if len(names) > 1:
        names = [
            st.segmented_control(
                "Language pair",
                sorted(names),
                default=names[0],
                required=True,
                key="merged pair",
                label_visibility="collapsed",
            )
        ]
    project = merged[names[0]]
    if made := merging.summary(project):
        sources = " and ".join(made.names)
        st.caption(plain(f"{names[0]} through {language_name(made.via)}, from {sources}."))
    return replace(visit, project=project), made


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
                "untranslatable.tsv",
            )
            show_table(
                ["Term", "The part that nothing translates"],
                ([term(language, a), term(language, b)] for a, b in lost[:UNTRANSLATABLE_SHOWN]),
            )


def comparison_panel(project: Project, busy: bool) -> None:
    if found := merging.comparison(project):
        against, scores = found
        st.markdown(f"On {counted(scores[0].terms, 'term')}, against {plain(against)}:")
        columns = [
            "System",
            "Terms",
            "Covered",
            "Accuracy",
            "Precision at 1",
            "Precision at 10",
            "MRR",
            "BLEU",
            "NIST",
        ]
        st.dataframe(
            pd.DataFrame(scores, columns=columns).drop(columns="Terms").round(3), hide_index=True
        )
    reference = st.file_uploader(
        plain(
            f"A {pair_name(project.pair)} dictionary to test against. Without one, uniquely "
            "matched pairs are held out."
        ),
        key="reference",
    )
    if st.button("Compare the methods", type="primary", disabled=busy):
        with messages():
            staged = stage("reference", [reference]) if reference else None
            start_job(
                project,
                merging.comparison_job(project, staged.names[0] if staged else None),
                staged.folder if staged else None,
            )
            st.rerun()


def merge_form(visit: Visit, busy: bool) -> None:
    if not visit.editor:
        st.info("A merge replaces everybody's candidates, so it is for an editor to start.")
        return
    st.write(
        "Two dictionaries that share a language give one for the other two: Chinese–English and "
        "English–Japanese give Chinese–Japanese."
    )
    tags = []
    for column, name, default in zip(
        st.columns(3), ("From", "Through", "To"), (2, 0, 1), strict=True
    ):
        with column:
            tags.append(choose_language(name, default, f"merge {name}") or "")
    with messages():
        source, via, target = map(canonical, tags)
        if len({source, via, target}) < 3:
            raise LexiconError("Choose three different languages.")
        left, right = st.columns(2, gap="medium")
        with left:
            first = _choose_lexicon(source, via)
        with right:
            second = _choose_lexicon(via, target)
        with st.expander("Options"):
            method = st.selectbox("Method", list(_METHODS), format_func=_METHODS.__getitem__)
            best = st.number_input("Translations a term", 1, 10, 10)
            terms = st.file_uploader("Only these terms, one a line")
        if st.button("Merge", type="primary", disabled=busy or first is None or second is None):
            _start(visit.project, (source, via, target), [first, second, terms], method, best)
        st.caption(
            "Whole built-in dictionaries take several minutes. Merging again keeps every "
            "decision, and what you have accepted helps the next merge."
        )


def _choose_lexicon(source: str, target: str) -> str | UploadedFile | None:
    name = plain(f"{language_name(source)}–{language_name(target)} dictionary")
    builtins = {builtin.title: builtin for builtin in builtins_for(source, target)}
    with st.container(border=True, height="stretch"):
        chosen = st.radio(name, [*builtins, _UPLOAD], horizontal=True) if builtins else _UPLOAD
        if chosen in builtins:
            st.caption(plain(builtins[chosen].credit))
            return builtins[chosen].name
        return st.file_uploader(
            name,
            key=f"lexicon {source} {target}",
            label_visibility="collapsed" if builtins else "visible",
        )


def _start(
    project: Project,
    languages: tuple[str, str, str],
    given: list[str | UploadedFile | None],
    method: str,
    best: int,
) -> None:
    staged = stage("pivot", [file for file in given if isinstance(file, UploadedFile)])
    saved = iter(staged.names)
    left, right, terms = (
        next(saved) if isinstance(file, UploadedFile) else file or "" for file in given
    )
    start_job(
        project,
        merging.merge_job(project, languages, [left, right], terms or None, method, best),
        staged.folder,
    )
    st.rerun()
