"""Take a Turkish word's inflection off. Akana says which stems exist, derived ones included."""

from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import chain
from typing import Any, NamedTuple

import regex
from akana import Morphology

from lexicon.text.frequencies import zipf
from lexicon.text.words import Tag

REMEMBERED = 200_000  # distinct words and stems
LETTER = 0.7  # in Zipf, what a longer stem gains with each letter: yazı is not yaz and ı
UNLISTED = 3.0  # and what a stem loses by not being in the dictionary
ALTERED = 1.0  # or by being spelt otherwise alone: adı is of ad, not of at
PLURAL = 1.2  # how much rarer than its singular a plural is
PASSIVE = 0.6  # a passive less rare than this beside its active is a verb of its own: bulunmak
LONGEST = 40  # letters; anything longer is no word

_VOWELS = "aeıioöuüâîû"
_HARD, _SOFT = "pçtkk", "bcdğg"
_ROOTS = {
    "Det": Tag.QUANTIFIER,
    "Conj": Tag.CONJUNCTION,
    "Postp": Tag.ADPOSITION,
    "Pron": Tag.PRONOUN,
    "Q": Tag.FUNCTION,
    "Num": Tag.NUMBER,
    "Noun": Tag.NOUN,
    "Adj": Tag.ADJECTIVE,
    "Adv": Tag.ADVERB,
}
_DERIVED = {
    **dict.fromkeys(["Ness", "Agt", "ActN", "Manner", "Dim", "DevGi"], Tag.NOUN),
    **dict.fromkeys(["With", "Without", "Related", "PresPart", "Evid", "DevGin"], Tag.ADJECTIVE),
    "Ly": Tag.ADVERB,
}
_INFLECTIONS = frozenset({"Abil", "Neg", "NegAbil"})
_UNINFLECTED = (Tag.QUANTIFIER, Tag.CONJUNCTION, Tag.ADPOSITION, Tag.FUNCTION, Tag.ADVERB)


def _suffixes(pattern: str) -> regex.Pattern[str]:
    """Compile suffixes in the grammars' notation, where a capital varies with its neighbours."""
    sounds = {"A": "[ae]", "I": "[ıiuü]", "V": f"(?<=[{_VOWELS}])"}
    sounds["D"] = "(?:(?<=[çfhkpsşt])t|(?<![çfhkpsşt])d)"
    sounds["C"] = f"(?<![{_VOWELS}])"
    return regex.compile(regex.sub("[AIDVC]", lambda found: sounds[found[0]], pattern), regex.X)


_NOMINAL = _suffixes(
    """(?<plural>lAr)?
    (?: (?<possessed>VsI|CI) (?<case>nI|nA|ndA(?:ki)?|ndAn|ylA|(?<genitive>nIn))?
      | (?<case>(?:V|CI)[nm]Iz)?
        (?<case>(?:Vy|C)(?:I|A|lA)|DA(?:ki)?|DAn|(?<genitive>(?:Vn|C)In))? )
    (?<case>DIr|(?:Vy|C)(?:sA|ken))?"""
)
_VERBAL = _suffixes(
    """(?:(?:Vy|C)Abil|(?:(?:Vy|C)A)?m(?:A|(?=Iyor)))?(?:y?Abil)?
    (?: (?:Vy|C)(?:In(?:Iz)?|ArAk|Ip|IncA|AlIm) | mAdAn | mAk(?:sIzIn|tAn|lA)? | sIn
      | (?:DI|(?:Vy|C)AcA)(?:ğI|klArI)(?:[nm]Iz)?(?:n?(?:I|A|In|dA|dAn))? | DIk(?:tAn|çA)
      | (?:Iyor|Vr|C[ae]r|CIr|(?<=mA)z|DI|(?:Vy|C)AcAk|mIş|mAlI|mAktA|sA)
        (?:lAr)?(?:y?(?:sA|DI|ken))?(?:sInIz|nIz|y?Iz|y?Im|sIn|lAr|[mnk])?(?:DIr)? )?"""
)
_LIKE_A_POSSESSIVE = _suffixes("I(?:nA?)?$")


class Inflected(NamedTuple):
    """A stem, and what the suffixes after it say."""

    stem: str
    tag: Tag
    plural: bool = False
    possessed: bool = False
    closed: bool = False  # a case or a copula ends its phrase
    score: float = 0.0


@cache
def _dictionary() -> Any:
    return Morphology()


@lru_cache(REMEMBERED)
def stem_tags(stem: str) -> tuple[Tag, ...]:
    """Return the parts of speech that an uninflected word can be, a grammatical one first."""
    roots: set[Tag | None] = set()
    derived: set[Tag | None] = set()
    names: set[Tag | None] = set()
    for parse in _dictionary().analyze(stem):
        morphemes = [each for each in parse["morphemes"] if each not in ("A3sg", "Nom")]
        if parse["secondary_pos"] in ("Prop", "Abbrv"):
            names |= {Tag.NAME} if len(morphemes) == 1 else set()
        elif len(morphemes) == 1:
            roots.add(_ROOTS.get(morphemes[0]))
        elif morphemes[-1] == "RelClitic" and len(morphemes) == 2:  # önceki
            derived.add(Tag.ADJECTIVE)
        else:
            derived.add(_DERIVED.get(morphemes[-1]))
    found = roots - {None} or derived - {None} or names
    return tuple(tag for tag in (*_ROOTS.values(), Tag.NAME) if tag in found)


def _spellings(stem: str, before_vowel: bool) -> Iterator[str]:
    """Yield how a stem may be written alone: çubuğ as çubuk, metn as metin, hakk as hak."""
    if not stem.endswith("ğ") or len(stem) < 4:
        yield stem
    if before_vowel:
        hardened = stem[:-1] + stem[-1].translate(str.maketrans(_SOFT, _HARD))
        yield hardened
        if stem.endswith("oğ"):  # katalog
            yield f"{stem[:-1]}g"
        if stem[-1] not in _VOWELS and stem[-2] not in _VOWELS:
            # Few words lose a vowel or double a consonant, and the dictionary knows which.
            parses = (_dictionary().analyze(stem + vowel) for vowel in "ıiuü")
            lemmas = {
                parse["lemma"]
                for parse in chain.from_iterable(parses)
                if parse["morphemes"][1:] == ["Acc"]
            }
            longer = (each[:-1] + _high_vowel(stem) + each[-1] for each in (stem, hardened))
            doubled = [stem[:-1], stem[:-2] + hardened[-1]] if stem[-1] == stem[-2] else []
            yield from filter(lemmas.__contains__, [*doubled, *longer])


def _high_vowel(stem: str) -> str:
    last = next((letter for letter in reversed(stem) if letter in _VOWELS), "e")
    return "ıiıiuüuüıiu"[_VOWELS.index(last)]


def _frequency(stem: str, tags: tuple[Tag, ...]) -> float:
    """Judge a stem by its plural too, since its own spelling may be another's: tipi, tip."""
    own = zipf(stem, "tr")
    if {Tag.NOUN, Tag.ADJECTIVE}.isdisjoint(tags[:1]):
        return own
    if plural := zipf(stem + ("lar" if _high_vowel(stem) in "ıu" else "ler"), "tr"):
        return min(own, plural + PLURAL)
    listed = any(parse["lemma"] == stem for parse in _dictionary().analyze(stem))
    return own - PLURAL * (1 if listed or own else 2)


def _compound(stem: str) -> str | None:
    """Return the word that has a possessive in its dictionary form: veritabanı for veritaban."""
    whole = stem + "s" * (stem[-1] in _VOWELS) + _high_vowel(stem)
    return whole if _is_compound(whole) and not stem_tags(stem) else None


@lru_cache(REMEMBERED)
def _is_compound(word: str) -> bool:
    """Say whether a listed noun is two nouns, the second with a possessive."""
    if (
        Tag.NOUN not in stem_tags(word)
        or word[-1] not in "ıiuü"
        or zipf(f"{word}s{word[-1]}", "tr")
    ):
        return False
    heads = (nominal_parses(word[cut:]) for cut in range(3, len(word) - 3) if stem_tags(word[:cut]))
    return any(head[0].possessed and head[0].tag == Tag.NOUN for head in heads if head)


@lru_cache(REMEMBERED)
def nominal_parses(word: str) -> list[Inflected]:
    """Return every way to read a word as a stem and a noun's suffixes, the likeliest first."""
    parses = []
    for cut in range(2, min(len(word), LONGEST) + 1):
        if not (found := _NOMINAL.fullmatch(word, cut)):
            continue
        for stem in dict.fromkeys(_spellings(word[:cut], cut < len(word) and word[cut] in _VOWELS)):
            whole = found["possessed"] and _compound(stem)
            tags = stem_tags(stem := whole or stem)
            if cut < len(word):
                tags = tuple(tag for tag in tags if tag not in _UNINFLECTED)
            altered = not word.startswith(stem) and Tag.NOUN in stem_tags(word[:cut])
            doubtful = cut < len(word) or _LIKE_A_POSSESSIVE.search(word)
            score = (_frequency(stem, tags) if doubtful else zipf(stem, "tr")) - ALTERED * altered
            score += LETTER * cut if tags and tags != (Tag.NAME,) else -UNLISTED
            closed = len(found.captures("case")) > bool(found["genitive"])
            marks = bool(found["plural"]), bool(found["possessed"] or _is_compound(stem)), closed
            parses.append(Inflected(stem, tags[0] if tags else Tag.WORD, *marks, score))
    return sorted(parses, key=lambda parse: -parse.score)


@lru_cache(REMEMBERED)
def infinitive(word: str) -> str | None:
    """Return the dictionary form of a word read as a verb: the active, where that is in use."""
    stems = []
    for cut in range(2, min(len(word), LONGEST) + 1):
        if _VERBAL.fullmatch(word, cut):
            stem = word[:cut]
            stems += [stem, regex.sub("(?<=e|gi)d$", "t", stem)]
            stems += [stem + vowel for vowel in "ae" if word.startswith("yor", cut + 1)]
    verbs = [verb for verb in map(_infinitive_of, stems) if _derivations(verb)]
    if not verbs:
        return None
    # A stem alone is the familiar imperative, which is rare: tutun is of tutmak, not tutunmak.
    verb = max(verbs, key=lambda each: zipf(each, "tr") + LETTER * len(each) * (each[:-3] != word))
    active = regex.sub(r"(?:[ıiuü]l|(?<=l[ae])n|(?<=l)[ıiuü]n)$", "", verb[:-3])
    active = _infinitive_of(regex.sub("(?<=e)d$", "t", active))
    passive = any("Pass" in morphemes for morphemes in _derivations(verb))
    rare = not zipf(verb, "tr") or zipf(verb, "tr") + PASSIVE < zipf(active, "tr")
    return active if passive and rare and _derivations(active) else verb


def _infinitive_of(stem: str) -> str:
    return stem + ("mak" if _high_vowel(stem) in "ıu" else "mek")


@lru_cache(REMEMBERED)
def _derivations(verb: str) -> list[list[str]]:
    found = (parse["morphemes"] for parse in _dictionary().analyze(verb))
    return [each for each in found if each[-1] == "Inf" and _INFLECTIONS.isdisjoint(each)]


def possessed(stem: str, written: str) -> str | None:
    """Return a compound's head in the singular, as in veri tablosu, if it is known to exist."""
    vowel = _high_vowel(stem)
    if _is_compound(stem):
        return stem
    if len(stem) < 2:
        return None
    if stem[-1] in _VOWELS:
        return stem + ("y" if stem in ("su", "ne") else "s") + vowel
    soft = {"nk": "g", "og": "ğ"}.get(stem[-2:]) or stem[-1].translate(
        str.maketrans(_HARD[:4], _SOFT[:4])
    )
    bases = [stem[:-1] + soft, stem] if soft == "ğ" else [stem, stem[:-1] + soft]
    bases += [base[:-2] + base[-1] for base in bases if base[-2] in "ıiuü"] + [stem + stem[-1]]
    forms = [base + each for base in bases for each in (vowel, {"ı": "i", "u": "ü"}.get(vowel, ""))]
    forms = [form for form in forms if form[-1] in _VOWELS]
    if found := next((form for form in forms if written.startswith(form)), None):
        return found
    own = [form for form in forms if any(p.stem == stem for p in nominal_parses(form)[:1])]
    best = max(own, key=lambda form: zipf(form, "tr"), default=None)
    return best if best and (zipf(best, "tr") or soft in ("ğ", stem[-1])) else None
