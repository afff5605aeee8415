"""Which terms a dictionary gives in the plural."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.arrays import Flags, Reals
from lexicon.text.grammar import Kind
from lexicon.text.phrases import Spans
from lexicon.text.tokens import Text
from lexicon.text.words import Tag, Word, is_base_form, is_titled

RECURS = 3  # instances, all in the plural, that make a phrase plural
HEAD_RECURS = 10  # the same for a noun, over all the phrases that it heads
CHANCE = 0.001  # that so many instances are all plural, below which it is no accident
NEARLY_ALL = 0.85
INFLECTING = 0.03  # the share of nouns not in their base form in a language that marks number


class Hints(NamedTuple):
    """What the translation of each span tells of it."""

    kind: NDArray[np.int8]
    singular: NDArray[np.bool_]  # it stands in the singular there
    plural: NDArray[np.bool_] | None  # it is cited in the plural; None if it is yet to be cited

    def of(self, rows: NDArray[np.bool_]) -> "Hints":
        plural = None if self.plural is None else self.plural[rows]
        return Hints(self.kind[rows], self.singular[rows], plural)


def in_singular(text: Text, spans: Spans) -> NDArray[np.bool_]:
    """Mark the noun phrases whose head is in its base form, in a language that has other forms."""
    base, nouns = text.in_base_form, text.tagged([Tag.NOUN])
    inflecting = text.count([Tag.NOUN], is_base_form) < (1 - INFLECTING) * text.count([Tag.NOUN])
    # The first part of a compound has no number: "cell range" is a range of cells.
    alone = ~np.append(nouns, False)[spans.end]
    singular = (spans.kind == Kind.NOUN) & (spans.head >= 0) & base[spans.start + spans.head]
    return singular & alone & inflecting


def always_plural(
    text: Text, spans: Spans, counts: Reals, hints: Hints | None
) -> NDArray[np.bool_]:
    """Mark the noun phrases that recur and are never in the singular, and the names that are
    mostly in the plural: "human rights", "United Nations".

    A translation is held to the plural too, so with `hints` a phrase must recur more often than
    its head's share of plurals would explain. `counts` are the instances that each span stands for.
    """
    heads, base = spans.start + spans.head, text.in_base_form
    plural = (spans.kind == Kind.NOUN) & (spans.length > 1) & (spans.head >= 0) & ~base[heads]
    marked = _always(spans, counts, plural, RECURS)
    if hints:
        inflected = text.statistics.counts * ~text.word_list.marked(is_base_form)
        share = np.bincount(text.word_keys, inflected) / np.maximum(text.key_counts, 1)
        chance = np.bincount(spans.phrase, counts * np.log(share[text.keys[heads]] + 1e-9))
        marked &= (chance < np.log(CHANCE)) | (np.bincount(spans.phrase, counts) >= HEAD_RECURS)
    return marked | _plural_names(text, spans, counts, plural)


def plural_terms(
    text: Text,
    spans: Spans,
    counts: Reals,
    weights: NDArray[np.floating],
    is_plural: Callable[[Word], bool] | None,
    hints: Hints | None,
) -> NDArray[np.bool_]:
    """Mark the phrases whose translation is cited in the plural, or that are plural even where
    their translation is singular. Without a translation, mark those that are always plural."""
    size = len(spans.frequency)
    marked = np.zeros(size, np.bool_)
    if hints and hints.plural is not None:
        told, total = (
            np.bincount(spans.phrase, w, size) for w in (weights * hints.plural, weights)
        )
        marked = told > total / 2
    nouns = (spans.kind == Kind.NOUN) & (spans.head >= 0)
    if is_plural is None or not nouns.any():
        return marked
    heads = text.ids[np.where(nouns, spans.start + spans.head, 0)]
    different, place = np.unique(heads, return_inverse=True)
    plural = nouns & np.array([is_plural(text.words[n]) for n in different.tolist()])[place]
    head_keys = text.word_keys[heads]
    if hints and hints.singular.any():
        # An instance weighs under 1, so one less is enough.
        for groups, least in ((spans.phrase, RECURS - 1), (head_keys, HEAD_RECURS)):
            lacking = _mostly(groups, plural, weights * nouns, least)
            lacking &= _mostly(groups, hints.singular, weights * nouns, 0, 1 / 2)
            marked |= _mostly(spans.phrase, plural & lacking[groups], weights, 0)
    elif not hints or hints.plural is None:
        marked |= _always(spans, counts, plural & (spans.length > 1), HEAD_RECURS)
    return marked | _plural_names(text, spans, counts, plural & (spans.length > 1))


def _plural_names(text: Text, spans: Spans, counts: Reals, plural: Flags) -> Flags:
    named = plural.copy()
    named[plural] = text.titled[(spans.start + spans.head)[plural]]
    if text.count([Tag.NOUN], is_titled) > NEARLY_ALL * text.count([Tag.NOUN]):  # as in German
        named[plural] &= text.titled[spans.start[plural]] & (spans.head[plural] > 0)
    return _mostly(spans.phrase, named, counts, 0, 1 / 2)


def _always(spans: Spans, counts: Reals, marked: Flags, least: int) -> Flags:
    return (np.bincount(spans.phrase, ~marked) == 0) & (np.bincount(spans.phrase, counts) >= least)


def _mostly(
    groups: NDArray[np.integer],
    marked: NDArray[np.bool_],
    weights: NDArray[np.floating],
    least: int,
    share: float = NEARLY_ALL,
) -> NDArray[np.bool_]:
    """Say of each group whether it has enough weight, and more than a `share` of it marked."""
    total = np.bincount(groups, weights)
    return (total >= least) & (np.bincount(groups, weights * marked) > share * total)
