"""Which words a language has, from simplemma's dictionaries and wordfreq's lists."""

from collections.abc import Container, Mapping
from functools import cache, lru_cache

from simplemma import lemmatize
from simplemma.strategies.dictionaries.dictionary_factory import (
    DEFAULT_DICTIONARY_FACTORY,
    SUPPORTED_LANGUAGES,
)

from lexicon.text.frequencies import zipf
from lexicon.text.morphology.typology import COMPOUNDING
from lexicon.text.spaced import cased_like

PACKAGES = ("simplemma", "wordfreq")
RARE = 10.0  # uses in a billion words, of a word that exists but is too rare to have a frequency
TOO_RARE = 200.0  # up to which a word's other forms may well be in no list
SHORTEST_PART = 4  # letters, of the last word in a compound
REMEMBERED = 300_000  # words that were looked up

_SIMPLEMMA_NAMES = {"no": "nb", "hr": "hbs", "sr": "hbs", "bs": "hbs", "fil": "tl"}


@cache
def _lemmas(language: str) -> Mapping[str, str]:
    name = _SIMPLEMMA_NAMES.get(language, language)
    return DEFAULT_DICTIONARY_FACTORY.get_dictionary(name) if name in SUPPORTED_LANGUAGES else {}


def has_lemmas(language: str) -> bool:
    return _SIMPLEMMA_NAMES.get(language, language) in SUPPORTED_LANGUAGES


def listed_lemma(form: str, language: str) -> str | None:
    """Return the one lemma that the dictionary has for exactly this spelling."""
    return _lemmas(language).get(form)


def guessed_lemma(form: str, language: str) -> str:
    """Return simplemma's lemma, which for a word that it lacks may be no word at all."""
    if not form or not has_lemmas(language):
        return form
    return lemmatize(form, _SIMPLEMMA_NAMES.get(language, language))


@lru_cache(REMEMBERED)
def uses(form: str, language: str) -> float:
    """Return a word's uses in a billion words; 0 if there is no sign that it exists."""
    if frequency := zipf(form, language):
        return max(10**frequency, RARE)
    return RARE if form in _lemmas(language) else 0.0


def last_part(form: str, language: str) -> int:
    """Return where the last word begins in a compound that the dictionary lacks; else 0."""
    lowered = form.lower()
    if listed_lemma(form, language) or listed_lemma(lowered, language):
        return 0
    if "-" in form.strip("-"):
        return form.rstrip("-").rindex("-") + 1
    if language not in COMPOUNDING:
        return 0
    for cut in range(SHORTEST_PART - 1, len(form) - SHORTEST_PART + 1):
        if listed_lemma(lowered[cut:], language) and uses(lowered[:cut], language):
            return cut
    return 0


def real_lemma(form: str, language: str, written: Container[str]) -> str:
    """Return a word's lemma if the lists or the `written` words vouch for it, and else the word."""
    # A compound inflects as its last part, which simplemma may take for a suffix and drop.
    if cut := last_part(form, language):
        return form[:cut] + cased_like(form[cut:], real_lemma(form[cut:], language, written))
    lemma = guessed_lemma(form, language)
    real = listed_lemma(form, language) or lemma.lower() in written or uses(lemma.lower(), language)
    return lemma if real else form
