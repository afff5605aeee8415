"""Train the phrase-based models on two lexicons and on the source-target pairs that are known."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array

from lexicon.arrays import Flags, Ints, distinct, scaled
from lexicon.pivot.matching.bridge import Bridge
from lexicon.pivot.smt.alignment import WordAlignment, align
from lexicon.pivot.smt.language_model import LanguageModel, train_model
from lexicon.pivot.smt.phrase_tables import PhraseTable, extract
from lexicon.pivot.smt.units import Units
from lexicon.pivot.smt.vocabulary import TokenisedLexicons

LEAST_PROBABILITY = 0.005  # the tail below it would make the product of two word tables dense


@dataclass(frozen=True, eq=False)
class TranslationModel:
    """The word alignment of one lexicon, and the phrase table that is extracted from it."""

    aligned: WordAlignment
    table: PhraseTable


@dataclass(frozen=True, eq=False)
class SmtModels:
    languages: TokenisedLexicons
    left: TranslationModel  # source to pivot
    right: TranslationModel  # pivot to target
    known: TranslationModel  # source to target
    targets: Ints  # the terms that `language_model` has seen
    language_model: LanguageModel

    @cached_property
    def attested(self) -> Flags:
        """Say of each target unit whether a term of the lexicons has it."""
        target = self.languages.target
        return (
            np.bincount(target.tokens[target.of(self.targets)[1]], minlength=len(target.keys)) > 0
        )

    @cached_property
    def source_words(self) -> tuple[csr_array, csr_array]:
        """The probability of a target unit given a source unit, and the reverse, by both routes."""
        left, right, known = self.left.aligned, self.right.aligned, self.known.aligned
        there = _pruned(left.forward)[:-1, :-1] @ _pruned(right.forward)[:-1, :-1]
        back = _pruned(right.backward)[:-1, :-1] @ _pruned(left.backward)[:-1, :-1]
        both = there + known.forward[:-1, :-1], back + known.backward[:-1, :-1]
        forward, backward = (scaled(table, table.sum(axis=1).clip(1)) for table in both)
        return forward, backward

    @cached_property
    def pivot_words(self) -> tuple[csr_array, csr_array]:
        """The probability of a target unit given a pivot unit, and the reverse."""
        return self.right.aligned.forward[:-1, :-1], self.right.aligned.backward[:-1, :-1]


def _pruned(table: csr_array) -> csr_array:
    return csr_array(table.multiply(table > LEAST_PROBABILITY))


def train_left(bridge: Bridge, languages: TokenisedLexicons) -> TranslationModel:
    left = bridge.left
    pairs = np.stack([left.headword, left.rows["target"]], 1)[left.primary]
    return _translation_model(languages.source, languages.pivot, pairs)


def train_models(
    bridge: Bridge, languages: TokenisedLexicons, left: TranslationModel, known: Ints
) -> SmtModels:
    """Train on the right lexicon as the bridge has it, and on these source-target pairs."""
    right = bridge.right
    glosses = right.rows["target"] + len(bridge.left.glosses.terms)
    pairs = np.stack([glosses, right.headword], 1)[right.primary]
    targets = distinct(np.append(right.listed, known[:, 1]))
    return SmtModels(
        languages,
        left,
        _translation_model(languages.pivot, languages.target, pairs),
        _translation_model(languages.source, languages.target, known),
        targets,
        train_model(languages.target, targets),
    )


def _translation_model(source: Units, target: Units, pairs: Ints) -> TranslationModel:
    keys = distinct(pairs[:, 0] * len(target) + pairs[:, 1])
    aligned = align(source, target, np.stack(np.divmod(keys, len(target)), 1))
    return TranslationModel(aligned, extract(aligned).pruned())
