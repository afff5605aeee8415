"""Try word choice on a sentence, and measure it on the user's own words."""

import streamlit as st

from lexicon.progress import tracked
from lexicon.project.senses.articles import SenseArticle, checked_headwords, open_article
from lexicon.senses.choice import chooser
from lexicon.senses.evaluation import FOLDS, evaluate
from lexicon.senses.explanation import explain
from lexicon.senses.methods import SenseMethod
from lexicon.ui.senses.cards import concordance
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
        name = f" {chosen.pin.name}" if chosen.pin else ""
        translation = term(target, article.text(chosen.members[0]))
        show(tag("strong", translation, style="font-size: 1.8rem"), quiet(name))
        if choice.deciding:
            show(quiet("Words that decided: "), term(source, ", ".join(choice.deciding)))
        else:
            show(quiet("No one word decided; the sense is the likeliest without a cue."))
    rows = []
    for number, score in choice.ranking[: RIVALS + 1]:
        sense = grouping.senses[number]
        others = ", ".join(map(article.text, sense.members[:RIVALS]))
        bar = tag("span", style=f"{_BAR}; width: {8 * score:.2f}rem")
        rows.append(
            [term(target, article.title(sense)), term(target, others), html(bar, f"{score:.2f}")]
        )
    measure = "Cosine" if settings.method == SenseMethod.PAPER else "Score"
    show_table(["Sense", "Translations", measure], rows)
    st.markdown("**The most similar example**")
    concordance(article, grouping.study.examples[[choice.nearest]])


def accuracy_tables(article: SenseArticle, settings: SenseSettings) -> None:
    own = list(dict.fromkeys([article.headword, *checked_headwords(article.project)]))
    words = st.multiselect(
        "Headwords to measure",
        list(dict.fromkeys([*own, *(word.word for word in article.corpus.ambiguous)])),
        own[:MEASURED],
        accept_new_options=True,
        key=f"sense measured {article.project.pair[1:]} {article.headword}",
    )
    accuracy, coverage = [], []
    with progress_bar() as progress:
        for word in tracked(words, len(words), "Measuring", progress):
            found = evaluate(open_article(article.corpus, word, *settings).grouping)
            name = term(article.project.pair.source, word)
            if not found.uses:
                accuracy.append([name, "not in this corpus", "", "", "", ""])
                continue
            shares = (
                "one sense" if s is None else f"{s:.0%}" for s in (found.paper, found.default)
            )
            top = f"{found.in_top_two:,}"
            accuracy.append([name, top, f"{found.in_first:,}", f"{found.baseline:.0%}", *shares])
            coverage.append([name, f"{found.uses:,}", top, f"{found.coverage:.0%}"])
    st.markdown("**How often the right one of the top two senses is chosen**")
    columns = [
        "In the top two",
        "In the first",
        "Always the first",
        "Sumita's method",
        "Default method",
    ]
    show_table(["Headword", *columns], accuracy)
    st.caption(
        f"Each example is tested on what was learnt without it, in {FOLDS} rounds, and the "
        "alignment is taken to be right. Senses that you have not checked were grouped by these "
        "same sentences, which flatters the figures."
    )
    st.markdown("**How much the top two senses cover**")
    show_table(["Headword", "All uses", "In the top two", "Coverage"], coverage)
