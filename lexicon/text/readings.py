"""How terms are read, and what the different spellings of one term have in common."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import regex

from lexicon.text.analysers import analyser
from lexicon.text.languages.tags import primary
from lexicon.text.spelling import fold, simplified

CHINESE = ("zh", "yue")

_HIRAGANA = {code: code - 0x60 for code in range(ord("ァ"), ord("ヶ") + 1)}
_HAN = regex.compile(r"\p{Han}")
_ACCENTS = re.compile("[\u0300-\u036f]")  # not the marks of kana or of Indic scripts
# British spellings and their American twins. They need not be exact: two terms count as one only
# where they also have the same translation.
_BRITISH = [
    (re.compile(pattern), american)
    for pattern, american in {
        r"(?<=\w\w)our": "or",
        r"(?<=\w\w[iy])s(?=e|ing|ation)": "z",
        r"(?<=\w[tb])re(?=s?\b)": "er",
        r"(?<=\w\w)ence\b": "ense",
        r"(?<=\wog)ue\b": "",
        r"(?<=\w[aei])ll(?=ed|ing|er|or|ment|ful|\b)": "l",
        r"[ao]e(?=[mdstol]\w)": "e",
        r"(?<=gram)me\b|(?<=dg)e(?=ment)": "",
        r"\bgrey": "gray",
    }.items()
]
# Each of those holds one of these. Most terms do not, which is quicker to tell.
_MAY_BE_BRITISH = re.compile(r"our|[iy]s[eia]|[tb]re|ence|ogue|[aei]ll|[ao]e|gramme|dgement|grey")


class Sound(NamedTuple):
    reading: str  # empty where the spelling says it all
    word: str  # the same for colour and color, 引越し and 引っ越し, 图书馆 and 圖書館


def has_readings(language: str) -> bool:
    return primary(language) in ("ja", *CHINESE)


def sounds(terms: Sequence[str], language: str) -> list[Sound]:
    code = primary(language)
    if code == "ja":
        return _japanese(terms)
    if code == "zh":
        return [_mandarin(term) for term in terms]
    return [Sound("", searchable(_american(term) if code == "en" else term)) for term in terms]


def hiragana(text: str) -> str:
    return text.translate(_HIRAGANA)


def searchable(text: str) -> str:
    """Return text with no case, accents, spaces or hyphens, and with one kind of kana."""
    text = fold(text)
    if text.isascii():
        return text
    bare = _ACCENTS.sub("", unicodedata.normalize("NFD", text))
    return hiragana(unicodedata.normalize("NFC", bare))


def _american(term: str) -> str:
    term = term.lower()
    if not _MAY_BE_BRITISH.search(term):
        return term
    for pattern, american in _BRITISH:
        term = pattern.sub(american, term)
    return term


def _japanese(terms: Sequence[str]) -> list[Sound]:
    text = analyser("ja").analyse(terms)
    readings = [
        hiragana(word.reading or word.form if _HAN.search(word.form) else word.form)
        for word in text.words
    ]
    ids, found = text.ids.tolist(), []
    for term, (start, end) in zip(terms, pairwise(text.bounds.tolist()), strict=True):
        reading = "".join([readings[number] for number in ids[start:end]])
        # Keys are lemmas, so the last sound is what keeps 走る apart from 走れ.
        word = "".join([text.words[number].key for number in ids[start:end]])
        ending = reading.rstrip("ー")[-1:]
        known = _HAN.search(term) and reading != hiragana(term)
        found.append(Sound(reading if known else "", searchable(word + ending)))
    return found


def _mandarin(term: str) -> Sound:
    from pypinyin import Style, lazy_pinyin

    plain = simplified(term)  # pypinyin knows the readings of words in this script only
    syllables = lazy_pinyin(plain, Style.TONE) if _HAN.search(term) else []
    return Sound(" ".join(" ".join(syllables).split()), searchable(plain))
