"""Try every pair of phrases, and keep those that the model accepts (sections 3.4 and 3.5)."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.special import expit
from threadpoolctl import threadpool_limits

from lexicon.arrays import (
    Ints,
    Reals,
    best_of,
    best_of_runs,
    pair_keys,
    ranges,
    run_starts,
    split_keys,
    spread,
)
from lexicon.pairs.extraction.document_index import PAIRED_KINDS
from lexicon.pairs.induction import PHRASE_STAGE
from lexicon.pairs.paper.features import Encoder, Half
from lexicon.pairs.paper.phrases import PairsInContext, PhrasesInContext, SegmentedText
from lexicon.pairs.paper.svm import PaperModel
from lexicon.progress import Progress, silent
from lexicon.text.analysers import analyser
from lexicon.text.citation import cite_phrases
from lexicon.text.phrases import Spans, find_spans

CLASSIFYING_STAGE = "Classifying phrase pairs"
MOST_PAIRS = 1_000_000  # beyond this, each headword keeps only its best translations
SHARD = 1000  # segments whose phrases are described in one go
TILE = 128  # phrases of either side that are paired in one go


class ExtractedPairs(NamedTuple):
    rows: list[tuple[str, str, float, int]]  # source, target, score, count; the best first
    tried: int  # combinations
    kept: int | None  # translations of a headword, if there were too many to keep all


class _Phrases(NamedTuple):
    """The noun and verb phrases of one side, in the order of the text."""

    spans: Spans
    places: PhrasesInContext
    segment: Ints


def extract_pairs(
    model: PaperModel,
    samples: PairsInContext,
    languages: tuple[str, str],
    progress: Progress = silent,
) -> ExtractedPairs:
    """Extract pairs from the corpus in which the samples were looked for.

    Phrases are combined within a segment, be it a sentence pair or a pair of documents. A pair is
    extracted if it is accepted anywhere, and scores by its widest margin.
    """
    progress(PHRASE_STAGE, 0.0)
    source, target = map(_phrases, (each.side for each in samples), languages)
    progress(PHRASE_STAGE, 1.0)
    accepted, done = _Accepted(len(source.spans.frequency)), 0
    segments = int(max(side.segment.max(initial=0) for side in (source, target))) + 1
    sizes = (np.bincount(side.segment, minlength=segments) for side in (source, target))
    tried = int(np.dot(*sizes))
    with threadpool_limits(1):  # the products are too small to share out
        for ours, theirs, margins in _tiles(
            model, Encoder(samples, model.dimensions), source, target
        ):
            accepted.add(source.spans.phrase[ours], target.spans.phrase[theirs], margins)
            done += margins.size
            progress(CLASSIFYING_STAGE, done / tried)
    keys, margins = accepted.best()
    if not len(keys):
        return ExtractedPairs([], tried, None)
    phrases = split_keys(keys.astype(np.int64))
    sources, targets = (
        cite_phrases(side.places.side.text, side.spans, wanted, language).texts
        for side, wanted, language in zip((source, target), phrases, languages, strict=True)
    )
    scores, counts = expit(margins).tolist(), _shared_segments(source, target, *phrases).tolist()
    rows: dict[tuple[str, str], tuple[str, str, float, int]] = {}
    for n in np.argsort(-margins, kind="stable").tolist():
        rows.setdefault((sources[n], targets[n]), (sources[n], targets[n], scores[n], counts[n]))
    return ExtractedPairs(list(rows.values()), tried, accepted.limit)


def _phrases(side: SegmentedText, language: str) -> _Phrases:
    text = side.text
    spans = find_spans(text, analyser(language).grammar)
    spans = spans[
        np.isin(spans.kind, PAIRED_KINDS) & (spans.start < text.bounds[len(side.segment)])
    ]
    places = PhrasesInContext(side, spans.start, spans.end, text.sentence_of[spans.start])
    kept = places.are_candidates()
    return _Phrases(spans[kept], places.take(kept), side.segment[places.context[kept]])


class _Tile(NamedTuple):
    """The halves of a few phrases, with only the dimensions that they use."""

    rows: slice
    own: Reals
    own_dimensions: Ints
    listed: Reals
    listed_dimensions: Ints


def _tiles(
    model: PaperModel, encoder: Encoder, source: _Phrases, target: _Phrases
) -> Iterator[tuple[slice, slice, Reals]]:
    """Yield runs of source and of target phrases that share a segment, with all their margins."""
    by_dimension = csr_array(model.support.vectors.T)
    for first in range(0, int(source.segment.max(initial=-1)) + 1, SHARD):
        segments = np.arange(first, first + SHARD + 1)
        sides = (_by_segment(encoder, side, n, segments) for n, side in enumerate((source, target)))
        for ours, theirs in zip(*sides, strict=True):
            for left in ours:
                for right in theirs:
                    yield left.rows, right.rows, _margins(model, by_dimension, left, right)


def _by_segment(
    encoder: Encoder, phrases: _Phrases, side: int, segments: Ints
) -> Iterator[list[_Tile]]:
    bounds = np.searchsorted(phrases.segment, segments).tolist()
    first = bounds[0]
    half = encoder.half(phrases.places.take(np.arange(first, bounds[-1])), side)
    for start, end in pairwise(bounds):
        cuts = pairwise([*range(start, end, TILE), end])
        yield [_tile(half, a - first, b - first, slice(a, b)) for a, b in cuts]


def _tile(half: Half, start: int, end: int, rows: slice) -> _Tile:
    def dense(table: csr_array) -> tuple[Reals, Ints]:
        cells = slice(table.indptr[start], table.indptr[end])
        dimensions, column = np.unique(table.indices[cells], return_inverse=True)
        values = np.zeros((end - start, len(dimensions)), np.float32)
        values[ranges(np.diff(table.indptr[start : end + 1]))[0], column] = table.data[cells]
        return values, dimensions

    return _Tile(rows, *dense(half.own), *dense(half.listed))


def _margins(model: PaperModel, by_dimension: csr_array, left: _Tile, right: _Tile) -> Reals:
    """Return eq. 12 for every combination, without making a vector for any.

    With a 1 appended to all vectors, Σ λ y (s · x + 1)² is the quadratic form x W x, where
    W = Σ λ y s sᵀ. And x is a source half `a`, a target half `b`, and the product of `i` and `j`.
    """
    shared, ours, theirs = np.intersect1d(
        left.listed_dimensions, right.listed_dimensions, assume_unique=True, return_indices=True
    )
    a = np.column_stack([np.ones(len(left.own), np.float32), left.own])
    b, i, j = right.own, left.listed[:, ours], right.listed[:, theirs]
    used = by_dimension[np.concatenate([left.own_dimensions, right.own_dimensions, shared])]
    support = np.vstack([np.ones(used.shape[1], np.float32), used.toarray()])
    form = (support * model.support.weights.astype(np.float32)) @ support.T
    second, third = a.shape[1], a.shape[1] + b.shape[1]
    aw, bw = a @ form[:second], b @ form[second:third]
    alone = (aw[:, :second] * a).sum(axis=1)[:, None] + (bw[:, second:third] * b).sum(axis=1)
    mixed = aw[:, second:third] @ b.T + (aw[:, third:] * i) @ j.T + i @ (bw[:, third:] * j).T
    ii, jj = ((each[:, :, None] * each[:, None]).reshape(len(each), -1) for each in (i, j))
    return alone + 2 * mixed + (ii * form[third:, third:].ravel()) @ jj.T + model.support.bias


class _Accepted:
    """The widest positive margin of each pair of phrases, in bounded memory."""

    def __init__(self, headwords: int) -> None:
        self.limit: int | None = None  # of a headword's translations
        self._least = np.zeros(headwords, np.float32)  # the margin to beat
        self._keys, self._margins = [np.zeros(0, np.int64)], [np.zeros(0, np.float32)]
        self._waiting = 0

    def add(self, sources: Ints, targets: Ints, margins: Reals) -> None:
        rows, columns = np.nonzero(margins > self._least[sources, None])
        self._keys.append(pair_keys(sources[rows], targets[columns]))
        self._margins.append(margins[rows, columns])
        self._waiting += len(rows)
        if self._waiting > 2 * MOST_PAIRS:
            self.best()

    def best(self) -> tuple[Ints, Reals]:
        keys, margins = np.concatenate(self._keys), np.concatenate(self._margins)
        order = np.argsort(keys)
        order = order[best_of_runs(margins[order], run_starts(keys[order]))]
        if self.limit or len(order) > MOST_PAIRS:
            order = order[self._cut(split_keys(keys[order])[0], margins[order])]
        self._keys, self._margins, self._waiting = [keys[order]], [margins[order]], 0
        return self._keys[0], self._margins[0]

    def _cut(self, sources: Ints, margins: Reals) -> Ints:
        """Return as many of each headword's best rows as there is room for, and at least one."""
        order = best_of(sources, margins, self.limit or len(sources))
        rank = ranges(np.diff(run_starts(sources[order]), append=len(order)))[1]
        self.limit = max(int((np.bincount(rank).cumsum() <= MOST_PAIRS).sum()), 1)
        last = order[rank == self.limit - 1]
        self._least[sources[last]] = margins[last]
        return order[rank < self.limit]


def _shared_segments(source: _Phrases, target: _Phrases, ours: Ints, theirs: Ints) -> Ints:
    """Count the segments that have both phrases of each pair, going by the rarer one."""
    shift = len(source.spans.frequency)
    phrases = np.append(source.spans.phrase, target.spans.phrase + shift)
    postings = np.unique(pair_keys(phrases, np.append(source.segment, target.segment)))
    phrase, segment = split_keys(postings)
    bounds = np.append(0, np.bincount(phrase).cumsum())
    sizes, theirs = np.diff(bounds), theirs + shift
    rarer = np.where(sizes[ours] < sizes[theirs], ours, theirs)
    pair, at = spread(bounds[rarer], bounds[rarer + 1])
    wanted = pair_keys((ours + theirs - rarer)[pair], segment[at])
    found = postings[np.searchsorted(postings, wanted).clip(max=len(postings) - 1)] == wanted
    return np.bincount(pair[found], minlength=len(ours))
