"""Keep a large file's text out of the way while its tokens are worked on."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, repeat
from typing import Any

import numpy as np

from lexicon.formats import Reading, Segment
from lexicon.sharding.spill import SpillFile
from lexicon.text.corpus.strings import PackedStrings

CHUNK = 10_000  # segments
LARGE = 250_000  # segments; a million take 600 MB as strings


class _SpilledSegments(Sequence[Segment]):
    """Segments on disk, which are quick to go through or to look up in order."""

    def __init__(self, segments: Sequence[Segment]) -> None:
        file, self._chunks, self._size = SpillFile(), [], len(segments)
        self._last: tuple[int, list[Segment]] = -1, []
        for at in range(0, len(segments), CHUNK):
            sources, targets, lines, documents = zip(*segments[at : at + CHUNK], strict=True)
            texts = tuple(map(PackedStrings.of, (sources, targets, documents)))
            self._chunks.append(file.put((np.array(lines), texts)))

    def __len__(self) -> int:
        return self._size

    def __iter__(self) -> Iterator[Segment]:
        return chain.from_iterable(map(self._chunk, range(len(self._chunks))))

    def __getitem__(self, place: int | slice) -> Any:
        rows = range(self._size)[place]
        if not isinstance(rows, int):
            return [self[row] for row in rows]
        if rows // CHUNK != self._last[0]:
            self._last = rows // CHUNK, self._chunk(rows // CHUNK)
        return self._last[1][rows % CHUNK]

    def _chunk(self, number: int) -> list[Segment]:
        lines, texts = self._chunks[number]()
        sources, targets, documents = (packed.strings() for packed in texts)
        rows = zip(sources, targets, lines.tolist(), documents, strict=True)
        return list(map(tuple.__new__, repeat(Segment), rows))  # twice as fast as `_make`


def spilled(reading: Reading) -> Reading:
    if len(reading.segments) < LARGE:
        return reading
    return replace(reading, segments=_SpilledSegments(reading.segments))
