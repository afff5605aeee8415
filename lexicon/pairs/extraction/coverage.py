"""How well each word of a phrase is accounted for by some word of the other phrase."""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Indel
from rapidfuzz.process import cpdist
from scipy.sparse import csr_array

from lexicon.align.matching import token_weights
from lexicon.align.posteriors import Floats
from lexicon.arrays import distinct, pair_keys, ranges, split_keys
from lexicon.interning import factorised
from lexicon.text.dictionary import Dictionary
from lexicon.text.phrases import Spans
from lexicon.text.spelling import compound_parts, fold, fold_han, has_han
from lexicon.text.tokens import Text

PART_OF_WORD = 0.6  # what a dictionary pair counts for when it is only part of a compound


@dataclass(frozen=True, eq=False)
class WordGrid:
    """Each word of each source phrase against each word of its target phrase."""

    source: Text
    target: Text
    source_spans: Spans  # one for each pair
    target_spans: Spans

    @cached_property
    def _cells(self) -> tuple[NDArray[np.int32], NDArray[np.int8], NDArray[np.int8]]:
        """The pair of each cell, and its place in either phrase."""
        columns = self.target_spans.length.astype(np.intp)
        pair, cell = ranges(self.source_spans.length * columns)
        row, column = np.divmod(cell, columns[pair])
        return pair.astype(np.int32), row.astype(np.int8), column.astype(np.int8)

    @cached_property
    def _word_pairs(self) -> tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.intp]]:
        """The distinct pairs of words, and which of them each cell holds."""
        pair, row, column = self._cells
        sources = self.source.ids[self.source_spans.start[pair] + row]
        targets = self.target.ids[self.target_spans.start[pair] + column]
        keys, of_cell = factorised(pair_keys(sources, targets))
        return *split_keys(keys), of_cell

    def linked(self, counts: csr_array) -> Floats:
        """Score each cell by the share of either word's links that goes to the other."""
        sources, targets, of_cell = self._word_pairs
        if not len(of_cell):
            return np.zeros(0, np.float32)
        rows, columns = self.source.word_keys[sources], self.target.word_keys[targets]
        rarer = np.minimum(counts.sum(axis=1)[rows], counts.sum(axis=0)[columns])
        return (counts[rows, columns] / (rarer + 1))[of_cell]

    def listed(self, dictionary: Dictionary) -> Floats:
        """Score each cell by whether the dictionary pairs the two words, or parts of them."""
        sources, targets, of_cell = self._word_pairs
        scores = np.zeros(len(sources), np.float32)
        if dictionary:
            lemmas = {n: fold(self.target.words[n].lemma) for n in distinct(targets).tolist()}
            parts = cache(compound_parts)
            previous, whole, partial = -1, set(), set()
            for at, (row, column) in enumerate(
                zip(sources.tolist(), targets.tolist(), strict=True)
            ):
                if row != previous:
                    previous, lemma = row, self.source.words[row].lemma
                    whole = set(dictionary.translations(lemma))
                    partial = whole.union(*map(dictionary.translations, compound_parts(lemma)[1:]))
                if not partial:
                    continue
                if lemmas[column] in whole:
                    scores[at] = 1
                elif not partial.isdisjoint(parts(lemmas[column])):
                    scores[at] = PART_OF_WORD
        return scores[of_cell]

    def sounding(self) -> Floats:
        """Score each cell by how much of the shorter word's sound the longer one has."""
        sources, targets, of_cell = self._word_pairs
        left, right = self.source.word_list.sounds(sources), self.target.word_list.sounds(targets)
        lengths = np.array([list(map(len, left)), list(map(len, right))])
        common = cpdist(left, right, scorer=Indel.similarity) / 2
        # A few letters in common are chance, so short words cannot score high.
        share = common / (lengths.min(axis=0) + 0.15 * lengths.max(axis=0) + 0.5)
        return np.clip((share - 0.55) / 0.2, 0, 1).astype(np.float32)[of_cell]

    def cover(self, scores: Floats) -> tuple[Floats, Floats]:
        """Return for each side the mean, worst, first and last of its words' best scores."""
        pair, row, column = self._cells
        return (
            _summarise(self.source, self.source_spans, pair, row, scores),
            _summarise(self.target, self.target_spans, pair, column, scores),
        )


def spelling_similarity(sources: list[str], targets: list[str]) -> Floats:
    """Return the share of characters that each pair has in common, Han variants folded."""
    left, right = list(map(str.casefold, sources)), list(map(str.casefold, targets))
    if has_han("".join(left)) and has_han("".join(right)):
        left, right = (fold_han("\n".join(texts)).split("\n") for texts in (left, right))
    return cpdist(left, right, scorer=Indel.normalized_similarity)


def _summarise(
    text: Text, spans: Spans, pair: NDArray[np.int32], place: NDArray[np.int8], scores: Floats
) -> Floats:
    if not len(spans):
        return np.zeros((4, 0), np.float32)
    owner, offset = ranges(spans.length)
    first = spans.length.cumsum() - spans.length
    best = np.zeros(len(owner), np.float32)
    np.maximum.at(best, first[pair] + place, scores.astype(np.float32))
    weights = token_weights(text)[spans.start[owner] + offset] * (offset != spans.gap[owner])
    mean = np.add.reduceat(best * weights, first) / np.add.reduceat(weights, first)
    worst = np.minimum.reduceat(1 - weights * (1 - best), first)
    return np.array([mean, worst, best[first], best[first + spans.length - 1]], np.float32)
