"""Pairs of lexicons in several languages and subjects, joined on their English side."""

import csv
import random
from typing import NamedTuple

from benchmarks.harness import Bench
from lexicon.formats.dictionaries.lexicons import Lexicon
from lexicon.pivot.matching.bridge import Bridge

MOST_TEST_TERMS = 500
_PHENOTYPES = {
    "zh": "medical.left",
    "ja": "medical.right",
    "pt": "romance.left",
    "es": "romance.right",
}

Glossary = dict[str, list[str]]  # the translations of English terms


class PivotSet(NamedTuple):
    subject: str  # "phenotypes", "manuals" or "covid"
    source: str
    target: str

    def __str__(self) -> str:
        return f"{self.subject}, {self.source} to {self.target}"

    def bridge(self, bench: Bench) -> Bridge:
        return self._joined(*(self.glossary(bench, each) for each in (self.source, self.target)))

    def with_test_terms(self, bench: Bench) -> tuple[Bridge, dict[str, list[str]]]:
        """Return the lexicons without a third of their common terms, and the answers for those."""
        left, right = (self.glossary(bench, each) for each in (self.source, self.target))
        common = sorted(left.keys() & right.keys())
        hidden = random.Random(1).sample(common, min(len(common) // 3, MOST_TEST_TERMS))
        answers = {left[english][0]: right.pop(english) for english in hidden}
        return self._joined(left, right), answers

    def _joined(self, left: Glossary, right: Glossary) -> Bridge:
        ours, theirs = (
            Lexicon.of((english, term) for english, terms in side.items() for term in terms)
            for side in (left, right)
        )
        return Bridge.of(ours.turned(), theirs, self.source, "en", self.target)

    def glossary(self, bench: Bench, language: str) -> Glossary:
        if self.subject != "phenotypes":
            return answers_in(bench, f"{self.subject}/{language}.gold.tsv")
        glossary: Glossary = {}
        for row in _rows(bench, f"pivot/{_PHENOTYPES[language]}.tsv"):
            glossary.setdefault(row["en"], []).append(row[language])
        return glossary


def answers_in(bench: Bench, gold: str) -> dict[str, list[str]]:
    return {row["source"]: row["targets"].split("|") for row in _rows(bench, gold)}


def _rows(bench: Bench, name: str) -> list[dict[str, str]]:
    with (bench.data / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, dialect="excel-tab"))
