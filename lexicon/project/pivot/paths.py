"""How a pivot candidate came about, as it is stored and as its card tells it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from lexicon.pairs.candidates import Candidates
from lexicon.pairs.learning.reasons import Reason
from lexicon.pivot.results import (
    BETWEEN_PARTS,
    BETWEEN_STEPS,
    Provenance,
    TranslationTable,
    steps_of,
)

PIVOT = "pivot"  # the name of the pool
AMBIGUOUS = "pivot ambiguous"

METHOD_NAMES = {
    Provenance.UNIQUE: "unique match",
    Provenance.EXACT: "exact match",
    Provenance.COGNATE: "same spelling",
    Provenance.SIMILAR: "similar gloss",
    Provenance.EXTRA: "already known",
    Provenance.PHRASES: "phrase by phrase",
    Provenance.DIRECT: "pivot translated",
    Provenance.GUESSED: "with a guess",
}


@dataclass(frozen=True)
class Route:
    method: str
    via: list[str]
    ambiguous: bool
    steps: list[list[str]]  # a source, pivot and target part each
    guesses: list[str]  # the target parts that are only guessed from a spelling


def method_feature(method: Provenance) -> str:
    return f"method {method}"


def packed_paths(rows: TranslationTable) -> list[str]:
    """Return for each row its pivot terms on the first line, and a step on each of the others."""
    return [
        f"{via}{BETWEEN_STEPS}{steps}" for via, steps in zip(rows.via, rows.derivation, strict=True)
    ]


def route(candidates: Candidates, row: int) -> Route | None:
    if not candidates.paths:
        return None
    via, _, derivation = candidates.paths[row].partition(BETWEEN_STEPS)
    steps = steps_of(derivation)
    names = (
        name
        for method, name in METHOD_NAMES.items()
        if candidates.feature(method_feature(method))[row]
    )
    ambiguous = bool(candidates.feature(AMBIGUOUS)[row])
    return Route(
        next(names, ""),
        list(filter(None, via.split(BETWEEN_PARTS))),
        ambiguous,
        [[step.source, step.pivot, step.target] for step in steps],
        [step.target for step in steps if step.guessed],
    )


def pivot_reasons(value: Mapping[str, float]) -> Iterator[Reason]:
    guessed = value.get(method_feature(Provenance.GUESSED))
    if value[AMBIGUOUS]:
        yield Reason("pivot", False, "Its only pivot word also leads to other words.")
    elif value[method_feature(Provenance.UNIQUE)]:
        yield Reason("pivot", True, "No other term shares its pivot word.")
    elif value[method_feature(Provenance.EXACT)]:
        yield Reason("pivot", True, "Both dictionaries give the same pivot words.")
    elif guessed:
        yield Reason("method", False, "A word of it is only guessed from the spelling.")
    elif value[method_feature(Provenance.PHRASES)] or value[method_feature(Provenance.DIRECT)]:
        yield Reason("method", False, "It was put together from parts.")
    if value.get("spelling likeness", 0) >= 0.5 and not guessed:  # any guess is spelt alike
        yield Reason("spelling", True, "The two are spelt alike.")
    if value.get("target common", 0) > 0:
        yield Reason("target", True, "The translation is a common word.")
    if value.get("grammar differs", 0) > 0:
        yield Reason("grammar", False, "The parts of speech differ.")
