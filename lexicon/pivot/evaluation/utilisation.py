"""How much of both lexicons each method uses (Tsunakawa et al. 2008, Table 1)."""

from collections.abc import Iterable

import numpy as np

from lexicon.arrays import Ints
from lexicon.pivot.matching.bridge import Bridge
from lexicon.pivot.matching.retrieval import SourceTerms
from lexicon.pivot.results import Provenance, TranslationTable, Utilisation, objects


def utilisation(bridge: Bridge, terms: SourceTerms, rows: TranslationTable) -> list[Utilisation]:
    """Count the two baselines in full, and every other method by the rows that it has."""
    right = bridge.right
    listed = {right.headwords[n] for n in right.listed.tolist()}

    def used_by(name: str, sources: Ints, targets: Iterable[str]) -> Utilisation:
        used, reached = len(np.unique(sources)), len(listed.intersection(targets))
        shares = used / max(len(terms), 1), reached / max(len(listed), 1)
        return Utilisation(name, used, shares[0], reached, shares[1])

    owner, ours = terms.rows_in(bridge.left)
    place, theirs = bridge.paths(ours)
    term, target = owner[place], objects(right.headwords)[right.headword[theirs]]
    unique = bridge.is_unique(ours[place], theirs)
    found = [
        used_by(Provenance.UNIQUE, term[unique], target[unique]),
        used_by(Provenance.EXACT, term, target),
    ]
    for method in list(Provenance)[len(found) :]:
        own = rows.method == method
        found.append(used_by(method, rows.term[own], rows.target[own]))
    matched = target if (rows.method == Provenance.EXACT).any() else target[:0]
    return [*found, used_by("all", rows.term, [*rows.target, *matched])]
