"""German."""

import regex

from lexicon.text.languages.germanic import TOKEN, GermanicLanguage
from lexicon.text.languages.tagged import TaggedLanguage
from lexicon.text.morphology.genders import Gender
from lexicon.text.morphology.wordlist import uses
from lexicon.text.words import Tag, Word

_TAGGED = TaggedLanguage(
    language="de",
    model="ger",
    token=TOKEN,
    tags={
        **dict.fromkeys(["NN", "FM"], Tag.NOUN),
        "NE": Tag.NAME,
        "VV": Tag.VERB,
        "V": Tag.AUXILIARY,
        "ADJ": Tag.ADJECTIVE,
        **dict.fromkeys(["ADV", "PROAV", "PWAV"], Tag.ADVERB),
        "AP": Tag.ADPOSITION,
        "ART": Tag.ARTICLE,
        "CARD": Tag.NUMBER,
        "KO": Tag.CONJUNCTION,
        **dict.fromkeys(["ITJ", "PTKANT"], Tag.INTERJECTION),
        "PTKVZ": Tag.PARTICLE,
        "PTK": Tag.FUNCTION,
        "PPOS": Tag.POSSESSIVE,
        **dict.fromkeys(["PIAT", "PDAT"], Tag.QUANTIFIER),
        "P": Tag.PRONOUN,
        "$": Tag.PUNCTUATION,
    },
    special={("und", Tag.CONJUNCTION): Tag.AND},
    fixed={Tag.NAME: "NE", Tag.NOUN: "FM", Tag.NUMBER: "CARD", Tag.PUNCTUATION: "$("},
    capitals_are_names=False,
)

_NOT_FEMININE = "ein dem des einem eines diesem dieses jedem jedes im am vom zum beim"
# Not "die", which also stands before plurals that look like their singular: die Empfänger.
_GENDERS = {
    "feminine": Gender(
        "ung|[hk]eit|schaft|ion|tät|ik|ie|ur|enz|anz|ei|itis|sis|[^b]e|abe|rbe|zahl|schrift|rin",
        "der eine einer zur dieser jede jeder",
    ),
    "neuter": Gender(
        "chen|lein|ment|[^a]um|ma|ing|nis|gramm|[^r]at|o|ett|eln|ern|feld|blatt|bild|werk|wort|jekt",
        f"das ins {_NOT_FEMININE}",
        "es",
    ),
    "masculine": Gender(
        "er|or|us|ling|ist|ant|ent|ang|satz|el|ich|tt|ff|[eu]ss|druck|ag|fall|stand|lauf|typ",
        f"der den einen diesen jeden keinen dieser jeder {_NOT_FEMININE}",
    ),
}
_STRONG = {"masculine": "er", "feminine": "e", "neuter": "es", "plural": "e"}
_SUFFIXES = ("ig", "lich", "isch", "bar", "iv", "al", "ell", "los", "end", "t")
_inflected = regex.compile(r"(.{2,})e[mnrs]?").fullmatch


def _decline(word: Word, gender: str) -> str | None:
    found = _inflected(word.form)
    if word.form[:1].isupper() and word.form == word.lemma:
        return word.form  # Berliner Mauer
    if not found or (word.form == word.lemma and not word.form.endswith("e")):
        return word.form  # it qualifies the next adjective: schnell wachsende
    return found[1] + _STRONG[gender] if gender else None


def _mend(word: Word) -> str:
    if word.tag == Tag.ADJECTIVE and word.form == f"{word.lemma}s":
        return word.form  # links, rechts
    guessed = word.tag in (Tag.ADJECTIVE, Tag.VERB) and word.lemma != word.form
    last = word.lemma.rpartition("-")[2]
    regular = word.tag == Tag.ADJECTIVE and last.endswith(_SUFFIXES)
    return word.form if guessed and not regular and not uses(last, "de") else word.lemma


ANALYSER = GermanicLanguage(
    _TAGGED,
    _GENDERS,
    plural_only=("daten", "eltern", "leute", "kosten", "ferien", "masern", "finanzen"),
    genitives=("des", "der", "eines", "einer"),
    decline=_decline,
    mend=_mend,
).analyser()
