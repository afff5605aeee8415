"""Analysed text, held in columns so that a million sentences stay small."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.arrays import numbered, pair_keys, ranges
from lexicon.cache import Arrays
from lexicon.text.corpus.statistics import WordStatistics
from lexicon.text.words import (
    CONTENT,
    Derived,
    Tag,
    Word,
    WordList,
    is_base_form,
    is_titled,
    tag_among,
)

if TYPE_CHECKING:
    from scipy.sparse import csr_array


class Token(NamedTuple):
    """A word at its character offsets in a sentence."""

    word: Word
    start: int
    end: int


class Tokens(NamedTuple):
    """A text without its words."""

    ids: NDArray[np.int32]
    starts: NDArray[np.int32]
    ends: NDArray[np.int32]
    bounds: NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class Text:
    """Sentences as one run of tokens; sentence `n` is `bounds[n]:bounds[n + 1]`."""

    words: list[Word]
    ids: NDArray[np.int32]  # into `words`
    starts: NDArray[np.int32]
    ends: NDArray[np.int32]
    bounds: NDArray[np.int64]
    whole: WordStatistics | None = None  # of the larger text that this is a part of

    @cached_property
    def word_list(self) -> WordList:
        return self.words if isinstance(self.words, WordList) else WordList(self.words)

    @property
    def columns(self) -> Tokens:
        return Tokens(self.ids, self.starts, self.ends, self.bounds)

    def __len__(self) -> int:
        return len(self.bounds) - 1

    def tokens(self, sentence: int) -> list[Token]:
        return [
            Token(self.words[self.ids[at]], int(self.starts[at]), int(self.ends[at]))
            for at in range(self.bounds[sentence], self.bounds[sentence + 1])
        ]

    @cached_property
    def tags(self) -> NDArray[np.uint8]:
        """The letter of each token's tag."""
        return self.word_list.tags.take(self.ids)

    @cached_property
    def sentence_of(self) -> NDArray[np.int32]:
        """The sentence that each token stands in."""
        return np.repeat(np.arange(len(self), dtype=np.int32), np.diff(self.bounds))

    @property
    def vocabulary(self) -> dict[str, int]:
        """A number for each key, in order of appearance."""
        return self.word_list.vocabulary

    @property
    def word_keys(self) -> NDArray[np.int32]:
        """The number of each word's key."""
        return self.word_list.keys

    @cached_property
    def keys(self) -> NDArray[np.int32]:
        """The number of each token's key."""
        return self.word_keys.take(self.ids)

    @cached_property
    def in_base_form(self) -> NDArray[np.bool_]:
        """Whether each token is spelt as its lemma."""
        return self.marked(is_base_form)

    @cached_property
    def titled(self) -> NDArray[np.bool_]:
        """Whether each token begins with a capital."""
        return self.marked(is_titled)

    @cached_property
    def statistics(self) -> WordStatistics:
        """Those of the whole text, also where this is only a part of it."""
        if self.whole is not None:
            return self.whole
        closes = np.roll(self.tagged([Tag.PUNCTUATION]), -1)
        closes[self.bounds[1:][np.diff(self.bounds) > 0] - 1] = True
        adjective, noun, plain = (self.tagged([tag]) for tag in (Tag.ADJECTIVE, Tag.NOUN, Tag.WORD))
        at = np.flatnonzero(plain[:-1] & plain[1:])
        at = at[self.sentence_of[at] == self.sentence_of[at + 1]] if len(at) else at
        return WordStatistics(
            len(self),
            np.bincount(self.ids, minlength=len(self.words)),
            np.bincount(self.ids[closes], minlength=len(self.words)),
            int((noun[:-1] & adjective[1:]).sum()),
            int((adjective[:-1] & noun[1:]).sum()),
            *np.unique(pair_keys(self.ids[at], self.ids[at + 1]), return_counts=True),
        )

    @cached_property
    def key_counts(self) -> NDArray[np.int64]:
        """How often the whole text has each key."""
        counts = np.bincount(self.word_keys, self.statistics.counts, len(self.vocabulary))
        return counts.astype(np.int64)

    def count(self, tags: Iterable[Tag], test: Callable[[Word], object] | None = None) -> int:
        """Count the tokens of the whole text that have one of these tags, and pass a test."""
        counted = tag_among(self.word_list.tags, tags)
        return int(
            self.statistics.counts @ (counted & self.word_list.marked(test) if test else counted)
        )

    def derived(self, work_out: Callable[..., Derived], *arguments: Hashable) -> Derived:
        """Return what a function makes of this text and the arguments, calling it only once."""
        if (key := (work_out, *arguments)) not in self._derived:
            self._derived[key] = work_out(self, *arguments)
        return self._derived[key]

    @cached_property
    def _derived(self) -> dict[Hashable, Any]:
        return {}

    def tagged(self, tags: Iterable[Tag]) -> NDArray[np.bool_]:
        """Say of each token whether it has one of these tags."""
        return tag_among(self.tags, tags)

    def marked(self, test: Callable[[Word], object]) -> NDArray[np.bool_]:
        """Say of each token whether its word passes a test."""
        return self.word_list.marked(test).take(self.ids)

    def content_words(self) -> "csr_array":
        """Mark the keys of each sentence's content words."""
        from scipy.sparse import csr_array  # the processes that analyse text never need it

        content = self.tagged(CONTENT)
        cells, shape = (
            (self.sentence_of[content], self.keys[content]),
            (len(self), len(self.vocabulary)),
        )
        return csr_array((np.ones(len(cells[0]), np.float32), cells), shape).sign()

    def to_arrays(self, prefix: str = "") -> Arrays:
        columns = {"words": self.word_list.packed(), **self.columns._asdict()}
        return {prefix + name: column for name, column in columns.items()}

    @classmethod
    def from_arrays(cls, arrays: Arrays, prefix: str = "") -> "Text":
        columns = Tokens._make(arrays[prefix + name] for name in Tokens._fields)
        return cls(WordList.unpacked(arrays[f"{prefix}words"]), *columns)

    def select(self, sentences: NDArray[np.integer]) -> "Text":
        """Return these sentences, with an empty one for each -1."""
        lengths = np.where(sentences >= 0, np.diff(self.bounds)[sentences], 0)
        owner, place = ranges(lengths)
        tokens, bounds = self.bounds[sentences][owner] + place, np.append(0, lengths.cumsum())
        return Text(
            self.word_list, self.ids[tokens], self.starts[tokens], self.ends[tokens], bounds
        )

    def with_words(self, words: Sequence[Word]) -> "Text":
        """Return the text with each word replaced by the one in its place."""
        different, numbers = numbered(words)
        whole = self.whole and self.whole.renumbered(numbers, len(different))
        ids = numbers.astype(np.int32).take(self.ids)
        return Text(different, ids, self.starts, self.ends, self.bounds, whole)

    def with_twins(self, tokens: NDArray[np.intp], change: Callable[[Word], Word]) -> "Text":
        """Return the text with the words of some tokens changed. It lists no word that is unused,
        but may list one twice."""
        changed, twin = np.unique(self.ids[tokens], return_inverse=True)
        ids = self.ids.copy()
        words = [*self.words, *(change(self.words[n]) for n in changed.tolist())]
        ids[tokens] = len(self.words) + twin
        return Text(words, ids, self.starts, self.ends, self.bounds).without_unused()

    def without_unused(self) -> "Text":
        used = np.bincount(self.ids, minlength=len(self.words)) > 0
        ids = (used.cumsum(dtype=np.int32) - 1).take(self.ids)
        return Text(list(compress(self.words, used.tolist())), ids, *self.columns[1:])


def text_of(sentences: Iterable[Iterable[tuple[Word, int, int]]]) -> Text:
    """Put sentences of tokens into columns."""
    numbers: dict[Word, int] = {}
    cells: list[int] = []
    bounds = [0]
    for tokens in sentences:
        for word, start, end in tokens:
            cells += numbers.setdefault(word, len(numbers)), start, end
        bounds.append(len(cells) // 3)
    ids, starts, ends = np.array(cells, np.int32).reshape(-1, 3).T.copy()
    return Text(list(numbers), ids, starts, ends, np.array(bounds, np.int64))


def join(texts: Iterable[Text]) -> Text:
    """Return the texts as one, each distinct word listed once."""
    numbers: dict[Word, int] = {}
    empty = np.zeros(0, np.int32)
    ids, starts, ends, lengths = [empty], [empty], [empty], [np.zeros(1, np.int64)]
    for text in texts:
        renumbered = [numbers.setdefault(word, len(numbers)) for word in text.words]
        ids.append(np.array(renumbered, np.int32)[text.ids])
        starts.append(text.starts)
        ends.append(text.ends)
        lengths.append(np.diff(text.bounds))
    return Text(
        list(numbers),
        np.concatenate(ids),
        np.concatenate(starts),
        np.concatenate(ends),
        np.concatenate(lengths).cumsum(),
    )
