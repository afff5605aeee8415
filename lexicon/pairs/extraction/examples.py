"""Choose the sentences that show a pair best."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from lexicon.align.index import pair_keys
from lexicon.align.posteriors import Floats
from lexicon.arrays import Ints, best_of, ranges
from lexicon.interning import KeyIndex, first_rows
from lexicon.pairs.candidates import EXAMPLES, Example
from lexicon.pairs.extraction.cooccurrences import PhrasePairs
from lexicon.pairs.extraction.document_index import PhrasesByDocument
from lexicon.text.masking.segments import masks
from lexicon.text.phrases import Spans
from lexicon.text.words import Tag, Text

IDEAL_LENGTH = 12  # tokens: enough to show the meaning, and read at a glance
# What a sentence loses, in the units of a pair's fit.
LENGTH_COST = 0.2  # for being e times as long or as short
FRAGMENT_COST = 0.15  # for not being a whole sentence
CLUTTER_COST = 0.6  # if it were all figures, brackets and words that the corpus has once
REPEAT_COST = 0.5  # for putting the phrase among the same words as a better example does
LEAST_FIT = 0.2  # a clean sentence in which the two fit less does not show the pair
SHORTLIST = 25

_ENDS = frozenset('.!?。！？؟।…"”»」')
_PLAIN_MARKS = _ENDS | frozenset(",、，،'’")


def choose_examples(pairs: PhrasePairs) -> NDArray[np.int32]:
    """Return up to `EXAMPLES` for each pair: well linked, easy to read, and unlike each other.

    Segments with markup serve only a pair that has no others, as evidence that is not for print.
    """
    seen, source, target = pairs.cooccurrences, pairs.bitext.source, pairs.bitext.target
    start, length = pairs.source_spans.start[seen.source], pairs.source_spans.length[seen.source]
    sentence = source.sentence_of[start]
    merit = seen.fit - _flaws(source)[sentence] - _flaws(target)[sentence] / 2
    clean = ~(_holds(source, masks(source)) | _holds(target, masks(target)))[sentence]
    has_clean = np.bincount(seen.pair, clean & (seen.fit > LEAST_FIT), len(pairs)) > 0
    order = np.flatnonzero(clean | ~has_clean[seen.pair])
    order = order[best_of(seen.pair[order], merit[order], SHORTLIST)]
    order = order[_firsts(seen.pair[order], _wordings(source)[sentence[order]])]
    repeats = np.ones(len(order), np.bool_)
    repeats[_firsts(seen.pair[order], _contexts(source, start[order], length[order]))] = False
    order = order[np.lexsort((REPEAT_COST * repeats - merit[order], seen.pair[order]))]
    pair = seen.pair[order]
    place = np.arange(len(order)) - np.searchsorted(pair, pair)
    rows, pair, place = order[place < EXAMPLES], pair[place < EXAMPLES], place[place < EXAMPLES]
    left, right = pairs.source_spans[seen.source[rows]], pairs.target_spans[seen.target[rows]]
    examples = _blank(len(pairs))
    examples[pair, place] = np.column_stack([*_places(source, left), *_places(target, right)])
    return examples


def _flaws(text: Text) -> Floats:
    """Say how unfit each sentence is to be printed, after GDEX (Kilgarriff et al. 2008)."""
    lengths = np.maximum(np.diff(text.bounds), 1)
    if not len(text.ids):
        return np.zeros(len(text), np.float32)
    first, last = np.minimum(text.bounds[:-1], len(text.ids) - 1), text.bounds[1:] - 1
    ends = np.array([word.form in _ENDS for word in text.words], np.bool_)
    plain = np.array([word.form in _PLAIN_MARKS for word in text.words], np.bool_)
    clutter = text.tagged([Tag.NUMBER, Tag.PUNCTUATION]) & ~plain[text.ids]
    clutter |= np.bincount(text.keys)[text.keys] == 1
    fragment = ~ends[text.ids[last]] | text.tagged([Tag.PUNCTUATION, Tag.NUMBER])[first]
    flaws = LENGTH_COST * np.abs(np.log(lengths / IDEAL_LENGTH)) + FRAGMENT_COST * fragment
    flaws += CLUTTER_COST * np.bincount(text.sentence_of[clutter], minlength=len(text)) / lengths
    return flaws.astype(np.float32)


def _holds(text: Text, marked: NDArray[np.bool_]) -> NDArray[np.bool_]:
    return np.bincount(text.sentence_of[marked], minlength=len(text)) > 0


def _wordings(text: Text) -> Ints:
    """Number the sentences, alike where only their figures and punctuation differ."""
    words = np.sqrt(text.keys + 0.5) * ~text.tagged([Tag.NUMBER, Tag.PUNCTUATION])
    return np.unique(np.bincount(text.sentence_of, words, len(text)), return_inverse=True)[1]


def _contexts(text: Text, start: Ints, length: Ints) -> Ints:
    """Number the spans, alike where the word before and the word after them are the same."""
    around = pair_keys(text.keys[start - 1], text.keys[(start + length) % max(len(text.ids), 1)])
    return KeyIndex().add(around)


def _firsts(pairs: Ints, values: Ints) -> Ints:
    """Return the first row of each pair with each value, in order."""
    index = KeyIndex()
    return first_rows(index.add(pair_keys(pairs, values)), len(index.keys))


def separate_examples(
    source: PhrasesByDocument,
    target: PhrasesByDocument,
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
