"""Language models that see inside words, for what a model of whole words has never seen.

A class-based model over endings favours agreement, and one over letters favours likely spellings
and the right elisions.
"""

from dataclasses import dataclass

import numpy as np

from lexicon.arrays import Ints, Reals
from lexicon.pivot.smt.language_model import LanguageModel, log_probabilities, train_model
from lexicon.pivot.words.units import Units, units_of

SHORT = 3  # letters; such a word is mostly grammatical, and is a class of its own


@dataclass(frozen=True, eq=False)
class SurfaceModel:
    """An n-gram model of terms in which each unit is rewritten as some symbols."""

    symbols: Units  # a term for each unit
    model: LanguageModel

    def log_probabilities(self, tokens: Ints, bounds: Ints) -> Reals:
        terms = _rewritten(self.symbols, tokens, bounds)
        starts, ends = terms.bounds[:-1].astype(np.int32), terms.bounds[1:].astype(np.int32)
        return log_probabilities(self.model, terms.tokens, starts, ends, True)


def train_surface_models(units: Units, terms: Ints) -> dict[str, SurfaceModel]:
    """Return the models by the names of their features."""
    rewritings = {
        "fluency of the letters": [[*key, "#"] for key in units.keys],
        "fluency of the endings": [[_ending(key, 2)] for key in units.keys],
        "fluency of the last letters": [[_ending(key, 1)] for key in units.keys],
    }
    models = {}
    for name, rewriting in rewritings.items():
        symbols = units_of(rewriting)
        model = train_model(_rewritten(symbols, units.tokens, units.bounds), terms)
        models[name] = SurfaceModel(symbols, model)
    return models


def _ending(word: str, letters: int) -> str:
    return word if len(word) <= SHORT else f"-{word[-letters:]}"


def _rewritten(symbols: Units, tokens: Ints, bounds: Ints) -> Units:
    written = symbols.tokens[symbols.of(tokens)[1]]
    ends = np.append(0, symbols.lengths[tokens].cumsum())
    return Units(symbols.keys, written, ends[bounds], symbols.keys, written)
