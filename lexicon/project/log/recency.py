"""Which of many actions are the latest, for whoever holds only their numbers."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from lexicon.project.store.database import Project


def recency(project: Project, actions: NDArray[np.int64]) -> NDArray[np.int64]:
    """Return numbers that order actions as the log does, where an import has brought older ones.

    What was done here since the last import keeps its own number, and so comes last.
    """
    with project.reading() as database:
        last = database.execute(
            """SELECT number, id FROM held_action
            WHERE batch = (SELECT max(action) FROM log_import CROSS JOIN live_action
                           WHERE number = action)
            ORDER BY number DESC"""
        ).fetchone()
    if last is None:
        return actions
    ranks = _ranks(project, last)
    return np.where(actions < len(ranks), ranks.take(actions, mode="clip"), actions)


@lru_cache(maxsize=4)
def _ranks(project: Project, last: tuple[int, str]) -> NDArray[np.int64]:
    with project.reading() as database:
        query = "SELECT number FROM held_action WHERE number <= ? ORDER BY position"
        numbers = [row[0] for row in database.execute(query, last[:1])]
    ranks = np.zeros(last[0] + 1, np.int64)
    ranks[numbers] = np.arange(1, len(numbers) + 1)
    return ranks
