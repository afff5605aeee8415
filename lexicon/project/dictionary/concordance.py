"""Find a word or a phrase in the corpus, with its context and its translation.

Its inflections are found in the analysed text. For what is typed, SQLite scans for the longest
plain stretch of the query and stops when it has enough. That needs no index, and also finds parts
of words, and text that the analysis has masked.
"""

import json
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

import numpy as np
import regex

from lexicon.project.dictionary.inflected import AnalysedPair, Hits, analysed_corpus, hits_of
from lexicon.project.log.entries import LONGEST_TERM
from lexicon.project.review.cards import Quote, quote
from lexicon.project.store.database import Project
from lexicon.project.store.sources import SourceKind
from lexicon.text.scripts import UNDELIMITED
from lexicon.text.spelling import normalise

MOST = 1000  # lines; nobody reads further, and counting the rest would take a whole scan
MOST_TRIED = 20_000  # segments with an inflection of one term, in which the other is looked for

_LETTER = rf"[\w--{UNDELIMITED}]"  # of a script that puts spaces between words
_IS_LETTER = regex.compile(_LETTER, regex.V1)
_BREAKS = re.compile(r"[\s*'’]+")
_WIDE = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}

_Place = tuple[int, int]  # characters of a segment


class ConcordanceLine(NamedTuple):
    found: Quote
    beside: Quote  # its translation
    place: str
    reverse: bool  # the query was found on the target side

    @property
    def right_to_left(self) -> bool:
        return any(unicodedata.bidirectional(sign) in ("R", "AL") for sign in self.found.phrase)


@dataclass(frozen=True)
class _Query:
    pattern: regex.Pattern[str]
    stretches: tuple[str, ...]  # a text that matches holds one of them, in some case
    inflected: tuple[Hits, Hits]  # on the source side and on the target side

    def places(self, text: str, side: int, segment: int) -> list[_Place]:
        """Return where one side of a segment holds the query, as typed or inflected."""
        found = self.inflected[side].within(segment)
        typed = (hit.span() for hit in self.pattern.finditer(text))
        return sorted(
            [*found, *(a for a in typed if not any(a[0] < b[1] and b[0] < a[1] for b in found))]
        )

    def condition(self, column: str) -> tuple[str, list[str]]:
        tests = [_containing(stretch) for stretch in self.stretches]
        either = " OR ".join(f"{column} {operator} ?" for operator, _ in tests)
        return f"({either})", [pattern for _, pattern in tests]


def searched_files(project: Project) -> list[int]:
    with project.reading() as database:
        query = "SELECT id FROM source WHERE pair = ? AND kind != ? ORDER BY id"
        return [row[0] for row in database.execute(query, [project.pair.id, SourceKind.DICTIONARY])]


def concordance(
    project: Project,
    text: str,
    beside: str = "",
    most: int = MOST,
    analysed: Sequence[AnalysedPair] | None = None,
) -> list[ConcordanceLine]:
    """Return the sentences that have `text` on either side, and `beside` on the other.

    Whole words match, in any case; `*` stands for the rest of a word. In the `analysed` text, by
    default the sentence pairs, any inflection matches.
    """
    if analysed is None:
        analysed = list(filter(None, [analysed_corpus(project)]))
    query, other = _parse(text, analysed), _parse(beside, analysed)
    if query is None:
        query, other = other, None
    return list(islice(_lines(project, query, other), most)) if query else []


def _parse(text: str, analysed: Sequence[AnalysedPair]) -> _Query | None:
    text = re.sub(r"\*+", "*", normalise(text)[:LONGEST_TERM])
    stretch = max(_BREAKS.split(text), key=len)
    if not stretch:
        return None
    signs = {"*": f"{_LETTER}*", " ": r"\s+", "'": "['’]", "’": "['’]"}
    body = "".join(
        signs.get(sign) or f"(?:{regex.escape(sign)}|{regex.escape(sign.translate(_WIDE))})"
        for sign in text
    )
    before = f"(?<!{_LETTER})" if text[0] == "*" or _IS_LETTER.match(text[0]) else ""
    after = f"(?!{_LETTER})" if _IS_LETTER.match(text[-1]) else ""
    pattern = regex.compile(before + body + after, regex.V1 | regex.IGNORECASE)
    # East Asian text often has its abbreviations and numbers in full width.
    wide = (
        stretch.translate(_WIDE) if re.search("[A-Z]{2}|[0-9]|^[A-Z][^a-z]", stretch) else stretch
    )
    sides = ([] if "*" in text else [pair[side] for pair in analysed] for side in (0, 1))
    source, target = (hits_of(text, texts) for texts in sides)
    return _Query(pattern, tuple(dict.fromkeys([stretch, wide])), (source, target))


def _containing(stretch: str) -> tuple[str, str]:
    """Return an SQL operator and its pattern. LIKE is the faster, but knows only ASCII's cases."""
    if all(sign.isascii() or sign.lower() == sign.upper() for sign in stretch):
        return "LIKE", f"%{stretch}%"  # a % or _ of its own only lets more through to the pattern
    cases = ({sign, sign.lower()[0], sign.upper()[0]} for sign in stretch)
    classes = (f"[{''.join(sorted(case))}]" if len(case) > 1 else "?" for case in cases)
    return "GLOB", f"*{''.join(classes)}*"


def _lines(project: Project, query: _Query, other: _Query | None) -> Iterator[ConcordanceLine]:
    tests, values = [], []
    for columns in (("source_text", "target_text"), ("target_text", "source_text")):
        parts = [
            q.condition(column) for q, column in zip((query, other), columns, strict=True) if q
        ]
        tests.append(" AND ".join(test for test, _ in parts))
        values += [value for _, patterns in parts for value in patterns]
    with project.reading() as database:
        rows = database.execute(
            f"""SELECT segment.id, source_text, target_text, kind, document, name, line
            FROM source CROSS JOIN segment ON segment.source = source.id
            WHERE pair = ? AND kind != ?
            AND ({" OR ".join(tests)} OR +segment.id IN (SELECT value FROM json_each(?)))""",
            [project.pair.id, SourceKind.DICTIONARY, *values, json.dumps(_inflected(query, other))],
        )
        for segment, *sides, kind, document, name, line in rows:
            quotes = _in_document if kind == SourceKind.DOCUMENTS else _in_sentence
            place = document or f"{name}, line {line:,}"
            for side, (text, translation) in enumerate([sides, sides[::-1]]):
                own = query.places(text, side, segment)
                opposite = other.places(translation, 1 - side, segment) if other and own else []
                if own and (opposite or not other):
                    for pair in quotes(text, own, translation, next(iter(opposite), None)):
                        yield ConcordanceLine(*pair, place, bool(side))


def _inflected(query: _Query, other: _Query | None) -> list[int]:
    """Return the segments that may match through an inflection."""
    found = []
    for side in (0, 1):
        own = query.inflected[side].segments
        opposite = other.inflected[1 - side].segments if other else own[:0]
        both = len(own) and len(opposite)
        segments = np.intersect1d(own, opposite) if both else np.append(own, opposite)
        found += segments[:MOST_TRIED].tolist()
    return found


def _in_sentence(
    text: str, places: list[_Place], translation: str, marked: _Place | None
) -> list[tuple[Quote, Quote]]:
    return [(quote(text, *places[0]), quote(translation, *marked or (0, 0)))]


def _in_document(
    text: str, places: list[_Place], translation: str, marked: _Place | None
) -> Iterator[tuple[Quote, Quote]]:
    """Quote every hit. The translation is unaligned, so only a marked part of it is shown."""
    beside = quote(translation, *marked, True) if marked else Quote("", "", "")
    return ((quote(text, *place, True), beside) for place in places)
