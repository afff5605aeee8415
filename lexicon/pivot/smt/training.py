"""Train the phrase-based models on two lexicons and on the source-target pairs that are known."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from lexicon.arrays import Flags, Ints, Reals, distinct, scaled
from lexicon.pivot.matching.bridge import Bridge
from lexicon.pivot.smt.alignment import (
    WordAlignment,
    align,
    same_spelling,
    similar_spelling,
    with_single_words,
)
from lexicon.pivot.smt.language_model import LanguageModel, train_model
from lexicon.pivot.smt.phrase_tables import PhraseTable, extract
from lexicon.pivot.smt.surface import SurfaceModel
from lexicon.pivot.words.units import Units
from lexicon.pivot.words.vocabulary import TokenisedLexicons

LEAST_PROBABILITY = 0.005  # the tail below it would make the product of two word tables dense


@dataclass(frozen=True, eq=False)
class TranslationModel:
    """The word alignment of one lexicon, and the phrase table that is extracted from it."""

    aligned: WordAlignment
    table: PhraseTable

    def into(self, target: Units) -> "TranslationModel":
        """Return the model for a target vocabulary that has grown."""
        return replace(self, aligned=replace(self.aligned, target=target))


Trainer = Callable[[Units, Units, Ints], TranslationModel]  # on these pairs of terms


def paper_model(source: Units, target: Units, pairs: Ints) -> TranslationModel:
    """Keep the links of grow-diag-final and every phrase pair, since eq. 1 sums over them all."""
    aligned = align(source, target, _distinct_pairs(pairs, target), same_spelling)
    return TranslationModel(aligned, extract(aligned))


def default_model(source: Units, target: Units, pairs: Ints) -> TranslationModel:
    """Link more than the aligner does, and keep only the likeliest translations of a phrase."""
    aligned = align(source, target, _distinct_pairs(pairs, target), similar_spelling)
    aligned = with_single_words(aligned)
    return TranslationModel(aligned, extract(aligned).pruned())


def _distinct_pairs(pairs: Ints, target: Units) -> Ints:
    keys = distinct(pairs[:, 0] * len(target) + pairs[:, 1])
    return np.stack(np.divmod(keys, len(target)), 1)


class Backoff(NamedTuple):
    """Translations of the units of one language that need no link between the two."""

    cognates: csr_array  # p(target unit | unit), by their spelling
    forms: csr_array  # the same, through their lemmas
    seen: Reals  # how often each unit is linked to any target unit


@dataclass(frozen=True, eq=False)
class SmtModels:
    languages: TokenisedLexicons
    left: TranslationModel  # source to pivot
    right: TranslationModel  # pivot to target
    known: TranslationModel  # source to target
    targets: Ints  # the terms that `language_model` has seen
    source_backoff: Backoff | None = None
    pivot_backoff: Backoff | None = None
    surface_models: Mapping[str, SurfaceModel] = field(default_factory=dict)
    closed_vocabulary: bool = False  # of `language_model`

    @cached_property
    def language_model(self) -> LanguageModel:
        return train_model(self.languages.target, self.targets, self.closed_vocabulary)

    @cached_property
    def unit_counts(self) -> Ints:
        """How often the terms of the lexicons have each target unit."""
        target = self.languages.target
        return np.bincount(target.tokens[target.of(self.targets)[1]], minlength=len(target.keys))

    @property
    def attested(self) -> Flags:
        return self.unit_counts > 0

    def with_target_words(self, words: Mapping[str, str]) -> "SmtModels":
        languages = self.languages.with_target_words(words)
        right, known = self.right.into(languages.target), self.known.into(languages.target)
        return replace(self, languages=languages, right=right, known=known)

    @cached_property
    def source_words(self) -> tuple[csr_array, csr_array]:
        """The probability of a target unit given a source unit, and the reverse, by both routes."""
        left, right, known = self.left.aligned, self.right.aligned, self.known.aligned
        there = _pruned(left.forward)[:-1, :-1] @ _pruned(right.forward)[:-1, :-1]
        back = _pruned(right.backward)[:-1, :-1] @ _pruned(left.backward)[:-1, :-1]
        both = there + known.forward[:-1, :-1], back + known.backward[:-1, :-1]
        forward, backward = (scaled(table, table.sum(axis=1).clip(1)) for table in both)
        return _smoothed(forward, backward, self.source_backoff)

    @cached_property
    def pivot_words(self) -> tuple[csr_array, csr_array]:
        """The probability of a target unit given a pivot unit, and the reverse."""
        right = self.right.aligned
        return _smoothed(right.forward[:-1, :-1], right.backward[:-1, :-1], self.pivot_backoff)


def _smoothed(
    forward: csr_array, backward: csr_array, backoff: Backoff | None
) -> tuple[csr_array, csr_array]:
    """Raise word translation probabilities to those of the back-off, the more the rarer a word."""
    if backoff is None:
        return forward, backward
    trust = 1 / (1 + backoff.seen[:, None])
    added = csr_array(backoff.cognates.multiply(trust).maximum(backoff.forms), dtype=np.float32)
    return forward.maximum(added), backward.maximum(csr_array(added.T))


def _pruned(table: csr_array) -> csr_array:
    return csr_array(table.multiply(table > LEAST_PROBABILITY))


def train_left(bridge: Bridge, languages: TokenisedLexicons, trainer: Trainer) -> TranslationModel:
    left = bridge.left
    pairs = np.stack([left.headword, left.rows["target"]], 1)[left.primary]
    return trainer(languages.source, languages.pivot, pairs)


def train_models(
    bridge: Bridge,
    languages: TokenisedLexicons,
    left: TranslationModel,
    known: Ints,
    trainer: Trainer,
    right_targets_only: bool = False,
) -> SmtModels:
    """Train on the right lexicon as the bridge has it, and on these source-target pairs.

    With `right_targets_only`, the language model learns nothing from those pairs.
    """
    right = bridge.right
    glosses = right.rows["target"] + len(bridge.left.glosses.terms)
    pairs = np.stack([glosses, right.headword], 1)[right.primary]
    return SmtModels(
        languages,
        left,
        trainer(languages.pivot, languages.target, pairs),
        trainer(languages.source, languages.target, known),
        right.listed if right_targets_only else distinct(np.append(right.listed, known[:, 1])),
        closed_vocabulary=right_targets_only,
    )
