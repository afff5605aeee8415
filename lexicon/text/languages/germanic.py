"""German and Dutch, whose phrases have the same shapes."""

from collections.abc import Sequence

import numpy as np
import regex

from lexicon.text.grammar import Grammar, Kind, Rule
from lexicon.text.languages.tagged import TaggedLanguage
from lexicon.text.words import Tag, Text, join

_TOKEN = regex.compile(r"\d+(?:[.,:]\d+)+|\w+(?:[-‐'’]\w+)*|[^\s\0]")

_GERMAN = TaggedLanguage(
    language="de",
    model="ger",
    token=_TOKEN,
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
    special={},
    fixed={Tag.NAME: "NE", Tag.NOUN: "FM", Tag.NUMBER: "CARD", Tag.PUNCTUATION: "$("},
    capitals_are_names=False,
)

_DUTCH = TaggedLanguage(
    language="nl",
    model="dutch",
    token=_TOKEN,
    tags={
        "N(eigen": Tag.NAME,
        **dict.fromkeys(["N(", "SPEC"], Tag.NOUN),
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
    special={("van", Tag.ADPOSITION): Tag.OF, ("zijn", Tag.VERB): Tag.AUXILIARY},
    fixed={
        Tag.NAME: "N(eigen,ev,basis,zijd,stan)",
        Tag.NOUN: "N(soort,ev,basis,zijd,stan)",
        Tag.NUMBER: "TW(hoofd,vrij)",
        Tag.PUNCTUATION: "LET()",
    },
)

# An adjective agrees with its noun, so such a phrase is cited as it stands.
GRAMMAR = Grammar(
    Rule(Kind.NAME, "NAME+"),
    Rule(Kind.NOUN, "<NOUN> | ADJECTIVE{0,2} (NOUN|NAME)+ ((OF|OF? ARTICLE) (NOUN|NAME))?"),
    Rule(Kind.VERB, "<VERB> | (ADJECTIVE | ADPOSITION? NOUN) <VERB>"),
    Rule(Kind.ADJECTIVE, "<ADJECTIVE>"),
    Rule(Kind.ADVERB, "ADVERB"),
    Rule(Kind.NUMERAL, "NUMBER"),
    Rule(Kind.GRAMMATICAL, "PRONOUN|QUANTIFIER|CONJUNCTION|ADPOSITION"),
    Rule(Kind.EXPRESSION, "INTERJECTION | ADVERB ADVERB | (ADPOSITION ARTICLE?|QUANTIFIER) NOUN"),
    agree=True,
)


def analyse_german(sentences: Sequence[str]) -> Text:
    return _rejoin_verbs(_GERMAN.analyse(sentences))


def analyse_dutch(sentences: Sequence[str]) -> Text:
    return _rejoin_verbs(_DUTCH.analyse(sentences))


def _rejoin_verbs(text: Text) -> Text:
    """Give "gibt" in "gibt nie auf." the lemma "aufgeben"."""
    words, ids = list(text.words), text.ids.copy()
    verbs, marks = text.tagged([Tag.VERB]), text.tagged([Tag.PUNCTUATION])
    for particle in np.flatnonzero(text.tagged([Tag.PARTICLE])).tolist():
        for at in range(particle - 1, text.bounds[text.sentence_of[particle]] - 1, -1):
            if verbs[at]:
                verb, prefix = words[text.ids[at]], words[ids[particle]]
                lemma = prefix.form.lower() + verb.lemma.lower()
                words.append(verb._replace(lemma=lemma, key=prefix.key + verb.key))
                ids[at] = len(words) - 1
            if verbs[at] or marks[at]:
                break
    return join([Text(words, ids, text.starts, text.ends, text.bounds)])
