"""The ways to group translations into senses, and to choose among senses."""

from enum import StrEnum


class SenseMethod(StrEnum):
    DEFAULT = "default"
    PAPER = "paper"  # Sumita (2000)
