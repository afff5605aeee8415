"""The features of each run of target words that may stand for a term, in compiled loops."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.align.batches import Links
from lexicon.compiling import compiled

Weights = NDArray[np.float64]

SMOOTHING = 2.0  # links; a pair of words must recur to explain each other
SURE = 0.15  # the association of two words that surely do
SPREAD = 2.0  # tokens, at which nearness has fallen to a half

FEATURES = (
    # Sums over a run's content words
    *("words", "linked to the term", "associated with the term", "in the translation"),
    *("linked to another word", "explained by another word", "associated with another word"),
    *("noun", "verb for a verb", "usually linked", "seen before", "translates another term"),
    # The most that one of them has
    *("near the term's neighbours", "on the diagonal", "has an unexplained word"),
    # Of the run as a whole
    *("grammatical words", "could be a headword", "longer than expected", "shorter than expected"),
    *("unexplained word before", "unexplained word after", "parts a written word"),
)
# Their columns
WORDS, LINKED, ASSOCIATED, LISTED, LINKED_ELSEWHERE, EXPLAINED, ASSOCIATED_ELSEWHERE = range(7)
NOUN, VERB, USUALLY_LINKED, SEEN, TAKEN, NEAR, DIAGONAL, FREE = range(7, 15)
GRAMMATICAL, HEADWORD, LONGER, SHORTER, FREE_BEFORE, FREE_AFTER, PARTING = range(15, 22)


class TokenColumns(NamedTuple):
    """One side of a bitext."""

    bounds: NDArray[np.int64]
    keys: NDArray[np.int32]
    content: NDArray[np.bool_]
    totals: Weights  # by key: its links


class LinkTable(NamedTuple):
    """The links of a bitext, and their counts by pair of keys as a sparse table."""

    links: Links
    link_bounds: NDArray[np.intp]
    indptr: NDArray[np.int64]
    indices: NDArray[np.int64]
    counts: Weights


class TargetMarks(NamedTuple):
    nouns: NDArray[np.bool_]
    verbs: NDArray[np.bool_]
    stops: NDArray[np.bool_]  # no run crosses one
    glued: NDArray[np.bool_]  # it begins inside a written word, and is no mere ending
    linked: Weights  # by key: the share of its uses that have a link
    seen: NDArray[np.intp]  # by key


@compiled(nogil=True, error_model="numpy")
def link_grids(
    source: TokenColumns, target: TokenColumns, table: LinkTable, segment: int
) -> tuple[Weights, Weights]:
    """Return a segment's links, and how far other segments support each."""
    top, left, found = source.bounds[segment], target.bounds[segment], table.links
    rows = source.keys[top : source.bounds[segment + 1]]
    columns = target.keys[left : target.bounds[segment + 1]]
    links, association = np.zeros((len(rows), len(columns))), np.zeros((len(rows), len(columns)))
    for n in range(table.link_bounds[segment], table.link_bounds[segment + 1]):
        row, column = found.source[n] - top, found.target[n] - left
        links[row, column] = link = (found.forward[n] + found.backward[n]) / 2
        for i in range(len(rows)):  # the segment's own links are taken off the counts
            if rows[i] == rows[row]:
                for j in range(len(columns)):
                    association[i, j] -= link * (columns[j] == columns[column])
    for i in range(len(rows)):
        for j in range(len(columns)):
            low, high = table.indptr[rows[i]], table.indptr[rows[i] + 1]
            while high - low > 1:
                middle = (low + high) // 2
                low, high = (middle, high) if table.indices[middle] <= columns[j] else (low, middle)
            count = table.counts[low] if low < high and table.indices[low] == columns[j] else 0.0
            rarer = min(source.totals[rows[i]], target.totals[columns[j]])
            association[i, j] = max(association[i, j] + count, 0.0) / (rarer + SMOOTHING)
    return links, association


@compiled(nogil=True, error_model="numpy")
def explain_tokens(
    links: Weights, association: Weights, content: NDArray[np.bool_], first: int, last: int
) -> tuple[Weights, float]:
    """Return what the source says of each target token, and how well the segment is known.

    The term stands in the rows from `first` to `last`.
    """
    rows, columns = links.shape
    tokens, pull, known, others = np.zeros((columns, FREE + 1)), np.zeros(columns), 0.0, 0.5
    for i in range(rows):
        is_own, anchored, most = first <= i <= last, 0.0, 0.0
        for j in range(columns):
            trust = min(association[i, j] / SURE, 1.0)
            anchored, most = anchored + links[i, j] * trust, max(most, trust)
        for j in range(columns):
            own, trust = tokens[j], min(association[i, j] / SURE, 1.0)
            if is_own:
                own[LINKED] = min(own[LINKED] + links[i, j], 1.0)
                own[ASSOCIATED] = max(own[ASSOCIATED], trust)
                continue
            pull[j] += links[i, j] * trust / max(first - i, i - last) ** 2
            if content[i]:
                # A word explains another by its link, or without one if it has no better partner.
                share = max(np.sqrt(links[i, j]), 1 - anchored)
                own[EXPLAINED] = max(own[EXPLAINED], trust * share)
                own[LINKED_ELSEWHERE] = min(own[LINKED_ELSEWHERE] + links[i, j], 1.0)
                own[ASSOCIATED_ELSEWHERE] = max(own[ASSOCIATED_ELSEWHERE], trust)
        if content[i] and not is_own:
            known, others = known + most, others + 1
    # With nothing else to go by, a term keeps its place in the sentence.
    middle, nearest = ((first + last) / 2 + 0.5) * columns / rows, 0.0
    for j in range(columns):
        own = tokens[j]
        own[FREE] = 1 - own[EXPLAINED]
        own[ASSOCIATED] *= own[FREE]
        own[DIAGONAL] = 1 / (1 + ((j + 0.5 - middle) / SPREAD) ** 2)
        for k in range(columns):
            own[NEAR] += pull[k] / (1 + (max(abs(j - k) - 1, 0) / SPREAD) ** 2)
        nearest = max(nearest, own[NEAR])
    for j in range(columns):
        tokens[j, NEAR] /= nearest + 0.1
    return tokens, known / others


@compiled(nogil=True, error_model="numpy")
def describe_runs(
    target: TokenColumns,
    marks: TargetMarks,
    segment: int,
    tokens: Weights,
    listed: NDArray[np.int64],
    is_verb: bool,
    size: int,
    most: int,
) -> tuple[NDArray[np.int64], Weights]:
    """Return the runs of up to `most` content words, with all of `FEATURES` but `HEADWORD`.

    The expected translation has `size` words, with the keys `listed`.
    """
    left, columns = target.bounds[segment], len(tokens)
    content = target.content[left : left + columns]
    for j in range(columns):
        own, key = tokens[j], target.keys[left + j]
        own[WORDS], own[NOUN] = 1, marks.nouns[left + j]
        own[VERB] = marks.verbs[left + j] * (2 * is_verb - 1)
        own[USUALLY_LINKED], own[SEEN] = min(marks.linked[key], 1.0), 1 - 1 / marks.seen[key]
        for other in listed:
            if other == key:
                own[LISTED] = own[FREE]
    runs, count = np.zeros((columns * most, 2), np.int64), 0
    features = np.zeros((len(runs), PARTING + 1))
    for start in range(columns):
        end, words = start, 0
        while content[start] and end < columns and words < most and not marks.stops[left + end]:
            end += 1
            if not content[end - 1]:
                continue
            run = features[count]
            for n in range(FREE + 1):
                before, value = features[count - 1, n] if words else 0.0, tokens[end - 1, n]
                run[n] = before + value if n < NEAR else max(before, value)
            words += 1
            run[GRAMMATICAL] = end - start - words
            run[LONGER], run[SHORTER] = max(words - size, 0), max(size - words, 0)
            if start:
                run[FREE_BEFORE] = tokens[start - 1, FREE] * content[start - 1]
                run[PARTING] += marks.glued[left + start]
            if end < columns:
                run[FREE_AFTER] = tokens[end, FREE] * content[end]
                run[PARTING] += marks.glued[left + end]
            runs[count, 0], runs[count, 1] = left + start, left + end
            count += 1
    return runs[:count], features[:count]
