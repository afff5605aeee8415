"""Which pairs to ask a person about next."""

import numpy as np
from numpy.typing import NDArray

from lexicon.align.posteriors import Floats
from lexicon.pairs.learning.model import Scaling

SHORTLIST = 3  # times as many doubtful pairs are considered as are asked
VARIETY = 1.0  # the worth of being unlike the pairs already chosen, in log odds


def most_useful(features: Floats, doubt: Floats, scaling: Scaling, count: int) -> NDArray[np.intp]:
    """Return the rows nearest to even odds, ordered so that neighbours ask different things.

    `doubt` is higher the more a pair is worth asking about: minus the size of its log odds.
    """
    rows = highest(doubt, SHORTLIST * count)
    points = (features[rows].astype(np.float32) - scaling.centre) * scaling.scale
    merit, apart, chosen = doubt[rows].astype(np.float64), np.ones(len(rows)), []
    for _ in range(min(count, len(rows))):
        chosen.append(int(np.argmax(merit + VARIETY * apart)))
        merit[chosen[-1]] = -np.inf
        apart = np.minimum(apart, np.linalg.norm(points - points[chosen[-1]], axis=1))
    return rows[chosen]


def highest(values: NDArray[np.floating], count: int) -> NDArray[np.intp]:
    """Return the rows of the highest finite values, highest first and ties in row order."""
    least = np.partition(values, -count)[-count] if len(values) > count else -np.inf
    rows = np.flatnonzero((values >= least) & np.isfinite(values))
    return rows[np.argsort(-values[rows], kind="stable")[:count]]
