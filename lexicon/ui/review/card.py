"""The review card."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from lexicon.project.log.decisions import CARD_QUEUE_ORIGINS, Origin
from lexicon.project.log.history import recent_actions
from lexicon.project.pivot.merging import summary
from lexicon.project.pivot.paths import PIVOT
from lexicon.project.review.cards import Card, cards, cards_to_undo
from lexicon.project.review.learning import Ranking, ranking
from lexicon.project.review.pools import Pool
from lexicon.ui.outdated import consulted_for
from lexicon.ui.shared.assets import component
from lexicon.ui.shared.outbox import take_delivery
from lexicon.ui.shared.page import Visit

QUEUE = 60  # cards held by the browser: six seconds of the fastest typing
HISTORY = 15  # decisions that can be undone without waiting for the server


@dataclass(frozen=True)
class Deck:
    """What a card goes through. When `name` changes, the card on screen changes too."""

    name: str
    rows: Callable[[Ranking, int], Sequence[int]]
    origin: Origin = Origin.CARD
    empty: str = "No cards are left in this queue."
    picking: bool = False  # a card is a headword, from whose translations one is picked

    @property
    def undoes(self) -> Sequence[Origin]:
        """The cards that can come back here. One of a sample belongs to that sample only."""
        return CARD_QUEUE_ORIGINS if self.origin in CARD_QUEUE_ORIGINS else (self.origin,)


def review_card(visit: Visit, pool: Pool, deck: Deck) -> None:
    project = visit.project
    answer = take_delivery(project, visit.reviewer, "card")  # first, so that the cards are fresh
    ranked = ranking(pool)
    data = answer | {
        "queue": f"{pool.method} {deck.name}",
        "method": pool.method,
        "origin": deck.origin,
        "blind": deck.origin not in CARD_QUEUE_ORIGINS,  # the score must not sway a measurement
        "undoes": deck.undoes,
        "picking": deck.picking,
        "via": (made := pool.method == PIVOT and summary(project)) and made.via,
        "empty": deck.empty,
        "source": project.pair.source,
        "target": project.pair.target,
        "dictionary": consulted_for(project, pool.method),
        "cards": list(map(_plain, cards(ranked, deck.rows(ranked, QUEUE), visit.reviewer))),
        "history": _history(visit, ranked, deck),
    }
    card = component(
        "shared/outbox.js",
        "review/card_view.js",
        "review/card_keys.js",
        "review/card.js",
        style="review/card.css",
    )
    card(key="card", data=data, on_outbox_change=lambda: None)


def _history(visit: Visit, ranked: Ranking, deck: Deck) -> list[dict[str, Any]]:
    """Return the decisions that can be undone, each with the card that it was made on."""
    recent = recent_actions(visit.project, visit.reviewer, {*deck.undoes, Origin.CARD}, HISTORY)
    actions = [action for action in reversed(recent) if action.entry]
    shown = cards_to_undo(ranked, actions, visit.reviewer, deck.picking)
    return [
        {
            "id": action.id,
            "origin": action.origin,
            "decisions": [{"entry": entry.id(visit.project.pair), **entry._asdict()}],
            "card": card and _plain(card),
        }
        for action, card in zip(actions, shown, strict=True)
        if (entry := action.entry)
    ]


def _plain(card: Card) -> dict[str, Any]:
    """Return a card as JSON takes it. `asdict` copies every string, and takes ten times as long."""
    route = card.route and vars(card.route)
    rivals = [vars(rival) | {"route": rival.route and vars(rival.route)} for rival in card.rivals]
    return vars(card) | {
        "route": route,
        "rivals": rivals,
        "examples": list(map(vars, card.examples)),
    }
