"""An n-gram model of target terms with interpolated Kneser-Ney smoothing, kept as a trie."""

from typing import NamedTuple

import numpy as np

from lexicon.arrays import Ints, Reals, ranges
from lexicon.compiling import compiled
from lexicon.pivot.words.units import Units

ORDER = 7  # high, since a unit is often one character
DISCOUNT = 0.8


class LanguageModel(NamedTuple):
    """A node is an n-gram. Node 0 is the empty one, and node `1 + w` the word `w` alone."""

    word: Ints  # the last of the n-gram
    children: Ints  # those of node `n` are `children[n]:children[n + 1]`, in order of their word
    probability: Reals  # the log probability of that word after the others
    backoff: Reals
    shorter: Ints  # the node without the first word
    edge: int  # the word that stands before and after every term


def train_model(units: Units, terms: Ints, closed_vocabulary: bool = False) -> LanguageModel:
    """Train on some terms. With a closed vocabulary, the other terms' units have no effect."""
    edge = len(units.keys)
    size = edge + 1
    owner, position = units.of(terms)
    words = np.full(len(owner) + 2 * len(terms), edge, np.int64)
    words[np.arange(len(owner)) + 2 * owner + 1] = units.tokens[position]
    _, place = ranges(units.lengths[terms] + 2)
    # For each order: the parent, last word, shorter node and count of every n-gram.
    none = np.zeros(size + 1, np.int64)
    levels = [(none, np.arange(-1, size), none, none)]
    ending, total = words + 1, size + 1  # the node of the n-gram that ends at each word
    for order in range(2, ORDER + 1):
        at = np.flatnonzero(place >= order - 1)
        keys, first, node, counts = np.unique(
            ending[at - 1] * size + words[at],
            return_index=True,
            return_inverse=True,
            return_counts=True,
        )
        # Below the top order only n-grams that open a term keep their own counts.
        opening = (place[at[first]] == order - 1) | (order == ORDER)
        levels.append((keys // size, keys % size, ending[at[first]], counts * opening))
        ending[at], total = node + total, total + len(keys)
    parent, word, shorter, counts = map(np.concatenate, zip(*levels, strict=True))
    counts += np.bincount(shorter[size + 1 :], minlength=total)
    seen = np.bincount(parent, counts, total)
    backoff = np.where(
        seen > 0, DISCOUNT * np.bincount(parent, counts > 0, total) / seen.clip(1), 1
    )
    vocabulary = len(np.unique(np.append(words, edge))) if closed_vocabulary else size
    probability, start = np.full(total, 1 / vocabulary), 1
    for end in np.cumsum([len(level[0]) for level in levels]):
        nodes = np.arange(start, end)
        own = (counts[nodes] - DISCOUNT).clip(0) / seen[parent[nodes]].clip(1)
        probability[nodes], start = own + backoff[parent[nodes]] * probability[shorter[nodes]], end
    children = np.searchsorted(parent[1:], np.arange(total + 1)) + 1
    return LanguageModel(
        word=word.astype(np.int32),
        children=children.astype(np.int32),
        probability=np.log(probability).astype(np.float32),
        backoff=np.log(backoff).astype(np.float32),
        shorter=shorter.astype(np.int32),
        edge=edge,
    )


@compiled(nogil=True, inline="always")
def advance(model: LanguageModel, state: int, word: int) -> tuple[float, int]:
    """Return the log probability of a word in a state, and the state after it."""
    cost = 0.0
    while state:
        low, high = model.children[state], model.children[state + 1]
        while low < high:
            middle = (low + high) >> 1
            if model.word[middle] == word:
                return cost + model.probability[middle], int(middle)
            if model.word[middle] < word:
                low = middle + 1
            else:
                high = middle
        cost, state = cost + model.backoff[state], int(model.shorter[state])
    return cost + model.probability[word + 1], int(word + 1)


@compiled(nogil=True)
def log_probabilities(
    model: LanguageModel, tokens: Ints, starts: Ints, ends: Ints, whole: bool
) -> Reals:
    """Return the log probability of runs of tokens, as `whole` terms or with no context."""
    totals = np.zeros(len(starts))
    for n in range(len(starts)):
        state = model.edge + 1 if whole else 0
        for at in range(starts[n], ends[n] + whole):
            probability, state = advance(model, state, tokens[at] if at < ends[n] else model.edge)
            totals[n] += probability
    return totals
