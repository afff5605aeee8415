"""Try word choice on a sentence, and measure it on the user's own words."""

from collections.abc import Mapping

import streamlit as st

from lexicon.progress import tracked
from lexicon.project.senses.articles import SenseArticle, checked_headwords, open_article
from lexicon.senses.choice import chooser
from lexicon.senses.evaluation import FOLDS, Evaluation, evaluate, evaluate_paper
from lexicon.senses.explanation import explain
from lexicon.senses.methods import SenseMethod
from lexicon.senses.parts_of_speech import labelled, split_label
from lexicon.senses.selection import ONLY_FORBIDDEN
from lexicon.ui.senses.examples import concordance
from lexicon.ui.senses.search import SenseSettings
from lexicon.ui.shared.charts import COLOURS
from lexicon.ui.shared.jobs import progress_bar
from lexicon.ui.shared.text import html, plain, quiet, show, show_table, tag, term

RIVALS = 4
MEASURED = 6  # headwords at first, as in the paper
LONGEST_SENTENCE = 1_000  # characters

_BAR = f"display: inline-block; height: 0.6rem; margin-inline-end: 0.5rem; background: {COLOURS[0]}"


def try_sentence(article: SenseArticle, settings: SenseSettings) -> None:
    grouping, (_, source, target) = article.grouping, article.project.pair
    sentence = st.text_input(
        plain(f"A sentence with “{article.headword}”"),
        max_chars=LONGEST_SENTENCE,
        key=f"sense sentence {source} {article.headword}",
        persist_state="session",
    ).strip()
    if not any(sense.uses for sense in grouping.senses):
        st.info("This headword has no sense with examples. Restore a translation under Senses.")
        return
    if not sentence:
        st.caption("Type a sentence and press Enter to see which translation fits it, and why.")
        return
    choice = explain(grouping, chooser(grouping, settings.method), sentence)
    if not choice.has_headword:
        st.warning(plain(f"The sentence does not seem to hold “{article.headword}”."))
    with st.container(border=True, key="sense-choice"):
        chosen = grouping.senses[choice.ranking[0][0]]
        if offered := article.offer([number for number, _ in choice.ranking]):
            title = article.title(chosen)
            is_own = article.members[chosen.members[0]].part or (chosen.pin and chosen.pin.name)
            name = quiet(" ", term(target, title)) if is_own else ""
            show(tag("strong", term(target, offered), style="font-size: 1.8rem"), name)
        else:
            st.warning(f"Nothing to offer: {ONLY_FORBIDDEN}.")
        if choice.deciding:
            show(quiet("Words that decided: "), term(source, ", ".join(choice.deciding)))
        else:
            show(quiet("No one word decided; the sense is the likeliest without a cue."))
    rows = []
    for number, score in choice.ranking[: RIVALS + 1]:
        sense = grouping.senses[number]
        permitted = article.permitted(sense)
        title = article.title(sense) if permitted or (sense.pin and sense.pin.name) else ""
        others = (
            term(target, ", ".join(permitted[:RIVALS])) if permitted else quiet("all forbidden")
        )
        bar = tag("span", style=f"{_BAR}; width: {8 * score:.2f}rem")
        rows.append([term(target, title), others, html(bar, f"{score:.2f}")])
    measure = "Cosine" if settings.method == SenseMethod.PAPER else "Score"
    show_table(["Sense", "Translations", measure], rows)
    st.markdown("**The most similar example**")
    concordance(article, grouping.study.examples[[choice.nearest]])


def accuracy_tables(article: SenseArticle, settings: SenseSettings) -> None:
    own = list(
        dict.fromkeys(
            [
                labelled(article.headword, article.part_of_speech),
                *checked_headwords(article.project),
            ]
        )
    )
    words = st.multiselect(
        "Headwords to measure",
        list(dict.fromkeys([*own, *(word.word for word in article.corpus.ambiguous)])),
        own[:MEASURED],
        accept_new_options=True,
        key=f"sense measured {article.project.pair[1:]} {own[0]}",
    )
    ours, papers = {}, {}
    with progress_bar() as progress:
        for word in tracked(words, len(words), "Measuring", progress):
            opened = open_article(article.corpus, word, SenseMethod.DEFAULT, settings.threshold)
            ours[word], (bare, asked) = evaluate(opened.grouping), split_label(word)
            for part, found in evaluate_paper(opened.whole, settings.threshold).items():
                papers[labelled(bare, part or asked)] = found
    st.markdown("**The default method**, on its senses with your corrections")
    _accuracy_table(article, ours)
    st.markdown("**Sumita's method**, on its own clusters of each part of speech")
    _accuracy_table(article, papers)
    st.caption(
        "Only the two most frequent senses are chosen between. Each example is tested on what was "
        f"learnt without it, in {FOLDS} rounds, and the alignment is taken to be right. The two "
        "methods have different senses, so compare each with its own “Always the first”. The "
        "default groups senses by these same sentences, which flatters it until you check them."
    )


def _accuracy_table(article: SenseArticle, found: Mapping[str, Evaluation]) -> None:
    """Show the paper's Tables 5 and 4 as one."""
    header = [
        "Headword",
        "All uses",
        "In the top two",
        "Coverage",
        "In the first",
        "Always the first",
        "Chosen right",
    ]
    rows = []
    for word, one in found.items():
        cells = ["not in this corpus", *[""] * (len(header) - 2)]
        if one.uses:
            right = "one sense" if one.correct is None else f"{one.accuracy:.0%} ({one.correct:,})"
            cells = [f"{one.uses:,}", f"{one.in_top_two:,}", f"{one.coverage:.0%}"]
            cells += [f"{one.in_first:,}", f"{one.baseline:.0%}", right]
        rows.append([term(article.project.pair.source, word), *cells])
    show_table(header, rows)
