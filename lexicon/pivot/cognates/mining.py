"""Find the cognates among word pairs, and align their letters, with no knowledge of any language.

This is unsupervised transliteration mining (Sajjad, Fraser and Schmid 2012): EM on a mixture of a
stochastic edit distance and a model that spells the two words independently.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple
from zlib import crc32

import numpy as np

from lexicon.arrays import Ints, Reals, numbered
from lexicon.compiling import compiled

ITERATIONS = 20
SMOOTHING = 0.02  # added to the count of every edit
SAME_LETTER = 2.0  # and to that of keeping a letter, where the scripts share it
LEAST_POSTERIOR = 0.8  # of a pair that counts as cognate
FOLDS = 5
FAMILY = 4  # opening letters; words that share them are not evidence for each other


class Cognate(NamedTuple):
    """A word, and its translation cut into what precedes it and what each letter becomes."""

    word: str
    pieces: list[str]


class _Letters(NamedTuple):
    """Words as one run of numbered letters. Number 0 stands for no letter."""

    letters: Ints
    bounds: Ints


def fold_of(word: str) -> int:
    """Return the cross-validation fold of a word, which is also that of its other forms."""
    return crc32(word[:FAMILY].encode()) % FOLDS


def mine(pairs: Sequence[tuple[str, str]]) -> list[Cognate]:
    """Return the pairs that regular correspondences of letters explain better than chance does."""
    if not pairs:
        return []
    (ours, sources), (theirs, targets) = (_lettered([pair[n] for pair in pairs]) for n in (0, 1))
    independent = _unigram_probabilities(sources) * _unigram_probabilities(targets)
    prior = SMOOTHING + SAME_LETTER * np.equal.outer(np.array(ours), np.array(theirs))
    prior[0, 0] = 0
    folds = np.array([fold_of(word) for word, _ in pairs], np.int64)
    counts = np.repeat(_diagonal_counts(sources, targets, prior.shape)[None], FOLDS, 0) / FOLDS
    posteriors: Reals = np.ones(len(pairs))
    for done in range(ITERATIONS):
        # Each pair is judged by the edits of the other folds, or a few would explain themselves.
        edits = counts.sum(axis=0) - counts + prior
        edits /= edits.sum(axis=(1, 2), keepdims=True)
        share = (posteriors.sum() + 1) / (len(pairs) + 2) if done else 0.5
        counts = np.zeros_like(counts)
        rival = independent * (1 - share) / share
        posteriors = _e_step(sources, targets, folds, edits, rival, counts)
    found = np.flatnonzero(posteriors > LEAST_POSTERIOR).tolist()
    ends = np.zeros(sources.bounds[-1] + len(pairs), np.int64)
    _viterbi(sources, targets, edits.mean(axis=0), ends)
    cognates = []
    for n in found:
        (word, translation), first = pairs[n], sources.bounds[n] + n
        cuts = [0, *ends[first : first + len(word) + 1].tolist()]
        cognates.append(Cognate(word, [translation[a:b] for a, b in pairwise(cuts)]))
    return cognates


def _lettered(words: Sequence[str]) -> tuple[list[str], _Letters]:
    alphabet, letters = numbered(["", *"".join(words)])
    return alphabet, _Letters(letters[1:], np.cumsum([0, *map(len, words)], dtype=np.int64))


def _unigram_probabilities(words: _Letters) -> Reals:
    probabilities = np.bincount(words.letters)[words.letters] / len(words.letters)
    return np.multiply.reduceat(probabilities, words.bounds[:-1])


def _diagonal_counts(sources: _Letters, targets: _Letters, shape: tuple[int, ...]) -> Reals:
    """Start from letters that stand equally far through their words, and a few gaps."""
    owner = np.repeat(np.arange(len(sources.bounds) - 1), np.diff(sources.bounds))
    place = np.arange(len(owner)) - sources.bounds[owner]
    across = place * np.diff(targets.bounds)[owner] // np.diff(sources.bounds)[owner]
    counts = np.zeros(shape)
    np.add.at(counts, (sources.letters, targets.letters[targets.bounds[owner] + across]), 1)
    counts[:, 0], counts[0] = counts.mean(axis=1), counts.mean(axis=0)
    return counts


@compiled(nogil=True)
def _e_step(
    sources: _Letters, targets: _Letters, folds: Ints, edits: Reals, rival: Reals, counts: Reals
) -> Reals:
    """Add each pair's expected edits to its fold by forward-backward; return its posterior."""
    posteriors = np.zeros(len(folds))
    for n in range(len(folds)):
        s = sources.letters[sources.bounds[n] : sources.bounds[n + 1]]
        t = targets.letters[targets.bounds[n] : targets.bounds[n + 1]]
        edit, count = edits[folds[n]], counts[folds[n]]
        forward, backward = np.zeros((len(s) + 1, len(t) + 1)), np.zeros((len(s) + 1, len(t) + 1))
        forward[0, 0] = 1
        for i in range(len(s) + 1):
            for j in range(len(t) + 1):
                if i and j:
                    forward[i, j] += forward[i - 1, j - 1] * edit[s[i - 1], t[j - 1]]
                if i:
                    forward[i, j] += forward[i - 1, j] * edit[s[i - 1], 0]
                if j:
                    forward[i, j] += forward[i, j - 1] * edit[0, t[j - 1]]
        backward[-1, -1] = 1 / (forward[-1, -1] + rival[n])
        posteriors[n] = forward[-1, -1] * backward[-1, -1]
        for i in range(len(s), -1, -1):
            for j in range(len(t), -1, -1):
                for step in range(1, 4):  # insertion, deletion, substitution
                    p, q = i - (step >> 1), j - (step & 1)
                    if p >= 0 and q >= 0:
                        a, b = s[p] if p < i else 0, t[q] if q < j else 0
                        flow = backward[i, j] * edit[a, b]
                        backward[p, q] += flow
                        count[a, b] += forward[p, q] * flow
    return posteriors


@compiled(nogil=True)
def _viterbi(sources: _Letters, targets: _Letters, edit: Reals, ends: Ints) -> None:
    """Write how much of each translation is spelt before each letter of its word, and in all."""
    for n in range(len(sources.bounds) - 1):
        s = sources.letters[sources.bounds[n] : sources.bounds[n + 1]]
        t = targets.letters[targets.bounds[n] : targets.bounds[n + 1]]
        best, steps = np.zeros((len(s) + 1, len(t) + 1)), np.zeros((len(s) + 1, len(t) + 1))
        best[0, 0] = 1
        for i in range(len(s) + 1):
            for j in range(len(t) + 1):
                for step in range(1, 4):
                    p, q = i - (step >> 1), j - (step & 1)
                    if p >= 0 and q >= 0:
                        reached = best[p, q] * edit[s[p] if p < i else 0, t[q] if q < j else 0]
                        if reached > best[i, j]:
                            best[i, j], steps[i, j] = reached, step
        j = len(t)
        for i in range(len(s), -1, -1):
            ends[sources.bounds[n] + n + i] = j
            while steps[i, j] == 1:
                j -= 1
            j -= steps[i, j] == 3
