"""Rewrite a segment while remembering where each character of the result was written."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

# Unicode's object replacement character. Analysers take it for punctuation, which ends a phrase.
MASK = "\ufffc"


class Edit(NamedTuple):
    start: int
    end: int
    text: str


class Prose(NamedTuple):
    """Text for analysis. Its character `n` stands for `starts[n]:ends[n]` of the segment."""

    text: str
    starts: Sequence[int]
    ends: Sequence[int]

    @classmethod
    def of(cls, segment: str) -> "Prose":
        return cls(segment, range(len(segment)), range(1, len(segment) + 1))

    def edited(self, edits: Iterable[Edit]) -> "Prose":
        """Apply edits, which are in order and do not overlap."""
        pieces: list[str] = []
        starts: list[int] = []
        ends: list[int] = []
        done = 0
        for start, end, text in edits:
            pieces += self.text[done:start], text
            starts += *self.starts[done:start], *[self.starts[start]] * len(text)
            ends += *self.ends[done:start], *[self.ends[end - 1]] * len(text)
            done = end
        if not pieces:
            return self
        return Prose(
            "".join([*pieces, self.text[done:]]),
            [*starts, *self.starts[done:]],
            [*ends, *self.ends[done:]],
        )
