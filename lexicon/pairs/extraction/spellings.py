"""The ways in which a corpus writes either side of each pair: all that citing needs of it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.align.posteriors import Floats
from lexicon.arrays import ranges
from lexicon.hashing import mixed
from lexicon.interning import first_rows
from lexicon.pairs.extraction.cooccurrences import PhrasePairs
from lexicon.sharding.tallies import Tally, numbered_tally
from lexicon.text.analysers import analyser
from lexicon.text.corpus.vocabulary import Vocabulary
from lexicon.text.morphology.plurals import in_singular
from lexicon.text.phrases import Spans, hash_spans
from lexicon.text.tokens import Text, Tokens
from lexicon.text.words import WordList

# The details of a spelling are its pair, its shape, and then its words. A shape is these numbers.
_SHAPE = np.dtype(
    [(name, np.int8) for name in ("length", "kind", "head", "gap", "other_kind", "other_singular")]
    + [("spaces", np.int16)]
)
_FIRST_WORD = 1 + _SHAPE.itemsize // 4


class PairSpellings(NamedTuple):
    """A text of one sentence for each pair and way of writing one of its sides."""

    text: Text
    spans: Spans
    pair: NDArray[np.int32]
    weights: Floats  # of its co-occurrences
    counts: Floats  # of its instances. One that is in several pairs counts for the first.
    other_kind: NDArray[np.int8]  # what stands on the other side
    other_singular: NDArray[np.bool_]

    @classmethod
    def of(
        cls, counted: Tally, vocabulary: Vocabulary, phrases: NDArray[np.int32]
    ) -> "PairSpellings":
        """`phrases` are those of each pair on this side."""
        assert counted.details is not None
        pair, words = counted.details[:, 0].copy(), counted.details[:, _FIRST_WORD:]
        shape = counted.details[:, 1:_FIRST_WORD].copy().view(_SHAPE)[:, 0]
        length, kind, head, gap, other_kind, singular = (
            shape[name].copy() for name in (_SHAPE.names or ())[:-1]
        )
        (row, place), bounds = ranges(length), np.append(0, length.cumsum(dtype=np.int64))
        # Only whether a word begins where the one before it ends is of any use.
        ends = (2 * place + 2).astype(np.int32)
        starts = (ends - 2 + (shape["spaces"][row] >> place & 1)).astype(np.int32)
        text = vocabulary.text(Tokens(words[row, place], starts, ends, bounds))
        spans = Spans(bounds[:-1].astype(np.int32), length, kind, head, gap, phrases[pair])
        weights, counts = counted.sums.T.copy()
        return cls(text, spans, pair, weights, counts, other_kind, singular > 0)


def count_spellings(pairs: PhrasePairs, languages: tuple[str, str]) -> tuple[Tally, Tally]:
    seen, texts = pairs.cooccurrences, (pairs.bitext.source, pairs.bitext.target)
    sides, found = (seen.source, seen.target), []
    for own, other in ((0, 1), (1, 0)):
        text, spans, shape = texts[own], sides[own], np.zeros(len(seen.pair), _SHAPE)
        for name in ("length", "kind", "head", "gap"):
            shape[name] = getattr(spans, name)
        shape["other_kind"] = sides[other].kind
        shape["other_singular"] = in_singular(texts[other], sides[other])
        words = text.word_list.derived(_word_hashes)
        keys = mixed(
            mixed(hash_spans(text, spans, words, words) + shape.view(np.uint64))
            + seen.pair.astype(np.uint64)
        )
        longest = analyser(languages[own]).grammar.longest
        instance = spans.start * np.int64(longest) + spans.length - 1
        is_first = np.zeros(len(keys) + 1, np.bool_)
        is_first[first_rows(instance, len(text.ids) * longest)] = True
        counted, row = numbered_tally(keys.view(np.int64), seen.weight, is_first[:-1])
        first = first_rows(row, len(counted.keys))
        found.append(
            counted._replace(
                details=_details(text, spans[first], seen.pair[first], shape[first], longest)
            )
        )
    return found[0], found[1]


def _word_hashes(words: WordList) -> NDArray[np.uint64]:
    return mixed(np.arange(len(words), dtype=np.uint64))


def _details(
    text: Text, spans: Spans, pair: NDArray[np.int32], shape: NDArray[np.void], longest: int
) -> NDArray[np.int32]:
    details, (row, token) = np.zeros((len(spans), _FIRST_WORD + longest), np.int32), spans.tokens()
    place = token - spans.start[row]
    shape["spaces"] = np.bincount(
        row, (text.starts[token] > text.ends[token - 1]) << place, len(spans)
    )
    details[:, 0] = pair
    details[:, 1:_FIRST_WORD] = shape.view(np.int32).reshape(-1, _FIRST_WORD - 1)
    details[row, _FIRST_WORD + place] = text.ids[token]
    return details
