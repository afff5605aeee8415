"""Any other language: Unicode words, lemmas from simplemma or the text, and no parts of speech."""

from collections.abc import Sequence
from functools import partial

from lexicon.text.analysers import Analyser
from lexicon.text.corpus.statistics import WordStatistics
from lexicon.text.grammar import Grammar, Kind, Rule
from lexicon.text.morphology.function_words import with_function_words
from lexicon.text.morphology.orders import LONGEST, Order
from lexicon.text.morphology.stems import with_learnt_lemmas
from lexicon.text.morphology.typology import word_order
from lexicon.text.morphology.wordlist import PACKAGES, real_lemma
from lexicon.text.spaced import cased_like, plain_form, split_words
from lexicon.text.spelling import fold
from lexicon.text.tokens import Text
from lexicon.text.words import Tag, Word, WordList

_RULES = (
    Rule(
        Kind.UNKNOWN,
        "<WORD> | WORD{2,5} | WORD{1,3} FUNCTION{1,2} WORD{1,3}"
        "| WORD{1,2} (FUNCTION{1,2} WORD{1,2}){2} | WORD (FUNCTION{1,2} WORD){3}",
    ),
    Rule(Kind.NUMERAL, "NUMBER"),
    Rule(Kind.GRAMMATICAL, "FUNCTION"),
)
_PREPOSITIONAL = Rule(Kind.EXPRESSION, "FUNCTION{1,2} WORD")
UNSPACED_GRAMMAR = Grammar(Rule(Kind.UNKNOWN, "WORD+"), Rule(Kind.NUMERAL, "NUMBER"), longest=8)
UNSPACED_LANGUAGES = frozenset({"th", "lo", "km", "my"})


def general_analyser(language: str) -> Analyser:
    tokens = partial(analyse, language=language)
    if language in UNSPACED_LANGUAGES:
        return Analyser(tokens, UNSPACED_GRAMMAR, packages=PACKAGES)
    rules = _RULES if word_order(language) == Order.HEAD_LAST else (*_RULES, _PREPOSITIONAL)
    grammar = Grammar(*rules, longest=LONGEST, agree=True)
    return Analyser(tokens, grammar, packages=PACKAGES, learn=partial(learn, language=language))


def analyse(sentences: Sequence[str], language: str) -> Text:
    text = split_words(sentences)
    written = {plain_form(word.form).lower() for word in text.words}

    def lemmatised(word: Word) -> Word:
        form = lemma = plain_form(word.form)
        if word.tag == Tag.WORD:
            lemma = cased_like(form, real_lemma(form, language, written))
        return word._replace(form=form, lemma=lemma, key=fold(lemma) or lemma)

    return text.with_words(list(map(lemmatised, text.words)))


def learn(words: WordList, whole: WordStatistics, language: str) -> list[Word]:
    return with_learnt_lemmas(with_function_words(words, whole, language), whole, language)
