"""What sets the paper's phrase-based system apart from the default one, in one table."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from lexicon.arrays import Ints
from lexicon.pivot.evaluation.held_out import HeldOut, hold_out_exact, hold_out_unique
from lexicon.pivot.finishing import as_entries
from lexicon.pivot.matching.bridge import Bridge
from lexicon.pivot.matching.retrieval import SourceTerms
from lexicon.pivot.results import TranslationTable
from lexicon.pivot.smt.options import (
    OptionCollector,
    direct_options,
    merged_options,
    paper_direct_options,
    paper_merged_options,
)
from lexicon.pivot.smt.routes import SmtRoute
from lexicon.pivot.smt.training import SmtModels, Trainer, default_model, paper_model
from lexicon.pivot.smt.unseen_words import with_unseen_words
from lexicon.pivot.words.vocabulary import Pairs, TokenisedLexicons, in_characters, in_words


@dataclass(frozen=True)
class SmtVariant:
    tokenise: Callable[[Bridge, Pairs, Sequence[str]], TokenisedLexicons]
    trainer: Trainer
    training_matches: Callable[[Bridge], Ints]  # that join the additional lexicon
    extend: Callable[[SmtModels, Ints, Ints], SmtModels]  # for these source and pivot terms
    development_set: Callable[[Bridge, int], HeldOut]
    options: Mapping[SmtRoute, OptionCollector]
    finish: Callable[[TranslationTable, Bridge, SourceTerms], TranslationTable]
    right_targets_only: bool  # the language model does not learn from the additional lexicon


def _no_matches(_: Bridge) -> Ints:
    return np.zeros((0, 2), np.int64)


def _unextended(models: SmtModels, _sources: Ints, _pivots: Ints) -> SmtModels:
    return models


def _as_decoded(rows: TranslationTable, _bridge: Bridge, _terms: SourceTerms) -> TranslationTable:
    return rows


def _unambiguous_matches(bridge: Bridge) -> Ints:
    """Return the exact matches whose pivot term leads to one word only, the unique among them."""
    ours, theirs = bridge.primary_paths
    sure = bridge.right.headword_counts[bridge.right.key[theirs]] == 1
    return np.stack([bridge.left.headword[ours], bridge.right.headword[theirs]], 1)[sure]


VARIANTS = {
    "paper": SmtVariant(
        in_words,
        paper_model,
        _no_matches,
        _unextended,
        hold_out_unique,
        {SmtRoute.MERGED: paper_merged_options, SmtRoute.DIRECT: paper_direct_options},
        _as_decoded,
        right_targets_only=True,
    ),
    "default": SmtVariant(
        in_characters,
        default_model,
        _unambiguous_matches,
        with_unseen_words,
        hold_out_exact,
        {SmtRoute.MERGED: merged_options, SmtRoute.DIRECT: direct_options},
        as_entries,
        right_targets_only=False,
    ),
}
