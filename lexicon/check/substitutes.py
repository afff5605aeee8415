"""What a translator wrote where a term's translation should stand.

The aligner's own links say little here: a wrong word is rare beside its term, so it is linked to
anything or nothing. But the other words of the segment explain each other, and what they leave
over, near the term's place, is the substitute.
"""

import json
from collections.abc import Sequence
from functools import cache, cached_property
from importlib.resources import files
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.special import softmax

from lexicon.align.bitext import Bitext
from lexicon.check.uses import NOMINALS, TermUse
from lexicon.text.analysers import analyser
from lexicon.text.words import CONTENT, Tag, Word

Weights = NDArray[np.float64]

SMOOTHING = 2.0  # links; a pair of words must recur to explain each other
SURE = 0.15  # the association of two words that surely do
EXPLAINED = 0.85  # where even the best run is so well explained, the term is left out
# A segment with so many words that have so many links, and next to none explained, is misaligned.
FAMILIAR_WORDS, FAMILIAR, UNRELATED = 5, 10, 0.2
# A word too many misleads less than a word too few, so one that is this likely to belong is taken.
WORD_COST = 0.2
# Where little of a segment is known, word order points at the last verb of Korean and Japanese.
GUESSING, FINAL_VERB = 0.5, 3.0
SPREAD = 2.0  # tokens, at which nearness has fallen to a half
LONGER = 2  # content words that a substitute may have more than the term or its translation

WEIGHTS_FILE = "substitutes.json"
FEATURES = (
    # Sums over a run's content words
    *("words", "linked to the term", "associated with the term", "in the translation"),
    *("linked to another word", "explained by another word", "associated with another word"),
    *("noun", "verb for a verb", "usually linked", "seen before", "translates another term"),
    # Of the run as a whole
    *("near the term's neighbours", "on the diagonal", "has an unexplained word"),
    *("grammatical words", "could be a headword", "longer than expected", "shorter than expected"),
    *("unexplained word before", "unexplained word after", "parts a written word"),
)

LEXICAL = CONTENT - {Tag.NUMBER}


@cache
def _weights() -> Weights:
    """Those for a segment whose words the corpus knows, and then for one where it knows none."""
    fitted = json.loads((files(__package__) / WEIGHTS_FILE).read_text("utf-8"))
    return np.array([fitted[case][name] for case in ("known", "unknown") for name in FEATURES])


class Wanted(NamedTuple):
    """The translation that a use should have had."""

    keys: frozenset[str]  # of its words
    size: int  # in words
    taken: Sequence[range] = ()  # the tokens that translate the segment's other terms


class Substitutes:
    def __init__(self, bitext: Bitext, priors: csr_array, language: str) -> None:
        self._grammar = analyser(language).grammar
        self._bitext, self._counts = bitext, (bitext.counts + priors).tocsr()
        self._counts.sort_indices()
        self._totals = self._counts.sum(axis=1), self._counts.sum(axis=0)
        self._content = bitext.source.tagged(LEXICAL), bitext.target.tagged(LEXICAL)
        is_light = np.roll(bitext.target.tagged([Tag.LIGHT]), -1)  # 確認する is a verb
        self._before_light = is_light
        self._nouns = bitext.target.tagged([*NOMINALS, Tag.WORD]) & ~is_light
        self._verbs = bitext.target.tagged([Tag.VERB]) | is_light
        self._seen = np.bincount(bitext.target.keys, minlength=self._counts.shape[1])
        self._linked = bitext.counts.sum(axis=0) / (self._seen + SMOOTHING)

    def find(self, use: TermUse, wanted: Wanted) -> range:
        """Return the target's tokens that stand for a use; none if it seems to be left out."""
        if (copy := self._copy(use)) or not self._bitext.aligned[use.segment]:
            return copy
        runs, features, unexplained, known = self.candidates(use, wanted)
        if not len(runs) or (known < UNRELATED and self._is_well_known(use)):
            return range(0)
        starts, ends = runs.T
        holds = (starts[:, None] <= starts) & (ends[:, None] >= ends)
        scores = features @ _weights()
        if known < GUESSING and Tag.VERB not in use.classes:
            scores -= FINAL_VERB * self._before_light[ends - 1]
        best = (holds @ softmax(scores) - WORD_COST * (ends - starts)).argmax()
        return range(*runs[best].tolist()) if unexplained[best] >= 1 - EXPLAINED else range(0)

    def _is_well_known(self, use: TermUse) -> bool:
        """Say whether the corpus knows so much of a source that its translation should show it."""
        source = self._bitext.source
        tokens = slice(*source.bounds[use.segment : use.segment + 2])
        links = self._totals[0][source.keys[tokens][self._content[0][tokens]]]
        return int(np.count_nonzero(links >= FAMILIAR)) >= FAMILIAR_WORDS

    def _copy(self, use: TermUse) -> range:
        """Return where the target has the term itself, untranslated."""
        source, target = self._bitext.source, self._bitext.target
        first, last = target.bounds[use.segment : use.segment + 2].tolist()
        own = [source.words[n].form.lower() for n in source.ids[use.start : use.end].tolist()]
        forms = [target.words[n].form.lower() for n in target.ids[first:last].tolist()]
        starts = (first + at for at in range(len(forms)) if forms[at : at + len(own)] == own)
        return next((range(start, start + len(own)) for start in starts), range(0))

    def belongs_elsewhere(self, use: TermUse, tokens: range) -> bool:
        """Say whether the corpus shows some tokens to translate other words than the use."""
        links, association, own = self._grids(use)
        first = int(self._bitext.target.bounds[use.segment])
        columns = slice(tokens.start - first, tokens.stop - first)
        others = ~own & self._content[0][slice(*self._bitext.source.bounds[use.segment :][:2])]
        is_usual = association > np.maximum(2 * SURE, association[own].max(axis=0))
        return bool((links * is_usual)[others, columns].sum() > len(tokens) / 2)

    def candidates(
        self, use: TermUse, wanted: Wanted
    ) -> tuple[NDArray[np.intp], Weights, Weights, float]:
        """Return runs of the target's tokens, their features, how free each is, and `known`."""
        target = self._bitext.target
        first, last = target.bounds[use.segment : use.segment + 2].tolist()
        words = [target.words[n] for n in target.ids[first:last].tolist()]
        content, tags = self._content[1][first:last], "".join(word.tag for word in words)
        size = max(wanted.size, 1)
        stops = [word.tag == Tag.PUNCTUATION and word.form != "-" for word in words]
        starts, ends = _runs(content, np.array(stops), max(size, use.end - use.start) + LONGER)
        summed, peaks, known = self._by_token(use, wanted, words)
        sums = np.vstack([np.zeros(summed.shape[1]), (summed * content[:, None]).cumsum(axis=0)])
        sums = sums[ends] - sums[starts]
        places = np.arange(len(words))
        inside = (places >= starts[:, None]) & (places < ends[:, None]) & content
        peak = (inside[:, :, None] * peaks).max(axis=1, initial=0)
        free = np.append(peaks[:, -1] * content, 0)
        # Whether a token begins inside a written word, and is no mere ending.
        glued = (target.starts[first + 1 : last] == target.ends[first : last - 1]) & content[1:]
        glued = np.concatenate([[False], glued & content[:-1], [False]]).astype(float)
        runs = zip(starts.tolist(), ends.tolist(), strict=True)
        whole = [
            ends - starts - sums[:, 0],
            [self._grammar.parse(tags[start:end])[0] is not None for start, end in runs],
            (sums[:, 0] - size).clip(0),
            (size - sums[:, 0]).clip(0),
            *(free[starts - 1], free[ends], glued[starts] + glued[ends]),
        ]
        found = np.column_stack([sums, peak, *whole])
        features = np.hstack([known * found, (1 - known) * found])
        return first + np.column_stack([starts, ends]), features, peak[:, -1], known

    def _by_token(
        self, use: TermUse, wanted: Wanted, words: list[Word]
    ) -> tuple[Weights, Weights, float]:
        """Return what a run adds up, what it has the most of, and how well its segment is known."""
        (links, association, own), target = self._grids(use), self._bitext.target
        rows, columns = (
            slice(*side.bounds[use.segment : use.segment + 2])
            for side in (self._bitext.source, target)
        )
        trust, keys = (association / SURE).clip(0, 1), target.keys[columns]
        anchors, others = links * trust, ~own & self._content[0][rows]
        # A word explains another by its link, or without one if it has no better partner.
        unmatched = 1 - anchors.sum(axis=1, keepdims=True).clip(0, 1)
        explained = (trust * np.maximum(np.sqrt(links), unmatched))[others].max(axis=0, initial=0)
        taken = np.zeros(len(keys))
        for tokens in wanted.taken:
            taken[tokens.start - columns.start : tokens.stop - columns.start] = 1
        summed = [
            np.ones(len(keys)),
            links[own].sum(axis=0).clip(0, 1),
            trust[own].max(axis=0) * (1 - explained),
            np.array([word.key in wanted.keys for word in words]) * (1 - explained),
            links[others].sum(axis=0).clip(0, 1),
            explained,
            trust[others].max(axis=0, initial=0),
            self._nouns[columns],
            self._verbs[columns] * (2 * (Tag.VERB in use.classes) - 1),
            self._linked[keys].clip(0, 1),
            1 - 1 / self._seen[keys],
            taken,
        ]
        peaks = [_nearness(anchors, own), _diagonal(own, len(keys)), 1 - explained]
        known = trust[others].max(axis=1).sum() / (others.sum() + 0.5)
        return np.column_stack(summed), np.column_stack(peaks), float(known)

    def _grids(self, use: TermUse) -> tuple[Weights, Weights, NDArray[np.bool_]]:
        """Return a segment's links, how far other segments support each, and the use's rows."""
        bitext, at = self._bitext, slice(use.segment, use.segment + 2)
        (top, bottom), (left, right) = bitext.source.bounds[at], bitext.target.bounds[at]
        held, found = slice(*bitext.link_bounds[at]), bitext.links
        links = np.zeros((bottom - top, right - left))
        cells = found.source[held] - top, found.target[held] - left
        links[cells] = (found.forward[held] + found.backward[held]) / 2
        rows, columns = bitext.source.keys[top:bottom], bitext.target.keys[left:right]
        keys = rows[:, None].astype(np.int64) * self._counts.shape[1] + columns
        places = np.searchsorted(self._keys, keys)
        counts = np.where(self._keys[places] == keys, self._data[places], 0)
        here = (rows[:, None] == rows) @ links @ (columns[:, None] == columns)
        rarer = np.minimum(self._totals[0][rows, None], self._totals[1][columns])
        association = (counts - here).clip(0) / (rarer + SMOOTHING)
        own = np.zeros(len(rows), np.bool_)
        own[use.start - top : use.end - top] = True
        return links, association, own

    @cached_property
    def _keys(self) -> NDArray[np.int64]:
        """The cells of the counts in order, and one past them all."""
        cells = self._counts.tocoo()
        keys = cells.row.astype(np.int64) * self._counts.shape[1] + cells.col
        return np.append(keys, np.iinfo(np.int64).max)

    @cached_property
    def _data(self) -> Weights:
        return np.append(self._counts.data, 0)


def _nearness(anchors: Weights, own: NDArray[np.bool_]) -> Weights:
    """Weigh each target token by how near it is to where the term's neighbours have gone."""
    rows, columns = anchors.shape
    first, last = np.flatnonzero(own)[[0, -1]]
    away = np.maximum(first - np.arange(rows), np.arange(rows) - last).clip(1)
    pull = (anchors[~own] / away[~own, None] ** 2).sum(axis=0)
    apart = np.abs(np.arange(columns)[:, None] - np.arange(columns))
    near = (1 / (1 + ((apart - 1).clip(0) / SPREAD) ** 2)) @ pull
    return near / (near.max() + 0.1)


def _diagonal(own: NDArray[np.bool_], columns: int) -> Weights:
    """With nothing else to go by, a term keeps its place in the sentence."""
    middle = (np.flatnonzero(own).mean() + 0.5) * columns / len(own)
    return 1 / (1 + ((np.arange(columns) + 0.5 - middle) / SPREAD) ** 2)


def _runs(
    content: NDArray[np.bool_], stops: NDArray[np.bool_], most: int
) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Return the starts and ends of the runs of up to `most` content words, with no stop inside."""
    places, clauses = np.flatnonzero(content), stops.cumsum()
    apart = np.arange(len(places)) - np.arange(len(places))[:, None]
    first, last = np.nonzero((apart >= 0) & (apart < most))
    kept = clauses[places[first]] == clauses[places[last]]
    return places[first[kept]], places[last[kept]] + 1
