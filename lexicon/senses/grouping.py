"""A headword's senses: the clusters of its translations, as far as a person has not ruled."""

from collections.abc import Mapping, Sequence
from collections.abc import Set as AbstractSet
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.senses.clusters import THRESHOLD, average_linkage, leader_clustering
from lexicon.senses.methods import SenseMethod
from lexicon.senses.similarity import default_similarity, paper_similarity
from lexicon.senses.study import Study

NOISE_SHARE = 0.015  # of the headword's uses; a smaller cluster is probably misaligned
ENOUGH_USES = 10  # with fewer in all, a single use may well be a sense


class Pin(NamedTuple):
    """A sense that a person has shaped. An accepted one has an order, from 1."""

    id: str
    name: str = ""
    order: int = 0


@dataclass(frozen=True)
class Corrections:
    """What a person has said, by the number of the translation."""

    pins: Mapping[int, Pin] = field(default_factory=dict)
    discarded: AbstractSet[int] = frozenset()


class Sense(NamedTuple):
    members: tuple[int, ...]  # translations; the first is the most frequent, and names the sense
    uses: int
    pin: Pin | None = None


@dataclass(frozen=True, eq=False)
class Grouping:
    study: Study
    senses: Sequence[Sense]
    noise: Sequence[int] = ()  # translations that are set aside
    discarded: Sequence[int] = ()

    @cached_property
    def labels(self) -> NDArray[np.intp]:
        """The sense of each of the study's examples, or -1."""
        sense_of = np.full(len(self.study.translations), -1)
        for number, sense in enumerate(self.senses):
            sense_of[list(sense.members)] = number
        return sense_of[self.study.owners]

    def leader(self, sense: int) -> str:
        return self.study.translations[self.senses[sense].members[0]].text


def group(
    study: Study,
    method: SenseMethod = SenseMethod.DEFAULT,
    threshold: float = THRESHOLD,
    corrections: Corrections | None = None,
) -> Grouping:
    """Return the senses by falling frequency, with the rarest clusters set aside as noise."""
    total = study.counts.sum()
    least = max(NOISE_SHARE * total, 1 + (total >= ENOUGH_USES))
    return _grouped(study, method, threshold, corrections or Corrections(), least)


def group_all(study: Study, method: SenseMethod, threshold: float) -> Grouping:
    """Return every cluster as a sense, however rare, as the paper does."""
    return _grouped(study, method, threshold, Corrections(), 0)


def _grouped(
    study: Study, method: SenseMethod, threshold: float, corrections: Corrections, least: float
) -> Grouping:
    kept = np.array([n for n in range(len(study.counts)) if n not in corrections.discarded], int)
    if not len(kept):
        return Grouping(study, [], [], sorted(corrections.discarded))
    pins = [corrections.pins.get(number) for number in kept.tolist()]
    ids = list(dict.fromkeys(pin.id for pin in pins if pin))
    fixed = np.array([ids.index(pin.id) if pin else -1 for pin in pins], np.intp)
    among, counts = np.ix_(kept, kept), study.counts[kept]
    if method == SenseMethod.PAPER:
        labels = leader_clustering(paper_similarity(study)[among], threshold, fixed)
    else:
        labels = average_linkage(default_similarity(study)[among], counts, threshold, fixed)
    senses, noise = [], []
    for label in np.unique(labels):
        rows = np.flatnonzero(labels == label)
        pin = max(filter(None, (pins[row] for row in rows)), key=lambda p: p.order, default=None)
        if pin or counts[rows].sum() >= least:
            senses.append(Sense(tuple(kept[rows].tolist()), int(counts[rows].sum()), pin))
        else:
            noise += kept[rows].tolist()
    senses.sort(key=lambda sense: -sense.uses)
    return Grouping(study, senses, sorted(noise), sorted(corrections.discarded))
