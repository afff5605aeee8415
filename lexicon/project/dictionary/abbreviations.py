"""The abbreviations that a corpus defines in brackets, after Schwartz and Hearst (2003)."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from lexicon.project.log.entries import LONGEST_TERM
from lexicon.project.store.database import Project
from lexicon.project.store.sources import SourceKind, basis
from lexicon.recent import Recent
from lexicon.text.masking.segments import has_markup
from lexicon.text.readings import searchable

LONGEST = 12  # characters of an abbreviation
MOST_WORDS = 12  # of what it stands for
KEPT = 3  # definitions of each abbreviation; they differ in inflection and in their translation

_BRACKETS = re.compile(r"\s*[(（]([^()（）]+)[)）]")
_WORD = re.compile(r"\w[\w'’.-]*")
_WORD_START = re.compile(r"(?<!\w)\w")
_definitions = Recent[tuple[Project, str], list["Definition"]](3)


class Defined(NamedTuple):
    short: str
    text: str  # ends with the full form, if the brackets define anything

    def full_forms(self) -> list[str]:
        """Return the ends of the text for which the abbreviation can stand, the shortest first."""
        starts = [word.start() for word in _WORD_START.finditer(self.text)][-MOST_WORDS:]
        ends = (self.text[start:] for start in reversed(starts))
        return [end for end in ends if abbreviates(self.short, end)]


class Definition(NamedTuple):
    """The brackets on both sides of a segment."""

    source: list[Defined]
    target: list[Defined]


def definitions(project: Project) -> list[Definition]:
    with project.reading() as database:
        key = project, basis(database, project.pair, SourceKind.CORPUS)
        if (known := _definitions.get(key)) is not None:
            return known
        segments = database.execute(
            """SELECT source_text, target_text
            FROM source JOIN segment ON segment.source = source.id
            WHERE pair = ? AND kind = ? AND source_text || target_text GLOB '*[)）]*'""",
            [project.pair.id, SourceKind.CORPUS],
        )
        found, seen = [], dict[str, int]()
        for texts in segments:
            sides = Definition(*(list(bracketed(text)) for text in texts))
            shorts = {one.short for side in sides for one in side if one.full_forms()}
            if any(seen.get(short, 0) < KEPT for short in shorts) and not has_markup(texts[0]):
                found.append(sides)
                seen |= {short: seen.get(short, 0) + 1 for short in shorts}
    return _definitions.keep(key, found)


def bracketed(text: str) -> Iterator[Defined]:
    """Find "full form (FF)" and "FF (full form)". Of "(FF; 2019)" the first part counts."""
    for brackets in _BRACKETS.finditer(text):
        before = text[max(0, brackets.start() - LONGEST_TERM) : brackets.start()]
        inside = re.split("[,;，；،]", brackets[1])[0].strip(" \"'“”«»\xa0")
        if looks_short(inside):
            yield Defined(inside, before.rstrip("\"'“”«» \xa0"))
        elif (words := _WORD.findall(before)) and looks_short(words[-1]):
            yield Defined(words[-1], inside)


def looks_short(text: str) -> bool:
    return len(text) <= LONGEST and " " not in text and sum(map(str.isupper, text)) >= 2


def abbreviates(short: str, full: str) -> bool:
    """Say whether both begin alike, and the full form has all the letters in their order."""
    letters = [sign for sign in searchable(singular(short)) if sign.isalnum()]
    spelt = searchable(full)
    rest = iter(spelt)
    begins_alike = letters[:1] == list(spelt[:1]) and len(spelt) > len(letters) + 2
    return begins_alike and all(letter in rest for letter in letters)


def singular(short: str) -> str:
    """ICUs is ICU, as in the languages that add an s."""
    return short[:-1] if short.endswith("s") and short[-2:-1].isupper() else short
