"""Sato and Saito's three analyses (figures 2 and 3, table 3), by cross-validation on any labels."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.pairs.candidates import Candidates
from lexicon.pairs.extraction.coverage import WordGrid
from lexicon.pairs.extraction.features import GROUPS, dictionary_columns, group_of, used_features
from lexicon.pairs.induction import Knowledge
from lexicon.pairs.learning.model import (
    FOLDS,
    Labels,
    Scaling,
    Settings,
    TooFewLabelsError,
    folds,
    train,
)
from lexicon.pairs.paper import features as paper
from lexicon.pairs.paper.phrases import PairsInContext
from lexicon.pairs.paper.svm import fit
from lexicon.progress import Progress, silent, tracked
from lexicon.text.analysis import analyse_terms
from lexicon.text.dictionary import Dictionary
from lexicon.text.phrases import whole_sentences

LEAST_OF_EACH = 8  # decisions of each kind
STEPS = 6
LABELS_STAGE = "Learning from more and more decisions"
DICTIONARY_STAGE = "Trying smaller dictionaries"
GROUPS_STAGE = "Leaving out each feature group"

RowNumbers = NDArray[np.intp]
Predict = Callable[
    [RowNumbers, RowNumbers], Labels
]  # from the rows to learn from, and those to judge


class Quality(NamedTuple):
    precision: float
    recall: float
    f1: float

    @classmethod
    def of(cls, said: Labels, labels: Labels) -> "Quality":
        hits, proposed, right = (int(n.sum()) for n in (said & labels, said, labels))
        return cls(
            hits / max(proposed, 1), hits / max(right, 1), 2 * hits / max(proposed + right, 1)
        )


@dataclass(frozen=True)
class Ablation:
    """A classifier that can be built without some feature groups or with a smaller dictionary."""

    groups: Mapping[str, str]
    build: Callable[[Sequence[str], Dictionary | None], Predict]


class Analyses(NamedTuple):
    by_labels: dict[int, Quality]
    by_dictionary: dict[int, Quality]  # by its number of pairs
    by_group: dict[str, Quality]  # with that group left out; "" is with all


def require_enough(labels: Labels) -> None:
    if min(labels.sum(), (~labels).sum()) < LEAST_OF_EACH:
        raise TooFewLabelsError(
            f"The analyses need at least {LEAST_OF_EACH} accepted and {LEAST_OF_EACH} rejected "
            "pairs."
        )


def analyse_labels(
    ablation: Ablation, labels: Labels, dictionary: Dictionary, progress: Progress = silent
) -> Analyses:
    require_enough(labels)
    order = np.random.default_rng(0).permutation(len(labels))
    fold = folds(labels[order])

    def quality(predict: Predict, size: int | None = None) -> Quality:
        said = np.zeros(len(labels), np.bool_)
        for number in range(FOLDS):
            training, testing = (
                _both_classes_first(order[fold != number], labels),
                order[fold == number],
            )
            said[testing] = predict(training[:size], testing)
        return Quality.of(said, labels)

    whole, most = ablation.build((), None), len(labels) - len(labels[::FOLDS])
    sizes = sorted({round(size) for size in np.linspace(max(most / STEPS, 6), most, STEPS)})
    by_labels = {n: quality(whole, n) for n in tracked(sizes, len(sizes), LABELS_STAGE, progress)}
    shares = np.linspace(0, 1, STEPS).tolist() if dictionary else []
    smaller = map(dictionary.sample, tracked(shares, len(shares), DICTIONARY_STAGE, progress))
    by_dictionary = {part.pair_count(): quality(ablation.build((), part)) for part in smaller}
    groups = tracked(ablation.groups.items(), len(ablation.groups), GROUPS_STAGE, progress)
    by_group = {name: quality(ablation.build([group], None)) for group, name in groups}
    return Analyses(by_labels, by_dictionary, {"": quality(whole), **by_group})


def _both_classes_first(rows: RowNumbers, labels: Labels) -> RowNumbers:
    """Put two of each class in front, so that every beginning can be learnt from."""
    first = np.concatenate([rows[labels[rows] == label][:2] for label in (True, False)])
    return np.concatenate([first, rows[~np.isin(rows, first)]])


def default_ablation(
    labelled: Candidates, labels: Labels, known: Knowledge, settings: Settings
) -> Ablation:
    """Study the SVM alone: the prior that it is blended with would hide what is left out."""
    names = labelled.feature_names
    nothing = np.zeros(len(labelled), np.float32)

    def build(without: Sequence[str], dictionary: Dictionary | None) -> Predict:
        features = labelled.features.astype(np.float32)
        if dictionary is not None:
            # The word translations were worked out with the whole dictionary, so they must go.
            without = [*without, "word translations"]
            features[:, [names.index(name) for name in GROUPS["dictionary"]]] = 0
            texts = (
                analyse_terms(labelled.sources, known.source),
                analyse_terms(labelled.targets, known.target),
            )
            grid = WordGrid(*texts, *map(whole_sentences, texts))
            listed = grid.listed(dictionary)
            for name, values in dictionary_columns(
                grid, listed, labelled.sources, labelled.targets, dictionary
            ):
                features[:, names.index(name)] = values
        scaling = Scaling.of(features, used_features(names, without))

        def predict(training: RowNumbers, testing: RowNumbers) -> Labels:
            model, _ = train(
                features[training], nothing[training], labels[training], scaling, settings
            )
            return model.odds(features[testing], nothing[testing]) > 0

        return predict

    return Ablation({group: group for group in map(group_of, names)}, build)


def paper_ablation(samples: PairsInContext, labels: Labels, dictionary: Dictionary) -> Ablation:
    dimensions, usable = paper.dimensions_of(samples, dictionary), samples.are_candidates()
    whole = paper.Encoder(samples, dimensions).vectors(samples)

    def build(without: Sequence[str], smaller: Dictionary | None) -> Predict:
        kept = [
            not group.startswith(tuple(without))
            and (smaller is None or group[0] != "1" or target in smaller.translations(source))
            for group, source, target in dimensions
        ]
        vectors = whole[:, np.flatnonzero(kept)]

        def predict(training: RowNumbers, testing: RowNumbers) -> Labels:
            training = training[usable[training]]
            margins = fit(vectors[training], labels[training]).margins(vectors[testing])
            return usable[testing] & (margins > 0)

        return predict

    return Ablation({group: f"({group}) {name}" for group, name in paper.GROUPS.items()}, build)
