"""Tables of endings, and the ways in which a word can fit them."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import regex

LONGEST_ENDING = 10


class Paradigm(NamedTuple):
    endings: tuple[str, ...]  # the first is that of the base form
    telling: tuple[str, ...]  # those that a word must exist with to belong here


class Fit(NamedTuple):
    stem: str
    paradigm: Paradigm

    def form(self, slot: int) -> str:
        return self.stem + self.paradigm.endings[slot]


class Paradigms:
    """The paradigms of one part of speech, such as `"al aux, - s"`.

    A hyphen is the empty ending. Endings after a `|` are recognised but not required, and one of
    those that closes with `*` may go on with whatever matches the pattern `suffixes`. An ending
    after `+` is required but makes another word, such as an adjective's comparative.
    """

    def __init__(self, table: str = "", suffixes: str = "") -> None:
        self._suffixes = regex.compile(f"(?:{suffixes})?").fullmatch
        self._by_ending: dict[str, list[Paradigm]] = defaultdict(list)
        for row in filter(str.strip, table.split(",")):
            telling, others = (
                tuple(ending.strip("-") for ending in part.split())
                for part in row.partition("|")[::2]
            )
            endings = tuple(ending for ending in telling + others if ending[:1] != "+")
            paradigm = Paradigm(endings, tuple(ending.lstrip("+") for ending in telling))
            for ending in dict.fromkeys(endings):
                self._by_ending[ending].append(paradigm)
        self._open_ended = tuple(ending[:-1] for ending in self._by_ending if ending[-1:] == "*")

    def fits(self, form: str, shortest_stem: int = 2) -> Iterator[Fit]:
        """Yield each way to read a word as a stem and an ending, the longest ending first."""
        for cut in range(max(shortest_stem, len(form) - LONGEST_ENDING), len(form) + 1):
            endings = [form[cut:]]
            if endings[0].startswith(self._open_ended):
                starts = (start for start in self._open_ended if form.startswith(start, cut))
                endings += [f"{s}*" for s in starts if self._suffixes(form, cut + len(s))]
            for ending in endings:
                for paradigm in self._by_ending.get(ending, ()):
                    yield Fit(form[:cut], paradigm)
