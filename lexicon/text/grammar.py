"""What may stand as a headword in a language, as patterns over parts of speech."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import numpy as np
import regex
from numpy.typing import NDArray

from lexicon.text.words import Tag, Word


class Kind(IntEnum):
    """The part of speech of a headword, which may be a phrase."""

    NOUN = 0
    NAME = 1
    VERB = 2
    ADJECTIVE = 3
    ADVERB = 4
    EXPRESSION = 5
    NUMERAL = 6
    GRAMMATICAL = 7
    UNKNOWN = 8

    @property
    def label(self) -> str:
        """The words for it on a card or in a dictionary."""
        special = {Kind.NAME: "proper noun", Kind.GRAMMATICAL: "function word", Kind.UNKNOWN: ""}
        return special.get(self, self.name.lower())


# Names are nouns, and most fixed expressions are adverbs.
_FAMILY = np.array([{Kind.NAME: Kind.NOUN, Kind.EXPRESSION: Kind.ADVERB}.get(k, k) for k in Kind])


def same_family(left: NDArray[np.int8], right: NDArray[np.int8]) -> NDArray[np.bool_]:
    """Say whether two kinds of phrase can translate each other; an unknown kind can be any."""
    return (_FAMILY[left] == _FAMILY[right]) | (left == Kind.UNKNOWN) | (right == Kind.UNKNOWN)


class Match(NamedTuple):
    """How a run of tags makes a phrase. Places count from its first token; -1 is none."""

    kind: Kind
    head: int
    gap: int


@dataclass(frozen=True)
class Rule:
    """A regular expression over tag names, such as `<VERB> [PRONOUN] PARTICLE`.

    The word in angle brackets is cited by its lemma and the others as they stand. The word in
    square brackets is left out of the headword: "gave it up" is an instance of "give up".
    """

    kind: Kind
    pattern: str


_Compiled = tuple[Kind, regex.Pattern[str]]


class Grammar:
    """Rules, of which the first that fits a run of tags holds.

    Where words `agree`, all the words of a phrase inflect together, not only its head. `joins` says
    whether two neighbours can be in one phrase, where that depends on case or agreement.
    """

    def __init__(
        self,
        *rules: Rule,
        longest: int = 7,
        agree: bool = False,
        joins: Callable[[Word, Word], bool] | None = None,
    ) -> None:
        self.longest, self.agree, self.joins = longest, agree, joins
        self._rules = [(rule.kind, regex.compile(_expand(rule.pattern))) for rule in rules]
        self._seen: dict[str, tuple[Match | None, list[_Compiled]]] = {"": (None, self._rules)}

    def parse(self, tags: str) -> tuple[Match | None, bool]:
        """Return the phrase that these tags make, and whether they can begin any phrase."""
        if tags not in self._seen:
            match, alive = None, []
            _, rules = self._seen.get(tags[:-1], self._seen[""])  # the others have failed already
            for kind, rule in rules:
                if found := rule.fullmatch(tags, partial=True):
                    alive.append((kind, rule))
                    match = match or (None if found.partial else _match(kind, found))
            self._seen[tags] = match, alive
        match, alive = self._seen[tags]
        return match, bool(alive)


def _expand(pattern: str) -> str:
    letters = regex.sub(r"[A-Z]+", lambda name: Tag[name[0]].value, pattern)
    groups = {"<": "(?P<head>", ">": ")", "[": "(?P<gap>", "]": ")", " ": None}
    return letters.translate(str.maketrans(groups))


def _match(kind: Kind, found: regex.Match[str]) -> Match:
    head, gap = (
        found.start(name) if name in found.re.groupindex else -1 for name in ("head", "gap")
    )
    return Match(kind, head, gap)
