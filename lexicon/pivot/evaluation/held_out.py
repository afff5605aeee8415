"""Matched terms whose match is hidden, so that it can serve as a reference."""

from dataclasses import dataclass, replace

import numpy as np

from lexicon.arrays import Ints, distinct, lookup
from lexicon.pivot.matching.bridge import Bridge
from lexicon.pivot.matching.retrieval import SourceTerms

MOST_REFERENCES = 3  # a term with more exact matches has too many wrong ones among them
LARGEST_SHARE = 1 / 3  # of the matches; the others are left to learn from


@dataclass(frozen=True, eq=False)
class HeldOut:
    terms: SourceTerms
    references: list[list[str]]
    bridge: Bridge  # whose right lexicon lacks the pivot terms of these terms


def hold_out_unique(bridge: Bridge, size: int) -> HeldOut:
    """Draw up to `size` source terms that have a unique match."""
    ours, theirs = bridge.primary_paths
    return _drawn(
        bridge, np.unique(bridge.left.headword[ours[bridge.is_unique(ours, theirs)]]), size
    )


def hold_out_exact(bridge: Bridge, size: int) -> HeldOut:
    """Draw up to `size` source terms that have few exact matches."""
    matched, counts = np.unique(_matches(bridge)[0], return_counts=True)
    return _drawn(bridge, matched[counts <= MOST_REFERENCES], size)


def _matches(bridge: Bridge) -> tuple[Ints, Ints]:
    """Return the source and target headwords of the distinct exact matches, by source."""
    ours, theirs = bridge.primary_paths
    width = len(bridge.right.headwords)
    pairs = distinct(bridge.left.headword[ours] * width + bridge.right.headword[theirs])
    return np.divmod(pairs, width)


def _drawn(bridge: Bridge, fit: Ints, size: int) -> HeldOut:
    sources, targets = _matches(bridge)
    size = min(size, int(np.ceil(len(fit) * LARGEST_SHARE)))
    drawn = np.sort(np.random.default_rng(0).choice(fit, size, replace=False))
    references: list[list[str]] = [[] for _ in drawn]
    for term, row in zip(*lookup(sources, drawn), strict=True):
        references[term].append(bridge.right.headwords[targets[row]])
    terms = SourceTerms([bridge.left.headwords[n] for n in drawn.tolist()], drawn)
    return HeldOut(terms, references, _without(bridge, drawn))


def _without(bridge: Bridge, headwords: Ints) -> Bridge:
    keys = bridge.right_key[np.isin(bridge.left.headword, headwords)]
    return replace(bridge, right=bridge.right.keeping(~np.isin(bridge.right.key, keys[keys >= 0])))
