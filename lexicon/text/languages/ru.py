"""Russian, through pymorphy3 and the OpenCorpora dictionary."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import product
from typing import Any

import regex
from pymorphy3 import MorphAnalyzer
from pymorphy3.units import DictionaryAnalyzer, UnknownPrefixAnalyzer

from lexicon.text.frequencies import zipf
from lexicon.text.languages.slavic import REMEMBERED, Cell, DecliningLanguage, Parse
from lexicon.text.words import Tag

UNSEEN = 0.05  # the odds of a regular noun that is in no word list
RARER = 0.5  # in Zipf, how much rarer than one of its forms a lemma may be
LONG = 8  # letters; a shorter unlisted word may be an abbreviation, and is given no plural
TIE = 0.01  # of a lemma's Zipf frequency, which decides between equals: основной, основный

_TAGS = {
    "NOUN": Tag.NOUN,
    **dict.fromkeys(["ADJF", "ADJS", "PRTF"], Tag.ADJECTIVE),
    **dict.fromkeys(["VERB", "INFN", "PRTS", "GRND"], Tag.VERB),
    **dict.fromkeys(["ADVB", "COMP", "PRED"], Tag.ADVERB),
    "NUMR": Tag.NUMBER,
    "NPRO": Tag.PRONOUN,
    "PREP": Tag.ADPOSITION,
    "CONJ": Tag.CONJUNCTION,
    "INTJ": Tag.INTERJECTION,
}
_BY_LEMMA = {
    "и": Tag.AND,
    **dict.fromkeys(["быть", "мочь", "можно", "являться", "должен"], Tag.AUXILIARY),
}
_NAMES = frozenset({"Name", "Surn", "Patr", "Geox", "Orgn", "Trad"})
_GENDERS = {"masc": "masculine", "femn": "feminine", "neut": "neuter"}
_russian = regex.compile(r"(?i)(?:\w+-)*[а-яё]+").fullmatch
_unambiguous = regex.compile(r"(?:ов|ости|остью|ци[июй]|цией|[ео]ры)$").search
_MODELS = [("вирус", ""), ("молекул", "а"), ("терапи", "я"), ("критери", "й")]  # stem, ending


@cache
def _dictionary() -> Any:
    return MorphAnalyzer()


def _plain(form: str) -> str:
    return form.lower().replace("\u0301", "").replace("‑", "-").replace("‐", "-")


@lru_cache(REMEMBERED)
def _readings(form: str) -> dict[Parse, Any]:
    """Return a word's parses, each with one of the library's that it stands for."""
    plain, capital = _plain(form), form[:1].isupper()
    found = _dictionary().parse(plain) if _russian(plain) else []
    found = [each for each in found if each.tag.POS]
    if len(form) > 1 and form.isupper() and not any(map(_listed, found)):
        found = []  # an abbreviation, whose last letters are no ending
    if not capital:
        found = [each for each in found if _NAMES.isdisjoint(each.tag.grammemes)] or found
    # Every letter is listed as a noun too, and many short words as abbreviations.
    found = [each for each in found if "Abbr" not in each.tag or form.isupper()] or found
    if len(form) == 1 or (found and found[0].tag.POS in ("PREP", "CONJ", "PRCL", "NPRO")):
        found = found[:1]
    groups: dict[tuple[Tag, str], list[Any]] = {}
    for each in found:
        groups.setdefault((_tag(each, capital), _lemma(each, plain)), []).append(each)
    parses = {}
    for (tag, lemma), group in groups.items():
        probability, frequency = sum(each.score for each in group), zipf(lemma, "ru")
        guessed = not _listed(group[0])
        if guessed and tag == Tag.NOUN and lemma == plain:
            frequency = 0  # which shows the form to be in use, but not that it is a lemma
        elif guessed and tag == Tag.NOUN and lemma.startswith(plain):
            continue  # it is likelier a nominative than a genitive plural: ремдесивир
        probability *= 1 + frequency * (1 if guessed else TIE)
        sure = tag == Tag.ADJECTIVE or (not capital and _unambiguous(plain))
        guessed = guessed and not (sure or frequency or lemma == plain)
        cells = frozenset(cell for each in group for cell in _cells(each.tag))
        parses[Parse(tag, lemma, probability, cells, guessed)] = group[0]
    if found and not any(map(_listed, found)) and any(each.tag.POS == "NOUN" for each in found):
        lemmas = {parse.lemma for parse in parses}
        regular = _like_models(plain, Tag.NAME if capital and "-" not in form else Tag.NOUN)
        parses |= {parse: None for parse in regular if parse.lemma not in lemmas}
    return parses or {Parse(Tag.NAME if capital else Tag.NOUN, form): None}


def _like_models(plain: str, tag: Tag) -> Iterator[Parse]:
    """Read an unlisted word as a regular noun. The library may miss that: цитокина, цитокин."""
    for model, ending in _MODELS:
        cells: dict[str, set[Cell]] = defaultdict(set)
        for form in _dictionary().parse(model + ending)[0].lexeme:
            cells[form.word.removeprefix(model)].update(_cells(form.tag))
        for suffix in filter(plain.endswith, cells):
            stem = plain.removesuffix(suffix)
            if not suffix and ending:
                continue
            if len(stem) > 3 and (stem[-1] in "аеиоуыэюяь") == model.endswith("и"):
                frequency = zipf(stem + ending, "ru") if suffix != ending else 0
                odds = UNSEEN + frequency * (frequency >= zipf(plain, "ru") - RARER)
                yield Parse(tag, stem + ending, odds, frozenset(cells[suffix]), odds == UNSEEN)


def _listed(reading: Any) -> bool:
    """Say whether the dictionary has the word, or what follows a hyphen or a usual prefix."""
    methods = [type(step[0]) for step in reading.methods_stack]
    return (methods[0] is DictionaryAnalyzer and UnknownPrefixAnalyzer not in methods) or (
        "-" in reading.word and _dictionary().word_is_known(reading.word.rpartition("-")[2])
    )


def _tag(reading: Any, capital: bool) -> Tag:
    if "Apro" in reading.tag:
        return Tag.QUANTIFIER
    tag = _BY_LEMMA.get(reading.normal_form) or _TAGS.get(reading.tag.POS, Tag.FUNCTION)
    named = tag == Tag.NOUN and capital and not _NAMES.isdisjoint(reading.tag.grammemes)
    return Tag.NAME if named else tag


def _lemma(reading: Any, plain: str) -> str:
    """Participles, superlatives and women's surnames are words of their own."""
    part, lemma = reading.tag.POS, reading.normal_form
    if part == "COMP":
        return plain
    if part in ("ADJF", "PRTF") or "Surn" in reading.tag:
        wanted = {"nomn", "sing"} if part == "NOUN" else {"nomn", "sing", "masc"}
        lemma = (reading.inflect(wanted) or reading).word
    first, hyphen, last = lemma.rpartition("-")
    if part == "NOUN" and hyphen and (noun := _inflected_first_part(first)):
        lemma = f"{noun}-{last}"
    return _spelt_like(plain, reading, lemma)


def _inflected_first_part(first: str) -> str | None:
    """Return the nominative of what the library leaves inflected in таблице-источнике."""
    reading = _dictionary().parse(first)[0]
    declines = reading.tag.POS == "NOUN" and reading.is_known and "Fixd" not in reading.tag
    return reading.normal_form if declines and reading.tag.case != "nomn" else None


def _spelt_like(plain: str, reading: Any, other: str) -> str:
    """Write е for ё where the text does."""
    return other if plain == reading.word else other.replace("ё", "е")


def _cells(tag: Any) -> list[Cell]:
    genders = [str(tag.gender)] if tag.gender else _GENDERS
    cases = [tag.case[:3]] if tag.case else []
    return [Cell(case, tag.number == "plur", gender) for case, gender in product(cases, genders)]


def _parse(form: str) -> list[Parse]:
    return list(_readings(form))


@lru_cache(REMEMBERED)
def _decline(form: str, parse: Parse, cell: Cell) -> str | None:
    reading = _readings(form if parse in _readings(form) else form.capitalize())[parse]
    if parse.tag != Tag.ADJECTIVE and not cell.plural:
        return None if reading and "Pltm" in reading.tag else parse.lemma
    if parse.tag != Tag.ADJECTIVE and not (reading and _listed(reading)):
        if cell in parse.cells:
            return form
        if not reading or len(form) < LONG:
            return None
    if "Fixd" in reading.tag:
        return form
    wanted = {"nomn", "plur" if cell.plural else "sing"}
    if parse.tag == Tag.ADJECTIVE and not cell.plural:
        wanted.add(cell.gender)
    # The lexeme lists the standard form first, and colloquial ones after it: серверы, сервера.
    same = reading.tag.grammemes & {"Supr", "pres", "past", "actv", "pssv"}
    fitting = [each for each in reading.lexeme if wanted | same <= each.tag.grammemes]
    fitting.sort(key=lambda each: each.word[:3] != reading.word[:3])
    return _spelt_like(_plain(form), reading, fitting[0].word) if fitting else None


ANALYSER = DecliningLanguage(_parse, _decline, _GENDERS).analyser("pymorphy3", "pymorphy3-dicts-ru")
