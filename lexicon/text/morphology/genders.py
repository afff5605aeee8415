"""The gender of nouns, from the words before them in a text and else from their endings."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import regex
from numpy.typing import NDArray

from lexicon.text.morphology.wordlist import SHORTEST_PART
from lexicon.text.words import Tag, Text

ENDING = 0.6  # of one instance's vote; each further gender that the ending allows has half as much
LAST_PART = 2.0  # votes for the gender that the last part of a compound has by itself


class Gender(NamedTuple):
    """The signs of a gender. A word that several genders share votes for each of them."""

    nouns: str  # a pattern for the end of a lemma
    determiners: str = ""  # words that go with a singular noun of this gender
    adjectives: str = ""  # a pattern for the end of an adjective before such a noun


def with_genders(text: Text, genders: Mapping[str, Gender], compounds: bool = False) -> Text:
    """Return the text with the gender of each noun that shows one.

    In a language of `compounds`, a noun's own votes are joined by those of its last part.
    """
    if not genders:
        return text
    votes = _votes(text, genders)
    endings = [regex.compile(f"(?:{gender.nouns})$").search for gender in genders.values()]
    nouns = {word.key: word.lemma.lower() for word in text.words if word.tag == Tag.NOUN}
    found = {}
    for key, lemma in nouns.items():
        total = votes[text.vocabulary[key]].copy()
        parts = (key[cut:] for cut in range(2, len(key) - SHORTEST_PART + 1)) if compounds else ()
        if last := next((part for part in parts if part in nouns), None):
            shown = votes[text.vocabulary[last]]
            total += LAST_PART * (shown == shown.max())
        fitting = [n for n, ending in enumerate(endings) if ending(lemma)]
        total[fitting] += ENDING / 2 ** np.arange(len(fitting))
        second, first = np.sort(total)[-2:]
        found[key] = list(genders)[total.argmax()] if first > second else ""
    words = [w._replace(gender=found[w.key]) if w.tag == Tag.NOUN else w for w in text.words]
    return Text(words, text.ids, text.starts, text.ends, text.bounds)


def _votes(text: Text, genders: Mapping[str, Gender]) -> NDArray[np.float64]:
    """Count for each key and gender the instances that allow it."""
    nouns = np.flatnonzero(text.tagged([Tag.NOUN]))
    nouns = nouns[nouns > text.bounds[text.sentence_of[nouns]]]
    adjective = text.tagged([Tag.ADJECTIVE])[nouns - 1]
    before, opening = text.ids[nouns - 1], text.ids[np.maximum(nouns - 1 - adjective, 0)]
    forms = [word.form.lower() for word in text.words]
    base = text.in_base_form[nouns]
    votes = np.zeros((len(text.vocabulary), len(genders)))
    for column, gender in enumerate(genders.values()):
        determiners = set(gender.determiners.split())
        shows = np.array([form in determiners for form in forms], np.bool_)[opening] & base
        if gender.adjectives:
            ending = regex.compile(f"(?:{gender.adjectives})$").search
            shows |= adjective & np.array([bool(ending(form)) for form in forms], np.bool_)[before]
        votes[:, column] = np.bincount(text.keys[nouns], shows, len(votes))
    return votes
