"""The whole phrase-based system for one merger: trained, tuned, and ready to translate."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lexicon.arrays import Ints, Reals
from lexicon.pivot.evaluation.held_out import HeldOut
from lexicon.pivot.indexing import spellings_of
from lexicon.pivot.matching.bridge import Bridge
from lexicon.pivot.matching.ranking import match_confidence_features
from lexicon.pivot.matching.retrieval import SourceTerms, all_matches
from lexicon.pivot.results import Provenance, TranslationTable
from lexicon.pivot.smt.batches import PreparedBatch, leading_glosses, prepare
from lexicon.pivot.smt.composing import compose
from lexicon.pivot.smt.routes import SmtRoute
from lexicon.pivot.smt.system import SmtSystem, tuned
from lexicon.pivot.smt.training import SmtModels, TranslationModel, train_left, train_models
from lexicon.pivot.smt.tuning import calibrate
from lexicon.pivot.smt.variants import VARIANTS, SmtVariant
from lexicon.pivot.smt.weights import MATCH_CALIBRATION
from lexicon.pivot.words.vocabulary import Pairs, TokenisedLexicons

TUNING_TERMS = 700
FEWEST_TUNING_TERMS = 20
FEWEST_FINISHED = 10  # translations of a term, so that asking for fewer does not change the first


@dataclass(frozen=True, eq=False)
class Translator:
    """Each part is computed when it is first needed."""

    bridge: Bridge
    terms: SourceTerms
    extra: Pairs
    method: str = "default"  # or "paper"

    @property
    def _variant(self) -> SmtVariant:
        return VARIANTS[self.method]

    @cached_property
    def languages(self) -> TokenisedLexicons:
        return self._variant.tokenise(self.bridge, self.extra, self.terms.texts)

    @cached_property
    def left(self) -> TranslationModel:
        return train_left(self.bridge, self.languages, self._variant.trainer)

    @cached_property
    def models(self) -> SmtModels:
        units = np.arange(len(self.terms)) + self.languages.first_asked
        return self._trained(self.bridge, self.languages.extra, self.terms, units)

    @cached_property
    def development_set(self) -> HeldOut:
        return self._variant.development_set(self.bridge, TUNING_TERMS)

    @cached_property
    def development_batch(self) -> PreparedBatch:
        """The development set, prepared by models that have not seen its translations."""
        held = self.development_set
        hidden = set(held.terms.texts)
        kept = np.array([source not in hidden for source, _ in self.extra], np.bool_)
        models = self._trained(
            held.bridge, self.languages.extra[kept], held.terms, held.terms.headwords
        )
        return prepare(held.bridge, models, held.terms, held.terms.headwords, self._variant.options)

    def _trained(self, bridge: Bridge, extra: Ints, terms: SourceTerms, units: Ints) -> SmtModels:
        """Train for these terms, whose numbers among the source units are `units`."""
        variant = self._variant
        known = np.concatenate([extra, variant.training_matches(bridge)])
        pivots = bridge.left.rows["target"][leading_glosses(bridge, terms)[1]]
        models = train_models(
            bridge, self.languages, self.left, known, variant.trainer, variant.right_targets_only
        )
        return variant.extend(models, units, pivots)

    def train(self, report: Callable[[float], None]) -> None:
        for done, part in enumerate(("languages", "left", "models"), 1):
            getattr(self, part)
            report(done / 3)

    def tune(self, system: SmtSystem) -> SmtSystem:
        if len(self.development_set.terms) < FEWEST_TUNING_TERMS:
            return system
        references = list(map(spellings_of, self.development_set.references))
        return tuned(system, self.development_batch, references)

    def similar_gloss_calibration(self) -> Reals:
        """Return the weights that say how often a similar gloss leads to the right word here."""
        held = self.development_set
        if len(held.terms) < FEWEST_TUNING_TERMS:
            return MATCH_CALIBRATION
        rows = all_matches(held.bridge, held.terms)
        pairs = zip(rows.term.tolist(), rows.target, strict=True)
        right = np.array([target in held.references[term] for term, target in pairs], np.bool_)
        similar = rows.method == Provenance.SIMILAR
        return calibrate(
            match_confidence_features(rows.term, rows.features)[similar],
            right[similar],
            MATCH_CALIBRATION,
        )

    def batch(self, numbers: Ints, routes: Iterable[SmtRoute]) -> PreparedBatch:
        """Prepare some of the terms."""
        units = numbers + self.languages.first_asked
        collectors = {route: self._variant.options[route] for route in routes}
        return prepare(self.bridge, self.models, self.terms.take(numbers), units, collectors)

    def translate(
        self, numbers: Ints, system: SmtSystem, best: int
    ) -> tuple[TranslationTable, dict[int, str]]:
        """Translate some of the terms, and say what stands in the way of those that get no row."""
        batch = self.batch(numbers, system.routes)
        rows = compose(system, batch, max(best, FEWEST_FINISHED))
        rows = self._variant.finish(rows, self.bridge, self.terms.take(numbers)).best(best)
        lost = np.setdiff1d(np.arange(len(numbers)), rows.term).tolist()
        return rows, {term: batch.missing_part(term) for term in lost}
