"""Phrases in their sentences, and which of them are candidates (sections 3.4 and 4)."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from lexicon.arrays import Flags, Ints, spread
from lexicon.pairs.induction import SOURCE_STAGE, TARGET_STAGE, Knowledge
from lexicon.pairs.queries import Query, locate
from lexicon.progress import Progress, silent
from lexicon.text.analysers import analyser
from lexicon.text.analysis import analyse
from lexicon.text.sentences import sentence_spans
from lexicon.text.tokens import Text
from lexicon.text.words import Tag

LONGEST_PHRASE = 7  # words

_NOMINAL = Tag.NOUN + Tag.NAME + Tag.QUALITY + Tag.WORD
_VERBAL = Tag.VERB + Tag.LIGHT
_JOINING = Tag.OF + Tag.AND + Tag.CONJUNCTION
# In place of a parser: it holds a noun or a verb, and no word at either end waits for another.
# Only a verb may end in an adposition: "retire as".
_NOUN_OR_VERB_PHRASE = re.compile(
    f"(?![{_JOINING}{Tag.ADPOSITION}{Tag.GENITIVE}])(?!.*[{_JOINING}{Tag.ARTICLE}]$)"
    f"(.*[{_VERBAL}].*|.*[{_NOMINAL}].*(?<!{Tag.ADPOSITION}))"
)


@dataclass(frozen=True, eq=False)
class SegmentedText:
    """One language of a corpus, in sentences. Those of given phrases may follow its own."""

    text: Text
    segment: Ints  # of each of the corpus's own sentences
    offset: Ints  # where in its segment that begins

    @cached_property
    def frequencies(self) -> Ints:
        """How often the corpus has each key."""
        own = self.text.keys[: self.text.bounds[len(self.segment)]]
        return np.bincount(own, minlength=len(self.text.vocabulary))


@dataclass(frozen=True, eq=False)
class PhrasesInContext:
    side: SegmentedText
    start: Ints  # a token of the whole text
    end: Ints
    context: Ints  # a sentence; a phrase that is not found in it stands in one of its own

    def __len__(self) -> int:
        return len(self.start)

    def take(self, rows: Ints | Flags) -> "PhrasesInContext":
        return replace(self, start=self.start[rows], end=self.end[rows], context=self.context[rows])

    def are_candidates(self) -> Flags:
        """Say of each whether it is a noun or verb phrase of under eight words."""
        tags, fits = self.side.text.tags.tobytes().decode(), _NOUN_OR_VERB_PHRASE.fullmatch
        runs = (tags[a:b] for a, b in zip(self.start.tolist(), self.end.tolist(), strict=True))
        words = (run.replace(Tag.PUNCTUATION, "") for run in runs)
        return np.array([len(w) <= LONGEST_PHRASE and bool(fits(w)) for w in words], np.bool_)

    def training_frequencies(self) -> Ints:
        """Count each key in the corpus and in these phrases' further sentences, once each."""
        text = self.side.text
        further = np.unique(self.context[self.context >= len(self.side.segment)])
        keys = text.keys[spread(text.bounds[further], text.bounds[further + 1])[1]]
        return self.side.frequencies + np.bincount(keys, minlength=len(text.vocabulary))


class PairsInContext(NamedTuple):
    source: PhrasesInContext
    target: PhrasesInContext

    def take(self, rows: Ints | Flags) -> "PairsInContext":
        return PairsInContext(self.source.take(rows), self.target.take(rows))

    def are_candidates(self) -> Flags:
        return self.source.are_candidates() & self.target.are_candidates()


class _Place(NamedTuple):
    start: int
    end: int
    context: int


def in_context(
    queries: Sequence[Query],
    corpus: Sequence[Sequence[str]],
    known: Knowledge,
    unaligned: bool = False,
    progress: Progress = silent,
) -> PairsInContext:
    """Analyse the two sides of a corpus, and find each given phrase as whole words.

    A phrase without a context is looked for in the corpus, first in a segment with its partner.
    """
    sides, places = [], []
    for n, (language, stage) in enumerate(
        ((known.source, SOURCE_STAGE), (known.target, TARGET_STAGE))
    ):
        sentences, segment, offset = _sentences(corpus[n], unaligned)
        asked = [(query[n], query[n + 2]) for query in queries]
        own = set(sentences)
        sentences += dict.fromkeys(text for _, text in asked if text and text not in own)
        phrases = list(dict.fromkeys(phrase for phrase, _ in asked))
        text = analyse([*sentences, *phrases], language, known.cache, progress, stage)
        sides.append(SegmentedText(text, segment, offset))
        places.append(list(_places(sides[-1], sentences, phrases, asked, language)))
    chosen = [_together(sides, found) for found in zip(*places, strict=True)]
    columns = np.array(chosen, np.int64).reshape(-1, 2, 3)
    return PairsInContext(*(PhrasesInContext(sides[n], *columns[:, n].T) for n in (0, 1)))


def _sentences(segments: Sequence[str], unaligned: bool) -> tuple[list[str], Ints, Ints]:
    """Return the sentences, the segment of each, and where in that it begins."""
    if not unaligned:
        return list(segments), np.arange(len(segments)), np.zeros(len(segments), np.int64)
    places = [(n, *span) for n, text in enumerate(segments) for span in sentence_spans(text)]
    segment, offset, _ = np.array(places, np.int64).reshape(-1, 3).T
    return [segments[n][start:end] for n, start, end in places], segment, offset


def _places(
    side: SegmentedText,
    sentences: Sequence[str],
    phrases: Sequence[str],
    asked: Sequence[tuple[str, str]],
    language: str,
) -> Iterator[Ints]:
    """Yield for each phrase and context where it may stand: at least one row like a `_Place`."""
    if not asked:
        return
    text, first = side.text, len(sentences)
    spans = locate(text, phrases, first, analyser(language).grammar)
    spans = spans[np.flatnonzero(spans.start < text.bounds[first])]
    order = np.argsort(spans.phrase, kind="stable")
    rows = np.column_stack([spans.start, spans.end, text.sentence_of[spans.start]])[order]
    bounds = np.searchsorted(spans.phrase[order], np.arange(1, len(phrases)))
    found = dict(zip(phrases, enumerate(np.split(rows, bounds), first), strict=True))
    numbers = {sentence: n for n, sentence in enumerate(sentences)}
    for phrase, context in asked:
        own, places = found[phrase]
        if context:
            places = places[places[:, 2] == numbers[context]]
            written = [context[text.starts[a] : text.ends[b - 1]] == phrase for a, b, _ in places]
            places = places[written] if any(written) else places
        else:
            places = places[places[:, 2] < len(side.segment)]
        alone = _Place(text.bounds[own], text.bounds[own + 1], numbers[context] if context else own)
        yield places if len(places) else np.array([alone])


def _together(sides: Sequence[SegmentedText], places: Sequence[Ints]) -> list[Ints]:
    """Choose a place on either side, in one segment if there is any that has both."""
    if all(own[0, 2] < len(side.segment) for side, own in zip(sides, places, strict=True)):
        left, right = (side.segment[own[:, 2]] for side, own in zip(sides, places, strict=True))
        shared, here, there = np.intersect1d(left, right, return_indices=True)
        if len(shared):
            return [places[0][here[0]], places[1][there[0]]]
    return [own[0] for own in places]


def at_offsets(side: SegmentedText, segment: Ints, start: Ints, end: Ints) -> PhrasesInContext:
    """Return the phrases between these character offsets of segments; empty ones for segment -1."""
    text = side.text
    sentence = text.sentence_of[: text.bounds[len(side.segment)]]
    origins = (side.segment << 32 | side.offset)[sentence]
    first = np.searchsorted(origins + text.ends[: len(sentence)], (segment << 32) + start, "right")
    last = np.searchsorted(origins + text.starts[: len(sentence)], (segment << 32) + end)
    context = np.append(sentence, 0)[first]
    return PhrasesInContext(side, first, np.maximum(first, last), context)
