"""Korean, through Kiwi: nouns without their particles, and each predicate as one word."""

import logging
import threading
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache
from importlib.util import find_spec
from itertools import accumulate
from typing import Any, NamedTuple

import regex

from lexicon.text.analysers import Analyser
from lexicon.text.grammar import Grammar, Kind, Rule
from lexicon.text.spaced import rough_tag
from lexicon.text.spelling import fold, normalise
from lexicon.text.tokens import Text, text_of
from lexicon.text.words import Tag, Word

MISSING = "Korean terms keep their particles and endings, because Kiwi is not installed."
INSTALL = "pip install kiwipiepy"  # the extra `korean`, wherever the workbench came from
ROOT = 2  # syllables; Kiwi takes 하다 after a longer, borrowed noun for an adjective's by mistake

# By the beginning of the Sejong tag; the first that fits holds.
_TAGS = {
    "NNB": Tag.FUNCTION,
    **dict.fromkeys(["NN", "XR", "XPN", "SL", "SH", "UN"], Tag.NOUN),
    **dict.fromkeys(["NR", "SN"], Tag.NUMBER),
    "NP": Tag.PRONOUN,
    "VV": Tag.VERB,
    "VA": Tag.ADJECTIVE,
    "V": Tag.AUXILIARY,
    **dict.fromkeys(["XSV", "XSA"], Tag.LIGHT),
    "XSB": Tag.ADVERBIAL,  # not a Sejong tag
    "MM": Tag.QUANTIFIER,
    "MAG": Tag.ADVERB,
    "MAJ": Tag.CONJUNCTION,
    "IC": Tag.INTERJECTION,
    "JKG": Tag.OF,
    "JC": Tag.AND,
    "J": Tag.ADPOSITION,
}
_BY_LEMMA = {
    **dict.fromkeys(["하다", "되다", "있다", "없다", "대하다", "위하다", "의하다"], Tag.AUXILIARY),
    **dict.fromkeys(["새", "맨"], Tag.PREFIX),
    **dict.fromkeys(["두", "세", "첫", "번", "번째"], Tag.NUMBER),  # 두 번 클릭, 첫 번째 줄
    "및": Tag.AND,
}
_PREDICATES = ("V", "XSV", "XSA")
_NOMINALS = ("NNG", "NNP", "XR", "XPN", "SL", "SH", "UN")
# Kiwi reads a particle after a bracket, a quotation mark or a placeholder as a noun.
_PARTICLE = regex.compile(r"(?<=[^\w\s(\[])(?:[이가은는을를와과의에로]|으로|에서)(?!\w)")

_COMPOUND = "PREFIX? (NOUN|NAME|NUMBER)* (NOUN|NAME)"
_MODIFIER = "(ADVERB? NOUN{1,2} ATTRIBUTIVE | (NOUN|ADVERB)? ADJECTIVE | ADVERB? VERB)"


def _joins(left: Word, right: Word) -> bool:
    """A predicate modifies a noun only with the ending ㄴ, which 면 "if" and 만 "but" have too."""
    if left.tag not in (Tag.VERB, Tag.ADJECTIVE):
        return True
    last = left.form[-1:]
    return unicodedata.normalize("NFD", last).endswith("ᆫ") and last not in "면만"


GRAMMAR = Grammar(
    Rule(Kind.NAME, "NAME+"),
    Rule(Kind.NOUN, f"{_MODIFIER}? {_COMPOUND} (OF {_COMPOUND})? | (NOUN|NAME)+ NUMBER"),
    Rule(Kind.VERB, "<VERB> | NOUN{1,2} <LIGHT> | ADVERB <LIGHT|VERB> | ADVERB NOUN <LIGHT>"),
    Rule(Kind.ADJECTIVE, "NOUN? <ADJECTIVE> | NOUN{1,2} ATTRIBUTIVE | PREFIX"),
    Rule(Kind.ADVERB, "ADVERB | NOUN ADVERBIAL"),
    Rule(Kind.NUMERAL, "NUMBER"),
    Rule(Kind.GRAMMATICAL, "PRONOUN|QUANTIFIER|CONJUNCTION"),
    Rule(Kind.EXPRESSION, "INTERJECTION"),
    longest=8,
    joins=_joins,
)


class _Morpheme(NamedTuple):
    """A morpheme, or several that make one word; `last` is the tag of the last of them."""

    tag: str
    stem: str
    start: int
    end: int
    last: str


_lock = threading.Lock()


@cache
def _kiwi() -> Any:
    from kiwipiepy import Kiwi

    # Names of several words would hide the words in them, and take long to load.
    return Kiwi(num_workers=1, load_multi_dict=False, load_typo_dict=False)


def analyse(sentences: Sequence[str]) -> Text:
    with _lock:
        return text_of(map(_tokens, sentences))


def _tokens(sentence: str) -> Iterator[tuple[Word, int, int]]:
    offsets: Sequence[int] = range(len(sentence) + 1)
    text = sentence
    if not unicodedata.is_normalized("NFC", sentence):  # macOS writes a syllable as its letters
        clusters = regex.findall(r"\X", sentence)
        offsets = [0, *accumulate(map(len, clusters))]
        text = "".join(unicodedata.normalize("NFC", cluster)[0] for cluster in clusters)
    for morpheme in _words(text):
        start, end = offsets[morpheme.start], offsets[morpheme.end]
        if form := normalise(sentence[start:end]):
            yield _word(form, morpheme), start, end


def _words(text: str) -> list[_Morpheme]:
    """Join the morphemes that a dictionary would not list apart."""
    words: list[_Morpheme] = []
    for token in _kiwi().tokenize(text):
        start, end, tag = token.start, min(token.end, len(text)), token.tag.partition("-")[0]
        if (particle := _PARTICLE.match(text, start)) and particle.end() == end:
            tag = tag if tag.startswith("J") else "JX"
        if token.form == "으로" and text.endswith("적", 0, start):  # 내부적으로
            tag = "XSB"
        new = _Morpheme(tag, token.form, start, end, tag)
        if words and start <= words[-1].end and (joined := _joined(words[-1], new, text)):
            words[-1] = joined
        elif words and start < words[-1].end:  # one syllable holds both: 걸 is 것 and 을
            words[-1] = words[-1]._replace(end=max(end, words[-1].end))
        elif start < end:
            words.append(new)
    return words


def _joined(word: _Morpheme, new: _Morpheme, text: str) -> _Morpheme | None:
    longer = word._replace(end=max(word.end, new.end), last=new.tag)
    written = text[word.start : new.start]
    if word.tag.startswith(_PREDICATES):
        nominal = new.tag == "ETN" or (new.tag == "EF" and new.stem in ("ᆷ", "음", "기"))
        if nominal and word.tag in ("VV", "VA"):  # 되돌리기, 줄 바꿈
            return longer._replace(tag="NNG")
        if new.tag == "VV" and word.last == "EC":  # 빼오다
            return longer._replace(stem=written + new.stem)
        return longer if new.tag.startswith(("E", "VX")) else None
    if word.tag.startswith("J"):
        return longer if new.tag.startswith("J") else None
    # A first part of one syllable is seldom a word by itself: 글꼴, 각주, 이등분.
    bound = word.last == "XPN" or (len(written) == 1 and word.tag.startswith(("N", "MM")))
    if bound and new.tag in ("NNG", "NNP", "XR"):
        return longer._replace(tag="NNG")
    if word.tag not in _NOMINALS:
        return None
    root = written.lstrip("불비무")  # 불필요하다
    if new.tag == "XSA" and (word.tag == "XR" or (len(root) <= ROOT and word.tag != "SL")):
        return longer._replace(tag="VA", stem=written + new.stem)
    if new.tag == "XSM":  # 간단히
        return longer._replace(tag="MAG")
    hyphen = new.stem == "-" and text[new.end : new.end + 1].isalnum()
    suffix = new.tag in ("XSN", "NNB") and new.stem not in ("들", "등") and word.tag != "SL"
    code = word.tag == "SL" and new.tag in ("SN", "SL")
    return longer if hyphen or suffix or code or written.endswith("-") else None


def _word(form: str, morpheme: _Morpheme) -> Word:
    lemma = f"{morpheme.stem}다" if morpheme.tag.startswith(_PREDICATES) else form
    tag = next((t for start, t in _TAGS.items() if morpheme.tag.startswith(start)), Tag.FUNCTION)
    if rough_tag(form) != Tag.WORD:
        tag = rough_tag(form)
    elif (
        morpheme.last == "ETM" and morpheme.tag in ("XSV", "XSA", "VCP") and form[-1] in "한된는인"
    ):
        tag = Tag.ATTRIBUTIVE
    elif morpheme.tag == "SL" and form[0].isupper():
        tag = Tag.NAME
    elif tag not in (Tag.LIGHT, Tag.NOUN):
        tag = _BY_LEMMA.get(lemma, tag)
    return Word(form, lemma, fold(lemma) or form, tag)


def has_kiwi() -> bool:
    return find_spec("kiwipiepy") is not None


def _analyser() -> Analyser:
    if has_kiwi():
        return Analyser(analyse, GRAMMAR, packages=["kiwipiepy", "kiwipiepy-model"])
    # An error would lock a person out of a project that holds Korean already.
    from lexicon.text.languages.fallback import general_analyser

    logging.getLogger("lexicon").warning("%s Install it with: %s", MISSING, INSTALL)
    return general_analyser("ko")


ANALYSER = _analyser()
