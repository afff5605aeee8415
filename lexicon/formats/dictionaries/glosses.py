"""A sense of a dictionary with English glosses, and the terms that its glosses hold."""

import re
from typing import NamedTuple

_ASIDE = re.compile(r"\([^()]*\)|\[[^\[\]]*\]|\{[^{}]*\}")
_LEAD = re.compile(r"^(?:(?:lit|fig)\. )?(?:to be |to |an? |the )?")
_PLACEHOLDER = re.compile(r" (?:sb|sth|someone|something)\b(?!')|\.{3}|…|[!?]+$")
_BETWEEN_GLOSSES = re.compile(r"; (?![^()]*\))")
LONGEST_TERM = 7  # words; a longer gloss explains and does not translate


class GlossedSense(NamedTuple):
    entry: int
    number: int  # within the entry, from 0
    forms: tuple[str, ...]  # the usual spelling first
    reading: str
    glosses: tuple[str, ...]
    part_of_speech: str = ""
    common: bool = False
    frequency: float = 0.0  # from 0 for a word on no list of common ones, to 1
    marked: bool = False  # archaic, slang or otherwise not the plain word
    usual: tuple[str, ...] = ()  # the forms in everyday use, where that is not just the first


def gloss_term(gloss: str) -> str:
    """Return the term in a gloss: "run" for "to run (fast)"; nothing for an explanation."""
    if gloss.isalpha():  # one plain word, as many are
        return gloss
    words = _PLACEHOLDER.sub("", without_asides(gloss)).split()
    return _LEAD.sub("", " ".join(words)).strip(" ,;") if len(words) <= LONGEST_TERM else ""


def without_asides(gloss: str) -> str:
    """Return a gloss with a space for whatever stands in brackets."""
    removed = 1
    while removed:
        gloss, removed = _ASIDE.subn(" ", gloss)
    return gloss


def split_glosses(meaning: str) -> list[str]:
    """Return the glosses that semicolons part, outside brackets."""
    return _BETWEEN_GLOSSES.split(meaning)
