"""Terms made ready for decoding, so that it can be repeated with other weights."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lexicon.arrays import Ints, best_of, run_starts
from lexicon.parallel import in_threads
from lexicon.pivot.matching.bridge import Bridge
from lexicon.pivot.matching.retrieval import SourceTerms
from lexicon.pivot.smt.options import OptionCollector, RouteInputs, TranslationOptions
from lexicon.pivot.smt.routes import (
    Hypotheses,
    NBestLists,
    SmtRoute,
    route_vector,
    translate,
    untranslated_part,
)
from lexicon.pivot.smt.training import SmtModels

GLOSSES_TRANSLATED = 2  # of one term, by the direct route


class PreparedRoute(NamedTuple):
    options: TranslationOptions
    owners: Ints  # the term that each input of the route stands for
    rows: Ints  # and its row in the left lexicon; -1 for none


@dataclass(frozen=True, eq=False)
class PreparedBatch:
    """Terms with their translation options, which do not depend on any weights."""

    bridge: Bridge
    models: SmtModels
    inputs: RouteInputs
    routes: dict[SmtRoute, PreparedRoute]

    def decode(self, weights: Mapping[SmtRoute, Mapping[str, float]]) -> NBestLists:
        """Return the n-best lists of the routes that have weights."""

        def run(route: SmtRoute) -> tuple[Hypotheses, Ints]:
            options, owners, _ = self.routes[route]
            return translate(self.models, options, route_vector(weights[route])), owners

        return dict(zip(weights, in_threads(run, list(weights)), strict=True))

    def missing_part(self, term: int) -> str:
        """Return the part of a term, or else of its pivot term, that nothing translates."""
        route = next(iter(self.routes.values()))
        inputs = np.flatnonzero(route.owners == term)
        return untranslated_part(route.options, inputs[0]) if len(inputs) else ""


def prepare(
    bridge: Bridge,
    models: SmtModels,
    terms: SourceTerms,
    units: Ints,
    collectors: Mapping[SmtRoute, OptionCollector],
) -> PreparedBatch:
    """Collect each route's options for terms, whose numbers among the source units are `units`."""
    glosses = bridge.left.rows["target"]
    owner, rows = leading_glosses(bridge, terms)
    first = np.full(len(terms), -1)
    first[owner[run_starts(owner)]] = rows[run_starts(owner)]
    by_term = RouteInputs(units, np.where(first >= 0, glosses[first], -1))
    inputs = {
        SmtRoute.MERGED: (by_term, np.arange(len(terms)), first),
        SmtRoute.DIRECT: (RouteInputs(units[owner], glosses[rows]), owner, rows),
    }
    routes = {}
    for route, collect in collectors.items():
        given, owners, left_rows = inputs[route]
        routes[route] = PreparedRoute(collect(models, given), owners, left_rows)
    return PreparedBatch(bridge, models, by_term, routes)


def leading_glosses(bridge: Bridge, terms: SourceTerms) -> tuple[Ints, Ints]:
    """Return pairs of a term and a left row, for the pivot terms that are to be translated."""
    left = bridge.left
    owner, rows = terms.rows_in(left)
    owner, rows = owner[left.key[rows] >= 0], rows[left.key[rows] >= 0]
    chosen = best_of(owner, left.weight[rows], GLOSSES_TRANSLATED)
    return owner[chosen], rows[chosen]
