"""The text of several files as one. Two exports of one memory overlap, and what they share must
not count twice."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from lexicon.formats import Reading
from lexicon.project.store.sources import StoredSegment
from lexicon.text import analysis
from lexicon.text.corpus.shards import SentencePairs
from lexicon.text.corpus.strings import PackedStrings


class Gathered(NamedTuple):
    """Rows count the stored segments, then the new ones."""

    used: NDArray[np.intp]  # the rows that are no repetition of another file's
    repeated: NDArray[np.bool_]  # by row
    stored: NDArray[np.int64]  # the numbers of the stored segments
    digests: NDArray[np.uint64]  # of each different pair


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
        new = ((0, -1 - n, *row[:2]) for n, file in enumerate(readings) for row in file.segments)
        self._rows, self._digests = chain(stored, new), np.zeros(0, np.uint64)
        self._owners = dict.fromkeys(earlier.digests.tolist(), 0) if earlier else {}
        self._numbers, self._used, self._repeated = array("q"), array("q"), array("b")
        if earlier:
            self._numbers.frombytes(earlier.stored.tobytes())
            self._used.frombytes(earlier.used.astype(np.int64).tobytes())
            self._repeated.frombytes(earlier.repeated.tobytes())

    def pairs(self) -> Iterator[tuple[str, str]]:
        """Yield the pairs that are used."""
        owners, repeated = self._owners, self._repeated
        for number, file, source, target in self._rows:
            key = crc32(source.encode(errors="replace")) << 32 | crc32(
                target.encode(errors="replace")
            )
            repeated.append(key in owners)
            if number:
                self._numbers.append(number)
            if owners.setdefault(key, file) == file:
                self._used.append(len(repeated) - 1)
                yield source, target

    def sides(self) -> tuple[list[str], list[str]]:
        pairs = list(self.pairs())
        return [pair[0] for pair in pairs], [pair[1] for pair in pairs]

    def shards(self) -> Iterator[SentencePairs]:
        """Yield one at least, even if it is empty."""
        pairs = self.pairs()
        chunks = iter(lambda: list(islice(pairs, analysis.SHARD)), [])
        for chunk in chain([next(chunks, [])], chunks):
            yield PackedStrings.of([p[0] for p in chunk]), PackedStrings.of([p[1] for p in chunk])
        self._finish()

    def _finish(self) -> None:
        if self._owners:
            self._digests = np.fromiter(self._owners, np.uint64, len(self._owners))
        self._owners = {}

    @property
    def gathered(self) -> Gathered:
        self._finish()
        used, repeated = np.array(self._used, np.intp), np.array(self._repeated, np.bool_)
        return Gathered(used, repeated, np.array(self._numbers, np.int64), self._digests)
