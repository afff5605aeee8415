"""Simulated reviewers on Tune, through the functions that the page calls."""

import shutil
import tempfile
import uuid
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from benchmarks.harness import Bench, Figure
from lexicon.pairs.candidates import Candidates
from lexicon.pairs.extraction.features import NAMES
from lexicon.project.log.decisions import Action, Decision, Origin, Verdict, record
from lexicon.project.precision.certifying import CheckState, advance, start_check
from lexicon.project.review.learning import ranking
from lexicon.project.review.pools import Pool, load_pool, pool_columns, replace_pool
from lexicon.project.review.queues import Filters, Queue
from lexicon.project.review.sittings import Sitting
from lexicon.project.review.threshold_view import ThresholdView
from lexicon.project.review.thresholds import accept_certified, accept_unchecked
from lexicon.project.store.database import create_project, open_project
from lexicon.text.grammar import Kind

Rates = NDArray[np.float64]  # of right entries, by rank

WANTED = 0.95
RARE, FREQUENT = 2, 9  # times that an entry was seen
EVERYTHING, ONLY_FREQUENT = Filters(), Filters(least_count=FREQUENT)
GIVE_UP = 400  # cards


@dataclass(frozen=True, eq=False)
class Simulation:
    """A project whose right entries are known, and a reviewer who makes no mistake."""

    pool: Pool
    right: NDArray[np.bool_]
    random: np.random.Generator

    def decide(self, rows: Sequence[int], origin: Origin) -> None:
        verdicts = [Verdict.ACCEPT if self.right[row] else Verdict.REJECT for row in rows]
        said = zip(map(self.pool.entry, rows), verdicts, strict=True)
        decisions = [Decision(entry, verdict, self.pool.method) for entry, verdict in said]
        record(self.pool.project, Action("reviewer", origin, decisions))

    def review(self, queue: Queue, count: int, filters: Filters = EVERYTHING) -> None:
        sitting = Sitting("reviewer", "tab", lambda: True, queue, filters)
        self.decide(sitting.card_rows(ranking(self.pool), count), sitting.origin)

    def check(
        self, is_done: Callable[[CheckState], object], line: float | None = None
    ) -> CheckState:
        """Begin a check afresh, and decide its cards while there are any."""
        check = start_check(ranking(self.pool), EVERYTHING, WANTED, line, afresh=True)
        while True:
            state, rows = advance(self.pool, check, self.random)
            if is_done(state) or not rows or state.decided >= GIVE_UP:
                return state
            # The browser is one card ahead of the server. Drawn cards are taken in fours for speed.
            self.decide(rows[:2] if state.is_scouting else rows[:4], Origin.CHECK)

    def accept(self, state: CheckState) -> bool:
        """Accept what is certified, and say whether its stated bound is false."""
        assert state.certified
        taken = accept_certified(self.pool, "reviewer", state.check, state.certified.stop)
        return bool((~self.right[taken.rows]).sum() > taken.most_wrong)


class Simulator:
    """Makes copies of one project, whose scores fall evenly and so hide where the good ones end."""

    def __init__(self, folder: Path, size: int, seed: int = 0) -> None:
        self._folder, self._seed = Path(tempfile.mkdtemp(dir=folder)), seed
        random = np.random.default_rng([size, seed])
        terms = ["".join(word) for word in random.choice(list("bcdfghklmnprstvz"), (size, 12))]
        self.frequent = random.random(size) < 0.4
        candidates = Candidates(
            terms,
            terms[::-1],
            np.linspace(0.999, 0.001, size, dtype=np.float32),
            np.where(self.frequent, FREQUENT, RARE),
            np.full(size, Kind.NOUN, np.int8),
            np.zeros((size, len(NAMES)), np.float32),
            np.zeros((size, 0, 6), np.int32),
            NAMES,
        )
        project = create_project(self._folder / "template", "en", "ru")
        with project.writing() as database:
            columns = pool_columns(project.pair, candidates)
            replace_pool(database, project.pair, "corpus", columns, "")

    def simulation(self, rates: Rates, seed: int, exact: bool = False) -> Simulation:
        """`exact` makes the share of right entries that of the rates, which must then be even."""
        folder = shutil.copytree(self._folder / "template", self._folder / uuid.uuid4().hex)
        pool, random = (
            load_pool(open_project(folder), "corpus"),
            np.random.default_rng([self._seed, seed]),
        )
        assert pool is not None
        luck = random.permutation(len(pool)) / len(pool) if exact else random.random(len(pool))
        return Simulation(pool, luck < rates, random)

    def repeat(
        self, reviewer: Callable[[Simulation], float], rates: Rates, runs: int, exact: bool = False
    ) -> list[float]:
        results = []
        for seed in range(runs):
            simulation = self.simulation(rates, seed, exact)
            with simulation.pool.project.connected():
                results.append(reviewer(simulation))
            shutil.rmtree(simulation.pool.project.folder)
        return results


def restarting(simulation: Simulation, attempts: int) -> bool:
    """Begin again at every wrong card. Say whether that ends in a false claim."""
    for _ in range(attempts):
        state = simulation.check(lambda s: s.certified or s.decided > s.decided_right, line=0)
        if state.certified:
            return simulation.accept(state)
    return False


def persisting(simulation: Simulation) -> bool:
    """Ignore the warning, and take the first set that is certified. Say whether that is false."""
    state = simulation.check(lambda state: state.certified)
    return bool(state.certified) and simulation.accept(state)


def cards_to_accept(simulation: Simulation, entries: int) -> float:
    """Follow the page until so many are certified. Giving up takes infinitely many cards."""

    def enough(state: CheckState) -> bool:
        return bool(state.certified and len(state.certified.rows) >= entries)

    state = simulation.check(lambda state: enough(state) or state.hopeless)
    return state.decided if enough(state) and not simulation.accept(state) else np.inf


def cards_to_warning(simulation: Simulation) -> int:
    return simulation.check(lambda state: state.hopeless).decided


def _after_top_cards(simulation: Simulation) -> Filters:
    simulation.review(Queue.LIKELY, len(simulation.pool) // 10)
    return EVERYTHING


def _after_bulk(simulation: Simulation, filters: Filters = EVERYTHING) -> Filters:
    view = ThresholdView(ranking(simulation.pool), filters, 0.8)
    accept_unchecked(simulation.pool, "reviewer", view.passing, view.threshold)
    return EVERYTHING


def _after_check(simulation: Simulation) -> Filters:
    simulation.check(lambda state: state.decided >= 45)
    return EVERYTHING


def _after_filtered_cards(simulation: Simulation) -> Filters:
    simulation.review(Queue.RANDOM, 150, ONLY_FREQUENT)
    return EVERYTHING


# What happens between 150 random cards and 60 more, and the filters that are then in force.
SITUATIONS: dict[str, Callable[[Simulation], Filters]] = {
    "fresh": lambda _: EVERYTHING,
    "after 500 top cards": _after_top_cards,
    "after a bulk acceptance": _after_bulk,
    "under a filter": lambda _: ONLY_FREQUENT,
    "under “Not yet in my dictionary”": lambda _: Filters(new_headwords=True),
    "after a bulk acceptance under a filter": lambda one: _after_bulk(one, ONLY_FREQUENT),
    "after random cards under a filter": _after_filtered_cards,
    "after 45 cards of a check": _after_check,
}


def sloping(simulator: Simulator) -> Rates:
    """Return rates that fall with the score, and are lower for rare entries."""
    return np.linspace(1, 0, len(simulator.frequent)) ** np.where(simulator.frequent, 0.5, 1.5)


def covers(simulation: Simulation, situation: str) -> bool:
    """Say whether there is an interval above 0.5, and the truth lies in it."""
    simulation.review(Queue.RANDOM, 150)
    filters = SITUATIONS[situation](simulation)
    simulation.review(Queue.RANDOM, 60, filters)
    view = ThresholdView(ranking(simulation.pool), filters, 0.5)
    estimate = view.sample.estimate(view.threshold)
    return bool(estimate and estimate.low <= simulation.right[view.passing].mean() <= estimate.high)


def run(bench: Bench) -> Iterator[Figure]:
    yield from false_claims(bench.scratch)
    yield from coverage(bench.scratch)
    yield from cost(bench.scratch)


def false_claims(folder: Path, runs: int = 100) -> Iterator[Figure]:
    simulator, rates = Simulator(folder, 5000), np.full(5000, 0.945)
    for who, reviewer, count in (
        ("restarts at every wrong card, 10 times", partial(restarting, attempts=10), runs),
        (f"goes on for {GIVE_UP} cards despite the warning", persisting, runs * 2 // 5),
    ):
        false = sum(simulator.repeat(reviewer, rates, count, exact=True))
        measure = "False claims of 95%, with 95% confidence, where 94.5% are right"
        yield Figure(f"{measure}: a reviewer who {who}", f"{false} of {count}")


def coverage(folder: Path, runs: int = 100) -> Iterator[Figure]:
    # The random queue goes by the entries' ids, so another sample takes another project.
    simulators = [Simulator(folder, 5000, seed) for seed in range(runs // 2)]
    for situation in SITUATIONS:
        reviewer = partial(covers, situation=situation)
        covered = [one.repeat(reviewer, sloping(one), 2) for one in simulators]
        yield Figure(f"Coverage of the 95% interval, {situation}", f"{np.sum(covered)} of {runs}")


def cost(folder: Path, runs: int = 100) -> Iterator[Figure]:
    simulator, ranks = Simulator(folder, 50_000), np.arange(50_000)
    rests: dict[str, tuple[float | Rates, float]] = {
        "50% right": (0.5, 1),
        "20% right": (0.2, 0.3),
        "70% right": (0.7, 0.3),
        "ever worse": (0.1 + 0.885 * np.exp((5000 - ranks) / 8000), 0.3),
    }
    for name, (rest, share) in rests.items():
        rates, reviewer = (
            np.where(ranks < 5000, 0.985, rest),
            partial(cards_to_accept, entries=4000),
        )
        cards = np.array(simulator.repeat(reviewer, rates, round(share * runs)))
        yield Figure(
            f"Median cards to accept 4,000 of the best 5,000 at 95%, the rest being {name}",
            f"{np.median(cards):.0f}",
            f"of {len(cards)} runs, {(cards <= 250).sum()} within 250, "
            f"{np.isfinite(cards).sum()} within {GIVE_UP}",
        )
    warned = simulator.repeat(cards_to_warning, np.linspace(0.85, 0.05, 50_000), runs // 5)
    yield Figure(
        "Median cards to the warning, where the best are 85% right", f"{np.median(warned):.0f}"
    )
