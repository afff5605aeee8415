"""Translate terms phrase by phrase, with weights tuned on matches held out of training."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from lexicon.arrays import Ints, Reals, best_of, log_shares, lookup, run_starts
from lexicon.formats.dictionaries.lexicons import PARTS_OF_SPEECH
from lexicon.parallel import in_threads
from lexicon.pivot.matching.bridge import Bridge
from lexicon.pivot.matching.retrieval import Terms
from lexicon.pivot.results import Method, Rows, objects
from lexicon.pivot.smt import weights as starting
from lexicon.pivot.smt.options import Inputs, Options, collect
from lexicon.pivot.smt.reranking import ROUTES, Pool, pool
from lexicon.pivot.smt.routes import (
    ROUTE_FEATURES,
    Hypotheses,
    route_vector,
    translate,
    untranslated_part,
)
from lexicon.pivot.smt.training import Models
from lexicon.pivot.smt.tuning import calibrate, closeness, tune

GLOSSES_TRANSLATED = 2  # of one term, by the direct route
_METHODS = Method.PHRASES, Method.DIRECT  # of `ROUTES`


@dataclass(frozen=True, eq=False)
class System:
    """The routes that are taken and the features that count, with their weights."""

    routes: dict[str, dict[str, float]]
    pooled: dict[str, float]
    chance: Reals
    rounds: int = 1  # of tuning the routes

    @classmethod
    def default(cls, routes: Sequence[str] = ROUTES) -> "System":
        chosen = {name: starting.ROUTE_WEIGHTS[name] for name in routes}
        return cls(chosen, starting.POOL_WEIGHTS, starting.COMPOSED_CHANCE)

    @classmethod
    def published(
        cls, route: str = "merged", more: Sequence[str] = ("likeness", "additional")
    ) -> "System":
        weights = starting.TYPICAL_WEIGHTS | {name: starting.PAPER_EXTRAS[name] for name in more}
        return cls({route: weights}, {f"route {route} share": 1.0}, starting.COMPOSED_CHANCE, 2)


class _Route(NamedTuple):
    options: Options
    owners: Ints  # the term that each input of the route stands for
    rows: Ints  # and its row in the left lexicon; -1 for none


@dataclass(frozen=True, eq=False)
class Batch:
    """Terms with their options, which do not depend on any weights."""

    bridge: Bridge
    models: Models
    inputs: Inputs
    routes: dict[str, _Route]

    @classmethod
    def of(
        cls, bridge: Bridge, models: Models, terms: Terms, units: Ints, routes: Sequence[str]
    ) -> "Batch":
        """Prepare terms, whose numbers among the source units are `units`."""
        left = bridge.left
        owner, rows = lookup(left.headword, terms.headwords)
        owner, rows = owner[left.key[rows] >= 0], rows[left.key[rows] >= 0]
        chosen = best_of(owner, left.weight[rows], GLOSSES_TRANSLATED)
        owner, rows = owner[chosen], rows[chosen]
        first = np.full(len(terms), -1)
        first[owner[run_starts(owner)]] = rows[run_starts(owner)]
        inputs = Inputs(units, np.where(first >= 0, left.rows["target"][first], -1))
        ways = {
            "merged": (inputs, np.arange(len(terms)), first),
            "direct": (Inputs(units[owner], left.rows["target"][rows]), owner, rows),
        }
        prepared = {
            name: _Route(collect(models, ways[name][0], name == "direct"), *ways[name][1:])
            for name in routes
        }
        return cls(bridge, models, inputs, prepared)

    def decode(self, system: System) -> dict[str, tuple[Hypotheses, Ints]]:
        def run(name: str) -> tuple[Hypotheses, Ints]:
            route, weights = self.routes[name], route_vector(system.routes[name])
            return translate(self.models, route.options, weights), route.owners

        return dict(zip(system.routes, in_threads(run, list(system.routes)), strict=True))


def tuned(system: System, batch: Batch, references: Sequence[Sequence[str]]) -> System:
    """Return the system with weights that suit these terms, given their folded references."""
    letters = batch.models.languages.target.spellings
    seen: dict[str, list[tuple[Ints, Reals, Reals]]] = {name: [] for name in system.routes}
    start = system.routes
    for _ in range(system.rounds):
        routes = {}
        for name, (found, owners) in batch.decode(system).items():
            tokens, bounds = (column.tolist() for column in found.output)
            spelt = ["".join([letters[t] for t in tokens[a:b]]) for a, b in pairwise(bounds)]
            seen[name].append(
                (found.term, found.features, closeness(owners[found.term], spelt, references))
            )
            term, features, close = map(np.concatenate, zip(*seen[name], strict=True))
            order = np.argsort(term, kind="stable")
            free = np.isin(ROUTE_FEATURES, list(start[name]))
            weights = route_vector(start[name])
            fitted = tune(term[order], features[order], close[order], weights, free)
            routes[name] = dict(zip(ROUTE_FEATURES, fitted.tolist(), strict=True))
        system = replace(system, routes=routes)
    lists = batch.decode(system)
    if not any(len(found.term) for found, _ in lists.values()):
        return system
    pooled = pool(batch.models, batch.inputs, lists)
    close = closeness(pooled.term, pooled.spellings, references)
    free = np.isin(starting.FEATURES, list(system.pooled))
    fitted = tune(pooled.term, pooled.features, close, starting.vector(system.pooled), free)
    system = replace(system, pooled=dict(zip(starting.FEATURES, fitted.tolist(), strict=True)))
    return replace(system, chance=calibrate(_evidence(pooled, system), close == 1, system.chance))


def compose(system: System, batch: Batch, best: int) -> Rows:
    """Return the best translations of a batch."""
    lists = batch.decode(system)
    if not any(len(found.term) for found, _ in lists.values()):
        return Rows.joined([])
    pooled = pool(batch.models, batch.inputs, lists)
    scores = expit(_evidence(pooled, system) @ system.chance)
    kept = best_of(pooled.term, scores, best)
    left, rows, derivations = batch.bridge.left, [], []
    for route, number in zip(
        pooled.route[kept].tolist(), pooled.hypothesis[kept].tolist(), strict=True
    ):
        found = lists[ROUTES[route]][0]
        rows.append(batch.routes[ROUTES[route]].rows[found.term[number]])
        derivations.append(found.derivation(number))
    parts = np.where(np.array(rows) >= 0, left.rows["part_of_speech"][rows], 0)
    return Rows(
        term=pooled.term[kept],
        target=objects(
            [batch.models.languages.writer.write(pooled.tokens[n]) for n in kept.tolist()]
        ),
        score=scores[kept],
        method=objects(_METHODS)[pooled.route[kept]],
        via=objects([left.term(row) if row >= 0 else "" for row in rows]),
        ambiguous=np.zeros(len(kept), np.bool_),
        derivation=objects(derivations),
        part_of_speech=objects(PARTS_OF_SPEECH)[parts],
        features=pooled.features[kept],
    )


def missing_part(batch: Batch, term: int) -> str:
    """Return the part of a term, or else of its pivot term, that nothing translates."""
    route = next(iter(batch.routes.values()))
    inputs = np.flatnonzero(route.owners == term)
    return untranslated_part(route.options, inputs[0]) if len(inputs) else ""


def _evidence(pooled: Pool, system: System) -> Reals:
    """Return what tells how likely a translation is right. Only its share varies within a term."""
    scores = pooled.features @ starting.vector(system.pooled)
    best = pooled.features[best_of(pooled.term, scores, 1)]
    best = best[np.unique(pooled.term, return_inverse=True)[1]]
    column = {name: best[:, n] for n, name in enumerate(starting.FEATURES)}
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
