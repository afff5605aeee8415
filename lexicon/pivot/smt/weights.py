"""The features of a translation, and the weights that they have before any tuning.

A feature's group is the first word of its name. Projects store the names in `FEATURES`, so those
never change: "fluency" is the language model, "support" IBM Model 1, "likeness" similarity.
benchmarks/fit_pivot.py writes weights.json.
"""

import json
from collections.abc import Mapping
from pathlib import Path

import numpy as np

from lexicon.arrays import Reals

WEIGHTS_FILE = Path(__file__).with_name("weights.json")
_FITTED = json.loads(WEIGHTS_FILE.read_text("utf-8"))

MATCH_WEIGHTS: dict[str, float] = _FITTED["match"]
GUESS_WEIGHTS: dict[str, float] = _FITTED["guess"]
ROUTE_WEIGHTS: dict[str, dict[str, float]] = _FITTED["routes"]
RERANKING_WEIGHTS: dict[str, float] = _FITTED["reranking"]
# In the order of the columns of `match_confidence_features` and `SmtSystem.confidence_features`.
MATCH_CALIBRATION = np.array([*_FITTED["match calibration"].values()])
COMPOSED_CALIBRATION = np.array([*_FITTED["composed calibration"].values()])

# The typical features of a phrase-based system, and the two that the paper adds. These are
# set by convention, not fitted.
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

FEATURES = (*(MATCH_WEIGHTS | RERANKING_WEIGHTS), "source words")


def vector(weights: Mapping[str, float]) -> Reals:
    """Return named weights in the order of `FEATURES`."""
    return np.array([weights.get(name, 0.0) for name in FEATURES])
