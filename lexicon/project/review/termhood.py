"""The termhood of a pool's headwords, as people's decisions have taught it."""

import threading
from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np

from lexicon.align.posteriors import Floats
from lexicon.pairs.terms.termhood import Termhood
from lexicon.project.log.decisions import RIGHT, Origin, Verdict
from lexicon.project.review.pools import Pool


@dataclass
class _Learnt:
    termhood: Termhood
    odds: Floats
    through: int = 0  # the last action that it has learnt from


_learnt = WeakKeyDictionary[Pool, _Learnt]()
_learning = threading.Lock()


def term_odds(pool: Pool) -> Floats:
    """Return for each row the log odds that its headword is a term. Learning takes a moment."""
    standing = pool.standing()
    with _learning:
        if pool not in _learnt:
            termhood = Termhood.of(pool.candidates, *pool.project.pair[1:])
            _learnt[pool] = _Learnt(termhood, termhood.odds())
        learnt = _learnt[pool]
        if learnt.through < standing.through:
            rows = np.flatnonzero(standing.at(*RIGHT) & ~standing.by(Origin.THRESHOLD))
            learnt.odds = learnt.termhood.learnt_odds(rows, standing.at(Verdict.ACCEPT)[rows])
            learnt.through = standing.through
        return learnt.odds
