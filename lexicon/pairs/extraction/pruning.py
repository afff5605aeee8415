"""Drop the pairs that nobody would accept, once their evidence is known."""

import numpy as np
from numpy.typing import NDArray

from lexicon.arrays import Ints, best_of
from lexicon.pairs.candidates import Candidates
from lexicon.pairs.extraction.coverage import WordGrid
from lexicon.text.grammar import Kind
from lexicon.text.phrases import Spans
from lexicon.text.words import Tag, Text

HOPELESS = 0.1  # the score below which a rival is noise
CHANCE_RIVAL = 0.35  # the same for a rival that was seen once
CHANCE_PHRASE = 0.3  # and for the best translation of a phrase that was
TRANSLATED = 0.25  # of a word's links, to a word of the other side: that is its own translation

Marked = NDArray[np.bool_]


def worth_proposing(found: Candidates, headwords: Ints, grid: WordGrid) -> Marked:
    """Mark what to keep. A single word always keeps its best translation."""
    best = np.zeros(len(found), np.bool_)
    best[best_of(headwords, found.scores, 1)] = True
    once, phrase = found.counts <= 1, grid.source_spans.length > 1
    weak = (found.scores < np.where(once, CHANCE_RIVAL, HOPELESS)) | _mismatched(found, grid)
    hapax = np.expm1(found.feature("source frequency")) < 1.5
    unsure = phrase & hapax & (found.scores < CHANCE_PHRASE)
    return ~np.where(best, unsure, weak) & ~_free_combinations(found, grid)


def _mismatched(found: Candidates, grid: WordGrid) -> Marked:
    """Mark translations that cover less or more than the headword, or hang on a function word."""
    hanging = (found.feature("target loose end") > 0) & (found.feature("source loose end") == 0)
    hanging &= np.isin(found.kinds, (Kind.NOUN, Kind.NAME))
    more = (found.feature("target leak") > 0.6) & (grid.target_spans.length > 1)
    return hanging | more | (found.feature("target continued") > 0.6)


def _free_combinations(found: Candidates, grid: WordGrid) -> Marked:
    """Mark phrases that grammar puts together and that are translated word by word: "other
    animals", "1 April", "restore the dialog to"."""
    text, spans = grid.source, grid.source_spans
    opens = text.tagged([Tag.QUANTIFIER])[spans.start] & ~text.titled[spans.start]
    opens &= found.feature("source least covered") > TRANSLATED
    counted = _has_figure(text, spans) & _has_figure(grid.target, grid.target_spans)
    clause = (spans.kind == Kind.VERB) & (spans.total(text.tagged([Tag.ARTICLE])) > 0)
    clause &= text.tagged([Tag.ADPOSITION, Tag.OF])[spans.end - 1]
    clause &= found.feature("source first covered") > TRANSLATED / 2
    several = (spans.length > 1) & (grid.target_spans.length > 1)
    return several & (opens | counted | clause)


def _has_figure(text: Text, spans: Spans) -> Marked:
    figures = np.array([word.tag == Tag.NUMBER and word.form[:1].isdigit() for word in text.words])
    return spans.total(figures[text.ids]) > 0
