"""Any other language: Unicode words, lemmas where simplemma has them, and no parts of speech."""

from collections.abc import Sequence
from functools import partial

import numpy as np
import regex
import stopwordsiso
from simplemma import lemmatize
from simplemma.strategies.dictionaries.dictionary_factory import SUPPORTED_LANGUAGES

from lexicon.text.analysers import Analyser
from lexicon.text.grammar import Grammar, Kind, Rule
from lexicon.text.spaced import cased_like, split
from lexicon.text.spelling import fold, normalise
from lexicon.text.words import Tag, Text, Word

# Scripts written without spaces go a character at a time, and phrases put the words together.
_UNSPACED = r"[\p{Han}\p{Hiragana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}]"
_LETTERS = rf"[\w--{_UNSPACED}]+"
_TOKEN = regex.compile(
    rf"(?V1)(?={_UNSPACED})\X|\d+(?:[.,:]\d+)+"
    r"|(?i:qu|jusqu|lorsqu|[dn]ell|all|sull|un|[cdjlmnst])['’](?=\p{L})"  # elision: l'eau
    rf"|{_LETTERS}(?:[-‐'’]{_LETTERS})*|[^\s\0]"
)
_unspaced = regex.compile(_UNSPACED).match

_SIMPLEMMA_NAMES = {"no": "nb", "hr": "hbs", "sr": "hbs", "bs": "hbs", "fil": "tl"}
_STOP_LIST_NAMES = {"nb": "no", "nn": "no", "fil": "tl"}

# Stop lists also name everyday nouns and verbs, which are longer or rarer than function words.
SHORT = 3  # letters
LISTED_SHARE = 0.002  # of all tokens, for a longer word on the list
UNLISTED_SHARE = 0.005  # for a short word of a language that has no list
ENOUGH_TOKENS = 2000  # below this, every word has that share

GRAMMAR = Grammar(
    Rule(Kind.UNKNOWN, "<WORD> | WORD (FUNCTION{0,2} WORD){1,2} | WORD{4}"),
    Rule(Kind.NUMERAL, "NUMBER"),
    Rule(Kind.GRAMMATICAL, "FUNCTION"),
    Rule(Kind.EXPRESSION, "FUNCTION{1,2} WORD"),
    longest=5,
    agree=True,
)
UNSPACED_GRAMMAR = Grammar(Rule(Kind.UNKNOWN, "WORD+"), Rule(Kind.NUMERAL, "NUMBER"), longest=8)
UNSPACED_LANGUAGES = frozenset({"th", "lo", "km", "my"})


def general_analyser(language: str) -> Analyser:
    grammar = UNSPACED_GRAMMAR if language in UNSPACED_LANGUAGES else GRAMMAR
    return Analyser(partial(analyse, language=language), grammar, packages=["simplemma"])


def analyse(sentences: Sequence[str], language: str) -> Text:
    text = split(sentences, _TOKEN)
    lemmas = _SIMPLEMMA_NAMES.get(language, language)
    words = [_word(word, lemmas if lemmas in SUPPORTED_LANGUAGES else None) for word in text.words]
    return _mark_function_words(text.with_words(words), language)


def _word(word: Word, language: str | None) -> Word:
    form = lemma = normalise(word.form).replace("’", "'")
    if language and form and word.tag == Tag.WORD:
        lemma = cased_like(form, lemmatize(form, lang=language))
    return word._replace(form=form, lemma=lemma, key=fold(lemma) or lemma)


def _mark_function_words(text: Text, language: str) -> Text:
    listed = stopwordsiso.stopwords(_STOP_LIST_NAMES.get(language, language))
    shares = np.bincount(text.keys, minlength=len(text.vocabulary)) / max(len(text.ids), 1)

    def grammatical(word: Word) -> bool:
        form, share = word.form.lower(), shares[text.vocabulary[word.key]]
        if word.tag != Tag.WORD or _unspaced(form):
            return False
        if form.endswith("'"):
            return True
        if listed:
            return form in listed and (len(form) <= SHORT or share > LISTED_SHARE)
        return len(form) <= SHORT and share > UNLISTED_SHARE and len(text.ids) > ENOUGH_TOKENS

    return text.with_words(
        [word._replace(tag=Tag.FUNCTION) if grammatical(word) else word for word in text.words]
    )
