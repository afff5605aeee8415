"""The words that the shards of a text have in common, as the whole text shows them to be."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.arrays import numbered
from lexicon.hashing import packed_hashes
from lexicon.interning import KeyIndex, are_new
from lexicon.text.analysers import analyser
from lexicon.text.analysis import settled
from lexicon.text.corpus.revision import Observations, Revision
from lexicon.text.corpus.statistics import WordStatistics, combined
from lexicon.text.masking.untranslated import MASK_WORD
from lexicon.text.tokens import Text, Tokens
from lexicon.text.words import FIELDS, Word, WordList


class ShardWords(NamedTuple):
    """A shard's words as its analyser found them."""

    packed: NDArray[np.uint8]
    counts: NDArray[np.int32]
    closing: NDArray[np.int32]


class KnownAnalyses(NamedTuple):
    """The word that each finding of the analyser has been taken for."""

    hashes: NDArray[np.int64]
    words: NDArray[np.int32]


@dataclass(frozen=True, eq=False)
class Vocabulary:
    language: str
    words: WordList
    statistics: WordStatistics
    analyses: KnownAnalyses
    observations: Observations | None = None  # of its language's `Reviser`

    @classmethod
    def empty(cls, language: str) -> "Vocabulary":
        nothing = KnownAnalyses(np.zeros(0, np.int64), np.zeros(0, np.int32))
        return cls(language, WordList([MASK_WORD]), combined([], 1), nothing)

    @classmethod
    def of(cls, text: Text, language: str) -> "Vocabulary":
        return cls(language, text.word_list, text.statistics, cls.empty(language).analyses)

    def text(self, tokens: Tokens) -> Text:
        return Text(self.words, *tokens, self.statistics)

    def revised(
        self, further: Sequence[Observations | None]
    ) -> tuple["Vocabulary", Revision | None]:
        """Return the vocabulary with the words that further shards' tokens are revised to."""
        if not (reviser := analyser(self.language).reviser):
            return self, None
        seen = Observations.of_all(list(filter(None, [self.observations, *further])))
        words, revision = reviser.revision(self.words, seen)
        statistics = combined([self.statistics], len(words))
        return replace(self, words=words, statistics=statistics, observations=seen), revision


class GrowingVocabulary:
    """Takes in the words of further shards. Those that it had keep their numbers and analyses."""

    def __init__(self, earlier: Vocabulary) -> None:
        self._earlier, self._index, self._new = earlier, KeyIndex(), list[Word]()
        self._index.add(earlier.analyses.hashes)
        self._shards: list[tuple[NDArray[np.int32], ShardWords]] = []

    def add(self, shard: ShardWords) -> None:
        known = len(self._index.keys)
        numbers = self._index.add(packed_hashes(shard.packed, FIELDS).view(np.int64))
        ends = np.flatnonzero(shard.packed == 0)[FIELDS - 1 :: FIELDS]
        is_new = are_new(numbers, known)
        self._new += WordList.unpacked(shard.packed[np.repeat(is_new, np.diff(ends, prepend=-1))])
        self._shards.append((numbers, shard._replace(packed=shard.packed[:0].copy())))

    def finished(self) -> tuple[Vocabulary, Iterable[NDArray[np.int32]]]:
        """Return the vocabulary, with the earlier statistics, and each shard's words in it."""
        earlier, size = self._earlier, len(self._earlier.words) + len(self._new)
        new = np.arange(len(earlier.words), size, dtype=np.int32)
        places, whole = np.append(earlier.analyses.words, new), combined([earlier.statistics], size)
        for numbers, shard in self._shards:
            np.add.at(whole.counts, places[numbers], shard.counts.astype(np.int64))
            np.add.at(whole.closing, places[numbers], shard.closing.astype(np.int64))
        # A text of one token for each new word, which shows what becomes of that word.
        text = Text([*earlier.words, *self._new], new, new, new, np.array([0, len(new)]), whole)
        text = settled(text, earlier.language)
        words, found = numbered([*earlier.words, *(text.words[n] for n in text.ids.tolist())])
        analyses = KnownAnalyses(self._index.keys.copy(), found[places].astype(np.int32))
        statistics = combined([earlier.statistics], len(words))
        vocabulary = replace(
            earlier, words=WordList(words), statistics=statistics, analyses=analyses
        )
        return vocabulary, (analyses.words[numbers] for numbers, _ in self._shards)
