"""Fit every fitted number of the product again, and report on data that the fit left out."""

import argparse
import json
import os
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from benchmarks import fit_check, fit_pivot
from benchmarks.fit_ranking import Choices, fit_ranking
from benchmarks.fit_termhood import FIRST_CARDS, Headwords, fit_termhood
from benchmarks.gold import Gold, headword_key, read_gold, translation_key
from benchmarks.harness import Bench, Figure
from lexicon.api.inputs import as_one, read_dictionaries
from lexicon.formats import read_corpus
from lexicon.pairs import ranking
from lexicon.pairs.candidates import Candidates
from lexicon.pairs.extraction.coverage import WordGrid
from lexicon.pairs.induction import Knowledge, align_translations, described, ranked
from lexicon.pairs.terms import termhood
from lexicon.pairs.terms.ordering import key_terms


class Task(NamedTuple):
    """A corpus from English, and what its gold counts for in either fit; 0 leaves it out."""

    corpus: str
    gold: str
    language: str
    for_ranking: float
    for_termhood: float = 0.0
    dictionary: str = "none"


# The small glossaries count for less, and the three general sets for as much as the others.
TASKS = (
    Task("tatoeba/corpus.tsv.gz", "tatoeba/words", "ja", 3),
    Task("tatoeba/corpus.tsv.gz", "tatoeba/phrases", "ja", 4),
    Task("kyoto/corpus.tsv.gz", "kyoto/terms", "ja", 9, dictionary="jmdict"),
    *(Task(f"covid/{code}.tmx.zip", f"covid/{code}", code, 1, 1) for code in ("fr", "zh", "ru")),
    *(Task(f"git/{code}.po", f"git/{code}", code, 0.7, 1.5) for code in ("fr", "zh")),
    *(Task(f"manuals/{c}.tsv.gz", f"manuals/{c}", c, 1) for c in ("de", "zh-CN", "ru", "tr")),
    Task("manuals/fr.tsv.gz", "manuals/fr", "fr", 1, 1),
    Task("covid/ar.tmx.zip", "covid/ar", "ar", 0),
    Task("git/ko.po", "git/ko", "ko", 0),
    Task("manuals/es.tsv.gz", "manuals/es", "es", 0),
)


def fit_pairs(bench: Bench) -> Iterator[Figure]:
    """Write the weights of the first score, and then those of termhood, which build on it."""
    corpora = {task.corpus: task for task in TASKS}
    evidence = {corpus: _described(bench, task) for corpus, task in corpora.items()}
    golds = {task: read_gold(bench.data / f"{task.gold}.gold.tsv") for task in TASKS}

    choices = {task: Choices.of(evidence[task.corpus][0], golds[task]) for task in TASKS}
    ranking.WEIGHTS.clear()
    ranking.WEIGHTS |= fit_ranking([(choices[t], t.for_ranking) for t in TASKS if t.for_ranking])
    _write(Path(ranking.__file__), ranking.WEIGHTS)
    for task in TASKS:
        p1 = choices[task].p1(ranking.WEIGHTS | ranking.HEADWORD_WEIGHTS)
        yield Figure(f"{task.gold}, p1", f"{p1:.3f}", "fitted" if task.for_ranking else "left out")

    glossaries = [task for task in TASKS if task.for_termhood or not task.for_ranking]
    found = {task: ranked(*evidence[task.corpus]) for task in glossaries}
    sets = {
        task: (Headwords.of(found[task], golds[task], "en", task.language), task.for_termhood)
        for task in glossaries
        if task.for_termhood
    }
    for subject in ("covid", "git"):
        others = [each for task, each in sets.items() if not task.gold.startswith(subject)]
        termhood.WEIGHTS |= fit_termhood(others)
        own = [task for task in glossaries if task.gold.startswith(subject)]
        share = mean([_found(found[task], task, golds[task]) for task in own])
        yield Figure(f"{subject}, key terms found", f"{share:.3f}", "the whole subject left out")
    termhood.WEIGHTS |= fit_termhood(list(sets.values()))
    _write(Path(termhood.__file__), termhood.WEIGHTS)
    for task in glossaries:
        share, part = _found(found[task], task, golds[task]), task.for_termhood
        yield Figure(
            f"{task.gold}, key terms found", f"{share:.3f}", "fitted" if part else "left out"
        )


def _described(bench: Bench, task: Task) -> tuple[Candidates, WordGrid]:
    segments = read_corpus([bench.data / task.corpus], "en", task.language)[0].segments
    listed = as_one(read_dictionaries(task.dictionary, "en", task.language), "en", task.language)
    known = Knowledge("en", task.language, listed, cache=bench.cache)
    sides = [row.source for row in segments], [row.target for row in segments]
    return described(align_translations(*sides, known), known)


def _found(candidates: Candidates, task: Task, gold: Gold) -> float:
    """Return the share of a glossary that is among the first cards, rightly translated."""
    terms, _ = key_terms(candidates, "en", task.language)
    first = zip(map(headword_key, terms.sources[:FIRST_CARDS]), terms.targets, strict=False)
    right = {key for key, target in first if translation_key(target) in gold.get(key, ())}
    return len(right) / len(gold)


def _write(module: Path, weights: Mapping[str, object]) -> None:
    module.with_suffix(".json").write_text(json.dumps(weights, indent=1) + "\n", "utf-8")


FITS = {"pairs": fit_pairs, "pivot": fit_pivot.run, "check": fit_check.run}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.fit", description=__doc__)
    parser.add_argument("folder", type=Path, help="the folder that holds data/ and score")
    parser.add_argument("names", nargs="*", help=f"some of {', '.join(FITS)}; by default all")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="lexicon-fit-") as scratch:
        bench = Bench(args.folder.resolve(), Path(scratch))
        os.environ["LEXICON_CACHE"] = str(bench.cache)
        for name in args.names or FITS:
            for figure in FITS[name](bench):
                print(f"| {' | '.join(figure[:3])} |", flush=True)


if __name__ == "__main__":
    main()
