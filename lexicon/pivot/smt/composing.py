"""Translate terms phrase by phrase, and write the best translations with their derivations."""

import numpy as np

from lexicon.arrays import best_of
from lexicon.formats.dictionaries.lexicons import PARTS_OF_SPEECH
from lexicon.pivot.results import Provenance, TranslationTable, objects
from lexicon.pivot.smt.batches import PreparedBatch
from lexicon.pivot.smt.reranking import pool
from lexicon.pivot.smt.routes import ROUTES
from lexicon.pivot.smt.system import SmtSystem
from lexicon.pivot.smt.weights import FEATURES

_PROVENANCES = Provenance.PHRASES, Provenance.DIRECT  # of `ROUTES`


def compose(system: SmtSystem, batch: PreparedBatch, best: int) -> TranslationTable:
    """Return the best translations of a batch."""
    lists = batch.decode(system.routes)
    pooled = pool(batch.models, batch.inputs, lists, system.least_share)
    if pooled is None:
        return TranslationTable.joined([])
    scores = system.probabilities(pooled)
    kept = best_of(pooled.term, scores, best)
    left, rows, derivations = batch.bridge.left, [], []
    for n in kept.tolist():
        route, number = ROUTES[pooled.route[n]], pooled.hypothesis[n]
        found = lists[route][0]
        rows.append(batch.routes[route].rows[found.term[number]])
        derivations.append(found.derivation(number))
    parts = np.where(np.array(rows) >= 0, left.rows["part_of_speech"][rows], 0)
    methods = objects(_PROVENANCES)[pooled.route[kept]]
    methods[pooled.features[kept, FEATURES.index("spelling guessed")] > 0] = Provenance.GUESSED
    write = batch.models.languages.detokeniser.term
    return TranslationTable(
        term=pooled.term[kept],
        target=objects([write(pooled.tokens[n]) for n in kept.tolist()]),
        score=scores[kept],
        method=methods,
        via=objects([left.term(row) if row >= 0 else "" for row in rows]),
        ambiguous=np.zeros(len(kept), np.bool_),
        derivation=objects(derivations),
        part_of_speech=objects(PARTS_OF_SPEECH)[parts],
        features=pooled.features[kept],
    )
