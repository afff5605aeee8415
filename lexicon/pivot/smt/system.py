"""The weights of a phrase-based system, and their tuning on a development set."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from scipy.special import expit

from lexicon.arrays import Ints, Reals, best_of, log_shares
from lexicon.pivot.smt.batches import PreparedBatch
from lexicon.pivot.smt.reranking import LEAST_SHARE, NBestPool, pool
from lexicon.pivot.smt.routes import ROUTE_FEATURES, Hypotheses, SmtRoute, route_vector
from lexicon.pivot.smt.tuning import calibrate, reference_similarity, tune
from lexicon.pivot.smt.weights import (
    COMPOSED_CALIBRATION,
    FEATURES,
    PAPER_EXTRAS,
    RERANKING_WEIGHTS,
    ROUTE_WEIGHTS,
    TYPICAL_WEIGHTS,
    vector,
)

References = Sequence[Sequence[str]]  # of each term, folded
PAPER_ROUNDS = 2  # its starting weights are further from their optimum


@dataclass(frozen=True, eq=False)
class SmtSystem:
    """The routes that are taken and the features that count, with their weights."""

    routes: Mapping[SmtRoute, Mapping[str, float]]
    reranking: Mapping[str, float]
    calibration: Reals  # for `confidence_features`
    rounds: int = 1  # of tuning the routes
    least_share: float = LEAST_SHARE  # below it, a route's own order is lost to the reranker

    def confidence_features(self, pooled: NBestPool) -> Reals:
        """Return what tells how likely a translation is right.

        Only its posterior in the n-best list varies within a term, so calibration keeps the order.
        """
        scores = pooled.features @ vector(self.reranking)
        best = pooled.features[best_of(pooled.term, scores, 1)]
        best = best[np.unique(pooled.term, return_inverse=True)[1]]
        column = {name: best[:, n] for n, name in enumerate(FEATURES)}
        units = column["fluency units"].clip(1)
        return np.stack(
            [
                np.ones(len(scores)),
                log_shares(pooled.term, scores),
                column["fluency of the term"] / (units + 1),
                column["support from the source"] / units,
                column["support from the pivot"] / units,
                column["route merged found"] * column["route direct found"],
                column["spelling likeness"],
            ],
            axis=1,
        )

    def probabilities(self, pooled: NBestPool) -> Reals:
        """Return the probability that each translation is right."""
        return expit(self.confidence_features(pooled) @ self.calibration)


def default_system(*routes: SmtRoute) -> SmtSystem:
    weights = {route: ROUTE_WEIGHTS[route] for route in routes}
    return SmtSystem(weights, RERANKING_WEIGHTS, COMPOSED_CALIBRATION)


def paper_system(route: SmtRoute, *extras: str) -> SmtSystem:
    """Return one route with the typical features and these of the paper's own, not reranked."""
    weights = TYPICAL_WEIGHTS | {name: PAPER_EXTRAS[name] for name in extras}
    reranking = {f"route {route} share": 1.0}
    return SmtSystem({route: weights}, reranking, COMPOSED_CALIBRATION, PAPER_ROUNDS, -np.inf)


def tuned(system: SmtSystem, batch: PreparedBatch, references: References) -> SmtSystem:
    """Tune the routes, then the reranker on their lists, then the calibration of its scores."""
    system = _with_tuned_routes(system, batch, references)
    pooled = pool(batch.models, batch.inputs, batch.decode(system.routes), system.least_share)
    if pooled is None:
        return system
    gain = reference_similarity(pooled.term, pooled.spellings, references)
    free = np.isin(FEATURES, list(system.reranking))
    fitted = tune(pooled.term, pooled.features, gain, vector(system.reranking), free)
    system = replace(system, reranking=dict(zip(FEATURES, fitted.tolist(), strict=True)))
    calibration = calibrate(system.confidence_features(pooled), gain == 1, system.calibration)
    return replace(system, calibration=calibration)


def _with_tuned_routes(
    system: SmtSystem, batch: PreparedBatch, references: References
) -> SmtSystem:
    """Decode and fit in turn, on the n-best lists of all rounds so far (as in Och 2003)."""
    seen: dict[SmtRoute, list[tuple[Ints, Reals, Reals]]] = {route: [] for route in system.routes}
    weights = dict(system.routes)
    for _ in range(system.rounds):
        for route, (found, owners) in batch.decode(weights).items():
            seen[route].append((found.term, found.features, gains(found, owners, references)))
            term, features, gain = map(np.concatenate, zip(*seen[route], strict=True))
            order, start = np.argsort(term, kind="stable"), system.routes[route]
            free = np.isin(ROUTE_FEATURES, list(start))
            fitted = tune(term[order], features[order], gain[order], route_vector(start), free)
            weights[route] = dict(zip(ROUTE_FEATURES, fitted.tolist(), strict=True))
    return replace(system, routes=weights)


def gains(found: Hypotheses, owners: Ints, references: References) -> Reals:
    """Return how similar each hypothesis is to its term's nearest reference."""
    letters = found.models.languages.target.spellings
    tokens, bounds = (column.tolist() for column in found.output)
    spelt = ["".join([letters[t] for t in tokens[a:b]]) for a, b in pairwise(bounds)]
    return reference_similarity(owners[found.term], spelt, references)
