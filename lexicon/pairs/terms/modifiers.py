"""Tell the adjectives that build terms ("respiratory") from those that go with anything."""

import numpy as np

from lexicon.align.index import pair_keys
from lexicon.arrays import Ints, Reals, distinct, numbered
from lexicon.pairs.extraction.boundaries import adjectives_follow
from lexicon.text.phrases import Spans
from lexicon.text.words import Tag, Text

FEW_NOUNS = 5  # an adjective that goes with no more is not free
COMMON = 4.6  # the Zipf frequency from which a word is everyday language
SOMETIMES = 0.05  # of a spelling's uses as a verb: the adjective is its participle
BOUND = 0.8  # of an adjective's uses in one phrase, which is then a unit: "confirmed case"


def count_distinct(groups: Ints, values: Ints, size: int) -> Ints:
    """Count the different values in each group."""
    return np.bincount(distinct(pair_keys(groups, values)) >> 32, minlength=size)


def verb_shares(text: Text) -> Reals:
    """Return for each word the share of its spelling's uses that are verbs."""
    _, spelling = numbered(word.form.lower() for word in text.words)
    uses = np.bincount(text.ids, minlength=len(text.words))
    verbs = np.bincount(spelling, uses * np.array([word.tag == Tag.VERB for word in text.words]))
    return (verbs / (np.bincount(spelling, uses) + 1))[spelling]


def free_combinations(text: Text, spans: Spans, uses: Ints, general: Reals) -> Reals:
    """Say from 0 to 1 how far each phrase is just a noun with a free modifier.

    Such a modifier goes with many nouns, and is an everyday word ("current"), a participle
    ("selected") or also stands alone ("invalid"). `uses` is by span, and `general` is the Zipf
    frequency of each key.
    """
    adjective, noun = text.tagged([Tag.ADJECTIVE]), text.tagged([Tag.NOUN, Tag.NAME])
    way, size = -1 if adjectives_follow(text) else 1, len(text.vocabulary)
    at = np.flatnonzero(adjective & np.roll(noun, -way))
    nouns = count_distinct(text.keys[at], np.roll(text.keys, -way)[at], size)
    counts = np.bincount(text.keys, minlength=size) + 1
    alone = np.bincount(text.keys[~np.roll(noun | adjective, -way)], minlength=size) / counts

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
