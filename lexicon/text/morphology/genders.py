"""The gender of nouns, from the words before them in a text and else from their endings."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
import regex

from lexicon.text.corpus.revision import Observations, Observed, Reviser
from lexicon.text.morphology.wordlist import SHORTEST_PART
from lexicon.text.tokens import Text
from lexicon.text.words import Tag, Word, WordList

ENDING = 0.6  # of one instance's vote; each further gender that the ending allows has half as much
LAST_PART = 2.0  # votes for the gender that the last part of a compound has by itself

_Signs = tuple[Callable[[Word], bool], Callable[[Word], bool]]


class Gender(NamedTuple):
    """The signs of a gender. A word that several genders share votes for each of them."""

    nouns: str  # a pattern for the end of a lemma
    determiners: str = ""  # words that go with a singular noun of this gender
    adjectives: str = ""  # a pattern for the end of an adjective before such a noun


def gender_reviser(genders: Mapping[str, Gender], compounds: bool = False) -> Reviser | None:
    """Return what gives each noun the gender that it shows.

    In a language of `compounds`, a noun's own votes are joined by those of its last part.
    """
    if not genders:
        return None
    signs = [_signs(gender) for gender in genders.values()]
    return Reviser(partial(_votes, signs), partial(_with_genders, genders, compounds))


def _signs(gender: Gender) -> _Signs:
    """Return the tests for a determiner and for an adjective of this gender."""
    determiners = set(gender.determiners.split())
    ending = regex.compile(f"(?:{gender.adjectives})$")
    return (
        lambda word: word.form.lower() in determiners,
        lambda word: bool(gender.adjectives and ending.search(word.form.lower())),
    )


def _votes(signs: Sequence[_Signs], text: Text) -> Observed:
    """Say of each noun which genders the words before it allow."""
    nouns = np.flatnonzero(text.tagged([Tag.NOUN]))
    inside, base = nouns > text.bounds[text.sentence_of[nouns]], text.in_base_form[nouns]
    adjective = text.tagged([Tag.ADJECTIVE])[nouns - 1]
    before, opening = nouns - 1, np.maximum(nouns - 1 - adjective, 0)
    votes = [
        inside
        & ((text.marked(determiner)[opening] & base) | (text.marked(agreeing)[before] & adjective))
        for determiner, agreeing in signs
    ]
    return Observed(nouns, np.zeros_like(nouns), votes)


def _with_genders(
    genders: Mapping[str, Gender], compounds: bool, words: WordList, seen: Observations
) -> list[Word]:
    votes = np.zeros((len(words.vocabulary), len(genders)))
    np.add.at(votes, words.keys[seen.words], seen.sums)
    endings = [regex.compile(f"(?:{gender.nouns})$").search for gender in genders.values()]
    used = [words[n] for n in seen.words.tolist()]
    nouns, found = {word.key: word.lemma.lower() for word in used}, {}
    for key, lemma in nouns.items():
        total = votes[words.vocabulary[key]].copy()
        parts = (key[cut:] for cut in range(2, len(key) - SHORTEST_PART + 1)) if compounds else ()
        if last := next((part for part in parts if part in nouns), None):
            shown = votes[words.vocabulary[last]]
            total += LAST_PART * (shown == shown.max())
        fitting = [n for n, ending in enumerate(endings) if ending(lemma)]
        total[fitting] += ENDING / 2 ** np.arange(len(fitting))
        second, first = np.sort(total)[-2:]
        found[key] = list(genders)[total.argmax()] if first > second else ""
    return [word._replace(gender=found[word.key]) for word in used]
