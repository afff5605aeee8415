"""What each reviewer has done, how far they agree, and what they dispute."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import date, datetime
from itertools import combinations, pairwise
from typing import NamedTuple

from lexicon.project.log.decisions import JUDGEMENTS, Action, Decision, Origin, Verdict, append
from lexicon.project.log.entries import Entry
from lexicon.project.log.respellings import Vote, votes_on
from lexicon.project.review.outbox import CARD_ORIGINS
from lexicon.project.store.database import Project
from lexicon.project.team.agreement import cohen_kappa, krippendorff_alpha
from lexicon.project.team.permissions import Permission

_UNSEEN = (Origin.THRESHOLD, Origin.ADOPTION)  # nobody has judged these entries one by one
PAUSE = 300  # seconds; a longer gap between two cards is not time at work
LEAST_FOR_PACE = 10  # cards


class Work(NamedTuple):
    reviewer: str
    verdicts: Counter[str]
    by_day: Counter[date]
    pace: float | None  # cards an hour
    last: str


class PairAgreement(NamedTuple):
    reviewers: tuple[str, str]
    shared: int
    agreed: int
    kappa: float | None


@dataclass(frozen=True)
class TeamReport:
    work: list[Work]
    pairs: list[PairAgreement]
    judged_twice: int
    alpha: float | None


class Dispute(NamedTuple):
    id: str
    entry: Entry
    votes: dict[str, Verdict]


class _Said(NamedTuple):
    entry: str
    verdict: str
    origin: str
    time: str


def team_report(project: Project) -> TeamReport:
    said: dict[str, list[_Said]] = defaultdict(list)
    with project.reading() as database:
        for reviewer, *row in database.execute(
            """SELECT reviewer, entry, verdict, origin, time
            FROM live_action JOIN decision ON decision.action = number
            WHERE pair = ? AND origin NOT IN (?, ?) ORDER BY position""",
            [project.pair.id, *_UNSEEN],
        ):
            said[reviewer].append(_Said(*row))
        votes = votes_on(database, {row.entry for rows in said.values() for row in rows})
    # An editor who settles has seen both verdicts, so that is no independent judgement.
    latest = (
        {
            vote.reviewer: vote.verdict
            for vote in _judgements(own)
            if vote.origin != Origin.SETTLEMENT
        }
        for own in votes.values()
    )
    shared = [verdicts for verdicts in latest if len(verdicts) > 1]
    by_pair: dict[tuple[str, str], list[tuple[str, str]]] = defaultdict(list)
    for verdicts in shared:
        for one, other in combinations(sorted(verdicts), 2):
            by_pair[one, other].append((verdicts[one], verdicts[other]))
    return TeamReport(
        [_work(reviewer, said[reviewer]) for reviewer in sorted(said)],
        [
            PairAgreement(names, len(both), sum(a == b for a, b in both), cohen_kappa(both))
            for names, both in sorted(by_pair.items())
        ],
        len(shared),
        krippendorff_alpha([*verdicts.values()] for verdicts in shared),
    )


def _work(reviewer: str, said: list[_Said]) -> Work:
    moments = {row.time: datetime.fromisoformat(row.time).astimezone() for row in said}
    cards = sorted({moments[row.time] for row in said if row.origin in CARD_ORIGINS})
    gaps = [gap for a, b in pairwise(cards) if (gap := (b - a).total_seconds()) < PAUSE]
    return Work(
        reviewer,
        Counter({row.entry: row.verdict for row in said}.values()),
        Counter(moments[row.time].date() for row in said),
        3600 * len(gaps) / sum(gaps) if len(gaps) >= LEAST_FOR_PACE else None,
        max(moments),
    )


def disputes(project: Project, count: int) -> list[Dispute]:
    """Return the oldest disputed entries, with each reviewer's verdict."""
    with project.reading() as database:
        rows = database.execute(
            """SELECT entry, source, target, homograph FROM standing JOIN entry ON entry.id = entry
            JOIN held_action ON number = action
            WHERE standing.pair = ? AND verdict = ? ORDER BY position, entry LIMIT ?""",
            [project.pair.id, Verdict.DISPUTED, count],
        ).fetchall()
        votes = votes_on(database, (row[0] for row in rows))
    found = [Dispute(row[0], Entry(*row[1:]), {}) for row in rows]
    for dispute in found:
        for vote in _judgements(votes[dispute.id]):
            if vote.origin == Origin.SETTLEMENT:
                dispute.votes.clear()
            dispute.votes[vote.reviewer] = Verdict(vote.verdict)
    return found


def _judgements(votes: list[Vote]) -> list[Vote]:
    return [vote for vote in votes if vote.verdict in JUDGEMENTS and vote.origin not in _UNSEEN]


def settle(project: Project, editor: str, dispute: Dispute, verdict: Verdict) -> None:
    """Give the last word on an entry, unless somebody just has."""
    with project.writing(Permission.SETTLE) as database:
        query = "SELECT 1 FROM standing WHERE entry = ? AND verdict = ?"
        if database.execute(query, [dispute.id, Verdict.DISPUTED]).fetchone():
            action = Action(editor, Origin.SETTLEMENT, [Decision(dispute.entry, verdict)])
            append(database, project.pair, action)
