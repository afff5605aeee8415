"""Phrase tables: extracted from an aligned lexicon, and triangulated through the pivot."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from lexicon.arrays import Ints, Reals, best_of, lookup, run_numbers, run_starts
from lexicon.compiling import compiled
from lexicon.pivot.smt.alignment import LONGEST_TERM, WordAlignment
from lexicon.pivot.words.units import Units

LONGEST_PHRASE = 8  # units; a whole term is a phrase at any length
KEPT_TRANSLATIONS = 20  # of one phrase
MERGED_AT_ONCE = 2_000_000  # products of two phrase pairs; it bounds the memory
FLOOR = 1e-4  # the least probability of one word given another
_MULTIPLIER = 0x1E3779B97F4A7C15


class Phrases(NamedTuple):
    """Runs of tokens, each with a hash that is the same wherever that phrase stands."""

    key: Ints
    start: Ints
    end: Ints

    def take(self, rows: Ints) -> "Phrases":
        return Phrases(self.key[rows], self.start[rows], self.end[rows])

    @staticmethod
    def joined(parts: Iterable["Phrases"]) -> "Phrases":
        return Phrases(*map(np.concatenate, zip(*parts, strict=True)))


@dataclass(frozen=True, eq=False)
class PhraseTable:
    """Phrase pairs in order of the source phrase's key."""

    source: Phrases
    target: Phrases
    # Columns: p(target | source), p(source | target), and the lexical weights of the two.
    probabilities: Reals
    counts: Reals
    pivot: Phrases | None = None  # in a merged table, the one that gave the most

    def take(self, rows: Ints) -> "PhraseTable":
        ends = self.source.take(rows), self.target.take(rows)
        pivot = self.pivot.take(rows) if self.pivot else None
        return PhraseTable(*ends, self.probabilities[rows], self.counts[rows], pivot)

    def pruned(self) -> "PhraseTable":
        score = np.log(self.probabilities) @ np.array([1, 0.3, 0.3, 0.3])
        return self.take(best_of(self.source.key, score, KEPT_TRANSLATIONS))

    def of(self, keys: Ints) -> "PhraseTable":
        """Return the rows of these source phrases."""
        return self.take(lookup(self.source.key, np.unique(keys))[1])


def phrases(units: Units, start: Ints, end: Ints) -> Phrases:
    start, end = start.astype(np.int32), end.astype(np.int32)
    return Phrases(hash_runs(units.tokens, start, end), start, end)


def extract(aligned: WordAlignment) -> PhraseTable:
    """Return the phrase pairs that are consistent with the links, by relative frequency."""
    pairs, sides = aligned.pairs, (aligned.source, aligned.target)
    lengths = np.stack([units.lengths[pairs[:, n]] for n, units in enumerate(sides)], 1)
    bounds = np.searchsorted(aligned.links[:, 0], np.arange(len(pairs) + 1))
    room = _consistent(aligned.links, bounds, lengths, np.empty((0, 5), np.int32))
    spans = np.empty((room, 5), np.int32)
    _consistent(aligned.links, bounds, lengths, spans)
    pair, ends, weights = spans[:, 0], [], []
    for n, units in enumerate(sides):
        start, end = spans[:, 1 + 2 * n], spans[:, 2 + 2 * n]
        first = units.bounds[pairs[pair, n]]
        ends.append(phrases(units, first + start, first + end))
        sums, at = _word_weights(aligned, n)
        weights.append(np.exp(sums[at[pair] + end] - sums[at[pair] + start]))
    order = np.lexsort((ends[1].key, ends[0].key))
    starts = run_starts(ends[0].key[order], ends[1].key[order])
    counts = np.diff(starts, append=room).astype(np.float32)
    source, target = (side.take(order[starts]) for side in ends)
    probabilities = [_relative_frequencies(side.key, counts) for side in (source, target)]
    probabilities += [np.maximum.reduceat(weight[order], starts) for weight in reversed(weights)]
    return PhraseTable(
        source, target, np.stack(probabilities, 1).astype(np.float32).clip(1e-18), counts
    )


def merge_tables(left: PhraseTable, right: PhraseTable) -> PhraseTable:
    """Return p(e|f) = Σ_p p(e|p) p(p|f), normalised over e (Tsunakawa et al. 2008, eq. 1).

    The inverse probability and the lexical weights are the same sum, as it comes.
    """
    ours, theirs = lookup(right.source.key, left.target.key)
    products = left.probabilities[ours] * right.probabilities[theirs]
    order = np.lexsort((-products[:, 0], right.target.key[theirs], left.source.key[ours]))
    ours, theirs = ours[order], theirs[order]
    starts = run_starts(left.source.key[ours], right.target.key[theirs])
    sums = np.add.reduceat(products[order], starts).clip(1e-30)
    counts = np.add.reduceat(np.minimum(left.counts[ours], right.counts[theirs]), starts)
    source, target = left.source.take(ours[starts]), right.target.take(theirs[starts])
    sums[:, 0] = _relative_frequencies(source.key, sums[:, 0])
    return PhraseTable(source, target, sums, counts, left.target.take(ours[starts]))


def best_merged(left: PhraseTable, right: PhraseTable) -> PhraseTable:
    """Merge two tables, some source phrases at a time, and keep the likeliest translations."""
    first, last = (np.searchsorted(right.source.key, left.target.key, s) for s in ("left", "right"))
    starts = run_starts(left.source.key)
    before = np.append(0, np.cumsum(last - first))[starts]
    cuts = starts[run_starts(before // MERGED_AT_ONCE)][1:]
    parts = [
        merge_tables(left.take(rows), right).pruned()
        for rows in np.split(np.arange(len(first)), cuts)
    ]
    return PhraseTable(
        Phrases.joined(part.source for part in parts),
        Phrases.joined(part.target for part in parts),
        np.concatenate([part.probabilities for part in parts]),
        np.concatenate([part.counts for part in parts]),
        Phrases.joined(part.pivot for part in parts if part.pivot),
    )


def _relative_frequencies(keys: Ints, amounts: Reals) -> Reals:
    order = np.argsort(keys)
    group = np.empty(len(keys), np.int64)
    group[order] = run_numbers(keys[order])
    return amounts / np.bincount(group, amounts)[group]


def _word_weights(aligned: WordAlignment, side: int) -> tuple[Reals, Ints]:
    """Return running sums of the log probability of each word given those that it is linked to.

    A lexical weight (Koehn et al. 2003) is their product over a phrase. Also return where each
    pair begins.
    """
    units, links = (aligned.source, aligned.target), aligned.links
    table = (aligned.backward, aligned.forward)[side]
    linked = [
        units[n].tokens[units[n].bounds[aligned.pairs[links[:, 0], n]] + links[:, n + 1]]
        for n in (1 - side, side)
    ]
    terms = aligned.pairs[:, side]
    words = units[side].tokens[units[side].of(terms)[1]]
    at = np.append(0, units[side].lengths[terms].cumsum())
    place = at[links[:, 0]] + links[:, side + 1]
    total = np.bincount(place, cells(table, *linked), len(words))
    number = np.bincount(place, minlength=len(words))
    probabilities = np.where(number > 0, total / number.clip(1), table[[-1]].toarray()[0, words])
    return np.append(0, np.log(probabilities.clip(FLOOR)).cumsum()), at


def cells(table: csr_array, rows: Ints, columns: Ints) -> Reals:
    table.sort_indices()
    return table[rows, columns] if len(rows) else np.zeros(0, np.float32)


@compiled(nogil=True)
def hash_runs(tokens: Ints, starts: Ints, ends: Ints) -> Ints:
    keys = np.zeros(len(starts), np.int64)
    for n in range(len(starts)):
        for at in range(starts[n], ends[n]):
            keys[n] = extend_hash(keys[n], tokens[at])
    return keys


@compiled(nogil=True)
def extend_hash(key: int, token: int) -> int:
    mixed = (key + token + 1) * _MULTIPLIER
    return mixed ^ (mixed >> 31 & 0xFFFFFFFF)


@compiled(nogil=True)
def _consistent(links: Ints, bounds: Ints, lengths: Ints, spans: Ints) -> int:
    """Count the pairs of spans that no link leaves; write them too, if `spans` has room."""
    found = 0
    reached = np.zeros(LONGEST_TERM, np.int64)  # by source word, a bit for each linked target
    for pair in range(len(lengths)):
        rows, columns = lengths[pair, 0], lengths[pair, 1]
        reached[:] = 0
        for n in range(bounds[pair], bounds[pair + 1]):
            reached[links[n, 1]] |= 1 << links[n, 2]
        for start in range(rows):
            inside = before = 0
            for i in range(start):
                before |= reached[i]
            for end in range(start + 1, rows + 1):
                inside, outside, whole = inside | reached[end - 1], before, end - start == rows
                if not whole and (inside == 0 or end - start > LONGEST_PHRASE):
                    continue
                for i in range(end, rows):
                    outside |= reached[i]
                for first in range(columns):
                    if inside & ((1 << first) - 1):
                        break
                    for last in range(first + 1, columns + 1):
                        span = (1 << last) - (1 << first)
                        if span & outside:
                            break
                        fits = inside != 0 and last - first <= LONGEST_PHRASE
                        if inside & ~span == 0 and (fits or (whole and last - first == columns)):
                            if len(spans):
                                spans[found, 0], spans[found, 1], spans[found, 2] = pair, start, end
                                spans[found, 3], spans[found, 4] = first, last
                            found += 1
    return found
