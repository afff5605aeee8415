"""The words inside a word: Pumpe in Wärmepumpen, but not in Pumpernickel."""

from collections.abc import Iterator
from functools import lru_cache

import regex

from lexicon.check.matching import listed_spellings
from lexicon.text.frequencies import zipf
from lexicon.text.languages.tags import primary
from lexicon.text.morphology.typology import COMPOUNDING
from lexicon.text.morphology.wordlist import REMEMBERED, listed_lemma
from lexicon.text.spelling import fold, has_han

SHORTEST = 3  # letters of a part
LONGEST = 60  # and of a word that is worth taking apart
# In Zipf. Many short strings are listed as something, and the commonest are prefixes: Aus-gabe.
SHORT_WORD = 3.6, 5.7
COMMON_SYLLABLE, COMMON_WORD = 4.3, 3.0
JOINTS = ("s", "es", "n", "en", "e", "ens")  # Arbeit-s-blatt
CLIPPED = ("e", "en", "n")  # Schul-buch, Schreib-tisch, Wander-weg

_HYPHEN = regex.compile("[-‐‑/'’]")
_is_syllabic = regex.compile(r"[\p{Hangul}\p{Katakana}\p{Thai}]").search


@lru_cache(REMEMBERED)
def parts_of(form: str, language: str) -> frozenset[str]:
    """Return the spellings of every run of words that a form is made of, but for the whole."""
    form, language = form.lower(), primary(language)
    if len(form) > LONGEST:
        return frozenset()
    cuts, found = cuts_of(form, language), set[str]()
    for start, end in ((a, b) for a in cuts for b in cuts if a < b and b - a < len(form)):
        part = form[start:end].strip("-‐‑/'’")
        found.add(part)
        if language in COMPOUNDING and end < len(form):
            found.update(_unjoined(part))
        for last in (cut for cut in cuts if start <= cut < end):  # it inflects as its last word
            found.update(
                form[start:last] + one for one in listed_spellings(form[last:end], language)
            )
    shortest = 2 if has_han(form) or _is_syllabic(form) or _HYPHEN.search(form) else SHORTEST
    return frozenset(fold(part) for part in found if len(part) >= shortest)


@lru_cache(REMEMBERED)
def cuts_of(form: str, language: str) -> tuple[int, ...]:
    """Return the places in a lower-case form at which one of its words may begin or end."""
    cuts, start = {0}, 0
    for piece in _HYPHEN.split(form):
        cuts.update(start + cut for cut in _inner_cuts(piece, language))
        cuts.add(start := min(start + len(piece) + 1, len(form)))
    return tuple(sorted(cuts))


def _inner_cuts(word: str, language: str) -> Iterator[int]:
    places = range(1, len(word))
    if has_han(word):
        yield from places
    elif _is_syllabic(word):
        yield from (n for n in places if all(_is_common(p, language) for p in (word[:n], word[n:])))
    elif language in COMPOUNDING:
        yield from (
            n
            for n in range(SHORTEST, len(word) - SHORTEST + 1)
            if _are_words(word[n:], language, True) and _are_words(word[:n], language, False)
        )


def _is_common(part: str, language: str) -> bool:
    if language == "ja" and len(part) < SHORTEST:  # バス is no part of バスケット
        return False
    return zipf(part, language) >= (COMMON_SYLLABLE if len(part) == 1 else COMMON_WORD)


@lru_cache(REMEMBERED)
def _are_words(letters: str, language: str, is_last: bool) -> bool:
    spellings = [letters] if is_last else [letters, *_unjoined(letters)]
    return any(_is_word(one, language) for one in spellings) or any(
        _are_words(letters[n:], language, is_last) and _are_words(letters[:n], language, False)
        for n in range(SHORTEST, len(letters) - SHORTEST + 1)
    )


def _unjoined(part: str) -> Iterator[str]:
    """Yield what a word that stands before another may be by itself."""
    stems = (part.removesuffix(joint) for joint in JOINTS if part.endswith(joint))
    yield from (stem for stem in stems if len(stem) >= SHORTEST)
    yield from (part + ending for ending in CLIPPED if len(part) > SHORTEST)


def _is_word(letters: str, language: str) -> bool:
    if not (listed_lemma(letters, language) or listed_lemma(letters.capitalize(), language)):
        return False
    return len(letters) > SHORTEST or SHORT_WORD[0] <= zipf(letters, language) <= SHORT_WORD[1]
