"""What a project is for, and so which kind of entry it wants."""

from enum import StrEnum

import numpy as np

from lexicon.pairs.terms.entry_kinds import suits_general_dictionary, suits_term_base
from lexicon.project.log.decisions import JUDGEMENTS, Origin
from lexicon.project.pivot.paths import PIVOT
from lexicon.project.review.pools import Pool
from lexicon.project.review.standing import Mask
from lexicon.project.store.database import Project, read_setting, write_setting
from lexicon.project.team.permissions import Permission


class Purpose(StrEnum):
    TERM_BASE = "term base"
    GENERAL = "general dictionary"


# Each purpose that the project has had, with the last action before it.
_SETTING, _DEFAULT = "purposes", [[0, Purpose.TERM_BASE]]


def purpose_of(project: Project) -> Purpose:
    return Purpose(project.setting(_SETTING, _DEFAULT)[-1][1])


def change_purpose(project: Project, purpose: Purpose) -> None:
    with project.writing(Permission.CONFIGURE) as database:
        (last,) = database.execute("SELECT coalesce(max(number), 0) FROM action").fetchone()
        earlier = [one for one in read_setting(database, _SETTING, _DEFAULT) if one[0] < last]
        write_setting(database, _SETTING, [*earlier, [last, purpose]])


def wanted(pool: Pool) -> Mask:
    """Mark the candidates that are of the project's kind. No decision changes this."""
    if pool.method == PIVOT:
        return np.ones(len(pool), np.bool_)
    general = purpose_of(pool.project) == Purpose.GENERAL
    return (suits_general_dictionary if general else suits_term_base)(pool.candidates)


def sampled(pool: Pool) -> Mask:
    """Mark the judged random cards that were drawn from all that is `wanted`.

    Those drawn for another purpose could not reach part of it, so they estimate nothing. Those
    from before a project had a purpose were drawn from everything.
    """
    standing, purposes = pool.standing(), pool.project.setting(_SETTING, _DEFAULT)
    drawn = standing.by(Origin.RANDOM) & standing.at(*JUDGEMENTS)
    if pool.method != PIVOT:
        fitting = np.array([True, *(purpose == purposes[-1][1] for _, purpose in purposes)])
        periods = np.searchsorted([since for since, _ in purposes], standing.actions[drawn])
        drawn[drawn] = fitting[periods]
    return drawn
