"""Adopt half of a glossary, and see how the other half's terms fare among the proposals."""

import shutil
from collections.abc import Iterator
from pathlib import Path
from statistics import mean
from zlib import crc32

import numpy as np

import lexicon
from benchmarks.gold import Gold, headword_key, read_gold, translation_key
from benchmarks.harness import Bench, Figure
from lexicon.formats import read_columns, write_table
from lexicon.project.imports.induction import import_text
from lexicon.project.review.learning import ranking
from lexicon.project.review.pools import load_pool
from lexicon.project.review.queues import Queue, best_of_headwords, of_open_terms, queue_rows
from lexicon.project.store.database import Project, open_project
from lexicon.project.store.sources import SourceKind

LANGUAGES = ("fr", "zh", "ru", "ar")
CARDS = 200
STATES = ("before", "adopted", "proposed again")


def run(bench: Bench) -> Iterator[Figure]:
    scores: dict[str, list[tuple[float, float]]] = {state: [] for state in STATES}
    for code in LANGUAGES:
        plain, gold = bench.scratch / code, bench.data / "covid" / f"{code}.gold.tsv"
        lexicon.induce(gold.with_name(f"{code}.tmx.zip"), "en", code, dictionary=[], project=plain)
        for half in (0, 1):
            folder = shutil.copytree(plain, bench.scratch / f"{code}-{half}")
            project, glossary = open_project(folder), folder / "half.tsv"
            given, rest = halves(gold, half, glossary)
            scores["before"].append(measured(project, given, rest))
            lexicon.adopt(folder, glossary, "en", code, options={"synonyms": False})
            scores["adopted"].append(measured(project, given, rest))
            import_text(project, [], SourceKind.CORPUS)
            scores["proposed again"].append(measured(project, given, rest))
    for at, name in enumerate(("p1", f"among the first {CARDS} cards")):
        before, adopted, again = (mean(run[at] for run in scores[state]) for state in STATES)
        result = f"{adopted:.3f}; proposed again {again:.3f}"
        yield Figure(f"The other half, {name}", result, f"without the glossary {before:.3f}")


def halves(gold: Path, half: int, glossary: Path) -> tuple[Gold, Gold]:
    """Write one half as a glossary, and return it and the other."""
    whole, table = read_gold(gold), read_columns(gold, ["source", "targets"])
    given = {key: own for key, own in whole.items() if crc32(key.encode()) % 2 == half}
    rows = zip(table.column("source"), table.column("targets"), strict=True)
    pairs = [(a, b) for a, listed in rows if headword_key(a) in given for b in listed.split("|")]
    write_table(["source", "target"], pairs, glossary)
    return given, {key: own for key, own in whole.items() if key not in given}


def measured(project: Project, given: Gold, rest: Gold) -> tuple[float, float]:
    """The adopted headwords are no cards in any state, so that their leaving is no gain."""
    pool = load_pool(project, SourceKind.CORPUS)
    assert pool
    ranked, keys = ranking(pool), list(map(headword_key, pool.candidates.sources))
    right = [
        translation_key(target) in rest.get(key, ())
        for key, target in zip(keys, pool.candidates.targets, strict=True)
    ]
    best = {keys[row]: right[row] for row in np.argsort(ranked.odds, kind="stable").tolist()}
    offered = best_of_headwords(ranked, of_open_terms(pool) & ~np.isin(keys, list(given)))
    cards = queue_rows(ranked, Queue.KEY_TERMS, offered, CARDS).tolist()
    return sum(best.values()) / len(rest), len({keys[n] for n in cards if right[n]}) / len(rest)
