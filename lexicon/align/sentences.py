"""Find the sentences that translate each other inside pairs of documents, in whatever order."""

from bisect import bisect_left
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from lexicon.arrays import pair_keys
from lexicon.compiling import compiled
from lexicon.text.tokens import Text

Rows = NDArray[np.intp]

LONGEST_POSTING = 60  # a word in more sentences of one document than this tells none apart
BLOCK = 5_000  # source sentences compared in one go
LEAST_SIMILARITY = 0.08
LENGTH_SPREAD = 0.45  # of the log ratio of the lengths of a sentence and its translation
IN_ORDER = 0.7  # the share of a document's matches that must keep their order
ENOUGH_MATCHES = 6
BAND = 40  # sentences that a translation may lie off the diagonal between two matches
UNMATCHED = 1.5  # the cost of a sentence without a partner, against a squared length misfit


@dataclass(frozen=True, eq=False)
class Documents:
    """The sentences of one side, and the document of each, in rising order."""

    text: Text
    document: NDArray[np.int32]


def match_sentences(
    source: Documents, target: Documents, translations: csr_array
) -> tuple[Rows, Rows]:
    """Return the sentences that are each other's best match, given likely word translations."""
    left, right = source.text.content_words(), target.text.content_words()
    weights = [np.log1p(words.shape[0] / (words.sum(axis=0) + 1)) for words in (left, right)]
    # What a source sentence leads us to expect on the other side, against what stands there.
    expected = (left @ translations).minimum(1) * weights[1]
    expected, right = by_document(expected.tocsr(), source.document, right, target.document)
    sizes = left @ weights[0], target.text.content_words() @ weights[1]
    lengths = _log_lengths(source.text), _log_lengths(target.text)
    best = np.full(len(source.text), -1)
    similarity, back = np.zeros(len(source.text)), np.zeros(len(target.text))
    for first in range(0, len(source.text), BLOCK):
        shared = (expected[first : first + BLOCK] @ right.T).tocoo()
        rows, columns = shared.row + first, shared.col
        scores = shared.data / np.sqrt((sizes[0][rows] + 5) * (sizes[1][columns] + 5))
        scores *= np.exp(-0.25 * ((lengths[0][rows] - lengths[1][columns]) / LENGTH_SPREAD) ** 2)
        np.maximum.at(similarity, rows, scores)
        np.maximum.at(back, columns, scores)
        best[rows[scores == similarity[rows]]] = columns[scores == similarity[rows]]
    rows = np.flatnonzero(similarity > LEAST_SIMILARITY)
    rows = rows[similarity[rows] >= back[best[rows]]]
    rows = np.sort(rows[np.unique(best[rows], return_index=True)[1]])
    return rows, best[rows]


def by_document(
    asking: csr_array, asking_in: NDArray[np.int32], having: csr_array, having_in: NDArray[np.int32]
) -> tuple[csr_array, csr_array]:
    """Give each word a column for each document: an index in which rows meet only within one."""
    ask, have = asking.tocoo(), having.tocoo()
    keys, column, postings = np.unique(
        pair_keys(having_in[have.row], have.col), return_inverse=True, return_counts=True
    )
    wanted = pair_keys(asking_in[ask.row], ask.col)
    place = np.searchsorted(keys, wanted)
    found = (np.append(keys, -1)[place] == wanted) & (
        np.append(postings, 0)[place] <= LONGEST_POSTING
    )
    return (
        csr_array((ask.data[found], (ask.row[found], place[found])), (ask.shape[0], len(keys))),
        csr_array((have.data, (have.row, column)), (have.shape[0], len(keys))),
    )


def fill_in_order(
    source: Documents, target: Documents, rows: Rows, columns: Rows
) -> tuple[Rows, Rows]:
    """In documents that keep their order, pair the sentences between the matches by length.

    A document with too few matches to tell is taken to be like most others, or else in order.
    """
    lengths = _log_lengths(source.text), _log_lengths(target.text)
    numbers = np.arange(max(source.document.max(initial=0), target.document.max(initial=0)) + 2)
    tops, lefts = (np.searchsorted(side.document, numbers).tolist() for side in (source, target))
    found = list(zip(rows.tolist(), columns.tolist(), strict=True))
    matches = [found[first:last] for first, last in pairwise(np.searchsorted(rows, tops))]
    chains = list(map(_longest_chain, matches))
    in_order = {
        n: len(chains[n]) >= IN_ORDER * len(own)
        for n, own in enumerate(matches)
        if len(own) >= ENOUGH_MATCHES
    }
    usually = 2 * sum(in_order.values()) >= len(in_order)
    pairs: list[tuple[int, int]] = []
    for n, chain in enumerate(chains):
        if not in_order.get(n, usually):
            pairs += matches[n]
            continue
        (top, bottom), (left, right) = tops[n : n + 2], lefts[n : n + 2]
        pairs += chain
        for (a, b), (c, d) in pairwise([(top - 1, left - 1), *chain, (bottom, right)]):
            if c - a > 1 and d - b > 1:
                partners = _by_length(lengths[0][a + 1 : c], lengths[1][b + 1 : d]).tolist()
                pairs += [(a + 1 + i, b + 1 + j) for i, j in enumerate(partners) if j >= 0]
    rows, columns = np.array(sorted(pairs), np.intp).reshape(-1, 2).T
    return rows, columns


def _log_lengths(text: Text) -> NDArray[np.float64]:
    """Return each sentence's length against the usual length on its side."""
    lengths = np.log(np.bincount(text.sentence_of, text.ends - text.starts, len(text)) + 3)
    return lengths - lengths.mean()


def _longest_chain(matches: list[tuple[int, int]]) -> list[tuple[int, int]]:
    ends: list[int] = []
    depths = []
    for _, column in matches:
        depths.append(bisect_left(ends, column))
        ends[depths[-1] : depths[-1] + 1] = [column]
    chain: list[tuple[int, int]] = []
    for match, depth in zip(reversed(matches), reversed(depths), strict=True):
        if depth == len(ends) - len(chain) - 1:
            chain.append(match)
    return chain[::-1]


@compiled()
def _by_length(sources: NDArray[np.float64], targets: NDArray[np.float64]) -> NDArray[np.int64]:
    """Return each source's partner or -1, after Gale and Church (1993), one to one only."""
    rows, columns = len(sources), len(targets)
    reach = BAND + columns // rows
    costs = np.full((rows + 1, 2 * reach + 1), np.inf)
    moves = np.zeros((rows + 1, 2 * reach + 1), np.int8)
    for i in range(rows + 1):
        origin, before = i * columns // rows - reach, (i - 1) * columns // rows - reach
        for j in range(max(origin, 0), min(origin + 2 * reach, columns) + 1):
            cost, move = (0.0 if i == 0 and j == 0 else np.inf), 0
            if i and j and 0 <= j - 1 - before <= 2 * reach:
                misfit = (sources[i - 1] - targets[j - 1]) / LENGTH_SPREAD
                cost = costs[i - 1, j - 1 - before] + misfit * misfit
            if i and j - before <= 2 * reach and costs[i - 1, j - before] + UNMATCHED < cost:
                cost, move = costs[i - 1, j - before] + UNMATCHED, 1
            if j > max(origin, 0) and costs[i, j - 1 - origin] + UNMATCHED < cost:
                cost, move = costs[i, j - 1 - origin] + UNMATCHED, 2
            costs[i, j - origin], moves[i, j - origin] = cost, move
    partners, i, j = np.full(rows, -1), rows, columns
    while i and j:
        move = moves[i, j - (i * columns // rows - reach)]
        if move == 0:
            partners[i - 1] = j - 1
        i, j = i - (move != 2), j - (move != 1)
    return partners
