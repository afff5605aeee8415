"""Merge a source-pivot and a pivot-target lexicon into a source-target one."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np
from scipy.special import expit

from lexicon.arrays import Ints, lookup
from lexicon.errors import LexiconError
from lexicon.formats.dictionaries.lexicons import Lexicon
from lexicon.pivot.matching.bridge import Bridge
from lexicon.pivot.matching.retrieval import Terms, match, match_evidence
from lexicon.pivot.results import (
    Merged,
    Method,
    Rows,
    Untranslatable,
    Utilisation,
    feature_table,
    objects,
)
from lexicon.pivot.smt.composing import System, compose, missing_part
from lexicon.pivot.smt.training import Pairs
from lexicon.pivot.smt.translator import Translator
from lexicon.pivot.smt.units import cut
from lexicon.pivot.smt.weights import FEATURES
from lexicon.progress import Progress, silent, tracked
from lexicon.text.spelling import normalise

METHODS = ("default", "paper", "exact", "unique", "direct")
INDEXING, MATCHING = "Indexing the lexicons", "Matching on the pivot"
TRAINING, TUNING, TRANSLATING = "Learning phrases", "Tuning the weights", "Translating by phrases"
STAGES = {INDEXING: 0.05, MATCHING: 0.15, TRAINING: 0.15, TUNING: 0.15, TRANSLATING: 0.5}
"""The stages in their order, with rough shares of the time. Matching alone ends after two."""

BATCH = 1000  # terms; it bounds the memory
_SYSTEMS = {
    "default": System.default(),
    "paper": System.published(),
    "direct": System.default(["direct"]),
}


def merge(
    left: Lexicon,
    right: Lexicon,
    source: str,
    via: str,
    target: str,
    *,
    terms: Iterable[str] | None = None,
    extra: Iterable[tuple[str, str]] = (),
    method: str = "default",
    best: int = 10,
    progress: Progress = silent,
) -> Merged:
    """Translate the terms of `left`, or else `terms`. `extra` holds known source-target pairs."""
    if method not in METHODS:
        raise LexiconError(f"There is no method {method}; choose from {', '.join(METHODS)}.")
    if best < 1:
        raise LexiconError(f"At least one translation a term must be asked for, not {best}.")
    progress(INDEXING, 0.0)
    bridge = Bridge.of(left, right, source, via, target)
    if terms is None:
        texts = [bridge.left.headwords[n] for n in bridge.left.listed.tolist()]
    else:
        texts = list(dict.fromkeys(filter(None, map(normalise, terms))))
    asked = Terms(texts, bridge.left.find(texts))
    progress(INDEXING, 1.0)
    known = list(Lexicon.of(extra).pairs())
    rows, parts = translate_terms(bridge, asked, known, method, best, progress)
    words = cut(texts, source, words=True).lengths.clip(1)
    rows.features[:, FEATURES.index("source words")] = np.log(words)[rows.term]
    lost = np.setdiff1d(np.arange(len(texts)), rows.term).tolist()
    missing = [Untranslatable(texts[n], parts.get(n) or texts[n]) for n in lost]
    return Merged(texts, rows, missing, _utilisation(bridge, asked, rows))


def translate_terms(
    bridge: Bridge, terms: Terms, extra: Pairs, method: str, best: int, progress: Progress
) -> tuple[Rows, dict[int, str]]:
    """Return the best rows of each term, and what stood in the way of those that have none."""
    numbers, found, parts = np.arange(len(terms)), [], dict[int, str]()
    if method in ("default", "exact", "unique"):
        for batch in _batches(numbers, MATCHING, progress):
            rows = match(bridge, terms.take(batch), near=method == "default")
            rows = rows.take(rows.method == Method.UNIQUE) if method == "unique" else rows
            found.append(replace(rows, term=batch[rows.term]).best(best))
    matches = Rows.joined(found)
    if method == "default":
        numbers = numbers[~bridge.matched[terms.headwords]]
    if method not in _SYSTEMS or not len(numbers):
        return (_with_extra(matches, terms, extra, best) if method == "default" else matches), parts
    progress(TRAINING, 0.0)
    translator = Translator(bridge, terms.take(numbers), extra, published=method == "paper")
    translator.train(lambda share: progress(TRAINING, share))
    progress(TUNING, 0.0)
    system = translator.tune(_SYSTEMS[method])
    similar = (matches.method == Method.SIMILAR) & np.isin(matches.term, numbers)
    if similar.any():
        evidence = match_evidence(matches.term, matches.features)[similar]
        matches.score[similar] = expit(evidence @ translator.similar_chance())
    progress(TUNING, 1.0)
    found = [matches]
    for batch in _batches(np.arange(len(numbers)), TRANSLATING, progress):
        prepared = translator.batch(batch, list(system.routes))
        rows = compose(system, prepared, best)
        found.append(replace(rows, term=numbers[batch[rows.term]]))
        for lost in np.setdiff1d(np.arange(len(batch)), rows.term).tolist():
            parts[int(numbers[batch[lost]])] = missing_part(prepared, lost)
    return _with_extra(Rows.joined(found), terms, extra if method == "default" else (), best), parts


def _with_extra(rows: Rows, terms: Terms, extra: Pairs, best: int) -> Rows:
    """Put first what the additional lexicon lists. A pair that was also found keeps its path."""
    numbers = {text: n for n, text in enumerate(terms.texts)}
    listed = {(numbers[source], target): None for source, target in extra if source in numbers}
    for row in np.flatnonzero(np.isin(rows.term, [term for term, _ in listed])).tolist():
        if (rows.term[row], rows.target[row]) in listed:
            rows.score[row] = 1.0
    size, blank = len(listed), objects([""] * len(listed))
    added = Rows(
        term=np.array([term for term, _ in listed], np.int64),
        target=objects([target for _, target in listed]),
        score=np.ones(size),
        method=objects([Method.EXTRA] * size),
        via=blank,
        ambiguous=np.zeros(size, np.bool_),
        derivation=blank,
        part_of_speech=blank,
        features=feature_table({}, size),
    )
    return (Rows.joined([rows, added]) if size else rows).best(best)


def _batches(numbers: Ints, stage: str, progress: Progress) -> Iterator[Ints]:
    batches = [numbers[start : start + BATCH] for start in range(0, len(numbers), BATCH)]
    return tracked(batches, len(batches), stage, progress)


def _utilisation(bridge: Bridge, terms: Terms, rows: Rows) -> list[Utilisation]:
    """Count the two baselines in full, and every other method by the rows that it has."""
    right = bridge.right
    listed = {right.headwords[n] for n in right.listed.tolist()}

    def used_by(name: str, sources: Ints, targets: Iterable[str]) -> Utilisation:
        used, reached = len(np.unique(sources)), len(listed.intersection(targets))
        shares = used / max(len(terms), 1), reached / max(len(listed), 1)
        return Utilisation(name, used, shares[0], reached, shares[1])

    owner, ours = lookup(bridge.left.headword, terms.headwords)
    place, theirs = bridge.paths(ours)
    term, target = owner[place], objects(right.headwords)[right.headword[theirs]]
    unique = bridge.is_unique(ours[place], theirs)
    found = [
        used_by(Method.UNIQUE, term[unique], target[unique]),
        used_by(Method.EXACT, term, target),
    ]
    for method in list(Method)[len(found) :]:
        own = rows.method == method
        found.append(used_by(method, rows.term[own], rows.target[own]))
    matched = target if (rows.method == Method.EXACT).any() else target[:0]
    return [*found, used_by("all", rows.term, [*rows.target, *matched])]
