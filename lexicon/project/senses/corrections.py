"""What a person can do to a headword's senses. Each is one action of the log.

A correction fixes every sense that it shapes with the translations that the person saw in it,
so it holds whatever the threshold or the corpus later suggests.
"""

import json
from collections.abc import Mapping, Sequence
from collections.abc import Set as AbstractSet

from lexicon.cache import digest
from lexicon.errors import LexiconError
from lexicon.project.log.decisions import Action, Decision, Detail, Origin, Verdict, record
from lexicon.project.log.details import DISCARDED, DRAFT, MOVED, SENSE
from lexicon.project.log.respellings import corrected_forms
from lexicon.project.senses.articles import SenseArticle
from lexicon.project.team.permissions import Permission
from lexicon.senses.grouping import Pin, Sense
from lexicon.text.spelling import normalise

METHOD = "senses"
LONGEST_NAME = 200  # characters

Destinations = Mapping[int, Pin | None]  # of translations; none for one that is discarded


def move(article: SenseArticle, reviewer: str, members: Sequence[int], into: Sense | None) -> None:
    """Put translations into a sense, or split them off as a new one.

    Moving all of a sense merges it. What enters an accepted sense, or comes back from being
    discarded, is accepted.
    """
    places: dict[int, Pin | None] = {}
    pin = _pin(article, into) if into else _new_pin(article, "split", members)
    for sense in article.grouping.senses:
        rest = [member for member in sense.members if member not in members]
        if len(rest) < len(sense.members):
            places |= dict.fromkeys(rest, _pin(article, sense))
        if not rest and sense.pin:  # its name and its number are not lost with it
            pin = pin._replace(name=pin.name or sense.pin.name, order=pin.order or sense.pin.order)
    places |= dict.fromkeys([*(into.members if into else ()), *members], pin)
    restored = set(members) & set(article.grouping.discarded)
    _record(article, reviewer, places, set(members) if pin.order else restored)


def discard(article: SenseArticle, reviewer: str, members: Sequence[int]) -> None:
    """Reject translations as noise."""
    _record(article, reviewer, dict.fromkeys(members), set())


def rename(article: SenseArticle, reviewer: str, sense: Sense, name: str) -> None:
    name, pin = normalise(name), _pin(article, sense)
    if len(name) > LONGEST_NAME:
        raise LexiconError(f"A sense's name can have at most {LONGEST_NAME} characters.")
    if name != pin.name:
        _record(article, reviewer, dict.fromkeys(sense.members, pin._replace(name=name)), set())


def accept(article: SenseArticle, reviewer: str, senses: Sequence[Sense]) -> None:
    """Accept the senses' translations, and number the senses after those accepted before."""
    last = max((said.pin.order for said in article.said.values() if said.pin), default=0)
    places: dict[int, Pin | None] = {}
    for sense in senses:
        pin = _pin(article, sense)
        if not pin.order:
            pin = pin._replace(order=(last := last + 1))
        places |= dict.fromkeys(sense.members, pin)
    _record(article, reviewer, places, set(places))


def _pin(article: SenseArticle, sense: Sense) -> Pin:
    return sense.pin or _new_pin(article, "cluster", sense.members)


def _new_pin(article: SenseArticle, kind: str, members: Sequence[int]) -> Pin:
    texts = map(article.text, members)
    return Pin(digest([article.project.id, str(article.state), kind, article.headword, *texts]))


def _record(
    article: SenseArticle, reviewer: str, places: Destinations, accepted: AbstractSet[int]
) -> None:
    decisions: list[Decision] = []
    details: list[Detail] = []
    for member, pin in places.items():
        numbered = pin._asdict() if pin and pin.order else None
        draft = {"id": pin.id, "name": pin.name} if pin else DISCARDED
        for entry in article.entries(member):
            details += [
                Detail(entry, SENSE, numbered),
                Detail(entry, DRAFT, None if numbered else draft),
            ]
            if pin is None or member in accepted:
                said, verdict = (
                    article.said_of(entry.target),
                    Verdict.ACCEPT if pin else Verdict.REJECT,
                )
                # Noise is noise under every homograph.
                for mark in (entry.homograph, *(() if pin else said.twins)):
                    decided = entry._replace(homograph=mark)
                    decisions.append(Decision(decided, verdict, METHOD))
                    if mark in said.moved:
                        details.append(Detail(decided, MOVED, None))
    if details:
        project = article.project.with_pair(*article.project.pair[1:], needs=Permission.EDIT)
        with project.reading() as database:  # votes follow a respelling, but details do not
            present = corrected_forms(database, project.pair, (one.entry for one in details))
        details = [one._replace(entry=present.get(one.entry, one.entry)) for one in details]
        # The same change to the same state is one action, so a double click does nothing more.
        content = json.dumps(
            [project.id, project.pair, article.state, reviewer, decisions, details]
        )
        record(project, Action(reviewer, Origin.SENSES, decisions, details, id=digest([content])))
