"""Lay the alternatives of a translated list out on a plane."""

from typing import NamedTuple

import numpy as np

from lexicon.termlists.search import Doubles
from lexicon.termlists.translation import ListTranslation

CLOSEST = 0.4  # nearer than this, two labels would cover each other
STEPS = 100


class Point(NamedTuple):
    term: str
    text: str
    chosen: bool
    x: float
    y: float


def lay_out(translation: ListTranslation, rivals: int) -> list[Point]:
    """Place each choice and its closest rivals so that distances follow the cosines."""
    shown = [
        (choice.term, alternative, rank == 0)
        for choice in {choice.term: choice for choice in translation.choices}.values()
        for rank, alternative in enumerate(choice.alternatives[: rivals + 1])
        if alternative.evidence.vector.any()
    ]
    if len(shown) < 2:
        return []
    vectors = np.array([alternative.evidence.vector for _, alternative, _ in shown], np.float64)
    places = _multidimensional_scaling(vectors)
    return [
        Point(term, alternative.text, chosen, x, y)
        for (term, alternative, chosen), (x, y) in zip(shown, places.tolist(), strict=True)
    ]


def _multidimensional_scaling(vectors: Doubles) -> Doubles:
    """Start from the first two principal components, and lower the stress from there (SMACOF)."""
    centred = vectors - vectors.mean(axis=0)
    left, values, _ = np.linalg.svd(centred, full_matrices=False)
    # A little noise parts the words that the components put on one spot.
    places = np.random.default_rng(0).normal(0, 0.01, (len(vectors), 2))
    places[:, : len(values)] += (left * values)[:, :2]
    wanted = np.maximum(1 - vectors @ vectors.T, CLOSEST)
    for _ in range(STEPS):
        offsets = places[:, None] - places
        distances = np.maximum(np.linalg.norm(offsets, axis=2), CLOSEST / 100)
        places = ((wanted / distances)[:, :, None] * offsets).mean(axis=1)
    return places
