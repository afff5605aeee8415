"""Dutch."""

import regex

from lexicon.text.languages.germanic import TOKEN, GermanicLanguage
from lexicon.text.languages.tagged import TaggedLanguage
from lexicon.text.morphology.genders import Gender
from lexicon.text.morphology.wordlist import uses
from lexicon.text.spaced import cased_like
from lexicon.text.words import Tag, Word

_TAGGED = TaggedLanguage(
    language="nl",
    model="dutch",
    token=TOKEN,
    tags={
        "N(eigen": Tag.NAME,
        **dict.fromkeys(["N(", "SPEC"], Tag.NOUN),
        **dict.fromkeys(["WW(vd,prenom", "WW(od,prenom", "TW(rang"], Tag.ADJECTIVE),
        "WW": Tag.VERB,
        "ADJ": Tag.ADJECTIVE,
        "BW": Tag.ADVERB,
        "VZ(fin": Tag.PARTICLE,
        "VZ": Tag.ADPOSITION,
        "LID": Tag.ARTICLE,
        "TW": Tag.NUMBER,
        "VG": Tag.CONJUNCTION,
        "TSW": Tag.INTERJECTION,
        "VNW(bez": Tag.POSSESSIVE,
        "VNW": Tag.PRONOUN,
        "LET": Tag.PUNCTUATION,
    },
    special={
        ("van", Tag.ADPOSITION): Tag.OF,
        ("en", Tag.CONJUNCTION): Tag.AND,
        **{(verb, Tag.VERB): Tag.AUXILIARY for verb in ("zijn", "worden", "kunnen", "zullen")},
    },
    fixed={
        Tag.NAME: "N(eigen,ev,basis,zijd,stan)",
        Tag.NOUN: "N(soort,ev,basis,zijd,stan)",
        Tag.NUMBER: "TW(hoofd,vrij)",
        Tag.PUNCTUATION: "LET()",
    },
)

_GENDERS = {
    "neuter": Gender("je|ment|sel|um|isme|aat|ma|eem|iel|punt|teken", "het dit elk ieder welk"),
    "common": Gender("ing|heid|ie|er|aar|eit|iek|uur|or|ij|de|te|se", "de deze elke iedere welke"),
}
# How the end of an adjective is spelt without its -e: actieve, witte, rode, officiële.
_BARE = [
    (regex.compile(f"{inflected}$"), bare)
    for inflected, bare in (
        ("e", ""),
        ("ve", "f"),
        ("ze", "s"),
        (r"(.)\1e", r"\1"),
        (r"([aeou])([^aeiou])e", r"\1\1\2"),
        (r"([aeou])ze", r"\1\1s"),
        (r"([aeou])ve", r"\1\1f"),
        ("ële", "eel"),
    )
]
_INFLECTED = [
    (regex.compile(f"{bare}$"), inflected)
    for bare, inflected in (
        ("(.)", r"\1e"),
        ("f", "ve"),
        ("s", "ze"),
        ("(.)", r"\1\1e"),
        (r"([aeou])\1(.)", r"\1\2e"),
        ("oos", "oze"),
        ("ieel", "iële"),
    )
]
_ranking = regex.compile(r"(?:[^aeiou]ste|tweede|derde|vierde|vijfde|zesde)$").search
_invariable = regex.compile(r"(?:en|ste|linker|rechter|[aeiouy])$").search


def _commonest(form: str, spellings: list[tuple[regex.Pattern[str], str]]) -> str:
    """Return the respelling of a word's end that is most in use, if any is."""
    lowered = form.lower()
    found = [end.sub(other, lowered) for end, other in spellings if end.search(lowered)]
    best = max(found, key=lambda each: uses(each, "nl"), default="")
    return cased_like(form, best) if best and uses(best, "nl") else form


def _mend(word: Word) -> str:
    """A participle, a superlative and a diminutive are words of their own."""
    form = word.form
    if word.tag == Tag.NOUN and form.endswith(("je", "jes")):
        return form.removesuffix("s")
    if word.tag != Tag.ADJECTIVE:
        return word.lemma
    if word.lemma in (end.sub(bare, form) for end, bare in _BARE):
        return word.lemma
    return form if _ranking(form) else _commonest(form, _BARE)


def _decline(word: Word, gender: str) -> str | None:
    if gender == "neuter":
        return word.lemma
    if not gender:
        return None
    return word.form if _invariable(word.form) else _commonest(word.form, _INFLECTED)


ANALYSER = GermanicLanguage(
    _TAGGED,
    _GENDERS,
    plural_only=("gegevens", "kosten", "hersenen", "mazelen", "financiën", "inkomsten"),
    genitives=("der", "des"),
    decline=_decline,
    mend=_mend,
).analyser()
