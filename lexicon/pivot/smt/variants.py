"""What sets the paper's phrase-based system apart from the default one, in one table."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from lexicon.arrays import Ints
from lexicon.pivot.evaluation.held_out import HeldOut, hold_out_exact, hold_out_unique
from lexicon.pivot.matching.bridge import Bridge
from lexicon.pivot.smt.options import (
    OptionCollector,
    direct_options,
    merged_options,
    paper_direct_options,
    paper_merged_options,
)
from lexicon.pivot.smt.routes import SmtRoute
from lexicon.pivot.smt.vocabulary import Pairs, TokenisedLexicons, in_characters, in_words


@dataclass(frozen=True)
class SmtVariant:
    tokenise: Callable[[Bridge, Pairs, Sequence[str]], TokenisedLexicons]
    training_matches: Callable[[Bridge], Ints]  # that join the additional lexicon
    development_set: Callable[[Bridge, int], HeldOut]
    options: Mapping[SmtRoute, OptionCollector]


def _no_matches(_: Bridge) -> Ints:
    return np.zeros((0, 2), np.int64)


def _unambiguous_matches(bridge: Bridge) -> Ints:
    """Return the exact matches whose pivot term leads to one word only, the unique among them."""
    ours, theirs = bridge.primary_paths
    sure = bridge.right.headword_counts[bridge.right.key[theirs]] == 1
    return np.stack([bridge.left.headword[ours], bridge.right.headword[theirs]], 1)[sure]


VARIANTS = {
    "paper": SmtVariant(
        in_words,
        _no_matches,
        hold_out_unique,
        {SmtRoute.MERGED: paper_merged_options, SmtRoute.DIRECT: paper_direct_options},
    ),
    "default": SmtVariant(
        in_characters,
        _unambiguous_matches,
        hold_out_exact,
        {SmtRoute.MERGED: merged_options, SmtRoute.DIRECT: direct_options},
    ),
}
