"""An aligned corpus reduced to what senses need: each token with the token that translates it."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from math import log1p

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from lexicon.align.bitext import Bitext
from lexicon.senses.vectors import WordVectors, sampled_words, word_pairs, word_vectors
from lexicon.text.spelling import fold
from lexicon.text.term_search import SearchableText
from lexicon.text.words import CONTENT

LEAST_LINK = 0.25  # the mean of a link's two posteriors
GRAMMATICAL_PARTNER = 0.3  # how much such a link counts against a link to a content word
TAKEN_PARTNER = 0.25  # and a link to a word that translates another: "play" to テニス


@dataclass(frozen=True, eq=False)
class CorpusSide(SearchableText):
    """One language of a corpus."""

    partners: NDArray[np.int32]  # for each token, one of the other side; -1 where there is none
    vectors: WordVectors  # by key

    @cached_property
    def usual_lemmas(self) -> list[str]:
        """The usual lemma of each key."""
        counts: dict[tuple[int, str], int] = defaultdict(int)
        words = zip(
            self.text.word_keys.tolist(), self.text.words, self.word_counts.tolist(), strict=True
        )
        for key, word, count in words:
            counts[key, word.lemma] += count
        usual = dict(sorted(counts, key=counts.__getitem__))
        return [usual[key] for key in range(len(usual))]

    def idf(self, lemma: str) -> float:
        """Return a word's inverse document frequency, with sentences as documents."""
        count = sum(self.word_counts[number] for number in self.lemmas.get(fold(lemma), ()))
        return log1p(len(self.text) / max(count, 1))


@dataclass(frozen=True, eq=False)
class Index:
    """A corpus as it is read from the headwords' language."""

    source: CorpusSide
    target: CorpusSide

    @cached_property
    def reversed(self) -> "Index":
        return Index(self.target, self.source)

    @cached_property
    def link_counts(self) -> csr_array:
        """How often two content words are each other's partner, by source and target key."""
        source, target = self.source, self.target
        tokens = np.flatnonzero((source.partners >= 0) & source.text.tagged(CONTENT))
        partners = source.partners[tokens]
        mutual = (target.partners[partners] == tokens) & target.text.tagged(CONTENT)[partners]
        cells = source.text.keys[tokens[mutual]], target.text.keys[partners[mutual]]
        shape = len(source.text.vocabulary), len(target.text.vocabulary)
        return csr_array((np.ones(len(cells[0]), np.float32), cells), shape)


def index_of(bitext: Bitext, source: str, target: str) -> Index:
    texts = bitext.source, bitext.target
    vectors = word_vectors(sampled_words(*texts, word_pairs(*texts)), len(texts[0].vocabulary))
    return Index(*map(CorpusSide, (source, target), texts, partners_of(bitext), vectors))


def partners_of(bitext: Bitext) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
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
