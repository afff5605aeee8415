"""The paper's Tables 4 and 5 for any headword."""

from typing import NamedTuple

import numpy as np

from lexicon.arrays import numbered
from lexicon.senses.choice import learn, vectoriser
from lexicon.senses.grouping import Grouping
from lexicon.senses.methods import SenseMethod

FOLDS = 10


class Evaluation(NamedTuple):
    uses: int  # #all
    in_top_two: int  # #1&2
    in_first: int  # #1
    paper: float | None  # cross-validated accuracy; none for a word with one sense
    default: float | None

    @property
    def baseline(self) -> float:
        """The accuracy of always choosing the most frequent sense (Sumita 2000, 4.2)."""
        return self.in_first / max(self.in_top_two, 1)

    @property
    def coverage(self) -> float:
        """The share of all uses that the top two clusters hold (4.3)."""
        return self.in_top_two / max(self.uses, 1)


def evaluate(grouping: Grouping) -> Evaluation:
    """Choose between the two most frequent senses, taking the alignment to be right."""
    sizes = [sense.uses for sense in grouping.senses]
    top = sorted((n for n, size in enumerate(sizes) if size), key=lambda n: -sizes[n])[:2]
    paper, default = (
        _accuracy(grouping, top, method) if len(top) == 2 else None
        for method in (SenseMethod.PAPER, SenseMethod.DEFAULT)
    )
    uses = int(grouping.study.counts.sum())
    return Evaluation(uses, sum(sizes[n] for n in top), max(sizes, default=0), paper, default)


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
