import numpy as np
import pytest
from sklearn.svm import SVC

from lexicon.pairs.learning import model
from lexicon.pairs.learning.active import highest, most_useful
from lexicon.pairs.learning.model import Scaling, Settings, TooFewLabelsError, train
from lexicon.pairs.queries import locate
from lexicon.text.analysers import analyser
from lexicon.text.analysis import analyse


def rings(size, seed):
    points = np.random.default_rng(seed).normal(size=(size, 2)).astype(np.float32)
    return points, np.zeros(size, np.float32), np.linalg.norm(points, axis=1) < 1.2


@pytest.mark.parametrize(
    ("kernel", "reference"),
    [
        ("rbf", {"kernel": "rbf", "gamma": model.WIDTH}),
        ("polynomial", {"kernel": "poly", "degree": 2, "gamma": 1, "coef0": 1}),
    ],
)
def test_the_arrays_score_as_scikit_learn_does(kernel, reference):
    (points, prior, labels), (others, _, truth) = rings(300, 0), rings(300, 1)
    scaling = Scaling.of(points)
    trained, _ = train(points, prior, labels, scaling, Settings(kernel))
    svm = SVC(C=Settings().c, class_weight="balanced", **reference).fit(
        (points - scaling.centre) * scaling.scale, labels
    )
    odds = trained.odds(others, prior)
    assert (
        np.corrcoef(odds, svm.decision_function((others - scaling.centre) * scaling.scale))[0, 1]
        > 0.9999
    )
    assert np.mean((odds > 0) == truth) > 0.95


@pytest.mark.parametrize("labels", [[True] * 9, [False] * 9, [True, False, True], []])
def test_one_class_or_three_labels_is_too_few(labels):
    points, prior, _ = rings(len(labels), 0)
    with pytest.raises(TooFewLabelsError, match="The present ranking stays"):
        train(points, prior, np.array(labels, bool), Scaling.of(rings(9, 0)[0]), Settings())


def test_labels_that_are_nearly_all_right_do_not_lift_the_rest():
    points, prior, right = rings(2000, 0)
    rows = np.r_[np.flatnonzero(right)[:300], np.flatnonzero(~right)[:5]]
    examples = points[rows], prior[rows], right[rows], Scaling.of(points), Settings()
    assert train(*examples)[0].odds(points, prior).mean() > 2
    odds = train(*examples, points)[0].odds(points, prior)
    assert abs(odds.mean()) < 0.3
    assert odds[right].mean() > odds[~right].mean() + 0.3


@pytest.mark.parametrize(("accepted", "rejected"), [(10, 10), (300, model.ENOUGH_REJECTED)])
def test_with_enough_rejections_the_labels_alone_set_the_scores(accepted, rejected):
    points, prior, right = rings(2000, 0)
    rows = np.r_[np.flatnonzero(right)[:accepted], np.flatnonzero(~right)[:rejected]]
    examples = points[rows], prior[rows], right[rows], Scaling.of(points), Settings()
    assert train(*examples, points)[0].blend.tolist() == train(*examples)[0].blend.tolist()


def test_the_most_useful_are_doubtful_and_varied():
    points = np.array([[0, 0], [0, 0], [5, 5], [9, 9], [3, 3]], np.float32)
    doubt = np.array([0, -0.01, -0.1, -5, -np.inf], np.float32)
    assert most_useful(points, doubt, Scaling.of(points), 9).tolist() == [0, 2, 1, 3]
    assert highest(doubt, 2).tolist() == [0, 1]


def test_phrases_are_found_by_lemma_or_by_letters():
    phrases = ["ice cream", "mid Edo", "no such thing"]
    text = analyse(["Two ice creams in the mid-Edo period.", "Ice", "cream", *phrases], "en")
    spans = locate(text, phrases, 3, analyser("en").grammar)
    found = zip(
        spans.phrase.tolist(),
        text.sentence_of[spans.start].tolist(),
        spans.length.tolist(),
        strict=True,
    )
    assert list(found) == [(0, 0, 2), (1, 0, 1), (2, 5, 3)]
