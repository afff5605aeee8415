"""Two ways to cluster words by their similarity. Both keep to groups that a person has fixed.

Words come by falling frequency. `fixed` gives each word's group, or -1 for a free word: a group
stays whole and joins no other, but free words may join it.
"""

import numpy as np
from numpy.typing import NDArray

from lexicon.senses.similarity import Similarities

THRESHOLD = 0.5  # the paper's T

ClusterLabels = NDArray[np.intp]  # for each word, the first word of its cluster


def leader_clustering(
    similarity: Similarities, threshold: float, fixed: ClusterLabels
) -> ClusterLabels:
    """Let the most frequent word left take all that are similar to it (Sumita 2000, 3.2.2)."""
    labels = np.full(len(fixed), -1, np.intp)
    for leader in range(len(fixed)):
        if labels[leader] < 0:
            joins = (labels < 0) & (fixed < 0) & (similarity[leader] > threshold)
            labels[joins | ((fixed == fixed[leader]) & (fixed >= 0))] = labels[leader] = leader
    return labels


def average_linkage(
    similarity: Similarities, counts: NDArray[np.int64], threshold: float, fixed: ClusterLabels
) -> ClusterLabels:
    """Agglomerative clustering by average linkage (UPGMA), with words weighted by their uses.

    The two most similar clusters are joined for as long as their mean similarity passes T.
    """
    between, weights = similarity.copy(), np.maximum(counts, 1).astype(float)
    labels, held = np.arange(len(counts)), fixed >= 0
    np.fill_diagonal(between, -np.inf)

    def join(kept: int, gone: int) -> None:
        pair = [kept, gone]
        between[kept] = between[:, kept] = np.average(between[pair], 0, weights[pair])
        between[gone] = between[:, gone] = -np.inf
        weights[kept] += weights[gone]
        labels[labels == gone] = kept

    for word in np.flatnonzero(held).tolist():
        if (first := int(np.argmax(fixed == fixed[word]))) != word:
            join(first, word)
    # Any mean with minus infinity is minus infinity, so two fixed groups stay apart as they grow.
    between[np.ix_(held, held)] = -np.inf
    best = between.max(axis=1, initial=-np.inf)
    while best.max(initial=-np.inf) > threshold:
        one = int(best.argmax())
        kept, gone = sorted([one, int(between[one].argmax())])
        stale = (best <= np.maximum(between[kept], between[gone])) & (best > threshold)
        stale[[kept, gone]] = True
        join(kept, gone)
        best[stale] = between[stale].max(axis=1)
    return labels
