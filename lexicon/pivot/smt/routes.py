"""The n-best lists of one route: through the merged table, or directly from the pivot term."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

import numpy as np

from lexicon.arrays import Ints, Reals, matrix, spread
from lexicon.pivot.results import BETWEEN_PARTS, BETWEEN_STEPS, GUESS_MARK
from lexicon.pivot.smt.decoder import SEARCH_FEATURES, decode
from lexicon.pivot.smt.options import TranslationOptions
from lexicon.pivot.smt.proposals import PHRASE_FEATURES
from lexicon.pivot.smt.training import SmtModels


class SmtRoute(StrEnum):
    MERGED = "merged"  # triangulation: the source term, by the two phrase tables multiplied
    DIRECT = "direct"  # transfer: its pivot term, by the pivot-target table


ROUTES = tuple(SmtRoute)
ROUTE_FEATURES = (*SEARCH_FEATURES, *PHRASE_FEATURES)


@dataclass(frozen=True, eq=False)
class Hypotheses:
    """Translations in order of their term."""

    models: SmtModels
    options: TranslationOptions
    term: Ints
    steps: Ints
    features: Reals  # a column for each of `ROUTE_FEATURES`
    score: Reals

    @cached_property
    def output(self) -> tuple[Ints, Ints]:
        """All target tokens in one run, and the bounds of each translation."""
        owner, place = np.nonzero(self.steps >= 0)
        spans, chosen = self.options.spans, self.steps[owner, place]
        step, position = spread(spans.first[chosen], spans.last[chosen])
        bounds = np.searchsorted(owner[step], np.arange(len(self.term) + 1))
        return self.models.languages.target.tokens[position], bounds

    def total(self, feature: str) -> Reals:
        """Return a feature's sum over the phrases of each translation."""
        return self.features[:, ROUTE_FEATURES.index(feature)]

    def derivation(self, row: int) -> str:
        """Return the source, pivot and target part of each step, and a mark on a guess."""
        languages, options, lines = self.models.languages, self.options, []
        origin, spans = options.units.bounds[options.terms[self.term[row]]], options.spans
        for n in self.steps[row].tolist():
            if n < 0:
                break
            given = options.units.text(origin + spans.start[n], origin + spans.end[n])
            tokens = languages.target.tokens[spans.first[n] : spans.last[n]].tolist()
            direct = options.units is languages.pivot
            parts = ("", given) if direct else (given, languages.pivot.text(*options.pivot[n]))
            marks = [GUESS_MARK] if options.feature("guessed")[n] else []
            lines.append(BETWEEN_PARTS.join([*parts, languages.detokeniser.phrase(tokens), *marks]))
        return BETWEEN_STEPS.join(lines)


NBestLists = Mapping[SmtRoute, tuple[Hypotheses, Ints]]  # with the term that each input stands for


def route_vector(weights: Mapping[str, float]) -> Reals:
    return np.array([weights.get(name, 0.0) for name in ROUTE_FEATURES])


def log_linear(features: Reals, weights: Reals) -> Reals:
    """Return Σ_m λ_m h_m, which the decoder maximises (Tsunakawa et al. 2008, eq. 2)."""
    return features @ weights


def translate(models: SmtModels, options: TranslationOptions, weights: Reals) -> Hypotheses:
    """Return the n-best list of each input."""
    search, phrase = np.split(weights, [len(SEARCH_FEATURES)])
    lengths, tokens = options.units.lengths[options.terms], models.languages.target.tokens
    lengths = lengths * (np.bincount(options.spans.term, minlength=len(lengths)) > 0)
    scores = log_linear(options.features, phrase)
    found = decode(options.spans, scores, lengths, tokens, models.language_model, search)
    owner, place = np.nonzero(found.steps >= 0)
    used = matrix(owner, found.steps[owner, place], 1, (len(found.term), len(scores)))
    features = np.hstack([found.features, used @ options.features])
    # A term is never passed through: copies and deletions alone make no translation.
    own = options.feature("unlisted") * options.feature("unknown") == 0
    own |= options.feature("guessed") + options.feature("inflected") > 0
    kept = used @ own.astype(np.float32) > 0
    features = features[kept]
    return Hypotheses(
        models,
        options,
        found.term[kept],
        found.steps[kept],
        features,
        log_linear(features, weights),
    )


def untranslated_part(options: TranslationOptions, term: int) -> str:
    """Return the first run of units that is left over when as many as possible are translated."""
    units, spans = options.units, options.spans
    own = slice(*np.searchsorted(spans.term, [term, term + 1]))
    covered = set(zip(spans.start[own].tolist(), spans.end[own].tolist(), strict=True))
    origin, length = units.bounds[options.terms[term]], units.lengths[options.terms[term]]
    left_over: list[tuple[int, ...]] = [()]  # by the number of units dealt with
    for end in range(1, length + 1):
        ways = [left_over[start] for start, last in covered if last == end]
        left_over.append(min([*ways, (*left_over[-1], end - 1)], key=len))
    gaps = left_over[-1] or tuple(range(length))
    size = sum(unit - n == gaps[0] for n, unit in enumerate(gaps))
    return units.text(origin + gaps[0], origin + gaps[0] + size) if gaps else ""
