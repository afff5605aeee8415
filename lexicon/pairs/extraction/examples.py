"""Choose the sentences that show a pair best."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from lexicon.align.index import pair_keys
from lexicon.pairs.candidates import EXAMPLES, Example
from lexicon.pairs.extraction.cooccurrences import PhrasePairs
from lexicon.pairs.extraction.document_index import PhraseIndex
from lexicon.text.phrases import Spans
from lexicon.text.words import Text, ranges

IDEAL_LENGTH = 10  # tokens: enough to show the meaning, and read at a glance
LENGTH_COST = 0.15  # in fit, for a sentence e times as long or as short


def choose_examples(pairs: PhrasePairs) -> NDArray[np.int32]:
    """Return up to `EXAMPLES` for each pair: well linked, short, and no sentence twice."""
    seen, source, target = pairs.cooccurrences, pairs.bitext.source, pairs.bitext.target
    sentence = source.sentence_of[pairs.source_spans.start[seen.source]]
    lengths = np.diff(source.bounds)[sentence]
    merit = seen.fit - LENGTH_COST * np.abs(np.log(lengths / IDEAL_LENGTH))
    order = np.lexsort((-merit, seen.pair))
    # A sentence with several translations stands in the corpus once for each.
    wording = np.bincount(source.sentence_of, np.sqrt(source.ids + 0.5), len(source))
    _, wording = np.unique(wording, return_inverse=True)
    _, first = np.unique(pair_keys(seen.pair, wording[sentence])[order], return_index=True)
    order = order[np.sort(first)]
    pair = seen.pair[order]
    place = np.arange(len(order)) - np.searchsorted(pair, pair)
    rows, pair, place = order[place < EXAMPLES], pair[place < EXAMPLES], place[place < EXAMPLES]
    left, right = pairs.source_spans[seen.source[rows]], pairs.target_spans[seen.target[rows]]
    examples = _blank(len(pairs))
    examples[pair, place] = np.column_stack([*_places(source, left), *_places(target, right)])
    return examples


def separate_examples(
    source: PhraseIndex,
    target: PhraseIndex,
    headwords: NDArray[np.int32],
    glosses: NDArray[np.int32],
    shared: csr_array,
) -> NDArray[np.int32]:
    """For pairs that meet in no sentence: each side's own, from the documents that they share."""
    pair, place = ranges(np.minimum(np.diff(shared.indptr), EXAMPLES))
    document = shared.indices[shared.indptr[pair] + place]
    examples = _blank(len(headwords))
    columns = []
    for side, phrases in ((source, headwords), (target, glosses)):
        keys, first = np.unique(
            pair_keys(side.spans.phrase, side.span_documents), return_index=True
        )
        found = first[np.searchsorted(keys, pair_keys(phrases[pair], document))]
        columns += _places(side.text, side.spans[found])
    examples[pair, place] = np.column_stack(columns)
    return examples


def _blank(pairs: int) -> NDArray[np.int32]:
    return np.full((pairs, EXAMPLES, len(Example._fields)), -1, np.int32)


def _places(text: Text, spans: Spans) -> list[NDArray[np.int32]]:
    return [text.sentence_of[spans.start], text.starts[spans.start], text.ends[spans.end - 1]]
