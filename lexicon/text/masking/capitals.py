"""Capitals that say nothing of a word: those that open a sentence, and those of Title Case."""

from collections import defaultdict

import numpy as np

from lexicon.text.tokens import Text
from lexicon.text.words import CONTENT, Tag, Word

_SENTENCE_ENDS = frozenset(".!?")


def truecase(text: Text) -> Text:
    """Lower an opening capital unless the word keeps it inside sentences too."""
    if not any(word.opens for word in text.words):
        return text
    inside: dict[str, int] = defaultdict(int)
    for word, count in zip(text.words, text.statistics.counts.tolist(), strict=True):
        if not word.opens:
            inside[word.form] += count
    nouns = [word.form for word in text.words if word.tag == Tag.NOUN and not word.opens]
    capital_nouns = sum(inside[form] if form[:1].isupper() else -inside[form] for form in nouns)

    def plain(word: Word) -> Word:
        lowered = word.form[:1].lower() + word.form[1:]
        capital, small = inside[word.form], inside[lowered]
        if word.tag == Tag.NAME:
            keeps = capital > 0 or small == 0
        else:
            keeps = capital > small or (word.tag == Tag.NOUN and capital_nouns > 0 and not small)
        if keeps or any(map(str.isupper, word.form[1:])) or lowered == word.form:
            return word._replace(opens=False)
        tag = Tag.NOUN if word.tag == Tag.NAME else word.tag
        return Word(lowered, word.lemma[:1].lower() + word.lemma[1:], word.key, tag, word.reading)

    return text.with_words([plain(word) if word.opens else word for word in text.words])


def with_headings_opened(text: Text) -> Text:
    """Treat every word of a heading or label such as "Page Setup" as if it stood first."""
    content = text.tagged(CONTENT - {Tag.NUMBER})
    stops = np.array([word.form in _SENTENCE_ENDS for word in text.words], np.bool_)[text.ids]
    stops &= ~(np.roll(stops, 1) | np.roll(stops, -1))  # "Save As..." is a label
    plain = np.bincount(text.sentence_of[(content & ~text.titled) | stops], minlength=len(text))
    at = np.flatnonzero(text.titled & (plain == 0)[text.sentence_of])
    return text.with_twins(at, lambda word: word._replace(opens=True)) if len(at) else text
