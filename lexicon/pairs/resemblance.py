"""Whether spellings share enough letters to be forms of one term, also for many at once."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from lexicon.text.spelling import fold

RESEMBLANCE = 0.5  # spellings less similar than this are not worth loading an analyser for

_BITS = 64


def resemble(one: str, other: str) -> bool:
    """Compare the letters in any order, by the Dice coefficient."""
    one, other = fold(one), fold(other)
    matches = sum(min(one.count(letter), other.count(letter)) for letter in {*one} & {*other})
    return 2 * matches >= RESEMBLANCE * (len(one) + len(other))


class LetterSignatures:
    """Spellings as sets of bits, by which most are ruled out without being compared."""

    def __init__(self, spellings: Sequence[str]) -> None:
        folded = list(map(fold, spellings))
        self._lengths = np.array(list(map(len, folded)), np.int32)
        self._bits = np.array(list(map(_signature, folded)), np.uint64)

    def may_resemble(self, term: str) -> NDArray[np.bool_]:
        """Mark at least the spellings that `resemble` a term.

        Each bit that only one of two signatures has stands for a letter that finds no match.
        """
        folded = fold(term)
        bits = np.uint64(_signature(folded))
        most_matches = np.minimum(
            self._lengths - np.bitwise_count(self._bits & ~bits),
            np.int32(len(folded)) - np.bitwise_count(~self._bits & bits),
        )
        return 2 * most_matches >= RESEMBLANCE * (self._lengths + len(folded))


def _signature(text: str) -> int:
    return sum({1 << ord(letter) % _BITS for letter in text})
