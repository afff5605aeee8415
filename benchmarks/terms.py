"""The queue as a terminologist meets it: glossary terms among the first cards, and copies."""

from collections.abc import Iterator
from statistics import mean

from benchmarks.harness import Bench, Figure

SUBJECTS = {"covid": ("tmx.zip", ("fr", "zh", "ru", "ar")), "git": ("po", ("fr", "zh", "ko"))}

Scores = dict[str, dict[str, float]]  # by language


def run(bench: Bench) -> Iterator[Figure]:
    for subject, (ending, languages) in SUBJECTS.items():
        plain: Scores = {}
        terms: Scores = {}
        for code in languages:
            command = f"induce {subject}/{code}.{ending} --from en --to {code} --dictionary none"
            for order, scores in (("score", plain), ("terms", terms)):
                bench.lexicon(f"{command} --order {order}")
                scores[code] = bench.score("queue", f"{subject}/{code}.gold.tsv")
        found, before = (mean(s["found"] for s in each.values()) for each in (terms, plain))
        yield Figure(
            f"Key terms, {subject}",
            f"{found:.3f}: {_by_language(terms, 'found')}",
            f"in the plain order {before:.3f}",
        )
        yield Figure(f"Copies, {subject}", _by_language(plain, "copies"))


def _by_language(scores: Scores, name: str) -> str:
    return ", ".join(f"{code} {each[name]:.3f}" for code, each in scores.items())
