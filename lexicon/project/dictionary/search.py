"""Search and filter the dictionary."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from itertools import chain, repeat
from operator import attrgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lexicon.project.dictionary.articles import (
    WRITTEN,
    Article,
    article_key,
    articles,
    evidence,
    grammar_of,
    part_of_speech,
)
from lexicon.project.dictionary.concepts import concepts
from lexicon.project.dictionary.wordlist import Accepted, Wordlist
from lexicon.text.readings import searchable

# The filters on labels, with the fields in which each looks.
_LABELS = {
    "status": ("status", "source_status"),
    "term_type": ("term_type", "source_term_type"),
    "register": ("register", "source_register"),
    "domain": ("domain",),
}


class Within(StrEnum):
    BOTH = "Either language"
    HEADWORDS = "Headwords"
    TRANSLATIONS = "Translations"
    NOTES = "Definitions and notes"


@dataclass(frozen=True)
class Search:
    """What a person is looking for. An empty filter lets everything through."""

    text: str = ""
    within: Within = Within.BOTH
    reverse: bool = False
    part_of_speech: str | None = None
    status: str | None = None
    domain: str | None = None
    register: str | None = None
    origin: str | None = None
    reviewer: str | None = None  # the empty name is the threshold's
    gender: str | None = None  # of either side
    term_type: str | None = None


@dataclass(frozen=True, eq=False)
class _Columns:
    """The entries in one direction, as arrays: going through the rows themselves is too slow."""

    rows: list[Accepted]
    reverse: bool

    @cached_property
    def articles(self) -> NDArray[np.intp]:
        """The number of each row's article, which rises through the list."""
        keys = self._keys
        return np.concatenate([[0], (keys[1:] != keys[:-1]).any(axis=1).cumsum()])[: len(keys)]

    @cached_property
    def headwords(self) -> NDArray[Any]:
        return self._forms("target" if self.reverse else "source")

    @cached_property
    def translations(self) -> NDArray[Any]:
        return self._forms("source" if self.reverse else "target")

    def homographs(self, articles: Sequence[int]) -> list[int]:
        """Return the places of all the rows that have these articles' headwords."""
        headwords = self._keys[:, 0]
        wanted = headwords[self.articles.searchsorted(articles)]
        return np.flatnonzero(np.isin(headwords, wanted)).tolist()

    @cached_property
    def _keys(self) -> NDArray[np.int64]:
        parts = chain.from_iterable(map(article_key, self.rows, repeat(self.reverse)))
        return np.fromiter(map(hash, parts), np.int64).reshape(-1, 2)

    def _forms(self, side: str) -> NDArray[Any]:
        return np.array(list(map(attrgetter(f"{side}.forms"), self.rows)), np.dtypes.StringDType())


@dataclass(frozen=True, eq=False)
class SearchResult:
    words: Wordlist
    search: Search
    columns: _Columns
    places: NDArray[np.intp]  # of the entries that match
    # Of their articles: exact matches first, then beginnings, each in order.
    numbers: NDArray[np.intp]

    @property
    def size(self) -> int:
        return len(self.places)

    def shown(self) -> list[Accepted]:
        """Return the entries on all pages: whole articles, but for what the filters hide."""
        places = np.flatnonzero(np.isin(self.columns.articles, self.numbers))
        rows = [self.columns.rows[place] for place in places.tolist()]
        return [rows[at] for at in _passing(self.words, rows, self.search)]

    def page(self, part: slice) -> list[Article]:
        """Return some of the articles. They are whole, but for what the filters hide."""
        columns, shown = self.columns, self.numbers[part].tolist()
        places = columns.homographs(shown)
        rows = [columns.rows[place] for place in places]
        passing = {rows[at].entry for at in _passing(self.words, rows, self.search)}
        whole = articles(self.words, rows, columns.reverse)
        made = dict(zip(np.unique(columns.articles[places]).tolist(), whole, strict=True))
        return [
            replace(made[n], lines=[line for line in made[n].lines if line.entry in passing])
            for n in shown
        ]


def find(words: Wordlist, search: Search) -> SearchResult:
    name = f"columns {search.reverse}"
    if name not in words.memo:
        rows = words.by_translation if search.reverse else words.rows
        words.memo[name] = _Columns(rows, search.reverse)
    columns: _Columns = words.memo[name]
    places = _matching(columns, search)
    if search != Search(search.text, search.within, search.reverse):
        rows = [columns.rows[place] for place in places.tolist()]
        places = places[_passing(words, rows, search)]
    numbers = _each_once(columns.articles[places])
    return SearchResult(words, search, columns, places, numbers)


def _matching(columns: _Columns, search: Search) -> NDArray[np.intp]:
    text, rows = search.text.strip(), columns.rows
    needle = searchable(text)
    if not text:
        return np.arange(len(rows))
    if search.within == Within.NOTES:
        return np.flatnonzero([bool(row.fields) and needle in _notes(row) for row in rows])
    if not needle:  # a hyphen or the like, which the search forms leave out
        return np.flatnonzero([text in row.source.text or text in row.target.text for row in rows])
    sides = [
        *([columns.headwords] if search.within != Within.TRANSLATIONS else []),
        *([columns.translations] if search.within != Within.HEADWORDS else []),
    ]
    exact, beginning, inside = [], [], []
    for forms in sides:
        inside.append(_having(needle, forms))
        beginning.append(inside[-1][_having(f"\n{needle}", forms[inside[-1]])])
        exact.append(beginning[-1][_having(f"\n{needle}\n", forms[beginning[-1]])])
    return _each_once(np.concatenate([*exact, *beginning, *inside]))


def _having(part: str, forms: NDArray[Any]) -> NDArray[np.intp]:
    return np.flatnonzero(np.strings.find(forms, part) >= 0)


def _each_once(numbers: NDArray[np.intp]) -> NDArray[np.intp]:
    return numbers[np.sort(np.unique(numbers, return_index=True)[1])]


def _notes(row: Accepted) -> str:
    return "\n".join(searchable(row.fields[name]) for name in WRITTEN if name in row.fields)


def _passing(words: Wordlist, rows: Sequence[Accepted], search: Search) -> list[int]:
    """Return the places of the rows that the filters let through."""
    project, places = words.project, list(range(len(rows)))
    for name, fields in _LABELS.items():
        if wanted := getattr(search, name):
            having = concepts(words).having(fields, wanted)
            places = [at for at in places if rows[at].id in having]
    for name in ("origin", "reviewer"):
        if (wanted := getattr(search, name)) is not None:
            places = [at for at in places if getattr(rows[at], name) == wanted]
    if wanted := search.part_of_speech:
        known = zip(places, evidence(project, [rows[at] for at in places], 0), strict=True)
        places = [at for at, found in known if part_of_speech(rows[at], found) == wanted]
    if wanted := search.gender:
        known = zip(places, evidence(project, [rows[at] for at in places], 0), strict=True)
        places = [at for at, found in known if wanted in grammar_of(rows[at], found).values()]
    return places
