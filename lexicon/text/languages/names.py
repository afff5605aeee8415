"""The names of languages as other languages inflect them: "anglaise", "английском", "anglicky"."""

import re
from functools import lru_cache
from unicodedata import combining, normalize

from lexicon.text.languages.tags import common_languages, primary

# Looked for when no language is asked for. Each costs a look-up in the Unicode locale data.
_WIDESPREAD = "en de fr es it pt nl pl cs ru uk tr sv ar ja zh ko"
# The word for "language" within a name, and the article.
_GENERIC = re.compile(
    r"^(?:bahasa |tieng |ภาษา|بال|ال)| (?:kalba|valoda|keel|jezik|език|хэл|тілі)$"
)
# Czech, Slovak and Slovene have a noun for the language, and head a column with the adjective.
_NOUN_ENDING = re.compile(r"[cs]{1,2}t?ina$")
_SHORTEST_STEM, _ENDING, _LONGEST_ADDITION = 4, 2, 3


def inflected_language(word: str, languages: tuple[str, ...]) -> str | None:
    """Return the language whose name, in any common language, this word may be a form of.

    "Angle" passes for English and "spanner" for Spanish, so one such word proves nothing.
    """
    folded, stems = _GENERIC.sub("", _folded(word)), _stems(languages or tuple(_WIDESPREAD.split()))
    for end in range(len(folded), 1, -1):
        language, longest = stems.get(folded[:end], (None, 0))
        if len(folded) <= longest:
            return language
    return None


@lru_cache(maxsize=16)
def _stems(languages: tuple[str, ...]) -> dict[str, tuple[str, int]]:
    """Return each stem with its language, and the length of its longest form."""
    from language_data.names import code_to_names

    locales, stems = set(common_languages()), dict[str, tuple[str, int]]()
    for language in sorted(set(map(primary, languages)) - {"und"}):
        for locale, written in code_to_names(language).items():
            if locale in locales and " " not in (name := _GENERIC.sub("", _folded(written))):
                cuts = [name[: max(_SHORTEST_STEM, len(name) - _ENDING)]]
                if locale in ("cs", "sk", "sl"):
                    bare = _NOUN_ENDING.sub("", name)
                    cuts += (bare + ending for ending in ("ck", "sk", "eck"))
                longest = len(name) + _LONGEST_ADDITION * (len(name) >= _SHORTEST_STEM)
                for stem in cuts:
                    stems[stem] = language, max(longest, stems.get(stem, ("", 0))[1])
    return stems


def _folded(word: str) -> str:
    letters = normalize("NFD", word.casefold())
    return normalize("NFC", "".join(letter for letter in letters if not combining(letter)))
