"""Guess the translations of words from their spelling, each with its probability of being right.

A log-linear model chooses among a word's respellings and "none of them". It is tuned on words that
the transducer has not seen, so the guesses fade away between languages with few cognates.
"""

import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from math import log
from typing import NamedTuple

import numpy as np

from lexicon.arrays import Ints, Reals, best_of, log_shares
from lexicon.pivot.cognates.mining import fold_of, mine
from lexicon.pivot.cognates.transducer import Transducer
from lexicon.pivot.smt.tuning import tune
from lexicon.pivot.smt.weights import GUESS_WEIGHTS
from lexicon.text.frequencies import zipf

SHORTEST_WORD, LONGEST_WORD = 3, 40  # letters
FEWEST_COGNATES = 15  # fewer teach no alphabet, and may be chance
MOST_PAIRS = 6000  # to learn from; more take time and add little
MOST_TUNING_WORDS = 400
MOST_GUESSES = 4  # of one word
LEAST_PROBABILITY = 0.04
GUESS_FEATURES = tuple(GUESS_WEIGHTS)

Translations = Mapping[str, Mapping[str, float]]  # how often each word is linked to each other


class Guess(NamedTuple):
    word: str
    translation: str
    probability: float


class GuessLists(NamedTuple):
    """For each word its respellings, and last an empty one that stands for none of them."""

    word: Ints
    texts: list[str]
    features: Reals  # a column for each of `GUESS_FEATURES`


@dataclass(frozen=True, eq=False)
class Guesser:
    transducer: Transducer
    cognate_share: float  # of the words that have a translation
    translations: Translations
    vocabulary: Mapping[str, float]  # how often the target lexicon has each word
    languages: tuple[str, str]  # of the words, and of their translations
    weights: Reals

    def guess(self, words: Sequence[str]) -> list[Guess]:
        lists = self.lists(words)
        if not lists.texts:
            return []
        probabilities = np.exp(log_shares(lists.word, lists.features @ self.weights))
        probabilities *= np.array(list(map(bool, lists.texts)))
        return [
            Guess(words[lists.word[n]], lists.texts[n], float(probabilities[n]))
            for n in best_of(lists.word, probabilities, MOST_GUESSES).tolist()
            if probabilities[n] >= LEAST_PROBABILITY
        ]

    def lists(self, words: Sequence[str]) -> GuessLists:
        found = [(n, *row) for n, word in enumerate(words) for row in self._described(word)]
        features = [[row.get(name, 0) for name in GUESS_FEATURES] for _, _, row in found]
        return GuessLists(
            np.array([n for n, _, _ in found], np.int64),
            [text for _, text, _ in found],
            np.array(features, np.float64).reshape(-1, len(GUESS_FEATURES)),
        )

    def _described(self, word: str) -> Iterator[tuple[str, dict[str, float]]]:
        letters = self._letters(word)
        if not (found := self.transducer.respell(letters)):
            return
        best, own = found[0].log_probability, zipf(word, self.languages[0])
        links = self.translations.get(word, {})
        for spelling, log_probability in found:
            if is_spelt_out(text := unicodedata.normalize("NFC", spelling)):
                frequency = zipf(text, self.languages[1])
                features = {
                    "posterior": log_probability - best,
                    "listed": frequency > 0,  # in the general word list of the language
                    "frequency": frequency,
                    "frequency gap": abs(frequency - own),  # translations are about as common
                    # The target lexicon has it, other than as this word's translation.
                    "attested": self.vocabulary.get(text, 0) - links.get(text, 0) >= 1,
                    "unchanged": text == word,
                    # Word lists also hold the common words of other languages.
                    "unchanged and rarer": (text == word) * max(own - frequency, 0),
                }
                yield text, features
        none = {
            "none": 1,
            "none cognate share": log(self.cognate_share / (1 - self.cognate_share)),
            "none letter probability": best / (len(letters) + 1),
            "none length": log(len(letters) + 1),
            "none frequency": own,  # everyday words are less often cognates
        }
        yield "", none

    def _letters(self, word: str) -> str:
        """Return a word decomposed, without the accents that no cognate had."""
        known = self.transducer.graphones
        return "".join(c for c in _decomposed(word) if c in known or not unicodedata.combining(c))


class GuessTrial(NamedTuple):
    """The lists of words that the transducer has not seen, and which of their rows are right."""

    lists: GuessLists
    right: Reals


def learn_guesser(
    translations: Translations, vocabulary: Mapping[str, float], languages: tuple[str, str]
) -> tuple[Guesser, GuessTrial] | None:
    """Learn from the translations of words; None if too few of them are cognates."""
    words = sorted(filter(is_spelt_out, translations))
    pairs = [(word, each) for word in words for each in translations[word] if is_spelt_out(each)]
    if len(pairs) < FEWEST_COGNATES:
        return None
    drawn = np.random.default_rng(0).permutation(len(pairs))[:MOST_PAIRS]
    pairs = [pairs[n] for n in drawn.tolist()]
    cognates = mine([(_decomposed(word), _decomposed(each)) for word, each in pairs])
    seen = [cognate for cognate in cognates if fold_of(cognate.word)]
    if len(seen) < FEWEST_COGNATES:
        return None
    share = len({cognate.word for cognate in cognates}) / (len(dict(pairs)) + 1)
    start = np.array([GUESS_WEIGHTS[name] for name in GUESS_FEATURES])
    guesser = Guesser(Transducer.of(seen), share, translations, vocabulary, languages, start)
    unseen = [word for word in words if not fold_of(_decomposed(word))]
    trial = _trial(guesser, unseen[:: len(unseen) // MOST_TUNING_WORDS + 1])
    free = np.ones(len(start), np.bool_)
    weights = tune(trial.lists.word, trial.lists.features, trial.right, start, free)
    return replace(guesser, transducer=Transducer.of(cognates), weights=weights), trial


def _trial(guesser: Guesser, words: Sequence[str]) -> GuessTrial:
    lists = guesser.lists(words)
    rows = zip(lists.word.tolist(), lists.texts, strict=True)
    right = np.array([text in guesser.translations[words[n]] for n, text in rows], np.float64)
    none = np.array([not text for text in lists.texts], np.bool_)
    right[none] = np.bincount(lists.word, right)[lists.word[none]] == 0
    return GuessTrial(lists, right)


def is_spelt_out(word: str) -> bool:
    """Say whether a unit is a word of letters, and neither a code nor a single character."""
    letters = (unicodedata.category(letter)[0] in "LM" for letter in word)
    return (
        len(word) > 1 and SHORTEST_WORD <= len(_decomposed(word)) <= LONGEST_WORD and all(letters)
    )


def _decomposed(word: str) -> str:
    """Part accents from their letters and Hangul into jamo, so that each is learned once."""
    return unicodedata.normalize("NFD", word)
