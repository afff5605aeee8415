"""Divide the uses of one translation between senses, from a few that a person has picked."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, hstack

from lexicon.senses.occurrences import contexts_at
from lexicon.senses.study import Study, centred_topics, example_vectors
from lexicon.senses.translations import AlignedTranslation

TOPIC_WEIGHT = 0.5
LEAST_COSINE = 0.15  # with the picks; a sentence that is like no other stays in the first part

PartLabels = NDArray[np.intp]  # for each use, the part of the translation that has it


def divide(study: Study, translation: AlignedTranslation, picked: PartLabels) -> PartLabels:
    """Give each use that is not picked (-1) to the part whose centroid it is nearest.

    Those uses make up the first part to begin with. Each is compared with the others only.
    """
    labels, free = picked.clip(0), picked < 0
    if not (labels.any() and free.any()):
        return labels
    side = study.index.source
    contexts = contexts_at(side, translation.uses[:, 0], study.headword.length)
    subjects = csr_array(TOPIC_WEIGHT * centred_topics(side, contexts))
    vectors = hstack([example_vectors(contexts), subjects], format="csr")
    members = np.eye(labels.max() + 1)[labels]
    centroids = vectors.T @ members
    squares = (vectors * vectors).sum(axis=1)[:, None]
    lengths = np.sqrt(squares) * np.linalg.norm(centroids, axis=0)
    cosines = (vectors @ centroids - members * squares) / lengths.clip(1e-9)
    cosines[:, 0] = cosines[:, 0].clip(LEAST_COSINE)
    labels = np.where(free, cosines.argmax(axis=1), picked)
    if labels.all():  # the person left some behind, so one stays: the least like the picked
        labels[np.where(free, cosines[:, 1:].max(axis=1), np.inf).argmin()] = 0
    return labels
