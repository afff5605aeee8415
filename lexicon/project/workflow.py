"""Where a project stands on the path from import to delivery."""

import json
from enum import StrEnum
from typing import NamedTuple

from lexicon.project.adoption.plans import ADOPTED
from lexicon.project.jobs.control import current_job
from lexicon.project.log.decisions import JUDGEMENTS, Origin, Verdict, tally
from lexicon.project.review.pools import pool_sizes
from lexicon.project.store.database import Project
from lexicon.project.store.sources import SourceKind, list_sources

ENOUGH_TO_TUNE = 100  # decisions
ENOUGH_REJECTED = 10  # a model that has seen fewer wrong pairs takes nearly all for right


class Milestone(StrEnum):
    IMPORT = "Import"
    REVIEW = "Review"
    BULK = "Accept in bulk"
    EDIT = "Edit"
    DELIVER = "Deliver"


class Workflow(NamedTuple):
    texts: int  # pairs of segments or of documents
    proposed: int
    reviewed: int  # of the proposed, by people
    rejected: int
    in_bulk: int
    accepted: int
    busy: bool

    @property
    def next(self) -> Milestone:
        if self.busy or not (self.proposed or self.accepted):
            return Milestone.IMPORT
        if self.accepted and (self.in_bulk or self.reviewed >= self.proposed):
            return Milestone.EDIT
        if self.reviewed < ENOUGH_TO_TUNE or self.rejected < ENOUGH_REJECTED:
            return Milestone.REVIEW
        return Milestone.BULK


def workflow(project: Project) -> Workflow:
    counts, job = tally(project), current_job(project)
    with project.reading() as database:
        # An entry that was typed, and so has no method, or adopted says nothing of the review.
        in_bulk, reviewed = database.execute(
            """SELECT coalesce(sum(origin = :bulk AND standing.verdict = :accept), 0),
                coalesce(sum(origin != :bulk AND method NOT IN ('', :adopted)), 0)
            FROM standing JOIN action ON number = standing.action
            LEFT JOIN decision ON decision.action = number AND decision.entry = standing.entry
            WHERE standing.pair = :pair
                AND standing.verdict IN (SELECT value FROM json_each(:judgements))""",
            {
                "pair": project.pair.id,
                "bulk": Origin.THRESHOLD,
                "adopted": ADOPTED,
                "accept": Verdict.ACCEPT,
                "judgements": json.dumps(JUDGEMENTS),
            },
        ).fetchone()
    texts = (source for source in list_sources(project) if source.kind != SourceKind.DICTIONARY)
    return Workflow(
        texts=sum(source.size for source in texts),
        proposed=sum(pool_sizes(project).values()),
        reviewed=reviewed,
        rejected=counts[Verdict.REJECT],
        in_bulk=in_bulk,
        accepted=counts[Verdict.ACCEPT],
        busy=bool(job and job.active),
    )
