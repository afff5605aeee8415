"""The code pages of languages beyond Western Europe, and how surprising a text is in each."""

import math
import re
from collections.abc import Sequence
from functools import lru_cache
from unicodedata import category, name

from lexicon.formats.files.repertoires import UNHEARD_OF
from lexicon.text.languages.identification import word_model
from lexicon.text.languages.tags import primary, script

# The first of each is that of Windows, in which Excel saves CSV.
_BY_SCRIPT = {
    "Cyrl": ("Windows-1251", "KOI8-R", "CP866", "ISO-8859-5"),
    "Grek": ("Windows-1253", "ISO-8859-7"),
    "Hebr": ("Windows-1255",),
    "Arab": ("Windows-1256", "ISO-8859-6"),
    "Thai": ("Windows-874",),
    "Kore": ("CP949",),
}
_BY_LANGUAGE = {
    **dict.fromkeys(
        ["bs", "cs", "hr", "hu", "pl", "ro", "sk", "sl", "sr"], ("Windows-1250", "ISO-8859-2")
    ),
    **dict.fromkeys(["et", "lt", "lv"], ("Windows-1257",)),
    **dict.fromkeys(["az", "tr"], ("Windows-1254",)),
    "vi": ("Windows-1258",),
}
# Stand-ins for the letters of a language that has no word list, or of a text of no given language.
_RELATIVES = {"Cyrl": ("ru", "uk", "mk"), "Arab": ("ar", "fa", "ur"), "Hebr": ("he",)}
_UNTOLD = ("ru", "el", "he", "ar", "ko")
# Letters that no word list shows as they stand in the code page.
_ALPHABETS = {
    "et": "äöõüšž",
    "az": "çğıöşü",
    "be": "ў",
    "ro": "şţ",
    "tr": "şıİ",
    "vi": "\u0300\u0301\u0303\u0309\u0323",
}
SIGN_COSTS = {
    **dict.fromkeys("‘’“”«»–—…\xa0", 4.5),
    **dict.fromkeys("„•·€£¥§©®™°±×÷µ²³½¼¾\xad№،؛؟\u200c\u200e\u200f", 8.0),
}
_OWN_LETTER, _RARE_LETTER, _RARE_SYLLABLE = 4.4, 9.0, 12.0
_LEAST_SHARE = 1e-4  # of the letters in a word list; a rarer one comes from foreign names
_CAPITAL, _IN_CAPITALS = 1.5, 0.3
_NON_ASCII = re.compile(r"[^\x00-\x7f]")


def usual_code_pages(languages: Sequence[str]) -> dict[str, tuple[int, tuple[str, ...]]]:
    """Return each code page with its rank, from 0, and the languages that it may be holding."""
    found: dict[str, tuple[int, tuple[str, ...]]] = {}
    for language in languages or _UNTOLD:
        pages = _BY_SCRIPT.get(script(language) or "") or _BY_LANGUAGE.get(primary(language), ())
        for rank, page in enumerate(pages):
            is_ukrainian = page == "KOI8-R" and primary(language) == "uk"
            found.setdefault(
                "KOI8-U" if is_ukrainian else page, (rank, (*(languages or [language]),))
            )
    return found


def alphabetic_costs(text: str, languages: tuple[str, ...]) -> list[float]:
    """Return the negative log probability of each character beyond ASCII."""
    return [
        _cost(
            found[0],
            text[max(found.start() - 1, 0) : found.start()],
            text[found.end() : found.end() + 1],
            languages,
        )
        for found in _NON_ASCII.finditer(text)
    ]


@lru_cache(maxsize=1 << 14)
def _cost(character: str, before: str, after: str, languages: tuple[str, ...]) -> float:
    if category(character)[0] not in "LM" or character == "µ":
        is_in_word = before.isalpha() and after.isalpha() and character not in "’\xa0\xad\u200c–—"
        return UNHEARD_OF if is_in_word else SIGN_COSTS.get(character, UNHEARD_OF)
    written = _script_of(character)
    beside = [other for other in (before, after) if other.isalpha()]
    if written not in ("LATIN", "COMBINING", "HANGUL") and any(map(str.isascii, beside)):
        return UNHEARD_OF  # as when "café" is read in Cyrillic
    cost = min(_letter_cost(character, language) for language in languages)
    if not character.isupper():
        return cost
    return (
        UNHEARD_OF if before.islower() else cost + (_IN_CAPITALS if before.isupper() else _CAPITAL)
    )


@lru_cache(maxsize=1 << 12)
def _letter_cost(letter: str, language: str) -> float:
    written, code = _script_of(letter), script(language) or ""
    if {letter, letter.lower()} & set(_ALPHABETS.get(primary(language), "")):
        return _OWN_LETTER
    if code == "Thai":
        return _OWN_LETTER if written == code.upper() else UNHEARD_OF
    listed = [language] if word_model(language) else _RELATIVES.get(code, ())
    models = filter(None, map(word_model, listed))
    share = max((model.letter_probability(letter.casefold()[0]) for model in models), default=0.0)
    if written == "LATIN":
        return _OWN_LETTER if share > _LEAST_SHARE else UNHEARD_OF
    is_own = written[:2] == code[:2].upper() or (written, code) == ("HANGUL", "Kore")
    if not is_own:
        return UNHEARD_OF
    rare = _RARE_SYLLABLE if written == "HANGUL" else _RARE_LETTER
    return min(-math.log(share), rare) if share else rare


def _script_of(character: str) -> str:
    return name(character, "?").split()[0]
