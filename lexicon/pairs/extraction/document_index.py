"""Pair words and phrases by the documents that they share, through an inverted index."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array, csr_array

from lexicon.align.sentences import Documents, by_document
from lexicon.arrays import best_of, distinct, pair_keys, split_keys
from lexicon.text.grammar import Kind
from lexicon.text.phrases import Spans
from lexicon.text.tokens import Text
from lexicon.text.words import CONTENT

BLOCK = 2_000  # rows of a sparse product that are worked out in one go
LEAST_DOCUMENTS = 3  # in which two words must meet to be taken for translations
LEAST_DICE = 0.5
RIVALS = 3  # kept for each word, and for each phrase in each document
LEAST_COVER = 0.6  # of the words of both phrases, by each other's translations
PAIRED_KINDS = (Kind.NOUN, Kind.NAME, Kind.VERB, Kind.UNKNOWN)


@dataclass(frozen=True, eq=False)
class PhrasesByDocument:
    """The phrases of one side, by document."""

    text: Text
    spans: Spans
    document: NDArray[np.int32]  # of each sentence

    @cached_property
    def span_documents(self) -> NDArray[np.int32]:
        return self.document[self.text.sentence_of[self.spans.start]]

    @cached_property
    def occurrences(self) -> csr_array:
        """How often each phrase stands in each document."""
        shape = len(self.spans.frequency), int(self.document.max(initial=0)) + 1
        return csr_array(
            (np.ones(len(self.spans)), (self.spans.phrase, self.span_documents)), shape
        )

    def postings(self) -> tuple[NDArray[np.int32], NDArray[np.int32], csr_array]:
        """Return each noun or verb phrase with each of its documents, and its content words."""
        rows = np.flatnonzero(np.isin(self.spans.kind, PAIRED_KINDS))
        keys = pair_keys(self.spans.phrase[rows], self.span_documents[rows])
        keys, first = np.unique(keys, return_index=True)
        spans, content = self.spans[rows[first]], self.text.tagged(CONTENT)
        owner, tokens = spans.tokens()
        places = owner[content[tokens]], self.text.keys[tokens[content[tokens]]]
        shape = len(keys), len(self.text.vocabulary)
        return *split_keys(keys), csr_array((np.ones(len(places[0])), places), shape).sign()


def associated_words(source: Documents, target: Documents) -> csr_array:
    """Return the Dice coefficient of the words that keep turning up in the same documents."""
    count = int(max(source.document.max(initial=0), target.document.max(initial=0))) + 1
    left, right = (_word_documents(side, count) for side in (source, target))
    spread = np.diff(left.indptr), np.diff(right.indptr)
    found = []
    for first in range(0, max(left.shape[0], 1), BLOCK):
        shared = (left[first : first + BLOCK] @ right.T).tocoo()
        rows = shared.row + first
        dice = 2 * shared.data / (spread[0][rows] + spread[1][shared.col])
        dice[shared.data < LEAST_DOCUMENTS] = 0
        found.append(_strongest(rows, shared.col, dice, LEAST_DICE))
    rows, columns, dice = map(np.concatenate, zip(*found, strict=True))
    return csr_array((dice, (rows, columns)), (left.shape[0], right.shape[0]))


def _word_documents(side: Documents, count: int) -> csr_array:
    """Mark each word's documents, unless it stands in too few or in most of them."""
    words = side.text.content_words().tocoo()
    shape = words.shape[1], count
    marks = csr_array((words.data, (words.col, side.document[words.row])), shape).sign()
    spread = np.diff(marks.indptr)
    marks = (marks * ((spread >= LEAST_DOCUMENTS) & (spread <= count / 2))[:, None]).tocsr()
    marks.eliminate_zeros()
    return marks


def pair_phrases(
    source: PhrasesByDocument, target: PhrasesByDocument, translations: csr_array
) -> NDArray[np.int64]:
    """Return the keys of the phrases that share a document and translate each other's words."""
    headwords, source_documents, left = source.postings()
    glosses, target_documents, right = target.postings()
    sizes = left.sum(axis=1), right.sum(axis=1)
    expected = (left @ translations).minimum(1).tocsr()
    expected, right = by_document(expected, source_documents, right, target_documents)
    keys, index = [np.zeros(0, np.int64)], right.T.tocsr()
    for first in range(0, len(headwords), BLOCK):
        shared: coo_array = (expected[first : first + BLOCK] @ index).tocoo()
        rows = shared.row + first
        cover = shared.data / np.maximum(
            sizes[1][shared.col], (sizes[0][rows] + sizes[1][shared.col]) / 2
        )
        rows, columns, _ = _strongest(rows, shared.col, cover, LEAST_COVER)
        keys.append(pair_keys(headwords[rows], glosses[columns]))
    return distinct(np.concatenate(keys)).astype(np.int64)


def _strongest(
    rows: NDArray[np.integer],
    columns: NDArray[np.integer],
    scores: NDArray[np.floating],
    least: float,
) -> tuple[NDArray[np.integer], NDArray[np.integer], NDArray[np.floating]]:
    order = np.flatnonzero(scores >= least)
    order = order[np.lexsort((columns[order], rows[order]))]  # so that ties fall the same way
    order = order[best_of(rows[order], scores[order], RIVALS)]
    return rows[order], columns[order], scores[order]
