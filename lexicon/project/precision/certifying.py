"""Run a check: which cards come next, how far it has come, and what it certifies."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.errors import LexiconError
from lexicon.pairs.learning.confidence import ConfidenceSequence, Counts, attempt_risk
from lexicon.pairs.learning.scouting import PROMISING, Aim, Forecast, ladder, likely_rates
from lexicon.project.log.decisions import Origin, Verdict
from lexicon.project.precision import checks
from lexicon.project.precision.checks import Check, FrozenRanking
from lexicon.project.precision.estimates import best_first, random_sample
from lexicon.project.review.learning import Ranking
from lexicon.project.review.pools import Pool
from lexicon.project.review.queues import Filters, of_no_term, population
from lexicon.project.review.standing import Mask
from lexicon.project.store.database import Connection
from lexicon.project.team.permissions import Permission

LEAST_WANTED, MOST_WANTED = 0.5, 0.995
AHEAD = 4  # cards that wait in the browser. More would be aimed by older news
LEAST_SCOUTS = 12  # cards before the first draw
LEAST_CARDS = 20  # before a word on the prospects
MOST_SCOUTS, SCOUTS_PER_DRAW = 40, 0.1
HOPELESS = 0.05  # a probability of success
LOWER_GOALS = (0.98, 0.95, 0.9, 0.85, 0.8, 0.75, 0.7, 0.6)

_SHUFFLE = np.uint64(0x9E3779B97F4A7C15)  # turns ids into an order that no queue has


class Certificate(NamedTuple):
    """Entries that can be accepted, with the bound on exactly these."""

    stop: int  # in the frozen ranking
    rows: NDArray[np.int32]
    most_wrong: int
    threshold: float
    held_back: int  # entries of the same scores that are left to a person

    @property
    def bound(self) -> float:
        return 1 - self.most_wrong / len(self.rows) if len(self.rows) else 0.0


def start_check(
    ranking: Ranking,
    filters: Filters,
    wanted: float,
    line: float | None = None,
    afresh: bool = False,
) -> Check:
    """Go on with the open check if it is of this ranking and these filters, or else begin one."""
    _check_wanted(wanted)
    pool = ranking.pool
    with pool.project.writing(Permission.ACCEPT_IN_BULK) as database:
        check = None if afresh else resumable_check(ranking, filters)
        if check:
            return checks.change_check(database, pool, check, wanted=wanted, line=line)
        return checks.add_check(database, ranking, filters, _freeze(ranking, filters), wanted, line)


def resumable_check(ranking: Ranking, filters: Filters) -> Check | None:
    check = checks.open_check(ranking.pool)
    return check if check and check.ranks_as(ranking) and check.filters == filters else None


def change_goal(pool: Pool, check: Check, wanted: float, line: float | None) -> Check:
    """Ask for another precision or line. Every card so far still counts."""
    _check_wanted(wanted)
    with pool.project.writing(Permission.ACCEPT_IN_BULK) as database:
        return checks.change_check(database, pool, check, wanted=wanted, line=line)


def _check_wanted(wanted: float) -> None:
    if not LEAST_WANTED <= wanted <= MOST_WANTED:
        raise LexiconError(f"The precision must be from {LEAST_WANTED:.0%} to {MOST_WANTED:.1%}.")


def _freeze(ranking: Ranking, filters: Filters) -> FrozenRanking:
    pool, standing = ranking.pool, ranking.pool.standing()
    undecided = population(ranking, filters) & standing.at(Verdict.NONE)
    is_open = pool.open_to_bulk(standing)
    rows = best_first(ranking, undecided & is_open)
    if not len(rows):
        raise LexiconError("No undecided entry is left to check.")
    earlier = random_sample(ranking, filters)
    places = np.minimum(earlier.places - np.arange(len(earlier.places)), len(rows) - 1)
    return FrozenRanking(
        rows.astype(np.int32),
        ranking.scores[rows].astype(np.float32),
        ranking.scores[undecided & ~is_open].astype(np.float32),
        places[earlier.labels].astype(np.int32),
        places[~earlier.labels].astype(np.int32),
    )


@dataclass(frozen=True, eq=False)
class CheckState:
    """A check and the verdicts as they stand. Masks go by place in its frozen ranking."""

    check: Check
    frozen: FrozenRanking
    sequence: ConfidenceSequence
    line_stop: int | None
    ids: NDArray[np.uint64]  # by row
    undecided: Mask
    acceptable: Mask  # undecided, and neither a lookalike nor under what is not a term
    seen: Mask  # by a person
    right: Mask
    cards: Mask  # seen on a random card

    @property
    def decided(self) -> int:
        return int(self.cards.sum())

    @property
    def decided_right(self) -> int:
        return int((self.cards & self.right).sum())

    @cached_property
    def certified(self) -> Certificate | None:
        """The largest set that has the wanted precision, or the one above the line if it has."""
        sizes = self._entries.cumsum()
        passing = (sizes > 0) & (self._most_wrong <= (1 - self.check.wanted) * sizes + 1e-9)
        if self.line_stop is not None:
            passing &= self.sequence.ends == self.line_stop
        bands = np.flatnonzero(passing)
        return self.certificate(int(self.sequence.ends[bands[-1]])) if len(bands) else None

    @cached_property
    def aimed_at(self) -> Certificate | None:
        """The set that the next cards are for, with its bound so far."""
        return self._aim and self.certificate(int(self.sequence.ends[self._aim.band]))

    @property
    def least_cards(self) -> int:
        """About how many more it takes to certify that set, if all are right."""
        return max(self._aim.least_cards + len(self._waiting), 1) if self._aim else 0

    @property
    def meter(self) -> float:
        """How far that set has come, from 0 to 1. A wrong card sets it back."""
        return self.decided / max(self.decided + self.least_cards, 1)

    @property
    def is_scouting(self) -> bool:
        return not self._waiting and self._band_to_scout is not None

    @property
    def too_few(self) -> bool:
        """Whether the entries would be decided one by one before they are certified."""
        return not self.certified and not self._aim

    @cached_property
    def hopeless(self) -> bool:
        if self.certified or not self._aim or self._known < LEAST_CARDS:
            return self.too_few
        is_free = self.line_stop is None
        return (self._forecast.probability() if is_free else self._aim.probability) < HOPELESS

    def within_reach(self) -> tuple[float, int] | None:
        """Return the best lower precision that looks possible, and for about how many entries."""
        for wanted in (goal for goal in LOWER_GOALS if goal < self.check.wanted):
            aim = replace(self._forecast, wanted=wanted).aim(self._line_band)
            if aim and aim.probability >= PROMISING:
                return wanted, int(float(f"{self._entries[: aim.band + 1].sum():.2g}"))
        return None

    def certificate(self, stop: int) -> Certificate:
        """Return what is known of the entries before the end of a band."""
        frozen, acceptable = self.frozen, self.acceptable[:stop]
        threshold = self.check.line if stop == self.line_stop else None
        threshold = float(frozen.scores[stop - 1]) if threshold is None else threshold
        held_back = (frozen.held_back >= threshold).sum() + self.undecided[:stop][~acceptable].sum()
        most_wrong = int(self._most_wrong[np.searchsorted(self.sequence.ends, stop)])
        rows = frozen.rows[:stop][acceptable]
        return Certificate(stop, rows, most_wrong, threshold, int(held_back))

    def next_rows(self) -> list[int]:
        """Return the drawn cards that wait for a verdict, and then the scouts."""
        places = self._waiting if self._aim else []
        if (band := self._band_to_scout) is not None:
            start, stop = np.append(0, self.sequence.ends)[band : band + 2]
            free = start + np.flatnonzero(self.acceptable[start:stop])
            scouts = free[np.argsort(self.ids[self.frozen.rows[free]] * _SHUFFLE)[:AHEAD]]
            places = list(dict.fromkeys([*places, *scouts.tolist()]))
        return self.frozen.rows[places].tolist()

    def with_draws(self, random: np.random.Generator) -> ConfidenceSequence:
        """Draw until enough cards wait. One that a person has seen already counts at no cost."""
        sequence, waiting = self.sequence, len(self._waiting)
        if self._aim and self._band_to_scout is None:
            band = self._aim.band
            while waiting < AHEAD and sequence.undrawn[: band + 1].any():
                sequence = sequence.with_draw(int(sequence.ends[band]), random)
                waiting += not self.seen[sequence.draws[-1].place]
        return sequence

    @cached_property
    def _waiting(self) -> list[int]:
        return [draw.place for draw in self.sequence.draws if not self.seen[draw.place]]

    @cached_property
    def _entries(self) -> Counts:
        return np.add.reduceat(self.acceptable, [0, *self.sequence.ends[:-1]], dtype=np.intp)

    @cached_property
    def _most_wrong(self) -> Counts:
        return self.sequence.most_wrong(self._entries)

    @property
    def _known(self) -> int:
        return self.decided + len(self.frozen.earlier_right) + len(self.frozen.earlier_wrong)

    @property
    def _line_band(self) -> int | None:
        stop = self.line_stop
        return None if stop is None else int(np.searchsorted(self.sequence.ends, stop))

    @cached_property
    def _forecast(self) -> Forecast:
        right = np.append(self.frozen.earlier_right, np.flatnonzero(self.cards & self.right))
        wrong = np.append(self.frozen.earlier_wrong, np.flatnonzero(self.cards & ~self.right))
        rates = likely_rates(self.sequence.ends, right.astype(np.intp), wrong.astype(np.intp))
        certified = len(self.certified.rows) if self.certified else 0
        return Forecast(self.sequence, rates, self._entries, self.check.wanted, certified)

    @cached_property
    def _aim(self) -> Aim | None:
        if self.line_stop == 0 or (self.certified and self.line_stop):
            return None
        return self._forecast.aim(self._line_band)

    @cached_property
    def _band_to_scout(self) -> int | None:
        draws = len(self.sequence.draws)
        if self.line_stop is not None or not self._aim:
            return None
        if self.decided - draws >= MOST_SCOUTS + SCOUTS_PER_DRAW * draws:
            return None
        is_due = self._known < LEAST_SCOUTS or not self._forecast.is_settled()
        return self._forecast.band_to_scout() if is_due else None


def read_state(database: Connection, pool: Pool, check: Check) -> CheckState:
    """Return how the open check stands. Any card that is not accepted counts as wrong."""
    check = checks.still_open(database, pool, check)
    frozen, draws = checks.frozen_ranking(database, pool, check), checks.read_draws(database, pool)
    standing, rows = pool.standing(), frozen.rows
    seen = ~(standing.at(Verdict.NONE) | standing.by(Origin.THRESHOLD))[rows]
    right, drawn = standing.at(Verdict.ACCEPT)[rows], [draw.place for draw in draws]
    decided = drawn[: [*seen[drawn], False].index(False)]
    line = None if check.line is None else int((frozen.scores >= check.line).sum())
    cuts = {*ladder(len(rows)).tolist(), line or 0, *(end for draw in draws for end in draw[1:])}
    risk = attempt_risk(check.attempt or checks.next_attempt(pool))
    return CheckState(
        check,
        frozen,
        ConfidenceSequence(np.array(sorted(cuts - {0})), draws, (~right[decided]).tolist(), risk),
        line,
        pool.ids,
        undecided=standing.at(Verdict.NONE)[rows],
        acceptable=(pool.open_to_bulk(standing) & ~of_no_term(pool))[rows],
        seen=seen,
        right=right,
        cards=standing.by(Origin.CHECK, Origin.RANDOM)[rows],
    )


def check_state(pool: Pool, check: Check) -> CheckState:
    with pool.project.reading() as database:
        return read_state(database, pool, check)


def advance(
    pool: Pool, check: Check, random: np.random.Generator | None = None
) -> tuple[CheckState, list[int]]:
    """Return how a check stands, and the rows of its next cards.

    A draw is stored before anyone sees it, so that no reload or undo can put another in its place.
    """
    with pool.project.writing(Permission.ACCEPT_IN_BULK) as database:
        state = read_state(database, pool, check)
        sequence = state.with_draws(random or np.random.default_rng())
        fresh = [draw.place for draw in sequence.draws[len(state.sequence.draws) :]]
        if fresh:
            checks.write_draws(database, pool, sequence.draws)
            if not state.check.attempt:
                checks.change_check(database, pool, check, attempt=checks.next_attempt(pool))
    waiting = [int(state.frozen.rows[place]) for place in fresh if not state.seen[place]]
    return state, [*state.next_rows(), *waiting]
