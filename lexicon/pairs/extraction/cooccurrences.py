"""Every place where the two phrases of a pair meet in a sentence pair, and how they link there."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from lexicon.align.batches import Links
from lexicon.align.bitext import Bitext
from lexicon.align.matching import token_weights
from lexicon.align.model import MAX_TOKENS
from lexicon.align.posteriors import Floats
from lexicon.arrays import best_of_runs, run_starts, split_keys
from lexicon.compiling import compiled
from lexicon.sharding.tallies import Tally, tally
from lexicon.text.phrases import Spans

# Of each side: the linked share of its tokens, and the weight outside that its tokens link to.
MEASURES = (
    "fit",
    *(
        f"{side} {part}"
        for side in ("source", "target")
        for part in ("linked", "least linked", "first linked", "last linked", "leak")
    ),
)

_Places = tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.int8]]  # start, end and gap


@dataclass(frozen=True, eq=False)
class PairList:
    """Pairs of phrases of a corpus, in order of the source phrase. All its arrays are by pair."""

    source: NDArray[np.int32]  # phrase numbers
    target: NDArray[np.int32]
    source_uses: NDArray[np.int64]
    source_sample: NDArray[np.int64]  # those of the uses that are looked at
    target_uses: NDArray[np.int64]

    def __len__(self) -> int:
        return len(self.source)

    @classmethod
    def among(cls, keys: NDArray[np.int64], sources: Spans, targets: Spans) -> "PairList":
        """Return the pairs with these keys, in a corpus that has just these spans."""
        source, target = split_keys(keys)
        uses = sources.frequency[source]
        return cls(source, target, uses, uses, targets.frequency[target])


@dataclass(frozen=True, eq=False)
class PhrasePairs:
    """Pairs of phrases in one shard, with the spans of both sides."""

    bitext: Bitext
    source_spans: Spans
    target_spans: Spans
    listed: PairList

    @cached_property
    def cooccurrences(self) -> "Cooccurrences":
        return _collect(self)


@dataclass(frozen=True, eq=False)
class Cooccurrences:
    """One row for each source span of a pair that has the target phrase in its translation."""

    pair: NDArray[np.int32]
    source: Spans
    target: Spans  # the best-fitting one, where there are several
    fit: Floats
    measures: Tally  # by pair: the sum of `weight`, and those of `MEASURES` weighted by it

    @cached_property
    def weight(self) -> Floats:
        return _weight(self.fit)


def _weight(fit: Floats) -> Floats:
    """Chance co-occurrences say little about a pair, so the well-linked ones count most."""
    return fit + np.float32(0.02)


def _collect(pairs: PhrasePairs) -> Cooccurrences:
    bitext, (pair, source, target) = pairs.bitext, _cooccurring_spans(pairs)
    left, right = pairs.source_spans[source], pairs.target_spans[target]
    measures = np.zeros((len(pair), len(MEASURES)), np.float32)
    _measure(
        bitext.links,
        bitext.link_bounds,
        bitext.source.sentence_of[left.start],
        (token_weights(bitext.source), token_weights(bitext.target)),
        (left.start, left.end, left.gap),
        (right.start, right.end, right.gap),
        np.zeros((2, MAX_TOKENS), np.float32),
        measures,
    )
    fit = measures[:, 0].copy()
    measures *= _weight(fit)[:, None]
    # The rows of one source span and pair stand together.
    best = best_of_runs(fit, run_starts(pair, source))
    sums = tally(pair, _weight(fit), measures)
    return Cooccurrences(pair[best], left[best], right[best], fit[best], sums)


def _cooccurring_spans(pairs: PhrasePairs) -> NDArray[np.int32]:
    bitext, sources, targets = pairs.bitext, pairs.source_spans, pairs.target_spans
    listed = pairs.listed
    arguments = (
        np.flatnonzero(bitext.aligned),
        sources.bounds(bitext.source),
        sources.phrase,
        targets.bounds(bitext.target),
        targets.phrase,
        np.append(
            0, np.bincount(listed.source, minlength=sources.phrase.max(initial=0) + 1).cumsum()
        ),
        listed.target,
        np.full(max(targets.phrase.max(initial=0), listed.target.max(initial=0)) + 1, -1, np.int32),
        np.zeros(len(targets), np.int32),
    )
    found = np.zeros((3, _meet(*arguments, np.zeros((3, 0), np.int32))), np.int32)
    _meet(*arguments, found)
    return found


@compiled(nogil=True)
def _meet(
    sentences: NDArray[np.int64],
    source_bounds: NDArray[np.int64],
    source_phrases: NDArray[np.int32],
    target_bounds: NDArray[np.int64],
    target_phrases: NDArray[np.int32],
    pair_bounds: NDArray[np.int64],
    pair_targets: NDArray[np.int32],
    latest: NDArray[np.int32],
    earlier: NDArray[np.int32],
    found: NDArray[np.int32],
) -> int:
    """Count the co-occurrences, and write those that `found` has room for."""
    count = 0
    for n in sentences:
        for span in range(target_bounds[n], target_bounds[n + 1]):
            earlier[span], latest[target_phrases[span]] = latest[target_phrases[span]], span
        for span in range(source_bounds[n], source_bounds[n + 1]):
            phrase = source_phrases[span]
            for pair in range(pair_bounds[phrase], pair_bounds[phrase + 1]):
                other = latest[pair_targets[pair]]
                while other >= 0:
                    if count < found.shape[1]:
                        found[0, count], found[1, count], found[2, count] = pair, span, other
                    count, other = count + 1, earlier[other]
        for span in range(target_bounds[n], target_bounds[n + 1]):
            latest[target_phrases[span]] = -1
    return count


@compiled(nogil=True, error_model="numpy")
def _measure(
    links: Links,
    link_bounds: NDArray[np.int64],
    sentences: NDArray[np.int32],
    both_weights: tuple[Floats, Floats],
    source: _Places,
    target: _Places,
    linked: Floats,
    measures: Floats,
) -> None:
    """Fill a row of `MEASURES` for each co-occurrence."""
    source_weights, target_weights = both_weights
    source_start, source_end, source_gap = source
    target_start, target_end, target_gap = target
    for row in range(len(sentences)):
        left, right, out = source_start[row], target_start[row], measures[row]
        rows, columns = source_end[row] - left, target_end[row] - right
        for at in range(max(rows, columns)):
            linked[0, at], linked[1, at] = 0, 0
        for link in range(link_bounds[sentences[row]], link_bounds[sentences[row] + 1]):
            i, j = links.source[link] - left, links.target[link] - right
            in_source = 0 <= i < rows and i != source_gap[row]
            in_target = 0 <= j < columns and j != target_gap[row]
            if in_source and in_target:
                linked[0, i] += links.backward[link]
                linked[1, j] += links.forward[link]
            elif in_source:
                out[5] += links.forward[link] * target_weights[right + j]
            elif in_target:
                out[10] += links.backward[link] * source_weights[left + i]
        shared, weight = 0.0, out[5] + out[10]
        for side in range(2):
            weights = target_weights[right:] if side else source_weights[left:]
            length, gap = (columns, target_gap[row]) if side else (rows, source_gap[row])
            total, covered, least = 0.0, 0.0, 1.0
            for at in range(length):
                if at != gap:
                    total += weights[at]
                    covered += weights[at] * linked[side, at]
                    least = min(least, 1 - weights[at] * (1 - linked[side, at]))
            out[1 + 5 * side], out[2 + 5 * side] = covered / total, least
            out[3 + 5 * side], out[4 + 5 * side] = linked[side, 0], linked[side, length - 1]
            shared, weight = shared + covered, weight + total
        out[0] = shared / weight
