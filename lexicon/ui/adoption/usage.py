"""The Dictionary page's view of how the memory uses the terms of a glossary."""

from collections.abc import Sequence

import streamlit as st

from lexicon.formats.tables.spreadsheets import xlsx_bytes
from lexicon.project.adoption.plans import ADOPTED
from lexicon.project.adoption.usage import TermFinder, TermUsage, Use, term_finder, term_usages
from lexicon.project.dictionary.wordlist import Wordlist
from lexicon.project.store.database import LanguagePair
from lexicon.ui.shared.charts import COLOURS, GREY
from lexicon.ui.shared.downloads import download_button, download_name
from lexicon.ui.shared.jobs import progress_bar
from lexicon.ui.shared.page import link
from lexicon.ui.shared.paging import choose_page
from lexicon.ui.shared.previews import side_names
from lexicon.ui.shared.text import Html, html, quiet, sentence, show, show_table, tag, term
from lexicon.wording import counted

PAGE = 20
EXAMPLES = 2

_COLOURS = {
    Use.FORBIDDEN: COLOURS[4],
    Use.OTHERWISE: COLOURS[1],
    Use.PARTLY: COLOURS[2],
    Use.AGREED: COLOURS[0],
    Use.NEVER: GREY,
}
_EXPLAINED = {
    Use.FORBIDDEN: "The memory translates these with a term that must not be used.",
    Use.OTHERWISE: "Most segments with the headword lack your translation.",
    Use.PARTLY: "Most segments have your translation, and some have another.",
    Use.AGREED: "Most segments have your translation, and no other stands out.",
    Use.NEVER: "The memory does not have these headwords, in any case or inflection.",
}


def usage_view(words: Wordlist) -> None:
    with progress_bar() as progress:
        finder = term_finder(words.project, progress) if words.rows else None
    if finder is None:
        st.info("This view compares your entries with the memory. Import both to see it.")
        link("Import")
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        summary, adopted_only = st.container(), ADOPTED in words.origins
        if adopted_only and len(words.origins) > 1:
            adopted_only = st.toggle("Only terms from glossaries", True, key="usage adopted")
        with progress_bar() as progress:
            usages = term_usages(words, finder, adopted_only, progress)
        download_button(
            "Download as Excel",
            lambda: _workbook(words.project.pair, usages),
            download_name(words.project, "in-the-memory.xlsx"),
            shows_verdicts=True,
        )
    groups = {use: own for use in Use if (own := [one for one in usages if one.use == use])}
    occurring = len(usages) - len(groups.get(Use.NEVER, ()))
    summary.write(f"The memory has **{occurring:,}** of {counted(len(usages), 'headword')}.")
    show(_bar([(len(own), _COLOURS[use], use) for use, own in groups.items()], "0.7rem"))
    use = st.segmented_control(
        "Show",
        list(groups),
        default=next(iter(groups)),
        required=True,
        format_func=lambda one: (
            f':color[●]{{foreground="{_COLOURS[one]}"}} {one}: {len(groups[one]):,}'
        ),
        label_visibility="collapsed",
        key=f"usage {list(groups)}",
    ) or next(iter(groups))
    st.caption(_EXPLAINED[use])
    place = st.container()
    shown = groups[use][choose_page(len(groups[use]), PAGE, f"usage page {use}")]
    with place:
        _table(finder, shown, use != Use.NEVER)


def _table(finder: TermFinder, usages: Sequence[TermUsage], with_use: bool) -> None:
    pair = finder.project.pair
    header = [*side_names(pair[1:]), "Segments with it", "What the others have"]
    rows = (
        [
            tag("strong", term(pair.source, one.headword)),
            term(pair.target, "; ".join(one.translations)),
            *([_share(one), _others(finder, one)] if with_use else []),
        ]
        for one in usages
    )
    show_table(header[: 4 if with_use else 2], rows)


def _share(usage: TermUsage) -> Html:
    parts = [(usage.agreeing, _COLOURS[Use.AGREED], ""), (len(usage.deviating), "#8884", "")]
    said = f"{usage.agreeing:,} of {usage.occurrences:,}"
    return tag("div", said, _bar(parts, "0.25rem"), style="width: 7rem")


def _others(finder: TermFinder, usage: TermUsage) -> Html:
    pair = finder.project.pair
    listed = [
        html("⊘ " * one.is_forbidden, term(pair.target, one.text), quiet(f" {one.segments:,}"))
        for one in usage.renderings
    ]
    examples = [
        tag(
            "div",
            _marked(pair.source, one.source),
            _marked(pair.target, one.target),
            quiet(one.place),
            style="margin: 0.5rem 0",
        )
        for one in finder.deviations(usage, EXAMPLES)
    ]
    more = tag("details", tag("summary", quiet("Examples")), *examples) if examples else ""
    return tag("div", Html(" · ".join(listed)), more, style="width: min(30rem, 40vw)")


def _marked(language: str, quote: Sequence[str]) -> Html:
    before, phrase, after = quote
    return sentence(language, before, tag("mark", phrase) if phrase else "", after)


def _bar(parts: Sequence[tuple[int, str, str]], height: str) -> Html:
    pieces = (
        tag("span", style=f"flex: {size}; background: {colour}", title=name)
        for size, colour, name in parts
    )
    look = f"display: flex; height: {height}; border-radius: 3px; overflow: hidden"
    return tag("div", *pieces, style=look)


def _workbook(pair: LanguagePair, usages: Sequence[TermUsage]) -> bytes:
    header = [*side_names(pair[1:]), "In the memory", "Segments", "With this translation", "Others"]
    rows = [
        [
            *(one.headword, "; ".join(one.translations), str(one.use)),
            *(str(one.occurrences), str(one.agreeing)),
            "; ".join(f"{other.text} ({other.segments})" for other in one.renderings),
        ]
        for one in usages
    ]
    return xlsx_bytes({"In the memory": [header, *rows]})
