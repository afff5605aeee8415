"""Words with their analyses, and the lists of them that texts share."""

import threading
from collections.abc import Callable, Iterable
from enum import StrEnum
from functools import cached_property, partial
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from lexicon.arrays import numbered
from lexicon.cache import pack, unpack
from lexicon.text.romanise import romanise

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

    def sounds(self, numbers: NDArray[np.integer] | None = None) -> NDArray[np.object_]:
        """Return `sounds_of` all the words or some, working each out only once."""
        sounds, known = self.derived(_no_sounds_yet)
        numbers = np.arange(len(self)) if numbers is None else numbers
        wanted = np.flatnonzero((np.bincount(numbers, minlength=len(self)) > 0) & ~known)
        sounds[wanted] = sounds_of([self[n] for n in wanted.tolist()])
        known[wanted] = True
        return sounds[numbers]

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


def _no_sounds_yet(words: WordList) -> tuple[NDArray[np.object_], NDArray[np.bool_]]:
    return np.empty(len(words), object), np.zeros(len(words), np.bool_)


def sounds_of(words: Iterable[Word]) -> list[str]:
    """Return each word's reading, or else its spelling, in plain Latin letters."""
    spellings, numbers = numbered([word.reading or word.form for word in words])
    return list(map(romanise(spellings).__getitem__, numbers.tolist()))


def is_titled(word: Word) -> bool:
    return word.form[:1].isupper()


def is_base_form(word: Word) -> bool:
    return word.form == word.lemma


def tag_among(tags: NDArray[np.uint8], wanted: Iterable[Tag]) -> NDArray[np.bool_]:
    table = np.zeros(128, np.bool_)
    table[[ord(tag) for tag in wanted]] = True
    return table.take(tags)
