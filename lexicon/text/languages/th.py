"""Thai, through PyThaiNLP's word list and the usual part of speech of each word."""

import os
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import Any

import regex

from lexicon.text.analysers import Analyser
from lexicon.text.grammar import Grammar, Kind, Rule
from lexicon.text.spaced import rough_tag
from lexicon.text.spelling import fold, normalise
from lexicon.text.tokens import Text, text_of
from lexicon.text.words import Tag, Word

REMEMBERED = 100_000  # distinct words
PIECE = 400  # characters; the time to segment a run of text grows faster than its length

_RUN = regex.compile(
    rf"(?V1)([\p{{Thai}}--\d]{{1,{PIECE}}})|\d+(?:[.,:]\d+)+"
    r"|[\w--\p{Thai}]+(?:-[\w--\p{Thai}]+)*|\d+|[^\s\0\p{Cf}]"
)
_TAGS = {
    "VERB": Tag.VERB,
    "ADJ": Tag.ADJECTIVE,
    "ADV": Tag.ADVERB,
    "NUM": Tag.NUMBER,
    "PRON": Tag.PRONOUN,
    "DET": Tag.QUANTIFIER,
    "ADP": Tag.ADPOSITION,
    "AUX": Tag.AUXILIARY,
    "PART": Tag.FUNCTION,
    **dict.fromkeys(["CCONJ", "SCONJ"], Tag.CONJUNCTION),
}
_BY_FORM = {
    **dict.fromkeys(["การ", "ความ", "ผู้", "นัก", "ตัว"], Tag.PREFIX),  # which make nouns of verbs
    **dict.fromkeys(["เป็น", "มี", "คือ", "ให้", "ได้", "อยู่", "สามารถ"], Tag.AUXILIARY),
    **dict.fromkeys(["ๆ", "ฯ", "ไม่", "หรือไม่"], Tag.FUNCTION),
    "ของ": Tag.OF,
    "ที่": Tag.LINK,
    "และ": Tag.AND,
}

_AFTER = "(PREFIX? (NOUN|NAME|VERB|ADJECTIVE))"
_COMPOUND = f"(NOUN | PREFIX (NOUN|VERB|ADJECTIVE)) {_AFTER}{{0,3}}"

GRAMMAR = Grammar(
    Rule(Kind.NAME, "NAME+"),
    Rule(Kind.NOUN, f"{_COMPOUND} (OF {_COMPOUND} | LINK (VERB|ADJECTIVE))?"),
    Rule(Kind.VERB, "VERB (VERB|NOUN|ADJECTIVE|ADVERB)?"),
    Rule(Kind.ADJECTIVE, "ADJECTIVE{1,2} | FUNCTION (ADJECTIVE|VERB)"),
    Rule(Kind.ADVERB, "ADVERB"),
    Rule(Kind.NUMERAL, "NUMBER"),
    Rule(Kind.GRAMMATICAL, "PRONOUN|QUANTIFIER|CONJUNCTION|ADPOSITION|AUXILIARY"),
)


@cache
def _library() -> Any:
    # It would otherwise make a folder in the person's home, and fetch what it lacks.
    os.environ.setdefault("PYTHAINLP_READ_ONLY", "1")
    os.environ.setdefault("PYTHAINLP_OFFLINE", "1")
    import pythainlp

    return pythainlp


def analyse(sentences: Sequence[str]) -> Text:
    return text_of(map(_tokens, sentences))


def _tokens(sentence: str) -> Iterator[tuple[Word, int, int]]:
    for run in _RUN.finditer(sentence):
        start = run.start()
        for written in _library().word_tokenize(run[0], engine="newmm") if run[1] else [run[0]]:
            if word := _word(written, bool(run[1])):
                yield word, start, start + len(written)
            start += len(written)


@lru_cache(REMEMBERED)
def _word(written: str, thai: bool) -> Word | None:
    form = normalise(written)
    tag = rough_tag(form)
    if tag == Tag.WORD and thai:
        tag = _BY_FORM.get(form) or _usual_tag(form)
    elif tag == Tag.WORD:
        tag = Tag.NOUN if form.islower() else Tag.NAME
    return Word(form, form, fold(form) or form, tag) if form else None


def _usual_tag(form: str) -> Tag:
    if form.startswith(("การ", "ความ")):
        return Tag.NOUN
    for corpus in ("tud", "orchid_ud"):
        [(_, name)] = _library().pos_tag([form], engine="unigram", corpus=corpus)
        if name in _TAGS or name in ("NOUN", "PROPN"):
            return _TAGS.get(name, Tag.NOUN)
    return Tag.NOUN


ANALYSER = Analyser(analyse, GRAMMAR, packages=["pythainlp"])
