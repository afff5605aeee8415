"""The terms of the three languages in numbered units, which all models of a merger share."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lexicon.arrays import Ints
from lexicon.pivot.indexing import IndexedLexicon
from lexicon.pivot.matching.bridge import Bridge
from lexicon.pivot.smt.detokeniser import Detokeniser
from lexicon.pivot.smt.units import Tokeniser, Units, by_characters, by_words
from lexicon.text.languages.tags import primary

Pairs = Sequence[tuple[str, str]]


@dataclass(frozen=True, eq=False)
class TokenisedLexicons:
    source: Units  # the left headwords, the additional sources, the terms that are asked for
    pivot: Units  # the terms of the left glosses, then of the right ones
    target: Units  # the right headwords, the additional targets, then codes that may be copied
    extra: Ints  # the additional pairs
    first_asked: int

    @cached_property
    def detokeniser(self) -> Detokeniser:
        return Detokeniser.of(self.target)


def in_words(bridge: Bridge, extra: Pairs, asked: Sequence[str]) -> TokenisedLexicons:
    """Segment Chinese and Japanese into words, as the paper does."""
    return _tokenised(bridge, extra, asked, _pivot_terms(bridge), by_words)


def in_characters(bridge: Bridge, extra: Pairs, asked: Sequence[str]) -> TokenisedLexicons:
    """Take unspaced scripts by the character, and leave out the English article."""
    pivots = _pivot_terms(bridge)
    if primary(bridge.via) == "en":
        pivots = [term.replace(" the ", " ") for term in pivots]
    return _tokenised(bridge, extra, asked, pivots, by_characters)


def _pivot_terms(bridge: Bridge) -> list[str]:
    return [*bridge.left.glosses.terms, *bridge.right.glosses.terms]


def _tokenised(
    bridge: Bridge, extra: Pairs, asked: Sequence[str], pivots: list[str], tokenise: Tokeniser
) -> TokenisedLexicons:
    left, right = bridge.left, bridge.right
    sources = [*_primary_spellings(left), *(pair[0] for pair in extra), *asked]
    source = tokenise(sources, left.language).with_variants_folded()
    codes = [source.pieces[n].strip() for n in np.unique(source.piece[source.codes]).tolist()]
    targets = [*_primary_spellings(right), *(pair[1] for pair in extra), *codes]
    pairs = np.add.outer(np.arange(len(extra)), [len(left.headwords), len(right.headwords)])
    pivot, target = tokenise(pivots, bridge.via), tokenise(targets, right.language)
    return TokenisedLexicons(source, pivot, target, pairs, len(sources) - len(asked))


def _primary_spellings(side: IndexedLexicon) -> list[str]:
    listed = set(side.listed.tolist())
    return [headword if n in listed else "" for n, headword in enumerate(side.headwords)]
