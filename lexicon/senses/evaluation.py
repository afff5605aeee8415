"""The paper's Tables 4 and 5 for any headword."""

from typing import NamedTuple

import numpy as np

from lexicon.arrays import numbered
from lexicon.senses.choice import learn, vectoriser
from lexicon.senses.clusters import THRESHOLD
from lexicon.senses.grouping import Grouping, group_all
from lexicon.senses.methods import SenseMethod
from lexicon.senses.study import Study, by_part_of_speech

FOLDS = 10


class Evaluation(NamedTuple):
    uses: int  # #all
    in_top_two: int  # #1&2
    in_first: int  # #1
    correct: int | None  # #correct, by cross-validation; none for a word with one sense

    @property
    def accuracy(self) -> float | None:
        return None if self.correct is None else self.correct / self.in_top_two

    @property
    def baseline(self) -> float:
        """The accuracy of always choosing the most frequent sense (Sumita 2000, 4.2)."""
        return self.in_first / max(self.in_top_two, 1)

    @property
    def coverage(self) -> float:
        """The share of all uses that the top two clusters hold (4.3)."""
        return self.in_top_two / max(self.uses, 1)


def evaluate(grouping: Grouping, method: SenseMethod = SenseMethod.DEFAULT) -> Evaluation:
    """Choose between the two most frequent senses, taking the alignment to be right."""
    sizes = [sense.uses for sense in grouping.senses]
    top = sorted((n for n, size in enumerate(sizes) if size), key=lambda n: -sizes[n])[:2]
    uses, in_top_two = int(grouping.study.counts.sum()), sum(sizes[n] for n in top)
    correct = round(in_top_two * _accuracy(grouping, top, method)) if len(top) == 2 else None
    return Evaluation(uses, in_top_two, max(sizes, default=0), correct)


def evaluate_paper(study: Study, threshold: float = THRESHOLD) -> dict[str, Evaluation]:
    """Return the paper's rows: one for each part of speech, on the clusters of its own method."""
    return {
        part: evaluate(group_all(own, SenseMethod.PAPER, threshold), SenseMethod.PAPER)
        for part, own in by_part_of_speech(study).items()
        if own.translations
    }


def _accuracy(grouping: Grouping, top: list[int], method: SenseMethod) -> float:
    rows = np.flatnonzero(np.isin(grouping.labels, top))
    examples = [grouping.study.contexts[row] for row in rows]
    labels = (grouping.labels[rows] == top[1]).astype(np.intp)
    vectors = vectoriser(grouping.study, examples, method)(examples)
    # A sentence that was translated twice must not be learnt from and tested on.
    _, wording = numbered(tuple(word.key for word in context.words) for context in examples)
    folds = wording % FOLDS
    right = 0
    for fold in np.unique(folds):
        held, rest = np.flatnonzero(folds == fold), np.flatnonzero(folds != fold)
        score = learn(vectors[rest], labels[rest], 2, method)
        right += int((score(vectors[held]).argmax(axis=1) == labels[held]).sum())
    return right / len(rows)
