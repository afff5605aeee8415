"""Senses that a person supplies as lists of translations, with the examples that a corpus has."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from lexicon.senses.grouping import Grouping, Sense
from lexicon.senses.study import Study
from lexicon.senses.translations import AlignedTranslation

Given = Mapping[str, Mapping[str, float]]  # by sense and translation: its count, or 0


def given_senses(study: Study, given: Given) -> Grouping:
    """Label each use by the listed translation that it is aligned with.

    Where it is aligned with none, a listed translation anywhere in the sentence will do, unless
    that holds the words of several senses.
    """
    listed = [(sense, target) for sense, targets in given.items() for target in targets]
    index, starts = study.index, study.headword.starts
    sentences = index.source.sentences_of(starts)
    aligned = {
        start: (t, first, last)
        for t in study.translations
        for start, first, last in t.uses.tolist()
    }
    seen: dict[int, list[tuple[int, int, int, int]]] = {}
    for number, (_, target) in enumerate(listed):
        found, length = index.target.find(target)
        holding = index.target.sentences_of(found)
        lows = np.searchsorted(holding, sentences, "left").tolist()
        highs = np.searchsorted(holding, sentences, "right").tolist()
        for start, low, high in zip(starts.tolist(), lows, highs, strict=True):
            for first in found[low:high].tolist():
                last = first + length - 1
                rank = _closeness(aligned.get(start), target, first, last)
                seen.setdefault(start, []).append((-rank, number, first, last))
    uses: list[list[tuple[int, int, int]]] = [[] for _ in listed]
    for start, rivals in sorted(seen.items()):
        rank, number, first, last = min(rivals)
        if rank or len({listed[rival[1]][0] for rival in rivals}) == 1:
            uses[number].append((start, first, last))
    translations = [
        AlignedTranslation(target, uses=np.array(own, np.intp).reshape(-1, 3))
        for (_, target), own in zip(listed, uses, strict=True)
    ]
    senses = []
    for name, counts in given.items():
        members = [number for number, (sense, _) in enumerate(listed) if sense == name]
        members.sort(key=lambda number: (-counts[listed[number][1]], -len(uses[number])))
        senses.append(Sense(tuple(members), sum(len(uses[number]) for number in members)))
    senses.sort(key=lambda sense: -sense.uses)
    return Grouping(replace(study, translations=translations), senses)


def _closeness(
    link: tuple[AlignedTranslation, int, int] | None, target: str, first: int, last: int
) -> int:
    """Return 2 if a use is aligned with this very target, 1 if with a part of it, and else 0."""
    if link is None:
        return 0
    translation, linked_first, linked_last = link
    overlaps = first <= linked_last and linked_first <= last
    return 1 + (target in translation.spellings) if overlaps else 0
