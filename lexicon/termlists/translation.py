"""Choose the translations of a list together (Kikui 1998, section 3)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from math import comb, prod
from types import MappingProxyType
from typing import NamedTuple

import numpy as np
from scipy.linalg import block_diag

from lexicon.arrays import numbered
from lexicon.errors import LexiconError
from lexicon.termlists.evidence import CorpusEvidence, EvidenceFinder, Support
from lexicon.termlists.methods import ListMethod
from lexicon.termlists.search import BUDGET, Doubles, Problem, search
from lexicon.termlists.term_bank import TermBank
from lexicon.vectors import Vectors

MOST_TERMS = 200  # the table of proximities grows with the square
KEYNESS_WEIGHT = 0.13  # of the mean log keyness, beside the mean cosine
LEAST_KEYNESS = 0.1  # what a word has that was never a keyword
POLYSEMY_WEIGHT = 0.06  # a word of many meanings owes its company to the others too (section 4.5)


class Basis(StrEnum):
    """Why a term has the translation that it has."""

    CHOSEN = "chosen"
    PINNED = "pinned"
    ONLY = "only translation"
    UNRIVALLED = "only one with evidence"
    NO_EVIDENCE = "no evidence"
    UNKNOWN = "not in the dictionary"


class Alternative(NamedTuple):
    text: str
    evidence: CorpusEvidence
    behind: float | None  # how much the list's score falls if it replaces the choice


@dataclass(frozen=True)
class TermChoice:
    term: str
    headword: str
    basis: Basis
    alternatives: Sequence[Alternative]  # the translation, then its rivals from the closest on

    @property
    def translation(self) -> str:
        return self.alternatives[0].text if self.alternatives else ""

    @property
    def margin(self) -> float | None:
        """The lead over the closest rival; below zero where a pin overrules the evidence."""
        return self.alternatives[1].behind if len(self.alternatives) > 1 else None

    @property
    def is_supported(self) -> bool:
        """Whether the text or a pin speaks for the translation."""
        return self.basis not in (Basis.UNKNOWN, Basis.NO_EVIDENCE)

    @property
    def marked(self) -> str:
        """The translation, or the term in brackets if the dictionary lacks it."""
        return self.translation or (self.term and f"[{self.term}]")


class Combination(NamedTuple):
    translations: list[str]
    coherence: float
    score: float


@dataclass(frozen=True)
class ListTranslation:
    choices: list[TermChoice]  # one for each term, in order
    combinations: list[Combination]  # the best first; none if the corpus knows no alternative
    possible: int  # combinations of the alternatives that have evidence
    exact: bool


def coherence(vectors: Vectors) -> float:
    """Return the mean cosine between unit word vectors and their centroid (eqs. 2 to 4)."""
    return float(np.linalg.norm(vectors.mean(axis=0)))


def translate(
    terms: Sequence[str],
    bank: TermBank,
    finder: EvidenceFinder,
    method: ListMethod = ListMethod.DEFAULT,
    pins: Mapping[str, str] = MappingProxyType({}),
    best: int = 1,
    budget: int = BUDGET,
) -> ListTranslation:
    """Translate a list. A pinned term keeps its pin, and the others are chosen to suit it."""
    if len(terms) > MOST_TERMS:
        raise LexiconError(f"A list can have at most {MOST_TERMS} terms; this has {len(terms):,}.")
    looked_up = {term: bank.look_up(term) for term in terms}
    listed = {
        term: list(dict.fromkeys([*found, *([pins[term]] if term in pins else [])]))
        for term, (_, found) in looked_up.items()
    }
    evidence = finder.look_up(text for found in listed.values() for text in found)
    usable = {
        term: [text for text in found if _counts(evidence[text], method)]
        for term, found in listed.items()
    }
    # A term whose pin has no evidence says nothing about the others.
    usable = {t: found for t, found in usable.items() if found and pins.get(t, found[0]) in found}
    solved = _Solved([], [], {}, True)
    if usable:
        problem = _problem(list(usable.values()), evidence, bank, method)
        solved = _solve(problem, usable, pins, best, budget)

    def choice(term: str) -> TermChoice:
        behind = solved.behind.get(term, {})
        first = pins.get(term) or (solved.picks[0][term] if behind else None)
        ranked = sorted(listed[term], key=lambda text: (text != first, behind.get(text, np.inf)))
        alternatives = [Alternative(text, evidence[text], behind.get(text)) for text in ranked]
        basis = Basis.PINNED if term in pins else _basis(len(ranked), len(behind))
        return TermChoice(term, looked_up[term][0], basis, alternatives)

    choices = list(map(choice, terms))
    combinations = [
        Combination(
            [picks.get(each.term, each.marked) for each in choices],
            coherence(np.array([evidence[text].vector for text in picks.values()])),
            score,
        )
        for picks, score in zip(solved.picks, solved.scores, strict=True)
    ]
    possible = prod(len(found) for term, found in usable.items() if term not in pins)
    return ListTranslation(choices, combinations, possible, solved.exact)


def _counts(evidence: CorpusEvidence, method: ListMethod) -> bool:
    return evidence.count > 0 if method == ListMethod.BASELINE else evidence.support != Support.NONE


def _basis(listed: int, usable: int) -> Basis:
    if listed == 0:
        return Basis.UNKNOWN
    if usable == 0:
        return Basis.NO_EVIDENCE
    return Basis.CHOSEN if usable > 1 else Basis.ONLY if listed == 1 else Basis.UNRIVALLED


class _Solved(NamedTuple):
    picks: list[dict[str, str]]
    scores: list[float]
    behind: dict[str, dict[str, float]]
    exact: bool


def _solve(
    whole: Problem,
    usable: Mapping[str, Sequence[str]],
    pins: Mapping[str, str],
    best: int,
    budget: int,
) -> _Solved:
    cells = [(term, text) for term, found in usable.items() for text in found]
    free = np.flatnonzero([pins.get(term, text) == text for term, text in cells])
    sizes = [1 if term in pins else len(found) for term, found in usable.items()]
    found = search(
        Problem(sizes, whole.merits[free], whole.pairs[np.ix_(free, free)]), best, budget
    )
    combinations = free[found.combinations]
    gains = whole.gains(combinations[0])
    behind = {
        term: dict(zip(texts, (gains[pick] - gains[span]).tolist(), strict=True))
        for (term, texts), pick, span in zip(
            usable.items(), combinations[0], whole.spans, strict=True
        )
    }
    picks = [dict(cells[cell] for cell in row) for row in combinations.tolist()]
    return _Solved(picks, found.scores.tolist(), behind, found.exact)


def _problem(
    terms: Sequence[Sequence[str]],
    evidence: Mapping[str, CorpusEvidence],
    bank: TermBank,
    method: ListMethod,
) -> Problem:
    """Score a combination by the mean proximity of its pairs and the mean merit of its words."""
    sizes, alternatives = list(map(len, terms)), [evidence[text] for term in terms for text in term]
    merits = np.concatenate([_merits(term, evidence, bank, method) for term in terms]) / len(terms)
    vectors = np.array([each.vector for each in alternatives], np.float64)
    pairs = vectors @ vectors.T * (method != ListMethod.BASELINE)
    if method == ListMethod.DEFAULT:
        _, same = numbered(each.place for each in alternatives)
        pairs[same[:, None] == same] = 0  # a word is no evidence for itself
    pairs[block_diag(*(np.ones((size, size), np.bool_) for size in sizes))] = 0
    return Problem(sizes, merits, pairs / max(comb(len(terms), 2), 1))


def _merits(
    texts: Sequence[str], evidence: Mapping[str, CorpusEvidence], bank: TermBank, method: ListMethod
) -> Doubles:
    """Return how far each alternative falls short of the likeliest, whatever the other terms."""
    alternatives = [evidence[text] for text in texts]
    if method == ListMethod.BASELINE:  # the unigram probability of section 4.2
        merits = np.log([each.count * each.share for each in alternatives])
    elif method == ListMethod.PAPER:
        merits = np.zeros(len(alternatives))
    else:
        keyness = np.array([each.keyness * each.share for each in alternatives])
        merits = KEYNESS_WEIGHT * np.log(keyness + LEAST_KEYNESS)
        merits -= POLYSEMY_WEIGHT * np.log([bank.polysemy(text) for text in texts])
    return merits - merits.max()
