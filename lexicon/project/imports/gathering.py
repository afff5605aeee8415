"""The text of several files as one. Two exports of one memory overlap, and what they share must
not count twice."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import compress, groupby, islice, repeat
from operator import attrgetter
from typing import Any, NamedTuple
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from lexicon.formats import Reading
from lexicon.interning import KeyIndex, are_new
from lexicon.project.store.sources import StoredSegment
from lexicon.text import analysis
from lexicon.text.corpus.shards import SentencePairs
from lexicon.text.corpus.strings import PackedStrings

CHUNK = 5_000  # segments that are looked at in one go

_Sides = tuple[list[str], list[str]]


class Gathered(NamedTuple):
    """Rows count the stored segments, then the new ones."""

    used: NDArray[np.intp]  # the rows that are no repetition of another file's
    repeated: NDArray[np.bool_]  # by row
    stored: NDArray[np.int64]  # the numbers of the stored segments
    digests: NDArray[np.int64]  # of each different pair


class Gathering:
    """Goes through the segments once, and then knows what it has `gathered`.

    It may continue an `earlier` one, all of whose rows have been stored since.
    """

    def __init__(
        self,
        stored: Iterable[StoredSegment],
        readings: Sequence[Reading] = (),
        earlier: Gathered | None = None,
    ) -> None:
        self._stored, self._readings, self._pairs = stored, readings, KeyIndex()
        self._numbers = [earlier.stored if earlier else np.zeros(0, np.int64)]
        self._used = [earlier.used if earlier else np.zeros(0, np.intp)]
        self._repeated = [earlier.repeated if earlier else np.zeros(0, np.bool_)]
        if earlier:
            self._pairs.add(earlier.digests)

    def sides(self) -> tuple[list[str], list[str]]:
        """Return the pairs that are used."""
        sides: _Sides = [], []
        for sources, targets in self._chunks():
            sides[0].extend(sources)
            sides[1].extend(targets)
        return sides

    def shards(self) -> Iterator[SentencePairs]:
        """Yield the pairs that are used, in one shard at least."""
        sources, targets, size = list[str](), list[str](), analysis.SHARD
        for more in self._chunks():
            sources, targets = sources + more[0], targets + more[1]
            while len(sources) > size:
                yield PackedStrings.of(sources[:size]), PackedStrings.of(targets[:size])
                del sources[:size], targets[:size]
        yield PackedStrings.of(sources), PackedStrings.of(targets)

    @property
    def gathered(self) -> Gathered:
        used, repeated = np.concatenate(self._used), np.concatenate(self._repeated)
        return Gathered(used, repeated, np.concatenate(self._numbers), self._pairs.keys)

    def _chunks(self) -> Iterator[_Sides]:
        rows = sum(map(len, self._repeated))
        for file in self._files():
            of_other_files = len(self._pairs.keys)
            for sources, targets in file:
                known = len(self._pairs.keys)
                pair = self._pairs.add(_checksums(sources) << 32 | _checksums(targets))
                self._repeated.append(~are_new(pair, known))
                self._used.append(rows + np.flatnonzero(used := pair >= of_other_files))
                rows += len(pair)
                yield list(compress(sources, used.tolist())), list(compress(targets, used.tolist()))

    def _files(self) -> Iterator[Iterator[tuple[Sequence[str], Sequence[str]]]]:
        for _, segments in groupby(self._stored, attrgetter("source_id")):
            yield (self._noted(columns) for columns in _columns(segments))
        for reading in self._readings:
            yield (columns[:2] for columns in _columns(reading.segments))

    def _noted(self, stored: Sequence[Any]) -> tuple[Sequence[str], Sequence[str]]:
        numbers, _, sources, targets = stored
        self._numbers.append(np.array(numbers, np.int64))
        return sources, targets


def _columns(rows: Iterable[tuple[Any, ...]]) -> Iterator[Any]:
    """Yield the columns of some of the rows at a time."""
    rows = iter(rows)
    while chunk := list(islice(rows, CHUNK)):
        yield tuple(zip(*chunk, strict=True))


def _checksums(texts: Sequence[str]) -> NDArray[np.int64]:
    encoded = map(str.encode, texts, repeat("utf-8"), repeat("replace"))
    return np.fromiter(map(crc32, encoded), np.int64, len(texts))
