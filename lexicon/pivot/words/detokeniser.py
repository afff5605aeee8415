"""Detokenisation and recasing: units put together as the target lexicon would write them."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from lexicon.arrays import Ints, matrix
from lexicon.pivot.words.units import Units, is_unspaced
from lexicon.text.morphology.wordlist import listed_lemma

CAPITAL_NOUNS = 0.2  # the share of capitals inside terms that shows a language like German
_CAPITAL, _LOWER, _UNLISTED = range(3)


@dataclass(frozen=True, eq=False)
class Detokeniser:
    """Puts units together with the capitals and spaces that their lexicon gives them."""

    forms: list[str]
    space_before: list[bool]
    space_after: list[bool]
    capitalised: bool  # the lexicon begins its terms with a capital

    @classmethod
    def of(cls, units: Units) -> "Detokeniser":
        first = np.zeros(len(units.tokens) + 1, np.bool_)
        first[units.bounds] = True
        inner = np.flatnonzero(~first[:-1])
        spaced = np.array([piece[:1] == " " for piece in units.pieces])[units.piece[inner]] - 0.5
        before, after = (
            (np.bincount(units.tokens[at], spaced, len(units.keys)) > 0) & units.signs
            for at in (inner, inner - 1)
        )
        spaces = np.array([not is_unspaced(key) for key in units.keys], np.bool_) & ~units.signs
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

    def with_words(self, words: Sequence[str]) -> "Detokeniser":
        spaces = [not is_unspaced(word) for word in words]
        before, after = self.space_before + spaces, self.space_after + spaces
        return Detokeniser([*self.forms, *words], before, after, self.capitalised)

    def recased(self, units: Units, terms: Ints, language: str) -> "Detokeniser":
        """Case the words that these terms never have inside them like similar words that they do.

        Words are similar if the language's dictionary lists them in the same case, or not at all.
        """
        owner, position = units.of(terms)
        inner = position[position > units.bounds[terms[owner]]]
        shown = inner if self.capitalised else position
        listing = np.array([_listing(key, language) for key in units.keys])
        plain = np.array([form.isalpha() and form[1:].islower() for form in self.forms], np.bool_)
        inner = inner[plain[units.tokens[inner]]]
        titled = np.array([piece.istitle() for piece in units.pieces])[units.piece[inner]]
        votes = np.bincount(listing[units.tokens[inner]], titled - 0.5, _UNLISTED + 1)
        forms = list(self.forms)
        for n in np.setdiff1d(np.flatnonzero(plain), units.tokens[shown]).tolist():
            if votes[listing[n]] > 0:
                forms[n] = forms[n][0].upper() + forms[n][1:]
            elif listing[n] == _LOWER:
                forms[n] = forms[n][0].lower()[0] + forms[n][1:]  # İ has a dot of its own
        return replace(self, forms=forms)

    def phrase(self, tokens: Sequence[int]) -> str:
        """Return units as they would stand inside a term."""
        text, open_ended = "", False
        for token in tokens:
            text += " " * (open_ended and self.space_before[token]) + self.forms[token]
            open_ended = self.space_after[token]
        return text

    def term(self, tokens: Sequence[int]) -> str:
        text = self.phrase(tokens)
        return text[:1].upper() + text[1:] if self.capitalised else text


def _listing(word: str, language: str) -> int:
    if (listed_lemma(word.capitalize(), language) or "").istitle():
        return _CAPITAL
    return _LOWER if listed_lemma(word, language) else _UNLISTED


def names_in(units: Units) -> set[str]:
    """Return the units that always have a capital inside a term, unless all nouns have one."""
    inner = np.ones(len(units.tokens) + 1, np.bool_)
    inner[units.bounds] = False
    tokens = units.tokens[inner[:-1]]
    titled = np.array([piece.istitle() for piece in units.pieces], np.bool_)[
        units.piece[inner[:-1]]
    ]
    if titled.sum() > CAPITAL_NOUNS * len(titled):
        return set()
    return {units.keys[n] for n in np.setdiff1d(tokens[titled], tokens[~titled]).tolist()}
