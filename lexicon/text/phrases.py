"""Find every word and phrase of a text that could be a headword, and cite it."""

import threading
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cache, cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lexicon.arrays import ranges
from lexicon.compiling import compiled
from lexicon.hashing import MULTIPLIER, string_hashes
from lexicon.interning import KeyIndex, grouped
from lexicon.text.grammar import Grammar, Kind
from lexicon.text.tokens import Text
from lexicon.text.words import Tag, WordList, is_titled, tag_among

BLOCK = 500_000  # tokens looked at in one go
LEAST_SAMPLE = 25  # instances of a phrase that are kept however large the text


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
        rows = np.flatnonzero(rows) if rows.dtype == np.bool_ else rows.astype(np.intp, copy=False)
        return Spans(*(getattr(self, column.name).take(rows) for column in fields(self)))

    @cached_property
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

    def sampled(self, text: Text, shares: NDArray[np.float32], seed: int) -> "Spans":
        """Return about this share of the spans of each phrase."""
        # By sentence, so that a phrase and the words in it are sampled from the same ones.
        lots = np.random.default_rng(seed).random(len(text), np.float32)
        return self[np.flatnonzero(lots[text.sentence_of[self.start]] < shares[self.phrase])]

    def renumbered(self, numbers: NDArray[np.int32]) -> "Spans":
        """Return the spans with phrase `n` called `numbers[n]`, but for those where that is -1."""
        spans = replace(self, phrase=numbers.take(self.phrase))
        return spans[spans.phrase >= 0] if (numbers < 0).any() else spans

    def tokens(self) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """Return every token of every span: the span's row, and the token's place in the text."""
        owner, place = ranges(self.length)
        return owner, self.start[owner] + place

    def total(self, marked: NDArray[np.bool_]) -> NDArray[np.int32]:
        """Count the marked tokens in each span."""
        before = np.zeros(len(marked) + 1, np.int32)
        np.cumsum(marked, out=before[1:])
        return before[self.end] - before[self.start]


def sample_shares(frequency: NDArray[np.integer], budget: int) -> NDArray[np.float32]:
    """Return the share of each phrase's instances that makes about `budget` in all: every one of
    a rare phrase. A frequent phrase's ten-thousandth says nothing new."""
    caps = range(LEAST_SAMPLE, int(frequency.max(initial=0)) + 1)
    over = bisect_left(caps, budget, key=lambda cap: int(np.minimum(frequency, cap).sum()))
    return ((LEAST_SAMPLE + over) / np.maximum(frequency, 1)).astype(np.float32)


def find_spans(text: Text, grammar: Grammar) -> Spans:
    """Return all spans that the grammar allows, those inside longer ones too."""
    return identified(text, grammar, allowed_spans(text, grammar))[0]


def allowed_spans(text: Text, grammar: Grammar) -> Spans:
    """Like `find_spans`, but without telling the phrases apart."""
    blocks = (_match_block(text, grammar, n) for n in range(0, max(len(text.ids), 1), BLOCK))
    start, length, kind, head, gap = map(np.concatenate, zip(*blocks, strict=True))
    return Spans(start, length, kind, head, gap, start)


def identified(text: Text, grammar: Grammar, spans: Spans) -> tuple[Spans, NDArray[np.int64]]:
    """Number the spans' phrases, and return a hash of each that is the same in any text.

    Their inflections and capitals make no difference.
    """
    forms, keys, alone = text.word_list.derived(_identities)
    hashes = hash_spans(text, spans, keys if grammar.agree else forms, keys)
    single = np.flatnonzero(spans.length == 1)
    hashes[single] = alone.take(text.ids.take(spans.start.take(single)))
    index = KeyIndex()
    return replace(spans, phrase=index.add(hashes.view(np.int64))), index.keys.copy()


class _Runs:
    """Numbers the runs of tags that a grammar has been asked about, and keeps its answers."""

    def __init__(self, grammar: Grammar) -> None:
        self._grammar, self._index, self._lock = grammar, KeyIndex(), threading.Lock()
        self._runs: list[str] = []
        self._answers = np.zeros((0, 4), np.int8)  # a `Match`, and whether the run can go on

    def extended(
        self, runs: NDArray[np.int32], tags: NDArray[np.uint8]
    ) -> tuple[NDArray[np.int32], NDArray[np.int8]]:
        """Return the runs with one more tag each, and the answers for them. The empty run is -1."""
        with self._lock:
            longer = self._index.add(runs.astype(np.int64) << 7 | tags)
            answers = []
            for key in self._index.keys[len(self._runs) :].tolist():
                self._runs.append((self._runs[key >> 7] if key >= 0 else "") + chr(key & 127))
                match, begins = self._grammar.parse(self._runs[-1])
                answers.append((*(match or (-1, -1, -1)), begins))
            self._answers = np.append(self._answers, np.array(answers, np.int8).reshape(-1, 4), 0)
            return longer, self._answers.take(longer, 0)


_runs_of = cache(_Runs)


def _match_block(text: Text, grammar: Grammar, first: int) -> list[NDArray[Any]]:
    """Grow every window a token at a time, asking the grammar once for each distinct run."""
    starts = np.arange(first, min(first + BLOCK, len(text.ids)), dtype=np.int32)
    limits, runs, found = _limits(text, grammar, starts), np.full(len(starts), -1, np.int32), []
    for length in range(1, grammar.longest + 1):
        runs, answers = _runs_of(grammar).extended(runs, text.tags.take(starts + (length - 1)))
        whole = np.flatnonzero(answers[:, 0] >= 0)
        found.append(
            (starts.take(whole), np.full(len(whole), length, np.int8), answers.take(whole, 0))
        )
        alive = np.flatnonzero((answers[:, 3] > 0) & (starts + length < limits))
        starts, limits, runs = starts.take(alive), limits.take(alive), runs.take(alive)
    start, lengths, answers = map(np.concatenate, zip(*found, strict=True))
    order = grouped(start - first, min(BLOCK, len(text.ids)))[0]
    return [start.take(order), lengths.take(order), *answers.take(order, 0).T[:3]]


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


def _identities(words: WordList) -> tuple[NDArray[np.uint64], ...]:
    keys = string_hashes([word.key for word in words])
    # A name is another word than the common one that is spelt like it: May and may.
    is_name = tag_among(words.tags, [Tag.NAME]) & words.marked(is_titled)
    return string_hashes([word.form.casefold() for word in words]), keys, keys + is_name


def hash_spans(
    text: Text, spans: Spans, of_others: NDArray[np.uint64], of_head: NDArray[np.uint64]
) -> NDArray[np.uint64]:
    """Hash each span from a number for each of its words."""
    hashes = np.empty(len(spans), np.uint64)
    shape = (np.ascontiguousarray(column) for column in (spans.length, spans.head, spans.gap))
    _hash_words(
        text.ids, spans.start.astype(np.int32, copy=False), *shape, of_others, of_head, hashes
    )
    return hashes


@compiled(nogil=True)
def _hash_words(
    ids: NDArray[np.int32],
    start: NDArray[np.int32],
    length: NDArray[np.int8],
    head: NDArray[np.int8],
    gap: NDArray[np.int8],
    of_others: NDArray[np.uint64],
    of_head: NDArray[np.uint64],
    hashes: NDArray[np.uint64],
) -> None:
    for row in range(len(start)):
        value = np.uint64(0)
        for place in range(length[row]):
            if place != gap[row]:
                word = ids[start[row] + place]
                value += of_head[word] if place == head[row] else of_others[word]
                value = (value ^ value >> np.uint64(29)) * MULTIPLIER
        hashes[row] = value


def _spelling_hashes(words: WordList) -> tuple[NDArray[np.uint64], NDArray[np.uint64]]:
    return string_hashes([w.form for w in words]), string_hashes([w.lemma for w in words])


def spellings(text: Text, spans: Spans) -> NDArray[np.uint64]:
    """Hash each span so that those with equal hashes have equal citations."""
    return hash_spans(text, spans, *text.word_list.derived(_spelling_hashes))


def _forms_and_lemmas(words: WordList) -> tuple[NDArray[np.object_], NDArray[np.object_]]:
    return np.array([w.form for w in words], object), np.array([w.lemma for w in words], object)


def citations(text: Text, spans: Spans) -> list[str]:
    """Return each span in dictionary form."""
    cited = np.full(len(spans), "", object)
    forms, lemmas = text.word_list.derived(_forms_and_lemmas)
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
