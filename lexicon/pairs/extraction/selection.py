"""Choose the pairs of phrases that an aligned corpus gives reason to propose."""

import numpy as np
from numpy.typing import NDArray

from lexicon.align.bitext import Bitext
from lexicon.align.index import pair_keys, split_keys
from lexicon.align.matching import match_spans
from lexicon.arrays import best_of_runs
from lexicon.interning import factorised
from lexicon.pairs.extraction.boundaries import orphans
from lexicon.pairs.extraction.cooccurrences import EVIDENCE, PhrasePairs
from lexicon.pairs.extraction.units import headword_units, units
from lexicon.text.grammar import Grammar, Kind, same_family
from lexicon.text.phrases import Spans
from lexicon.text.words import CONTENT, Tag, Text

TRANSLATIONS = 12  # at most, for a headword
OTHER_KIND = 0.85  # what a match keeps of its fit when the parts of speech differ
ORPHAN = 0.5  # what it loses for a piece of its compound that it leaves untranslated
LEAST_SUPPORT = 0.9  # summed fit, for any translation of a headword but its best
USUAL_SHARE = 0.25  # of the headword's uses, for a translation that is never the best fit
FAINTEST_SHARE = 0.01  # of the support of the headword's best translation

# A word with only grammatical words around it ("depend on", "in vain") is a unit when the phrase
# takes this share of the word's uses, or when it is translated otherwise than the word alone.
BOUND_SHARE = {Kind.VERB: 0.08, Kind.ADJECTIVE: 0.15}
BOUND_SHARE_OTHERWISE = 0.4
DOUBTED_USES = 2
OWN_TRANSLATION = 2.5  # times as likely for the phrase as for the word elsewhere


def extract(bitext: Bitext, source: Grammar, target: Grammar) -> PhrasePairs:
    """Return each headword's translations, leaving out fragments."""
    sources, targets = headword_units(bitext.source, source), units(bitext.target, target)
    uses, sources = sources.frequency, sources.thinned(bitext.source, EVIDENCE)
    keys, support = _chosen_pairs(bitext, sources, targets)
    support *= uses[split_keys(keys)[0]] / sources.frequency[split_keys(keys)[0]]
    whole = _stand_alone(bitext.source, sources, uses, keys, support)
    whole &= ~_free_combinations(bitext, sources, targets, keys)
    keys, support = keys[whole], support[whole]
    headword = split_keys(keys)[0]
    order = np.lexsort((-support, headword))
    best = np.searchsorted(headword, headword)  # the keys are sorted
    rank, ranked = np.arange(len(order)) - best, support[order]
    strong = ranked >= np.maximum(
        FAINTEST_SHARE * ranked[best], np.minimum(LEAST_SUPPORT, ranked[best] / 2)
    )
    kept = np.sort(order[(rank < TRANSLATIONS) & strong])
    return PhrasePairs(bitext, sources, targets, *split_keys(keys[kept]), uses)


def _chosen_pairs(
    bitext: Bitext, sources: Spans, targets: Spans
) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
    """Give each source span its best translation, and return the pairs with their summed fit.

    A longer one around the best is a rival too if it recurs: one word often links to only half of
    its translation.
    """
    left, right = orphans(bitext.target, bitext.claimed[1], targets.start, targets.end)
    matches = match_spans(bitext, sources, targets, (1 - ORPHAN * left) * (1 - ORPHAN * right))
    alike = same_family(sources.kind[matches.source], targets.kind[matches.target])
    fit = matches.fit * np.where(alike, np.float32(1), np.float32(OTHER_KIND))
    begins = np.flatnonzero(np.diff(matches.source, prepend=-1))
    chosen = best_of_runs(fit, begins)
    best = matches.target[np.repeat(chosen, np.diff(begins, append=len(fit)))]
    start, end = targets.start, targets.end
    around = (start[matches.target] <= start[best]) & (end[matches.target] >= end[best])
    rows = np.flatnonzero(around)
    keys = pair_keys(sources.phrase[matches.source[rows]], targets.phrase[matches.target[rows]])
    keys, pair = factorised(keys)
    counts = np.bincount(pair)
    usual = counts >= np.maximum(USUAL_SHARE * sources.frequency[split_keys(keys)[0]], 2)
    counted = (matches.target == best)[rows] | usual[pair]
    support = np.bincount(pair, matches.fit[rows] * counted, len(keys)).astype(np.float64)
    return keys[support > 0], support[support > 0]


def _free_combinations(
    bitext: Bitext, sources: Spans, targets: Spans, keys: NDArray[np.int64]
) -> NDArray[np.bool_]:
    """Mark pairs such as "this book" and この本, or "three girls" and 3人の女の子."""
    free = np.ones(len(keys), np.bool_)
    for text, spans, phrases in zip(
        (bitext.source, bitext.target), (sources, targets), split_keys(keys), strict=True
    ):
        instances = spans.instances(phrases)
        loose = text.tagged([Tag.QUANTIFIER, Tag.NUMBER, Tag.PRONOUN]) & ~text.titled
        opens = loose[instances.start] | text.tagged([Tag.FUNCTION])[instances.start]
        free &= np.where(instances.length > 2, instances.total(loose) > 0, opens)
        free &= (instances.length > 1) & (instances.kind != Kind.NUMERAL)
    return free


def _stand_alone(
    text: Text,
    spans: Spans,
    frequency: NDArray[np.int64],
    keys: NDArray[np.int64],
    support: NDArray[np.float64],
) -> NDArray[np.bool_]:
    """Say of each pair whether its headword is more than a word with chance neighbours."""
    headword, translation = split_keys(keys)
    phrases = spans.instances(headword)
    heavy = text.tagged([*CONTENT, Tag.PARTICLE, Tag.PREFIX, Tag.SUFFIX, Tag.LIGHT, Tag.ADVERBIAL])
    bare = np.flatnonzero((phrases.length > 1) & (phrases.total(heavy) == 1))
    word_at = np.full(len(text.ids), -1, np.int32)
    word_at[spans.start[spans.length == 1]] = spans.phrase[spans.length == 1]
    heavy_at = np.flatnonzero(heavy)
    word = word_at[heavy_at[np.searchsorted(heavy_at, phrases.start[bare])]]
    bare, word = bare[word >= 0], word[word >= 0]

    uses, word_uses = frequency[headword[bare]], frequency[word]
    least = np.array([BOUND_SHARE.get(kind, BOUND_SHARE_OTHERWISE) for kind in Kind])
    # Two of three uses prove nothing: any rare noun follows "of" that often.
    doubt = np.where(phrases.kind[bare] == Kind.EXPRESSION, DOUBTED_USES, 0)
    bound = (uses - doubt >= least[phrases.kind[bare]] * word_uses) & (uses > 1)
    wanted = pair_keys(word, translation[bare])
    places = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
    elsewhere = np.where(keys[places] == wanted, support[places], 0) - support[bare]
    own = support[bare] / uses > OWN_TRANSLATION * (elsewhere + 0.5) / np.maximum(
        word_uses - uses, 1
    )
    whole = np.ones(len(keys), np.bool_)
    whole[bare] = bound | (own & (support[bare] > np.maximum(0.1 * uses, 0.7)))
    return whole
