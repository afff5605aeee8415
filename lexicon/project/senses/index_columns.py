"""The columns in which a sense index is stored, put together from a corpus in shards."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, vstack

from lexicon.align.batches import Links
from lexicon.align.corpus import AlignedCorpus, bitext_of
from lexicon.cache import Arrays
from lexicon.senses.index import CorpusSide, Index, Partners, link_matrix, mutual_links, partners_of
from lexicon.senses.vectors import WordVectors, sampled_words, word_pairs, word_vectors
from lexicon.sharding.shards import fetch, keep_and_fetch
from lexicon.sharding.tallies import Tally, Totals
from lexicon.text.corpus.shards import TokenPairs, Vocabularies
from lexicon.text.tokens import Text, Tokens
from lexicon.text.words import FIELDS, WordList

SIDES = ("source", "target")
_LINKS = ("link keys", "link counts")


def index_columns(
    corpus: AlignedCorpus, earlier: Arrays | None = None, first: int = 0
) -> Iterator[tuple[str, NDArray[Any]]]:
    """Yield the columns of a corpus's index. `earlier` has those of the shards before `first`.

    The word vectors are then kept, so a new word has none.
    """
    vocabularies, tokens = corpus.vocabularies, corpus.tokens.since(first)
    partners, measured = keep_and_fetch(_partners, vocabularies, tokens, corpus.links.since(first))
    links, measures = Totals(), []
    if earlier:
        links.add(_stored_links(earlier))
    for own_links, own_sizes in measured:
        links.add(own_links)
        measures.append(own_sizes)
    yield from zip(_LINKS, links.tally(), strict=False)
    sizes = np.array(measures, np.int64)
    words = vocabularies.source.words, vocabularies.target.words
    vectors: tuple[WordVectors, ...]
    if earlier:
        held = (earlier[f"{side} vectors"] for side in SIDES)
        vectors = tuple(
            np.pad(own, [(0, len(w.vocabulary) - len(own)), (0, 0)])
            for own, w in zip(held, words, strict=True)
        )
    else:
        present = vstack(
            list(fetch(_sampled, vocabularies, tokens, int(sizes[:, 2].sum()))), format="csr"
        )
        vectors = word_vectors(present, len(words[0].vocabulary))
    before = [len(earlier[f"{side} ids"]) if earlier else 0 for side in SIDES]
    offsets = np.vstack([before, before + sizes[:, :2].cumsum(axis=0)]).T.tolist()

    for n, side in enumerate(SIDES):
        packed = earlier[f"{side} words"] if earlier else np.zeros(0, np.uint8)
        further = WordList(words[n][np.count_nonzero(packed == 0) // FIELDS :])
        yield f"{side} words", np.append(packed, further.packed())
        yield f"{side} vectors", vectors[n]
        columns = {
            name: np.empty(offsets[n][-1], np.int32) for name in (*Tokens._fields[:3], "partners")
        }
        bounds = [earlier[f"{side} bounds"] if earlier else np.zeros(1, np.int64)]
        if earlier:
            for name, column in columns.items():
                column[: before[n]] = earlier[f"{side} {name}"]
        for shard, (own, linked) in enumerate(fetch(_side, tokens, partners, n)):
            linked = np.where(linked < 0, linked, linked + np.int32(offsets[1 - n][shard]))
            for column, part in zip(columns.values(), (*own[:3], linked), strict=True):
                column[offsets[n][shard] : offsets[n][shard + 1]] = part
            bounds.append(own.bounds[1:] + offsets[n][shard])
        yield f"{side} bounds", np.concatenate(bounds)
        while columns:
            name, column = columns.popitem()
            yield f"{side} {name}", column


def index_from(arrays: Arrays, source: str, target: str) -> Index:
    def side(name: str, language: str) -> CorpusSide:
        text = Text.from_arrays(arrays, f"{name} ")
        return CorpusSide(language, text, arrays[f"{name} partners"], arrays[f"{name} vectors"])

    left, right = side("source", source), side("target", target)
    if _LINKS[0] in arrays:
        links = _stored_links(arrays)
    else:  # an earlier release made it
        links = mutual_links(left.text, right.text, (left.partners, right.partners))
    return Index(left, right, link_matrix(links, left.text, right.text))


def _stored_links(arrays: Arrays) -> Tally:
    return Tally(arrays[_LINKS[0]], arrays[_LINKS[1]])


def shard_of(columns: Arrays, first: int, end: int) -> TokenPairs:
    """Return the tokens of some sentence pairs of an index."""

    def tokens(side: str) -> Tokens:
        bounds = columns[f"{side} bounds"][first : end + 1]
        ids, starts, ends = (
            columns[f"{side} {name}"][bounds[0] : bounds[-1]] for name in Tokens._fields[:3]
        )
        return Tokens(ids, starts, ends, bounds - bounds[0])

    return TokenPairs(first, *map(tokens, SIDES))


def _partners(
    vocabularies: Vocabularies, tokens: TokenPairs, links: Links
) -> tuple[Partners, tuple[Tally, tuple[int, int, int]]]:
    bitext = bitext_of(vocabularies, tokens, links)
    sizes = len(tokens.source.ids), len(tokens.target.ids), word_pairs(bitext.source, bitext.target)
    partners = partners_of(bitext)
    return partners, (mutual_links(bitext.source, bitext.target, partners), sizes)


def _sampled(vocabularies: Vocabularies, tokens: TokenPairs, pairs: int) -> csr_array:
    return sampled_words(*vocabularies.texts(tokens), pairs)


def _side(tokens: TokenPairs, partners: Partners, side: int) -> tuple[Tokens, NDArray[np.int32]]:
    return (tokens.source, tokens.target)[side], partners[side]
