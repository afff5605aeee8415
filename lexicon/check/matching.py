"""Find many terms at once in analysed text, in any inflection and however they are spaced."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import islice, product

import numpy as np
from numpy.typing import NDArray

from lexicon.text.analysis import analyse_terms
from lexicon.text.languages.tags import primary
from lexicon.text.morphology.wordlist import listed_lemma
from lexicon.text.spelling import fold
from lexicon.text.tokens import Text
from lexicon.text.words import Word

MOST_SPELLINGS = 256  # of one term, whose words each have several

Spellings = frozenset[str]
Run = tuple[int, int, int]  # its first token, the token after its last, and the number of its term


def words_of_terms(terms: Sequence[str], language: str) -> list[list[Word]]:
    if not terms:
        return []
    text = analyse_terms(terms, language)
    ids, bounds = text.ids.tolist(), text.bounds.tolist()
    return [[text.words[n] for n in ids[bounds[at] : bounds[at + 1]]] for at in range(len(terms))]


def own_spellings(word: Word) -> Spellings:
    """Return a word as it stands and as the analyser reads it. A hyphen is spelt as nothing."""
    form = fold(word.form)
    return frozenset({form, fold(word.lemma), word.key} if form else {""})


def listed_spellings(form: str, language: str) -> Spellings:
    """Return the lemmas that a word list has for a form, where an analyser may have guessed."""
    lemmas = (listed_lemma(one, primary(language)) for one in (form.lower(), form.capitalize()))
    return frozenset(fold(lemma) for lemma in lemmas if lemma)


def joined_spellings(words: Sequence[Spellings]) -> set[str]:
    """Return the ways to write some words as one string."""
    return set(map("".join, islice(product(*map(sorted, words)), MOST_SPELLINGS))) - {""}


def find_runs(
    text: Text, spellings: Sequence[Spellings], terms: Sequence[Collection[str]]
) -> Iterator[Run]:
    """Yield the runs of tokens whose `spellings`, one after the other, make one of a term's.

    All runs grow by a token at a time, through a trie that is built only as far as the text goes.
    """
    owners = defaultdict(list)
    for number, own in enumerate(terms):
        for spelling in own:
            owners[spelling].append(number)
    trie = _Trie(owners)
    silent = np.array(["" in own for own in spellings], np.bool_)[text.ids]
    # A dash between spaces parts what a hyphen joins.
    dashes = silent & (text.starts > np.roll(text.ends, 1))
    starts = np.flatnonzero(~silent)
    states, ends = np.zeros(len(starts), np.int64), starts
    while len(starts):
        steps, which = np.unique(states * len(spellings) + text.ids[ends], return_inverse=True)
        moves = (divmod(step, len(spellings)) for step in steps.tolist())
        states = np.array([trie.after(state, spellings[word]) for state, word in moves])[which]
        alive = (states >= 0) & ~dashes[ends]
        starts, states, ends = starts[alive], states[alive], ends[alive] + 1
        whole = trie.are_whole(states) & ~silent[ends - 1]
        for start, end, state in zip(
            *(a[whole].tolist() for a in (starts, ends, states)), strict=True
        ):
            yield from ((start, end, term) for term in trie.terms[state])
        inside = ends < text.bounds[text.sentence_of[starts] + 1]
        starts, states, ends = starts[inside], states[inside], ends[inside]


class _Trie:
    """A state is the set of beginnings of terms that a run of tokens can spell."""

    def __init__(self, owners: Mapping[str, Sequence[int]]) -> None:
        self._owners, self._sorted = owners, sorted(owners)
        self._states = [frozenset({""})]
        self._numbers = {self._states[0]: 0}
        self.terms: list[list[int]] = [[]]  # that each state spells in full

    def after(self, state: int, word: Spellings) -> int:
        """Return the next state, or -1 if no term goes on like this."""
        longer = (beginning + one for beginning in self._states[state] for one in word)
        beginnings = frozenset(filter(self._begins_term, longer))
        if beginnings and beginnings not in self._numbers:
            self._numbers[beginnings] = len(self._states)
            self._states.append(beginnings)
            self.terms.append(sorted({n for one in beginnings for n in self._owners.get(one, ())}))
        return self._numbers.get(beginnings, -1)

    def are_whole(self, states: NDArray[np.int64]) -> NDArray[np.bool_]:
        return np.array(list(map(bool, self.terms)))[states]

    def _begins_term(self, beginning: str) -> bool:
        at = bisect_left(self._sorted, beginning)
        return at < len(self._sorted) and self._sorted[at].startswith(beginning)
