"""Phrase extraction from soft links: the target spans that best fit each source span."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.align.batches import Links
from lexicon.align.bitext import Bitext
from lexicon.align.model import MAX_TOKENS
from lexicon.align.posteriors import Floats
from lexicon.compiling import compiled
from lexicon.text.phrases import Spans
from lexicon.text.tokens import Text
from lexicon.text.words import CONTENT, Tag

RIVALS = 3  # target spans kept for each source span
LEAST_FIT = 0.1

# How much a token counts in a phrase. Grammatical words seldom have a word of their own to link to.
_WEIGHTS = np.full(128, 0.2, np.float32)
_WEIGHTS[[ord(tag) for tag in CONTENT]] = 1.0
_WEIGHTS[[ord(Tag.PREFIX), ord(Tag.SUFFIX), ord(Tag.PRONOUN), ord(Tag.QUANTIFIER)]] = 0.7
_WEIGHTS[[ord(Tag.PARTICLE), ord(Tag.CONJUNCTION)]] = 0.5
_WEIGHTS[[ord(Tag.LIGHT), ord(Tag.ADVERBIAL), ord(Tag.PUNCTUATION)]] = 0.05


def token_weights(text: Text) -> Floats:
    return _WEIGHTS.take(text.tags)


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
    best = np.zeros((len(sources), RIVALS), np.int32)
    fits = np.full((len(sources), RIVALS), LEAST_FIT, np.float32)
    sums = np.zeros((2, MAX_TOKENS + 1), np.float32)
    _best_fits(source, target, appeal, bitext.links, bitext.link_bounds, sums, best, fits)
    rows, places = np.nonzero(fits > np.maximum(np.float32(LEAST_FIT), fits[:, :1] / 2))
    return Matches(rows.astype(np.int32), best[rows, places], fits[rows, places])


@compiled(nogil=True, error_model="numpy")
def _best_fits(
    source: _Side,
    target: _Side,
    appeal: Floats,
    links: Links,
    link_bounds: NDArray[np.int64],
    sums: Floats,
    best: NDArray[np.int32],
    fits: Floats,
) -> None:
    # Running sums over the target tokens: the weight shared with the source span, and what a token
    # adds to the denominator by standing inside the target span.
    shared, added = sums[0], sums[1]
    for n in range(len(link_bounds) - 1):
        if link_bounds[n] == link_bounds[n + 1]:
            continue
        origin, columns = target.bounds[n], target.bounds[n + 1] - target.bounds[n]
        for row in range(source.span_bounds[n], source.span_bounds[n + 1]):
            start, end = source.start[row], source.end[row]
            gap = start + source.gap[row] if source.gap[row] >= 0 else -1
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
