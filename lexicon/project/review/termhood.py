"""The termhood of a pool's headwords, as glossaries and people's decisions have taught it."""

import threading
from weakref import WeakKeyDictionary

import numpy as np

from lexicon.align.posteriors import Floats
from lexicon.pairs.learning.active import highest
from lexicon.pairs.terms.termhood import Termhood
from lexicon.project.adoption.candidates import GlossaryMarks, glossary_marks
from lexicon.project.log.decisions import RIGHT, Origin, Verdict
from lexicon.project.review.pools import Pool
from lexicon.project.review.standing import Standing

# Describing a million candidates would hold up the first card, and the rarest of so many are no
# key terms. The headwords of only this many are described; the others come after them.
MOST_DESCRIBED = 80_000
UNDESCRIBED = -12.0  # log odds


class _TermhoodLearner:
    def __init__(self, pool: Pool) -> None:
        candidates = pool.candidates
        if len(pool) > MOST_DESCRIBED:
            rows = np.sort(highest(candidates.counts * candidates.scores, MOST_DESCRIBED))
            candidates = candidates.take(rows)
        else:
            rows = np.arange(len(pool))
        self._termhood = Termhood.of(candidates, *pool.project.pair[1:])
        of_headword = np.full(len(pool), -1, np.int32)
        of_headword[pool.headwords[rows]] = np.arange(len(rows))
        self._described = of_headword[pool.headwords]  # for each row, one with its headword
        self._through, self._odds = -1, np.zeros(0, np.float32)
        self._taught = self._termhood
        self._marks: GlossaryMarks | None = None

    def odds(self, standing: Standing, marks: GlossaryMarks) -> Floats:
        if marks is not self._marks:
            listed = self._described[marks.headwords]
            self._taught = self._termhood.with_glossary(listed[listed >= 0])
            self._marks, self._through = marks, -1
        if self._through < standing.through:
            judged = standing.at(*RIGHT) & ~standing.by(Origin.THRESHOLD) & (self._described >= 0)
            judged &= ~marks.withheld
            is_term = standing.at(Verdict.ACCEPT)[judged]
            learnt = self._taught.learnt_odds(self._described[judged], is_term)
            self._odds, self._through = self._by_row(learnt), standing.through
        return self._odds

    def prior(self) -> Floats:
        return self._by_row(self._termhood.odds())

    def _by_row(self, described: Floats) -> Floats:
        return np.append(described, np.float32(UNDESCRIBED))[self._described]


_learners = WeakKeyDictionary[Pool, _TermhoodLearner]()
_learning = threading.Lock()


def term_odds(pool: Pool) -> Floats:
    """Return for each row the log odds that its headword is a term, given every decision."""
    standing, marks = pool.standing(), glossary_marks(pool)
    with _learning:
        return _learner(pool).odds(standing, marks)


def prior_term_odds(pool: Pool) -> Floats:
    """Return the odds that the text alone gives."""
    with _learning:
        return _learner(pool).prior()


def _learner(pool: Pool) -> _TermhoodLearner:
    if pool not in _learners:
        _learners[pool] = _TermhoodLearner(pool)
    return _learners[pool]
