"""Fit every weight in lexicon/pivot/smt/weights.json afresh, and score them on sets left out.

The file gives the names of the features, but none of its values is a starting point. The phrase
weights are fitted on matches hidden from the lexicons, so no test term has a part in them.
"""

import json
import re
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple
from zlib import crc32

import numpy as np

from benchmarks.harness import Bench, Figure, measure
from benchmarks.pivot_sets import PivotSet, answers_in
from lexicon.arrays import Ints, Reals
from lexicon.formats.dictionaries.lexicons import Lexicon
from lexicon.pivot.evaluation.systems import RANKS, score
from lexicon.pivot.indexing import spellings_of
from lexicon.pivot.matching.bridge import Bridge
from lexicon.pivot.matching.ranking import match_confidence_features
from lexicon.pivot.matching.retrieval import SourceTerms, all_matches
from lexicon.pivot.merging import MergeRequest, merge_default
from lexicon.pivot.smt import weights
from lexicon.pivot.smt.batches import PreparedBatch
from lexicon.pivot.smt.reranking import pool
from lexicon.pivot.smt.routes import ROUTE_FEATURES, ROUTES, SmtRoute
from lexicon.pivot.smt.system import References, SmtSystem, gains
from lexicon.pivot.smt.training import default_model, train_models
from lexicon.pivot.smt.translator import Translator
from lexicon.pivot.smt.tuning import calibrate, reference_similarity, tune
from lexicon.pivot.smt.unseen_words import PIVOT, SOURCE, guesser_for, link_counts
from lexicon.pivot.smt.variants import VARIANTS

FITTED = [
    *(PivotSet("phenotypes", *pair.split("-")) for pair in ("zh-ja", "pt-es", "ja-pt")),
    *(PivotSet("manuals", *pair.split("-")) for pair in ("es-fr", "fr-es", "de-fr", "fr-ru")),
    *(PivotSet("manuals", *pair.split("-")) for pair in ("es-de", "de-tr", "fr-ko", "ru-es")),
]
LEFT_OUT = [PivotSet("manuals", "ru", "cs"), PivotSet("covid", "ru", "fr")]
ROUNDS = 3  # of decoding and fitting
DECIMALS = 2
# Without a cost, options from no table would crowd all others out of the first n-best lists.
FIRST_ROUND = weights.TYPICAL_WEIGHTS | {"unlisted": -3.0, "dropped": -2.0}
PENALTY = 30.0  # stiffer than in one merger, since the weights must suit languages not among these
MATCH_PENALTY = 1000.0  # stiffer still: each list stands four times, and its gold is incomplete
# Features that overlap could cancel out here and then mislead elsewhere. These never count against.
NEVER_NEGATIVE = re.compile(
    "pivot |spelling (?!guessed)|fluency of|route .* (share|kept|agreed)|language model|distortion"
    "|jumps|(cognate|lemma) probability|.*(forward|backward|support)"
)

Answers = Mapping[str, Sequence[str]]
NamedWeights = dict[str, float]


class CandidateLists(NamedTuple):
    """Candidates in order of their list, with how good each is, from 0 to 1."""

    term: Ints
    features: Reals
    gain: Reals


def run(bench: Bench) -> Iterator[Figure]:
    """Rewrite the weights, and report on what they were not fitted to."""
    fitted = json.loads(weights.WEIGHTS_FILE.read_text("utf-8"))
    fitted |= fit_matches(bench, fitted)
    bridges = [each.bridge(bench) for each in FITTED]
    fitted["guess"] = fit_guesses(bridges)
    weights.GUESS_WEIGHTS.update(fitted["guess"])  # the options of the routes depend on them
    fitted |= fit_phrases(bridges, fitted)
    weights.WEIGHTS_FILE.write_text(json.dumps(fitted, indent=2) + "\n", "utf-8")
    # Only a new process has the new weights everywhere.
    command = [sys.executable, "-m", "benchmarks.fit_pivot", bench.folder.resolve(), bench.output]
    measure(command, Path(__file__).parents[1])
    yield from (Figure(*row) for row in json.loads(bench.output.read_text("utf-8")))


def left_out(bench: Bench) -> Iterator[Figure]:
    general = answers_in(bench, "pivot/general.gold.tsv")
    odd = {term: own for term, own in general.items() if not _is_fitted(term)}
    tests = {str(each): each.with_test_terms(bench) for each in LEFT_OUT}
    tests["half of the general words"] = Bridge.of(*_built_ins(), "zh", "en", "ja"), odd
    for name, (bridge, answers) in tests.items():
        rows, _ = merge_default(MergeRequest(bridge, _terms(bridge, answers), [], RANKS))
        found = score(name, rows, list(answers.values()), bridge.right.language)
        result = f"{found.precision_at_1:.3f} and {found.precision_at_10:.3f}"
        beside = f"{found.terms:,} terms, {found.coverage:.0%} answered"
        yield Figure(f"Pivot weights, left out: {name}, p1 and p10", result, beside)


def fit_matches(bench: Bench, fitted: Mapping[str, Any]) -> dict[str, NamedWeights]:
    """Fit on half of the general words and on the phenotypes that the built-in dictionaries list.

    Each is taken in both directions, and also as a plain file would give it, without marks.
    """
    general = answers_in(bench, "pivot/general.gold.tsv")
    answers = {term: own for term, own in general.items() if _is_fitted(term)}
    chinese, japanese = (
        PivotSet("phenotypes", "zh", "ja").glossary(bench, n) for n in ("zh", "ja")
    )
    answers |= {
        chinese[english][0]: own
        for english, own in japanese.items()
        if english in chinese and chinese[english][0] not in general
    }
    backwards: dict[str, list[str]] = {}
    for term, own in answers.items():
        for translation in own:
            backwards.setdefault(translation, []).append(term)
    left, right = _built_ins()
    found = [
        *_match_lists(Bridge.of(left, right, "zh", "en", "ja"), answers),
        *_match_lists(Bridge.of(right.turned(), left.turned(), "ja", "en", "zh"), backwards),
    ]
    lists = _joined(found)
    match = _tuned(lists, weights.FEATURES, {}, list(fitted["match"]), MATCH_PENALTY)
    weights.MATCH_WEIGHTS.update(match)  # the calibration is of their scores
    features = match_confidence_features(lists.term, lists.features)
    # The gold lists only some right answers, so a list without any says little.
    judged = np.isin(lists.term, lists.term[lists.gain == 1])
    calibration = _calibrated(features[judged], lists.gain[judged], fitted["match calibration"])
    return {"match": match, "match calibration": calibration}


def _match_lists(bridge: Bridge, answers: Answers) -> Iterator[CandidateLists]:
    terms = _terms(bridge, answers)
    rows = all_matches(bridge, terms)
    pairs = zip(rows.term.tolist(), rows.target, strict=True)
    right = np.array([target in answers[terms.texts[term]] for term, target in pairs], np.float64)
    yield CandidateLists(rows.term, rows.features, right)
    marks = ("grammar", "sense marked", "target common", "target frequency", "target variant")
    unmarked = [not name.startswith(marks) for name in weights.FEATURES]
    yield CandidateLists(rows.term, rows.features * unmarked, right)


def fit_guesses(bridges: Iterable[Bridge]) -> NamedWeights:
    found = []
    for bridge in bridges:
        translator = _translator(bridge)
        known = VARIANTS["default"].training_matches(bridge)
        models = train_models(bridge, translator.languages, translator.left, known, default_model)
        for side in (SOURCE, PIVOT):
            if learned := guesser_for(models, side, link_counts(models, side)):
                lists, right = learned[1]
                found.append(CandidateLists(lists.word, lists.features, right))
    names = list(weights.GUESS_WEIGHTS)
    return _tuned(_joined(found), names, {}, names)


def fit_phrases(bridges: Iterable[Bridge], fitted: Mapping[str, Any]) -> dict[str, Any]:
    sets = [
        (translator.development_batch, [*map(spellings_of, translator.development_set.references)])
        for translator in map(_translator, bridges)
    ]
    routes = {route: _fit_route(route, sets, fitted["routes"][route]) for route in ROUTES}
    pools = [
        (pooled, reference_similarity(pooled.term, pooled.spellings, references))
        for batch, references in sets
        if (pooled := pool(batch.models, batch.inputs, batch.decode(routes)))
    ]
    lists = _joined([CandidateLists(pooled.term, pooled.features, gain) for pooled, gain in pools])
    reranking = _tuned(lists, weights.FEATURES, {}, list(fitted["reranking"]))
    system = SmtSystem(routes, reranking, np.zeros(0))
    features = np.concatenate([system.confidence_features(pooled) for pooled, _ in pools])
    calibration = _calibrated(features, lists.gain, fitted["composed calibration"])
    return {"routes": routes, "reranking": reranking, "composed calibration": calibration}


def _fit_route(
    route: SmtRoute, sets: Sequence[tuple[PreparedBatch, References]], names: Iterable[str]
) -> NamedWeights:
    """Decode and fit in turn, on the n-best lists of all rounds so far."""
    seen: list[list[CandidateLists]] = [[] for _ in sets]
    current = FIRST_ROUND
    for _ in range(ROUNDS):
        for own, (batch, references) in zip(seen, sets, strict=True):
            found, owners = batch.decode({route: current})[route]
            own.append(CandidateLists(found.term, found.features, gains(found, owners, references)))
        lists = _joined([_united(own) for own in seen])
        current = _tuned(lists, ROUTE_FEATURES, FIRST_ROUND, list(names))
    return current


def _united(rounds: Sequence[CandidateLists]) -> CandidateLists:
    """Return the distinct candidates of several lists for the same terms."""
    rows = np.unique(np.vstack([np.column_stack(each) for each in rounds]).round(4), axis=0)
    return CandidateLists(rows[:, 0].astype(np.int64), rows[:, 1:-1], rows[:, -1])


def _joined(parts: Sequence[CandidateLists]) -> CandidateLists:
    """Return lists for different terms as one."""
    offsets = np.cumsum([0, *(part.term.max(initial=0) + 1 for part in parts[:-1])])
    moved = [part._replace(term=part.term + at) for part, at in zip(parts, offsets, strict=True)]
    return CandidateLists(*map(np.concatenate, zip(*moved, strict=True)))


def _tuned(
    lists: CandidateLists,
    columns: Sequence[str],
    start: NamedWeights,
    free: Sequence[str],
    penalty: float = PENALTY,
) -> NamedWeights:
    used = list(dict.fromkeys([*free, *start]))
    features = lists.features[:, [columns.index(name) for name in used]]
    first = np.array([start.get(name, 0.0) for name in used])
    least = np.array([0 if NEVER_NEGATIVE.match(name) else -np.inf for name in used])
    found = tune(lists.term, features, lists.gain, first, np.isin(used, free), penalty, least)
    return _named(used, found)


def _calibrated(features: Reals, gain: Reals, names: Mapping[str, float]) -> NamedWeights:
    return _named(names, calibrate(features, gain == 1, np.zeros(len(names))))


def _named(names: Iterable[str], values: Reals) -> NamedWeights:
    return dict(zip(names, (values.round(DECIMALS) + 0.0).tolist(), strict=True))


def _is_fitted(word: str) -> bool:
    return crc32(word.encode()) % 2 == 0


def _built_ins() -> tuple[Lexicon, Lexicon]:
    return Lexicon.builtin("cedict", "zh", "en"), Lexicon.builtin("jmdict", "en", "ja")


def _terms(bridge: Bridge, texts: Iterable[str]) -> SourceTerms:
    listed = list(texts)
    return SourceTerms(listed, bridge.left.find(listed))


def _translator(bridge: Bridge) -> Translator:
    return Translator(bridge, _terms(bridge, []), [])


if __name__ == "__main__":
    folder, output = map(Path, sys.argv[1:])
    output.write_text(json.dumps(list(left_out(Bench(folder, output.parent)))), "utf-8")
