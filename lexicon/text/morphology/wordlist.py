"""Which words a language has, from simplemma's dictionaries and wordfreq's lists."""

from collections.abc import Mapping
from functools import cache, lru_cache

from simplemma import lemmatize
from simplemma.strategies.dictionaries.dictionary_factory import (
    DEFAULT_DICTIONARY_FACTORY,
    SUPPORTED_LANGUAGES,
)

from lexicon.text.frequencies import zipf

PACKAGES = ("simplemma", "wordfreq")
RARE = 10.0  # uses in a billion words, of a word that exists but is too rare to have a frequency
TOO_RARE = 200.0  # up to which a word's other forms may well be in no list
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
