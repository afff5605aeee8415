"""Sentence pairs as shards of tokens, with one vocabulary for either language."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.cache import Arrays
from lexicon.progress import Progress, part_of
from lexicon.sharding.shards import Sharded, keep_and_fetch, on_cluster, sharded
from lexicon.text.analysis import STAGE, analysed_here, prose_columns
from lexicon.text.corpus.statistics import WordStatistics, combined
from lexicon.text.corpus.strings import PackedStrings
from lexicon.text.corpus.vocabulary import GrowingVocabulary, ShardWords, Vocabulary
from lexicon.text.masking.untranslated import mask_untranslated
from lexicon.text.words import Text, Tokens

SentencePairs = tuple[PackedStrings, PackedStrings]


class TokenPairs(NamedTuple):
    """One shard."""

    first: int  # the number of its first sentence pair in the corpus
    source: Tokens
    target: Tokens


@dataclass(frozen=True, eq=False)
class Vocabularies:
    source: Vocabulary
    target: Vocabulary

    @classmethod
    def empty(cls, source: str, target: str) -> "Vocabularies":
        return cls(Vocabulary.empty(source), Vocabulary.empty(target))

    @property
    def languages(self) -> tuple[str, str]:
        return self.source.language, self.target.language

    @property
    def sentences(self) -> int:
        return self.source.statistics.sentences

    def texts(self, shard: TokenPairs) -> tuple[Text, Text]:
        return self.source.text(shard.source), self.target.text(shard.target)


def analyse_pairs(
    shards: Sequence[SentencePairs], earlier: Vocabularies, cache: Path | None, progress: Progress
) -> tuple[Vocabularies, Sharded[TokenPairs]]:
    """Return the tokens that are evidence of a translation, with masks for the others.

    The sentences follow those that the `earlier` vocabularies were made from.
    """
    report = part_of(progress, STAGE, 0, 0.95)
    growing = GrowingVocabulary(earlier.source), GrowingVocabulary(earlier.target)

    def noted(side: int, columns: Arrays) -> Tokens:
        tokens, words = _parted(columns)
        growing[side].add(words)
        return tokens

    if on_cluster():
        both, found = keep_and_fetch(_analysed, sharded(shards), earlier.languages, report=report)
        for pair in found:
            for own, words in zip(growing, pair, strict=True):
                own.add(words)
    else:
        texts = [[shard[side] for shard in shards] for side in (0, 1)]
        results = analysed_here(prose_columns, earlier.languages, texts, cache, report)
        both = sharded((noted(0, source), noted(1, target)) for source, target in results)

    (source, source_numbers), (target, target_numbers) = (own.settled() for own in growing)
    firsts = np.cumsum([earlier.sentences, *(shard[0].size for shard in shards)]).tolist()
    numbers = sharded(zip(firsts, source_numbers, target_numbers, strict=False))
    tokens, counted = keep_and_fetch(
        _renumbered,
        Vocabularies(source, target),
        both,
        numbers,
        report=part_of(progress, STAGE, 0.95, 1),
    )
    sides = [source.statistics, target.statistics]
    for parts in counted:
        sides = [combined(two, len(two[0].counts)) for two in zip(sides, parts, strict=True)]
    return Vocabularies(
        replace(source, statistics=sides[0]), replace(target, statistics=sides[1])
    ), tokens


def _parted(columns: Arrays) -> tuple[Tokens, ShardWords]:
    words = ShardWords(columns["words"], columns["counts"], columns["closing"])
    return Tokens._make(columns[name] for name in Tokens._fields), words


def _analysed(
    shard: SentencePairs, languages: tuple[str, str]
) -> tuple[tuple[Tokens, Tokens], tuple[ShardWords, ShardWords]]:
    source, target = map(_parted, map(prose_columns, languages, shard))
    return (source[0], target[0]), (source[1], target[1])


def _renumbered(
    vocabularies: Vocabularies,
    sides: tuple[Tokens, Tokens],
    numbers: tuple[int, NDArray[np.int32], NDArray[np.int32]],
) -> tuple[TokenPairs, tuple[WordStatistics, WordStatistics]]:
    first, *own = numbers
    source, target = mask_untranslated(
        *(
            Text(vocabulary.words, words.take(tokens.ids), *tokens[1:])
            for vocabulary, tokens, words in zip(
                (vocabularies.source, vocabularies.target), sides, own, strict=True
            )
        )
    )
    return TokenPairs(first, source.columns, target.columns), (source.statistics, target.statistics)
