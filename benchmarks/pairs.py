"""The classifier, active learning, unaligned text, retraining, and the bound of a check."""

import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from benchmarks.harness import Bench, Figure
from lexicon.align.posteriors import Floats
from lexicon.formats import read_columns, read_corpus
from lexicon.formats.dictionaries.builtin import BUILTINS
from lexicon.pairs.candidates import Candidates
from lexicon.pairs.extraction.features import NAMES
from lexicon.pairs.induction import Knowledge
from lexicon.pairs.learning.active import most_useful
from lexicon.pairs.learning.analyses import Quality
from lexicon.pairs.learning.model import Labels, Scaling, Settings, TooFewLabelsError, train
from lexicon.pairs.queries import Query, describe_queries
from lexicon.pairs.ranking import prior_odds, prior_scores
from lexicon.project.log.decisions import Action, Decision, Origin, Verdict, record
from lexicon.project.review.learning import retrain
from lexicon.project.review.pools import load_pool, pool_columns, replace_pool
from lexicon.project.store.database import create_project

BUDGET = 200  # labels
BATCH = 10  # between trainings
SEEDS = 5
LANGUAGES = "--from en --to ja"


def run(bench: Bench) -> Iterator[Figure]:
    bench.warm_up()

    def f1(name: str, flags: str) -> float:
        bench.lexicon(
            f"classify kyoto/{name}.test.tsv --train kyoto/{name}.train.tsv {LANGUAGES} {flags}"
        )
        return bench.score("labels", f"kyoto/{name}.gold.tsv")["f1"]

    yield Figure("Pairs, the paper's way, F1", f"{f1('random', '--method paper'):.3f}")
    ours, published = f1("near", "--corpus kyoto/corpus.tsv.gz"), f1("near", "--method paper")
    yield Figure("Pairs, near misses, F1", f"{ours:.3f}", f"`--method paper` {published:.3f}")
    cost = bench.lexicon(f"induce kyoto/unaligned.tsv.gz {LANGUAGES} --unaligned")
    p1 = bench.score("lexicon", "kyoto/unaligned.gold.tsv")["p1"]
    bench.lexicon(
        f"induce kyoto/unaligned.tsv.gz {LANGUAGES} --unaligned"
        " --method paper --train kyoto/random.train.tsv"
    )
    theirs = bench.score("lexicon", "kyoto/unaligned.gold.tsv")
    beside = f"`--method paper` {theirs['p1']:.3f}; among its first ten {theirs['p10']:.3f}"
    yield Figure("Unaligned text, p1", f"{p1:.3f}; {cost}", beside)

    features, kinds, labels = _near_misses(bench)
    chosen, drawn = (
        np.mean([simulate(features, kinds, labels, seed, active) for seed in range(SEEDS)])
        for active in (True, False)
    )
    yield Figure(
        f"F1 from {BUDGET} labels that the queue chose",
        f"{chosen:.3f}",
        f"random choice {drawn:.3f}",
    )
    seconds = _retraining(bench.scratch, features, kinds, labels)
    yield Figure("Retraining on 2,000 labels and re-ranking 100,000", f"{seconds:.2f} s")


def _near_misses(bench: Bench) -> tuple[Floats, NDArray[np.int8], Labels]:
    """Return the training pairs, then as many test pairs."""
    folder = bench.data / "kyoto"
    tables = [
        read_columns(folder / f"near.{part}.tsv", Query._fields) for part in ("train", "test")
    ]
    queries = [query for table in tables for query in map(Query, *map(table.column, Query._fields))]
    answers = (read_columns(folder / f"near.{part}.tsv", ["label"]) for part in ("train", "gold"))
    labels = np.array([label == "1" for table in answers for label in table.column("label")])
    segments = read_corpus([folder / "corpus.tsv.gz"], "en", "ja")[0].segments
    known = Knowledge("en", "ja", BUILTINS["jmdict"].load("en", "ja"), cache=bench.cache)
    return *describe_queries(queries, [(s.source, s.target) for s in segments], known), labels


def simulate(
    features: Floats, kinds: NDArray[np.int8], labels: Labels, seed: int, active: bool
) -> float:
    """Label a random first batch of the training half, then what the queue or chance picks."""
    half, prior, scaling = len(labels) // 2, prior_odds(features, kinds), Scaling.of(features)
    order = np.random.default_rng(seed).permutation(half)
    asked, odds = order[: BATCH if active else BUDGET], prior
    while True:
        with suppress(TooFewLabelsError):
            model, _ = train(features[asked], prior[asked], labels[asked], scaling, Settings())
            odds = model.odds(features, prior)
        if len(asked) >= BUDGET:
            return Quality.of(odds[half:] > 0, labels[half:]).f1
        doubt = -np.abs(odds[:half])
        doubt[asked] = -np.inf
        asked = np.append(asked, most_useful(features[:half], doubt, scaling, BATCH))


def _retraining(scratch: Path, features: Floats, kinds: NDArray[np.int8], labels: Labels) -> float:
    """Time the Label page's retraining, from reading the log to saving the model."""
    rows, project = (
        np.arange(100_000) % len(labels),
        create_project(scratch / "retraining", "en", "ja"),
    )
    terms, features, kinds = [f"term {n}" for n in range(len(rows))], features[rows], kinds[rows]
    examples = np.zeros((len(rows), 0, 6), np.int32)
    candidates = Candidates(
        terms, terms, prior_scores(features, kinds), rows + 1, kinds, features, examples, NAMES
    )
    with project.writing() as database:
        replace_pool(database, project.pair, "corpus", pool_columns(project.pair, candidates), "")
    pool = load_pool(project, "corpus")
    assert pool is not None
    verdicts = [Verdict.ACCEPT if label else Verdict.REJECT for label in labels[:2000]]
    record(
        project,
        Action(
            "benchmark", Origin.TABLE, [Decision(pool.entry(n), v) for n, v in enumerate(verdicts)]
        ),
    )
    started = time.perf_counter()
    retrain(pool)
    return time.perf_counter() - started
