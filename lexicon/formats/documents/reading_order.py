"""Put Arabic and Hebrew in reading order by where the letters stand.

A PDF holds them as they were drawn, and PDFium turns only some of the words round.
"""

import re
from collections.abc import Sequence
from itertools import groupby
from statistics import fmean
from typing import NamedTuple
from unicodedata import bidirectional, combining

RIGHT_TO_LEFT = re.compile("[\u05d0-\u05f2\u0620-\u064a\u066e-\u06d3\ufb1d-\ufdff\ufe70-\ufefc]")
# Numbers and Latin words run the other way, with the signs inside them.
_LEFT_TO_RIGHT = re.compile(r"[\dA-Za-zÀ-ɏ](?:[\dA-Za-zÀ-ɏ.,:/'’@_+-]*[\dA-Za-zÀ-ɏ])?")
_TOUCHING = 0.2  # of the width of a letter
_LAM = "ل"  # comes first in its ligature with alef, whose two letters share one place


class Letter(NamedTuple):
    sign: str
    left: float
    right: float

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2


def in_reading_order(words: Sequence[Sequence[Letter]], leftwards: bool) -> str:
    """Return a line of a page that is mostly read `leftwards`, or not."""
    placed: list[list[Letter]] = []
    for word in sorted(words, key=lambda word: min(letter.left for letter in word)):
        if placed and _is_one_word(placed[-1], word):
            placed[-1] += word
        else:
            placed.append(list(word))
    spelled = [_spelled(word, leftwards) for word in (placed[::-1] if leftwards else placed)]

    def runs_against(word: str) -> bool:
        is_latin = any(bidirectional(sign) == "L" for sign in word)
        return (is_latin and not RIGHT_TO_LEFT.search(word)) if leftwards else _is_leftwards(word)

    runs = ((against, list(run)) for against, run in groupby(spelled, runs_against))
    return " ".join(word for against, run in runs for word in (run[::-1] if against else run))


def _is_one_word(left: Sequence[Letter], right: Sequence[Letter]) -> bool:
    """A word comes in pieces where it has a vowel mark, and its pieces touch."""
    letters = [*left, *right]
    gap = min(letter.left for letter in right) - max(letter.right for letter in left)
    width = fmean(letter.right - letter.left for letter in letters)
    return gap < _TOUCHING * width and any(combining(letter.sign) for letter in letters)


def _is_leftwards(word: str) -> bool:
    return RIGHT_TO_LEFT.search(word) is not None


def _spelled(word: Sequence[Letter], leftwards: bool) -> str:
    text = "".join(letter.sign for letter in word)
    if not (leftwards or _is_leftwards(text)):
        return text
    bases = [letter for letter in word if not combining(letter.sign)] or word

    def place(letter: Letter) -> tuple[float, bool, bool]:
        base = min(bases, key=lambda other: abs(other.middle - letter.middle))
        return -base.middle, bool(combining(letter.sign)), letter.sign != _LAM

    text = "".join(letter.sign for letter in sorted(word, key=place))
    # Whether a bracket has been mirrored is not known, but one that opens begins its word.
    text = re.sub(r"(?<=[\w%])\((?=\W*$)", ")", re.sub(r"^\)(?=\w)", "(", text))
    return _LEFT_TO_RIGHT.sub(lambda run: run[0][::-1], text)
