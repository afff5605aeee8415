"""Find a word or a phrase in the corpus, with its context and its translation.

SQLite scans for the longest plain stretch of the query and stops when it has enough, so there is
no index to build or to keep up.
"""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

import regex

from lexicon.project.log.entries import LONGEST_TERM
from lexicon.project.review.cards import Quote, quote
from lexicon.project.store.database import Project
from lexicon.project.store.sources import SourceKind
from lexicon.text.scripts import UNDELIMITED
from lexicon.text.spelling import normalise

MOST = 1000  # lines; nobody reads further, and counting the rest would take a whole scan

_LETTER = rf"[\w--{UNDELIMITED}]"  # of a script that puts spaces between words
_IS_LETTER = regex.compile(_LETTER, regex.V1)
_BREAKS = re.compile(r"[\s*'’]+")
_WIDE = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}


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

    def condition(self, column: str) -> tuple[str, list[str]]:
        tests = [_containing(stretch) for stretch in self.stretches]
        either = " OR ".join(f"{column} {operator} ?" for operator, _ in tests)
        return f"({either})", [pattern for _, pattern in tests]


def searched_files(project: Project) -> list[int]:
    with project.reading() as database:
        query = "SELECT id FROM source WHERE pair = ? AND kind != ? ORDER BY id"
        return [row[0] for row in database.execute(query, [project.pair.id, SourceKind.DICTIONARY])]


def concordance(
    project: Project, text: str, beside: str = "", most: int = MOST
) -> list[ConcordanceLine]:
    """Return the sentences that have `text` on either side, and `beside` on the other.

    Whole words match, in any case; `*` stands for the rest of a word.
    """
    query, other = _parse(text), _parse(beside)
    if query is None:
        query, other = other, None
    return list(islice(_lines(project, query, other), most)) if query else []


def _parse(text: str) -> _Query | None:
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
    return _Query(pattern, tuple(dict.fromkeys([stretch, wide])))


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
            f"""SELECT source_text, target_text, kind, document, name, line
            FROM source CROSS JOIN segment ON segment.source = source.id
            WHERE pair = ? AND kind != ? AND ({" OR ".join(tests)})""",
            [project.pair.id, SourceKind.DICTIONARY, *values],
        )
        for source, target, kind, document, name, line in rows:
            whole = kind == SourceKind.DOCUMENTS
            for reverse, (own, opposite) in enumerate([(source, target), (target, source)]):
                for quotes in _quotes(own, opposite, query, other, whole):
                    yield ConcordanceLine(
                        *quotes, document or f"{name}, line {line:,}", bool(reverse)
                    )


def _quotes(
    text: str, translation: str, query: _Query, other: _Query | None, in_document: bool
) -> Iterator[tuple[Quote, Quote]]:
    """Quote a sentence once, and a document at every hit. A document's translation is unaligned."""
    if other is None:
        beside = Quote("", "", "") if in_document else quote(translation, 0, 0)
    elif found := other.pattern.search(translation):
        beside = quote(translation, found.start(), found.end(), in_document)
    else:
        return
    for hit in islice(query.pattern.finditer(text), None if in_document else 1):
        yield quote(text, hit.start(), hit.end(), in_document), beside
