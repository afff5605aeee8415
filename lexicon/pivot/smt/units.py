"""Terms cut into the units that phrases are made of, and units put together again."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import regex
from numpy.typing import NDArray

from lexicon.arrays import Ints, matrix, numbered, spread
from lexicon.cache import cache_folder
from lexicon.pivot.sides import spellings_of
from lexicon.text.analysis import analyse
from lexicon.text.languages.tags import primary

# A segmenter's mistakes on rare terms cost more than its words gain, so scripts without spaces
# go by the character. A loanword in katakana stays whole.
_SINGLE = r"[\p{Han}\p{Hiragana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}]"
_KATAKANA = r"[\p{Katakana}ー]"
_UNIT = regex.compile(
    rf"(?V1) ?(?:{_SINGLE}\p{{M}}*|{_KATAKANA}+|[\w--{_SINGLE}--{_KATAKANA}]+|\S)"
)
_is_unspaced = regex.compile(rf"{_SINGLE}|{_KATAKANA}").match
_is_word = regex.compile(r"\w").match
_is_code = regex.compile(r"\w*\d\w*|\w*\p{Lu}\w*\p{Lu}\w*|\p{Lu}").fullmatch
_SEGMENTED = ("zh", "yue", "ja")
CAPITAL_NOUNS = 0.2  # the share of capitals inside terms that shows a language like German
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


def cut(terms: Sequence[str], language: str, words: bool, fold_variants: bool = False) -> Units:
    """Cut terms into units. With `words`, Chinese and Japanese go through their analysers."""
    if words and primary(language) in _SEGMENTED:
        found = _analysed(terms, language)
    else:
        found = list(map(_UNIT.findall, terms))
    pieces, piece = numbered(unit for units in found for unit in units)
    plain = [unit.strip().lower() for unit in pieces]
    if fold_variants:
        plain = [folded or unit for unit, folded in zip(plain, spellings_of(plain), strict=True)]
    keys, key = numbered(plain)
    bounds = np.cumsum([0, *map(len, found)], dtype=np.int64)
    return Units(keys, key[piece].astype(np.int32), bounds, pieces, piece)


def _analysed(terms: Sequence[str], language: str) -> list[list[str]]:
    text = analyse(terms, language, cache_folder() if len(terms) > WORTH_CACHING else None)
    ends = text.ends.tolist()
    return [
        [term[a:b] for a, b in pairwise([0, *ends[first:last]])]
        for term, (first, last) in zip(terms, pairwise(text.bounds.tolist()), strict=True)
    ]


@dataclass(frozen=True, eq=False)
class Writer:
    """Puts units together with the capitals and spaces that their lexicon gives them."""

    forms: list[str]
    space_before: list[bool]
    space_after: list[bool]
    capitalised: bool  # the lexicon begins its terms with a capital

    @classmethod
    def of(cls, units: Units) -> "Writer":
        first = np.zeros(len(units.tokens) + 1, np.bool_)
        first[units.bounds] = True
        inner = np.flatnonzero(~first[:-1])
        spaced = np.array([piece[:1] == " " for piece in units.pieces])[units.piece[inner]] - 0.5
        before, after = (
            (np.bincount(units.tokens[at], spaced, len(units.keys)) > 0) & units.signs
            for at in (inner, inner - 1)
        )
        spaces = np.array([not _is_unspaced(key) for key in units.keys], np.bool_) & ~units.signs
        openings = units.piece[units.bounds[:-1][units.lengths > 0]].tolist()
        capitals = Counter(units.pieces[n][:1].isupper() for n in openings)
        capitalised = capitals[True] > capitals[False]
        # A capital at the beginning says little about how a word is written elsewhere.
        shape = len(units.keys), len(units.pieces)
        votes = matrix(units.tokens, units.piece, np.where(first[:-1], 1e-3, 1), shape)
        usual = votes.argmax(axis=1)
        forms = [units.pieces[n].strip() for n in usual.tolist()]
        titled = np.array([form.istitle() and form[1:].isalpha() for form in forms], np.bool_)
        uses = np.bincount(units.tokens[inner], minlength=len(forms))
        if capitalised and uses @ titled < CAPITAL_NOUNS * len(inner):
            for n in np.flatnonzero(titled & (uses == 0)).tolist():
                forms[n] = forms[n].lower()
        return cls(forms, (before | spaces).tolist(), (after | spaces).tolist(), capitalised)

    def write(self, tokens: Sequence[int], whole: bool = True) -> str:
        text, open_ended = "", False
        for token in tokens:
            text += " " * (open_ended and self.space_before[token]) + self.forms[token]
            open_ended = self.space_after[token]
        return text[:1].upper() + text[1:] if whole and self.capitalised else text
