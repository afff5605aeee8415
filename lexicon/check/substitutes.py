"""What a translator wrote where a term's translation should stand.

The aligner's own links say little here: a wrong word is rare beside its term, so it is linked to
anything or nothing. But the other words of the segment explain each other, and what they leave
over, near the term's place, is the substitute.
"""

import json
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from lexicon.align.bitext import Bitext
from lexicon.check.runs import (
    FEATURES,
    FREE,
    HEADWORD,
    SMOOTHING,
    SURE,
    TAKEN,
    LinkTable,
    TargetMarks,
    TokenColumns,
    Weights,
    describe_runs,
    explain_tokens,
    link_grids,
)
from lexicon.check.uses import NOMINALS, TermUse
from lexicon.text.analysers import analyser
from lexicon.text.tokens import Text
from lexicon.text.words import CONTENT, Tag

EXPLAINED = 0.85  # where even the best run is so well explained, the term is left out
# A segment with so many words that have so many links, and next to none explained, is misaligned.
FAMILIAR_WORDS, FAMILIAR, UNRELATED = 5, 10, 0.2
# A word too many misleads less than a word too few, so one that is this likely to belong is taken.
WORD_COST = 0.2
# Where little of a segment is known, word order points at the last verb of Korean and Japanese,
# or at an adverb before a German object.
GUESSING, WRONG_CLASS = 0.5, 3.0
LONGER = 2  # content words that a substitute may have more than the term or its translation
ENDING = 3  # letters that an optional ending has at most

WEIGHTS_FILE = "substitutes.json"

LEXICAL = CONTENT - {Tag.NUMBER}


@cache
def _weights() -> Weights:
    """Those for a segment whose words the corpus knows, and then for one where it knows none."""
    fitted = json.loads((files(__package__) / WEIGHTS_FILE).read_text("utf-8"))
    return np.array([[fitted[case][name] for name in FEATURES] for case in ("known", "unknown")])


def _optional_endings(text: Text) -> NDArray[np.bool_]:
    """Mark what stands in brackets at the end of a word, as in "fatigué(e)" and "file(s)"."""
    forms = [word.form for word in text.words]
    ending = np.array([form.islower() and len(form) <= ENDING for form in forms], np.bool_)
    opening, closing = (np.array([form == sign for form in forms], np.bool_) for sign in "()")
    attached = opening[text.ids] & (text.starts == np.roll(text.ends, 1))
    return np.roll(attached, 1) & ending[text.ids] & np.roll(closing[text.ids], -1)


class Wanted(NamedTuple):
    """The translation that a use should have had."""

    keys: frozenset[str]  # of its words
    size: int  # in words
    taken: Sequence[range] = ()  # the tokens that translate the segment's other terms


class Substitutes:
    def __init__(self, bitext: Bitext, priors: csr_array, language: str) -> None:
        self._bitext, self._grammar, target = bitext, analyser(language).grammar, bitext.target
        counts = (bitext.counts + priors).tocsr().astype(np.float64)
        counts.sort_indices()
        self._source, self._target = (
            TokenColumns(text.bounds, text.keys, text.tagged(LEXICAL), counts.sum(axis=axis))
            for text, axis in ((bitext.source, 1), (target, 0))
        )
        cells = counts.indptr.astype(np.int64), counts.indices.astype(np.int64), counts.data
        self._table = LinkTable(bitext.links, bitext.link_bounds, *cells)
        self._before_light = np.roll(target.tagged([Tag.LIGHT]), -1)  # 確認する is a verb
        self._adverbs, self._tags = target.tagged([Tag.ADVERB]), target.tags.tobytes().decode()
        self._lowered = [word.form.lower() for word in target.words]
        stops = [word.tag == Tag.PUNCTUATION and word.form != "-" for word in target.words]
        content, seen = self._target.content, np.bincount(target.keys, minlength=counts.shape[1])
        self._marks = TargetMarks(
            nouns=target.tagged([*NOMINALS, Tag.WORD]) & ~self._before_light,
            verbs=target.tagged([Tag.VERB]) | self._before_light,
            stops=np.array(stops, np.bool_)[target.ids] | _optional_endings(target),
            glued=(target.starts == np.roll(target.ends, 1)) & content & np.roll(content, 1),
            linked=bitext.counts.sum(axis=0) / (seen + SMOOTHING),
            seen=seen,
        )

    def find(self, use: TermUse, wanted: Wanted) -> range:
        """Return the target's tokens that stand for a use; none if it seems to be left out."""
        if (copy := self._copy(use)) or not self._bitext.aligned[use.segment]:
            return copy
        runs, features, known = self.candidates(use, wanted)
        if not len(runs) or (known < UNRELATED and self._is_well_known(use)):
            return range(0)
        starts, ends = runs.T
        scores = features @ ((known, 1 - known) @ _weights())
        if known < GUESSING and Tag.VERB not in use.classes:
            scores -= WRONG_CLASS * self._before_light[ends - 1]
            scores -= WRONG_CLASS * (Tag.NOUN in use.classes) * self._adverbs[starts]
        odds = np.exp(scores - scores.max())
        holds = (starts[:, None] <= starts) & (ends[:, None] >= ends)
        best = (holds @ odds / odds.sum() - WORD_COST * (ends - starts)).argmax()
        return range(*runs[best].tolist()) if features[best, FREE] >= 1 - EXPLAINED else range(0)

    def belongs_elsewhere(self, use: TermUse, tokens: range) -> bool:
        """Say whether the corpus shows some tokens to translate other words than the use."""
        links, association = link_grids(self._source, self._target, self._table, use.segment)
        rows, first = self._rows(use), int(self._target.bounds[use.segment])
        own = slice(use.start - rows.start, use.end - rows.start)
        others = self._source.content[rows].copy()
        others[own] = False
        is_usual = association > np.maximum(2 * SURE, association[own].max(axis=0))
        columns = slice(tokens.start - first, tokens.stop - first)
        return bool((links * is_usual)[others, columns].sum() > len(tokens) / 2)

    def candidates(self, use: TermUse, wanted: Wanted) -> tuple[NDArray[np.int64], Weights, float]:
        """Return runs of the target's tokens, their features, and how well the segment is known."""
        rows, first = self._rows(use), int(self._target.bounds[use.segment])
        tokens, known = explain_tokens(
            *link_grids(self._source, self._target, self._table, use.segment),
            *(self._source.content[rows], use.start - rows.start, use.end - 1 - rows.start),
        )
        for taken in wanted.taken:
            tokens[taken.start - first : taken.stop - first, TAKEN] = 1
        vocabulary, size = self._bitext.target.vocabulary, max(wanted.size, 1)
        listed = np.array([vocabulary.get(key, -1) for key in wanted.keys], np.int64)
        runs, features = describe_runs(
            *(self._target, self._marks, use.segment, tokens, listed, Tag.VERB in use.classes),
            *(size, max(size, use.end - use.start) + LONGER),
        )
        parse, tags = self._grammar.parse, self._tags
        features[:, HEADWORD] = [parse(tags[a:b])[0] is not None for a, b in runs.tolist()]
        return runs, features, known

    def _rows(self, use: TermUse) -> slice:
        return slice(*self._source.bounds[use.segment : use.segment + 2].tolist())

    def _is_well_known(self, use: TermUse) -> bool:
        """Say whether the corpus knows so much of a source that its translation should show it."""
        source, rows = self._source, self._rows(use)
        links = source.totals[source.keys[rows][source.content[rows]]]
        return int(np.count_nonzero(links >= FAMILIAR)) >= FAMILIAR_WORDS

    def _copy(self, use: TermUse) -> range:
        """Return where the target has the term itself, untranslated."""
        source, target = self._bitext.source, self._bitext.target
        first, last = target.bounds[use.segment : use.segment + 2].tolist()
        own = [source.words[n].form.lower() for n in source.ids[use.start : use.end].tolist()]
        forms = [self._lowered[n] for n in target.ids[first:last].tolist()]
        places = range(len(forms) if own[0] in forms else 0)
        starts = (first + at for at in places if forms[at : at + len(own)] == own)
        return next((range(start, start + len(own)) for start in starts), range(0))
