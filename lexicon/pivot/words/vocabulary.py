"""The terms of the three languages in numbered units, which all models of a merger share."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from lexicon.arrays import Ints
from lexicon.pivot.indexing import IndexedLexicon
from lexicon.pivot.matching.bridge import Bridge
from lexicon.pivot.words.detokeniser import Detokeniser
from lexicon.pivot.words.lemmas import lemma_numbers
from lexicon.pivot.words.units import Tokeniser, Units, by_characters, by_words, is_unspaced
from lexicon.text.languages.tags import primary

Pairs = Sequence[tuple[str, str]]


@dataclass(frozen=True, eq=False)
class TokenisedLexicons:
    source: Units  # the left headwords, the additional sources, the terms that are asked for
    pivot: Units  # the terms of the left glosses, then of the right ones
    target: Units  # the right headwords, the additional targets, then codes that may be copied
    extra: Ints  # the additional pairs
    first_asked: int
    tags: tuple[str, str, str]  # of the three languages
    detokeniser: Detokeniser

    @property
    def units(self) -> tuple[Units, Units, Units]:
        return self.source, self.pivot, self.target

    @cached_property
    def is_spaced(self) -> bool:
        """Say whether most units of the target are words, which may inflect."""
        unspaced = np.array([bool(is_unspaced(key)) for key in self.target.keys], np.bool_)
        return 2 * int(unspaced[self.target.tokens].sum()) < len(self.target.tokens)

    @cached_property
    def lemmas(self) -> list[Ints]:
        """For each of the three languages, the number of each unit's lemma."""
        return list(map(lemma_numbers, (units.keys for units in self.units), self.tags))

    def with_target_words(self, words: Mapping[str, str]) -> "TokenisedLexicons":
        target, detokeniser = (
            self.target.with_words(words),
            self.detokeniser.with_words([*words.values()]),
        )
        return replace(self, target=target, detokeniser=detokeniser)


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
    tags, first_asked = (left.language, bridge.via, right.language), len(sources) - len(asked)
    return TokenisedLexicons(
        source, pivot, target, pairs, first_asked, tags, Detokeniser.of(target)
    )


def _primary_spellings(side: IndexedLexicon) -> list[str]:
    listed = set(side.listed.tolist())
    return [headword if n in listed else "" for n, headword in enumerate(side.headwords)]
