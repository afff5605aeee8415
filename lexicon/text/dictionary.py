"""A bilingual word list to look terms up in, whatever their case, spaces and hyphens."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from zlib import crc32

from lexicon.text.spelling import fold, normalise


@dataclass(frozen=True, eq=False)
class Dictionary:
    """Folded headwords, each with its folded translations between tabs.

    One string a headword loads in a tenth of the time and memory that sets would take.
    """

    entries: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, pairs: Iterable[tuple[str, str]]) -> "Dictionary":
        grouped: dict[str, dict[str, None]] = defaultdict(dict)
        for source, target in pairs:
            grouped[fold(source)][fold(target)] = None
        return cls({source: "\t".join(targets) for source, targets in grouped.items()})

    def __bool__(self) -> bool:
        return bool(self.entries)

    def __or__(self, other: "Dictionary") -> "Dictionary":
        if not (self and other):
            return self or other
        shared = self.entries.keys() & other.entries.keys()
        both = {source: f"{self.entries[source]}\t{other.entries[source]}" for source in shared}
        return Dictionary({**self.entries, **other.entries, **both})

    def translations(self, headword: str) -> list[str]:
        """Return the folded translations of a headword."""
        found = self.entries.get(fold(headword))
        return found.split("\t") if found else []

    def has(self, headword: str, translation: str) -> bool:
        return bool(self) and fold(translation) in self.translations(headword)

    def without(self, other: "Dictionary") -> "Dictionary":
        shared = self.entries.keys() & other.entries.keys()
        left = {
            key: "\t".join(t for t in self.translations(key) if t not in other.translations(key))
            for key in shared
        }
        return Dictionary({**self.entries, **left}) if shared else self

    def sample(self, share: float) -> "Dictionary":
        """Return about this share of the headwords; a larger sample holds every smaller one."""
        limit = share * 2**32
        return Dictionary({s: t for s, t in self.entries.items() if crc32(s.encode()) < limit})

    def pair_count(self) -> int:
        return sum(targets.count("\t") + 1 for targets in self.entries.values() if targets)


@dataclass(frozen=True, eq=False)
class ForbiddenPairs:
    """Pairs that must not be offered, in any case, unless that spelling is the one to use."""

    pairs: frozenset[tuple[str, str]] = frozenset()
    allowed: frozenset[tuple[str, str]] = frozenset()  # the good pairs of the same headwords
    folded: Dictionary = field(default_factory=Dictionary)  # those that are like no good one

    @classmethod
    def of(
        cls, pairs: Iterable[tuple[str, str]], good: Iterable[tuple[str, str]] = ()
    ) -> "ForbiddenPairs":
        banned = frozenset((normalise(source), normalise(target)) for source, target in pairs)
        listed = Dictionary.of(banned)
        near = (pair for pair in (good if banned else ()) if listed.translations(pair[0]))
        allowed = frozenset((normalise(a), normalise(b)) for a, b in near) - banned
        return cls(banned, allowed, listed.without(Dictionary.of(allowed)))

    def __bool__(self) -> bool:
        return bool(self.pairs)

    def has(self, source: str, target: str) -> bool:
        return (source, target) in self.pairs or self.folded.has(source, target)

    def turned(self) -> "ForbiddenPairs":
        return self.of(*([pair[::-1] for pair in own] for own in (self.pairs, self.allowed)))
