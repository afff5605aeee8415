"""What people have said of findings.

Such a ruling is no vote on a pair of terms. It is a detail of an entry that stands for the finding
and is never accepted, so it is logged, undone and exchanged like any other. Only admitting a
translation adds a vote.
"""

import json
from collections.abc import Mapping
from enum import StrEnum
from typing import Any, NamedTuple

from lexicon.check.files import finding_id
from lexicon.errors import LexiconError
from lexicon.project.dictionary.concept_editing import new_term, term_changes
from lexicon.project.dictionary.concepts import StoredConcept, concepts
from lexicon.project.dictionary.wordlist import Wordlist, wordlist
from lexicon.project.log.decisions import Action, Decision, Detail, Origin
from lexicon.project.log.details import FINDING
from lexicon.project.log.entries import Entry
from lexicon.project.store.database import Project


class Ruling(StrEnum):
    FAULT = "fault"
    FINE = "fine"
    ADMITTED = "admitted"


class Ruled(NamedTuple):
    ruling: Ruling
    translation: str  # that was admitted
    reviewer: str
    action: str


def rulings(project: Project) -> dict[str, Ruled]:
    """Return the latest ruling on each finding, by its id, in the order in which they were made."""
    found: dict[str, Ruled] = {}
    with project.reading() as database:
        for value, reviewer, action in database.execute(
            """SELECT value, reviewer, live_action.id
            FROM detail CROSS JOIN live_action ON number = action
            WHERE field = ? AND pair = ? ORDER BY position""",
            [FINDING, project.pair.id],
        ):
            if said := json.loads(value):
                found.pop(said["id"], None)
                found[said["id"]] = Ruled(Ruling(said["ruling"]), said["found"], reviewer, action)
    return found


def ruling_of(project: Project, reviewer: str, said: Mapping[str, Any]) -> Action:
    """Return the action for a ruling as the page sends it: with the text that was on the screen."""
    term, problem, source, target = (str(said[n]) for n in ("term", "problem", "source", "target"))
    if finding_id(term, problem, source, target) != said["id"]:
        raise LexiconError("A verdict did not match its finding.")
    ruling, found = Ruling(said["ruling"]), str(said["found"])
    decisions, details = list[Decision](), list[Detail]()
    if ruling == Ruling.ADMITTED:
        found = Entry.typed(term, found).target
        decisions, details = _admission(wordlist(project), term, str(said["entry"]), found)
    value = {"id": said["id"], "ruling": ruling, "found": found, "source": source, "target": target}
    details.append(Detail(Entry.typed(term, f"{FINDING} {said['id']}"), FINDING, value))
    return Action(reviewer, Origin.FINDING, decisions, details)


def concept_of(words: Wordlist, term: str, entry: str) -> StoredConcept | None:
    """Return the concept against which a term was checked, if that is still in the dictionary."""
    rows = words.under(term)
    held = concepts(words).holding([row for row in rows if entry.startswith(row.id)] or rows)
    return held[0] if len(held) == 1 else None


def _admission(
    words: Wordlist, term: str, entry: str, translation: str
) -> tuple[list[Decision], list[Detail]]:
    concept = concept_of(words, term, entry)
    if concept is None:
        raise LexiconError(f"The entry for {term} has changed since the check. Check again.")
    if (listed := concept.terms["target"].get(translation)) is None:
        decision, details = new_term(
            words, concept, "target", translation, {"status": "admitted"}, term
        )
        return [decision], details
    if listed.get("status") == "forbidden":
        return [], term_changes(concept, "target", translation, {"status": "admitted"})
    return [], []
