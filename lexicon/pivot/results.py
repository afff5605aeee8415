"""A merged lexicon, in columns so that a million rows stay small."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.arrays import Flags, Ints, Reals, best_of
from lexicon.pivot.smt.weights import FEATURES

Objects = NDArray[np.object_]

# Normalised terms hold neither a tab nor a line break.
BETWEEN_PARTS, BETWEEN_STEPS = "\t", "\n"
GUESS_MARK = "?"  # the fourth part of a step


class Provenance(StrEnum):
    """What made a translation."""

    UNIQUE = "unique"  # an exact match whose three terms each stand only once
    EXACT = "exact"  # source and target share a pivot term
    COGNATE = "cognate"  # a target headword that is spelt like the source
    SIMILAR = "similar"  # a target headword whose gloss holds all words of the source's gloss
    EXTRA = "extra"  # the additional lexicon lists the pair
    PHRASES = "phrase-based"  # put together from the phrases of the source term
    DIRECT = "direct"  # put together from the phrases of the pivot term
    GUESSED = "guessed"  # by either route, with a word that is only guessed from its spelling


class DerivationStep(NamedTuple):
    """One phrase of a derivation. A part that the route does not pass through is empty."""

    source: str
    pivot: str
    target: str
    guessed: bool = False  # from the spelling


class PivotTranslation(NamedTuple):
    source: str
    target: str
    score: float
    method: Provenance
    via: tuple[str, ...]
    ambiguous: bool
    derivation: tuple[DerivationStep, ...]  # in the order of the target; none for a match
    part_of_speech: str


class Untranslatable(NamedTuple):
    term: str
    part: str  # that nothing translates


class Utilisation(NamedTuple):
    """How much of both lexicons a method uses (Tsunakawa et al. 2008, Table 1)."""

    method: str
    sources: int  # source terms with a translation
    source_share: float  # of the terms that were asked for
    targets: int  # terms of the target lexicon among those translations
    target_share: float


@dataclass(frozen=True, eq=False)
class TranslationTable:
    """Translations of numbered source terms."""

    term: Ints
    target: Objects
    score: Reals  # from 0 to 1, comparable across terms
    method: Objects
    via: Objects  # pivot terms between tabs
    ambiguous: Flags  # the only link is a pivot term that also leads to other words
    derivation: Objects  # a step a line, its parts between tabs
    part_of_speech: Objects
    features: Reals  # a column for each of `FEATURES`

    def __len__(self) -> int:
        return len(self.term)

    def take(self, rows: Ints | Flags) -> "TranslationTable":
        return TranslationTable(*(getattr(self, column.name)[rows] for column in fields(self)))

    def best(self, limit: int) -> "TranslationTable":
        """Return each term's best distinct targets, by term and then by score."""
        order = np.argsort(-self.score, kind="stable")[::-1]
        pairs = zip(self.term[order].tolist(), self.target[order].tolist(), strict=True)
        rows = np.sort(np.array([*dict(zip(pairs, order.tolist(), strict=True)).values()], int))
        return self.take(rows[best_of(self.term[rows], self.score[rows], limit)])

    @staticmethod
    def joined(parts: Sequence["TranslationTable"]) -> "TranslationTable":
        none = objects([])
        empty = TranslationTable(
            term=np.zeros(0, np.int64),
            target=none,
            score=np.zeros(0),
            method=none,
            via=none,
            ambiguous=np.zeros(0, np.bool_),
            derivation=none,
            part_of_speech=none,
            features=feature_table({}, 0),
        )
        columns = (
            [getattr(p, column.name) for p in (empty, *parts)]
            for column in fields(TranslationTable)
        )
        return TranslationTable(*map(np.concatenate, columns))


@dataclass(frozen=True, eq=False)
class MergedLexicon:
    """The ranked translations of source terms. Rows run by term, and within it by score."""

    terms: list[str]  # all that were asked for
    rows: TranslationTable
    untranslatable: list[Untranslatable]  # the terms without a row
    utilisation: list[Utilisation]  # by method, and last of all methods together
    feature_names: tuple[str, ...] = FEATURES

    @cached_property
    def bounds(self) -> Ints:
        """Term `n` has the rows `bounds[n]:bounds[n + 1]`."""
        return np.searchsorted(self.rows.term, np.arange(len(self.terms) + 1))

    def translations(self, term: int) -> list[PivotTranslation]:
        """Return the translations of a term by its number, the best first."""
        return list(map(self.translation, range(self.bounds[term], self.bounds[term + 1])))

    def translation(self, row: int) -> PivotTranslation:
        rows = self.rows
        return PivotTranslation(
            source=self.terms[rows.term[row]],
            target=rows.target[row],
            score=float(rows.score[row]),
            method=rows.method[row],
            via=tuple(filter(None, rows.via[row].split(BETWEEN_PARTS))),
            ambiguous=bool(rows.ambiguous[row]),
            derivation=steps_of(rows.derivation[row]),
            part_of_speech=rows.part_of_speech[row],
        )

    def __iter__(self) -> Iterator[PivotTranslation]:
        return map(self.translation, range(len(self.rows)))


def steps_of(derivation: str) -> tuple[DerivationStep, ...]:
    lines = (line.split(BETWEEN_PARTS) for line in derivation.split(BETWEEN_STEPS) if line)
    return tuple(
        DerivationStep(source, pivot, target, GUESS_MARK in marks)
        for source, pivot, target, *marks in lines
    )


def objects(items: Sequence[object]) -> Objects:
    return np.fromiter(items, object, len(items))


def feature_table(columns: Mapping[str, Reals | Ints | Flags], size: int) -> Reals:
    """Return named columns in the order of `FEATURES`, with zeros for those not given."""
    table = np.zeros((size, len(FEATURES)), np.float32)
    for name, column in columns.items():
        table[:, FEATURES.index(name)] = column
    return table
