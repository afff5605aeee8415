"""Align the words of a lexicon as if it were a parallel corpus."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array

from lexicon.align.bitext import SAME_SPELLING
from lexicon.align.cells import WordRun
from lexicon.align.training import train
from lexicon.arrays import Flags, Ints, Reals, best_of, matrix, ranges, scaled
from lexicon.compiling import compiled
from lexicon.pivot.matching.similarity import character_similarity, without_accents
from lexicon.pivot.words.units import Units, is_unspaced

LONGEST_TERM = 60  # units; a set of them fits in one integer
LEAST_POSTERIOR = 0.3  # of a word's best link; below it, the word translates nothing
LEAST_SIMILARITY = 0.55
SHORTEST_SIMILAR = 4  # letters

LinkPrior = Callable[[Units, Units, Ints], csr_array]  # pseudo-counts for the aligner


@dataclass(frozen=True, eq=False)
class WordAlignment:
    """Pairs of terms with the links between their units, which are given by position."""

    source: Units
    target: Units
    pairs: Ints  # a row for each: the source term and the target term
    links: Ints  # a row for each, in order: the pair, the source position, the target position

    @cached_property
    def counts(self) -> csr_array:
        """How often two units are linked. The last row and column stand for no unit."""
        columns = []
        for side, units in enumerate((self.source, self.target)):
            pair, position = units.of(self.pairs[:, side])
            at = np.append(0, units.lengths[self.pairs[:, side]].cumsum())[self.links[:, 0]]
            linked, tokens = at + self.links[:, side + 1], units.tokens[position]
            alone = np.bincount(linked, minlength=len(pair)) == 0
            columns.append((tokens[linked], tokens[alone]))
        (sources, lone_sources), (targets, lone_targets) = columns
        height, width = len(self.source.keys), len(self.target.keys)
        rows = np.concatenate([sources, lone_sources, np.full(len(lone_targets), height)])
        others = np.concatenate([targets, np.full(len(lone_sources), width), lone_targets])
        return matrix(rows, others, 1, (height + 1, width + 1))

    @cached_property
    def forward(self) -> csr_array:
        """The probability of a target unit, given a source unit."""
        return scaled(self.counts, self.counts.sum(axis=1))

    @cached_property
    def backward(self) -> csr_array:
        """The probability of a source unit, given a target unit."""
        return scaled(csr_array(self.counts.T), self.counts.sum(axis=0))


def align(source: Units, target: Units, pairs: Ints, prior: LinkPrior) -> WordAlignment:
    """Align pairs of terms in both directions and join the two by grow-diag-final."""
    lengths = np.stack([source.lengths[pairs[:, 0]], target.lengths[pairs[:, 1]]])
    usable = (lengths.min(axis=0) > 0) & (lengths.max(axis=0) <= LONGEST_TERM)
    pairs, lengths = pairs[usable], lengths[:, usable]
    if not len(pairs):
        return WordAlignment(source, target, pairs, np.zeros((0, 3), np.int64))
    ours, theirs = (
        WordRun(units.tokens[units.of(pairs[:, n])[1]], np.append(0, lengths[n].cumsum()))
        for n, units in enumerate((source, target))
    )
    soft = train(ours, theirs, prior(source, target, pairs)).links
    pair = np.searchsorted(ours.bounds, soft.source, "right") - 1
    links = np.stack([pair, soft.source - ours.bounds[pair], soft.target - theirs.bounds[pair]], 1)
    forward = _viterbi_links(soft.target, soft.forward)
    backward = _viterbi_links(soft.source, soft.backward)
    kept = _symmetrise(links, forward, backward, np.searchsorted(pair, np.arange(len(pairs) + 1)))
    return WordAlignment(source, target, pairs, links[kept])


def same_spelling(source: Units, target: Units, _pairs: Ints) -> csr_array:
    """Favour links between units that are spelt the same."""
    numbers = {spelling: n for n, spelling in enumerate(target.spellings) if spelling}
    same = [(n, numbers[key]) for n, key in enumerate(source.spellings) if key in numbers]
    rows, columns = np.array(same, np.int64).reshape(-1, 2).T
    return matrix(rows, columns, SAME_SPELLING, (len(source.keys), len(target.keys)))


def similar_spelling(source: Units, target: Units, pairs: Ints) -> csr_array:
    """Also favour words of one pair that are spelt alike, which a rare word has little else for."""
    rows, columns = (
        _long_words(source, pairs[:, 0]).T @ _long_words(target, pairs[:, 1])
    ).nonzero()
    similarity = character_similarity(
        without_accents([source.keys[n] for n in rows.tolist()]),
        without_accents([target.keys[n] for n in columns.tolist()]),
    )
    same = same_spelling(source, target, pairs)
    counts = SAME_SPELLING * similarity * (similarity >= LEAST_SIMILARITY)
    similar = same.maximum(matrix(rows, columns, counts, same.shape))
    similar.eliminate_zeros()
    return similar


def _long_words(units: Units, terms: Ints) -> csr_array:
    """Return which words each term has that are too long to resemble another by accident."""
    long = [len(key) >= SHORTEST_SIMILAR and not is_unspaced(key) for key in units.keys]
    owner, position = units.of(terms)
    kept = np.array(long, np.bool_)[units.tokens[position]]
    return matrix(owner[kept], units.tokens[position[kept]], 1, (len(terms), len(units.keys)))


def _viterbi_links(tokens: Ints, probabilities: Reals) -> Flags:
    chosen = np.zeros(len(tokens), np.bool_)
    chosen[best_of(tokens, probabilities, 1)] = True
    return chosen & (probabilities > LEAST_POSTERIOR)


def with_single_words(aligned: WordAlignment) -> WordAlignment:
    """In a lexicon, a term of one word is the translation of all of its partner."""
    pairs, links = aligned.pairs, aligned.links
    lengths = np.stack([aligned.source.lengths[pairs[:, 0]], aligned.target.lengths[pairs[:, 1]]])
    single = np.flatnonzero(lengths.min(axis=0) == 1)
    sizes = lengths.max(axis=0)[single]
    owner, place = ranges(sizes)
    pair = single[owner]
    whole = np.stack([pair, place * (lengths[0, pair] > 1), place * (lengths[1, pair] > 1)], 1)
    links = np.concatenate([links[~np.isin(links[:, 0], single)], whole])
    return replace(aligned, links=links[np.argsort(links[:, 0], kind="stable")])


@compiled(nogil=True)
def _symmetrise(links: Ints, forward: Flags, backward: Flags, bounds: Ints) -> Flags:
    kept = np.zeros(len(links), np.bool_)
    for pair in range(len(bounds) - 1):
        a, b = bounds[pair], bounds[pair + 1]
        grow_diag_final(links[a:b], forward[a:b], backward[a:b], kept[a:b])
    return kept


@compiled(nogil=True)
def grow_diag_final(links: Ints, forward: Flags, backward: Flags, kept: Flags) -> None:
    """Mark the links of one pair that the heuristic of Koehn et al. (2003) keeps.

    It takes those of both directions, then those of either that touch a kept link and bring in a
    word without one, and finally any others that bring in such a word.
    """
    sources = targets = 0  # a bit for each word that has a link
    step = 0
    while step < 4:
        grown = False
        for n in range(len(links)):
            i, j = links[n, 1], links[n, 2]
            free = 2 - (sources >> i & 1) - (targets >> j & 1)
            wanted = step == 0 and forward[n] and backward[n]
            if step == 1 and free and (forward[n] or backward[n]):
                for m in range(len(links)):
                    wanted |= kept[m] and abs(links[m, 1] - i) < 2 and abs(links[m, 2] - j) < 2
            elif step > 1:
                wanted = free > 0 and (forward[n] if step == 2 else backward[n])
            if wanted:
                kept[n] = grown = True
                sources, targets = sources | 1 << i, targets | 1 << j
        step += not (step == 1 and grown)
