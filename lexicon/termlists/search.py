"""Find the best combinations of one alternative a term, by branch and bound.

A combination scores the sum of its alternatives' own merits and of a value for each pair of them.
That is MAP inference in a fully connected pairwise Markov random field, with merits as unary terms.
For unit vectors the sum of the pairs' cosines ranks combinations exactly as coherence does.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

BUDGET = 40_000_000  # numbers to look at for one list, which takes a fraction of a second
NARROWEST = 16  # partial combinations to carry on with, however long the list
STARTS = 64  # of the local search that sets the score to beat
ROUNDING = 1e-9

Doubles = NDArray[np.float64]
Combinations = NDArray[np.intp]  # a row each, holding an alternative's number for every term


@dataclass(frozen=True, eq=False)
class Problem:
    """Alternatives are numbered through all the terms, each of which has at least one."""

    sizes: Sequence[int]
    merits: Doubles
    pairs: Doubles  # symmetric, and zero between alternatives of one term

    @cached_property
    def starts(self) -> NDArray[np.intp]:
        return np.cumsum([0, *self.sizes[:-1]])

    @cached_property
    def spans(self) -> list[slice]:
        return [slice(at, at + size) for at, size in zip(self.starts, self.sizes, strict=True)]

    def scores(self, combinations: Combinations) -> Doubles:
        total = self.merits[combinations].sum(axis=1)
        for term in range(1, len(self.sizes)):
            total += self.pairs[combinations[:, [term]], combinations[:, :term]].sum(axis=1)
        return total

    def gains(self, combination: Combinations) -> Doubles:
        """Return what each alternative would bring if the other terms kept their choices."""
        return self.merits + self.pairs[combination].sum(axis=0)


class BestCombinations(NamedTuple):
    combinations: Combinations  # the best first
    scores: Doubles
    exact: bool  # every other combination is proved to be no better


def search(problem: Problem, count: int = 1, budget: int = BUDGET) -> BestCombinations:
    """Return the `count` best combinations, or the best that the budget allows to be found."""
    known = _best(problem, _hill_climb(problem, _starting_points(problem)), count)
    if count > 1:
        known = _best(problem, np.vstack([known, _neighbours(problem, known[0], count)]), count)
    to_beat = problem.scores(known)[-1] if len(known) == count else -np.inf
    found, exact = _branch_and_bound(problem, to_beat + ROUNDING, count, budget)
    found = _best(problem, np.vstack([known, found]), count)
    if not exact:
        found = _best(problem, np.vstack([found, _hill_climb(problem, found)]), count)
    return BestCombinations(found, problem.scores(found), exact)


def _best(problem: Problem, combinations: Combinations, count: int) -> Combinations:
    """Rank combinations; of equals, the one with the dictionary's earlier alternatives wins."""
    distinct = np.unique(combinations, axis=0)
    return distinct[np.argsort(-problem.scores(distinct), kind="stable")[:count]]


def _starting_points(problem: Problem) -> Combinations:
    """Gather the other terms round each of the most promising alternatives."""
    upper_bounds = problem.merits + np.maximum.reduceat(problem.pairs, problem.starts, axis=1).sum(
        1
    )
    seeds = np.argsort(-upper_bounds, kind="stable")[:STARTS]
    gains = problem.merits + problem.pairs[seeds]
    gains[np.arange(len(seeds)), seeds] = np.inf
    return np.column_stack([span.start + gains[:, span].argmax(axis=1) for span in problem.spans])


def _hill_climb(problem: Problem, combinations: Combinations) -> Combinations:
    """Change one term at a time for as long as that helps (iterated conditional modes)."""
    combinations, rows, moved = combinations.copy(), np.arange(len(combinations)), True
    while moved:
        moved = False
        for term, span in enumerate(problem.spans):
            gains = problem.merits[span] + problem.pairs[:, span][combinations].sum(axis=1)
            better = gains.max(axis=1) > gains[rows, combinations[:, term] - span.start] + ROUNDING
            combinations[better, term] = span.start + gains[better].argmax(axis=1)
            moved |= bool(better.any())
    return combinations


def _neighbours(problem: Problem, combination: Combinations, count: int) -> Combinations:
    """Return the best combinations that differ from this one in at most one term."""
    terms = np.repeat(np.arange(len(problem.sizes)), problem.sizes)
    gains = problem.gains(combination)
    swaps = np.argsort(gains[combination][terms] - gains)[: count + len(combination)]
    changed = np.tile(combination, (len(swaps), 1))
    changed[np.arange(len(swaps)), terms[swaps]] = swaps
    return changed


def _branch_and_bound(
    problem: Problem, to_beat: float, count: int, budget: int
) -> tuple[Combinations, bool]:
    """Extend partial combinations a term at a time, dropping those that cannot reach `to_beat`.

    Where too many could, only the most promising go on: a beam search, which is not exact.
    """
    closest = np.maximum.reduceat(problem.pairs, problem.starts, axis=1) / 2
    chosen, scores, gains = np.zeros((1, 0), np.intp), np.zeros(1), problem.merits[None]
    exact, terms = True, len(problem.sizes)
    for term, span in enumerate(problem.spans):
        size, later = problem.sizes[term], problem.pairs[span, span.stop :]
        extended = scores[:, None] + gains[:, :size]
        bounds, width = extended.copy(), count
        if later.size:
            # At best, each open term meets its closest partner in every other open term.
            future_scores = gains[:, size:] + closest[span.stop :, term + 1 :].sum(axis=1)
            starts = problem.starts[term + 1 :] - span.stop
            for alternative, row in enumerate(later):
                bounds[:, alternative] += np.maximum.reduceat(
                    future_scores + row, starts, axis=1
                ).sum(1)
            width = max(NARROWEST, budget // (terms * problem.sizes[term + 1] * later.shape[1]))
        alive = np.flatnonzero(bounds >= to_beat)
        exact &= len(alive) <= width or not later.size
        best = alive[np.argsort(-bounds.ravel()[alive], kind="stable")[:width]]
        parents, picks = np.divmod(best, size)
        chosen = np.column_stack([chosen[parents], span.start + picks])
        scores, gains = extended[parents, picks], gains[parents, size:] + later[picks]
    return chosen, exact
