"""Choose the sentences that show a pair best."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from lexicon.align.posteriors import Floats
from lexicon.arrays import pair_keys, ranges
from lexicon.compiling import compiled
from lexicon.hashing import mixed
from lexicon.interning import grouped
from lexicon.pairs.candidates import EXAMPLES, Example
from lexicon.pairs.extraction.boundaries import contexts
from lexicon.pairs.extraction.cooccurrences import PhrasePairs
from lexicon.pairs.extraction.document_index import PhrasesByDocument
from lexicon.sharding.records import rows_of
from lexicon.text.masking.segments import masks
from lexicon.text.phrases import Spans
from lexicon.text.tokens import Text
from lexicon.text.words import Tag, Word

IDEAL_LENGTH = 12  # tokens: enough to show the meaning, and read at a glance
# What a sentence loses, in the units of a pair's fit.
LENGTH_COST = 0.2  # for being e times as long or as short
FRAGMENT_COST = 0.15  # for not being a whole sentence
CLUTTER_COST = 0.6  # if it were all figures, brackets and words that the corpus has once
REPEAT_COST = 0.5  # for putting the phrase among the same words as a better example does
LEAST_FIT = 0.2  # a clean sentence in which the two fit less does not show the pair
SHOWN_CLEAN = 100  # added to the merit of a clean sentence that shows the pair

_ENDS = frozenset('.!?。！？؟।…"”»」')
_PLAIN_MARKS = _ENDS | frozenset(",、，،'’")


class Shortlist(NamedTuple):
    """Possible examples. The best of a corpus are chosen among the best of each shard."""

    pair: NDArray[np.int32]
    merit: Floats
    wording: NDArray[np.int32]  # the same where only figures and punctuation differ
    context: NDArray[np.int32]  # and where the words on either side of the headword are the same
    clean: NDArray[np.bool_]
    places: NDArray[np.int32]  # by row and field of `Example`

    def best(self) -> "Shortlist":
        """Return up to `EXAMPLES` a pair: well linked, easy to read, and unlike each other."""
        return rows_of(self, _best_rows(self.pair, self.merit, self.wording, self.context))

    def examples(self, pairs: int) -> NDArray[np.int32]:
        """Segments with markup serve only a pair that has no others, as evidence not for print."""
        best = self.best()
        has_clean = np.bincount(best.pair, best.merit > SHOWN_CLEAN / 2, pairs) > 0
        best = rows_of(best, np.flatnonzero(best.clean | ~has_clean[best.pair]))
        examples = _blank(pairs)
        examples[best.pair, ranges(np.bincount(best.pair))[1]] = best.places
        return examples


def shortlist(pairs: PhrasePairs, first: int = 0) -> Shortlist:
    """Return the best examples in a shard, whose `first` sentence pair has this number."""
    seen, source, target = pairs.cooccurrences, pairs.bitext.source, pairs.bitext.target
    sentence = source.sentence_of[seen.source.start]
    clean = ~(_holds(source, masks(source)) | _holds(target, masks(target)))[sentence]
    merit = seen.fit - (_flaws(source) + _flaws(target) / np.float32(2))[sentence]
    merit += np.float32(SHOWN_CLEAN) * (clean & (seen.fit > LEAST_FIT))
    marks = seen.pair, merit, _wordings(source)[sentence], contexts(source, seen.source)
    rows = _best_rows(*marks)
    places = np.column_stack(
        [*_places(source, seen.source[rows]), *_places(target, seen.target[rows])]
    )
    places[:, ::3] += first
    return Shortlist._make([*(column[rows] for column in (*marks, clean)), places])


def _best_rows(
    pair: NDArray[np.int32], merit: Floats, wording: NDArray[np.int32], context: NDArray[np.int32]
) -> NDArray[np.int32]:
    order, bounds = grouped(pair, pair.max(initial=0) + 1)
    picked = np.empty(len(order), np.int32)
    return order[picked[: _pick(bounds, merit[order], wording[order], context[order], picked)]]


@compiled(nogil=True)
def _pick(
    bounds: NDArray[np.int64],
    merit: Floats,
    wording: NDArray[np.int32],
    context: NDArray[np.int32],
    picked: NDArray[np.int32],
) -> int:
    """Take the best of each run in turn; it rules out its wording, and lowers its context."""
    count = 0
    for pair in range(len(bounds) - 1):
        first, end, own = bounds[pair], bounds[pair + 1], count
        while first < end and count - own < EXAMPLES:
            best = first + np.argmax(merit[first:end])
            if merit[best] == -np.inf:
                break
            is_new = True
            for earlier in picked[own:count]:
                is_new &= context[earlier] != context[best]
            picked[count], count = best, count + 1
            for row in range(first, end):
                if wording[row] == wording[best]:
                    merit[row] = -np.inf
                elif is_new and context[row] == context[best]:
                    merit[row] -= REPEAT_COST
    return count


def _flaws(text: Text) -> Floats:
    """Say how unfit each sentence is to be printed, after GDEX (Kilgarriff et al. 2008)."""
    lengths = np.maximum(np.diff(text.bounds), 1)
    if not len(text.ids):
        return np.zeros(len(text), np.float32)
    first, last = np.minimum(text.bounds[:-1], len(text.ids) - 1), text.bounds[1:] - 1
    clutter = text.tagged([Tag.NUMBER, Tag.PUNCTUATION]) & ~text.marked(_is_plain_mark)
    clutter |= text.key_counts[text.keys] == 1
    fragment = ~text.marked(_is_end)[last] | text.tagged([Tag.PUNCTUATION, Tag.NUMBER])[first]
    flaws = LENGTH_COST * np.abs(np.log(lengths / IDEAL_LENGTH)) + FRAGMENT_COST * fragment
    flaws += CLUTTER_COST * np.bincount(text.sentence_of[clutter], minlength=len(text)) / lengths
    return flaws.astype(np.float32)


def _is_end(word: Word) -> bool:
    return word.form in _ENDS


def _is_plain_mark(word: Word) -> bool:
    return word.form in _PLAIN_MARKS


def _holds(text: Text, marked: NDArray[np.bool_]) -> NDArray[np.bool_]:
    return np.bincount(text.sentence_of[marked], minlength=len(text)) > 0


def _wordings(text: Text) -> NDArray[np.int32]:
    words = mixed(text.keys.astype(np.uint64)) * ~text.tagged([Tag.NUMBER, Tag.PUNCTUATION])
    return np.diff(np.append(np.uint64(0), words.cumsum())[text.bounds]).astype(np.int32)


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
