"""Chinese, simplified or traditional, through jieba."""

from collections.abc import Iterator, Sequence

import numpy as np
import regex
import rjieba

from lexicon.text.analysers import Analyser
from lexicon.text.grammar import Grammar, Kind, Rule
from lexicon.text.spaced import rough_tag
from lexicon.text.spelling import fold, normalise, simplified
from lexicon.text.tokens import Text, join, text_of
from lexicon.text.words import CONTENT, Tag, Word

_TAGS = {
    **dict.fromkeys(["nr", "ns", "nt"], Tag.NAME),
    **dict.fromkeys(["n", "vn", "an", "t", "s", "f", "j", "g", "l", "en", "x"], Tag.NOUN),
    **dict.fromkeys(["a", "b", "z"], Tag.ADJECTIVE),
    **dict.fromkeys(["i", "e", "o"], Tag.INTERJECTION),
    **dict.fromkeys(["k", "q"], Tag.SUFFIX),
    "v": Tag.VERB,
    "d": Tag.ADVERB,
    "m": Tag.NUMBER,
    "r": Tag.PRONOUN,
    "p": Tag.ADPOSITION,
    "c": Tag.CONJUNCTION,
    "h": Tag.PREFIX,
    "uj": Tag.OF,
}
_FOREIGN = regex.compile(
    r"([\p{Latin}\d]++(?:[-‐][\p{Latin}\d]++)+|[\p{Lu}\p{Ll}]{2,}+[\p{Latin}\d]*)"
)
_LOCALISERS = "中上下里内后前时"  # they follow a noun (文件中), or begin one (后端)
_BY_FORM = {
    "是": Tag.AUXILIARY,
    **dict.fromkeys(["已经", "正在", "可以"], Tag.AUXILIARY),
    **dict.fromkeys([*"不非无未可子", "无法", "不能"], Tag.PREFIX),
    "过": Tag.SUFFIX,
    **dict.fromkeys(_LOCALISERS, Tag.ADPOSITION),
}

# Words change class freely, so a verb or an adjective may stand anywhere in a compound noun.
_PART = "(NOUN|NAME|ADJECTIVE|VERB|NUMBER)"

GRAMMAR = Grammar(
    Rule(Kind.NAME, "NAME+"),
    Rule(Kind.VERB, "PREFIX? VERB SUFFIX? | VERB (NOUN|VERB|ADJECTIVE) | ADPOSITION NOUN VERB"),
    Rule(Kind.ADJECTIVE, "PREFIX? ADJECTIVE"),
    Rule(Kind.NUMERAL, "NUMBER+"),
    Rule(
        Kind.NOUN, f"PREFIX? {_PART}{{0,3}} (NOUN|NAME) (SUFFIX|VERB|ADJECTIVE)? | {_PART} SUFFIX"
    ),
    Rule(Kind.NOUN, "(NOUN|NAME|ADJECTIVE|VERB) OF (NOUN|VERB) NOUN?"),
    Rule(Kind.UNKNOWN, f"(PREFIX|ADVERB|PRONOUN)? {_PART} (PREFIX? {_PART}){{0,4}} SUFFIX?"),
    Rule(Kind.ADVERB, "ADVERB"),
    Rule(Kind.GRAMMATICAL, "PRONOUN|CONJUNCTION|ADPOSITION"),
    Rule(Kind.EXPRESSION, "INTERJECTION | ADVERB (ADVERB|VERB|ADJECTIVE) | PRONOUN NOUN"),
    longest=6,
)


def analyse(sentences: Sequence[str]) -> Text:
    words: dict[tuple[str, str], Word] = {}

    def tokens(sentence: str) -> Iterator[tuple[Word, int, int]]:
        # jieba knows simplified words only; offsets carry over where lengths agree.
        plain = simplified(sentence.replace("\0", " "))
        start = 0
        for piece, name in _pieces(plain if len(plain) == len(sentence) else sentence):
            end = start + len(piece)
            entry = sentence[start:end], name
            if entry not in words:
                words[entry] = _word(normalise(entry[0]), piece, name)
            if words[entry].form:
                yield words[entry], start, end
            start = end

    return _with_prefixes(text_of(map(tokens, sentences)))


def _with_prefixes(text: Text) -> Text:
    """Take a localiser before a noun of one character for the beginning of that noun."""
    localiser = np.array([w.form in _LOCALISERS for w in text.words], np.bool_)[text.ids]
    stub = np.array([len(w.form) == 1 and w.tag in CONTENT for w in text.words], np.bool_)[text.ids]
    at = np.flatnonzero(localiser[:-1] & stub[1:] & ~text.tagged([Tag.NUMBER])[1:])
    ids = text.ids.copy()
    ids[at] += len(text.words)
    twins = [w._replace(tag=Tag.PREFIX) if w.form in _LOCALISERS else w for w in text.words]
    return join([Text(text.words + twins, ids, text.starts, text.ends, text.bounds)])


def _pieces(sentence: str) -> Iterator[tuple[str, str]]:
    """Yield jieba's words with their tags. It would cut COVID-19 and café to bits."""
    for number, part in enumerate(_FOREIGN.split(sentence)):
        yield from [(part, "en")] if number % 2 else rjieba.tag(part)


def _word(form: str, plain: str, name: str) -> Word:
    tag = rough_tag(form)
    if tag == Tag.WORD:
        tag = _BY_FORM.get(plain) or _TAGS.get(name[:2]) or _TAGS.get(name[:1], Tag.FUNCTION)
    return Word(form, form, fold(plain) or form, tag)


ANALYSER = Analyser(analyse, GRAMMAR, packages=["rjieba"])
