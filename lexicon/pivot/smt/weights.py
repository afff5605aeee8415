"""The features of a translation, and the weights that they have before any tuning.

A feature's group is the first word of its name. Projects store the names in `FEATURES`, so those
never change: "fluency" is the language model, "support" IBM Model 1, "likeness" similarity.
docs/methods/pivot.md says how each was set.
"""

from collections.abc import Mapping

import numpy as np

from lexicon.arrays import Reals

MATCH_WEIGHTS = {
    "pivot exact": 0.78,
    "pivot unique": 0.0,
    "pivot terms in common": 0.09,
    "pivot inverse consultation": 0.4,
    "pivot words in common": 1.22,
    "pivot words of the sense": 0.73,
    "pivot share of the source": 0.26,
    "pivot share of the target": 0.24,
    "pivot probability": 0.14,
    "sense of the source": -0.54,
    "sense of the target": -0.58,
    "sense gloss of the source": -0.25,
    "sense gloss of the target": -0.42,
    "sense marked": -0.86,
    "sense narrowed": -0.29,
    "grammar differs": -0.15,
    "grammar verb for another word": -0.63,
    "grammar another word for a verb": -1.4,
    "grammar minor class": -0.58,
    "target common": 0.79,
    "target frequency": 1.84,
    "target variant spelling": -0.13,
    "target glosses": -0.02,
    "target length": -0.34,
    "target compounds": 0.33,
    "target one character": -0.97,
    "spelling likeness": 0.47,
    "spelling same": 0.3,
    "spelling kept": 1.17,
    "spelling explained": 0.49,
    "spelling of the pivot": 0.46,
}
MATCH_CALIBRATION = np.array([-0.6, 0.25, 0.86, 0.2, 0.9])  # for `match_confidence_features`

# The typical features of a phrase-based system, and the two that the paper adds.
TYPICAL_WEIGHTS = {
    "language model": 0.5,
    "distortion": 0.1,
    "forward": 0.3,
    "backward": 0.3,
    "lexical forward": 0.2,
    "lexical backward": 0.2,
    "phrases": 0.0,
    "units": 0.8,
}
PAPER_EXTRAS = {"similarity": 0.5, "additional": 0.1}

ROUTE_WEIGHTS = {
    "merged": {
        "language model": 0.44,
        "distortion": 0.05,
        "jumps": 0.49,
        "forward": 0.29,
        "backward": 0.14,
        "lexical forward": 0.1,
        "lexical backward": 0.16,
        "phrases": 0.0,
        "units": 0.55,
        "similarity": 0.51,
        "rare": 0.0,
        "unlisted": -2.5,
        "copied": 0.49,
        "dropped": -1.73,
        "support": 0.2,
        "own support": 0.0,
        "unknown": -1.2,
        "known forward": 0.16,
        "known backward": 0.07,
        "known lexical forward": 0.0,
        "known lexical backward": 0.0,
        "known rare": 0.0,
    },
    "direct": {
        "language model": 0.44,
        "distortion": 0.05,
        "jumps": 0.44,
        "forward": 0.4,
        "backward": 0.15,
        "lexical forward": 0.05,
        "lexical backward": 0.26,
        "phrases": 0.0,
        "units": 0.4,
        "similarity": 0.63,
        "rare": -0.5,
        "unlisted": -1.0,
        "copied": 0.5,
        "dropped": -3.0,
        "support": 0.12,
        "own support": 0.0,
    },
}
POOL_WEIGHTS = {
    "fluency length gap": 0.0,
    "fluency length ratio": 0.0,
    "fluency of the term": 0.05,
    "fluency repeats": -0.5,
    "fluency units": 0.0,
    "route direct 1-grams agreed": 0.0,
    "route direct 1-grams kept": 0.0,
    "route direct 2-grams agreed": 0.0,
    "route direct 2-grams kept": 0.8,
    "route direct found": 0.0,
    "route direct share": 0.35,
    "route merged 1-grams agreed": 0.0,
    "route merged 1-grams kept": 0.0,
    "route merged 2-grams agreed": 0.0,
    "route merged 2-grams kept": 0.8,
    "route merged found": 0.0,
    "route merged share": 0.35,
    "spelling explained": 0.0,
    "spelling kept": 0.0,
    "spelling likeness": 0.8,
    "support for the pivot": 0.15,
    "support for the source": 0.15,
    "support from the pivot": 0.0,
    "support from the source": 0.0,
}
COMPOSED_CALIBRATION = np.array(
    [0.3, 1.0, 0.25, 0.3, 0.05, 0.8, 0.3]
)  # for `SmtSystem.confidence_features`

FEATURES = (*(MATCH_WEIGHTS | POOL_WEIGHTS), "source words")


def vector(weights: Mapping[str, float]) -> Reals:
    """Return named weights in the order of `FEATURES`."""
    return np.array([weights.get(name, 0.0) for name in FEATURES])
