"""Merge a source-pivot and a pivot-target lexicon into a source-target one."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import expit

from lexicon.arrays import Ints
from lexicon.errors import LexiconError
from lexicon.formats.dictionaries.lexicons import Lexicon
from lexicon.pivot.evaluation.utilisation import utilisation
from lexicon.pivot.matching.bridge import Bridge
from lexicon.pivot.matching.ranking import match_confidence_features
from lexicon.pivot.matching.retrieval import (
    SourceTerms,
    all_matches,
    exact_matches,
    unique_matches,
)
from lexicon.pivot.results import (
    MergedLexicon,
    Provenance,
    TranslationTable,
    Untranslatable,
    feature_table,
    objects,
)
from lexicon.pivot.smt.routes import ROUTES, SmtRoute
from lexicon.pivot.smt.system import SmtSystem, default_system, paper_system
from lexicon.pivot.smt.translator import Translator
from lexicon.pivot.smt.weights import FEATURES, PAPER_EXTRAS
from lexicon.pivot.words.units import by_words
from lexicon.pivot.words.vocabulary import Pairs
from lexicon.progress import Progress, silent, tracked
from lexicon.text.dictionary import ForbiddenPairs
from lexicon.text.spelling import normalise

INDEXING, MATCHING = "Indexing the lexicons", "Matching on the pivot"
TRAINING, TUNING, TRANSLATING = "Learning phrases", "Tuning the weights", "Translating by phrases"
STAGES = {INDEXING: 0.05, MATCHING: 0.15, TRAINING: 0.15, TUNING: 0.15, TRANSLATING: 0.5}
"""The stages in their order, with rough shares of the time. Matching alone ends after two."""

BATCH = 1000  # terms; it bounds the memory


@dataclass(frozen=True, eq=False)
class MergeRequest:
    bridge: Bridge
    terms: SourceTerms
    extra: Pairs
    best: int  # translations a term
    progress: Progress = silent


MergeOutcome = tuple[TranslationTable, dict[int, str]]
"""The best rows of each term, and what stood in the way of those that have none."""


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
    forbidden: ForbiddenPairs | None = None,
) -> MergedLexicon:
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
    asked = SourceTerms(texts, bridge.left.find(texts))
    progress(INDEXING, 1.0)
    banned = forbidden or ForbiddenPairs()
    known = [pair for pair in Lexicon.of(extra).pairs() if not banned.has(*pair)]
    spare = max(Counter(source for source, _ in banned.pairs).values(), default=0)
    rows, parts = METHODS[method](MergeRequest(bridge, asked, known, best + spare, progress))
    if banned:
        pairs = zip(rows.term.tolist(), rows.target.tolist(), strict=True)
        rows = rows.take(np.array([not banned.has(texts[n], t) for n, t in pairs], bool)).best(best)
    words = by_words(texts, source).lengths.clip(1)
    rows.features[:, FEATURES.index("source words")] = np.log(words)[rows.term]
    lost = np.setdiff1d(np.arange(len(texts)), rows.term).tolist()
    missing = [Untranslatable(texts[n], parts.get(n) or texts[n]) for n in lost]
    return MergedLexicon(texts, rows, missing, utilisation(bridge, asked, rows))


def merge_default(request: MergeRequest) -> MergeOutcome:
    """Rank all matches, and compose the terms without an exact one by both routes."""
    bridge, terms = request.bridge, request.terms
    rows, parts = _matches(request, all_matches), dict[int, str]()
    unmatched = np.flatnonzero(~bridge.matched[terms.headwords])
    if len(unmatched):
        translator = Translator(bridge, terms.take(unmatched), request.extra)
        system = _trained(translator, default_system(*ROUTES), request.progress)
        similar = (rows.method == Provenance.SIMILAR) & np.isin(rows.term, unmatched)
        if similar.any():
            features = match_confidence_features(rows.term, rows.features)[similar]
            rows.score[similar] = expit(features @ translator.similar_gloss_calibration())
        composed, parts = _composed(request, unmatched, translator, system)
        rows = TranslationTable.joined([rows, composed])
    return _with_extra(rows, terms, request.extra, request.best), parts


def _merge_paper(request: MergeRequest) -> MergeOutcome:
    translator = Translator(request.bridge, request.terms, request.extra, method="paper")
    return _compose_all(request, translator, paper_system(SmtRoute.MERGED, *PAPER_EXTRAS))


def _merge_direct(request: MergeRequest) -> MergeOutcome:
    translator = Translator(request.bridge, request.terms, request.extra)
    return _compose_all(request, translator, default_system(SmtRoute.DIRECT))


def _merge_exact(request: MergeRequest) -> MergeOutcome:
    return _matches(request, exact_matches), {}


def _merge_unique(request: MergeRequest) -> MergeOutcome:
    return _matches(request, unique_matches), {}


METHODS = {
    "default": merge_default,
    "paper": _merge_paper,
    "exact": _merge_exact,
    "unique": _merge_unique,
    "direct": _merge_direct,
}


def _matches(
    request: MergeRequest, match: Callable[[Bridge, SourceTerms], TranslationTable]
) -> TranslationTable:
    found = []
    for batch in _batches(np.arange(len(request.terms)), MATCHING, request.progress):
        rows = match(request.bridge, request.terms.take(batch))
        found.append(replace(rows, term=batch[rows.term]).best(request.best))
    return TranslationTable.joined(found)


def _trained(translator: Translator, system: SmtSystem, progress: Progress) -> SmtSystem:
    """Train the translator, and return the system tuned for it."""
    progress(TRAINING, 0.0)
    translator.train(lambda share: progress(TRAINING, share))
    progress(TUNING, 0.0)
    system = translator.tune(system)
    progress(TUNING, 1.0)
    return system


def _compose_all(request: MergeRequest, translator: Translator, system: SmtSystem) -> MergeOutcome:
    system = _trained(translator, system, request.progress)
    return _composed(request, np.arange(len(request.terms)), translator, system)


def _composed(
    request: MergeRequest, numbers: Ints, translator: Translator, system: SmtSystem
) -> MergeOutcome:
    """Translate the translator's terms, which have these numbers among those of the request."""
    found, parts = [], dict[int, str]()
    for batch in _batches(np.arange(len(numbers)), TRANSLATING, request.progress):
        rows, lost = translator.translate(batch, system, request.best)
        found.append(replace(rows, term=numbers[batch[rows.term]]))
        parts |= {int(numbers[batch[term]]): part for term, part in lost.items()}
    return TranslationTable.joined(found), parts


def _with_extra(
    rows: TranslationTable, terms: SourceTerms, extra: Pairs, best: int
) -> TranslationTable:
    """Put first what the additional lexicon lists. A pair that was also found keeps its path."""
    numbers = {text: n for n, text in enumerate(terms.texts)}
    listed = {(numbers[source], target): None for source, target in extra if source in numbers}
    for row in np.flatnonzero(np.isin(rows.term, [term for term, _ in listed])).tolist():
        if (rows.term[row], rows.target[row]) in listed:
            rows.score[row] = 1.0
    size, blank = len(listed), objects([""] * len(listed))
    added = TranslationTable(
        term=np.array([term for term, _ in listed], np.int64),
        target=objects([target for _, target in listed]),
        score=np.ones(size),
        method=objects([Provenance.EXTRA] * size),
        via=blank,
        ambiguous=np.zeros(size, np.bool_),
        derivation=blank,
        part_of_speech=blank,
        features=feature_table({}, size),
    )
    return (TranslationTable.joined([rows, added]) if size else rows).best(best)


def _batches(numbers: Ints, stage: str, progress: Progress) -> Iterator[Ints]:
    batches = [numbers[start : start + BATCH] for start in range(0, len(numbers), BATCH)]
    return tracked(batches, len(batches), stage, progress)
