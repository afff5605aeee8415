"""English: the tags of the British National Corpus, and the shapes of its headwords."""

from collections.abc import Sequence

import numpy as np
import regex

from lexicon.text.analysers import Analyser
from lexicon.text.grammar import Grammar, Kind, Rule
from lexicon.text.languages.tagged import TaggedLanguage
from lexicon.text.tokens import Text
from lexicon.text.words import Tag, Word

_TOKEN = regex.compile(
    r"""(?xi)
    \b(?:mrs?|ms|dr|st|mt|prof)\. | (?:\p{L}\.){2,} | \d+(?:[.,:]\d+)+
    | \w+?(?=n['’]t\b) | n['’]t\b | can(?=not\b) | (?<=\w)['’](?:s|m|d|re|ve|ll)\b
    | \w+(?:(?:[-‐]|['’](?!(?:s|m|d|re|ve|ll)\b))\w+)* | [^\s\0]
    """
)

_BEFORE_TO = ("according", "owing")  # no longer verbs: "according to" is no use of "accord"

_LANGUAGE = TaggedLanguage(
    language="en",
    model="en",
    token=_TOKEN,
    tags={
        **dict.fromkeys(["NN", "UNC", "ZZ0"], Tag.NOUN),
        "NP0": Tag.NAME,
        **dict.fromkeys(["VB", "VM"], Tag.AUXILIARY),
        "V": Tag.VERB,
        **dict.fromkeys(["AJ", "ORD"], Tag.ADJECTIVE),
        "AVP": Tag.PARTICLE,
        "AV": Tag.ADVERB,
        "AT0": Tag.ARTICLE,
        "DPS": Tag.POSSESSIVE,
        "DT": Tag.QUANTIFIER,
        "PN": Tag.PRONOUN,
        "POS": Tag.GENITIVE,
        "PRF": Tag.OF,
        "PRP": Tag.ADPOSITION,
        "TO0": Tag.LINK,
        "CRD": Tag.NUMBER,
        "CJ": Tag.CONJUNCTION,
        "ITJ": Tag.INTERJECTION,
        "PU": Tag.PUNCTUATION,
    },
    special={
        ("and", Tag.CONJUNCTION): Tag.AND,
        ("every", Tag.ARTICLE): Tag.QUANTIFIER,
        ("no", Tag.ARTICLE): Tag.QUANTIFIER,
        **{
            (word, tag): Tag.FUNCTION
            for word in ("e.g.", "i.e.", "etc", "et", "al")
            for tag in (Tag.NOUN, Tag.NAME, Tag.ADJECTIVE, Tag.ADVERB, Tag.VERB)
        },
        # These point at things as determiners do, and so begin no term.
        **{
            (word, Tag.ADJECTIVE): Tag.QUANTIFIER
            for word in ("other", "such", "various", "respective", "following", "aforementioned")
        },
    },
    fixed={
        Tag.NAME: "NP0",
        Tag.NOUN: "NN1",
        Tag.ADJECTIVE: "AJ0",
        Tag.NUMBER: "CRD",
        Tag.PUNCTUATION: "PUN",
    },
)


def analyse(sentences: Sequence[str]) -> Text:
    """Tag the sentences; "have" and "do" before another verb are auxiliaries."""
    text = _LANGUAGE.analyse(sentences)
    verbs = text.tagged([Tag.VERB, Tag.AUXILIARY])
    between = text.tagged([Tag.ADVERB, Tag.FUNCTION, Tag.PRONOUN, Tag.NAME])
    auxiliaries = np.array([word.key in ("have", "do") for word in text.words], np.bool_)
    stops = np.flatnonzero(~between)
    before_verb = stops[:-1][verbs[stops[1:]]]
    text = text.with_twins(
        before_verb[auxiliaries[text.ids[before_verb]]], lambda w: w._replace(tag=Tag.AUXILIARY)
    )
    words = [
        Word(w.form, w.form, w.form.lower(), Tag.ADVERB, "", w.opens)
        if w.form.lower() in _BEFORE_TO
        else w
        for w in text.words
    ]
    return text.with_words(words)


_NOMINAL = "(NOUN|NAME)"
_MODIFIERS = f"(ADJECTIVE | {_NOMINAL} GENITIVE?)*"
_COMPLEMENT = f"OF ARTICLE? {_MODIFIERS} {_NOMINAL} (AND {_NOMINAL})?"
_NOUNS = f"{_NOMINAL}+ (AND {_NOMINAL}+)?"
_PREPOSITION = "(ADPOSITION|OF)"

GRAMMAR = Grammar(
    Rule(Kind.NAME, "NAME+ | NAME+ (QUANTIFIER|ARTICLE) NAME+"),
    Rule(Kind.NOUN, f"{_MODIFIERS} <{_NOMINAL}> ({_COMPLEMENT})?"),
    Rule(Kind.NOUN, f"NUMBER {_MODIFIERS} {_NOMINAL} | {_MODIFIERS} {_NOMINAL} AND {_NOMINAL}+"),
    Rule(Kind.NOUN, f"{_MODIFIERS} <NOUN> ADPOSITION ARTICLE? {_MODIFIERS} {_NOMINAL}"),
    Rule(  # Centers for Disease Control and Prevention
        Kind.NOUN,
        f"{_MODIFIERS} <{_NOMINAL}> ({_PREPOSITION} ARTICLE? {_NOUNS}){{1,2}}",
    ),
    Rule(Kind.VERB, "<VERB> | <VERB> [PRONOUN] PARTICLE"),
    Rule(Kind.VERB, f"<VERB> (PARTICLE|ADVERB|ADJECTIVE|VERB)? {_PREPOSITION}?"),
    Rule(Kind.VERB, f"<VERB> ({_PREPOSITION}|ARTICLE)? NOUN {_PREPOSITION}?"),
    Rule(Kind.VERB, "<VERB> PRONOUN ADJECTIVE"),
    Rule(Kind.ADJECTIVE, f"<ADJECTIVE> | ADJECTIVE {_PREPOSITION}"),
    Rule(Kind.ADVERB, "ADVERB|PARTICLE"),
    Rule(Kind.NUMERAL, "NUMBER{1,2}"),
    Rule(Kind.GRAMMATICAL, "PRONOUN|QUANTIFIER|CONJUNCTION|ADPOSITION|<AUXILIARY>"),
    Rule(Kind.EXPRESSION, "INTERJECTION | QUANTIFIER NOUN | ARTICLE QUANTIFIER"),
    Rule(Kind.EXPRESSION, f"PARTICLE? {_PREPOSITION} (ARTICLE|QUANTIFIER|ADJECTIVE)? NOUN"),
    Rule(Kind.EXPRESSION, f"{_PREPOSITION} (ADJECTIVE|ADVERB) | ADPOSITION NOUN {_PREPOSITION}"),
    Rule(Kind.EXPRESSION, f"(ADJECTIVE|ADVERB|QUANTIFIER) {_PREPOSITION} NOUN | ADVERB LINK VERB"),
    Rule(
        Kind.EXPRESSION,
        "CONJUNCTION (ADJECTIVE|ADVERB) | ADVERB{3} | CONJUNCTION ADVERB CONJUNCTION",
    ),
    Rule(Kind.EXPRESSION, "(ADVERB|ADJECTIVE|QUANTIFIER) (ADVERB|PARTICLE) | ADVERB ADJECTIVE"),
    Rule(Kind.EXPRESSION, "(ADVERB|PARTICLE) (AND|ADPOSITION) (ADVERB|PARTICLE)"),
    Rule(Kind.EXPRESSION, f"QUANTIFIER ARTICLE NOUN | NOUN PARTICLE | ADVERB {_PREPOSITION}"),
    longest=9,
)


ANALYSER = Analyser(analyse, GRAMMAR, packages=["hanta", "simplemma"])
