"""Whether two spellings are forms of one term, and which candidate a pair is a form of."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import IntEnum
from functools import cached_property
from itertools import compress
from typing import NamedTuple

import numpy as np
import regex
from numpy.typing import NDArray

from lexicon.pairs.candidates import Candidates
from lexicon.pairs.lookalikes import LookalikeIndex, bare_words, may_be_forms
from lexicon.pairs.resemblance import LetterSignatures, resemble
from lexicon.text.analysis import analyse_terms
from lexicon.text.languages.tags import primary
from lexicon.text.scripts import UNSPACED
from lexicon.text.spelling import fold, has_han
from lexicon.text.tokens import Token
from lexicon.text.words import CONTENT

BEGINNING = 2  # letters of each word that inflection is taken to leave alone
STEM, ENDING = 4, 2  # letters: the least that a corrected word keeps, and the most that it loses
TAGGED_IN_FORMAT_1 = ("de", "en", "ja", "nl", "zh")

TermPair = tuple[str, str]
LemmaKeys = tuple[str, ...]

_words = re.compile(r"[^\s‐-]+").findall
_joins_words = regex.compile(f"{UNSPACED}|['’]").search  # so that a joined word is no clitic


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
        return letters and token.word.tag not in CONTENT and not _joins_words(term)

    return tuple(token.word.key for token in tokens if not is_clitic(token)) or (term,)


def is_form_of(typed: str, term: str, attested: Sequence[str], language: str) -> bool:
    """Say whether a person who corrected a term to `typed` has changed only its form."""
    if fold(typed) in map(fold, (term, *attested)) or _same_but_for_endings(typed, term):
        return True
    return resemble(typed, term) and len(set(lemma_keys([typed, term], language).values())) == 1


def _same_but_for_endings(one: str, other: str) -> bool:
    """An analyser knows neither a word that it made up, nor any word of some languages."""
    left, right = _words(one.casefold()), _words(other.casefold())
    if len(left) != len(right) or has_han(one + other):
        return False
    return all(
        a[: (stem := max(STEM, len(a) - ENDING, len(b) - ENDING))] == b[:stem]
        for a, b in zip(left, right, strict=True)
    )


def _was_cited_as(term: str, form: str, language: str) -> bool:
    """Say whether format 1 may have made a term of this form: "accord to" of "according to"."""
    from lexicon.text.morphology.wordlist import guessed_lemma

    left, right = term.split(), form.split()
    return len(left) == len(right) and all(
        a in (b, b.removesuffix("s")) or fold(a) == fold(guessed_lemma(b, language))
        for a, b in zip(left, right, strict=True)
    )


def _beginnings(term: str) -> tuple[str, ...]:
    return tuple(word[:BEGINNING] for word in _words(term.casefold()))


class _Relation(IntEnum):
    """How a spelling relates to one side of a candidate. Two sides add up to a distance."""

    SAME = 0
    ATTESTED = 1
    EARLIER_LEMMA = 2  # what format 1 cited one of the attested forms as
    SIMILAR = 5  # which counts only if the lemma keys agree


class _Option(NamedTuple):
    """A candidate that a pair may be a form of."""

    distance: int
    row: int
    unproven: tuple[int, ...]  # the sides that are only similar


class _Block(NamedTuple):
    """The headwords with one initial."""

    folded: dict[str, list[str]]
    beginnings: dict[tuple[str, ...], list[str]]


class _Neighbourhood(NamedTuple):
    """The headwords whose words begin alike, and every spelling of their translations."""

    headwords: list[str]
    sources: LetterSignatures
    targets: LetterSignatures
    owners: NDArray[np.intp]  # for each of `targets`, the place of its headword


class FormIndex:
    """Finds the candidate that a pair has become, when proposing again has respelt it."""

    def __init__(
        self,
        candidates: Candidates,
        languages: Sequence[str],
        rivals: Callable[[int], Iterable[int]],
    ) -> None:
        self._candidates, self._languages, self._rivals = candidates, languages, rivals
        self._sides = candidates.sources, candidates.targets
        self._blocks: dict[str, _Block] = {}
        self._neighbourhoods: dict[tuple[str, ...], _Neighbourhood] = {}

    def locate(self, pairs: Sequence[TermPair]) -> list[int]:
        """Return the row of which each pair is a form on both sides, or -1 if in doubt."""
        options = [self._options(pair) for pair in pairs]
        doubtful = [
            (pair, option)
            for pair, own in zip(pairs, options, strict=True)
            for option in own
            if option.unproven or len(own) > 1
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

        def agrees(pair: TermPair, row: int, sides: Iterable[int]) -> bool:
            return all(keys[n].get(pair[n]) == keys[n].get(self._sides[n][row]) for n in sides)

        rows = []
        for pair, own in zip(pairs, options, strict=True):
            fitting = [option for option in own if agrees(pair, option.row, option.unproven)]
            nearest = [one.row for one in fitting if one.distance == fitting[0].distance]
            if len(nearest) > 1:  # a form of two words
                nearest = [row for row in nearest if agrees(pair, row, (0, 1))]
            rows.append(min(nearest, default=-1))
        return rows

    def lookalikes(self, pairs: Sequence[TermPair]) -> list[list[int]]:
        """Return for each pair the other candidates that may differ from it only in form.

        It goes by the letters, since it is for the forms that an analyser has failed to unite.
        """
        rivals = {source: self._under_like_headwords(source) for source in {p[0] for p in pairs}}
        sources, targets = self._sides
        bare = {row: bare_words(targets[row]) for row in set().union(*rivals.values())}
        found = []
        for source, target in pairs:
            words = bare_words(target)
            found.append(
                [
                    row
                    for row in rivals[source]
                    if (sources[row], targets[row]) != (source, target)
                    and (may_be_forms(words, bare[row]) or self._lists(target, row))
                ]
            )
        return found

    def under_any_form(self, terms: Iterable[str]) -> dict[str, list[int]]:
        """Return for each term the rows whose headword it is, in any case or inflection."""
        sure, unsure = {}, {}
        for term in terms:
            block, attested = (
                self._block(term),
                (self._by_form.get(t, ()) for t in (term, term.lower())),
            )
            sure[term] = {*block.folded.get(fold(term), ())}.union(*attested)
            if term.isupper():  # WHO is not who, where the text has both
                sure[term] = {one for one in sure[term] if one.isupper()} or sure[term]
            if not sure[term]:
                unsure[term] = self._resembling(term)
        asked = (one for term, alike in unsure.items() if alike for one in (term, *alike))
        keys = lemma_keys(asked, self._languages[0])
        sure |= {t: {one for one in alike if keys[one] == keys[t]} for t, alike in unsure.items()}
        return {
            term: sorted(int(row) for one in own for row in self._rivals(self._headwords[one]))
            for term, own in sure.items()
        }

    def building_steps(self) -> Iterator[object]:
        """Build one of the large tables with each item. Otherwise each is built when needed."""
        yield self._by_form
        yield self._bare_headwords
        yield self._by_initial

    def _lists(self, target: str, row: int) -> bool:
        cells = self._candidates.morphologies
        in_cell = bool(cells) and target in cells[row]  # which is quicker to tell
        return in_cell and target in self._candidates.morphology(row)[1].forms

    def _under_like_headwords(self, term: str) -> list[int]:
        like = {*self._bare_headwords.like(term), *self._by_form.get(term, ())}
        return [int(row) for one in like for row in self._rivals(self._headwords[one])]

    @cached_property
    def _bare_headwords(self) -> LookalikeIndex:
        return LookalikeIndex(list(self._headwords))

    def _options(self, pair: TermPair) -> list[_Option]:
        """Return the candidates that attest the pair, or else all that resemble it."""
        block = self._block(pair[0])
        headwords = [*block.folded.get(fold(pair[0]), ()), *self._by_form.get(pair[0], ())]
        if options := self._related(pair, headwords, self._attested):
            return [option for option in options if option.distance == options[0].distance]
        if pair[0] not in self._headwords:
            headwords += self._near(pair)
        return self._related(pair, headwords, self._similar)

    def _near(self, pair: TermPair) -> list[str]:
        """Return the headwords that begin like a pair's, and may have a row resembling it."""
        if (near := self._neighbourhood(pair[0])) is None:
            return []
        owners = near.owners[near.targets.may_resemble(pair[1])]
        if len(owners):
            owners = owners[near.sources.may_resemble(pair[0])[owners]]
        return [near.headwords[place] for place in owners.tolist()]

    def _resembling(self, term: str) -> list[str]:
        """Return the headwords that begin like a term, and resemble it."""
        near = self._neighbourhood(term)
        passed = compress(near.headwords, near.sources.may_resemble(term).tolist()) if near else ()
        return [headword for headword in passed if resemble(term, headword)]

    def _neighbourhood(self, term: str) -> _Neighbourhood | None:
        beginnings = _beginnings(term)
        key, headwords = (term[:1].casefold(), *beginnings), self._block(term).beginnings
        if beginnings in headwords and key not in self._neighbourhoods:
            targets, owners = list[str](), list[int]()
            for place, headword in enumerate(headwords[beginnings]):
                for row in self._rivals(self._headwords[headword]):
                    own = self._sides[1][row], *self._candidates.morphology(row)[1].forms
                    targets += own
                    owners += [place] * len(own)
            self._neighbourhoods[key] = _Neighbourhood(
                headwords[beginnings],
                LetterSignatures(headwords[beginnings]),
                LetterSignatures(targets),
                np.array(owners, np.intp),
            )
        return self._neighbourhoods.get(key)

    def _related(
        self,
        pair: TermPair,
        headwords: Iterable[str],
        relation: Callable[[str, int, int], _Relation | None],
    ) -> list[_Option]:
        options = []
        for first in {self._headwords[one] for one in headwords}:
            if (source := relation(pair[0], first, 0)) is None:
                continue
            for row in map(int, self._rivals(first)):
                if (target := relation(pair[1], row, 1)) is not None:
                    sides = enumerate((source, target))
                    unproven = tuple(side for side, one in sides if one == _Relation.SIMILAR)
                    options.append(_Option(source + target, row, unproven))
        return sorted(options)

    def _attested(self, term: str, row: int, side: int) -> _Relation | None:
        cited = self._sides[side][row]
        if term == cited:
            return _Relation.SAME
        attested = fold(term) == fold(cited) or term in self._candidates.morphology(row)[side].forms
        return _Relation.ATTESTED if attested else None

    def _similar(self, term: str, row: int, side: int) -> _Relation | None:
        cited, language = self._sides[side][row], primary(self._languages[side])
        if (relation := self._attested(term, row, side)) is not None or not resemble(term, cited):
            return relation
        forms = cited, *self._candidates.morphology(row)[side].forms
        # A dictionary form itself is another term.
        is_current = term in (self._translations if side else self._headwords)
        # Without a tagger a homograph's lemma was taken too: лёгкий for лёгкое.
        may_be_false = not is_current or (" " not in term and language not in TAGGED_IN_FORMAT_1)
        if may_be_false and any(_was_cited_as(term, form, language) for form in forms):
            return _Relation.EARLIER_LEMMA
        return None if is_current else _Relation.SIMILAR

    @cached_property
    def _headwords(self) -> dict[str, int]:
        """A row for each."""
        return dict(zip(self._sides[0], range(len(self._candidates)), strict=True))

    @cached_property
    def _translations(self) -> set[str]:
        return set(self._sides[1])

    @cached_property
    def _by_form(self) -> dict[str, list[str]]:
        """The headwords that have each other attested form."""
        found, cells = defaultdict(list), self._candidates.morphologies
        for headword, row in self._headwords.items() if cells else ():
            if "\t" in cells[row].partition("\n")[0]:  # most have none
                for form in self._candidates.morphology(row)[0].forms:
                    found[form].append(headword)
        return found

    def _block(self, term: str) -> _Block:
        """Index the headwords an initial at a time, so that one typed pair costs little."""
        initial = term[:1].casefold()
        if initial not in self._blocks:
            block = _Block(defaultdict(list), defaultdict(list))
            for headword in self._by_initial.get(initial, ()):
                block.folded[fold(headword)].append(headword)
                block.beginnings[_beginnings(headword)].append(headword)
            self._blocks[initial] = block  # only now, since another thread may be looking
        return self._blocks[initial]

    @cached_property
    def _by_initial(self) -> dict[str, list[str]]:
        found = defaultdict(list)
        for headword in self._headwords:
            found[headword[:1].casefold()].append(headword)
        return found
