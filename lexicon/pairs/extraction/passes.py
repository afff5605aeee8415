"""Choose the pairs of phrases of a corpus, in three passes over its shards.

The first finds and counts the phrases. The second sees which only stand inside longer ones. The
third matches the others with their translations. Between passes, the shards' tallies are added up
here, and what follows from them goes out again.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.align.batches import Links
from lexicon.align.corpus import AlignedCorpus, bitext_of
from lexicon.align.posteriors import Floats
from lexicon.arrays import Flags, split_keys
from lexicon.pairs.extraction.cooccurrences import PairList
from lexicon.pairs.extraction.selection import (
    BarePhrases,
    bare_phrases,
    chosen_pairs,
    count_matches,
)
from lexicon.pairs.extraction.units import (
    Pieces,
    enclosures,
    frequent_enough,
    headword_units,
    pieces,
    units,
)
from lexicon.progress import Progress, part_of
from lexicon.sharding.shards import Sharded, fetch, keep_and_fetch, sharded
from lexicon.sharding.tallies import Tally, Totals, summed, tally
from lexicon.text.analysers import analyser
from lexicon.text.corpus.shards import TokenPairs, Vocabularies
from lexicon.text.phrases import Spans, sample_shares

STAGE = "Finding phrases"
EVIDENCE = 4_000_000  # spans of a side that are looked at; 150,000 long sentences have fewer
CONSULTED = 100  # uses of a word that is only compared with the phrases around it


class ShardUnits(NamedTuple):
    """Each side's spans, whose phrase is a row of that side's tally."""

    source: Spans
    target: Spans
    source_phrases: Tally
    target_phrases: Tally


class Numbers(NamedTuple):
    """The number in the corpus of each phrase of a shard."""

    source: NDArray[np.int32]
    target: NDArray[np.int32]


@dataclass(frozen=True, eq=False)
class CorpusPhrases:
    """All phrases, numbered in order of appearance: further shards change no number."""

    units: Sharded[ShardUnits]
    numbers: Sharded[Numbers]
    source_uses: NDArray[np.int32]
    target_uses: NDArray[np.int32]
    headwords: NDArray[np.int32]  # the source phrases that are frequent enough to be such

    def target_spans(self) -> list[Spans]:
        return list(fetch(target_spans, self.units, self.numbers))


@dataclass(frozen=True, eq=False)
class Choice:
    """Pairs, whose source is a row of `phrases.headwords`."""

    phrases: CorpusPhrases
    sample: Sharded[Spans]  # the source spans that are looked at
    uses: NDArray[np.int64]  # by headword
    sampled: NDArray[np.int64]
    keys: NDArray[np.int64]

    @property
    def pairs(self) -> PairList:
        return self.listed(self.keys)

    def listed(self, keys: NDArray[np.int64]) -> PairList:
        source, target = split_keys(keys)
        target_uses = self.phrases.target_uses[target].astype(np.int64)
        return PairList(source, target, self.uses[source], self.sampled[source], target_uses)


def find_phrases(
    corpus: AlignedCorpus, progress: Progress, earlier: Sharded[ShardUnits] | None = None
) -> CorpusPhrases:
    """`earlier` has the units of the first shards."""
    sides, tokens = (Totals(), Totals()), corpus.tokens.since(len(earlier or ()))
    found, counted = keep_and_fetch(
        _find, corpus.vocabularies, tokens, report=part_of(progress, STAGE, 0, 0.2)
    )
    numbers = sharded(
        Numbers(sides[0].add(source), sides[1].add(target))
        for part in ([fetch(_tallies, earlier), counted] if earlier else [counted])
        for source, target in part
    )
    source, target = (side.tally() for side in sides)
    headwords = np.flatnonzero(frequent_enough(source, corpus.vocabularies.sentences))
    return CorpusPhrases(
        earlier + found if earlier else found,
        numbers,
        source.sums[:, 0].astype(np.int32),
        target.sums[:, 0].astype(np.int32),
        headwords.astype(np.int32),
    )


def choose_pairs(
    corpus: AlignedCorpus, phrases: CorpusPhrases, progress: Progress, wanted: Flags | None = None
) -> Choice:
    """Return the translations of all headwords, or of the `wanted` ones."""
    size, frequency = len(phrases.headwords), phrases.source_uses[phrases.headwords]
    wanted = np.ones(size, np.bool_) if wanted is None else wanted
    shards = phrases.units, phrases.numbers, _Headwords(phrases.headwords, frequency, wanted)
    report = part_of(progress, STAGE, 0.2, 0.25)
    enclosed, found = summed(
        fetch(_survey, corpus.vocabularies, corpus.tokens, *shards, report=report)
    )
    inside, bare = pieces(enclosed, frequency), BarePhrases.of(found, size)
    del enclosed

    shares = sample_shares(frequency * wanted, EVIDENCE) * wanted
    consulted = bare.word[bare.word >= 0]
    consulted = consulted[~wanted[consulted]]
    shares[consulted] = CONSULTED / frequency[consulted]
    report = part_of(progress, STAGE, 0.25, 0.45)
    sample, counted = keep_and_fetch(_match, *corpus.shards, *shards, inside, shares, report=report)
    matched, *counts = summed(counted)
    uses, sampled = (own.spread(size)[0].astype(np.int64) for own in counts)
    keys = chosen_pairs(matched, uses, sampled, bare)
    return Choice(phrases, sample, uses, sampled, keys[wanted[keys >> 32]])


@dataclass(frozen=True, eq=False)
class _Headwords:
    phrases: NDArray[np.int32]
    frequency: NDArray[np.int32]
    wanted: Flags

    def spans(self, found: ShardUnits, numbers: Numbers, kept: Flags | None = None) -> Spans:
        """Return a shard's spans of all headwords or the `kept` ones, numbered as here."""
        rows = np.arange(len(self.phrases)) if kept is None else np.flatnonzero(kept)
        size = max(self.phrases.max(initial=0), numbers.source.max(initial=0)) + 1
        row_of = np.full(size, -1, np.int32)
        row_of[self.phrases[rows]] = rows
        return found.source.renumbered(row_of[numbers.source])


def target_spans(found: ShardUnits, numbers: Numbers) -> Spans:
    return found.target.renumbered(numbers.target)


def _find(vocabularies: Vocabularies, tokens: TokenPairs) -> tuple[ShardUnits, tuple[Tally, Tally]]:
    grammars = (analyser(language).grammar for language in vocabularies.languages)
    (source, sources), (target, targets) = map(units, vocabularies.texts(tokens), grammars)
    return ShardUnits(source, target, sources, targets), (sources, targets)


def _tallies(found: ShardUnits) -> tuple[Tally, Tally]:
    return found.source_phrases, found.target_phrases


def _survey(
    vocabularies: Vocabularies,
    tokens: TokenPairs,
    found: ShardUnits,
    numbers: Numbers,
    headwords: _Headwords,
) -> tuple[Tally, Tally]:
    text, spans = vocabularies.source.text(tokens.source), headwords.spans(found, numbers)
    several = spans[(spans.length > 1) & headwords.wanted[spans.phrase]]
    return enclosures(text, several), bare_phrases(text, several, spans[spans.length == 1])


def _match(
    vocabularies: Vocabularies,
    tokens: TokenPairs,
    links: Links,
    found: ShardUnits,
    numbers: Numbers,
    headwords: _Headwords,
    inside: Pieces,
    shares: Floats,
) -> tuple[Spans, tuple[Tally, Tally, Tally]]:
    bitext = bitext_of(vocabularies, tokens, links)
    spans = headwords.spans(found, numbers, shares > 0)
    spans = headword_units(bitext.source, spans, headwords.frequency, inside)
    sample = spans.sampled(bitext.source, shares, tokens.first)
    matched = count_matches(bitext, sample, target_spans(found, numbers))
    return sample, (matched, tally(spans.phrase), tally(sample.phrase))
