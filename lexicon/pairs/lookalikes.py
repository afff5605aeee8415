"""Terms that may be forms of each other, going by their letters alone."""

import re
import unicodedata
from bisect import bisect, bisect_left
from collections.abc import Sequence

import regex

from lexicon.text.spelling import has_han

AFFIX = 3  # letters: the most that the shorter of two possible forms ends in, or a clitic adds

_LAST = "\U0010ffff"  # sorts after every letter
_MARK = regex.compile(r"\p{Mn}")
_HYPHEN = re.compile("[‐-]")


def bare_words(term: str) -> list[str]:
    """Return a term's words without case or accents."""
    return _bare(term).split()


def _bare(text: str) -> str:
    if text.isascii():  # several times as fast
        return text.lower().replace("-", " ")
    # Letting other threads run for each short term would make this one wait its turn each time.
    plain = _MARK.sub("", unicodedata.normalize("NFD", text.casefold()), concurrent=False)
    return _HYPHEN.sub(" ", plain)


def may_be_forms(left: Sequence[str], right: Sequence[str]) -> bool:
    """Err towards yes: chlorine and chloride pass. So no verdict may ever rest on this."""
    return len(left) == len(right) and all(map(_may_be_one_word, left, right))


def _may_be_one_word(one: str, other: str) -> bool:
    short, long = (one, other) if len(one) <= len(other) else (other, one)
    if short == long:
        return True
    if len(long) - len(short) <= AFFIX <= len(short) and long.endswith(short):
        rest = long.removesuffix(short)
    elif short[0] == long[0]:
        stem = next((at for at, letter in enumerate(short) if letter != long[at]), len(short))
        if 2 * stem < len(long) or len(short) - stem > AFFIX:
            return False
        rest = short[stem:] + long[stem:]
    else:
        return False
    return not has_han(rest) and not any(map(str.isdigit, rest))


class LookalikeIndex:
    """Terms in the order of their bare words, searched a word at a time as a trie would be.

    Building it takes no Python loop over the terms, of which there may be half a million.
    """

    def __init__(self, terms: Sequence[str]) -> None:
        bare = " ".join(_bare("\0".join(terms)).split())
        keys = bare.replace(" \0", "\0").replace("\0 ", "\0").split("\0") if terms else []
        order = sorted(range(len(keys)), key=keys.__getitem__)
        self._keys, self._terms = (list(map(one.__getitem__, order)) for one in (keys, terms))
        self._first_words: dict[str, list[str]] = {}
        self._following: dict[str, set[str]] = {}

    def like(self, term: str) -> list[str]:
        """Return the terms that `may_be_forms` of this one, and begin as it does."""
        first, *rest = bare_words(term) or [""]
        if first not in self._first_words:
            beginning = self._words_after("", first[: (len(first) + 1) // 2]) if first else {""}
            self._first_words[first] = [w for w in beginning if _may_be_one_word(first, w)]
        found = self._first_words[first]
        for word in rest:
            found = [
                f"{before} {other}"
                for before in found
                for other in self._next_words(before)
                if (other[0] == word[0] or other[-1] == word[-1]) and _may_be_one_word(word, other)
            ]
        keys = self._keys
        return [t for one in found for t in self._terms[bisect_left(keys, one) : bisect(keys, one)]]

    def _next_words(self, words: str) -> set[str]:
        if words not in self._following:
            self._following[words] = self._words_after(f"{words} ", "")
        return self._following[words]

    def _words_after(self, before: str, beginning: str) -> set[str]:
        """Return the words with this beginning that follow `before` in any term."""
        start, end = (bisect_left(self._keys, before + beginning + last) for last in ("", _LAST))
        return {key[len(before) :].partition(" ")[0] for key in self._keys[start:end]}
