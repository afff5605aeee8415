"""The candidates of one method: stored as columns, and held in memory once for all reviewers."""

import io
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lexicon.arrays import numbered
from lexicon.cache import Arrays, digest, pack, unpack
from lexicon.pairs.candidates import NUMBER_COLUMNS, Candidates
from lexicon.pairs.learning.model import Scaling
from lexicon.pairs.respelling import FormIndex
from lexicon.project.adoption.candidates import glossary_marks
from lexicon.project.log.decisions import Verdict
from lexicon.project.log.entries import Entry, entry_numbers
from lexicon.project.review.locating import FormLocator
from lexicon.project.review.lookalikes import LookalikeReader
from lexicon.project.review.standing import Mask, Standing, StandingReader, rows_of_forms
from lexicon.project.store.database import Connection, LanguagePair, Project
from lexicon.project.store.sources import SourceKind, basis
from lexicon.recent import Recent
from lexicon.text.spelling import fold

POOLS_IN_MEMORY = 6
SEARCHES_KEPT = 16
GENDER_SAMPLE = 5000  # rows


@dataclass(eq=False)
class Pool:
    project: Project
    id: int
    method: str
    candidates: Candidates
    ids: NDArray[np.uint64]
    headwords: NDArray[np.int32]  # the same number for the same headword
    _reader: StandingReader = field(init=False, repr=False)
    _searches: Recent[tuple[str, tuple[str, ...]], Mask] = field(
        default_factory=lambda: Recent(SEARCHES_KEPT), repr=False
    )

    def __post_init__(self) -> None:
        self._reader = StandingReader(self.project, len(self))

    def __len__(self) -> int:
        return len(self.ids)

    def entry(self, row: int) -> Entry:
        return Entry(self.candidates.sources[row], self.candidates.targets[row])

    def entry_id(self, row: int) -> str:
        return f"{self.ids[row]:016x}"

    def rows(self, entries: Iterable[str]) -> NDArray[np.intp]:
        """Return the row of each entry, or -1 for one that is not a candidate."""
        wanted = np.frombuffer(bytes.fromhex("".join(entries)), ">u8").astype(np.uint64)
        places = np.searchsorted(self.ids, wanted, sorter=self._by_id)
        rows = self._by_id[np.minimum(places, len(self) - 1)]
        return np.where(self.ids[rows] == wanted, rows, -1)

    def rivals(self, row: int) -> NDArray[np.intp]:
        """Return the rows that have this row's headword, itself included."""
        return self._by_headword(row)

    def sharing_headword(self, marked: Mask) -> Mask:
        """Mark all the rows of the marked rows' headwords."""
        headwords = np.zeros(len(self), np.bool_)
        headwords[self.headwords[marked]] = True
        return headwords[self.headwords]

    def spelt(self, text: str, headwords: tuple[str, ...]) -> Mask:
        """Mark the rows that contain a folded text, and have one of these headwords if any."""
        mask = self._searches.get((text, headwords))
        if mask is None:
            mask = np.ones(len(self), np.bool_)
            if text:
                mask &= [text in one or text in two for one, two in zip(*self.folded, strict=True)]
            if headwords:
                mask &= np.isin(self.headwords, self.numbers_of(headwords))
        return self._searches.keep((text, headwords), mask)

    def standing(self) -> Standing:
        """Return the present verdicts."""
        return self._reader.read(self.rows, self.locate)

    def open_to_bulk(self, standing: Standing) -> Mask:
        """Mark the undecided candidates that are not held back."""
        return standing.at(Verdict.NONE) & ~self.held_back()

    def held_back(self) -> Mask:
        """Mark the candidates that are forbidden, or may be a form of another, decided pair."""
        return self._lookalikes.read(self._as_cited) | glossary_marks(self).withheld

    def decided_entry(self, row: int, standing: Standing) -> Entry:
        """Return a candidate in the form that has its verdict: a change of mind belongs there."""
        form = standing.stand_ins.get(row)
        return form if form and standing.verdict(row) != Verdict.SKIP else self.entry(row)

    def rows_in_any_form(self, entries: Sequence[str]) -> NDArray[np.intp]:
        """Like `rows`, but also find the entries of the log that are forms of a candidate."""
        rows = self.rows(entries)
        if others := [entries[at] for at in np.flatnonzero(rows < 0).tolist()]:
            forms = rows_of_forms(self.project, others, self.locate)
            rows[rows < 0] = [forms.get(entry, -1) for entry in others]
        return rows

    def locate(self, entries: Sequence[Entry]) -> list[int]:
        """Return the row of which each entry is a form, or -1."""
        ids = [Entry(*entry[:2]).id(self.project.pair) for entry in entries]
        rows = self.rows(ids).tolist()
        others = {ids[at]: entries[at][:2] for at, row in enumerate(rows) if row < 0}
        found = self._locator.rows(others) if others else {}
        return [row if row >= 0 else found[entry] for entry, row in zip(ids, rows, strict=True)]

    def under_any_form(self, headwords: Iterable[str]) -> dict[str, list[int]]:
        """Return the rows of each headword, in whichever case or inflection it is given."""
        return self._index.under_any_form(headwords)

    def indexing_steps(self) -> Iterator[object]:
        """Build, a part with each item, what the first search for another form would wait for."""
        return self._index.building_steps()

    def _as_cited(self, entries: Sequence[Entry]) -> list[Entry]:
        rows = zip(entries, self.locate(entries), strict=True)
        return [self.entry(row) if row >= 0 else entry for entry, row in rows]

    @cached_property
    def _index(self) -> FormIndex:
        return FormIndex(self.candidates, self.project.pair[1:], self._by_headword)

    @cached_property
    def _lookalikes(self) -> LookalikeReader:
        return LookalikeReader(self.project, self._index, len(self), *self._kept("lookalikes"))

    @cached_property
    def _locator(self) -> FormLocator:
        return FormLocator(self._index, *self._kept("forms"))

    def _kept(self, subject: str) -> tuple[str, Path]:
        """Return a digest of the pool, and the file for something that is known of it."""
        path = self.project.cache / subject / f"{self.project.pair.id}-{self.method}.npz"
        return digest([str(self.id), self.ids.tobytes().hex()]), path

    @cached_property
    def folded(self) -> tuple[list[str], list[str]]:
        """Both sides as they are searched."""
        return list(map(fold, self.candidates.sources)), list(map(fold, self.candidates.targets))

    @cached_property
    def headword_numbers(self) -> dict[str, list[int]]:
        """The numbers of the headwords that have each folded spelling."""
        numbers: dict[str, list[int]] = {}
        for headword, number in dict.fromkeys(
            zip(self.folded[0], self.headwords.tolist(), strict=True)
        ):
            numbers.setdefault(headword, []).append(number)
        return numbers

    @cached_property
    def kinds(self) -> set[int]:
        return set(np.unique(self.candidates.kinds).tolist())

    @cached_property
    def usual_genders(self) -> list[str]:
        """Those among the best candidates, which is quick to tell."""
        rows = range(min(len(self), GENDER_SAMPLE))
        return sorted({side.gender for n in rows for side in self.candidates.morphology(n)} - {""})

    @cached_property
    def genders(self) -> NDArray[np.str_]:
        """By row and side."""
        sides = map(self.candidates.morphology, range(len(self)))
        return np.array([(source.gender, target.gender) for source, target in sides])

    def numbers_of(self, headwords: Iterable[str]) -> list[int]:
        return [n for headword in headwords for n in self.headword_numbers.get(fold(headword), ())]

    @cached_property
    def scaling(self) -> Scaling:
        return Scaling.of(self.candidates.features)

    @cached_property
    def _by_id(self) -> NDArray[np.intp]:
        return np.argsort(self.ids)

    @cached_property
    def _by_headword(self) -> Callable[[int], NDArray[np.intp]]:
        """It does not hold the pool, which is thus freed as soon as it is replaced."""
        headwords = self.headwords
        order = np.argsort(headwords, kind="stable")
        bounds = np.concatenate([[0], np.bincount(headwords).cumsum()])
        return lambda row: order[bounds[headwords[row]] : bounds[headwords[row] + 1]]


_pools = Recent[tuple[Project, str], Pool](POOLS_IN_MEMORY)
_loading = threading.Lock()


def pool_sizes(project: Project) -> dict[str, int]:
    """Return the number of candidates of each method that has any."""
    with project.reading() as database:
        query = "SELECT method, size FROM pool WHERE pair = ? AND size > 0 ORDER BY method"
        return dict(database.execute(query, [project.pair.id]))


def is_outdated(project: Project, kind: SourceKind) -> bool:
    """Say whether text or dictionaries have changed since entries were proposed from them."""
    with project.reading() as database:
        query = "SELECT basis FROM pool WHERE pair = ? AND method = ?"
        row = database.execute(query, [project.pair.id, kind]).fetchone()
        return bool(row) and row[0] != basis(database, project.pair, kind)


def load_pool(project: Project, method: str) -> Pool | None:
    with _loading, project.reading() as database:
        query = "SELECT id FROM pool WHERE pair = ? AND method = ? AND size > 0"
        row = database.execute(query, [project.pair.id, method]).fetchone()
        pool = _pools.get((project, method))
        if row is None:
            return None
        if pool is None or pool.id != row[0]:
            columns = database.execute("SELECT name, data FROM pool_column WHERE pool = ?", row)
            arrays = {name: np.load(io.BytesIO(data), allow_pickle=False) for name, data in columns}
            ids, headwords = arrays.pop("ids"), arrays.pop("headwords")
            pool = Pool(project, row[0], method, _from_arrays(arrays), ids, headwords)
        return _pools.keep((project, method), pool)


def all_pools(project: Project) -> list[Pool]:
    return [pool for method in pool_sizes(project) if (pool := load_pool(project, method))]


def pool_columns(pair: LanguagePair, candidates: Candidates) -> Arrays:
    """Put candidates into the arrays that are stored. This is slow, and needs no transaction."""
    compact = replace(candidates, features=candidates.features.astype(np.float16))
    return {
        "ids": entry_numbers(pair, candidates.sources, candidates.targets),
        "headwords": numbered(candidates.sources)[1].astype(np.int32),
        **{name: pack(getattr(compact, name)) for name in _TEXT_COLUMNS},
        **{name: getattr(compact, name) for name in NUMBER_COLUMNS},
        **{_TERM + name: v.astype(np.float16) for name, v in candidates.term_evidence.items()},
    }


def replace_pool(
    database: Connection, pair: LanguagePair, method: str, columns: Arrays, made_from: str
) -> None:
    """Store a method's candidates inside a transaction, in place of its earlier ones."""
    database.execute("DELETE FROM pool WHERE pair = ? AND method = ?", [pair.id, method])
    pool = database.execute(
        "INSERT INTO pool VALUES (NULL, ?, ?, ?, ?)",
        [pair.id, method, len(columns["ids"]), made_from],
    ).lastrowid
    for name, column in columns.items():
        data = io.BytesIO()
        np.save(data, column, allow_pickle=False)
        database.execute("INSERT INTO pool_column VALUES (?, ?, ?)", [pool, name, data.getbuffer()])


_TEXT_COLUMNS = ("sources", "targets", "feature_names", "paths", "morphologies")
_TERM = "term/"  # begins the name of a column of `Candidates.term_evidence`


def _from_arrays(arrays: Arrays) -> Candidates:
    columns: dict[str, Any] = {n: unpack(arrays[n]) for n in _TEXT_COLUMNS if n in arrays}
    columns["term_evidence"] = {
        name.removeprefix(_TERM): values
        for name, values in arrays.items()
        if name.startswith(_TERM)
    }
    columns |= {name: arrays[name] for name in NUMBER_COLUMNS}
    return Candidates(**columns)
