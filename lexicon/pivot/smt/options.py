"""Translation options: the phrase pairs that may translate each span of a term (Koehn 2010, ch. 6).

Each route of each method has one function here, which names its sources of phrase pairs.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from lexicon.arrays import Flags, Ints, Reals, run_numbers, run_starts
from lexicon.pivot.matching.similarity import character_similarity
from lexicon.pivot.smt.decoder import OptionSpans
from lexicon.pivot.smt.lexical import ModelInput, model_1_scores
from lexicon.pivot.smt.phrase_tables import Phrases, best_merged
from lexicon.pivot.smt.proposals import (
    ABSENT,
    PHRASE_FEATURES,
    InputSpans,
    Proposals,
    additional_lexicon,
    backed_off,
    copies,
    deletions,
    input_spans,
    known_pairs,
    table_pairs,
)
from lexicon.pivot.smt.training import SmtModels
from lexicon.pivot.words.units import Units


class RouteInputs(NamedTuple):
    """Source terms and their pivot terms, by their numbers among the units of each language."""

    source: Ints
    pivot: Ints  # -1 where there is none

    def of(self, models: SmtModels) -> tuple[ModelInput, ModelInput]:
        """Return the source terms and the pivot terms, each with its word translation tables."""
        languages = models.languages
        return (
            ModelInput(languages.source, self.source, *models.source_words),
            ModelInput(languages.pivot, self.pivot, *models.pivot_words),
        )


@dataclass(frozen=True, eq=False)
class TranslationOptions:
    """The options of some terms, in order of the term."""

    units: Units  # of the language that is translated
    terms: Ints
    spans: OptionSpans
    pivot: Ints  # a row for each option: the tokens of its pivot phrase, if it has one
    features: Reals  # a column for each of `PHRASE_FEATURES`

    def feature(self, name: str) -> Reals:
        """Return a view of one column."""
        return self.features[:, PHRASE_FEATURES.index(name)]

    def take(self, rows: Flags) -> "TranslationOptions":
        spans = OptionSpans(*(column[rows] for column in self.spans))
        return replace(self, spans=spans, pivot=self.pivot[rows], features=self.features[rows])


OptionCollector = Callable[[SmtModels, RouteInputs], TranslationOptions]


def paper_merged_options(models: SmtModels, inputs: RouteInputs) -> TranslationOptions:
    """Return the pairs of the merged table. The additional lexicon weighs them, and adds none."""
    spans = input_spans(models.languages.source, inputs.source)
    proposals = [_triangulated(models, spans), known_pairs(models.known.table, spans)]
    options = _united(models, spans, proposals)
    options = options.take(options.feature("unlisted") == 0)
    options.feature("additional")[:] = additional_lexicon(
        options.feature("known forward"), options.feature("unknown") == 0, options.spans.term
    )
    return options


def paper_direct_options(models: SmtModels, inputs: RouteInputs) -> TranslationOptions:
    """Return the pairs of the pivot-target table."""
    spans = input_spans(models.languages.pivot, inputs.pivot)
    table = models.right.table.of(spans.phrases.key).pruned()
    return _united(models, spans, [table_pairs(table, spans)])


def merged_options(models: SmtModels, inputs: RouteInputs) -> TranslationOptions:
    """Return all options for the source terms."""
    source, pivot = inputs.of(models)
    spans = input_spans(source.units, source.terms)
    proposals = [
        _triangulated(models, spans),
        known_pairs(models.known.table, spans),
        *backed_off(models.source_backoff, models.languages.target, spans),
        copies(models, spans, pivot),
        deletions(models.left.aligned, spans),
    ]
    return _in_context(models, _united(models, spans, proposals), source, pivot)


def direct_options(models: SmtModels, inputs: RouteInputs) -> TranslationOptions:
    """Return all options for the pivot terms."""
    source, pivot = inputs.of(models)
    spans = input_spans(pivot.units, pivot.terms)
    proposals = [
        table_pairs(models.right.table, spans),
        *backed_off(models.pivot_backoff, models.languages.target, spans),
        copies(models, spans, source),
        deletions(models.right.aligned, spans),
    ]
    return _in_context(models, _united(models, spans, proposals), pivot, source)


def _triangulated(models: SmtModels, spans: InputSpans) -> Proposals:
    left = models.left.table.of(spans.phrases.key)
    return table_pairs(best_merged(left, models.right.table), spans)


def _united(models: SmtModels, spans: InputSpans, parts: Sequence[Proposals]) -> TranslationOptions:
    """Make one option of all proposals of the same target phrase for the same span."""
    span = np.concatenate([part.span for part in parts])
    target = Phrases.joined(part.target for part in parts)
    order = np.lexsort((target.key, span))
    row, first = np.empty_like(order), order[run_starts(span[order], target.key[order])]
    row[order] = run_numbers(span[order], target.key[order])
    columns = {
        name: np.full(len(first), ABSENT.get(name, 0), np.float32) for name in PHRASE_FEATURES
    }
    pivot, done = np.zeros((len(first), 2), np.int32), 0
    for part in parts:
        rows, done = row[done : done + len(part.span)], done + len(part.span)
        for name, column in part.features.items():
            columns[name][rows] = column
        if part.pivot:
            pivot[rows] = np.stack(part.pivot[1:], 1)
    term, source, target = (
        spans.term[span[first]],
        spans.phrases.take(span[first]),
        target.take(first),
    )
    untabled = columns["unlisted"] * columns["unknown"] * (1 - columns["copied"])
    columns["inflected"] = untabled * columns["lemma"]
    columns["guessed"] = untabled * (1 - columns["lemma"]) * columns["cognate"]
    columns["guessed for a known word"] *= columns["guessed"]
    columns["units"][:] = target.end - target.start
    columns["similarity"] = character_similarity(
        spans.units.spell(source.start, source.end),
        models.languages.target.spell(target.start, target.end),
    )
    origin = spans.units.bounds[spans.terms[term]]
    placed = OptionSpans(term, source.start - origin, source.end - origin, target.start, target.end)
    features = np.stack(list(columns.values()), 1)
    return TranslationOptions(spans.units, spans.terms, placed, pivot, features)


def _in_context(
    models: SmtModels, options: TranslationOptions, own: ModelInput, other: ModelInput
) -> TranslationOptions:
    """Score each option against all of the term that is translated, and of its counterpart."""
    term, _, _, first, last = options.spans
    tokens = models.languages.target.tokens
    options.feature("own support")[:] = model_1_scores(own, term, tokens, first, last)
    options.feature("support")[:] = model_1_scores(other, term, tokens, first, last)
    # Similarity counts once a unit, or else many short phrases would gain by it.
    options.feature("similarity")[:] *= options.feature("units")
    return options
