"""Japanese, through Sudachi."""

import threading
from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
from sudachipy import Dictionary, Morpheme

from lexicon.arrays import numbered
from lexicon.text.analysers import Analyser
from lexicon.text.grammar import Grammar, Kind, Rule
from lexicon.text.spaced import REMEMBERED, rough_tag
from lexicon.text.spelling import fold, normalise
from lexicon.text.tokens import Text
from lexicon.text.words import Tag, Word

PIECE = 2000  # characters; Sudachi refuses input over 49,149 bytes
_UNLISTED = 1 << 28  # a word id from here on is of no entry of the system dictionary

_TAGS = {
    ("名詞", "固有名詞"): Tag.NAME,
    ("名詞", "数詞"): Tag.NUMBER,
    ("名詞", "助動詞語幹"): Tag.FUNCTION,
    ("形状詞", "助動詞語幹"): Tag.FUNCTION,
    ("助詞", "格助詞"): Tag.ADPOSITION,
    "名詞": Tag.NOUN,
    "代名詞": Tag.PRONOUN,
    "動詞": Tag.VERB,
    "形容詞": Tag.ADJECTIVE,
    "形状詞": Tag.QUALITY,
    "副詞": Tag.ADVERB,
    "連体詞": Tag.QUANTIFIER,
    "接続詞": Tag.CONJUNCTION,
    "感動詞": Tag.INTERJECTION,
    "助動詞": Tag.AUXILIARY,
    "接頭辞": Tag.PREFIX,
    "接尾辞": Tag.SUFFIX,
    "記号": Tag.NOUN,
    "補助記号": Tag.PUNCTUATION,
}
_BY_FORM = {
    ("の", "格助詞"): Tag.OF,
    ("て", "接続助詞"): Tag.LINK,
    ("で", "接続助詞"): Tag.LINK,
    ("に", "助動詞"): Tag.ADVERBIAL,
    ("な", "助動詞"): Tag.ATTRIBUTIVE,
}
# After て these mark aspect or politeness, and are no part of a headword.
_ASPECT = frozenset(
    [
        "居る",
        "有る",
        "仕舞う",
        "下さる",
        "呉れる",
        "貰う",
        "頂く",
        "置く",
        "見る",
        "上げる",
        "欲しい",
    ]
)

_COMPOUND = "PREFIX? (NOUN|NAME|NUMBER|QUALITY) (PREFIX? (NOUN|NAME|NUMBER|QUALITY)|SUFFIX)*"

GRAMMAR = Grammar(
    Rule(Kind.NAME, "<NAME> | NAME+"),
    Rule(Kind.ADJECTIVE, "PREFIX? <QUALITY|ADJECTIVE>"),
    Rule(Kind.NUMERAL, "NUMBER+"),
    Rule(Kind.NOUN, f"<NOUN> | {_COMPOUND} (OF {_COMPOUND})?"),
    Rule(Kind.NOUN, "(ADJECTIVE|QUALITY ATTRIBUTIVE) PREFIX? NOUN SUFFIX?"),
    Rule(Kind.VERB, "<VERB|LIGHT> | (NOUN{1,2}|QUALITY|ADVERB) <LIGHT> | VERB LINK? <VERB>"),
    Rule(Kind.VERB, "(PREFIX? NOUN ADPOSITION|QUALITY ADVERBIAL|ADJECTIVE) <VERB|LIGHT>"),
    Rule(Kind.ADJECTIVE, "(NOUN (ADPOSITION|OF)?|VERB) <ADJECTIVE>"),
    Rule(Kind.ADVERB, "<ADVERB> | (QUALITY|NOUN|ADVERB) ADVERBIAL"),
    Rule(Kind.GRAMMATICAL, "<PRONOUN|QUANTIFIER|CONJUNCTION> | PRONOUN SUFFIX"),
    Rule(Kind.EXPRESSION, "<INTERJECTION> | QUANTIFIER NOUN | ADVERB (ADVERB|NOUN)"),
)

_lock = threading.Lock()  # a tokenizer serves one thread at a time


@cache
def _dictionary() -> Any:
    return Dictionary()


@cache
def _tokenizer() -> Any:
    return _dictionary().tokenizer(
        fields={"pos", "normalized_form", "dictionary_form", "reading_form"}
    )


class _Morphemes:
    """Numbers the morphemes that this process has seen. Asking Sudachi about one takes longer than
    finding it, so a listed one is known by its id alone, if the sentence is then spelt right."""

    def __init__(self) -> None:
        self.forms, self.words = [""], list[Word | None]([None])  # so that no number is 0
        self._listed: dict[int, int] = {}
        self._numbers: dict[tuple[str, int, str, str, str], int] = {}
        self._buffer = _tokenizer().tokenize("")  # filling one again is quicker than making one

    def of(self, piece: str) -> list[int]:
        morphemes = _tokenizer().tokenize(piece, out=self._buffer)
        found: list[Any] = list(map(self._listed.get, map(Morpheme.word_id, morphemes)))
        if None in found:
            found = [number or self._number(morphemes[at]) for at, number in enumerate(found)]
        if "".join(map(self.forms.__getitem__, found)) != piece:
            found = [
                number if self.forms[number] == morpheme.raw_surface() else self._number(morpheme)
                for number, morpheme in zip(found, morphemes, strict=True)
            ]
        return found

    def _number(self, morpheme: Any) -> int:
        written, part = morpheme.raw_surface(), morpheme.part_of_speech_id()
        key = (
            written,
            part,
            morpheme.normalized_form(),
            morpheme.dictionary_form(),
            morpheme.reading_form(),
        )
        if not (number := self._numbers.get(key)):
            number = self._numbers[key] = len(self.words)
            self.forms.append(written)
            self.words.append(_word(*key))
        if morpheme.word_id() < _UNLISTED:
            self._listed.setdefault(morpheme.word_id(), number)
        return number


_morphemes = cache(_Morphemes)


def analyse(sentences: Sequence[str]) -> Text:
    found, counts = [], [0]
    with _lock:
        if len(_morphemes().words) > REMEMBERED:
            _morphemes.cache_clear()
        known = _morphemes()
        for sentence in sentences:
            for offset in range(0, len(sentence), PIECE):
                found += known.of(sentence[offset : offset + PIECE])
            counts.append(len(found))
    used, ids = numbered(found)
    words, bounds = [known.words[n] for n in used], np.array(counts, np.int64)
    sizes = np.array([len(known.forms[n]) for n in used], np.int32)[ids]
    before = np.append(0, sizes.cumsum())
    ends = (before[1:] - np.repeat(before[bounds[:-1]], np.diff(bounds))).astype(np.int32)
    is_word = np.array([word is not None for word in words], np.bool_)
    kept = np.flatnonzero(is_word[ids])
    return _with_aspects(
        Text(
            list(filter(None, words)),
            (is_word.cumsum(dtype=np.int32) - 1)[ids[kept]],
            (ends - sizes)[kept],
            ends[kept],
            np.searchsorted(kept, bounds).astype(np.int64),
        )
    )


def _with_aspects(text: Text) -> Text:
    at = np.flatnonzero(text.tagged([Tag.LINK])[:-1]) + 1
    at = at[text.sentence_of[at] == text.sentence_of[at - 1]]
    at = at[np.array([word.key in _ASPECT for word in text.words], np.bool_)[text.ids[at]]]
    text = text.with_twins(at, lambda word: word._replace(tag=Tag.AUXILIARY))
    return text.with_words(text.words)


def _word(written: str, part: int, normalised: str, lemma: str, reading: str) -> Word | None:
    form = normalise(written)
    if not form:
        return None
    major, minor, _, _, inflects, _ = _dictionary().pos_of(part)
    key = fold(normalised) or form
    tag = _TAGS.get((major, minor)) or _TAGS.get(major, Tag.FUNCTION)
    tag = _BY_FORM.get((form, minor)) or _BY_FORM.get((form, major), tag)
    if rough_tag(form) == Tag.PUNCTUATION:
        tag = Tag.PUNCTUATION
    elif key == "為る":
        tag = Tag.LIGHT
    elif tag == Tag.SUFFIX and inflects != "*":
        tag = Tag.ADJECTIVE if minor == "形容詞的" else Tag.AUXILIARY
    return Word(form, form if inflects == "*" else normalise(lemma), key, tag, normalise(reading))


ANALYSER = Analyser(analyse, GRAMMAR, packages=["sudachidict-core"])
