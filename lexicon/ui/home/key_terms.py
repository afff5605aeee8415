"""The picture of a project's key terms, and how much of the text the accepted ones cover."""

from collections.abc import Sequence
from math import log

import streamlit as st

from lexicon.project.dictionary.coverage import TextCoverage, text_coverage
from lexicon.project.review.learning import ranking
from lexicon.project.review.overview import LeadingTerm, leading_terms
from lexicon.project.review.pools import load_pool
from lexicon.project.review.queues import Queue
from lexicon.project.store.database import LanguagePair, Project
from lexicon.project.store.sources import SourceKind
from lexicon.project.team.second_opinions import held_rows
from lexicon.ui.shared.assets import asset
from lexicon.ui.shared.page import link, messages
from lexicon.ui.shared.text import Html, tag, term

SHOWN = 42
SMALLEST, LARGEST = 0.92, 2.3  # rem


def key_term_picture(project: Project, reviewer: str) -> None:
    with project.connected(), messages():
        with st.spinner("Finding the key terms…"):
            pool = load_pool(project, SourceKind.CORPUS) or load_pool(project, SourceKind.DOCUMENTS)
            terms = leading_terms(ranking(pool), SHOWN, held_rows(pool, reviewer)) if pool else []
        if not (pool and terms):
            return
        with st.container(border=True):
            with st.container(horizontal=True, vertical_alignment="center"):
                st.subheader("Key terms", width="content")
                accepted = sum(one.accepted for one in terms)
                st.caption(
                    f"Larger is more frequent. ✓ Accepted: {accepted} of these {len(terms)}."
                )
                link("Label", "Review key terms", queue=Queue.KEY_TERMS, pool=pool.method)
            st.html(f"<style>{asset('home/key_terms.css')}</style>{_cloud(project.pair, terms)}")
            with st.spinner("Measuring the coverage…"):
                coverage = text_coverage(pool)
            st.progress(coverage.words, _told(coverage, pool.method))


def _cloud(pair: LanguagePair, terms: Sequence[LeadingTerm]) -> Html:
    """Set the terms as text, which a browser shapes in any script; the largest in the middle."""
    rising = sorted(terms, key=lambda one: one.seen)
    low, high = (log(max(rising[at].seen, 1)) for at in (0, -1))

    def item(one: LeadingTerm) -> Html:
        share = (log(max(one.seen, 1)) - low) / (high - low) if high > low else 0.3
        return tag(
            "li",
            tag("b", term(pair.source, one.source)),
            tag("span", term(pair.target, one.target)),
            class_="accepted" if one.accepted else "open",
            style=f"font-size: {SMALLEST + (LARGEST - SMALLEST) * share**1.5:.2f}rem",
            title=f"Seen {one.seen:,}×, {'accepted' if one.accepted else 'not decided yet'}",
        )

    return tag("ul", *map(item, [*rising[::2], *reversed(rising[1::2])]), class_="lex-cloud")


def _told(coverage: TextCoverage, method: str) -> str:
    if not coverage.segments:
        return "Accepted terms cover none of the text yet."
    words, segments = (f"{share:.0%}" if share >= 0.01 else "under 1%" for share in coverage[:2])
    unit = "documents" if method == SourceKind.DOCUMENTS else "segments"
    return (
        f"Accepted terms cover **{words}** of the text's content words, and stand in "
        f"**{segments}** of its {unit}{' (from a sample)' * coverage.sampled}."
    )
