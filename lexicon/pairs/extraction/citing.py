"""Pick the spelling under which each phrase is proposed."""

import re
from collections.abc import Container
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.align.index import pair_keys, split_keys
from lexicon.align.posteriors import Floats
from lexicon.text.grammar import Kind
from lexicon.text.phrases import Spans, citations, spellings
from lexicon.text.words import Text

LOWER_CASE = 8.0  # a capital may only come from a title, so a spelling without one counts more
UNINFLECTED = 4.0  # where every word of a phrase inflects, so does the one nearest to the lemmas
RECURS = 3
SETTLED = 1e12  # a spelling that has been decided on stays, however the counts change

_SYMBOL = re.compile(r"[A-Za-z]|\d+[A-Za-z]{1,2}")


class Cited(NamedTuple):
    texts: list[str]
    spans: Spans  # an instance of each


def cite(
    text: Text, spans: Spans, weights: Floats, phrases: NDArray[np.int32], settled: Container[str]
) -> Cited:
    """Return the usual spelling and part of speech of each of `phrases` among weighted spans."""
    plain = np.array([word.form == word.lemma for word in text.words], np.bool_)[text.ids]
    spans = _keep_plurals(spans, plain)
    _, spelling = np.unique(spellings(text, spans), return_inverse=True)
    keys, first, variant = np.unique(
        pair_keys(spans.phrase, spelling * 16 + spans.kind), return_index=True, return_inverse=True
    )
    counts = np.bincount(variant, weights)
    variants, phrase = spans[first], split_keys(keys)[0]
    texts = citations(text, variants)
    _, same_spelling = np.unique(keys >> 4, return_inverse=True)
    weight = np.bincount(same_spelling, counts)[same_spelling].astype(np.float64)
    weight *= [SETTLED if t in settled else LOWER_CASE if t.islower() else 1 for t in texts]
    weight *= np.where((variants.head < 0) & (variants.total(~plain) == 0), UNINFLECTED, 1)
    order = np.lexsort((-counts, -weight, phrase))
    best = order[np.searchsorted(phrase, phrases)]
    return Cited([texts[row] for row in best.tolist()], variants[best])


def kinds_by_spelling(texts: list[str], kinds: NDArray[np.int8]) -> NDArray[np.int8]:
    """Mend what no tagger says: a capital makes a name, and "x" or "2p" is a symbol."""
    titled = np.array([text[:1].isupper() for text in texts], np.bool_)
    symbol = np.array([bool(_SYMBOL.fullmatch(text)) for text in texts], np.bool_)
    kinds = np.where(titled & (kinds == Kind.UNKNOWN), np.int8(Kind.NAME), kinds)
    return np.where(symbol & (kinds != Kind.GRAMMATICAL), np.int8(Kind.NUMERAL), kinds)


def _keep_plurals(spans: Spans, plain: NDArray[np.bool_]) -> Spans:
    """Cite a noun phrase that recurs, and never in the singular, as it stands: "human rights"."""
    plural = (spans.kind == Kind.NOUN) & (spans.length > 1) & (spans.head >= 0)
    plural &= ~plain[spans.start + spans.head]
    always = (np.bincount(spans.phrase, plural) == spans.frequency) & (spans.frequency >= RECURS)
    return replace(spans, head=np.where(always[spans.phrase], np.int8(-1), spans.head))
