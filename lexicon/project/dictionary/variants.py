"""Terms that have been accepted in more than one spelling."""

import re
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from itertools import compress
from operator import attrgetter, ne, or_
from typing import NamedTuple

from lexicon.formats.records import TERM_FIELDS, TermSide
from lexicon.formats.termbases.articles import grouped
from lexicon.project.dictionary.wordlist import Accepted, Wordlist
from lexicon.project.log.decisions import Action, Detail, Origin, record
from lexicon.project.store.database import Project

KEPT = "variants"  # the detail that lists the spellings which a person has let stand side by side

_JOINERS = re.compile("[ ‐‑・·-]")


class Conflict(NamedTuple):
    side: TermSide
    word: str  # what the spellings share
    spellings: dict[str, list[Accepted]]


def conflicts(words: Wordlist) -> list[Conflict]:
    """Return the conflicts that nobody has settled.

    Spellings that differ only in spaces and hyphens conflict wherever they stand. Others, such as
    May and may, are one term only if they also have the same translation.
    """
    return [conflict for conflict in _rival_spellings(words) if not _is_settled(conflict)]


def spelling_groups(words: Wordlist) -> list[list[Accepted]]:
    """Return the entries of each headword that stands in several spellings, settled or not."""
    found = (one for one in _rival_spellings(words) if one.side == "source")
    return [[row for rows in one.spellings.values() for row in rows] for one in found]


def settle(
    project: Project, reviewer: str, conflict: Conflict, preferred: str | None, action: str
) -> None:
    """Let the spellings stand: as equals, or with one preferred and the others admitted."""
    changes, status = [], TERM_FIELDS[conflict.side].status
    for spelling, rows in conflict.spellings.items():
        for row in rows:
            kept = sorted({*row.fields.get(KEPT, ()), *conflict.spellings})
            changes.append(Detail(row.entry, KEPT, kept))
            if preferred and row.fields.get(status) != "forbidden":
                rank = "preferred" if spelling == preferred else "admitted"
                changes.append(Detail(row.entry, status, rank))
    record(project, Action(reviewer, Origin.DICTIONARY, details=changes, id=action))


def _rival_spellings(words: Wordlist) -> list[Conflict]:
    if KEPT not in words.memo:
        words.memo[KEPT] = _on_side(words, "source", "target") + _on_side(words, "target", "source")
    return words.memo[KEPT]


def _on_side(words: Wordlist, side: TermSide, other: TermSide) -> list[Conflict]:
    text = attrgetter(f"{side}.text")
    word, counterpart = attrgetter(f"{side}.word"), attrgetter(f"{other}.word")
    found: list[Conflict] = []
    if KEPT in words.earlier:
        doubtful = set(map(word, words.changes))
        found = [c for c in words.earlier[KEPT] if c.side == side and c.word not in doubtful]
    else:
        counts = Counter(map(attrgetter("word"), set(map(attrgetter(side), words.rows))))
        doubtful = {shared for shared, count in counts.items() if count > 1}
    rows = list(compress(words.rows, map(doubtful.__contains__, map(word, words.rows))))
    shared, texts = list(map(word, rows)), list(map(text, rows))
    solid = [_JOINERS.sub("", one) for one in texts]
    keys = (list(zip(shared, also, strict=True)) for also in (solid, map(counterpart, rows)))
    involved = map(or_, *(_spelt_otherwise(own, texts) for own in keys))
    for rivals in grouped(compress(rows, involved), word):
        by_spelling = {text(one[0]): one for one in grouped(rivals, text)}
        found.append(Conflict(side, word(rivals[0]), by_spelling))
    return sorted(found, key=attrgetter("word"))


def _spelt_otherwise(keys: Sequence[Hashable], texts: Sequence[str]) -> Iterator[bool]:
    """Say of each text whether another one has its key."""
    one = dict(zip(keys, texts, strict=True))
    several = set(compress(keys, map(ne, texts, map(one.__getitem__, keys))))
    return map(several.__contains__, keys)


def _is_settled(conflict: Conflict) -> bool:
    """Say whether a person has kept all the spellings, or ranked all but one of them lower."""
    groups = conflict.spellings.values()
    # Stored projects rank the spellings of a headword by the status of its translation.
    names, lower = ("status", TERM_FIELDS[conflict.side].status), {"admitted", "forbidden"}
    standing = sum(
        any(lower.isdisjoint(map(row.fields.get, names)) for row in rows) for rows in groups
    )
    return standing < 2 or all(
        any(conflict.spellings.keys() <= set(row.fields.get(KEPT, ())) for row in rows)
        for rows in groups
    )
