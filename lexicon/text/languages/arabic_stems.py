"""The base form of an Arabic word that has no clitics. Only forms in general use are given."""

from functools import lru_cache

import regex
from simplemma import lemmatize

from lexicon.text.languages.arabic_clitics import ARTICLE, REMEMBERED, nominal, uses, without_for

BOTH_GENDERS = 25  # a word's commoner gender is at most this many times as common
PLURAL_ONLY = 10  # times as common as its singular: معلومات

# simplemma also takes a verbal noun to its root, so it is heard only on words shaped like a
# broken plural: أعراض, أجهزة, عوامل, تدابير, أطباء, خبراء, مرضى.
_broken_plural = regex.compile(r"[أآ]..?ا.|أ...ة|..ا.ي?[^ة]|أ?...اء|...ى|أ..ي").fullmatch
# ضيوف is the plural of a noun, but ظهور is the action of a verb.
_plural_or_action = regex.compile(r"..[او].|أ...").fullmatch
_TENS = frozenset(
    {"عشر", "ثلاث", "أربع", "خمس", "ست", "سبع", "ثمان", "تسع"}
)  # 30 is no plural of 3


@lru_cache(REMEMBERED)
def bare(form: str) -> str:
    """Take off the article, unless the word begins so and can take another: التهاب."""
    stem = without_for(form).removeprefix(ARTICLE)
    return stem if len(stem) > 1 and not nominal(form) else form


def masculine(adjective: str) -> str:
    stem = regex.sub(r"(?<=...)(?:ة|ين|ون)$", "", adjective)
    return (
        stem
        if (adjective.endswith("ة") and not stem.endswith("ا")) or _sound_plural(stem)
        else adjective
    )


def _sound_plural(stem: str) -> bool:
    """Say whether a word has both cases of the plural of persons, which مليون only seems to be."""
    alone, nominative, oblique = (
        uses(ARTICLE + stem + ending) + uses(stem + ending) * stem.startswith("م")
        for ending in ("", "ون", "ين")
    )
    return stem not in _TENS and bool(alone and nominative) and oblique * BOTH_GENDERS > nominative


@lru_cache(REMEMBERED)
def two_genders(stem: str) -> bool:
    rarer, commoner = sorted(uses(ARTICLE + masculine(stem) + ending) for ending in ("", "ة"))
    return rarer * BOTH_GENDERS > commoner


@lru_cache(REMEMBERED)
def singular(stem: str) -> str:
    """Return a noun's singular, or the noun as it is where that is unknown or seldom used."""
    listed = [lemmatize(each, "ar") for each in (ARTICLE + stem, stem, f"و{ARTICLE}{stem}")]
    definite = uses(ARTICLE + stem)
    if stem.endswith("ات") and len(stem) > 4:
        weak = [each for each in listed if each.endswith(("اة", "ى"))]  # وفيات, مستويات
        guesses = [*weak, f"{stem[:-2]}ة", stem[:-2]]
        if stem.startswith("م") and uses(guesses[-2]) < 2 * uses(guesses[-1]):
            guesses.insert(len(weak), stem[:-2])  # a participle has both genders: مكونات
    elif stem.endswith(("تين", "تان")) and len(stem) > 4:
        guesses = [f"{stem[:-3]}ة"]
    elif stem.endswith(("ون", "ين")) and len(stem) > 4 and _sound_plural(stem[:-2]):
        return stem[:-2]
    elif regex.fullmatch("م...+[يو]", stem) and uses(f"{ARTICLE}{stem}ن") > 2 * definite:
        guesses = [stem[:-1]] if _sound_plural(stem[:-1]) else []  # before a genitive: مقدمي
    elif stem.endswith("ايا"):
        guesses = [f"{stem[:-3]}ية"]  # خلايا
    elif strong := regex.fullmatch(r"أ([^وي])([^وي])ا(?!\2)([^ء])", stem):
        guesses = ["".join(strong.groups())]  # أحماض
    elif _broken_plural(stem) and stem not in listed[:1]:
        guesses = [each for each in listed if stem not in (f"{each}ة", f"{each}ي")]
    elif _plural_or_action(stem) and stem not in listed[:1]:
        guesses = [each for each in listed if not _is_verb(each)]
    else:
        guesses = []
    usual = (each for each in guesses if uses(ARTICLE + each) * PLURAL_ONLY > definite)
    return next(filter(nominal, usual), stem)


def past(form: str) -> str | None:
    """Return a verb's dictionary form, or its present where that is unknown; None for a name."""
    stem = regex.sub(r"(?<=....)(?:ون|وا|ان)$", "", form)
    root = stem[1:]
    if stem[0] == "أ" and len(root) > 2 and _feminine_past(stem):
        return stem
    persons = min(uses(f"ي{root}"), uses(f"ت{root}")) if stem[0] in "يتنأ" and root[1:] else 0
    if persons * BOTH_GENDERS > uses(stem):
        lemmas = [lemmatize(prefix + root, "ar") for prefix in "يت"]
        if known := [each for each in lemmas if each[1:] != root and uses(each)]:
            return known[0]
        changed = regex.sub("[يو](?=.$)", "ا", regex.sub("ي$", "ى", root))  # يصيب, أصاب
        guess = max((prefix + changed for prefix in ("", "أ", "ا", "و")), key=_feminine_past)
        return guess if _feminine_past(guess) and uses(guess) else f"ي{root}"
    stem = regex.sub(r"(?<=...)(?:ت|نا)$", "", stem)
    if stem != form:
        stem = max(stem, f"{stem}ى", key=uses)  # ألغت, ألغى
    if not _is_verb(stem):
        return None
    listed = lemmatize(form, "ar")  # which restores a long vowel: أردت, أراد
    return listed if form != listed and stem != form and _is_verb(listed) else stem


def _is_verb(stem: str) -> bool:
    return _feminine_past(stem) * BOTH_GENDERS > uses(stem) > 0


def _feminine_past(verb: str) -> float:
    return uses(f"{verb.removesuffix('ى')}ت") if len(verb) > 2 else 0.0
