"""The candidates that a glossary has dealt with: forbidden pairs, and adopted terms in any form."""

import threading
from collections import defaultdict
from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from lexicon.project.adoption.forbidden import forbidden, glossary_state
from lexicon.project.adoption.plans import ADOPTED
from lexicon.project.log.decisions import Verdict
from lexicon.project.log.details import moved_entries
from lexicon.project.log.entries import Entry
from lexicon.project.review.standing import Mask
from lexicon.project.store.database import Project
from lexicon.text.spelling import fold

if TYPE_CHECKING:  # a pool asks this module what bulk acceptance must leave out
    from lexicon.project.review.pools import Pool


class GlossaryMarks(NamedTuple):
    forbidden: Mask
    adopted: Mask  # the pair, though the candidate may be in another form
    headwords: Mask  # all the translations of an adopted headword

    @property
    def withheld(self) -> Mask:
        """What is not to be offered, for as long as it is undecided."""
        return self.forbidden | self.adopted


_marks = WeakKeyDictionary["Pool", tuple[object, GlossaryMarks]]()
_marking = threading.Lock()


def glossary_marks(pool: "Pool") -> GlossaryMarks:
    state = glossary_state(pool.project)
    with _marking:
        if pool not in _marks or _marks[pool][0] != state:
            _marks[pool] = state, _marked(pool)
        return _marks[pool][1]


def adopted_pairs(project: Project) -> list[tuple[str, str]]:
    """Return the pairs that have come from a glossary and are in the dictionary."""
    with project.reading() as database:
        rows = database.execute(
            """SELECT DISTINCT id, source, target FROM decision
            CROSS JOIN standing USING (entry) CROSS JOIN entry ON id = decision.entry
            WHERE method = ? AND standing.pair = ? AND standing.verdict = ?
                AND decision.action IN (SELECT number FROM live_action)""",
            [ADOPTED, project.pair.id, Verdict.ACCEPT],
        ).fetchall()
        moved = moved_entries(database, project.pair) if rows else ()
    return [(source, target) for entry, source, target in rows if entry not in moved]


def _marked(pool: "Pool") -> GlossaryMarks:
    banned = forbidden(pool.project)
    adopted = [pair for pair in adopted_pairs(pool.project) if pair not in banned.pairs]
    headwords, same = _rows_of(pool, adopted)
    barred = _rows_of(pool, banned.pairs)[1] & ~_rows_of(pool, banned.allowed)[1]
    exact = pool.rows(Entry(*pair).id(pool.project.pair) for pair in banned.pairs)
    barred[exact[exact >= 0]] = True
    return GlossaryMarks(barred, same & ~barred, headwords)


def _rows_of(pool: "Pool", pairs: Iterable[tuple[str, str]]) -> tuple[Mask, Mask]:
    """Mark the rows that have the headword of one of these pairs, and those that are one."""
    entries, translations = [Entry(*pair) for pair in pairs], defaultdict(set)
    headwords, same = np.zeros(len(pool), np.bool_), np.zeros(len(pool), np.bool_)
    for entry in entries:
        translations[entry.source].add(fold(entry.target))
    for source, rows in pool.under_any_form(translations).items():
        headwords[rows] = True
        for row in rows:
            forms = pool.candidates.targets[row], *pool.candidates.morphology(row)[1].forms
            same[row] |= not translations[source].isdisjoint(map(fold, forms))
    same[[row for row in pool.locate(entries) if row >= 0]] = True
    return headwords, same
