"""Align analysed text, with what dictionaries and people already know as priors."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from lexicon.align.batches import Links
from lexicon.align.cells import WordRun, alignable
from lexicon.align.model import MAX_TOKENS
from lexicon.align.posteriors import Floats
from lexicon.align.training import train
from lexicon.progress import Progress, silent
from lexicon.sharding.tallies import add_rows
from lexicon.text.dictionary import Dictionary
from lexicon.text.spelling import fold
from lexicon.text.tokens import Text
from lexicon.text.words import CONTENT

# Each prior counts as this many links seen in the corpus.
SAME_SPELLING = 2.0
SAME_SOUND = 2.0
IN_DICTIONARY = 2.0
ACCEPTED = 10.0

SHORTEST_SOUND = 4  # letters; shorter words sound alike by chance

Prior = tuple[int, int, float]


@dataclass(frozen=True, eq=False)
class Bitext:
    """Two sides of a corpus with the links between their tokens."""

    source: Text
    target: Text
    links: Links
    counts: csr_array  # of links, by source and target key
    aligned: NDArray[np.bool_]  # by sentence pair

    @cached_property
    def claimed(self) -> tuple[Floats, Floats]:
        """For each token of either side, how far both directions agree that it has a link."""
        agreed = np.sqrt(self.links.forward * self.links.backward)
        source, target = (
            np.zeros(len(text.ids), np.float32) for text in (self.source, self.target)
        )
        add_rows(source[:, None], self.links.source, agreed[:, None])
        add_rows(target[:, None], self.links.target, agreed[:, None])
        return source.clip(0, 1), target.clip(0, 1)

    @cached_property
    def link_bounds(self) -> NDArray[np.intp]:
        """The first link of each sentence pair, and then their number."""
        return np.searchsorted(self.links.source, self.source.bounds.astype(np.int32))

    def left_out(self) -> dict[int, str]:
        """Say why each sentence pair without an alignment has none."""
        return left_out(*(WordRun(text.ids, text.bounds) for text in (self.source, self.target)))


def left_out(source: WordRun, target: WordRun) -> dict[int, str]:
    longest = np.maximum(np.diff(source.bounds), np.diff(target.bounds))
    return {
        n: f"too long to align ({longest[n]:,} tokens; the limit is {MAX_TOKENS})"
        if longest[n] > MAX_TOKENS
        else "one side has no words"
        for n in np.flatnonzero(~alignable(source, target)).tolist()
    }


def align_texts(
    source: Text, target: Text, priors: csr_array, progress: Progress = silent
) -> Bitext:
    """Align two texts sentence by sentence."""
    sides = WordRun(source.keys, source.bounds), WordRun(target.keys, target.bounds)
    alignment = train(*sides, priors, progress)
    return Bitext(source, target, alignment.links, alignment.counts, alignable(*sides))


def word_priors(
    source: Text, target: Text, dictionary: Dictionary, accepted: tuple[Text, Text] | None = None
) -> csr_array:
    """Return the prior count of word pairs. `accepted` holds the two sides of known entries."""
    found = [*_like_words(source, target), *_listed_words(source, target, dictionary)]
    if accepted:
        found += _entry_priors(source, target, *accepted)
    shape = len(source.vocabulary), len(target.vocabulary)
    rows, columns, counts = np.array(found, np.float64).reshape(-1, 3).T
    return csr_array((counts, (rows.astype(int), columns.astype(int))), shape, np.float32)


def _keys_by_lemma(text: Text) -> dict[str, set[int]]:
    keys = defaultdict(set)
    for lemma, key in dict.fromkeys((word.lemma, word.key) for word in text.words):
        keys[fold(lemma)].add(text.vocabulary[key])
    return keys


def _keys_by_sound(text: Text, wanted: set[str]) -> dict[str, set[int]]:
    keys = defaultdict(set)
    for sound, key in zip(text.word_list.sounds(), text.word_keys.tolist(), strict=True):
        if sound in wanted:
            keys[sound].add(key)
    return keys


def _like_words(source: Text, target: Text) -> Iterator[Prior]:
    for key, row in source.vocabulary.items():
        if key in target.vocabulary:
            yield row, target.vocabulary[key], SAME_SPELLING
    shared = set(source.word_list.sounds()) & set(target.word_list.sounds())
    shared = {sound for sound in shared if len(sound) >= SHORTEST_SOUND}
    columns = _keys_by_sound(target, shared)
    for sound, rows in _keys_by_sound(source, shared).items():
        yield from ((row, column, SAME_SOUND) for row in rows for column in columns[sound])


def _listed_words(source: Text, target: Text, dictionary: Dictionary) -> Iterator[Prior]:
    if dictionary:
        columns, pairs = _keys_by_lemma(target), set()
        for lemma, rows in _keys_by_lemma(source).items():
            for translation in columns.keys() & dictionary.translations(lemma):
                pairs |= {(row, column) for row in rows for column in columns[translation]}
        yield from ((row, column, IN_DICTIONARY) for row, column in sorted(pairs))


def _entry_priors(source: Text, target: Text, sources: Text, targets: Text) -> Iterator[Prior]:
    """Share each entry's weight among the pairs of its words."""
    for entry in range(len(sources)):
        rows, columns = _entry_keys(source, sources, entry), _entry_keys(target, targets, entry)
        for row in rows:
            for column in columns:
                yield row, column, ACCEPTED / max(len(rows), len(columns))


def _entry_keys(corpus: Text, entries: Text, entry: int) -> Sequence[int]:
    words = [token.word for token in entries.tokens(entry)]
    words = [word for word in words if word.tag in CONTENT] or words
    return [corpus.vocabulary[word.key] for word in words if word.key in corpus.vocabulary]
