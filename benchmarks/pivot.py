"""Merged lexicons: medical terms, general words, and all of CC-CEDICT through JMdict."""

import csv
from collections.abc import Iterator
from zlib import crc32

from benchmarks.harness import Bench, Figure
from lexicon.formats import write_table
from lexicon.formats.dictionaries.lexicons import Lexicon
from lexicon.pivot.evaluation.held_out import hold_out_exact
from lexicon.pivot.evaluation.systems import RANKS, score
from lexicon.pivot.matching.bridge import Bridge
from lexicon.pivot.merging import MergeRequest, merge_default

LANGUAGES = "--from zh --via en --to ja"
MEDICAL = (
    f"pivot pivot/medical.left.tsv pivot/medical.right.tsv {LANGUAGES}"
    " --terms pivot/medical.terms.txt"
)
ROMANCE = (
    "pivot pivot/romance.left.tsv pivot/romance.right.tsv --from pt --via en --to es"
    " --terms pivot/romance.terms.txt"
)
WHOLE = f"pivot cedict jmdict {LANGUAGES}"
GENERAL = f"{WHOLE} --terms pivot/general.terms.txt"
HELD_OUT = 2000


def run(bench: Bench) -> Iterator[Figure]:
    yield from _medical(bench)
    yield from _romance(bench)
    yield from _general(bench)
    yield from _whole(bench)


def _medical(bench: Bench) -> Iterator[Figure]:
    results = []
    for method in ("paper", "direct", "default"):  # the first also compiles the numeric loops
        cost = bench.lexicon(f"{MEDICAL} --method {method}")
        scores = bench.score("lexicon", "pivot/medical.gold.tsv")
        results.append(f"{scores['p1']:.3f} and {scores['p10']:.3f}")
    paper, direct, ours = results
    beside = f"`--method paper` {paper}; `--method direct` {direct}"
    yield Figure("Pivot, unmatched terms, p1 and p10", ours, beside)
    yield Figure("That run, training included", str(cost))


def _romance(bench: Bench) -> Iterator[Figure]:
    results = []
    for method in ("paper", "default"):
        cost = bench.lexicon(f"{ROMANCE} --method {method}")
        scores = bench.score("lexicon", "pivot/romance.gold.tsv")
        results.append(f"{scores['p1']:.3f}; {len(_answered(bench)) / scores['n']:.0%} answered")
    paper, ours = results
    yield Figure("Pivot, Romance, p1", f"{ours}; {cost}", f"`--method paper` {paper}")


def _answered(bench: Bench) -> set[str]:
    with bench.output.open(encoding="utf-8", newline="") as file:
        return {row["source"] for row in csv.DictReader(file, dialect="excel-tab")}


def _general(bench: Bench) -> Iterator[Figure]:
    gold = "pivot/general.gold.tsv"
    bench.lexicon(f"{GENERAL} --method paper")
    paper = bench.score("lexicon", gold)["p1"]
    cost = bench.lexicon(GENERAL)
    with (bench.data / gold).open(encoding="utf-8", newline="") as file:
        header, *rows = csv.reader(file, dialect="excel-tab")
    half = bench.scratch / "half.tsv"
    write_table(header, [row for row in rows if crc32(row[0].encode()) % 2], half)
    whole, unseen = (bench.score("lexicon", name)["p1"] for name in (gold, str(half)))
    result = f"{whole:.3f} (unfitted half {unseen:.3f}); {cost}"
    yield Figure("Pivot, general words, p1", result, f"`--method paper` {paper:.3f}")


def _whole(bench: Bench) -> Iterator[Figure]:
    cost = bench.lexicon(WHOLE)
    yield Figure("All of CC-CEDICT through JMdict", str(cost))

    lexicons = Lexicon.builtin("cedict", "zh", "en"), Lexicon.builtin("jmdict", "en", "ja")
    bridge = Bridge.of(*lexicons, "zh", "en", "ja")
    covered = _answered(bench)
    terms, matched = len(bridge.left.listed), bridge.matched[bridge.left.listed].mean()
    result = f"{len(covered) / terms:.1%} of the {terms:,} that have a gloss"
    yield Figure("Source terms covered", result, f"exact matching {matched:.1%}")

    held = hold_out_exact(bridge, HELD_OUT)
    rows, _ = merge_default(MergeRequest(held.bridge, held.terms, [], RANKS))
    added = score("default", rows, held.references, "ja")
    first, any_ = (
        share / added.coverage for share in (added.precision_at_1, added.precision_at_10)
    )
    beside = (
        f"{added.terms:,} exact matches, hidden from JMdict; {added.coverage:.1%} got a translation"
    )
    yield Figure("Precision of the added part, at 1 and 10", f"{first:.3f} and {any_:.3f}", beside)
