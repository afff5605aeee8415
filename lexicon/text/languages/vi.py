"""Vietnamese, through pyvi: its spaces part syllables, and most words have two."""

import threading
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

import regex

from lexicon.text.analysers import Analyser
from lexicon.text.grammar import Grammar, Kind, Rule
from lexicon.text.spaced import rough_tag, split
from lexicon.text.spelling import fold, normalise
from lexicon.text.tokens import Text, Token, text_of
from lexicon.text.words import Tag, Word

_SYLLABLE = regex.compile(r"\d+(?:[.,:]\d+)+|\w+(?:-\w+)*|[^\s\0\p{Cf}]")
# The tone of oa, oe and uy is written on either vowel: hóa, hoá.
_TONE = regex.compile(r"(?:[òóỏõọ][ae]|(?<!q)[ùúủũụ]y)\b")
_MOVED = {
    toned + vowel: plain + marked
    for plain, tones, vowel, others in [
        ("o", "òóỏõọ", "a", "àáảãạ"),
        ("o", "òóỏõọ", "e", "èéẻẽẹ"),
        ("u", "ùúủũụ", "y", "ỳýỷỹỵ"),
    ]
    for toned, marked in zip(tones, others, strict=True)
}
_TAGS = {
    "Np": Tag.NAME,
    "V": Tag.VERB,
    "A": Tag.ADJECTIVE,
    "M": Tag.NUMBER,
    "P": Tag.PRONOUN,
    "L": Tag.QUANTIFIER,
    "E": Tag.ADPOSITION,
    "C": Tag.CONJUNCTION,
    "I": Tag.INTERJECTION,
    **dict.fromkeys(["R", "T"], Tag.FUNCTION),
}
_BY_FORM = {
    **dict.fromkeys(["là", "có", "được", "bị", "phải", "có thể", "không thể"], Tag.AUXILIARY),
    "của": Tag.OF,
    "và": Tag.AND,
}

_COMPOUND = "NOUN (NOUN|NAME|VERB|ADJECTIVE){0,3}"

GRAMMAR = Grammar(
    Rule(Kind.NAME, "NAME+"),
    Rule(Kind.NOUN, f"{_COMPOUND} ((OF|AND) {_COMPOUND})?"),
    Rule(Kind.VERB, "VERB (VERB|NOUN|ADJECTIVE|FUNCTION|ADPOSITION)? | VERB NOUN NOUN"),
    Rule(Kind.ADJECTIVE, "FUNCTION? ADJECTIVE | ADJECTIVE (ADJECTIVE|NOUN|VERB)"),
    Rule(Kind.NUMERAL, "NUMBER"),
    Rule(Kind.GRAMMATICAL, "PRONOUN|QUANTIFIER|CONJUNCTION|ADPOSITION|AUXILIARY|FUNCTION"),
    Rule(Kind.EXPRESSION, "INTERJECTION"),
)

_lock = threading.Lock()  # a model serves one thread at a time


@cache
def _models() -> tuple[Any, Any]:
    from pyvi.ViPosTagger import ViPosTagger
    from pyvi.ViTokenizer import ViTokenizer

    return ViTokenizer, ViPosTagger


def analyse(sentences: Sequence[str]) -> Text:
    text = split(sentences, _SYLLABLE)
    with _lock:
        return text_of(_tokens(text.tokens(n)) for n in range(len(text)))


def _tokens(syllables: list[Token]) -> Iterator[tuple[Word, int, int]]:
    if not syllables:
        return
    tokenizer, tagger = _models()
    forms = [normalise(syllable.word.form) for syllable in syllables]
    # Its `tokenize` splits the text its own way, and gives no offsets.
    labels = tokenizer.model.predict_single(tokenizer.sent2features(forms, False))
    starts = [
        at
        for at, label in enumerate(labels)
        if not at or label != "I_W" or not (forms[at - 1].isalpha() and forms[at].isalpha())
    ]
    bounds = list(zip(starts, [*starts[1:], len(forms)], strict=True))
    _, tags = tagger.postagging_tokens(["_".join(forms[a:b]) for a, b in bounds])
    for (first, end), name in zip(bounds, tags, strict=True):
        form, opening = " ".join(forms[first:end]), syllables[first].word
        tag = _BY_FORM.get(form.lower()) or _TAGS.get(name, Tag.NOUN)
        if opening.tag != Tag.WORD:
            tag = rough_tag(form)
        elif tag == Tag.NAME and form.islower():
            tag = Tag.NOUN
        key = fold(_TONE.sub(lambda found: _MOVED[found[0]], form.lower())) or form
        word = Word(form, form, key, tag, opens=opening.opens)
        yield word, syllables[first].start, syllables[end - 1].end


ANALYSER = Analyser(analyse, GRAMMAR, packages=["pyvi"])
