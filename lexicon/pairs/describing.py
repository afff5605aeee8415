"""The last pass over a corpus's shards: all that its sentences say of the chosen pairs."""

from collections.abc import Container
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.align.batches import Links
from lexicon.align.corpus import AlignedCorpus, bitext_of
from lexicon.align.posteriors import Floats
from lexicon.memory import give_back_memory
from lexicon.pairs.candidates import Candidates
from lexicon.pairs.extraction import passes
from lexicon.pairs.extraction.citing import cite_pairs
from lexicon.pairs.extraction.cooccurrences import PairList, PhrasePairs
from lexicon.pairs.extraction.coverage import WordGrid
from lexicon.pairs.extraction.examples import Shortlist, shortlist
from lexicon.pairs.extraction.features import NAMES, FeatureCounts, count_features, describe
from lexicon.pairs.extraction.passes import STAGE, Choice, Numbers, ShardUnits
from lexicon.pairs.extraction.spellings import PairSpellings, count_spellings
from lexicon.pairs.terms.evidence import TermCounts, count_terms, term_evidence
from lexicon.progress import Progress, part_of
from lexicon.sharding.records import stacked
from lexicon.sharding.shards import fetch
from lexicon.sharding.tallies import RecordTotals, Tally
from lexicon.text.corpus.shards import TokenPairs, Vocabularies
from lexicon.text.dictionary import Dictionary
from lexicon.text.phrases import Spans, sample_shares

WAITING_EXAMPLES = 500_000  # that may gather beside the best, before those are chosen again


class _Counts(NamedTuple):
    features: FeatureCounts
    terms: TermCounts
    spellings: tuple[Tally, Tally]


def describe_choice(
    corpus: AlignedCorpus,
    choice: Choice,
    dictionary: Dictionary,
    settled: tuple[Container[str], Container[str]],
    progress: Progress,
    rival_support: Floats | float = 0.0,
) -> tuple[Candidates, WordGrid]:
    """Return the chosen pairs with their evidence but no score yet, and the words of each."""
    pairs, vocabularies = choice.pairs, corpus.vocabularies
    (counts, term_counts, spellings), examples = _counted(corpus, choice, pairs, progress)
    seen = (
        PairSpellings.of(spellings[0], vocabularies.source, pairs.source),
        PairSpellings.of(spellings[1], vocabularies.target, pairs.target),
    )
    del spellings
    give_back_memory()
    source, target, kinds, morphologies = cite_pairs(pairs, seen, vocabularies.languages, settled)
    progress(STAGE, 0.8)
    grid = WordGrid(seen[0].text, seen[1].text, source.spans, target.spans)
    evidence = term_evidence(pairs, term_counts, grid, vocabularies.languages)
    del seen, term_counts
    give_back_memory()
    citations = source.texts, target.texts
    found = Candidates(
        *citations,
        scores=np.zeros(len(pairs), np.float32),
        counts=np.maximum(counts.totals(pairs)[2].round(), 1).astype(np.int64),
        kinds=kinds,
        features=describe(pairs, counts, corpus.counts, grid, citations, dictionary, rival_support),
        examples=examples,
        feature_names=NAMES,
        morphologies=morphologies,
        term_evidence=evidence,
    )
    progress(STAGE, 0.95)
    return found, replace(grid)  # a copy, without the cells that it has worked out


def _counted(
    corpus: AlignedCorpus, choice: Choice, pairs: PairList, progress: Progress
) -> tuple[_Counts, NDArray[np.int32]]:
    translations, row = np.unique(pairs.target, return_inverse=True)
    shares = sample_shares(choice.phrases.target_uses[translations], passes.EVIDENCE)[row]
    shards = *corpus.shards, choice.phrases.units, choice.phrases.numbers, choice.sample
    totals, examples = RecordTotals[_Counts](), []
    for counts, best in fetch(
        _count, *shards, pairs, shares, report=part_of(progress, STAGE, 0.45, 0.7)
    ):
        totals.add(counts)
        examples.append(best)
        if sum(len(waiting.pair) for waiting in examples[1:]) > WAITING_EXAMPLES:
            examples = [stacked(examples).best()]
    return totals.record(), stacked(examples).examples(len(pairs))


def _count(
    vocabularies: Vocabularies,
    tokens: TokenPairs,
    links: Links,
    units: ShardUnits,
    numbers: Numbers,
    sample: Spans,
    listed: PairList,
    shares: Floats,
) -> tuple[_Counts, Shortlist]:
    """`shares` says by pair how many of its translation's spans have their neighbours counted."""
    bitext = bitext_of(vocabularies, tokens, links)
    share_of = np.zeros(
        max(listed.target.max(initial=0), numbers.target.max(initial=0)) + 1, np.float32
    )
    share_of[listed.target] = shares
    targets = units.target.renumbered(np.where(share_of[numbers.target] > 0, numbers.target, -1))
    sources = sample[np.isin(sample.phrase, listed.source, kind="table")]
    pairs = PhrasePairs(bitext, sources, targets, listed)
    counts = _Counts(
        count_features(pairs, targets.sampled(bitext.target, share_of, tokens.first)),
        count_terms(bitext.source, sources),
        count_spellings(pairs, vocabularies.languages),
    )
    return counts, shortlist(pairs, tokens.first)
