"""The order of a language's dictionaries.

Japanese goes by reading, Chinese by pinyin, and the rest by the Unicode Collation Algorithm
(UTS 10) with the language's own letters. Spaces count and punctuation does not, so "ice cream"
comes before "iceberg", and "-ness" stands under n.
"""

import re
import unicodedata
from collections.abc import Callable
from functools import cache
from typing import Any

from lexicon.text.languages.tags import primary
from lexicon.text.readings import CHINESE, hiragana

# Each chain names a letter and those that follow it; "=" joins two spellings of one letter.
_NORWEGIAN = "y=ü z<æ=ä<ø=ö<å"
_CROATIAN = "c<č<ć d<dž<đ l<lj n<nj s<š z<ž"
_ALPHABETS = {
    **dict.fromkeys(["nb", "nn", "no"], _NORWEGIAN),
    **dict.fromkeys(["sv", "fi"], "y=ü z<å<ä=æ<ö=ø"),
    **dict.fromkeys(["bs", "hr", "sr"], _CROATIAN),
    **dict.fromkeys(["es", "gl", "eu"], "n<ñ"),
    "az": "c<ç e<ə g<ğ h<x<ı k<q o<ö s<ş u<ü",
    "cs": "c<č h<ch r<ř s<š z<ž",
    "cy": "c<ch d<dd f<ff g<ng l<ll p<ph r<rh t<th",
    "da": f"{_NORWEGIAN}=aa",
    "eo": "c<ĉ g<ĝ h<ĥ j<ĵ s<ŝ u<ŭ",
    "et": "s<š<z<ž w<õ<ä<ö<ü",
    "fil": "n<ñ<ng",
    "hu": "c<cs d<dz<dzs g<gy l<ly n<ny o<ö=ő s<sz t<ty u<ü=ű z<zs",
    "is": "a<á d<ð e<é i<í o<ó u<ú y<ý z<þ<æ=ä<ö=ø<å",
    "lt": "c<č i=y s<š z<ž",
    "lv": "c<č g<ģ k<ķ l<ļ n<ņ s<š z<ž",
    "pl": "a<ą c<ć e<ę l<ł n<ń o<ó s<ś z<ź<ż",
    "ro": "a<ă<â i<î s<ș=ş t<ț=ţ",
    "sk": "a<ä c<č h<ch o<ô r<ř s<š z<ž",
    "sl": "c<č<ć d<đ s<š z<ž",
    "sq": "c<ç d<dh e<ë g<gj l<ll n<nj r<rr s<sh t<th x<xh z<zh",
    "tr": "c<ç g<ğ h<ı o<ö s<ş u<ü",
    "uk": "г<ґ і<ї",
    "vi": "a<ă<â d<đ e<ê o<ô<ơ u<ư",
}
_ROOM = 16  # places after each Unicode weight, for a language's own letters
_FIRST_WEIGHT = 0x10000  # above the surrogates, so that a key can be encoded
_PLAIN = 0x20  # the second weight of a letter with no accent
_STAND_INS = 0xF0000  # private characters, each for a letter that is written with several
_LEVEL = "\x02"  # below every weight

_VOWEL_FIRST = re.compile("([เ-ไເ-ໄ])(.)")  # Thai and Lao sort by the consonant that follows
_LONG_VOWEL = re.compile("([ぁ-ゖ])(ー+)")
_VOWELS = dict(zip("AIUEON", "あいうえおん", strict=True))  # by the end of a kana's Unicode name
_TONES = dict(zip("\u0304\u0301\u030c\u03001234", "12341234", strict=True))


def sort_key(term: str, language: str, reading: str = "") -> str:
    """Return text whose order by code point is the language's. No two terms share one."""
    code, sound = primary(language), reading or term
    if code == "ja":
        sound = _LONG_VOWEL.sub(_spelled_out, hiragana(sound))
    elif code in CHINESE and reading:
        sound = _by_syllable(term, reading)
    return f"{_collator(code)(sound)}{_LEVEL}{term.swapcase()}{_LEVEL}{term}"


def _spelled_out(long: re.Match[str]) -> str:
    """Write ー as the vowel that it lengthens, as JIS X 4061 does."""
    return long[1] + _VOWELS.get(unicodedata.name(long[1])[-1], "") * len(long[2])


def _by_syllable(term: str, pinyin: str) -> str:
    """Order by the first syllable, its tone and its character, then by the second, and so on."""
    syllables = unicodedata.normalize("NFD", pinyin).replace("u\u0308", "v").split()
    characters = term if len(term) == len(syllables) else [""] * len(syllables)
    parts = []
    for syllable, character in zip(syllables, characters, strict=True):
        tone = next((_TONES[sign] for sign in syllable if sign in _TONES), "5")
        parts.append(f"{''.join(filter(str.isalpha, syllable))} {tone}{character} ")
    return "".join(parts)


class _Weights(dict[int, str]):
    """One level of weights for `str.translate`, looked up as characters are met."""

    def __init__(self, level: int) -> None:
        super().__init__()
        self.level = level

    def __missing__(self, code: int) -> str:
        base, *marks = list(unicodedata.normalize("NFD", chr(code)))
        if unicodedata.category(base)[0] == "P":
            self[code] = ""
        elif marks and (letter := self._own_letter(base, marks)):
            self[code] = letter
        else:
            weights = (element[self.level] for element in _elements(chr(code)))
            self[code] = "".join(map(_weight, filter(None, weights)))
        return self[code]

    def _own_letter(self, base: str, marks: list[str]) -> str:
        """Find the letter under a tone mark, such as the â of Vietnamese ậ."""
        for mark in marks if len(marks) > 1 else ():
            if len(letter := unicodedata.normalize("NFC", base + mark)) == 1:
                weights = letter.translate(self)
                if self.level == 0 and weights != base.translate(self):
                    return weights
        return ""


@cache
def _collator(code: str) -> Callable[[str], str]:
    letters, accents = _Weights(0), _Weights(1)
    stand_ins: dict[str, str] = {}
    for chain in _ALPHABETS.get(code, "").split():
        for place, spellings in enumerate(chain.split("<")):
            for variant, letter in enumerate(spellings.split("=")):
                if len(letter) > 1:
                    letter = stand_ins.setdefault(letter, chr(_STAND_INS + len(stand_ins)))
                letters[ord(letter)] = _weight(_elements(chain[0])[0][0], place)
                accents[ord(letter)] = _weight(_PLAIN, variant)
    longest_first = sorted(stand_ins.items(), key=lambda item: -len(item[0]))

    def key(text: str) -> str:
        if code in ("tr", "az"):
            text = text.replace("I", "ı").replace("İ", "i")
        elif code in ("th", "lo"):
            text = _VOWEL_FIRST.sub(r"\2\1", text)
        text = text.lower()
        for letter, stand_in in longest_first:
            text = text.replace(letter, stand_in)
        return f"{text.translate(letters)}{_LEVEL}{text.translate(accents)}"

    return key


def _weight(weight: int, place: int = 0) -> str:
    return chr(_FIRST_WEIGHT + weight * _ROOM + place)


def _elements(character: str) -> list[list[int]]:
    return _unicode_table().collation_elements(unicodedata.normalize("NFD", character))


@cache
def _unicode_table() -> Any:
    from pyuca import Collator

    return Collator()
