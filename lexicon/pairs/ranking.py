"""The score of a pair before anything has been learnt: a fixed weighing of its evidence."""

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit

from lexicon.align.posteriors import Floats
from lexicon.pairs.extraction.features import COLUMN
from lexicon.text.grammar import Kind

# docs/methods/pairs.md says how these were chosen.
WEIGHTS = {
    # Which translation of a headword is the right one.
    "support": 0.4,
    "source rank": 1.3,
    "target rank": 0.7,
    "dice": 1.3,
    "fit": 0.6,
    "source least linked": 0.8,
    "source least covered": 0.9,
    "target last linked": 0.9,
    "target leak": -0.4,
    "target cut right": -0.6,
    "target dependence": -0.8,
    "target words": -1.1,
    "length ratio": 0.7,
    "sound": 1.0,
    "spelling": 0.5,
    "same kind": 0.6,
    "usual kind": 1.2,
    "listed": 0.8,
    # Whether the headword deserves an entry.
    "source orphan": -0.8,
    "source cut right": -0.6,
    "source dependence": -1.0,
    "source cohesion": 1.0,
    "source words": 0.9,
}
KIND_WEIGHTS = {Kind.NAME: -1.8, Kind.NUMERAL: -2.0, Kind.GRAMMATICAL: -3.0}
AMPLE_SUPPORT = 100  # co-occurrences, beyond which more say little
BEYOND_AMPLE = 0.5
SOUND_FADES = 25  # co-occurrences
EVEN_ODDS = 7.0  # the sum at which about half of the pairs are right
SLOPE = 0.8


def prior_odds(features: Floats, kinds: NDArray[np.integer]) -> Floats:
    """Return the log odds that each pair belongs in a dictionary."""
    weights = np.zeros(len(COLUMN), np.float32)
    weights[[COLUMN[name] for name in WEIGHTS]] = list(WEIGHTS.values())
    by_kind = np.array([KIND_WEIGHTS.get(kind, 0) for kind in Kind], np.float32)
    support = features[:, COLUMN["support"]]
    total = features @ weights + by_kind[kinds]
    total -= (
        (1 - BEYOND_AMPLE) * WEIGHTS["support"] * np.maximum(support - np.log1p(AMPLE_SUPPORT), 0)
    )
    # Sound is a clue where there are few others. Else loanwords would lead every list.
    total -= (
        WEIGHTS["sound"]
        * features[:, COLUMN["sound"]]
        * expit(2 * (support - np.log1p(SOUND_FADES)))
    )
    return (SLOPE * (total - EVEN_ODDS)).astype(np.float32)


def prior_scores(features: Floats, kinds: NDArray[np.integer]) -> Floats:
    return expit(prior_odds(features, kinds))
