"""The key terms of a project's text, decided or not."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from lexicon.pairs.learning.active import highest
from lexicon.pairs.terms.ordering import key_term_merit
from lexicon.project.adoption.candidates import glossary_marks
from lexicon.project.adoption.matching import EntryLog
from lexicon.project.dictionary.wordlist import wordlist
from lexicon.project.log.decisions import Verdict
from lexicon.project.log.details import moved_entries
from lexicon.project.log.entries import Entry
from lexicon.project.review.learning import Ranking
from lexicon.project.review.queues import best_of_headwords, of_open_terms
from lexicon.project.review.standing import Mask
from lexicon.project.review.termhood import prior_term_odds
from lexicon.project.store.database import Project

CERTAIN = 20.0  # the log odds of an accepted translation
TRANSLATIONS = 10  # accepted ones that a headword is expected to have at most


class LeadingTerm(NamedTuple):
    source: str
    target: str
    seen: int
    accepted: bool


def leading_terms(ranked: Ranking, count: int, hidden: Mask | None = None) -> list[LeadingTerm]:
    """Return the accepted and the open headwords that are most typical of the text.

    They go by the text alone, so that the picture holds still while people decide. The headwords
    of the `hidden` rows are left out.
    """
    pool, standing = ranked.pool, ranked.pool.standing()
    accepted = standing.at(Verdict.ACCEPT) & ~glossary_marks(pool).forbidden
    shown = accepted | best_of_headwords(ranked, of_open_terms(pool))
    if hidden is not None:
        shown &= ~pool.sharing_headword(hidden)
    odds = np.where(accepted, np.float32(CERTAIN), ranked.odds)
    merit = np.where(shown, key_term_merit(pool.candidates, prior_term_odds(pool), odds), -np.inf)
    rows = highest(merit, TRANSLATIONS * count).tolist()
    counts, successor = pool.candidates.counts, _successors(pool.project)
    terms: dict[tuple[str, str], LeadingTerm] = {}
    for row in {pool.headwords[row]: row for row in rows}.values():
        if len(terms) == count:
            break
        own = [other for other in pool.rivals(row).tolist() if shown[other]]
        for usual in sorted(own, key=counts.__getitem__, reverse=True):
            decided = pool.decided_entry(usual, standing)
            if entry := successor(decided) if accepted[usual] else decided:
                term = LeadingTerm(*entry[:2], int(counts[usual]), bool(accepted[usual]))
                terms.setdefault(entry[:2], term)
                break
    return list(terms.values())


def _successors(project: Project) -> Callable[[Entry], Entry | None]:
    """Return what finds the entry that stands in an accepted one's place, if any does."""
    with project.reading() as database:
        moved = moved_entries(database, project.pair)
    log = cache(lambda: EntryLog(wordlist(project)))  # slow in a large project, and seldom needed

    def successor(entry: Entry) -> Entry | None:
        if entry.id(project.pair) not in moved:
            return entry
        if any(row.entry[:2] == entry[:2] for row in wordlist(project).under(entry.source)):
            return entry  # it has only gone to another homograph or sense
        row = log().present(entry)
        return row.entry if row else None

    return successor
