"""Analysed text, held in columns so that a million sentences stay small."""

import threading
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property, partial
from itertools import compress
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from lexicon.arrays import numbered, pair_keys, ranges
from lexicon.cache import Arrays, pack, unpack
from lexicon.text.corpus.statistics import WordStatistics
from lexicon.text.romanise import romanise

if TYPE_CHECKING:
    from scipy.sparse import csr_array

FIELDS = 6  # strings of a packed word

Derived = TypeVar("Derived")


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


class WordList(list[Word]):
    """The words of one or many texts, with what has been worked out from them. Never changed."""

    def __init__(self, words: Iterable[Word] = ()) -> None:
        super().__init__(words)
        self._held: dict[object, Any] = {}
        self._lock = threading.RLock()

    def derived(self, work_out: Callable[["WordList"], Derived]) -> Derived:
        """Return what a function makes of these words, calling it only once."""
        return self._once(work_out, partial(work_out, self))

    def marked(self, test: Callable[[Word], object]) -> NDArray[np.bool_]:
        """Say of each word whether it passes a test, trying each only once."""
        return self._once(test, lambda: np.fromiter(map(test, self), np.bool_, len(self)))

    def _once(self, key: object, work_out: Callable[[], Derived]) -> Derived:
        with self._lock:  # every shard's thread asks at the same moment
            if key not in self._held:
                self._held[key] = work_out()
            return self._held[key]

    @cached_property
    def tags(self) -> NDArray[np.uint8]:
        return np.frombuffer("".join([word.tag for word in self]).encode(), np.uint8)

    @cached_property
    def vocabulary(self) -> dict[str, int]:
        return {key: n for n, key in enumerate(dict.fromkeys([word.key for word in self]))}

    @cached_property
    def keys(self) -> NDArray[np.int32]:
        vocabulary = self.vocabulary
        return np.array([vocabulary[word.key] for word in self], np.int32)

    def packed(self) -> NDArray[np.uint8]:
        return pack(["\0".join((*w[:5], "^" + w.gender if w.opens else w.gender)) for w in self])

    @classmethod
    def unpacked(cls, packed: NDArray[np.uint8]) -> "WordList":
        rows = zip(*[iter(unpack(packed))] * FIELDS, strict=True)
        tags, new = {tag.value: tag for tag in Tag}, tuple.__new__  # twice as fast as `Word`
        return cls(
            new(Word, (form, lemma, key, tags[tag], reading, "^" in marks, marks.lstrip("^")))
            for form, lemma, key, tag, reading, marks in rows
        )

    def __reduce__(self) -> tuple[Any, ...]:
        """It travels to a cluster's workers packed, and without what was worked out."""
        return WordList.unpacked, (self.packed(),)


def is_titled(word: Word) -> bool:
    return word.form[:1].isupper()


def is_base_form(word: Word) -> bool:
    return word.form == word.lemma


def tag_among(tags: NDArray[np.uint8], wanted: Iterable[Tag]) -> NDArray[np.bool_]:
    table = np.zeros(128, np.bool_)
    table[[ord(tag) for tag in wanted]] = True
    return table.take(tags)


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

    @cached_property
    def sounds(self) -> NDArray[np.object_]:
        """Each word's reading, or else its spelling, in plain Latin letters."""
        return self.sounds_of(np.arange(len(self.words)))

    def sounds_of(self, words: NDArray[np.integer]) -> NDArray[np.object_]:
        """Return the `sounds` of some words, without working out those of the others."""
        sounds, known = self.word_list.derived(_no_sounds_yet)
        wanted = np.flatnonzero((np.bincount(words, minlength=len(known)) > 0) & ~known)
        sounds[wanted] = romanise(
            [self.words[n].reading or self.words[n].form for n in wanted.tolist()]
        )
        known[wanted] = True
        return sounds[words]

    @cached_property
    def learnt(self) -> dict[str, object]:
        """Room for what takes long to work out from this text, and should last as long as it."""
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


def _no_sounds_yet(words: WordList) -> tuple[NDArray[np.object_], NDArray[np.bool_]]:
    return np.empty(len(words), object), np.zeros(len(words), np.bool_)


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
