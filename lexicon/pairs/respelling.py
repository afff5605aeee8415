"""Whether two spellings are forms of one term, and which candidate a pair is a form of."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from difflib import SequenceMatcher
from functools import cached_property
from typing import NamedTuple

import regex

from lexicon.pairs.candidates import Candidates
from lexicon.text.analysis import analyse_terms
from lexicon.text.spelling import fold, has_han
from lexicon.text.words import CONTENT, Token

RESEMBLANCE = 0.5  # spellings less similar than this are not worth loading an analyser for
BEGINNING = 2  # letters of each word that inflection is taken to leave alone
STEM, ENDING = 4, 2  # letters: the least that a corrected word keeps, and the most that it loses

Pair = tuple[str, str]
LemmaKeys = tuple[str, ...]

_words = regex.compile(r"[^\s‐-]+").findall
_UNSPACED = regex.compile(r"[\p{Han}\p{Hiragana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}'’]")


def lemma_keys(terms: Iterable[str], language: str) -> dict[str, LemmaKeys]:
    """Return what all inflections of each term share. A word more or less makes another term."""
    distinct = list(dict.fromkeys(terms))
    if not distinct:
        return {}
    text = analyse_terms(distinct, language)
    return {term: _keys(term, text.tokens(n)) for n, term in enumerate(distinct)}


def _keys(term: str, tokens: Sequence[Token]) -> LemmaKeys:
    """Leave out the particles and clitics that are written as part of a word: 절대값을."""

    def is_clitic(token: Token) -> bool:
        around = term[max(token.start - 1, 0) : token.start] + term[token.end : token.end + 1]
        letters = term[token.start : token.end].isalpha() and any(map(str.isalpha, around))
        return letters and token.word.tag not in CONTENT and not _UNSPACED.search(term)

    return tuple(token.word.key for token in tokens if not is_clitic(token)) or (term,)


def is_form_of(typed: str, term: str, attested: Sequence[str], language: str) -> bool:
    """Say whether a person who corrected a term to `typed` has changed only its form."""
    if fold(typed) in map(fold, (term, *attested)) or _same_but_for_endings(typed, term):
        return True
    return _resemble(typed, term) and len(set(lemma_keys([typed, term], language).values())) == 1


def _same_but_for_endings(one: str, other: str) -> bool:
    """An analyser knows neither a word that it made up, nor any word of some languages."""
    left, right = _words(one.casefold()), _words(other.casefold())
    if len(left) != len(right) or has_han(one + other):
        return False
    return all(
        a[: (stem := max(STEM, len(a) - ENDING, len(b) - ENDING))] == b[:stem]
        for a, b in zip(left, right, strict=True)
    )


def _resemble(one: str, other: str) -> bool:
    return SequenceMatcher(None, fold(one), fold(other)).quick_ratio() >= RESEMBLANCE


def _beginnings(term: str) -> tuple[str, ...]:
    return tuple(word[:BEGINNING] for word in _words(term.casefold()))


class _Option(NamedTuple):
    """A candidate that a pair may be a form of."""

    distance: int  # over both sides: 0 for the same spelling, 1 an attested form, 3 any other
    row: int
    unattested: tuple[int, ...]  # the sides on which the lemmas must agree


class FormIndex:
    """Finds the candidate that a pair has become, when proposing again has respelt it."""

    def __init__(
        self, candidates: Candidates, languages: Pair, rivals: Callable[[int], Iterable[int]]
    ) -> None:
        self._candidates, self._languages, self._rivals = candidates, languages, rivals
        self._sides = candidates.sources, candidates.targets

    def locate(self, pairs: Sequence[Pair]) -> list[int]:
        """Return the row of which each pair is a form on both sides, or -1 if in doubt."""
        options = [self._options(pair) for pair in pairs]
        doubtful = [
            (pair, option)
            for pair, own in zip(pairs, options, strict=True)
            for option in own
            if option.unattested or len(own) > 1
        ]
        keys = [
            lemma_keys(
                (
                    term
                    for pair, option in doubtful
                    if pair[side] != (cited := self._sides[side][option.row])
                    for term in (pair[side], cited)
                ),
                language,
            )
            for side, language in enumerate(self._languages)
        ]

        def agrees(pair: Pair, row: int, sides: Iterable[int]) -> bool:
            return all(keys[n].get(pair[n]) == keys[n].get(self._sides[n][row]) for n in sides)

        rows = []
        for pair, own in zip(pairs, options, strict=True):
            fitting = [option for option in own if agrees(pair, option.row, option.unattested)]
            nearest = [one.row for one in fitting if one.distance == fitting[0].distance]
            if len(nearest) > 1:  # a form of two words
                nearest = [row for row in nearest if agrees(pair, row, (0, 1))]
            rows.append(min(nearest, default=-1))
        return rows

    def _options(self, pair: Pair) -> list[_Option]:
        """Return the nearest attested candidates, or else all that resemble the pair."""
        headwords = {pair[0], *self._by_form.get(fold(pair[0]), ())}
        if pair[0] not in self._spellings[0]:
            headwords.update(self._by_beginnings.get(_beginnings(pair[0]), ()))
        options = []
        for first in map(self._spellings[0].get, headwords):
            for row in self._rivals(first) if first is not None else ():
                if (source := self._distance(pair, row, 0)) is None:
                    continue
                if (target := self._distance(pair, row, 1)) is not None:
                    unattested = tuple(n for n, far in enumerate((source, target)) if far > 1)
                    options.append(_Option(source + target, int(row), unattested))
        options.sort()
        if options and not options[0].unattested:
            return [option for option in options if option.distance == options[0].distance]
        return options

    def _distance(self, pair: Pair, row: int, side: int) -> int | None:
        term, cited = pair[side], self._sides[side][row]
        if term == cited:
            return 0
        if term in self._candidates.morphology(row)[side].forms:
            return 1
        if term in self._spellings[side]:  # it is a dictionary form itself: another term
            return None
        return 1 if fold(term) == fold(cited) else 3 if _resemble(term, cited) else None

    @cached_property
    def _spellings(self) -> list[dict[str, int]]:
        """A row for each spelling of either side."""
        return [dict(zip(side, range(len(side)), strict=True)) for side in self._sides]

    @cached_property
    def _by_form(self) -> dict[str, list[str]]:
        found = defaultdict(list)
        for headword, row in self._spellings[0].items():
            for form in (headword, *self._candidates.morphology(row)[0].forms):
                found[fold(form)].append(headword)
        return found

    @cached_property
    def _by_beginnings(self) -> dict[tuple[str, ...], list[str]]:
        found = defaultdict(list)
        for headword in self._spellings[0]:
            found[_beginnings(headword)].append(headword)
        return found
