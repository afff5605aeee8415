"""Phrase extraction from soft links: the target spans that best fit each source span."""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.align.bitext import Bitext
from lexicon.align.posteriors import Floats
from lexicon.align.shards import MAX_TOKENS, Links
from lexicon.compiling import compiled
from lexicon.parallel import in_threads
from lexicon.text.phrases import Spans
from lexicon.text.words import CONTENT, Tag, Text

RIVALS = 3  # target spans kept for each source span
LEAST_FIT = 0.1
SHARD = 10_000  # sentences

# How much a token counts in a phrase. Grammatical words seldom have a word of their own to link to.
_WEIGHTS = np.full(128, 0.2, np.float32)
_WEIGHTS[[ord(tag) for tag in CONTENT]] = 1.0
_WEIGHTS[[ord(Tag.PREFIX), ord(Tag.SUFFIX), ord(Tag.PRONOUN), ord(Tag.QUANTIFIER)]] = 0.7
_WEIGHTS[[ord(Tag.PARTICLE), ord(Tag.CONJUNCTION)]] = 0.5
_WEIGHTS[[ord(Tag.LIGHT), ord(Tag.ADVERBIAL), ord(Tag.PUNCTUATION)]] = 0.05


def token_weights(text: Text) -> Floats:
    return _WEIGHTS[text.tags]


@dataclass(frozen=True, eq=False)
class Matches:
    """Rows of source spans against rows of target spans, in order of the source."""

    source: NDArray[np.int32]
    target: NDArray[np.int32]
    fit: Floats


class _Side(NamedTuple):
    bounds: NDArray[np.int64]
    weights: Floats
    span_bounds: NDArray[np.int64]  # the spans of each sentence
    start: NDArray[np.int32]
    end: NDArray[np.int32]
    gap: NDArray[np.int8]


def match_spans(bitext: Bitext, sources: Spans, targets: Spans, appeal: Floats) -> Matches:
    """Return the best-fitting target spans of each source span.

    The fit of two spans is the weight of their tokens that is linked to the other span, over the
    weight of all their tokens and of the outside tokens that are linked to either. It is
    multiplied by the `appeal` of the target span.
    """
    source, target = (
        _Side(
            text.bounds,
            token_weights(text),
            s.bounds(text),
            s.start,
            s.end,
            s.gap,
        )
        for text, s in ((bitext.source, sources), (bitext.target, targets))
    )
    work = partial(_match_shard, source, target, appeal, bitext.links, bitext.link_bounds)
    found = in_threads(work, range(0, max(len(bitext.source), 1), SHARD))
    return Matches(*map(np.concatenate, zip(*found, strict=True)))


def _match_shard(
    source: _Side,
    target: _Side,
    appeal: Floats,
    links: Links,
    link_bounds: NDArray[np.int64],
    first: int,
) -> tuple[NDArray[np.int32], NDArray[np.int32], Floats]:
    last = min(first + SHARD, len(source.bounds) - 1)
    offset, count = source.span_bounds[first], source.span_bounds[last] - source.span_bounds[first]
    best, fits = (
        np.zeros((count, RIVALS), np.int32),
        np.full((count, RIVALS), LEAST_FIT, np.float32),
    )
    sums = np.zeros((2, MAX_TOKENS + 1), np.float32)
    _best_fits(source, target, appeal, links, link_bounds, first, last, sums, best, fits)
    rows, places = np.nonzero(fits > np.maximum(np.float32(LEAST_FIT), fits[:, :1] / 2))
    return (rows + offset).astype(np.int32), best[rows, places], fits[rows, places]


@compiled(nogil=True, error_model="numpy")
def _best_fits(
    source: _Side,
    target: _Side,
    appeal: Floats,
    links: Links,
    link_bounds: NDArray[np.int64],
    first: int,
    last: int,
    sums: Floats,
    best: NDArray[np.int32],
    fits: Floats,
) -> None:
    # Running sums over the target tokens: the weight shared with the source span, and what a token
    # adds to the denominator by standing inside the target span.
    shared, added = sums[0], sums[1]
    for n in range(first, last):
        if link_bounds[n] == link_bounds[n + 1]:
            continue
        origin, columns = target.bounds[n], target.bounds[n + 1] - target.bounds[n]
        for span in range(source.span_bounds[n], source.span_bounds[n + 1]):
            start, end, row = source.start[span], source.end[span], span - source.span_bounds[first]
            gap = start + source.gap[span] if source.gap[span] >= 0 else -1
            base = 0.0
            for i in range(start, end):
                base += source.weights[i] * (i != gap)
            for j in range(columns):
                shared[j + 1], added[j + 1] = 0, target.weights[origin + j]
            for link in range(link_bounds[n], link_bounds[n + 1]):
                i, j = links.source[link], links.target[link] - origin + 1
                given = links.forward[link] * target.weights[links.target[link]]
                taken = links.backward[link] * source.weights[i]
                if start <= i < end and i != gap:
                    shared[j] += given + taken
                    base += given
                    added[j] -= given
                else:
                    added[j] += taken
            for j in range(columns):
                shared[j + 1] += shared[j]
                added[j + 1] += added[j]
            for rival in range(target.span_bounds[n], target.span_bounds[n + 1]):
                left, right = target.start[rival] - origin, target.end[rival] - origin
                fit = (shared[right] - shared[left]) / (base + added[right] - added[left])
                fit, place = fit * appeal[rival], RIVALS
                while place and fit > fits[row, place - 1]:
                    place -= 1
                    if place < RIVALS - 1:
                        fits[row, place + 1], best[row, place + 1] = (
                            fits[row, place],
                            best[row, place],
                        )
                if place < RIVALS:
                    fits[row, place], best[row, place] = fit, rival
