"""The whole phrase-based system for one merger: trained, tuned, and ready to translate."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lexicon.arrays import Ints, Reals
from lexicon.pivot.evaluation.held_out import HeldOut, hold_out
from lexicon.pivot.matching.bridge import Bridge
from lexicon.pivot.matching.retrieval import Terms, match, match_evidence
from lexicon.pivot.results import Method
from lexicon.pivot.sides import spellings_of
from lexicon.pivot.smt.composing import Batch, System, tuned
from lexicon.pivot.smt.reranking import ROUTES
from lexicon.pivot.smt.training import (
    Corpus,
    Languages,
    Models,
    Pairs,
    cut_languages,
    train_left,
    train_models,
)
from lexicon.pivot.smt.tuning import calibrate
from lexicon.pivot.smt.weights import MATCH_CHANCE

TUNING_TERMS = 700
FEWEST_TUNING_TERMS = 20


@dataclass(frozen=True, eq=False)
class Translator:
    """Each part is computed when it is first needed."""

    bridge: Bridge
    terms: Terms
    extra: Pairs
    published: bool

    @cached_property
    def languages(self) -> Languages:
        return cut_languages(self.bridge, self.extra, self.terms.texts, self.published)

    @cached_property
    def left(self) -> Corpus:
        return train_left(self.bridge, self.languages)

    @cached_property
    def models(self) -> Models:
        return train_models(self.bridge, self.languages, self.left, self.languages.extra)

    @cached_property
    def _held(self) -> HeldOut:
        return hold_out(self.bridge, TUNING_TERMS, unique=self.published)

    @cached_property
    def _held_batch(self) -> Batch:
        held, languages = self._held, self.languages
        hidden = set(held.terms.texts)
        extra = languages.extra[np.array([pair[0] not in hidden for pair in self.extra], np.bool_)]
        models = train_models(held.bridge, languages, self.left, extra)
        return Batch.of(held.bridge, models, held.terms, held.terms.headwords, ROUTES)

    def train(self, report: Callable[[float], None]) -> None:
        for done, part in enumerate(("languages", "left", "models"), 1):
            getattr(self, part)
            report(done / 3)

    def tune(self, system: System) -> System:
        if len(self._held.terms) < FEWEST_TUNING_TERMS:
            return system
        references = list(map(spellings_of, self._held.references))
        return tuned(system, self._held_batch, references)

    def similar_chance(self) -> Reals:
        """Return the weights that say how often a similar gloss leads to the right word here."""
        held = self._held
        if len(held.terms) < FEWEST_TUNING_TERMS:
            return MATCH_CHANCE
        rows = match(held.bridge, held.terms, near=True)
        pairs = zip(rows.term.tolist(), rows.target, strict=True)
        right = np.array([target in held.references[term] for term, target in pairs], np.bool_)
        similar = rows.method == Method.SIMILAR
        return calibrate(
            match_evidence(rows.term, rows.features)[similar], right[similar], MATCH_CHANCE
        )

    def batch(self, numbers: Ints, routes: Sequence[str]) -> Batch:
        """Prepare some of the terms."""
        units = numbers + self.languages.first_asked
        return Batch.of(self.bridge, self.models, self.terms.take(numbers), units, routes)
