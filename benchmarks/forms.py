"""Dictionary forms: with each language's own analyser, and with the general layer alone."""

import csv
import gzip
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import mean
from unittest.mock import patch

import lexicon
from benchmarks.harness import Bench, Figure
from lexicon.formats import write_table
from lexicon.text import analysers, analysis

LANGUAGES = ("fr", "es", "de", "zh-CN", "cs", "tr", "ru", "ko")
REVERSED = ("fr", "de", "tr", "ru")
GENERAL = ("cs", "ru", "tr", "fr", "es")
WITHOUT_ENGLISH = (("fr", "de"), ("de", "cs"))


def run(bench: Bench) -> Iterator[Figure]:
    forward = {code: _p1(bench, "en", code, f"{code}.gold.tsv") for code in LANGUAGES}
    yield Figure("Dictionary form, p1", _summary(forward))
    backward = {code: _p1(bench, code, "en", f"{code}.reverse.gold.tsv") for code in REVERSED}
    yield Figure("Reversed, p1", _summary(backward))
    general = {code: _general_p1(bench, code) for code in GENERAL}
    beside = f"with their files {mean(forward[code] for code in GENERAL):.3f}"
    yield Figure("The general layer alone, p1", _summary(general), beside)
    joined = {"-".join(pair): _joined_p1(bench, *pair) for pair in WITHOUT_ENGLISH}
    yield Figure("Neither side English, p1", _summary(joined))


def _summary(scores: dict[str, float]) -> str:
    each = ", ".join(f"{code} {score:.3f}" for code, score in scores.items())
    return f"{mean(scores.values()):.3f}: {each}"


def _p1(bench: Bench, source: str, target: str, gold: str) -> float:
    corpus = f"manuals/{target if source == 'en' else source}.tsv.gz"
    bench.lexicon(f"induce {corpus} --from {source} --to {target} --dictionary none")
    return bench.score("lexicon", f"manuals/{gold}")["p1"]


def _general_p1(bench: Bench, code: str) -> float:
    with _without_file(code, bench.scratch / "general"):
        found = lexicon.induce(bench.data / f"manuals/{code}.tsv.gz", "en", code, dictionary="none")
    write_table(("source", "target", "score"), (row[:3] for row in found), bench.output)
    return bench.score("lexicon", f"manuals/{code}.gold.tsv")["p1"]


@contextmanager
def _without_file(code: str, cache: Path) -> Iterator[None]:
    """Hide a language's file. The analysis stays in this process, and has a cache of its own."""
    analysers.analyser.cache_clear()
    with (
        patch.object(analysers, "find_spec", lambda module: not module.endswith(f".{code}")),
        patch.object(analysis, "WORTH_PROCESSES", float("inf")),
        patch.dict("os.environ", LEXICON_CACHE=str(cache)),
    ):
        yield
    analysers.analyser.cache_clear()


def _joined_p1(bench: Bench, source: str, target: str) -> float:
    """Join two manuals, and their gold files, on their English side."""
    corpus, gold = bench.scratch / "joined.tsv", bench.scratch / "joined.gold.tsv"
    for name, header, path in (
        ("tsv.gz", (source, target), corpus),
        ("gold.tsv", ("source", "targets"), gold),
    ):
        left, right = (_by_english(bench.data / f"manuals/{c}.{name}") for c in (source, target))
        rows = [(left[english], right[english]) for english in left if english in right]
        write_table(header, [row for row in rows if "|" not in row[0]], path)
    bench.lexicon(f"induce --from {source} --to {target} --dictionary none", corpus)
    return bench.score("lexicon", str(gold))["p1"]


def _by_english(path: Path) -> dict[str, str]:
    opener = gzip.open if path.suffix == ".gz" else open
    with opener(path, "rt", encoding="utf-8", newline="") as file:
        _, *rows = csv.reader(file, dialect="excel-tab")
    return {row[-2]: row[-1] for row in rows}
