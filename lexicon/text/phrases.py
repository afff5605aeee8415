"""Find every word and phrase of a text that could be a headword, and cite it."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lexicon.arrays import ranges
from lexicon.interning import factorised
from lexicon.text.grammar import Grammar, Kind
from lexicon.text.words import Tag, Text

BLOCK = 500_000  # tokens looked at in one go
LEAST_SAMPLE = 25  # instances of a phrase that are kept however large the text
_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)


@dataclass(frozen=True, eq=False)
class Spans:
    """Runs of tokens, in the order of the text."""

    start: NDArray[np.int32]  # a token of the whole text, not of its sentence
    length: NDArray[np.int8]
    kind: NDArray[np.int8]
    head: NDArray[np.int8]  # as in `grammar.Match`
    gap: NDArray[np.int8]
    phrase: NDArray[np.int32]  # the same for all instances of one headword

    def __len__(self) -> int:
        return len(self.start)

    def __getitem__(self, rows: NDArray[Any]) -> "Spans":
        return Spans(*(getattr(self, column.name)[rows] for column in fields(self)))

    @property
    def end(self) -> NDArray[np.int32]:
        return self.start + self.length

    @cached_property
    def frequency(self) -> NDArray[np.int64]:
        """How often each phrase stands in the text."""
        return np.bincount(self.phrase)

    def instances(self, phrases: NDArray[np.integer]) -> "Spans":
        """Return one span of each of these phrases."""
        last = np.zeros(len(self.frequency), np.intp)
        np.maximum.at(last, self.phrase, np.arange(len(self)))
        return self[last[phrases]]

    def bounds(self, text: Text) -> NDArray[np.intp]:
        """Return the first span of each sentence, and then their number."""
        return np.searchsorted(self.start, text.bounds.astype(np.int32))

    def thinned(self, text: Text, budget: int) -> "Spans":
        """Return about `budget` spans at most: all of rare phrases, and a sample of the others.

        A frequent phrase's ten-thousandth instance says nothing new, and would only take memory.
        """
        if len(self) <= budget:
            return self
        caps = range(LEAST_SAMPLE, len(self))
        over = bisect_left(caps, budget, key=lambda cap: int(np.minimum(self.frequency, cap).sum()))
        probability = ((LEAST_SAMPLE + over) / np.maximum(self.frequency, 1)).astype(np.float32)
        # By sentence, so that a phrase and the words in it are sampled from the same ones.
        lots = np.random.default_rng(0).random(len(text), np.float32)
        return self[lots[text.sentence_of[self.start]] < probability[self.phrase]]

    def tokens(self) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """Return every token of every span: the span's row, and the token's place in the text."""
        owner, place = ranges(self.length)
        return owner, self.start[owner] + place

    def total(self, marked: NDArray[np.bool_]) -> NDArray[np.int32]:
        """Count the marked tokens in each span."""
        before = np.zeros(len(marked) + 1, np.int32)
        np.cumsum(marked, out=before[1:])
        return before[self.end] - before[self.start]


def find_spans(text: Text, grammar: Grammar) -> Spans:
    """Return all spans that the grammar allows, those inside longer ones too."""
    identify, blocks, distinct = _identifier(text, grammar.agree), [], []
    for first in range(0, max(len(text.ids), 1), BLOCK):
        start, length, kind, head, gap = _match_block(text, grammar, first)
        hashes, local = factorised(identify(Spans(start, length, kind, head, gap, start)))
        blocks.append(Spans(start, length, kind, head, gap, local.astype(np.int32)))
        distinct.append(hashes)
    every = _distinct(np.concatenate(distinct))
    for block, hashes in zip(blocks, distinct, strict=True):
        block.phrase[:] = np.searchsorted(every, hashes)[block.phrase]
    return Spans(
        *(np.concatenate([getattr(b, column.name) for b in blocks]) for column in fields(Spans))
    )


def _distinct(values: NDArray[np.uint64]) -> NDArray[np.uint64]:
    values.sort()  # in place, where np.unique would hold two more copies
    return values[np.append(True, values[1:] != values[:-1])[: len(values)]]


def _match_block(text: Text, grammar: Grammar, first: int) -> list[NDArray[Any]]:
    """Grow every window a token at a time, asking the grammar once for each distinct run."""
    starts = np.arange(first, min(first + BLOCK, len(text.ids)), dtype=np.int32)
    limits = _limits(text, grammar, starts)
    runs, run_of = [""], np.zeros(len(starts), np.int64)
    found_starts, found = [], []
    for length in range(1, grammar.longest + 1):
        codes = run_of * 128 + text.tags[starts + length - 1]
        seen = np.bincount(codes) > 0
        run_of = (seen.cumsum() - 1)[codes]
        runs = [runs[code // 128] + chr(code % 128) for code in np.flatnonzero(seen).tolist()]
        parses = [grammar.parse(run) for run in runs]
        table = np.array([(length, *(match or (-1,) * 3)) for match, _ in parses], np.int8)
        table = table.reshape(-1, 4)
        whole = table[run_of, 1] >= 0
        found_starts.append(starts[whole])
        found.append(table[run_of[whole]])
        alive = np.array([begins for _, begins in parses], np.bool_)[run_of]
        alive &= starts + length < limits
        starts, limits, run_of = starts[alive], limits[alive], run_of[alive]
    start = np.concatenate(found_starts)
    order = np.argsort(start, kind="stable")
    return [start[order], *np.concatenate(found)[order].T]


def _limits(text: Text, grammar: Grammar, starts: NDArray[np.int32]) -> NDArray[np.int64]:
    """Return for consecutive tokens the token that no phrase from there can take in."""
    limits = text.bounds[text.sentence_of[starts] + 1]
    if grammar.joins is None or not len(starts):
        return limits
    ids, size = text.ids[starts[0] : starts[-1] + grammar.longest].astype(np.int64), len(text.words)
    pairs, pair = np.unique(ids[:-1] * size + ids[1:], return_inverse=True)
    joined = [grammar.joins(text.words[n // size], text.words[n % size]) for n in pairs.tolist()]
    breaks = np.append(starts[0] + 1 + np.flatnonzero(~np.array(joined, bool)[pair]), len(text.ids))
    return np.minimum(limits, breaks[np.searchsorted(breaks, starts, "right")])


def _identifier(text: Text, agree: bool) -> Callable[[Spans], NDArray[np.uint64]]:
    """Return a hash of spans to which their inflections and capitals make no difference."""
    forms, keys, alone = _numbered(
        [word.form.casefold() for word in text.words],
        [word.key for word in text.words],
        # A name is another word than the common one that is spelt like it: May and may.
        [
            word.key + "^" * (word.tag == Tag.NAME and word.form[:1].isupper())
            for word in text.words
        ],
    )

    def identify(spans: Spans) -> NDArray[np.uint64]:
        identities, single = (
            _hash_spans(text, spans, keys if agree else forms, keys),
            spans.length == 1,
        )
        identities[single] = alone[text.ids[spans.start[single]]]
        return identities

    return identify


def _numbered(*lists: list[str]) -> list[NDArray[np.uint64]]:
    """Number the strings of several lists together, from 1."""
    numbers: dict[str, int] = {}
    return [
        np.array([numbers.setdefault(s, len(numbers) + 1) for s in strings], np.uint64)
        for strings in lists
    ]


def _hash_spans(
    text: Text, spans: Spans, of_others: NDArray[np.uint64], of_head: NDArray[np.uint64]
) -> NDArray[np.uint64]:
    hashes = np.zeros(len(spans), np.uint64)
    for place in range(int(spans.length.max(initial=0))):
        rows = np.flatnonzero((spans.length > place) & (spans.gap != place))
        words = text.ids[spans.start[rows] + place]
        part = np.where(spans.head[rows] == place, of_head[words], of_others[words])
        mixed = (hashes[rows] + part) * _MULTIPLIER
        hashes[rows] = mixed ^ (mixed >> np.uint64(29))
    return hashes


def spellings(text: Text, spans: Spans) -> NDArray[np.uint64]:
    """Hash each span so that those with equal hashes have equal citations."""
    return _hash_spans(text, spans, *text.spelling_numbers)


def citations(text: Text, spans: Spans) -> list[str]:
    """Return each span in dictionary form."""
    cited = np.full(len(spans), "", object)
    forms, lemmas = (np.array([word[n] for word in text.words], object) for n in (0, 1))
    for place in range(int(spans.length.max(initial=0))):
        rows = np.flatnonzero((spans.length > place) & (spans.gap != place))
        tokens = spans.start[rows] + place
        if place:
            cited[rows[text.starts[tokens] > text.ends[tokens - 1]]] += " "
        words = text.ids[tokens]
        cited[rows] += np.where(spans.head[rows] == place, lemmas[words], forms[words])
    return cited.tolist()


def spelt(text: Text, start: int, words: Sequence[str]) -> str:
    """Join words that stand for the tokens from `start` on, with the spaces that those have."""
    spelling, spaced = "", False
    for at, word in enumerate(words, start):
        spaced = spaced or (at > start and text.starts[at] > text.ends[at - 1])
        if word:
            spelling, spaced = spelling + " " * bool(spaced and spelling) + word, False
    return spelling


def whole_sentences(text: Text) -> Spans:
    """Return one span for each sentence of a text whose sentences are terms."""
    length = np.minimum(np.diff(text.bounds), np.iinfo(np.int8).max).astype(np.int8)
    kind, none = np.full(len(text), Kind.UNKNOWN, np.int8), np.full(len(text), -1, np.int8)
    numbers = np.arange(len(text), dtype=np.int32)
    return Spans(text.bounds[:-1].astype(np.int32), length, kind, none, none, numbers)
