"""How frequent a word is in its language at large, from wordfreq's lists."""

from collections.abc import Mapping
from functools import cache
from math import log10

from lexicon.text.languages.tags import primary
from lexicon.text.spelling import simplified

_LISTED_AS = {"no": "nb", "nn": "nb", "bs": "sh", "hr": "sh", "sr": "sh", "tl": "fil", "yue": "zh"}


@cache
def _frequencies(code: str) -> Mapping[str, float]:
    import wordfreq

    # Not `wordfreq.word_frequency`: it wants tokenizers of its own, and gives a language that it
    # lacks the list of another.
    return wordfreq.get_frequency_dict(code) if code in wordfreq.available_languages() else {}


@cache
def _code(language: str) -> str:
    return _LISTED_AS.get(primary(language), primary(language))


def has_frequencies(language: str) -> bool:
    return bool(_frequencies(_code(language)))


@cache
def rarest_zipf(language: str) -> float:
    """Return the Zipf frequency at which a language's list ends."""
    return 9 + log10(min(_frequencies(_code(language)).values(), default=1e-9))


def zipf(word: str, language: str) -> float:
    """Return the decimal logarithm of a word's uses in a billion; 0 if it is not listed."""
    code = _code(language)
    if not (listed := _frequencies(code)):
        return 0.0
    from wordfreq.preprocess import preprocess_text

    spelling = simplified(word) if code == "zh" else word
    frequency = listed.get(preprocess_text(spelling, code))  # type: ignore[arg-type]
    return 9 + log10(frequency) if frequency else 0.0
