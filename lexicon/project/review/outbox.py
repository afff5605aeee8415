"""Receive what the review card sends: each decision once, on the entry that was shown."""

import re
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from typing import Any, NamedTuple

from lexicon.errors import LexiconError
from lexicon.project.log.decisions import Action, Decision, Detail, Origin, Verdict, append
from lexicon.project.log.entries import Entry
from lexicon.project.store.database import Project, timestamp, write_setting

CARD_ORIGINS = (Origin.CARD, Origin.RANDOM, Origin.CHECK)


class Receipt(NamedTuple):
    saved: list[str]
    refused: dict[str, str]  # with the reason; sending them again would not help


def outbox_name(project: Project, reviewer: str) -> str:
    """Return what keeps a reviewer's unsaved decisions in a browser apart from all others."""
    return f"lexicon/{project.id}/{project.pair.id}/{reviewer.encode().hex()}/"


def receive(
    project: Project, reviewer: str, messages: Sequence[Mapping[str, Any]], showing: str | None
) -> Receipt:
    """Record the messages in one transaction, with the entry that is now on the screen."""
    receipt = Receipt([], {})
    with project.writing() as database:
        for message in messages:
            try:
                action = _action(project, reviewer, message)
                query = "SELECT 1 FROM action WHERE id = ? AND reviewer != ?"
                if database.execute(query, [action.undoes, reviewer]).fetchone():
                    raise LexiconError("Only your own decisions can be undone.")
                append(database, project.pair, action)
                receipt.saved.append(message["id"])
            except LexiconError as error:
                receipt.refused[str(message.get("id"))] = str(error)
        if showing and re.fullmatch("[0-9a-f]{16}", showing):
            write_setting(database, _place_name(project, reviewer), showing)
    return receipt


def last_shown(project: Project, reviewer: str) -> str | None:
    """Return the entry at which a reviewer stopped."""
    return project.setting(_place_name(project, reviewer))


def _place_name(project: Project, reviewer: str) -> str:
    return f"place/{project.pair.id}/{reviewer}"


def _action(project: Project, reviewer: str, message: Mapping[str, Any]) -> Action:
    try:
        made = min(datetime.fromtimestamp(message["time"] / 1000, UTC), datetime.now(UTC))
        action, time = str(message["id"]), timestamp(made)
        if "undoes" in message:
            return Action(
                reviewer, Origin.UNDO, undoes=str(message["undoes"]), id=action, time=time
            )
        decisions = [
            _decision(project, said, str(message["method"])) for said in message["decisions"]
        ]
        details = [
            Detail(decision.entry, "examples", [[str(said["example"][side]) for side in (0, 1)]])
            for decision, said in zip(decisions, message["decisions"], strict=True)
            if said.get("example")
        ]
        if message["origin"] not in CARD_ORIGINS or not decisions:
            raise ValueError
        return Action(reviewer, Origin(message["origin"]), decisions, details, id=action, time=time)
    except (AttributeError, LookupError, OSError, OverflowError, TypeError, ValueError) as error:
        raise LexiconError("A decision arrived in a form that could not be read.") from error


def _decision(project: Project, said: Mapping[str, Any], method: str) -> Decision:
    verdict = Verdict(said["verdict"])
    if verdict not in (Verdict.ACCEPT, Verdict.REJECT, Verdict.SKIP):
        raise ValueError
    if "entry" not in said:
        return Decision(Entry.typed(said["source"], said["target"]), verdict)
    # The text travels with the id, so a card stays good even if its candidate has been replaced.
    entry = Entry(said["source"], said["target"])
    if entry.id(project.pair) != said["entry"]:
        raise LexiconError("A decision did not match its entry.")
    return Decision(entry, verdict, method)
