"""An aligned corpus reduced to what senses need: each token with the token that translates it."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from math import log1p

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from lexicon.align.bitext import Bitext
from lexicon.arrays import pair_keys, split_keys
from lexicon.interning import grouped
from lexicon.senses.vectors import WordVectors, sampled_words, word_pairs, word_vectors
from lexicon.sharding.tallies import Tally, tally
from lexicon.text.spelling import fold
from lexicon.text.term_search import SearchableText
from lexicon.text.tokens import Text
from lexicon.text.words import CONTENT

LEAST_LINK = 0.25  # the mean of a link's two posteriors
GRAMMATICAL_PARTNER = 0.3  # how much such a link counts against a link to a content word
TAKEN_PARTNER = 0.25  # and a link to a word that translates another: "play" to テニス

Partners = tuple[NDArray[np.int32], NDArray[np.int32]]  # of either side's tokens


@dataclass(frozen=True, eq=False)
class CorpusSide(SearchableText):
    """One language of a corpus."""

    partners: NDArray[np.int32]  # for each token, one of the other side; -1 where there is none
    vectors: WordVectors  # by key

    def usual_lemma(self, key: int) -> str:
        """Return the lemma that the words with this key have most often."""
        (order, bounds), counts = self._by_key, defaultdict[str, int](int)
        for number in order[bounds[key] : bounds[key + 1]].tolist():
            counts[self.text.words[number].lemma] += self.word_counts[number]
        return max(reversed(counts), key=counts.__getitem__)

    @cached_property
    def _by_key(self) -> tuple[NDArray[np.int32], NDArray[np.int64]]:
        return grouped(self.text.word_keys, len(self.text.vocabulary))

    def idf(self, lemma: str) -> float:
        """Return a word's inverse document frequency, with sentences as documents."""
        count = sum(self.word_counts[number] for number in self.lemmas.get(fold(lemma), ()))
        return log1p(len(self.text) / max(count, 1))


@dataclass(frozen=True, eq=False)
class Index:
    """A corpus as it is read from the headwords' language."""

    source: CorpusSide
    target: CorpusSide
    link_counts: csr_array  # of `mutual_links`, by source and target key

    @cached_property
    def reversed(self) -> "Index":
        return Index(self.target, self.source, self.link_counts.T.tocsr())


def mutual_links(source: Text, target: Text, partners: Partners) -> Tally:
    """Count how often two content words are each other's partner, by their keys."""
    tokens = np.flatnonzero((partners[0] >= 0) & source.tagged(CONTENT))
    others = partners[0][tokens]
    mutual = (partners[1][others] == tokens) & target.tagged(CONTENT)[others]
    return tally(pair_keys(source.keys[tokens[mutual]], target.keys[others[mutual]]))


def link_matrix(links: Tally, source: Text, target: Text) -> csr_array:
    shape = len(source.vocabulary), len(target.vocabulary)
    return csr_array((links.sums[:, 0], split_keys(links.keys)), shape)


def index_of(bitext: Bitext, source: str, target: str) -> Index:
    texts = bitext.source, bitext.target
    vectors = word_vectors(sampled_words(*texts, word_pairs(*texts)), len(texts[0].vocabulary))
    partners = partners_of(bitext)
    left, right = map(CorpusSide, (source, target), texts, partners, vectors)
    return Index(left, right, link_matrix(mutual_links(*texts, partners), *texts))


def partners_of(bitext: Bitext) -> Partners:
    """Give each token its likeliest partner, preferring a content word that prefers it too."""
    links, texts = bitext.links, (bitext.source, bitext.target)
    probability = (links.forward + links.backward) / 2
    kept = np.flatnonzero(probability > LEAST_LINK)
    ends = links.source[kept], links.target[kept]
    merits = [
        probability[kept]
        * np.where(texts[1 - n].tagged(CONTENT)[ends[1 - n]], 1, GRAMMATICAL_PARTNER)
        for n in (0, 1)
    ]
    preferred = [_are_best(ends[n], merits[n]) for n in (0, 1)]
    partners = np.full(len(texts[0].ids), -1, np.int32), np.full(len(texts[1].ids), -1, np.int32)
    for n in (0, 1):
        won = _are_best(ends[n], merits[n] * np.where(preferred[1 - n], 1, TAKEN_PARTNER))
        partners[n][ends[n][won]] = ends[1 - n][won]
    return partners


def _are_best(tokens: NDArray[np.int32], merit: NDArray[np.float64]) -> NDArray[np.bool_]:
    """Say of each link whether it is the best of its token."""
    best = np.zeros(tokens.max(initial=0) + 1, merit.dtype)
    np.maximum.at(best, tokens, merit)
    return merit == best[tokens]
