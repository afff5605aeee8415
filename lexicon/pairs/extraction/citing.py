"""Cite both phrases of each pair, each with what the other side tells of it."""

import re
from collections.abc import Container
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.arrays import numbered
from lexicon.pairs.candidates import Morphology, morphology_cell
from lexicon.pairs.extraction.cooccurrences import PairList, PhrasePairs
from lexicon.pairs.extraction.spellings import PairSpellings
from lexicon.text.analysers import analyser
from lexicon.text.citation import Cited, cite_phrases
from lexicon.text.grammar import Kind
from lexicon.text.morphology.plurals import Hints
from lexicon.text.tokens import Text
from lexicon.text.words import Tag

# A headword's kind, its tag, and the kind that a tagger may give its translation.
_RECAST = (
    (Kind.VERB, Tag.VERB, Kind.ADJECTIVE),
    (Kind.VERB, Tag.VERB, Kind.NOUN),
    (Kind.ADJECTIVE, Tag.ADJECTIVE, Kind.NOUN),
)
_SYMBOL = re.compile(r"[A-Za-z]|\d+[A-Za-z]{1,2}")


class CitedPairs(NamedTuple):
    source: Cited
    target: Cited
    kinds: NDArray[np.int8]
    morphologies: list[str]


class _Side(NamedTuple):
    seen: PairSpellings
    phrases: NDArray[np.int32]  # by pair
    language: str
    settled: Container[str]

    def cite(self, plural: NDArray[np.bool_] | None) -> Cited:
        """`plural` says of each pair whether its other side is cited in the plural."""
        seen = self.seen
        hints = Hints(
            seen.other_kind, seen.other_singular, None if plural is None else plural[seen.pair]
        )
        return cite_phrases(
            *(seen.text, seen.spans, self.phrases, self.language),
            *(seen.weights, hints, self.settled, seen.counts),
        )

    def difficulty(self) -> tuple[bool, bool]:
        known = analyser(self.language)
        return known.grammar.agree or known.cite is not None, known.is_plural is None


def cite_pairs(
    pairs: PairList,
    seen: tuple[PairSpellings, PairSpellings],
    languages: tuple[str, str],
    settled: tuple[Container[str], Container[str]],
) -> CitedPairs:
    """Return the dictionary forms, part of speech and morphology of each pair."""
    sides = list(map(_Side, seen, (pairs.source, pairs.target), languages, settled))
    # The side that is easier to cite goes first, and tells the other which terms are plural.
    first, second = sorted(sides, key=_Side.difficulty)
    leading = first.cite(None)
    following = second.cite(leading.plural)
    source, target = (leading, following) if first is sides[0] else (following, leading)
    # A headword may be a noun with one translation and a verb with another.
    own, size = seen[0], len(pairs) * len(Kind)
    votes = np.bincount(own.pair * np.int64(len(Kind)) + own.spans.kind, own.weights, size)
    tagged = votes.reshape(-1, len(Kind)).argmax(axis=1).astype(np.int8)
    kinds = np.where(tagged == Kind.UNKNOWN, source.spans.kind, tagged)
    return _completed(source, target, kinds, seen[1].text, languages[1])


def cite_separately(
    pairs: PhrasePairs, languages: tuple[str, str], settled: tuple[Container[str], Container[str]]
) -> CitedPairs:
    """Like `cite_pairs`, for phrases that may never share a sentence pair: all instances count."""
    bitext, listed = pairs.bitext, pairs.listed
    source = cite_phrases(
        bitext.source, pairs.source_spans, listed.source, languages[0], settled=settled[0]
    )
    target = cite_phrases(
        bitext.target, pairs.target_spans, listed.target, languages[1], settled=settled[1]
    )
    return _completed(source, target, source.spans.kind, bitext.target, languages[1])


def _completed(
    source: Cited, target: Cited, kinds: NDArray[np.int8], target_text: Text, language: str
) -> CitedPairs:
    kinds = np.where(kinds == Kind.UNKNOWN, target.spans.kind, kinds)
    _recast(target_text, target, kinds, language)
    sides = source.genders, source.forms, target.genders, target.forms
    morphologies = list(map(cache(_cell), *sides))
    return CitedPairs(source, target, _kinds_by_spelling(source.texts, kinds), morphologies)


def _cell(gender: str, forms: tuple[str, ...], other_gender: str, others: tuple[str, ...]) -> str:
    return morphology_cell(Morphology(gender, forms), Morphology(other_gender, others))


def _recast(text: Text, cited: Cited, kinds: NDArray[np.int8], language: str) -> None:
    """Respell each word that can be of its headword's part of speech: infecter for infecté."""
    if (recast := analyser(language).recast) is None:
        return
    spans, recast = cited.spans, cache(recast)
    for kind, tag, own in _RECAST:
        for row in np.flatnonzero((kinds == kind) & (spans.kind == own) & (spans.length == 1)):
            word, usual = text.words[text.ids[spans.start[row]]], cited.texts[row]
            if lemma := recast(word, tag):
                forms = dict.fromkeys(form for form in (usual, *cited.forms[row]) if form != lemma)
                cited.texts[row], cited.genders[row], cited.forms[row] = lemma, "", tuple(forms)


def _kinds_by_spelling(texts: list[str], kinds: NDArray[np.int8]) -> NDArray[np.int8]:
    """Mend what no tagger says: a capital makes a name, and "x" or "2p" is a symbol."""
    different, row = numbered(texts)
    titled = np.array([text[:1].isupper() for text in different], np.bool_)[row]
    symbol = np.array([bool(_SYMBOL.fullmatch(text)) for text in different], np.bool_)[row]
    kinds = np.where(titled & (kinds == Kind.UNKNOWN), np.int8(Kind.NAME), kinds)
    return np.where(symbol & (kinds != Kind.GRAMMATICAL), np.int8(Kind.NUMERAL), kinds)
