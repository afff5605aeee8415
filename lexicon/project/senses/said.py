"""What the log says about the translations of one headword."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any, NamedTuple

from lexicon.project.log.decisions import Verdict
from lexicon.project.log.details import CONCEPT, DISCARDED, DRAFT, MOVED, PICKED, SENSE, details
from lexicon.project.log.entries import SENSE_MARK, Entry
from lexicon.project.log.respellings import corrected_forms
from lexicon.project.store.database import Project
from lexicon.senses.grouping import Pin


class Said(NamedTuple):
    """What the log says about one spelling of a translation."""

    verdict: str = Verdict.NONE
    pin: Pin | None = None
    discarded: bool = False  # here, or by rejecting it anywhere
    placed: bool = False  # in a sense, or among the discarded
    homograph: str = ""  # of the entry of which this is said
    fields: Mapping[str, Any] = {}
    twins: tuple[str, ...] = ()  # the other homographs under which it is accepted
    moved: tuple[str, ...] = ()  # and those that it has left
    marks: tuple[str, ...] = ()  # all that it has ever had
    further: tuple["Said", ...] = ()  # of the entries by which it stands in more senses
    corrected: Entry | None = None  # the form that it has been given, of which all this is said

    @property
    def kept(self) -> bool:
        return bool(self.pin or self.further) or self.verdict == Verdict.ACCEPT


class _Standing(NamedTuple):
    verdict: str
    fields: Mapping[str, Any]
    corrected: Entry | None = None


def said_about(project: Project, headword: str) -> dict[str, Said]:
    with project.reading() as database:
        rows = database.execute(
            """SELECT id, target, homograph, verdict
            FROM entry CROSS JOIN standing ON standing.entry = entry.id
            WHERE entry.pair = ? AND source = ? ORDER BY length(homograph), homograph""",
            [project.pair.id, headword],
        ).fetchall()
        named = [Entry(headword, *row[1:3]) for row in rows]
        corrected = corrected_forms(database, project.pair, named)
        query = "SELECT :id, coalesce((SELECT verdict FROM standing WHERE entry = :id), '')"
        for at, one in enumerate(named):
            if form := corrected.get(one):
                entry, verdict = database.execute(query, {"id": form.id(project.pair)}).fetchone()
                rows[at] = entry, one.target, one.homograph, verdict
    fields = details(project, [row[0] for row in rows])
    entries: dict[str, dict[str, _Standing]] = defaultdict(dict)
    for one, (entry, target, mark, verdict) in zip(named, rows, strict=True):
        entries[target][mark] = _Standing(verdict, fields.get(entry, {}), corrected.get(one))
    return {target: _summed_up(homographs) for target, homographs in entries.items()}


def _summed_up(homographs: Mapping[str, _Standing]) -> Said:
    """Follow a translation to the homograph under which the dictionary has it, if it does."""
    accepted = [mark for mark, own in homographs.items() if own.verdict == Verdict.ACCEPT]
    moved = tuple(mark for mark, own in homographs.items() if own.fields.get(MOVED))
    present = [mark for mark in accepted if mark not in moved]
    shown = next((mark for mark in present if SENSE_MARK not in mark), "")
    further = tuple(
        _of_entry(mark, own)
        for mark, own in homographs.items()
        if SENSE_MARK in mark and (mark in present or DRAFT in own.fields) and not own.corrected
    )
    return _of_entry(shown, homographs.get(shown, _Standing(Verdict.NONE, {})))._replace(
        twins=tuple(mark for mark in accepted if mark != shown),
        moved=moved,
        marks=tuple(homographs),
        further=further,
    )


def _of_entry(mark: str, standing: _Standing) -> Said:
    verdict, fields, corrected = standing
    if fields.get(MOVED) and verdict == Verdict.ACCEPT:  # it has left, and stands nowhere else
        verdict, fields = Verdict.NONE, {n: fields[n] for n in (DRAFT, PICKED) if n in fields}
    said = Said(verdict, homograph=mark, fields=fields, corrected=corrected)
    place = fields.get(SENSE) or fields.get(DRAFT)
    if verdict == Verdict.REJECT or (place == DISCARDED and verdict != Verdict.ACCEPT):
        return said._replace(discarded=True, placed=place == DISCARDED)
    if isinstance(place, dict):
        pin = Pin(place["id"], place["name"], place.get("order", 0))
        return said._replace(pin=pin, placed=True)
    if verdict == Verdict.ACCEPT and CONCEPT in fields:  # no threshold parts or joins concepts
        return said._replace(pin=Pin(fields[CONCEPT]))
    return said
