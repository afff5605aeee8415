"""Say in plain words what speaks for a pair and what against it."""

from collections.abc import Iterator, Mapping, Sequence
from math import expm1
from typing import NamedTuple

import numpy as np

from lexicon.align.posteriors import Floats
from lexicon.pairs.extraction.features import group_of
from lexicon.pairs.learning.model import Model, Scaling
from lexicon.pairs.ranking import HEADWORD_WEIGHTS, WEIGHTS

SHOWN = 3


class Reason(NamedTuple):
    group: str
    speaks_for: bool
    text: str


def group_effects(
    features: Floats, names: Sequence[str], scaling: Scaling, model: Model | None
) -> dict[str, Floats]:
    """Return how far each feature group moves each pair's log odds from an average pair's."""
    features = features.astype(np.float32)
    fixed = np.array([(WEIGHTS | HEADWORD_WEIGHTS).get(name, 0) for name in names], np.float32)
    groups = np.array([group_of(name) for name in names])

    def odds(rows: Floats) -> Floats:
        return model.odds(rows, rows @ fixed) if model else rows @ fixed

    whole = odds(features)
    return {
        g: whole - odds(np.where(groups == g, scaling.centre, features))
        for g in dict.fromkeys(groups.tolist())
    }


def strongest(reasons: Sequence[Reason], effects: Mapping[str, float]) -> list[Reason]:
    """Return the reasons that the model weighs most, with the gravest doubt if there is one."""
    ranked = sorted(reasons, key=lambda r: effects.get(r.group, 0) * (-1 if r.speaks_for else 1))
    doubts = [reason for reason in ranked if not reason.speaks_for]
    chosen = list(dict.fromkeys([*doubts[:1], *ranked]))[:SHOWN]
    return sorted(chosen, key=ranked.index)


def corpus_reasons(value: Mapping[str, float]) -> Iterator[Reason]:
    """Yield what is notable about a pair that was found in text."""
    uses = round(expm1(value["source frequency"]))
    if uses < 2:
        yield Reason("frequency", False, "The headword occurs only once.")
    elif value["source rank"] > 0.99 and value["source share"] > 0.3:
        yield Reason("frequency", True, "It is the usual translation of this headword.")
    elif value["source rank"] < 0.25:
        yield Reason("frequency", False, "Another translation is far more common.")
    if uses >= 2 and value["dice"] > 0.6:
        yield Reason("frequency", True, "The two rarely occur without each other.")
    if value.get("document dice", 0) > 0.5:
        yield Reason("document", True, "The two keep turning up in the same documents.")

    if value["fit"] > 0.7:
        yield Reason("alignment", True, "The words line up in the examples.")
    elif max(value["source leak"], value["target leak"]) > 0.6:
        yield Reason("alignment", False, "Part of the meaning lies outside the pair.")
    elif value["fit"] < 0.4:
        yield Reason("alignment", False, "The words line up poorly in the examples.")

    if value["listed"]:
        yield Reason("dictionary", True, "A dictionary lists this pair.")
    elif value["headword listed"]:
        yield Reason("dictionary", False, "Dictionaries give other translations.")

    for side, name in (("source", "headword"), ("target", "translation")):
        if value[f"{side} words"] > 0 and value[f"{side} least covered"] < 0.25:
            yield Reason("word translations", False, f"A word of the {name} has no counterpart.")
        if value[f"{side} orphan"] > 0.5 or value[f"{side} dependence"] > 0.6:
            yield Reason("boundaries", False, f"The {name} may be part of a longer term.")
    if (
        value["source words"] > 0
        and min(value["source least covered"], value["target least covered"]) > 0.6
    ):
        yield Reason("word translations", True, "Every word has a counterpart.")

    if value.get("target continued", 0) > 0.5:
        yield Reason("boundaries", False, "The translation may be part of a longer term.")

    if value.get("copy") and value["source together"] < 0.5:
        yield Reason("spelling", False, "It is copied here, but mostly translated.")
    elif value.get("copy"):
        yield Reason("spelling", True, "The translators leave it as it is.")
    elif value["sound"] > 0.65 or value["spelling"] > 0.65:
        yield Reason("spelling", True, "The two sound or look alike.")
    if value["same kind"] < 0.5 and value["fit"] > 0:
        yield Reason("parts of speech", False, "The parts of speech differ.")
