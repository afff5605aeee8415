"""What a click on a sense's card does.

A control carries the senses and translations that it was drawn for, so a click does what it showed
or, if the senses have changed meanwhile, nothing.
"""

import json
import threading
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

import streamlit as st

from lexicon.cache import digest
from lexicon.errors import LexiconError
from lexicon.project.senses import corrections
from lexicon.project.senses.articles import SenseArticle
from lexicon.ui.shared.page import in_callback

COMPONENT = "sense-cards"


class Command(StrEnum):
    PICK = "pick"
    PAGE = "page"
    SPLIT = "split"
    ACCEPT = "accept"
    MOVE = "move"
    DISCARD = "discard"
    RENAME = "rename"


@dataclass
class CardState:
    """What one tab has done to the cards without changing a sense."""

    done: dict[str, int] = field(default_factory=dict)  # the last click's number, by its sender
    lock: threading.Lock = field(default_factory=threading.Lock)  # a replaced run may still be on
    picked: defaultdict[str, set[str]] = field(default_factory=lambda: defaultdict(set))  # by card
    pages: dict[str, int] = field(default_factory=dict)  # of the further examples; 0 hides them
    splitting: str = ""


def card_state() -> CardState:
    return st.session_state.setdefault("sense card state", CardState())


def card_key(article: SenseArticle, members: Iterable[int]) -> str:
    about = article.project.id, *article.project.pair[1:], article.headword, article.part_of_speech
    return digest([*about, *(member_name(article, member) for member in members)])


def member_name(article: SenseArticle, member: int) -> str:
    return f"{article.text(member)} {article.members[member].part}"


def on_click(
    command: Command, article: SenseArticle, cards: Sequence[str], members: Iterable[int] = ()
) -> dict[str, str]:
    """Return the attribute of a control that acts on these cards and translations."""
    names = [member_name(article, member) for member in members]
    return {"data-click": json.dumps({"command": command, "cards": cards, "names": names})}


def take_clicks(reopen: Callable[[], SenseArticle], reviewer: str) -> None:
    """The browser sends a click again and again, until it hears that it is done."""
    state, sent = card_state(), st.session_state[COMPONENT].get("clicked")
    with state.lock:
        for click in sent["clicks"] if sent else ():
            if click["number"] > state.done.get(sent["sender"], 0):
                state.done[sent["sender"]] = click["number"]
                with in_callback():
                    _take(click, state, reopen, reviewer)


def _take(
    click: dict[str, Any], state: CardState, reopen: Callable[[], SenseArticle], reviewer: str
) -> None:
    command, key = Command(click["command"]), click["cards"][0]
    if command == Command.PICK:
        change = state.picked[key].update if click["value"] else state.picked[key].difference_update
        change(click["names"])
        state.pages[key] = min(state.pages.get(key, 0), 1)
    elif command == Command.PAGE:
        state.pages[key] = max(int(click["value"]), 0)
    elif command == Command.SPLIT:
        state.splitting = key
    else:
        _correct(command, click, reopen(), reviewer)  # as the click before has left it
        if command != Command.RENAME:
            state.picked.pop(key, None)


def _correct(command: Command, click: dict[str, Any], article: SenseArticle, reviewer: str) -> None:
    grouping = article.grouping
    senses = {card_key(article, sense.members): sense for sense in grouping.senses}
    leftovers = {card_key(article, own) for own in (grouping.noise, grouping.discarded)}
    if any(key not in senses and key not in leftovers for key in click["cards"]):
        raise LexiconError("The senses had changed before your click arrived. Nothing was done.")
    named = [senses.get(key) for key in click["cards"]]
    members = [n for n in range(len(article.members)) if member_name(article, n) in click["names"]]
    if command == Command.ACCEPT:
        corrections.accept(article, reviewer, list(filter(None, named)), members)
    elif command == Command.DISCARD:
        corrections.discard(article, reviewer, members)
    elif command == Command.MOVE:  # a second card is the sense that they go to
        corrections.move(article, reviewer, members, named[1] if named[1:] else None)
    elif named[0]:
        corrections.rename(article, reviewer, named[0], click["value"])
