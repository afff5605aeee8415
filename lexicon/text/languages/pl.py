"""Polish, through Morfeusz and the Grammatical Dictionary of Polish."""

import threading
from functools import cache, lru_cache
from itertools import product
from typing import Any

from morfeusz2 import Morfeusz

from lexicon.text.frequencies import zipf
from lexicon.text.languages.slavic import REMEMBERED, Cell, DecliningLanguage, Parse
from lexicon.text.words import Tag

MARKED = 0.1  # as likely is a parse for each reason to doubt it

_TAGS = {
    **dict.fromkeys(["subst", "ger"], Tag.NOUN),
    **dict.fromkeys(["adj", "pact", "ppas"], Tag.ADJECTIVE),
    **dict.fromkeys(["fin", "praet", "impt", "imps", "inf", "pcon", "pant", "cond"], Tag.VERB),
    **dict.fromkeys(["bedzie", "winien"], Tag.AUXILIARY),
    **dict.fromkeys(["ppron12", "ppron3", "siebie"], Tag.PRONOUN),
    **dict.fromkeys(["conj", "comp"], Tag.CONJUNCTION),
    **dict.fromkeys(["adv", "pred"], Tag.ADVERB),
    "num": Tag.NUMBER,
    "prep": Tag.ADPOSITION,
    "part": Tag.FUNCTION,
}
_BY_LEMMA = {
    "i": Tag.AND,
    "się": Tag.PARTICLE,
    **dict.fromkeys(["być", "móc", "musieć", "zostać", "można"], Tag.AUXILIARY),
    **dict.fromkeys(["to", "co", "kto", "nic", "coś", "wszystko", "który"], Tag.PRONOUN),
    **dict.fromkeys(["ten", "taki", "jaki", "każdy", "żaden", "inny", "sam"], Tag.QUANTIFIER),
    **dict.fromkeys(["mój", "twój", "swój", "nasz", "wszystek", "jakiś", "jeden"], Tag.QUANTIFIER),
}
_GRAMMATICAL = (Tag.ADPOSITION, Tag.CONJUNCTION, Tag.AND, Tag.PARTICLE, Tag.PRONOUN, Tag.AUXILIARY)
_GENDERS = {**dict.fromkeys(["m1", "m2", "m3"], "masculine"), "f": "feminine", "n": "neuter"}
_OUT_OF_USE = ("daw.", "przest.", "arch.", "rzad.", "gwar.", "reg.", "książk.")

_lock = threading.Lock()  # the library serves one thread at a time


@cache
def _dictionary() -> Any:
    return Morfeusz(praet="composite")


def _cells(tag: str) -> frozenset[Cell]:
    part, *features = tag.split(":")
    if _TAGS.get(part) not in (Tag.NOUN, Tag.ADJECTIVE):
        return frozenset()
    numbers, cases, genders = (each.split(".") for each in features[:3])
    cells = product(cases, numbers, genders)
    return frozenset(Cell(case, number == "pl", gender) for case, number, gender in cells)


def _series(tag: str) -> tuple[str, ...]:
    """Return what a form shares with its nominative: part of speech, degree, aspect, negation."""
    part, *features = tag.split(":")
    return part, *(features[3:] if part != "subst" else ())


@lru_cache(REMEMBERED)
def _declined(lexeme: str, series: tuple[str, ...], cell: Cell) -> str | None:
    with _lock:
        forms = _dictionary().generate(lexeme)
    fitting = [
        (bool(labels), form != lexeme.partition(":")[0], form)
        for form, _, tag, _, labels in forms
        if _series(tag) == series and cell in _cells(tag)
    ]
    return min(fitting, key=lambda each: (*each[:2], -zipf(each[2], "pl")))[2] if fitting else None


@lru_cache(REMEMBERED)
def _readings(form: str) -> dict[Parse, tuple[str, tuple[str, ...]]]:
    """Return a word's parses, each with its lexeme. The library does not say which is likelier."""
    with _lock:
        found = [each[2] for each in _dictionary().analyse(form)] if form.isalpha() else []
    groups: dict[tuple[Tag, str], tuple[Parse, str, tuple[str, ...]]] = {}
    for written, lexeme, tag, kinds, labels in found:
        lemma, cells, series = lexeme.partition(":")[0], _cells(tag), _series(tag)
        named = lemma[:1].isupper()
        if written != form or series[0] not in _TAGS or (named and not form.istitle()):
            continue
        part = Tag.NAME if named and series[0] == "subst" else _TAGS[series[0]]
        part = _BY_LEMMA.get(lemma, part) if series[0] != "ger" else part
        if series[0] in ("pact", "ppas", "ger") or series[-1] in (
            "com",
            "sup",
        ):  # a participle is a word of its own
            gender = "n" if series[0] == "ger" else "m3"
            lemma = _declined(lexeme, series, Cell("nom", False, gender)) or lemma
        doubts = [
            any(label in ",".join(labels) for label in _OUT_OF_USE),
            named,
            "nazwisko" in kinds,  # nearly any word is also a surname
            {cell.case for cell in cells} == {"voc"},
            tag.endswith(":pt") or series[0] == "pred",
        ]
        odds = 10 ** zipf(lemma, "pl") * MARKED ** sum(doubts)
        parse = Parse(part, lemma, odds, cells)
        if earlier := groups.get((part, lemma)):
            if earlier[1] == lexeme:
                parse = parse._replace(cells=cells | earlier[0].cells)
            elif earlier[0].probability >= odds:
                continue
        groups[part, lemma] = parse, lexeme, series
    ranked = sorted(groups.values(), key=lambda each: -each[0].probability)
    ranked = [each for each in ranked if each[0].tag in _GRAMMATICAL][:1] or ranked
    total = sum(parse.probability for parse, _, _ in ranked)
    return {
        parse._replace(probability=parse.probability / total): (lexeme, series)
        for parse, lexeme, series in ranked
    } or {Parse(Tag.NOUN if form.islower() else Tag.NAME, form): (form, ())}


def _parse(form: str) -> list[Parse]:
    return list(_readings(form))


def _decline(form: str, parse: Parse, cell: Cell) -> str | None:
    return _declined(*(_readings(form).get(parse) or _readings(form.capitalize())[parse]), cell)


ANALYSER = DecliningLanguage(_parse, _decline, _GENDERS, postposed=True).analyser("morfeusz2")
