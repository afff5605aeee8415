"""An aligned corpus whose tokens and links are in shards."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import csr_array

from lexicon.align.batches import Links
from lexicon.align.bitext import Bitext, left_out, word_priors
from lexicon.align.cells import WordRun, alignable
from lexicon.align.model import LinkCounts, added_up
from lexicon.align.shards import Runs
from lexicon.align.training import FAINTEST_PAIR, train_shards
from lexicon.progress import Progress
from lexicon.sharding.records import rows_of
from lexicon.sharding.shards import Sharded, fetch, keep, sharded
from lexicon.text.corpus.shards import TokenPairs, Vocabularies
from lexicon.text.corpus.vocabulary import Vocabulary
from lexicon.text.dictionary import Dictionary
from lexicon.text.tokens import Text, text_of


@dataclass(frozen=True, eq=False)
class AlignedCorpus:
    vocabularies: Vocabularies
    tokens: Sharded[TokenPairs]
    links: Sharded[Links]
    counts: csr_array  # of links, by source and target key

    @classmethod
    def of(cls, bitext: Bitext, source: str, target: str) -> "AlignedCorpus":
        """Return a bitext as a single shard."""
        left, right = bitext.source, bitext.target
        return cls(
            Vocabularies(Vocabulary.of(left, source), Vocabulary.of(right, target)),
            sharded([TokenPairs(0, left.columns, right.columns)]),
            sharded([bitext.links]),
            bitext.counts,
        )

    @property
    def shards(self) -> tuple[Vocabularies, Sharded[TokenPairs], Sharded[Links]]:
        """The arguments of `bitext_of`."""
        return self.vocabularies, self.tokens, self.links


def bitext_of(vocabularies: Vocabularies, tokens: TokenPairs, links: Links) -> Bitext:
    """Return one shard, without the counts of word pairs."""
    aligned = alignable(
        *(WordRun(side.ids, side.bounds) for side in (tokens.source, tokens.target))
    )
    return Bitext(*vocabularies.texts(tokens), links, csr_array((0, 0)), aligned)


def align_shards(
    vocabularies: Vocabularies,
    tokens: Sharded[TokenPairs],
    priors: csr_array,
    progress: Progress,
    earlier: LinkCounts | None = None,
) -> tuple[Sharded[Links], LinkCounts]:
    """Return the links of these shards, and their counts together with those of `earlier` ones."""
    links, counts = train_shards(
        keep(_key_runs, vocabularies, tokens), vocabularies.sentences, priors, progress, earlier
    )
    counts = added_up([earlier, counts], counts.shape) if earlier else counts
    return links, counts._replace(
        pairs=rows_of(counts.pairs, counts.pairs.sums[:, 0] > FAINTEST_PAIR)
    )


def priors_of_growth(
    before: Vocabularies, after: Vocabularies, dictionary: Dictionary, accepted: tuple[Text, Text]
) -> csr_array:
    """Return `word_priors` for the words of the text that has come between two vocabularies."""
    texts, keys = [], []
    for old, new in ((before.source, after.source), (before.target, after.target)):
        counts = new.statistics.counts.copy()
        counts[: len(old.words)] -= old.statistics.counts
        used = [new.words[n] for n in np.flatnonzero(counts).tolist()]
        texts.append(replace(text_of([]), words=used))
        keys.append(np.array([new.words.vocabulary[key] for key in texts[-1].vocabulary], np.int32))
    priors = word_priors(texts[0], texts[1], dictionary, accepted).tocoo()
    shape = len(after.source.words.vocabulary), len(after.target.words.vocabulary)
    return csr_array((priors.data, (keys[0][priors.row], keys[1][priors.col])), shape)


def _key_runs(vocabularies: Vocabularies, tokens: TokenPairs) -> Runs:
    source, target = (WordRun(text.keys, text.bounds) for text in vocabularies.texts(tokens))
    return source, target


def unaligned_pairs(tokens: Sharded[TokenPairs]) -> dict[int, str]:
    """Say why each sentence pair without an alignment has none."""
    return {n: cause for causes in fetch(_unaligned, tokens) for n, cause in causes.items()}


def _unaligned(tokens: TokenPairs) -> dict[int, str]:
    causes = left_out(*(WordRun(side.ids, side.bounds) for side in (tokens.source, tokens.target)))
    return {tokens.first + n: cause for n, cause in causes.items()}
