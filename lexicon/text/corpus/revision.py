"""Revise tokens by what all the uses of their words show, such as a noun's gender."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.arrays import Ints, numbered, pair_keys, split_keys, sums_by_key
from lexicon.text.tokens import Text
from lexicon.text.words import Word, WordList


class Observed(NamedTuple):
    """The tokens that may be revised. Those of one word and context are revised alike."""

    tokens: Ints
    contexts: Ints  # such as the key of a neighbour
    amounts: Sequence[NDArray[Any]]  # of each kind of evidence


class Observations(NamedTuple):
    """A row for each word and context, in order, with the sums of its amounts."""

    words: NDArray[np.int32]
    contexts: NDArray[np.int32]
    sums: NDArray[np.float64]  # by row and kind of evidence

    @classmethod
    def summed(cls, words: Ints, contexts: Ints, amounts: Iterable[NDArray[Any]]) -> "Observations":
        keys, sums = sums_by_key(pair_keys(words, contexts), amounts)
        return cls(*split_keys(keys), sums)

    @classmethod
    def of_all(cls, parts: Sequence["Observations"]) -> "Observations":
        words, contexts, sums = map(np.concatenate, zip(*parts, strict=True))
        return cls.summed(words, contexts, sums.T)


class Revision(NamedTuple):
    """The word that each word becomes in some contexts."""

    keys: NDArray[np.int64]
    words: NDArray[np.int32]


class Reviser(NamedTuple):
    """`observe` sees one shard. `revise` has all observations, and returns each row's word."""

    observe: Callable[[Text], Observed]
    revise: Callable[[WordList, Observations], list[Word]]

    def observations(self, text: Text) -> Observations:
        tokens, contexts, amounts = self.observe(text)
        return Observations.summed(text.ids[tokens], contexts, amounts)

    def revision(self, words: WordList, seen: Observations) -> tuple[WordList, Revision]:
        """Return the words, which must all differ, followed by those that they become."""
        every, numbers = numbered([*words, *self.revise(words, seen)])
        revised = numbers[len(words) :].astype(np.int32)
        return WordList(every), Revision(pair_keys(seen.words, seen.contexts), revised)

    def revised_ids(self, text: Text, revision: Revision) -> NDArray[np.int32]:
        (tokens, contexts, _), ids = self.observe(text), text.ids.copy()
        ids[tokens] = revision.words[
            np.searchsorted(revision.keys, pair_keys(ids[tokens], contexts))
        ]
        return ids

    def revised(self, text: Text) -> Text:
        """Revise a whole text."""
        words, revision = self.revision(text.word_list, self.observations(text))
        return Text(words, self.revised_ids(text, revision), *text.columns[1:]).without_unused()
