"""Drop the pairs that nobody would accept, once their evidence is known."""

import numpy as np

from lexicon.align.posteriors import Floats
from lexicon.arrays import Flags, Ints, best_of
from lexicon.pairs.candidates import Candidates
from lexicon.pairs.extraction.coverage import WordGrid
from lexicon.text.grammar import Kind
from lexicon.text.words import Tag, Word

# The scores below which a pair is noise.
LEAST_RIVAL = 0.1
LEAST_SINGLE_RIVAL = 0.4  # a rival that was seen once
LEAST_SINGLE_WORD = 0.1  # the best translation of a word that was
LEAST_SINGLE_PHRASE = 0.5  # and of a phrase
TRANSLATED = 0.25  # of a word's links, to a word of the other side: that is its own translation


def worth_proposing(found: Candidates, headwords: Ints, grid: WordGrid) -> Flags:
    """Mark what to keep. A headword that recurs and is a unit keeps its best translation."""
    best = best_of(headwords, found.scores, 1)[headwords]
    hapax = np.expm1(found.feature("source frequency")) < 1.5
    least = np.where(grid.source_spans.length > 1, LEAST_SINGLE_PHRASE, LEAST_SINGLE_WORD) * hapax
    free = found.term_evidence.get("free combination", np.zeros(len(found))) > 0.5
    kept = (found.scores >= least) & ~(hapax & free) & ~_free_combinations(found, grid)
    rival = best != np.arange(len(found))
    kept &= ~rival | (found.scores >= np.where(found.counts > 1, LEAST_RIVAL, LEAST_SINGLE_RIVAL))
    rivals = np.flatnonzero(kept & rival)
    kept[rivals] = ~_mismatched(found, rivals, best[rivals])
    return kept


def _mismatched(found: Candidates, rivals: Ints, best: Ints) -> Flags:
    """Mark rivals that cover more than the headword ("vaccin contre") or less ("assurance" for
    health insurance), given the best translation of each one's headword."""
    pairs = [(found.targets[a], found.targets[b]) for a, b in zip(rivals, best, strict=True)]
    longer = np.array([usual in rival for rival, usual in pairs], np.bool_)
    shorter = np.array([rival in usual for rival, usual in pairs], np.bool_)

    def feature(name: str) -> Floats:
        return found.feature(name)[rivals]

    hanging = (feature("target loose end") > 0) & (feature("source loose end") == 0)
    hanging &= np.isin(found.kinds[rivals], (Kind.NOUN, Kind.NAME))
    more = (feature("target leak") > np.where(longer, 0.3, 0.6)) & (feature("target words") > 0)
    less = shorter & (found.counts[rivals] <= 1.2 * found.counts[best])
    return hanging | more | less | (feature("target continued") > 0.6)


def _free_combinations(found: Candidates, grid: WordGrid) -> Flags:
    """Mark phrases that grammar puts together and that are translated word by word: "other
    animals", "1 April", "restore the dialog to"."""
    text, spans = grid.source, grid.source_spans
    opens = text.tagged([Tag.QUANTIFIER])[spans.start] & ~text.titled[spans.start]
    opens &= found.feature("source least covered") > TRANSLATED
    clause = (spans.kind == Kind.VERB) & (spans.total(text.tagged([Tag.ARTICLE])) > 0)
    clause &= text.tagged([Tag.ADPOSITION, Tag.OF])[spans.end - 1]
    clause &= found.feature("source first covered") > TRANSLATED / 2
    figure = text.marked(_is_figure)
    bound = (found.feature("source cohesion") > 0.5) & ~figure[spans.start]  # type 2
    counted = (spans.total(figure) > 0) & ~bound
    return (spans.length > 1) & (counted | ((opens | clause) & (grid.target_spans.length > 1)))


def _is_figure(word: Word) -> bool:
    return word.tag == Tag.NUMBER and word.form[:1].isdigit()
