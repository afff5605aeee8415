"""Pair the cues of two subtitle files, which may be cut, shifted or sped up differently."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Times = NDArray[np.float64]  # the start and end of each cue, in seconds and in order of start

# A film is released at 23.976, 24 or 25 frames a second, and its subtitles run with it.
_RATES = (24000 / 1001, 24.0, 25.0)
_SPEEDS = (1.0, *(one / other for one in _RATES for other in _RATES if one != other))
_TOLERANCE = 0.5  # seconds by which two subtitlers may differ on one moment
_STEP = 0.1  # seconds, to which a shift is found
_LONGEST_SHIFT = 900.0  # seconds; all the breaks for advertisements together
_SHIFTS_TRIED = 12
_VOTERS = 1500  # cues
# In cues that fit exactly: what a new shift must gain in the middle of a film, and at its start.
_CHANGE_COST, _START_COST = 4.0, 0.75
_LEAST_OVERLAP = 0.35  # of the shorter cue
# Any two files fit somewhere by chance. Those of one film fit this many times as well.
_ABOVE_CHANCE, _ENOUGH_CUES = 1.75, 30


def synchronised(source: Times, target: Times) -> Times | None:
    """Return the target's times on the source's clock, or None if they are of another film."""
    tried = []
    for speed in _SPEEDS:
        moved, gain = _shifted(source, target * speed)
        tried.append((gain - _CHANGE_COST * (speed != 1), moved))
    moved = max(tried, key=lambda attempt: attempt[0])[1]
    if min(len(source), len(target)) >= _ENOUGH_CUES:
        chance = np.mean([_fit(source, moved + wrong).sum() for wrong in (-23, -11, -7, 5, 13, 19)])
        if _fit(source, moved).sum() < _ABOVE_CHANCE * chance and not _is_exact(source, moved):
            return None
    return moved


def linked(source: Times, target: Times) -> list[tuple[list[int], list[int]]]:
    """Group the cues that are shown together. A cue with no counterpart is a group by itself."""
    groups: list[tuple[list[int], list[int]]] = []
    group_of: dict[int, tuple[list[int], list[int]]] = {}
    order = np.argsort(target[:, 0], kind="stable")
    reach = np.maximum.accumulate(target[order, 1])
    for index, (start, end) in enumerate(source):
        near = order[np.searchsorted(reach, start) : np.searchsorted(target[order, 0], end)]
        partners = _partners(start, end, target, near)
        group = next((group_of[other] for other in partners if other in group_of), None)
        if group is None:
            groups.append(group := ([], []))
        group[0].append(index)
        for other in partners:
            if other not in group_of:
                group_of[other] = group
                group[1].append(other)
    return groups + [([], [other]) for other in range(len(target)) if other not in group_of]


def _partners(start: float, end: float, target: Times, near: NDArray[Any]) -> Sequence[int]:
    starts, ends = target[near].T
    overlap = np.minimum(end, ends) - np.maximum(start, starts)
    shorter = np.minimum(end - start, ends - starts)
    return near[(overlap > 0) & (overlap >= _LEAST_OVERLAP * shorter)].tolist()


def _is_exact(source: Times, moved: Times) -> bool:
    """Cues that come at an even beat fit by chance as well, but not all of them."""
    return bool(_fit(source, moved).mean() > 0.9)


def _shifted(source: Times, target: Times) -> tuple[Times, float]:
    """Give each cue the shift that fits, changing it as seldom as may be (Viterbi)."""
    shifts = np.array([0.0, *_likely_shifts(source, target)])
    fits = np.stack([_fit(source, target + shift) for shift in shifts], axis=1)
    best = -_START_COST * (shifts != 0) - 1e-6 * np.abs(shifts)
    origins = np.empty(fits.shape, dtype=np.intp)
    own = np.arange(len(shifts))
    for index, fit in enumerate(fits):
        changed = best.max() - _CHANGE_COST
        origins[index] = np.where(best >= changed, own, best.argmax())
        best = np.maximum(best, changed) + fit
    chosen = np.empty(len(target), dtype=np.intp)
    state = best.argmax()
    for index in reversed(range(len(target))):
        chosen[index], state = state, origins[index, state]
    return target + shifts[chosen, None], float(best.max())


def _likely_shifts(source: Times, target: Times) -> list[float]:
    """Return the commonest distances between a start or end in one file and one in the other."""
    bins = round(_LONGEST_SHIFT / _STEP)
    votes = np.zeros(2 * bins + 1)
    for side in (0, 1):
        moments = np.sort(source[:, side])
        for moment in target[:: len(target) // _VOTERS + 1, side]:
            first, last = np.searchsorted(moments, moment + np.array([-1, 1]) * _LONGEST_SHIFT)
            votes[np.rint((moments[first:last] - moment) / _STEP).astype(np.intp) + bins] += 1
    reach = round(_TOLERANCE / _STEP)
    votes = np.convolve(votes, np.bartlett(2 * reach + 1), mode="same")
    votes -= 1e-6 * np.abs(np.arange(-bins, bins + 1))  # of two as good, the smaller
    shifts: list[float] = []
    while len(shifts) < _SHIFTS_TRIED and votes[peak := int(votes.argmax())] > 0:
        shifts.append((peak - bins) * _STEP)
        votes[max(0, peak - reach) : peak + reach + 1] = 0
    return shifts


def _fit(source: Times, target: Times) -> Times:
    """Score each target cue from 0 to 1, by how near its ends are to those of source cues."""
    scores = np.zeros(len(target))
    for side in (0, 1):
        moments = np.concatenate([[-np.inf], np.sort(source[:, side]), [np.inf]])
        after = np.searchsorted(moments, target[:, side])
        gap = np.minimum(moments[after] - target[:, side], target[:, side] - moments[after - 1])
        scores += np.maximum(0, 1 - gap / _TOLERANCE) / 2
    return scores
