"""Train the phrase-based models on two lexicons and on the source-target pairs that are known."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array

from lexicon.arrays import Flags, Ints, distinct, scaled
from lexicon.pivot.matching.bridge import Bridge
from lexicon.pivot.sides import Side
from lexicon.pivot.smt.alignment import Aligned, align
from lexicon.pivot.smt.language_model import LanguageModel, train_model
from lexicon.pivot.smt.phrase_tables import PhraseTable, extract
from lexicon.pivot.smt.units import Units, Writer, cut
from lexicon.text.languages.tags import primary

Pairs = Sequence[tuple[str, str]]


@dataclass(frozen=True, eq=False)
class Languages:
    """Every term of the three languages in units, so that all models share their numbers."""

    source: Units  # the left headwords, the additional sources, the terms that are asked for
    pivot: Units  # the terms of the left glosses, then of the right ones
    target: Units  # the right headwords, the additional targets, then codes that may be copied
    extra: Ints  # the additional pairs
    first_asked: int
    published: bool

    @cached_property
    def writer(self) -> Writer:
        return Writer.of(self.target)


def cut_languages(bridge: Bridge, extra: Pairs, asked: Sequence[str], published: bool) -> Languages:
    left, right = bridge.left, bridge.right
    sources = [*_chief_spellings(left), *(pair[0] for pair in extra), *asked]
    source = cut(sources, left.language, published, fold_variants=True)
    pivots = [*left.glosses.terms, *right.glosses.terms]
    if primary(bridge.via) == "en" and not published:
        pivots = [term.replace(" the ", " ") for term in pivots]
    codes = [source.pieces[n].strip() for n in np.unique(source.piece[source.codes]).tolist()]
    targets = [*_chief_spellings(right), *(pair[1] for pair in extra), *codes]
    pairs = np.add.outer(np.arange(len(extra)), [len(left.headwords), len(right.headwords)])
    pivot, target = cut(pivots, bridge.via, published), cut(targets, right.language, published)
    return Languages(source, pivot, target, pairs, len(sources) - len(asked), published)


def _chief_spellings(side: Side) -> list[str]:
    listed = set(side.listed.tolist())
    return [headword if n in listed else "" for n, headword in enumerate(side.headwords)]


@dataclass(frozen=True, eq=False)
class Corpus:
    """What one lexicon teaches."""

    aligned: Aligned
    table: PhraseTable


@dataclass(frozen=True, eq=False)
class Models:
    languages: Languages
    left: Corpus  # source to pivot
    right: Corpus  # pivot to target
    known: Corpus  # source to target: the additional lexicon and, by default, the sure matches
    targets: Ints  # the terms that `fluency` has seen
    fluency: LanguageModel

    @cached_property
    def attested(self) -> Flags:
        """Say of each target unit whether a term of the lexicons has it."""
        target = self.languages.target
        return (
            np.bincount(target.tokens[target.of(self.targets)[1]], minlength=len(target.keys)) > 0
        )

    @cached_property
    def source_words(self) -> tuple[csr_array, csr_array]:
        """The chance of a target unit given a source unit, and the reverse, by both routes."""
        left, right, known = self.left.aligned, self.right.aligned, self.known.aligned
        there = _likely(left.forward)[:-1, :-1] @ _likely(right.forward)[:-1, :-1]
        back = _likely(right.backward)[:-1, :-1] @ _likely(left.backward)[:-1, :-1]
        both = there + known.forward[:-1, :-1], back + known.backward[:-1, :-1]
        forward, backward = (scaled(table, table.sum(axis=1).clip(1)) for table in both)
        return forward, backward

    @cached_property
    def pivot_words(self) -> tuple[csr_array, csr_array]:
        """The chance of a target unit given a pivot unit, and the reverse."""
        return self.right.aligned.forward[:-1, :-1], self.right.aligned.backward[:-1, :-1]


def _likely(table: csr_array) -> csr_array:
    """Leave out the long tail, which would make the product of two tables dense."""
    return csr_array(table.multiply(table > 0.005))


def train_left(bridge: Bridge, languages: Languages) -> Corpus:
    left = bridge.left
    pairs = np.stack([left.headword, left.rows["target"]], 1)[left.chief]
    return _corpus(languages.source, languages.pivot, pairs)


def train_models(bridge: Bridge, languages: Languages, left: Corpus, extra: Ints) -> Models:
    """Train on the right lexicon as the bridge has it, and on these additional pairs."""
    right, published = bridge.right, languages.published
    glosses = right.rows["target"] + len(bridge.left.glosses.terms)
    pairs = np.stack([glosses, right.headword], 1)[right.chief]
    known = extra if published else np.concatenate([extra, _sure_matches(bridge)])
    targets = distinct(np.append(right.listed, known[:, 1]))
    return Models(
        languages,
        left,
        _corpus(languages.pivot, languages.target, pairs),
        _corpus(languages.source, languages.target, known),
        targets,
        train_model(languages.target, targets),
    )


def _sure_matches(bridge: Bridge) -> Ints:
    """Return the exact matches whose pivot term leads to one word only, the unique among them."""
    ours, theirs = bridge.chief_paths
    sure = bridge.right.headword_counts[bridge.right.key[theirs]] == 1
    return np.stack([bridge.left.headword[ours], bridge.right.headword[theirs]], 1)[sure]


def _corpus(source: Units, target: Units, pairs: Ints) -> Corpus:
    keys = distinct(pairs[:, 0] * len(target) + pairs[:, 1])
    aligned = align(source, target, np.stack(np.divmod(keys, len(target)), 1))
    return Corpus(aligned, extract(aligned).pruned())
