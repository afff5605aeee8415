"""Proposed entries with their evidence, in columns."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.align.posteriors import Floats
from lexicon.text.grammar import Kind

EXAMPLES = 5  # kept for each candidate
NUMBER_COLUMNS = ("scores", "counts", "kinds", "features", "examples")


class Example(NamedTuple):
    """Where a pair stands: for either side a segment's number and character offsets in it."""

    source_segment: int
    source_start: int
    source_end: int
    target_segment: int
    target_start: int
    target_end: int


class Morphology(NamedTuple):
    """What is known of one side of a pair besides its citation form."""

    gender: str = ""  # masculine, feminine, neuter or common
    forms: tuple[str, ...] = ()  # its other spellings in the corpus, the commonest first


def morphology_cell(source: Morphology, target: Morphology) -> str:
    """Return both sides as one string of `Candidates.morphologies`."""
    return "\n".join("\t".join([side.gender, *side.forms]) for side in (source, target))


class Candidate(NamedTuple):
    """A proposed entry. `score` runs from 0 to 1; `count` is how often the two phrases match."""

    source: str
    target: str
    score: float
    count: int  # type: ignore[assignment]
    part_of_speech: str
    examples: list[Example]


@dataclass(frozen=True, eq=False)
class Candidates:
    """The best first."""

    sources: list[str]
    targets: list[str]
    scores: Floats
    counts: NDArray[np.int64]
    kinds: NDArray[np.int8]
    features: Floats
    examples: NDArray[np.int32]  # by candidate, example and field; -1 where there are fewer
    feature_names: Sequence[str]
    paths: Sequence[str] = ()  # how each was made, where that was not from text
    morphologies: Sequence[str] = ()  # see `morphology`
    term_evidence: Mapping[str, Floats] = field(default_factory=dict)  # on the headword, by name

    def __len__(self) -> int:
        return len(self.sources)

    def __iter__(self) -> Iterator[Candidate]:
        for row, (source, target) in enumerate(zip(self.sources, self.targets, strict=True)):
            examples = [
                Example(*fields) for fields in self.examples[row].tolist() if fields[0] >= 0
            ]
            score, count = float(self.scores[row]), int(self.counts[row])
            yield Candidate(source, target, score, count, Kind(self.kinds[row]).label, examples)

    def take(self, rows: NDArray[Any]) -> "Candidates":
        sources, targets = (
            [texts[n] for n in rows.tolist()] for texts in (self.sources, self.targets)
        )
        numbers = {name: getattr(self, name)[rows] for name in NUMBER_COLUMNS}
        paths, morphologies = (
            [cells[n] for n in rows.tolist()] if cells else ()
            for cells in (self.paths, self.morphologies)
        )
        return replace(
            self,
            sources=sources,
            targets=targets,
            paths=paths,
            morphologies=morphologies,
            term_evidence={name: values[rows] for name, values in self.term_evidence.items()},
            **numbers,
        )

    def morphology(self, row: int) -> tuple[Morphology, Morphology]:
        """Return what is known of a candidate's headword and of its translation."""
        cell = self.morphologies[row] if self.morphologies else "\n"
        source, target = (side.split("\t") for side in cell.split("\n"))
        return Morphology(source[0], tuple(source[1:])), Morphology(target[0], tuple(target[1:]))

    def feature(self, name: str) -> Floats:
        """Return one feature of every candidate; zeros if this method has none of that name."""
        if name not in self.feature_names:
            return np.zeros(len(self), np.float32)
        return self.features[:, self.feature_names.index(name)]

    def renumbered(self, numbers: NDArray[Any]) -> "Candidates":
        """Return the candidates with segment `n` of their examples called `numbers[n]`."""
        examples = self.examples.copy()
        segments = examples[..., ::3]
        segments[segments >= 0] = numbers[segments[segments >= 0]]
        return replace(self, examples=examples)

    def ranked(self) -> "Candidates":
        return self.take(self.ranking(np.ones(len(self), np.bool_)))

    def followed_by(self, others: "Candidates") -> "Candidates":
        """Return these and then some others that were made in the same way."""
        if not (len(self) and len(others)):
            return self if len(self) else others
        numbers: dict[str, Any] = {
            name: np.concatenate([getattr(self, name), getattr(others, name)])
            for name in NUMBER_COLUMNS
        }
        evidence = {
            name: np.append(own, others.term_evidence[name])
            for name, own in self.term_evidence.items()
        }
        return replace(
            self,
            sources=self.sources + others.sources,
            targets=self.targets + others.targets,
            morphologies=[*self.morphologies, *others.morphologies],
            term_evidence=evidence,
            **numbers,
        )

    def ranking(self, kept: NDArray[np.bool_]) -> NDArray[np.intp]:
        """Return the kept rows by falling score, each pair of spellings once."""
        best: dict[tuple[str, str], int] = {}
        order = np.argsort(-self.scores, kind="stable")
        for row in order[kept[order]].tolist():
            best.setdefault((self.sources[row], self.targets[row]), row)
        return np.fromiter(best.values(), np.intp)
