"""Tell the adjectives that build terms ("respiratory") from those that go with anything."""

from typing import NamedTuple

import numpy as np

from lexicon.arrays import Ints, Reals, numbered, pair_keys
from lexicon.sharding.tallies import Tally, tally
from lexicon.text.phrases import Spans
from lexicon.text.tokens import Text
from lexicon.text.words import Tag, WordList, tag_among

FEW_NOUNS = 5  # an adjective that goes with no more is not free
COMMON = 4.6  # the Zipf frequency from which a word is everyday language
SOMETIMES = 0.05  # of a spelling's uses as a verb: the adjective is its participle
BOUND = 0.8  # of an adjective's uses in one phrase, which is then a unit: "confirmed case"


class ModifierCounts(NamedTuple):
    nouns: Tally  # by the keys of an adjective and of its noun
    alone: Tally  # by key: its uses where it modifies nothing


def count_modifiers(text: Text) -> ModifierCounts:
    adjective, noun = text.tagged([Tag.ADJECTIVE]), text.tagged([Tag.NOUN, Tag.NAME])
    way = -1 if text.statistics.adjectives_follow else 1
    at = np.flatnonzero(adjective & np.roll(noun, -way))
    nouns = tally(pair_keys(text.keys[at], np.roll(text.keys, -way)[at]))
    return ModifierCounts(nouns, tally(text.keys[~np.roll(noun | adjective, -way)]))


def count_distinct(counted: Tally, size: int) -> Ints:
    """Count the different second halves of a tally's keys, for each first half."""
    return np.bincount(counted.keys >> 32, minlength=size)


def verb_shares(text: Text) -> Reals:
    """Return for each word the share of its spelling's uses that are verbs."""
    spelling, uses = text.word_list.derived(_lower_case_numbers), text.statistics.counts
    verbs = np.bincount(spelling, uses * tag_among(text.word_list.tags, [Tag.VERB]))
    return (verbs / (np.bincount(spelling, uses) + 1))[spelling]


def _lower_case_numbers(words: WordList) -> Ints:
    return numbered([word.form.lower() for word in words])[1]


def free_combinations(
    text: Text, spans: Spans, uses: Ints, general: Reals, seen: ModifierCounts
) -> Reals:
    """Say from 0 to 1 how far each phrase is just a noun with a free modifier.

    Such a modifier goes with many nouns, and is an everyday word ("current"), a participle
    ("selected") or also stands alone ("invalid"). `uses` is by span, and `general` is the Zipf
    frequency of each key.
    """
    adjective, counts = text.tagged([Tag.ADJECTIVE]), text.key_counts + 1
    nouns = count_distinct(seen.nouns, len(counts))
    alone = seen.alone.spread(len(counts))[0] / counts

    owner, token = spans.tokens()
    modifies = adjective[token] & ~text.titled[token] & (spans.length > 1)[owner]
    owner, token = owner[modifies], token[modifies]
    key = text.keys[token]
    productive = np.clip(np.log((nouns[key] + 1) / FEW_NOUNS), 0, 1)
    signs = 2 * (general[key] - COMMON), verb_shares(text)[text.ids[token]] / SOMETIMES, alone[key]
    unbound = np.clip(2 - 2 * uses[owner] / counts[key] / BOUND, 0, 1)
    freedom = np.zeros(len(spans), np.float32)
    np.maximum.at(freedom, owner, productive * np.clip(np.max(signs, axis=0), 0, 1) * unbound)
    return freedom
