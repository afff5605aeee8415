"""Receive what the review card sends: each decision once, on the entry that was shown."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import UTC, datetime
from typing import Any, NamedTuple

from lexicon.errors import LexiconError, ProjectError
from lexicon.project.log.corrections import respelling_details
from lexicon.project.log.decisions import (
    JUDGEMENTS,
    Action,
    Decision,
    Detail,
    Origin,
    Verdict,
    append,
)
from lexicon.project.log.details import FORM_KEPT, RESPELT
from lexicon.project.log.entries import Entry
from lexicon.project.log.respellings import corrected_forms
from lexicon.project.review.forms import only_form_differs
from lexicon.project.store.database import Connection, Project, timestamp, write_setting
from lexicon.project.team.former_names import first_name, present_name
from lexicon.project.team.permissions import Permission

CARD_ORIGINS = (Origin.CARD, Origin.HEADWORD, Origin.RANDOM, Origin.CHECK)
_CORRECTION = [(Verdict.REJECT, True), (Verdict.ACCEPT, False)]  # a candidate, then a typed pair


class Receipt(NamedTuple):
    saved: list[str]
    refused: dict[str, str]  # with the reason; sending them again would not help


def outbox_name(project: Project, reviewer: str) -> str:
    """Return what keeps a reviewer's unsaved decisions in a browser apart from all others."""
    with project.reading() as database:
        name = first_name(database, reviewer)
    return f"lexicon/{project.id}/{project.pair.id}/{name.encode().hex()}/"


def receive(
    project: Project, reviewer: str, messages: Sequence[Mapping[str, Any]], showing: str | None
) -> Receipt:
    """Record the messages in one transaction, with the entry that is now on the screen."""
    with project.reading() as database:
        reviewer = present_name(database, reviewer)
    receipt = Receipt([], {})
    actions = []
    for message in messages:  # before the transaction, since a correction may need an analyser
        try:
            actions.append(_action(project, reviewer, message))
        except ProjectError:
            raise
        except LexiconError as error:
            receipt.refused[str(message.get("id"))] = str(error)
    with project.writing(Permission.REVIEW) as database:
        for action in actions:
            try:
                query = "SELECT 1 FROM action WHERE id = ? AND reviewer != ?"
                if database.execute(query, [action.undoes, reviewer]).fetchone():
                    raise LexiconError("Only your own decisions can be undone.")
                append(database, project.pair, _over_earlier_corrections(database, project, action))
                receipt.saved.append(action.id)
            except LexiconError as error:
                receipt.refused[action.id] = str(error)
        if showing and re.fullmatch("[0-9a-f]{16}", showing):
            write_setting(database, _place_name(project, reviewer), showing)
    return receipt


def last_shown(project: Project, reviewer: str) -> str | None:
    """Return the entry at which a reviewer stopped."""
    return project.setting(_place_name(project, reviewer))


def _place_name(project: Project, reviewer: str) -> str:
    return f"place/{project.pair.id}/{reviewer}"


def _over_earlier_corrections(database: Connection, project: Project, action: Action) -> Action:
    """Where a card's entry was respelt since it was shown, its correction respells that form."""
    forms = {old: Entry(*new) for old, name, new in action.details if name == RESPELT and new}
    since = corrected_forms(database, project.pair, forms) if forms else {}
    again = {present: forms[old] for old, present in since.items() if present != forms[old]}
    if not again:
        return action
    return replace(action, details=[*action.details, *respelling_details(project, again)])


def _action(project: Project, reviewer: str, message: Mapping[str, Any]) -> Action:
    try:
        made = min(datetime.fromtimestamp(message["time"] / 1000, UTC), datetime.now(UTC))
        action, time = str(message["id"]), timestamp(made)
        if "undoes" in message:
            return Action(
                reviewer, Origin.UNDO, undoes=str(message["undoes"]), id=action, time=time
            )
        if "finding" in message:
            from lexicon.project.check.verdicts import ruling_of  # every page loads this module

            return replace(ruling_of(project, reviewer, message["finding"]), id=action, time=time)
        said_of, method = message["decisions"], str(message["method"])
        decisions = [_decision(project, said, method) for said in said_of]
        details = [
            Detail(decision.entry, "examples", [[str(said["example"][side]) for side in (0, 1)]])
            for decision, said in zip(decisions, said_of, strict=True)
            if said.get("example")
        ]
        if message["origin"] not in CARD_ORIGINS or not decisions:
            raise ValueError
        if form := _corrected_form(project, decisions, said_of[0].get("form")):
            shown, decisions = decisions[0].entry, [Decision(form, Verdict.ACCEPT, method)]
            if form != shown:
                kept = Detail(form, FORM_KEPT, True)
                details = [*respelling_details(project, {shown: form}), kept, *details]
        return Action(reviewer, Origin(message["origin"]), decisions, details, id=action, time=time)
    except (AttributeError, LookupError, OSError, OverflowError, TypeError, ValueError) as error:
        raise LexiconError("A decision arrived in a form that could not be read.") from error


def _corrected_form(
    project: Project, decisions: Sequence[Decision], chosen: Sequence[str] | None
) -> Entry | None:
    """Return the form that was chosen for the card's entry, or typed if no more than that."""
    shown, *typed = decisions
    if chosen:
        if shown.verdict != Verdict.ACCEPT or typed:
            raise ValueError
        return Entry.typed(chosen[0], chosen[1])
    if [(said.verdict, bool(said.method)) for said in decisions] == _CORRECTION:
        return typed[0].entry if only_form_differs(project, shown.entry, typed[0].entry) else None
    return None


def _decision(project: Project, said: Mapping[str, Any], method: str) -> Decision:
    verdict = Verdict(said["verdict"])
    if verdict not in (*JUDGEMENTS, Verdict.SKIP):
        raise ValueError
    if "entry" not in said:
        return Decision(Entry.typed(said["source"], said["target"]), verdict)
    # The text travels with the id, so a card stays good even if its candidate has been replaced.
    entry = Entry(said["source"], said["target"])
    if entry.id(project.pair) != said["entry"]:
        raise LexiconError("A decision did not match its entry.")
    return Decision(entry, verdict, method)
