"""The ways to choose the translations of a list."""

from enum import StrEnum


class ListMethod(StrEnum):
    DEFAULT = "default"
    PAPER = "paper"  # Kikui (1998)
    BASELINE = "baseline"  # the most frequent word

    @property
    def space(self) -> "ListMethod":
        """The method whose word space it works in."""
        return ListMethod.PAPER if self == ListMethod.BASELINE else self


WITH_SPACES = ListMethod.DEFAULT, ListMethod.PAPER  # the methods that have a space of their own
