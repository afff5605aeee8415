"""The score of a pair before anything has been learnt: a fixed weighing of its evidence."""

import json
from collections.abc import Mapping
from importlib.resources import files

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit

from lexicon.align.posteriors import Floats
from lexicon.arrays import Ints, best_of
from lexicon.pairs.extraction.features import COLUMN
from lexicon.text.grammar import Kind

# Which translation of a headword is the right one, in log odds. benchmarks/fit.py writes these.
WEIGHTS: dict[str, float] = json.loads((files(__package__) / "ranking.json").read_text("utf-8"))

# Whether the headword deserves an entry. No gold file says so: these come from reading the lists.
HEADWORD_WEIGHTS = {
    "source orphan": -0.6,
    "source cut right": -0.5,
    "source dependence": -0.8,
    "source cohesion": 0.8,
    "source words": 0.7,
}
KIND_WEIGHTS = {Kind.NAME: -1.4, Kind.NUMERAL: -1.6, Kind.GRAMMATICAL: -2.4}
# A copy aligns perfectly for no better reason than that it is one. It may be likely right, but
# keeps only a share of its log odds beyond that.
LIKELY, BEYOND_LIKELY = 1.3, 0.1
FREE_COMBINATION = -1.0  # for "selected text", however well it is translated
AMPLE_SUPPORT = 100  # co-occurrences, beyond which more say little
SOUND_FADES = 25  # co-occurrences; sound is a clue only where there are few others
_ALIKE = ("faint sound", "spelling")


def ranking_input(features: Floats, name: str) -> Floats:
    """Return a feature, or one of the few inputs that are worked out from features."""

    def column(feature: str) -> Floats:
        return features[:, COLUMN[feature]]

    match name:
        case "constant":
            return np.ones(len(features), np.float32)
        case "ample support":
            return np.maximum(column("support") - np.float32(np.log1p(AMPLE_SUPPORT)), 0)
        case "log source rank":
            return np.log(np.maximum(column("source rank"), 0.01))
        case "faint sound":
            return column("sound") * expit(2 * (np.log1p(SOUND_FADES) - column("support")))
        case "contested copy":  # the headword is translated elsewhere, so this was left over
            uses = np.maximum(np.expm1(column("source frequency")), 1)
            return column("copy") * np.maximum(1 - column("source together") * (1 + 0.5 / uses), 0)
        case "always continued":
            return np.maximum(2 * column("target continued") - 1, 0)
        case "shortened":  # one word for a phrase, and mostly the translation of something else
            one_for_several = (column("source words") > 0) & (column("target words") == 0)
            return one_for_several * (1 - column("target rank"))
    return column(name)


def _weighed(features: Floats, weights: Mapping[str, float]) -> Floats:
    total = np.zeros(len(features), np.float32)
    for name, weight in weights.items():
        total += weight * ranking_input(features, name)
    return total


def prior_odds(features: Floats, kinds: NDArray[np.integer]) -> Floats:
    """Return the log odds that each pair belongs in a dictionary."""
    by_kind = np.array([KIND_WEIGHTS.get(kind, 0) for kind in Kind], np.float32)
    return _weighed(features, WEIGHTS) + _weighed(features, HEADWORD_WEIGHTS) + by_kind[kinds]


def ranking_odds(features: Floats, kinds: NDArray[np.integer], headwords: Ints) -> Floats:
    """Return `prior_odds` for a list of candidates, in which no headword leads by its spelling.

    A like spelling still tells between the translations of one headword.
    """
    odds = prior_odds(features, kinds)
    best = best_of(headwords, odds, 1)
    alike = _weighed(features[best], {name: WEIGHTS[name] for name in _ALIKE})
    shift = np.zeros(headwords.max(initial=0) + 1, np.float32)
    excess = np.maximum(odds[best] - alike - LIKELY, 0) * features[best, COLUMN["copy"]]
    shift[headwords[best]] = -alike - (1 - BEYOND_LIKELY) * excess
    return odds + shift[headwords]


def prior_scores(features: Floats, kinds: NDArray[np.integer]) -> Floats:
    return expit(prior_odds(features, kinds))
