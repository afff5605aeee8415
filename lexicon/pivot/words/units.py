"""Tokenisation: terms cut into the units that phrases are made of."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
import regex
from numpy.typing import NDArray

from lexicon.arrays import Ints, numbered, spread
from lexicon.cache import cache_folder
from lexicon.pivot.indexing import spellings_of
from lexicon.text.analysis import analyse_terms
from lexicon.text.languages.tags import primary
from lexicon.text.scripts import UNSPACED

# A segmenter's mistakes on rare terms cost more than its words gain, so scripts without spaces
# go by the character. A loanword in katakana stays whole.
_KATAKANA = r"[\p{Katakana}ー]"
_UNIT = regex.compile(
    rf"(?V1) ?(?:{UNSPACED}\p{{M}}*|{_KATAKANA}+|[\w--{UNSPACED}--{_KATAKANA}]+|\S)"
)
is_unspaced = regex.compile(rf"{UNSPACED}|{_KATAKANA}").match
_is_word = regex.compile(r"\w").match
_is_code = regex.compile(r"\w*\d\w*|\w*\p{Lu}\w*\p{Lu}\w*|\p{Lu}").fullmatch
_SEGMENTED = ("zh", "yue", "ja")
WORTH_CACHING = 50_000  # terms


@dataclass(frozen=True, eq=False)
class Units:
    """Terms as one run of numbered units; term `n` is `bounds[n]:bounds[n + 1]`."""

    keys: list[str]  # the distinct units, in lower case
    tokens: NDArray[np.int32]
    bounds: NDArray[np.int64]
    pieces: list[str]  # the distinct units as written, with any space before them
    piece: Ints  # by token

    def __len__(self) -> int:
        return len(self.bounds) - 1

    @cached_property
    def lengths(self) -> Ints:
        return np.diff(self.bounds)

    @cached_property
    def positions(self) -> Ints:
        """For each key, a token that has it."""
        positions = np.zeros(len(self.keys), np.int64)
        positions[self.tokens] = np.arange(len(self.tokens))
        return positions

    @cached_property
    def numbers(self) -> dict[str, int]:
        return {key: n for n, key in enumerate(self.keys)}

    def of(self, terms: Ints) -> tuple[Ints, Ints]:
        """Return for each token of these terms its place in `terms` and its position."""
        return spread(self.bounds[terms], self.bounds[terms + 1])

    def text(self, start: int, end: int) -> str:
        """Return a run of tokens as it was written."""
        return "".join([self.pieces[n] for n in self.piece[start:end].tolist()]).strip()

    @cached_property
    def spellings(self) -> list[str]:
        """The keys with Han variants folded."""
        return spellings_of(self.keys)

    @cached_property
    def _letters(self) -> tuple[str, Ints]:
        sizes = np.array(list(map(len, self.spellings)), np.int64)[self.tokens]
        letters = "".join([self.spellings[n] for n in self.tokens.tolist()])
        return letters, np.append(0, sizes.cumsum())

    def spell(self, starts: Ints, ends: Ints) -> list[str]:
        """Return the folded spelling of runs of tokens."""
        letters, at = self._letters
        return [letters[a:b] for a, b in zip(at[starts].tolist(), at[ends].tolist(), strict=True)]

    @cached_property
    def codes(self) -> NDArray[np.bool_]:
        """Say of each token whether it is a number or an abbreviation, such as B12 or IgG."""
        return np.array([bool(_is_code(p.strip())) for p in self.pieces], np.bool_)[self.piece]

    @cached_property
    def signs(self) -> NDArray[np.bool_]:
        """Say of each key whether it is punctuation."""
        return np.array([not _is_word(key) for key in self.keys], np.bool_)

    def with_words(self, words: Mapping[str, str]) -> "Units":
        """Return these terms and then one for each new key, written as given. No number changes."""
        added = np.arange(len(words))
        return Units(
            [*self.keys, *words],
            np.append(self.tokens, len(self.keys) + added).astype(np.int32),
            np.append(self.bounds, self.bounds[-1] + 1 + added),
            [*self.pieces, *words.values()],
            np.append(self.piece, len(self.pieces) + added),
        )

    def with_variants_folded(self) -> "Units":
        """Return the terms with one key for all Han variants of a unit."""
        pairs = zip(self.spellings, self.keys, strict=True)
        keys, key = numbered(spelling or unit for spelling, unit in pairs)
        return replace(self, keys=keys, tokens=key[self.tokens].astype(np.int32))


Tokeniser = Callable[[Sequence[str], str], Units]  # from terms and their language


def by_characters(terms: Sequence[str], _language: str = "") -> Units:
    """Cut terms into words, or into characters where the script has no spaces."""
    return units_of(list(map(_UNIT.findall, terms)))


def by_words(terms: Sequence[str], language: str) -> Units:
    """Cut terms likewise, but Chinese and Japanese into the words of their analysers."""
    if primary(language) in _SEGMENTED:
        return units_of(_analysed(terms, language))
    return by_characters(terms)


def units_of(terms: Sequence[Sequence[str]]) -> Units:
    """Number the units of terms that are already cut."""
    pieces, piece = numbered(unit for units in terms for unit in units)
    keys, key = numbered(unit.strip().lower() for unit in pieces)
    bounds = np.cumsum([0, *map(len, terms)], dtype=np.int64)
    return Units(keys, key[piece].astype(np.int32), bounds, pieces, piece)


def _analysed(terms: Sequence[str], language: str) -> list[list[str]]:
    text = analyse_terms(terms, language, cache_folder() if len(terms) > WORTH_CACHING else None)
    ends = text.ends.tolist()
    return [
        [term[a:b] for a, b in pairwise([0, *ends[first:last]])]
        for term, (first, last) in zip(terms, pairwise(text.bounds.tolist()), strict=True)
    ]
