"""Matched terms whose match is hidden, so that it can serve as a reference."""

from dataclasses import dataclass, replace

import numpy as np

from lexicon.arrays import Ints, distinct, lookup
from lexicon.pivot.matching.bridge import Bridge
from lexicon.pivot.matching.retrieval import Terms

MOST_REFERENCES = 3  # a term with more exact matches has too many wrong ones among them
LARGEST_SHARE = 1 / 3  # of the matches; the others are left to learn from


@dataclass(frozen=True, eq=False)
class HeldOut:
    terms: Terms
    references: list[list[str]]
    bridge: Bridge  # whose right lexicon lacks the pivot terms of these terms


def hold_out(bridge: Bridge, size: int, unique: bool) -> HeldOut:
    """Draw up to `size` source terms with a unique match, or else with few exact matches."""
    ours, theirs = bridge.chief_paths
    width = len(bridge.right.headwords)
    pairs = distinct(bridge.left.headword[ours] * width + bridge.right.headword[theirs])
    sources, targets = np.divmod(pairs, width)
    if unique:
        fit = np.unique(bridge.left.headword[ours[bridge.is_unique(ours, theirs)]])
    else:
        matched, counts = np.unique(sources, return_counts=True)
        fit = matched[counts <= MOST_REFERENCES]
    size = min(size, int(np.ceil(len(fit) * LARGEST_SHARE)))
    drawn = np.sort(np.random.default_rng(0).choice(fit, size, replace=False))
    references: list[list[str]] = [[] for _ in drawn]
    for term, row in zip(*lookup(sources, drawn), strict=True):
        references[term].append(bridge.right.headwords[targets[row]])
    terms = Terms([bridge.left.headwords[n] for n in drawn.tolist()], drawn)
    return HeldOut(terms, references, _without(bridge, drawn))


def _without(bridge: Bridge, headwords: Ints) -> Bridge:
    keys = bridge.crossing[np.isin(bridge.left.headword, headwords)]
    return replace(bridge, right=bridge.right.keeping(~np.isin(bridge.right.key, keys[keys >= 0])))
