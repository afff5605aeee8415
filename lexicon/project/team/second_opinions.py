"""Keep the first verdict on a card from the person who holds it for a second opinion."""

from dataclasses import replace

import numpy as np

from lexicon.errors import LexiconError
from lexicon.project.dictionary.wordlist import Accepted, Wordlist
from lexicon.project.log.decisions import CARD_QUEUE_ORIGINS
from lexicon.project.review.assignment import awaiting_opinion, dealt_rows, exempt
from lexicon.project.review.outbox import last_shown
from lexicon.project.review.pools import Pool, all_pools
from lexicon.project.review.standing import Mask
from lexicon.project.store.database import Project
from lexicon.wording import counted

Pairs = frozenset[tuple[str, str]]


def held_rows(pool: Pool, reviewer: str) -> Mask:
    """Mark the cards in a reviewer's hands that one other person has judged, either way."""
    held = np.zeros(len(pool), np.bool_)
    held[dealt_rows(pool, reviewer)] = True
    # The card at which they stopped comes back to them, also after the server has restarted.
    if stopped_at := last_shown(pool.project, reviewer):
        rows = pool.rows_in_any_form([stopped_at])
        held[rows[rows >= 0]] = True
    return held & awaiting_opinion(pool, reviewer) if held.any() else held


def held_pairs(project: Project, reviewer: str) -> Pairs:
    """Return those cards' pairs, each in the form that has the verdict."""
    if not _has_colleagues(project, reviewer):
        return frozenset()
    return frozenset(
        pool.decided_entry(row, pool.standing())[:2]
        for pool in all_pools(project)
        for row in np.flatnonzero(held_rows(pool, reviewer)).tolist()
    )


def _has_colleagues(project: Project, reviewer: str) -> bool:
    """Say whether anybody else has decided a card, which is far quicker than reading the pools."""
    query = "SELECT 1 FROM action WHERE pair = ? AND reviewer != ? AND origin IN (?, ?)"
    with project.reading() as database:
        values = [project.pair.id, reviewer, *CARD_QUEUE_ORIGINS]
        return bool(database.execute(query, values).fetchone())


def without(words: Wordlist, held: Pairs) -> Wordlist:
    """Return the dictionary as if nobody had accepted these pairs."""
    hidden: list[Accepted] = [
        row for source, target in held for row in words.under(source) if row.target.text == target
    ]
    if not hidden:
        return words
    ids = {row.id for row in hidden}
    name = f"without {sorted(ids)}"
    if name not in words.memo:  # so that its search index is made once
        rows = [row for row in words.rows if row.id not in ids]
        words.memo[name] = replace(words, rows=rows, memo={}, earlier=words.memo, changes=hidden)
    return words.memo[name]


def hand_back(project: Project, reviewer: str) -> None:
    """Leave the second opinions that a reviewer holds to others, so that they may see all."""
    for pool in all_pools(project):
        if rows := np.flatnonzero(held_rows(pool, reviewer)).tolist():
            exempt(pool, reviewer, rows)


def require_none_held(project: Project, reviewer: str) -> None:
    """Refuse a file of verdicts. It would give them away, or else be delivered incomplete."""
    if held := held_pairs(project, reviewer):
        raise LexiconError(f"First decide or hand back the {counted(len(held), 'card')} you hold.")
