"""How similarities the spellings of two terms are. They come with Han variants already folded."""

import re
import unicodedata
from collections.abc import Sequence

import numpy as np
from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import cpdist

from lexicon.arrays import Reals

_ACCENT = re.compile("[\u0300-\u036f]")


def character_similarity(sources: Sequence[str], targets: Sequence[str]) -> Reals:
    """Return 1 - edit distance / greater length of each pair (Tsunakawa et al. 2008, eq. 3)."""
    if not len(sources):
        return np.zeros(0, np.float32)
    return cpdist(sources, targets, scorer=Levenshtein.normalized_similarity)


def without_accents(words: Sequence[str]) -> list[str]:
    return [_ACCENT.sub("", unicodedata.normalize("NFD", word)) for word in words]


def shared_characters(these: Sequence[str], those: Sequence[str]) -> Reals:
    """Return the share of each term's characters that its partner has, in any order."""
    pairs = zip(these, those, strict=True)
    return np.array([sum(map(b.__contains__, a)) / (len(a) or 1) for a, b in pairs], np.float32)
