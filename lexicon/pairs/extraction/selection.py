"""Choose the pairs of phrases that an aligned corpus gives reason to propose."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.align.bitext import Bitext
from lexicon.align.matching import match_spans
from lexicon.arrays import Flags, Ints, best_of_runs, pair_keys, split_keys
from lexicon.pairs.extraction.boundaries import orphans
from lexicon.sharding.tallies import Tally, tally
from lexicon.text.grammar import Kind, same_family
from lexicon.text.phrases import Spans
from lexicon.text.tokens import Text
from lexicon.text.words import CONTENT, Tag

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


class BarePhrases(NamedTuple):
    """By phrase: the one word that has only grammatical words around it, or -1; and its kind."""

    word: NDArray[np.int32]
    kind: NDArray[np.int32]

    @classmethod
    def of(cls, found: Tally, size: int) -> "BarePhrases":
        assert found.details is not None
        table = np.full((size, 2), -1, np.int32)
        table[found.keys] = found.details
        return cls(*table.T)


def bare_phrases(text: Text, phrases: Spans, words: Spans) -> Tally:
    """Return the phrases that are one of the `words` with grammatical ones around it."""
    heavy = text.tagged([*CONTENT, Tag.PARTICLE, Tag.PREFIX, Tag.SUFFIX, Tag.LIGHT, Tag.ADVERBIAL])
    bare = phrases[phrases.total(heavy) == 1]
    word_at, heavy_at = np.full(len(text.ids), -1, np.int32), np.flatnonzero(heavy)
    word_at[words.start] = words.phrase
    word = word_at[heavy_at[np.searchsorted(heavy_at, bare.start)]]
    different, first = np.unique(bare.phrase, return_index=True)
    details = np.column_stack([word[first], bare.kind[first]])
    return tally(different)._replace(details=details)


def count_matches(bitext: Bitext, sources: Spans, targets: Spans) -> Tally:
    """Give each source span its best translation, and count it with the longer ones around that.

    A pair has its matches, the fit of those that were best and of all, and the free combinations
    among them: "this book" and この本, or "three girls" and 3人の女の子.
    """
    left, right = orphans(bitext.target, bitext.claimed[1], targets.start, targets.end)
    matches = match_spans(bitext, sources, targets, (1 - ORPHAN * left) * (1 - ORPHAN * right))
    alike = same_family(sources.kind[matches.source], targets.kind[matches.target])
    fit = matches.fit * np.where(alike, np.float32(1), np.float32(OTHER_KIND))
    begins = np.flatnonzero(np.diff(matches.source, prepend=-1))
    best = matches.target[np.repeat(best_of_runs(fit, begins), np.diff(begins, append=len(fit)))]
    start, end = targets.start, targets.end
    rows = np.flatnonzero(
        (start[matches.target] <= start[best]) & (end[matches.target] >= end[best])
    )
    sources, targets, fit = (
        sources[matches.source[rows]],
        targets[matches.target[rows]],
        matches.fit[rows],
    )
    free = _loosely_joined(bitext.source, sources) & _loosely_joined(bitext.target, targets)
    is_best = matches.target[rows] == best[rows]
    return tally(
        pair_keys(sources.phrase, targets.phrase), np.ones_like(fit), fit * is_best, fit, free
    )


def _loosely_joined(text: Text, spans: Spans) -> Flags:
    loose = text.tagged([Tag.QUANTIFIER, Tag.NUMBER, Tag.PRONOUN]) & ~text.titled
    opens = (loose | text.tagged([Tag.FUNCTION]))[spans.start]
    free = np.where(spans.length > 2, spans.total(loose) > 0, opens)
    return free & (spans.length > 1) & (spans.kind != Kind.NUMERAL)


def chosen_pairs(matched: Tally, uses: Ints, sampled: Ints, bare: BarePhrases) -> NDArray[np.int64]:
    """Return in order the keys of each headword's translations, leaving out fragments.

    A longer one around the best is a rival too if it recurs: one word often links to only half of
    its translation. `sampled` of each headword's `uses` were matched.
    """
    (counts, as_best, as_any, free), headword = matched.sums.T, matched.keys >> 32
    support = np.where(counts >= np.maximum(USUAL_SHARE * sampled[headword], 2), as_any, as_best)
    rows = np.flatnonzero(support > 0)
    rows = rows[np.argsort(matched.keys[rows])]
    keys, support = matched.keys[rows], support[rows] * (uses / sampled.clip(1))[headword[rows]]
    whole = _stand_alone(bare, uses, keys, support) & (2 * free[rows] <= counts[rows])
    keys, support = keys[whole], support[whole]
    headword = split_keys(keys)[0]
    order = np.lexsort((-support, headword))
    best = np.searchsorted(headword, headword)  # the keys are sorted
    rank, ranked = np.arange(len(order)) - best, support[order]
    strong = ranked >= np.maximum(
        FAINTEST_SHARE * ranked[best], np.minimum(LEAST_SUPPORT, ranked[best] / 2)
    )
    return keys[np.sort(order[(rank < TRANSLATIONS) & strong])]


def _stand_alone(
    phrases: BarePhrases, frequency: Ints, keys: NDArray[np.int64], support: NDArray[np.float64]
) -> NDArray[np.bool_]:
    """Say of each pair whether its headword is more than a word with chance neighbours."""
    headword, translation = split_keys(keys)
    bare = np.flatnonzero(phrases.word[headword] >= 0)
    word, kind = phrases.word[headword[bare]], phrases.kind[headword[bare]]
    uses, word_uses = frequency[headword[bare]], frequency[word]
    least = np.array([BOUND_SHARE.get(each, BOUND_SHARE_OTHERWISE) for each in Kind])
    # Two of three uses prove nothing: any rare noun follows "of" that often.
    doubt = np.where(kind == Kind.EXPRESSION, DOUBTED_USES, 0)
    bound = (uses - doubt >= least[kind] * word_uses) & (uses > 1)
    wanted = pair_keys(word, translation[bare])
    places = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
    elsewhere = np.where(keys[places] == wanted, support[places], 0) - support[bare]
    own = support[bare] / uses > OWN_TRANSLATION * (elsewhere + 0.5) / np.maximum(
        word_uses - uses, 1
    )
    whole = np.ones(len(keys), np.bool_)
    whole[bare] = bound | (own & (support[bare] > np.maximum(0.1 * uses, 0.7)))
    return whole
