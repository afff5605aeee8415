"""Where a glossary's translations stand in the target text."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from itertools import pairwise, product
from math import prod
from typing import NamedTuple

import numpy as np

from lexicon.check.compounds import cuts_of, parts_of
from lexicon.check.matching import (
    Spellings,
    find_runs,
    joined_spellings,
    listed_spellings,
    own_spellings,
    words_of_terms,
)
from lexicon.check.rules import as_in_text
from lexicon.check.uses import is_undelimited, word_class
from lexicon.text.analysers import analyser
from lexicon.text.languages.tags import primary
from lexicon.text.morphology.typology import COMPOUNDING, HEAD_MARKING
from lexicon.text.spaced import shared_start
from lexicon.text.spelling import fold, has_han
from lexicon.text.tokens import Text
from lexicon.text.words import CONTENT, Tag, Word

GAP = 4  # tokens that may stand between two words of a translation: стиль текущей страницы
MOST_PLACES = 4  # of one word in a segment, that are tried
# A word that no list knows is a form of one with so long a stem, and so short an ending.
STEM, CHANGING, ENDING = 4, 1, 4

_CONJUNCTIONS = frozenset({Tag.AND, Tag.CONJUNCTION})
_HEADS = frozenset({Tag.NOUN, Tag.NAME, Tag.VERB})
# What may be missing at the edge of a translation: 保存する, se connecter.
_DETACHABLE = frozenset(
    {
        *(Tag.LIGHT, Tag.ATTRIBUTIVE, Tag.ADVERBIAL, Tag.AUXILIARY, Tag.LINK, Tag.OF),
        *(Tag.ARTICLE, Tag.PRONOUN, Tag.PUNCTUATION),
    }
)
_POSSESSIVE = re.compile("(?<=...)(?:(?<=[aeıioöuü])s)?[ıiuü]$")
_GERMAN_ENDINGS = ("e", "em", "en", "er", "es")
_GERMAN_ADJECTIVE = re.compile(f"(....+)(?:{'|'.join(_GERMAN_ENDINGS)})")
_COMMAS = frozenset(",/、")
_STOPS = frozenset(".!?;:。")


class Place(NamedTuple):
    """A translation at the tokens `start:end` of the whole text."""

    start: int
    end: int
    text: str  # as the glossary has it

    def holds(self, other: "Place") -> bool:
        return self.start <= other.start and other.end <= self.end


class _Pattern(NamedTuple):
    listed: str
    words: list[Word]
    whole: set[str]  # the ways to write it as one string
    content: list[Spellings]


class Renderings:
    """The places of some translations in a text."""

    def __init__(self, text: Text, listed: Sequence[str], language: str) -> None:
        self.text, self._language = text, primary(language)
        self._ids, self._bounds = text.ids.tolist(), text.bounds.tolist()
        # Each reading that the text gives a form counts, since the analyser may misread one use.
        self._readings: dict[str, Spellings] = defaultdict(frozenset)
        for word in text.words:
            self._readings[word.form.lower()] |= own_spellings(word)
        self._spellings = list(map(self._spelt, text.words))
        self._with_parts = cache(self._spelt_with_parts)
        self._in_hand: tuple[int, list[Spellings], Spellings] = -1, [], frozenset()
        spelt = [(term, one) for term in listed for one in as_in_text(term)]
        words = words_of_terms([one for _, one in spelt], language)
        patterns = [self._pattern(term, own) for (term, _), own in zip(spelt, words, strict=True)]
        self._patterns = defaultdict(list)
        for pattern in patterns:
            self._patterns[pattern.listed].append(pattern)
        self._exact = defaultdict(list)
        for start, end, number in find_runs(text, self._spellings, [p.whole for p in patterns]):
            term = patterns[number].listed
            self._exact[int(text.sentence_of[start]), term].append(Place(start, end, term))

    def word_class(self, translation: str) -> Tag | None:
        """Return a translation's part of speech, where its form tells that."""
        if is_undelimited(translation):  # in these languages one word is "save" and "saving"
            return None
        return word_class(self._patterns[translation][-1].words, self._language)

    def keys_of(self, translations: Sequence[str]) -> frozenset[str]:
        """Return the keys that the content words of some translations may have in a text."""
        patterns = (pattern for one in translations for pattern in self._patterns[one])
        return frozenset().union(*(own for pattern in patterns for own in pattern.content))

    def is_derived(self, tokens: range, translation: str) -> bool:
        """Say whether a word is the verb of a noun, or the noun of a verb: fusionner, fusion."""
        if len(tokens) != 1 or self.size_of(translation) != 1:
            return False
        word = self.text.words[self._ids[tokens[0]]]
        classes = {word_class([word], self._language), self.word_class(translation)}
        stem = max(STEM + 1, len(translation) - 2)
        return classes == {Tag.NOUN, Tag.VERB} and shared_start(word.key, fold(translation)) >= stem

    def size_of(self, translation: str) -> int:
        return len(self._patterns[translation][-1].content)

    def whole(self, segment: int, translation: str) -> list[Place]:
        """Return where it stands in one piece: inflected, spaced otherwise, or in a compound."""
        places = self._exact.get((segment, translation), [])
        taken = {at for place in places for at in range(place.start, place.end)}
        return places + [
            Place(at, at + 1, translation)
            for pattern in self._patterns[translation]
            for at in self._tokens_spelt(segment, pattern.whole)
            if at not in taken
        ]

    def any(self, segment: int, translation: str, is_split: bool) -> list[Place]:
        """Return where it stands in one piece, or else where its words stand near each other."""
        return self.whole(segment, translation) or [
            Place(min(tokens), max(tokens) + 1, translation)
            for pattern in self._patterns[translation]
            for tokens in (
                *self._scattered(segment, pattern, is_split),
                *self._cut(segment, pattern),
            )
        ]

    def written(self, place: Place, segment: str) -> str:
        return segment[self.text.starts[place.start] : self.text.ends[place.end - 1]]

    def _spelt(self, word: Word) -> Spellings:
        if not fold(word.form) or word.tag == Tag.PUNCTUATION:
            return own_spellings(word)
        found = own_spellings(word) | self._readings.get(word.form.lower(), frozenset())
        if recast := analyser(self._language).recast:
            found |= {fold(lemma) for lemma in [recast(word, Tag.VERB)] if lemma}
        if word.tag == Tag.ADJECTIVE and len(word.key) > STEM + 2 and self._language == "ru":
            found |= {f"{word.key[:-2]}-"}  # its lemma is in doubt: текстовый, текстовой
        return found | listed_spellings(word.form, self._language)

    def _pattern(self, listed: str, words: list[Word]) -> _Pattern:
        spellings = [self._term_spelt(word, len(words) == 1) for word in words]
        if self._language in HEAD_MARKING and len(words) > 1:  # bitiş tarihi, which is no adjective
            spellings[-1] |= {_POSSESSIVE.sub("", fold(words[-1].form))}
        if self._language == "de":  # a label's capital hides its adjective: Bedingter Text
            for at, word in enumerate(words[:-1]):
                if found := _GERMAN_ADJECTIVE.fullmatch(fold(word.form)):
                    spellings[at] |= {found[1] + ending for ending in _GERMAN_ENDINGS}
        content = [
            own
            for at, (own, word) in enumerate(zip(spellings, words, strict=True))
            if word.tag in CONTENT or (at in (0, len(words) - 1) and word.tag not in _DETACHABLE)
        ]
        return _Pattern(listed, words, joined_spellings(spellings), content)

    def _term_spelt(self, word: Word, is_alone: bool) -> Spellings:
        """A word list may lead a term to another word: Pumpe to Pump, numbering to number."""
        doubtful = listed_spellings(word.form, self._language) - own_spellings(word)
        if not (is_alone and word.form == word.lemma):
            doubtful = frozenset(one for one in doubtful if len(one) < len(word.lemma) - ENDING)
        return self._spelt(word) - doubtful | self._guessed_forms(word)

    def _guessed_forms(self, word: Word) -> Spellings:
        """Return the text's unknown words that differ from this one only as an ending would."""
        form = fold(word.form)
        stem = max(STEM, len(form) - CHANGING - (len(form) > 2 * STEM))
        longest = len(form) + min(ENDING, len(form) // 2)
        return frozenset(
            other
            for other in self._unknown.get(form[:STEM], ())
            if shared_start(form, other) >= stem and len(other) <= longest
        )

    @cached_property
    def _unknown(self) -> dict[str, list[str]]:
        """The words for which no list has a lemma, by their beginnings."""
        found = defaultdict(list)
        for form in self._readings:
            is_spelt = form.isalpha() and not is_undelimited(form)
            if is_spelt and not listed_spellings(form, self._language):
                found[fold(form)[:STEM]].append(fold(form))
        return found

    def _tokens_spelt(self, segment: int, wanted: Spellings | set[str]) -> list[int]:
        first, last = self._bounds[segment : segment + 2]
        if self._in_hand[0] != segment:  # a segment's terms are looked for one after the other
            spellings = list(map(self._with_parts, self._ids[first:last]))
            self._in_hand = segment, spellings, frozenset[str]().union(*spellings)
        _, spellings, every = self._in_hand
        if every.isdisjoint(wanted):
            return []
        return [at for at, own in enumerate(spellings, first) if not own.isdisjoint(wanted)]

    def _spelt_with_parts(self, number: int) -> Spellings:
        word = self.text.words[number]
        parts = (parts_of(one, self._language) for one in {word.form, word.lemma})
        return self._spellings[number].union(*parts)

    def _scattered(
        self, segment: int, pattern: _Pattern, is_split: bool
    ) -> Iterator[Sequence[int]]:
        places = [self._tokens_spelt(segment, own)[:MOST_PLACES] for own in pattern.content]
        if not places or not 0 < prod(map(len, places)) <= MOST_PLACES**4:
            return
        for tokens in product(*places):
            if all(self._are_close(*pair, is_split) for pair in pairwise(tokens)):
                yield tokens

    def _are_close(self, first: int, second: int, is_split: bool) -> bool:
        """Modifiers and grammatical words may part a phrase, and so may another one beside it."""
        between = [
            self.text.words[n] for n in self._ids[min(first, second) + 1 : max(first, second)]
        ]
        if len(between) > GAP or any(word.form in _STOPS for word in between):
            return False
        heads = sum(word.tag in _HEADS for word in between)
        if second < first:
            return is_split and heads <= 1
        joins = [word.tag in _CONJUNCTIONS or word.form in _COMMAS for word in between]
        kept = [
            join for join, word in zip(joins, between, strict=True) if join or word.tag in CONTENT
        ]
        return heads <= is_split or kept[0] or kept[-1]  # стили абзаца и страницы

    def _cut(self, segment: int, pattern: _Pattern) -> Iterator[Sequence[int]]:
        """Yield the places that the tokens hide: by a bad cut, or by an ellipsis."""
        first, last = self._bounds[segment : segment + 2]
        if has_han(pattern.listed):
            forms = [self.text.words[n].key for n in self._ids[first:last]]
            text = "".join(forms)
            for spelling in pattern.whole:
                if len(spelling) > 1 and (at := text.find(spelling)) >= 0:
                    ends = np.cumsum(list(map(len, forms)))
                    edges = np.searchsorted(ends, [at, at + len(spelling) - 1], "right")
                    yield (first + edges).tolist()
        elif self._language in COMPOUNDING:
            for at in (at for at in range(first, last) if "" in self._spellings[self._ids[at]]):
                yield from self._ellipses(at, range(first, last), pattern)

    def _ellipses(self, hyphen: int, tokens: range, pattern: _Pattern) -> Iterator[Sequence[int]]:
        """Find Seitenvorlage in Seiten- und Absatzvorlagen, and in Seitenzahl und -vorlage."""
        text = self.text
        opens = hyphen - 1 in tokens and text.ends[hyphen - 1] == text.starts[hyphen]
        step = 1 if opens else -1
        if (clipped := hyphen - step) not in tokens:
            return
        own = self._spellings[self._ids[clipped]]
        for other in (at for at in range(hyphen + step, hyphen + step * 9, step) if at in tokens):
            form = text.words[self._ids[other]].form.lower()
            if opens:
                ends = self._spellings[self._ids[other]] | parts_of(form, self._language)
                joined = {a + b for a in own for b in ends}
            else:
                joined = {
                    fold(form[:cut]) + b for cut in cuts_of(form, self._language) for b in own
                }
            if not joined.isdisjoint(pattern.whole):
                yield clipped, other
