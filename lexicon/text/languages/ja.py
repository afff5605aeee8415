"""Japanese, through Sudachi."""

import threading
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

from sudachipy import Dictionary

from lexicon.text.analysers import Analyser
from lexicon.text.grammar import Grammar, Kind, Rule
from lexicon.text.spaced import rough_tag
from lexicon.text.spelling import fold, normalise
from lexicon.text.words import Tag, Text, Word, text_of

PIECE = 2000  # characters; Sudachi refuses input over 49,149 bytes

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
def _tokenizer() -> Any:
    return Dictionary().tokenizer()


def analyse(sentences: Sequence[str]) -> Text:
    words: dict[tuple[int, str], Word | None] = {}

    def tokens(sentence: str) -> Iterator[tuple[Word, int, int]]:
        linked = False
        for offset in range(0, len(sentence), PIECE):
            start = offset
            for morpheme in tokenize(sentence[offset : offset + PIECE]):
                form = morpheme.raw_surface()
                entry = morpheme.word_id(), form
                if entry not in words:
                    words[entry] = _word(morpheme)
                word, end = words[entry], start + len(form)
                if word:
                    if linked and word.key in _ASPECT:
                        word = word._replace(tag=Tag.AUXILIARY)
                    linked = word.tag is Tag.LINK
                    yield word, start, end
                start = end

    with _lock:
        tokenize = _tokenizer().tokenize
        return text_of(map(tokens, sentences))


def _word(morpheme: Any) -> Word | None:
    form = normalise(morpheme.raw_surface())
    if not form:
        return None
    major, minor, _, _, inflects, _ = morpheme.part_of_speech()
    key = fold(morpheme.normalized_form()) or form
    tag = _TAGS.get((major, minor)) or _TAGS.get(major, Tag.FUNCTION)
    tag = _BY_FORM.get((form, minor)) or _BY_FORM.get((form, major), tag)
    if rough_tag(form) == Tag.PUNCTUATION:
        tag = Tag.PUNCTUATION
    elif key == "為る":
        tag = Tag.LIGHT
    elif tag == Tag.SUFFIX and inflects != "*":
        tag = Tag.ADJECTIVE if minor == "形容詞的" else Tag.AUXILIARY
    lemma = form if inflects == "*" else normalise(morpheme.dictionary_form())
    return Word(form, lemma, key, tag, normalise(morpheme.reading_form()))


ANALYSER = Analyser(analyse, GRAMMAR, packages=["sudachidict-core"])
