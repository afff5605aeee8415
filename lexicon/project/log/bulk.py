"""The bulk acceptances that stand, whether they were made here or imported."""

import json
from collections.abc import Mapping
from typing import Any, NamedTuple

from lexicon.project.log.decisions import Origin
from lexicon.project.log.details import CHECK
from lexicon.project.store.database import Project


class BulkAcceptance(NamedTuple):
    id: str  # by which to undo it
    reviewer: str
    time: str
    size: int
    method: str
    terms: Mapping[str, Any] | None  # of its check, which a format 1 log does not carry
    imported: bool


def bulk_acceptances(project: Project) -> list[BulkAcceptance]:
    """Return them, the latest first. One that was imported in parts is one."""
    with project.reading() as database:
        rows = database.execute(
            """WITH part AS MATERIALIZED (
                SELECT * FROM live_action WHERE pair = :pair AND origin = :origin)
            SELECT min(id), reviewer, time,
                iif(count(*) = 1, (SELECT count(*) FROM decision WHERE action = number), (
                    SELECT count(DISTINCT entry) FROM part AS other
                    CROSS JOIN decision ON action = other.number WHERE other.key = part.key)),
                coalesce((SELECT method FROM decision WHERE action = number), ''),
                max((SELECT value FROM detail WHERE action = number AND field = :check)),
                count(batch) = count(*)
            FROM part GROUP BY key ORDER BY max(position) DESC""",
            {"pair": project.pair.id, "origin": Origin.THRESHOLD, "check": CHECK},
        )
        return [
            BulkAcceptance(
                action, reviewer, time, size, method, json.loads(terms or "null"), bool(new)
            )
            for action, reviewer, time, size, method, terms, new in rows
        ]
