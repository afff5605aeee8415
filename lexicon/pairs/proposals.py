"""Propose entries from a corpus in shards, afresh or after it has grown a little.

Further text is aligned with what the earlier text has taught. Only the headwords whose uses it
noticeably adds to are worked out again, each from all its uses, old and new.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.align.corpus import AlignedCorpus, align_shards, priors_of_growth
from lexicon.align.model import LinkCounts
from lexicon.align.posteriors import Floats
from lexicon.align.training import FAINTEST_PAIR
from lexicon.memory import give_back_memory
from lexicon.pairs.candidates import Candidates
from lexicon.pairs.describing import describe_choice
from lexicon.pairs.extraction.passes import STAGE, ShardUnits, choose_pairs, find_phrases
from lexicon.pairs.induction import Knowledge, scored
from lexicon.pairs.learning.first_model import FirstModel, first_model
from lexicon.progress import Progress, silent
from lexicon.sharding.shards import Sharded
from lexicon.text.corpus.shards import SentencePairs, Vocabularies, analyse_pairs

NOTICEABLE = 0.02  # of a headword's uses: with this many more it is worked out again


class Learnt(NamedTuple):
    """What further text builds on, besides the shards. Phrases are those of `CorpusPhrases`."""

    link_counts: LinkCounts
    headwords: NDArray[np.int32]  # by candidate: its source phrase
    described_uses: NDArray[np.int32]  # by source phrase: its uses when it was last worked out
    support: Floats  # by target phrase: the most that it has with any headword
    first_model: FirstModel | None = None


@dataclass(frozen=True, eq=False)
class CorpusProposals:
    candidates: Candidates  # their examples count the corpus's sentence pairs
    corpus: AlignedCorpus
    units: Sharded[ShardUnits]
    learnt: Learnt


def align_further(
    shards: Iterable[SentencePairs],
    known: Knowledge,
    progress: Progress,
    earlier: CorpusProposals | None = None,
) -> tuple[AlignedCorpus, LinkCounts]:
    """Analyse and align sentence pairs, and return them after the `earlier` ones."""
    before = (
        earlier.corpus.vocabularies if earlier else Vocabularies.empty(known.source, known.target)
    )
    vocabularies, tokens = analyse_pairs(list(shards), before, known.cache, progress)
    give_back_memory()
    priors = priors_of_growth(before, vocabularies, known.dictionary, known.accepted_texts())
    taught = earlier.learnt.link_counts if earlier else None
    links, counts = align_shards(vocabularies, tokens, priors, progress, taught)
    if earlier:
        tokens, links = earlier.corpus.tokens + tokens, earlier.corpus.links + links
    give_back_memory()
    return AlignedCorpus(vocabularies, tokens, links, counts.matrix(FAINTEST_PAIR)), counts


def propose_from_shards(
    shards: Iterable[SentencePairs],
    known: Knowledge,
    progress: Progress = silent,
    earlier: CorpusProposals | None = None,
) -> CorpusProposals:
    """Return the entries that sentence pairs suggest, together with any `earlier` ones."""
    corpus, link_counts = align_further(shards, known, progress, earlier)
    phrases = find_phrases(corpus, progress, earlier.units if earlier else None)
    described_uses = np.zeros_like(phrases.source_uses)
    support = np.zeros(len(phrases.target_uses), np.float32)
    if earlier:
        described_uses[: len(earlier.learnt.described_uses)] = earlier.learnt.described_uses
        support[: len(earlier.learnt.support)] = earlier.learnt.support
    is_due = phrases.source_uses - described_uses > NOTICEABLE * described_uses
    choice = choose_pairs(corpus, phrases, progress, is_due[phrases.headwords])
    due = phrases.headwords[is_due[phrases.headwords]]
    described_uses[due] = phrases.source_uses[due]
    give_back_memory()

    pairs = choice.pairs
    found, grid = describe_choice(
        corpus, choice, known.dictionary, known.settled(), progress, support[pairs.target]
    )
    np.maximum.at(support, pairs.target, np.expm1(found.feature("support")))
    give_back_memory()
    learn = (lambda _: earlier.learnt.first_model) if earlier else first_model
    found, rows, model = scored(found, grid, learn=learn)
    headwords = phrases.headwords[pairs.source]
    if earlier:
        stays = ~np.isin(earlier.learnt.headwords, due)
        found = earlier.candidates.followed_by(found.take(rows))
        headwords = np.append(earlier.learnt.headwords, headwords[rows])
        rows = found.ranking(np.append(stays, np.ones(len(rows), np.bool_)))
    learnt = Learnt(link_counts, headwords[rows], described_uses, support, model)
    progress(STAGE, 1.0)
    return CorpusProposals(found.take(rows), corpus, phrases.units, learnt)
