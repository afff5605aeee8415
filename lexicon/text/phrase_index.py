"""Find words and phrases in analysed text, through a positional inverted index."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from lexicon.text.spelling import fold
from lexicon.text.words import Word

# Sorting the tokens into postings costs about so many scans of them, so a page that asks for one
# headword never pays for it, and a run that asks for thousands soon does.
SCANS = 20

TokenPositions = NDArray[np.intp]


def words_by(spellings: Iterable[str]) -> dict[str, list[int]]:
    """Return the numbers of the words that have each spelling, given one spelling a word."""
    words = defaultdict(list)
    for word, spelling in enumerate(spellings):
        words[spelling].append(word)
    return dict(words)


class PhraseIndex:
    """Where each of `size` words stands among tokens. No phrase crosses one of the `bounds`."""

    def __init__(self, ids: NDArray[np.int32], bounds: NDArray[np.int64], size: int) -> None:
        self._ids, self._bounds, self._scans = ids, bounds, 0
        self.frequencies = np.bincount(ids, minlength=size)

    def positions(self, words: Collection[int]) -> TokenPositions:
        """Return the tokens that are any of these words, in order."""
        if not words:
            return np.zeros(0, np.intp)
        if self._scans < SCANS:
            self._scans += 1
            wanted = np.zeros(len(self.frequencies), np.bool_)
            wanted[list(words)] = True
            return np.flatnonzero(wanted[self._ids])
        order, ends = self._postings
        runs = [order[ends[word] - self.frequencies[word] : ends[word]] for word in set(words)]
        return np.sort(np.concatenate(runs)).astype(np.intp)

    def find(self, phrase: Sequence[Sequence[int]]) -> TokenPositions:
        """Return where a phrase begins. For each of its places, it lists the words that fit."""
        if not phrase or not all(phrase):
            return np.zeros(0, np.intp)
        rarest = int(np.argmin([self.frequencies[list(words)].sum() for words in phrase]))
        starts = self.positions(phrase[rarest]) - rarest
        starts = starts[(starts >= 0) & (starts + len(phrase) <= len(self._ids))]
        for place, words in enumerate(phrase):
            if place != rarest:
                starts = starts[np.isin(self._ids[starts + place], words)]
        return starts[self.are_whole(starts, starts + len(phrase))]

    def are_whole(self, starts: TokenPositions, ends: TokenPositions) -> NDArray[np.bool_]:
        """Say of each run of tokens whether it stays within one sentence or passage."""
        return ends <= self._bounds[np.searchsorted(self._bounds, starts, "right")]

    @cached_property
    def _postings(self) -> tuple[NDArray[np.int32], TokenPositions]:
        """The tokens by word, and where those of each word end."""
        return np.argsort(self._ids).astype(np.int32), self.frequencies.cumsum()


class Inflections:
    """Which of a text's words are forms of one word, given each one's folded form and its key."""

    def __init__(self, forms: Sequence[str], keys: Sequence[str], counts: NDArray[np.intp]) -> None:
        self.by_form, self.by_key = words_by(forms), words_by(keys)
        self._keys, self._counts = keys, counts

    def usual_key(self, form: str) -> str | None:
        """Return the key that the text most often gives a folded form."""
        words = self.by_form.get(form)
        return self._keys[max(words, key=self._counts.__getitem__)] if words else None

    def fitting(self, word: Word) -> list[int]:
        """Return the words that can stand for one of a query.

        Out of context the analyser may have misread it, so the text's own reading counts too.
        """
        form = fold(word.form)
        keys = {word.key, self.usual_key(form) or word.key}
        return [*self.by_form.get(form, ()), *(n for key in keys for n in self.by_key.get(key, ()))]
