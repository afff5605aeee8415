"""The evidence for a pair as numbers that mean the same in any corpus and language."""

from collections.abc import Container, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Indel
from rapidfuzz.process import cpdist

from lexicon.align.posteriors import Floats
from lexicon.pairs.extraction.boundaries import (
    cohesion,
    compound_joints,
    continuation,
    dependence,
    name_joints,
    orphans,
)
from lexicon.pairs.extraction.cooccurrences import EVIDENCE, MEASURES, PhrasePairs
from lexicon.pairs.extraction.coverage import WordGrid, spelling_similarity
from lexicon.parallel import give_back_memory
from lexicon.text.dictionary import Dictionary
from lexicon.text.grammar import same_family
from lexicon.text.phrases import Spans
from lexicon.text.spelling import fold
from lexicon.text.words import CONTENT, Tag, Text

FOREIGN_SHARE = 0.2  # of the tokens; a text with fewer plain Latin words has another script
SIDES = ("source", "target")


def _both(*names: str) -> tuple[str, ...]:
    return tuple(f"{side} {name}" for side in SIDES for name in names)


GROUPS = {
    "alignment": MEASURES,
    "word translations": _both("covered", "least covered", "first covered", "last covered"),
    "dictionary": ("listed", "headword listed", *_both("words listed")),
    "frequency": ("support", "dice", *_both("frequency", "together", "share", "rank")),
    "boundaries": (
        *_both("cut left", "cut right", "cut name", "orphan", "dependence", "cohesion"),
        "target continued",
    ),
    "spelling": ("sound", "spelling", "copy", "foreign script"),
    "length": (*_both("words"), "length ratio"),
    "parts of speech": (
        *_both("nouns", "names", "verbs", "grammatical", "loose end"),
        "same kind",
        "usual kind",
    ),
}
NAMES = tuple(name for names in GROUPS.values() for name in names)
COLUMN = {name: column for column, name in enumerate(NAMES)}

FeatureColumns = Iterator[tuple[str, NDArray[Any]]]


def group_of(name: str) -> str:
    """Return the group of a feature. Those of one method only are named after theirs."""
    return next((group for group, names in GROUPS.items() if name in names), name.split()[0])


def used_features(names: Sequence[str], without: Container[str]) -> NDArray[np.bool_]:
    return np.array([group_of(name) not in without for name in names])


def describe(
    pairs: PhrasePairs,
    grid: WordGrid,
    sources: list[str],
    targets: list[str],
    dictionary: Dictionary,
) -> Floats:
    """Return a row of `NAMES` for each pair; `grid` holds a typical span of each side."""
    features = np.zeros((len(pairs), len(NAMES)), np.float32)
    listed = grid.listed(dictionary)
    for columns in (
        zip(MEASURES, pairs.cooccurrences.measures.T, strict=True),
        _word_translations(grid, np.maximum(grid.linked(pairs.bitext.counts), listed)),
        dictionary_columns(grid, listed, sources, targets, dictionary),
        _frequencies(pairs),
        _boundaries(pairs, grid),
        _shapes(grid, sources, targets),
    ):
        for name, values in columns:
            features[:, COLUMN[name]] = values
        give_back_memory()
    return features


def _word_translations(grid: WordGrid, scores: Floats) -> FeatureColumns:
    covers = np.concatenate(grid.cover(np.maximum(scores, grid.sounding())))
    yield from zip(GROUPS["word translations"], covers, strict=True)


def dictionary_columns(
    grid: WordGrid, listed: Floats, sources: list[str], targets: list[str], dictionary: Dictionary
) -> FeatureColumns:
    if dictionary:
        known = {source: dictionary.translations(source) for source in set(sources)}
        listed_pairs = [
            fold(t) in known[s] if known[s] else False
            for s, t in zip(sources, targets, strict=True)
        ]
        yield "listed", np.array(listed_pairs)
        yield "headword listed", np.array([bool(known[source]) for source in sources])
        for side, cover in zip(SIDES, grid.cover(listed), strict=True):
            yield f"{side} words listed", cover[0]


def _frequencies(pairs: PhrasePairs) -> FeatureColumns:
    together, support = pairs.total(), pairs.total(pairs.cooccurrences.fit)
    totals = pairs.source_uses[pairs.source], pairs.target_spans.frequency[pairs.target]
    yield "support", np.log1p(support)
    yield "dice", np.minimum(2 * together / (totals[0] + totals[1] + 1), 1)
    for side, phrases, total in zip(SIDES, (pairs.source, pairs.target), totals, strict=True):
        strongest = np.full(phrases.max(initial=0) + 1, 1e-6)
        np.maximum.at(strongest, phrases, support)
        yield f"{side} frequency", np.log1p(total)
        yield f"{side} together", np.minimum(together / (total + 0.5), 1)
        yield f"{side} share", np.minimum(support / (total + 0.5), 1)
        yield f"{side} rank", support / strongest[phrases]


def _boundaries(pairs: PhrasePairs, grid: WordGrid) -> FeatureColumns:
    seen, bitext = pairs.cooccurrences, pairs.bitext
    kinds = pairs.source_spans.kind[seen.source], pairs.target_spans.kind[seen.target]
    yield "same kind", seen.mean(same_family(*kinds))
    for side, text, claimed, spans, rows, phrases in (
        ("source", bitext.source, bitext.claimed[0], pairs.source_spans, seen.source, pairs.source),
        ("target", bitext.target, bitext.claimed[1], pairs.target_spans, seen.target, pairs.target),
    ):
        compounds, names = compound_joints(text), name_joints(text)
        start, end = spans.start[rows], spans.start[rows] + spans.length[rows]
        cuts = {
            "cut left": compounds[start],
            "cut right": compounds[end],
            "cut name": names[start] | names[end],
            "orphan": np.maximum(*orphans(text, claimed, start, end)),
        }
        for name, cut in cuts.items():
            yield f"{side} {name}", seen.mean(cut)
        yield f"{side} dependence", dependence(text, spans.thinned(text, EVIDENCE))[phrases]
    translations = pairs.target_spans[seen.target]
    yield (
        "target continued",
        continuation(
            bitext.target, bitext.claimed[1], translations, seen.pair, seen.weight, len(pairs)
        ),
    )
    for side, text, typical, uses in (
        ("source", bitext.source, grid.source_spans, pairs.source_uses[pairs.source]),
        ("target", bitext.target, grid.target_spans, pairs.target_spans.frequency[pairs.target]),
    ):
        yield f"{side} cohesion", np.sqrt(cohesion(text, typical, uses))


def _shapes(grid: WordGrid, sources: list[str], targets: list[str]) -> FeatureColumns:
    sides = (grid.source, grid.source_spans), (grid.target, grid.target_spans)
    left, right = (_sounds_of(text, spans) for text, spans in sides)
    yield "sound", cpdist(left, right, scorer=Indel.normalized_similarity)
    yield "spelling", spelling_similarity(sources, targets)
    yield "copy", np.array([fold(s) == fold(t) for s, t in zip(sources, targets, strict=True)])
    yield "foreign script", grid.target_spans.total(_foreign(grid.target)) > 0
    ratio = np.log([(len(a) + 2) / (len(b) + 2) for a, b in zip(left, right, strict=True)])
    yield "length ratio", ratio
    yield "usual kind", same_family(grid.source_spans.kind, grid.target_spans.kind)
    for side, (text, spans) in zip(SIDES, sides, strict=True):
        yield f"{side} words", np.log(spans.length.astype(np.float32))
        bound = ~text.tagged([*CONTENT, Tag.PREFIX, Tag.SUFFIX, Tag.LIGHT])
        yield f"{side} loose end", bound[spans.start] | bound[spans.end - 1]
        for name, marked in (
            ("nouns", text.tagged([Tag.NOUN])),
            ("names", text.tagged([Tag.NAME])),
            ("verbs", text.tagged([Tag.VERB, Tag.LIGHT])),
            ("grammatical", bound),
        ):
            yield f"{side} {name}", spans.total(marked) / spans.length


def _foreign(text: Text) -> NDArray[np.bool_]:
    """Mark plain Latin words in a text of another script, where they were probably left over."""
    latin = np.array([w.form.isascii() and w.form.islower() for w in text.words], np.bool_)
    return latin[text.ids] & (latin[text.ids].sum() < FOREIGN_SHARE * len(text.ids))


def _sounds_of(text: Text, spans: Spans) -> NDArray[np.object_]:
    joined = np.full(len(spans), "", object)
    for place in range(int(spans.length.max(initial=0))):
        rows = np.flatnonzero(spans.length > place)
        joined[rows] += text.sounds[text.ids[spans.start[rows] + place]]
    return joined
