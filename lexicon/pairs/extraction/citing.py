"""Cite both phrases of each pair, each with what the other side tells of it."""

import re
from collections.abc import Container
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.align.posteriors import Floats
from lexicon.pairs.candidates import Morphology, morphology_cell
from lexicon.pairs.extraction.cooccurrences import PhrasePairs
from lexicon.text.analysers import analyser
from lexicon.text.citation import Cited, cite_phrases
from lexicon.text.grammar import Kind
from lexicon.text.phrases import Spans
from lexicon.text.plurals import Hints, in_singular
from lexicon.text.words import Tag, Text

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


class _Instances(NamedTuple):
    text: Text
    spans: Spans
    phrases: NDArray[np.int32]
    language: str
    settled: Container[str]

    def cite(self, weights: Floats | None, hints: Hints | None) -> Cited:
        return cite_phrases(
            self.text, self.spans, self.phrases, self.language, weights, hints, self.settled
        )

    def hints(self, plural: NDArray[np.bool_] | None) -> Hints:
        return Hints(self.spans.kind, in_singular(self.text, self.spans), plural)

    def difficulty(self) -> tuple[bool, bool]:
        known = analyser(self.language)
        return known.grammar.agree or known.cite is not None, known.is_plural is None


def cite_pairs(
    pairs: PhrasePairs,
    languages: tuple[str, str],
    settled: tuple[Container[str], Container[str]],
    unaligned: bool = False,
) -> CitedPairs:
    """Return the dictionary forms, part of speech and morphology of each pair.

    Phrases of `unaligned` text may never share a sentence pair, so all their instances count.
    """
    bitext = pairs.bitext
    sides = [
        _Instances(bitext.source, pairs.source_spans, pairs.source, languages[0], settled[0]),
        _Instances(bitext.target, pairs.target_spans, pairs.target, languages[1], settled[1]),
    ]
    if unaligned:
        source, target = (side.cite(None, None) for side in sides)
        kinds = source.spans.kind
    else:
        seen = pairs.cooccurrences
        sides = [
            side._replace(spans=side.spans[rows])
            for side, rows in zip(sides, (seen.source, seen.target), strict=True)
        ]
        # The side that is easier to cite goes first, and tells the other which terms are plural.
        first, second = sorted(sides, key=_Instances.difficulty)
        leading = first.cite(seen.weight, second.hints(None))
        following = second.cite(seen.weight, first.hints(leading.plural[seen.pair]))
        source, target = (leading, following) if first is sides[0] else (following, leading)
        # A headword may be a noun with one translation and a verb with another.
        own = sides[0].spans.kind
        tagged = np.argmax([seen.mean(own == kind) for kind in Kind], axis=0).astype(np.int8)
        kinds = np.where(tagged == Kind.UNKNOWN, source.spans.kind, tagged)
    kinds = np.where(kinds == Kind.UNKNOWN, target.spans.kind, kinds)
    _recast(bitext.target, target, kinds, languages[1])
    nothing = morphology_cell(Morphology(), Morphology())
    morphologies = [
        morphology_cell(Morphology(*row[:2]), Morphology(*row[2:])) if any(row) else nothing
        for row in zip(source.genders, source.forms, target.genders, target.forms, strict=True)
    ]
    return CitedPairs(source, target, _kinds_by_spelling(source.texts, kinds), morphologies)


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
    titled = np.array([text[:1].isupper() for text in texts], np.bool_)
    symbol = np.array([bool(_SYMBOL.fullmatch(text)) for text in texts], np.bool_)
    kinds = np.where(titled & (kinds == Kind.UNKNOWN), np.int8(Kind.NAME), kinds)
    return np.where(symbol & (kinds != Kind.GRAMMATICAL), np.int8(Kind.NUMERAL), kinds)
