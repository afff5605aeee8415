"""Tell grammatical words from content words, with no tagger.

Stop lists also name everyday nouns and verbs ("name", "time"), and miss some particles. How common
a word is in the language at large, and whether it can close a phrase, mends both.
"""

from collections import Counter

import numpy as np
import regex
import stopwordsiso

from lexicon.text.corpus.statistics import WordStatistics
from lexicon.text.frequencies import has_frequencies, zipf
from lexicon.text.morphology.orders import Order
from lexicon.text.morphology.typology import word_order
from lexicon.text.scripts import UNSPACED
from lexicon.text.words import Tag, Word

SHORT = 3  # letters
# Zipf frequencies. Hardly a noun of any language reaches the first, and few reach the second.
ALWAYS, USUALLY, SOMETIMES = 6.3, 5.7, 4.8
CLOSING = 0.1  # of its instances stand before a mark: a word that does is no preposition or article
FORMS = 3  # a longer word with so many declines as nouns and adjectives do
INSTANCES = 10  # that are needed to say so
ENOUGH_TOKENS = 2000  # for a word's share of the text to stand in for its frequency
IN_TEXT = 0.4  # a text has its own subject's words more often, by about this much on that scale

_STOP_LIST_NAMES = {"nb": "no", "nn": "no", "fil": "tl", "bs": "hr"}
_unspaced = regex.compile(UNSPACED).match


def with_function_words(words: list[Word], whole: WordStatistics, language: str) -> list[Word]:
    listed = stopwordsiso.stopwords(_STOP_LIST_NAMES.get(language, language))
    numbers: dict[str, int] = {}
    forms = [numbers.setdefault(word.form.lower(), len(numbers)) for word in words]
    counts, closing = (
        np.bincount(np.array(forms, np.intp), each, len(numbers))
        for each in (whole.counts, whole.closing)
    )
    tokens = int(counts.sum())
    # Postpositions and auxiliaries close phrases too.
    telling = word_order(language) != Order.HEAD_LAST

    spellings = Counter(key for key, _ in {(word.key, word.form.lower()) for word in words})
    declining = {w.form.lower() for w in words if spellings[w.key] >= FORMS and len(w.key) > SHORT}

    def frequency(form: str, count: int) -> float:
        if has_frequencies(language):
            return zipf(form, language)
        if tokens < ENOUGH_TOKENS:
            return SOMETIMES
        return 9 + float(np.log10(max(count, 1) / tokens)) - IN_TEXT

    def grammatical(form: str, count: int, closed: float) -> bool:
        if form.endswith("'"):
            return True
        if form not in listed:
            return len(form) <= SHORT and frequency(form, count) >= ALWAYS
        if form in declining:
            return frequency(form, count) >= (ALWAYS + USUALLY) / 2
        if telling and count >= INSTANCES:
            return frequency(form, count) >= (ALWAYS if closed > CLOSING * count else SOMETIMES)
        return frequency(form, count) >= (SOMETIMES if len(form) <= SHORT else USUALLY)

    marked = list(map(grammatical, numbers, counts.tolist(), closing.tolist()))
    return [
        word._replace(tag=Tag.FUNCTION)
        if marked[n] and word.tag == Tag.WORD and not _unspaced(word.form)
        else word
        for word, n in zip(words, forms, strict=True)
    ]
