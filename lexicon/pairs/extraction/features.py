"""The evidence for a pair as numbers that mean the same in any corpus and language."""

from collections.abc import Container, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Indel
from rapidfuzz.process import cpdist
from scipy.sparse import csr_array

from lexicon.align.posteriors import Floats
from lexicon.arrays import numbered
from lexicon.pairs.extraction.boundaries import (
    binding_neighbours,
    cohesion,
    commonest,
    compound_joints,
    continuations,
    name_joints,
    orphans,
)
from lexicon.pairs.extraction.cooccurrences import MEASURES, PairList, PhrasePairs
from lexicon.pairs.extraction.coverage import WordGrid, spelling_similarity
from lexicon.sharding.tallies import Tally, tally
from lexicon.text.dictionary import Dictionary
from lexicon.text.grammar import same_family
from lexicon.text.phrases import Spans
from lexicon.text.spelling import fold
from lexicon.text.tokens import Text
from lexicon.text.words import CONTENT, Tag, Word

FOREIGN_SHARE = 0.2  # of the tokens; a text with fewer plain Latin words has another script
COUNTED_FIT = 0.2  # two phrases that fit less than this merely share a sentence pair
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

_CUTS = ("same kind", *_both("cut left", "cut right", "cut name", "orphan"))

FeatureColumns = Iterator[tuple[str, NDArray[Any]]]


class FeatureCounts(NamedTuple):
    """What the features need from the sentences of a shard, or of a corpus."""

    meetings: Tally  # by pair: its co-occurrences, their fit, and those that fit enough to count
    measures: Tally  # by pair: a weight, and the weighted sums of `MEASURES`
    cuts: Tally  # the same for `_CUTS`
    continuations: Tally
    source_neighbours: Tally
    target_neighbours: Tally
    target_sample: Tally  # by phrase: the spans whose neighbours were counted

    def totals(self, pairs: PairList) -> NDArray[np.float64]:
        """Return the columns of `meetings`, as for the whole corpus."""
        return self.meetings.spread(len(pairs)) * (pairs.source_uses / pairs.source_sample)


def count_features(pairs: PhrasePairs, translations: Spans) -> FeatureCounts:
    """`translations` are the target spans whose neighbours are looked at."""
    seen, bitext = pairs.cooccurrences, pairs.bitext
    cuts: list[NDArray[Any]] = [same_family(seen.source.kind, seen.target.kind)]
    for text, claimed, spans in zip(
        (bitext.source, bitext.target), bitext.claimed, (seen.source, seen.target), strict=True
    ):
        compounds = compound_joints(text)
        names = name_joints(text)
        start, end = spans.start, spans.end
        cuts += compounds[start], compounds[end], names[start] | names[end]
        cuts.append(np.maximum(*orphans(text, claimed, start, end)))
    return FeatureCounts(
        tally(seen.pair, np.ones_like(seen.fit), seen.fit, seen.fit > COUNTED_FIT),
        seen.measures,
        tally(seen.pair, seen.weight, *(cut * seen.weight for cut in cuts)),
        continuations(bitext.target, bitext.claimed[1], seen.target, seen.pair, seen.weight),
        binding_neighbours(bitext.source, pairs.source_spans),
        binding_neighbours(bitext.target, translations),
        tally(translations.phrase),
    )


def group_of(name: str) -> str:
    """Return the group of a feature. Those of one method only are named after theirs."""
    return next((group for group, names in GROUPS.items() if name in names), name.split()[0])


def used_features(names: Sequence[str], without: Container[str]) -> NDArray[np.bool_]:
    return np.array([group_of(name) not in without for name in names])


def describe(
    pairs: PairList,
    counts: FeatureCounts,
    links: csr_array,
    grid: WordGrid,
    citations: tuple[list[str], list[str]],
    dictionary: Dictionary,
    rival_support: Floats | float = 0.0,
) -> Floats:
    """Return a row of `NAMES` for each pair; `grid` holds a typical span of each side.

    `rival_support` is the most that each translation has with a headword outside these pairs.
    """
    features = np.zeros((len(NAMES), len(pairs)), np.float32)
    listed = grid.listed(dictionary)
    for columns in (
        _means(MEASURES, counts.measures, len(pairs)),
        _means(_CUTS, counts.cuts, len(pairs)),
        _word_translations(grid, np.maximum(grid.linked(links), listed)),
        dictionary_columns(grid, listed, *citations, dictionary),
        _frequencies(pairs, counts, rival_support),
        _boundaries(pairs, counts, grid),
        _shapes(grid, *citations),
    ):
        for name, values in columns:
            features[COLUMN[name]] = values
    return features.T


def _means(names: Sequence[str], weighted: Tally, size: int) -> FeatureColumns:
    weights, *sums = weighted.spread(size)
    for name, values in zip(names, sums, strict=True):
        yield name, values / np.maximum(weights, 1e-9)


def _word_translations(grid: WordGrid, scores: Floats) -> FeatureColumns:
    covers = np.concatenate(grid.cover(np.maximum(scores, grid.sounding())))
    yield from zip(GROUPS["word translations"], covers, strict=True)


def dictionary_columns(
    grid: WordGrid, listed: Floats, sources: list[str], targets: list[str], dictionary: Dictionary
) -> FeatureColumns:
    if dictionary:
        headwords, row = numbered(sources)
        known = list(map(dictionary.translations, headwords))
        is_known = np.array(list(map(bool, known)), np.bool_)[row]
        is_listed, rows = is_known.copy(), np.flatnonzero(is_known).tolist()
        is_listed[rows] = [
            fold(targets[at]) in known[n] for at, n in zip(rows, row[rows].tolist(), strict=True)
        ]
        yield "listed", is_listed
        yield "headword listed", is_known
        for side, cover in zip(SIDES, grid.cover(listed), strict=True):
            yield f"{side} words listed", cover[0]


def _frequencies(pairs: PairList, counts: FeatureCounts, rival: Floats | float) -> FeatureColumns:
    (together, support, _), totals = counts.totals(pairs), (pairs.source_uses, pairs.target_uses)
    yield "support", np.log1p(support)
    yield "dice", np.minimum(2 * together / (totals[0] + totals[1] + 1), 1)
    for side, phrases, total in zip(SIDES, (pairs.source, pairs.target), totals, strict=True):
        strongest = np.full(phrases.max(initial=0) + 1, 1e-6)
        np.maximum.at(strongest, phrases, np.maximum(support, rival if side == "target" else 0))
        yield f"{side} frequency", np.log1p(total)
        yield f"{side} together", np.minimum(together / (total + 0.5), 1)
        yield f"{side} share", np.minimum(support / (total + 0.5), 1)
        yield f"{side} rank", support / strongest[phrases]


def _boundaries(pairs: PairList, counts: FeatureCounts, grid: WordGrid) -> FeatureColumns:
    continued = commonest(counts.continuations, len(pairs), 2).max(axis=0)
    yield "target continued", continued / (counts.cuts.spread(len(pairs))[0] + 1)
    size = int(max(pairs.target.max(initial=0), counts.target_sample.keys.max(initial=0))) + 1
    for side, neighbours, phrases, sample in (
        ("source", counts.source_neighbours, pairs.source, pairs.source_sample),
        (
            "target",
            counts.target_neighbours,
            pairs.target,
            counts.target_sample.spread(size)[0][pairs.target],
        ),
    ):
        # The largest share of a phrase that one neighbouring word accounts for.
        owners = int(max(phrases.max(initial=0), neighbours.keys.max(initial=0) >> 33)) + 1
        most = commonest(neighbours, owners, 2).max(axis=0)[phrases]
        yield f"{side} dependence", (most.clip(1) - 1) / sample.clip(1)
    yield "source cohesion", np.sqrt(cohesion(grid.source, grid.source_spans, pairs.source_uses))
    yield "target cohesion", np.sqrt(cohesion(grid.target, grid.target_spans, pairs.target_uses))


def _shapes(grid: WordGrid, sources: list[str], targets: list[str]) -> FeatureColumns:
    sides = (grid.source, grid.source_spans), (grid.target, grid.target_spans)
    left, right = (_sounds_of(text, spans) for text, spans in sides)
    yield "sound", cpdist(left, right, scorer=Indel.normalized_similarity)
    yield "spelling", (alike := spelling_similarity(sources, targets))
    copies, rows = alike > 0, np.flatnonzero(alike > 0).tolist()
    copies[rows] = [fold(sources[row]) == fold(targets[row]) for row in rows]
    yield "copy", copies
    yield "foreign script", grid.target_spans.total(_foreign(grid.target)) > 0
    lengths = [np.fromiter(map(len, sounds), np.int32, len(sounds)) + 2 for sounds in (left, right)]
    yield "length ratio", np.log(lengths[0] / lengths[1])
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
    return text.marked(_is_latin) & (text.count(Tag, _is_latin) < FOREIGN_SHARE * text.count(Tag))


def _is_latin(word: Word) -> bool:
    return word.form.isascii() and word.form.islower()


def _sounds_of(text: Text, spans: Spans) -> NDArray[np.object_]:
    joined = np.full(len(spans), "", object)
    for place in range(int(spans.length.max(initial=0))):
        rows = np.flatnonzero(spans.length > place)
        joined[rows] += text.word_list.sounds(text.ids[spans.start[rows] + place])
    return joined
