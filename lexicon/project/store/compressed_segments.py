"""Keep a large file's text out of the way while its tokens are worked on."""

import json
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

from lexicon.formats import Reading, Segment

CHUNK = 10_000  # segments
LARGE = 250_000  # segments; a million take 600 MB as strings, and a tenth of that compressed


class _CompressedSegments(Sequence[Segment]):
    """Compressed segments, which are quick to go through and slow to look up."""

    def __init__(self, segments: Sequence[Segment]) -> None:
        chunks = (segments[at : at + CHUNK] for at in range(0, len(segments), CHUNK))
        self._chunks = [
            zlib.compress(json.dumps(c, ensure_ascii=False).encode(), 1) for c in chunks
        ]
        self._size = len(segments)

    def __len__(self) -> int:
        return self._size

    def __iter__(self) -> Iterator[Segment]:
        for chunk in self._chunks:
            yield from map(Segment._make, json.loads(zlib.decompress(chunk)))

    def __getitem__(self, place: int | slice) -> Any:
        rows = range(self._size)[place]
        if isinstance(rows, int):
            return next(islice(self, rows, None))
        return list(islice(self, rows.start, rows.stop, rows.step))


def compressed(reading: Reading) -> Reading:
    if len(reading.segments) < LARGE:
        return reading
    return replace(reading, segments=_CompressedSegments(reading.segments))
