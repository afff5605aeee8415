"""A day's thousand pairs added to a project of 200,000, beside proposing all of it afresh."""

from collections.abc import Iterator

from benchmarks.corpora import mixed_pairs, write_pairs
from benchmarks.harness import Bench, Figure

HELD, DAY, DAYS = 200_000, 1_000, 10
GOLD = ("tatoeba/words", "tatoeba/phrases", "kyoto/terms")
INDUCE = "induce --from en --to ja --project"


def run(bench: Bench) -> Iterator[Figure]:
    """There are just 200,000 public pairs, so a project begins without those that it will get."""
    bench.warm_up()
    pairs = list(mixed_pairs(bench, HELD))
    whole = write_pairs(bench, "whole", pairs)
    afresh = bench.lexicon(INDUCE, bench.scratch / "afresh", whole)
    expected = _p1(bench)
    analysed = bench.lexicon(INDUCE, bench.scratch / "afresh", whole)  # as nothing is new

    for days in (1, DAYS):
        project, first = bench.scratch / f"{days} days", HELD - days * DAY
        bench.lexicon(INDUCE, project, write_pairs(bench, "start", pairs[:first]))
        before = _p1(bench)
        costs = [
            bench.lexicon(INDUCE, project, write_pairs(bench, str(at), pairs[at : at + DAY]))
            for at in range(first, HELD, DAY)
        ]
        slowest = max(costs)
        share = f"{slowest}: {slowest.seconds / afresh.seconds:.2f} of the time"
        measure = f"Adding {DAY:,} pairs" + (
            f", the slowest of {days} times in a row" if days > 1 else ""
        )
        yield Figure(measure, share, f"afresh {afresh}; with the analysis cached {analysed}")
        yield Figure(
            "Then p1 of words, phrases and terms", _p1(bench), f"afresh {expected}; before {before}"
        )


def _p1(bench: Bench) -> str:
    return ", ".join(f"{bench.score('lexicon', f'{name}.gold.tsv')['p1']:.3f}" for name in GOLD)
