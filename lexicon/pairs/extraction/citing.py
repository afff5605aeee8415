"""Cite both phrases of each pair, each with what the other side tells of it."""

import re
from collections.abc import Container
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.align.posteriors import Floats
from lexicon.pairs.candidates import Morphology, morphology_cell
from lexicon.pairs.extraction.cooccurrences import PhrasePairs
from lexicon.text.citation import Cited, cite_phrases
from lexicon.text.grammar import Kind
from lexicon.text.phrases import Spans
from lexicon.text.words import Text

_SYMBOL = re.compile(r"[A-Za-z]|\d+[A-Za-z]{1,2}")


class CitedPairs(NamedTuple):
    source: Cited
    target: Cited
    kinds: NDArray[np.int8]
    morphologies: list[str]


def cite_pairs(
    pairs: PhrasePairs,
    languages: tuple[str, str],
    settled: tuple[Container[str], Container[str]],
    unaligned: bool = False,
) -> CitedPairs:
    """Return the dictionary forms, part of speech and morphology of each pair.

    Phrases of `unaligned` text may never share a sentence pair, so all their instances count.
    """
    left, right, weights = pairs.source_spans, pairs.target_spans, None
    if not unaligned:
        seen = pairs.cooccurrences
        left, right, weights = left[seen.source], right[seen.target], seen.weight
    source, target = (
        cite_phrases(text, spans, phrases, language, weights, None, decided)
        for text, spans, phrases, language, decided in (
            (pairs.bitext.source, left, pairs.source, languages[0], settled[0]),
            (pairs.bitext.target, right, pairs.target, languages[1], settled[1]),
        )
    )
    kinds = source.spans.kind
    if not unaligned:
        # A headword may be a noun with one translation and a verb with another.
        tagged = np.argmax([seen.mean(left.kind == kind) for kind in Kind], axis=0).astype(np.int8)
        kinds = np.where(tagged == Kind.UNKNOWN, kinds, tagged)
    morphologies = [
        morphology_cell(Morphology(*row[:2]), Morphology(*row[2:]))
        for row in zip(source.genders, source.forms, target.genders, target.forms, strict=True)
    ]
    return CitedPairs(source, target, kinds_by_spelling(source.texts, kinds), morphologies)


def kinds_by_spelling(texts: list[str], kinds: NDArray[np.int8]) -> NDArray[np.int8]:
    """Mend what no tagger says: a capital makes a name, and "x" or "2p" is a symbol."""
    titled = np.array([text[:1].isupper() for text in texts], np.bool_)
    symbol = np.array([bool(_SYMBOL.fullmatch(text)) for text in texts], np.bool_)
    kinds = np.where(titled & (kinds == Kind.UNKNOWN), np.int8(Kind.NAME), kinds)
    return np.where(symbol & (kinds != Kind.GRAMMATICAL), np.int8(Kind.NUMERAL), kinds)


def cite(
    text: Text, spans: Spans, weights: Floats, phrases: NDArray[np.int32], settled: Container[str]
) -> Cited:
    """Cite one side without knowing its language."""
    return cite_phrases(text, spans, phrases, "und", weights, None, settled)
