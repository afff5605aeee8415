"""Sentence pairs as shards of tokens, with one vocabulary for either language."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.cache import Arrays
from lexicon.progress import Progress, part_of
from lexicon.sharding.shards import Sharded, fetch, keep_and_fetch, on_cluster, sharded
from lexicon.text.analysers import analyser
from lexicon.text.analysis import STAGE, analysed_here, prose_columns
from lexicon.text.corpus.revision import Observations, Reviser, Revision
from lexicon.text.corpus.statistics import WordStatistics, combined
from lexicon.text.corpus.strings import PackedStrings
from lexicon.text.corpus.vocabulary import GrowingVocabulary, ShardWords, Vocabulary
from lexicon.text.masking.untranslated import mask_untranslated
from lexicon.text.tokens import Text, Tokens

SentencePairs = tuple[PackedStrings, PackedStrings]
# The number of a shard's first sentence pair, and those of its words in either vocabulary.
_Numbers = tuple[int, NDArray[np.int32], NDArray[np.int32]]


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

    (source, source_numbers), (target, target_numbers) = (own.finished() for own in growing)
    firsts = np.cumsum([earlier.sentences, *(shard[0].size for shard in shards)]).tolist()
    numbers = sharded(zip(firsts, source_numbers, target_numbers, strict=False))
    revisions: tuple[Revision | None, Revision | None] = None, None
    if any(analyser(language).reviser for language in earlier.languages):
        seen = list(
            zip(*fetch(_observed, Vocabularies(source, target), both, numbers), strict=True)
        )
        (source, left), (target, right) = source.revised(seen[0]), target.revised(seen[1])
        revisions = left, right
    tokens, counted = keep_and_fetch(
        _renumbered,
        Vocabularies(source, target),
        both,
        numbers,
        revisions,
        report=part_of(progress, STAGE, 0.95, 1),
    )
    sides = [source.statistics, target.statistics]
    for parts in counted:
        sides = [combined(two, len(two[0].counts)) for two in zip(sides, parts, strict=True)]
    source, target = replace(source, statistics=sides[0]), replace(target, statistics=sides[1])
    return Vocabularies(source, target), tokens


def _parted(columns: Arrays) -> tuple[Tokens, ShardWords]:
    words = ShardWords(columns["words"], columns["counts"], columns["closing"])
    return Tokens._make(columns[name] for name in Tokens._fields), words


def _analysed(
    shard: SentencePairs, languages: tuple[str, str]
) -> tuple[tuple[Tokens, Tokens], tuple[ShardWords, ShardWords]]:
    source, target = map(_parted, map(prose_columns, languages, shard))
    return (source[0], target[0]), (source[1], target[1])


def _texts(
    vocabularies: Vocabularies, sides: tuple[Tokens, Tokens], numbers: _Numbers
) -> Iterator[tuple[Text, Reviser | None]]:
    for own, tokens, words in zip(
        (vocabularies.source, vocabularies.target), sides, numbers[1:], strict=True
    ):
        yield Text(own.words, words.take(tokens.ids), *tokens[1:]), analyser(own.language).reviser


def _observed(
    vocabularies: Vocabularies, sides: tuple[Tokens, Tokens], numbers: _Numbers
) -> list[Observations | None]:
    texts = _texts(vocabularies, sides, numbers)
    return [reviser.observations(text) if reviser else None for text, reviser in texts]


def _renumbered(
    vocabularies: Vocabularies,
    sides: tuple[Tokens, Tokens],
    numbers: _Numbers,
    revisions: tuple[Revision | None, Revision | None],
) -> tuple[TokenPairs, tuple[WordStatistics, WordStatistics]]:
    texts = [
        replace(text, ids=reviser.revised_ids(text, revision)) if reviser and revision else text
        for (text, reviser), revision in zip(
            _texts(vocabularies, sides, numbers), revisions, strict=True
        )
    ]
    source, target = mask_untranslated(*texts)
    tokens = TokenPairs(numbers[0], source.columns, target.columns)
    return tokens, (source.statistics, target.statistics)
