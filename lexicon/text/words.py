"""Analysed text, held in columns so that a million sentences stay small."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.arrays import numbered, ranges
from lexicon.cache import Arrays, pack, unpack
from lexicon.text.romanise import romanise

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_COLUMNS = ("ids", "starts", "ends", "bounds")


class Tag(StrEnum):
    """A part of speech. Each is one letter, so that a phrase pattern is a regular expression."""

    NOUN = "n"
    NAME = "m"
    VERB = "v"
    ADJECTIVE = "a"
    QUALITY = "j"  # a word that is both noun and adjective, such as 静か
    ADVERB = "r"
    INTERJECTION = "i"
    NUMBER = "d"
    WORD = "w"  # a content word of a language that has no tagger
    PREFIX = "f"
    SUFFIX = "s"
    PRONOUN = "z"
    QUANTIFIER = "q"
    PARTICLE = "u"  # of a verb: give up
    ARTICLE = "t"
    POSSESSIVE = "y"
    ADPOSITION = "p"
    OF = "o"  # what joins two nouns: of, の, 的
    GENITIVE = "g"
    AND = "e"
    CONJUNCTION = "c"
    LINK = "k"  # what joins a word to a verb: to, て
    ADVERBIAL = "b"  # the ending that makes an adverb: 静かに
    ATTRIBUTIVE = "h"  # the ending that makes an adjective: 静かな
    LIGHT = "l"  # the verb that makes a verb of a noun: 勉強する
    AUXILIARY = "x"
    FUNCTION = "F"  # any other grammatical word
    PUNCTUATION = "P"


CONTENT = frozenset(
    {
        *(Tag.NOUN, Tag.NAME, Tag.VERB, Tag.ADJECTIVE, Tag.QUALITY, Tag.ADVERB),
        *(Tag.INTERJECTION, Tag.NUMBER, Tag.WORD),
    }
)


class Word(NamedTuple):
    """One spelling with one analysis."""

    form: str
    lemma: str
    key: str  # the same for all inflections and spellings of a word; never shown
    tag: Tag
    reading: str = ""
    opens: bool = False  # it stands first, where a capital says nothing
    gender: str = ""  # of a noun: masculine, feminine, neuter or common


class Token(NamedTuple):
    """A word at its character offsets in a sentence."""

    word: Word
    start: int
    end: int


@dataclass(frozen=True, eq=False)
class Text:
    """Sentences as one run of tokens; sentence `n` is `bounds[n]:bounds[n + 1]`."""

    words: list[Word]
    ids: NDArray[np.int32]  # into `words`
    starts: NDArray[np.int32]
    ends: NDArray[np.int32]
    bounds: NDArray[np.int64]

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
        return np.array([ord(word.tag) for word in self.words], np.uint8)[self.ids]

    @cached_property
    def sentence_of(self) -> NDArray[np.int32]:
        """The sentence that each token stands in."""
        return np.repeat(np.arange(len(self), dtype=np.int32), np.diff(self.bounds))

    @cached_property
    def vocabulary(self) -> dict[str, int]:
        """A number for each key, in order of appearance."""
        return {key: n for n, key in enumerate(dict.fromkeys(word.key for word in self.words))}

    @cached_property
    def word_keys(self) -> NDArray[np.int32]:
        """The number of each word's key."""
        return np.array([self.vocabulary[word.key] for word in self.words], np.int32)

    @cached_property
    def keys(self) -> NDArray[np.int32]:
        """The number of each token's key."""
        return self.word_keys[self.ids]

    @cached_property
    def spelling_numbers(self) -> NDArray[np.uint64]:
        """A number from 1 for each word's form, and one for its lemma, equal for equal strings."""
        spellings = [w.form for w in self.words] + [w.lemma for w in self.words]
        return (numbered(spellings)[1] + 1).astype(np.uint64).reshape(2, -1)

    @cached_property
    def in_base_form(self) -> NDArray[np.bool_]:
        """Whether each token is spelt as its lemma."""
        return np.equal(*self.spelling_numbers)[self.ids]

    @cached_property
    def titled(self) -> NDArray[np.bool_]:
        """Whether each token begins with a capital."""
        return np.array([word.form[:1].isupper() for word in self.words], np.bool_)[self.ids]

    @cached_property
    def sounds(self) -> NDArray[np.object_]:
        """Each word's reading, or else its spelling, in plain Latin letters."""
        return np.array(romanise([word.reading or word.form for word in self.words]), object)

    @cached_property
    def learnt(self) -> dict[str, object]:
        """Room for what takes long to work out from this text, and should last as long as it."""
        return {}

    def tagged(self, tags: Iterable[Tag]) -> NDArray[np.bool_]:
        """Say of each token whether it has one of these tags."""
        wanted = np.zeros(128, np.bool_)
        wanted[[ord(tag) for tag in tags]] = True
        return wanted[self.tags]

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
        words = pack(
            field for word in self.words for field in (*word[:5], "^" * word.opens + word.gender)
        )
        return {f"{prefix}words": words} | {prefix + name: getattr(self, name) for name in _COLUMNS}

    @classmethod
    def from_arrays(cls, arrays: Arrays, prefix: str = "") -> "Text":
        fields, tags = iter(unpack(arrays[f"{prefix}words"])), {tag.value: tag for tag in Tag}
        words = [
            Word(form, lemma, key, tags[tag], reading, marks[:1] == "^", marks.lstrip("^"))
            for form, lemma, key, tag, reading, marks in zip(*[fields] * 6, strict=True)
        ]
        return cls(words, *(arrays[prefix + name] for name in _COLUMNS))

    def select(self, sentences: NDArray[np.integer]) -> "Text":
        """Return these sentences, with an empty one for each -1."""
        lengths = np.where(sentences >= 0, np.diff(self.bounds)[sentences], 0)
        owner, place = ranges(lengths)
        tokens, bounds = self.bounds[sentences][owner] + place, np.append(0, lengths.cumsum())
        return Text(self.words, self.ids[tokens], self.starts[tokens], self.ends[tokens], bounds)

    def with_words(self, words: Sequence[Word]) -> "Text":
        """Return the text with each word replaced by the one in its place."""
        return join([Text(list(words), self.ids, self.starts, self.ends, self.bounds)])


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
