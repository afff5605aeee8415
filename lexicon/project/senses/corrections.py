"""What a person can do to a headword's senses. Each is one action of the log.

A correction fixes every sense that it shapes with the translations that the person saw in it,
so it holds whatever the threshold or the corpus later suggests.
"""

import json
from collections.abc import Collection, Container, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count

from lexicon.cache import digest
from lexicon.errors import LexiconError
from lexicon.formats.records import CONCEPT_FIELDS, SIDES, TERM_FIELDS, joined
from lexicon.project.dictionary.wordlist import wordlist
from lexicon.project.log.decisions import Action, Decision, Detail, Origin, Verdict, record
from lexicon.project.log.details import DISCARDED, DRAFT, MOVED, PICKED, SENSE
from lexicon.project.log.entries import Entry
from lexicon.project.log.respellings import corrected_forms
from lexicon.project.senses.articles import SenseArticle
from lexicon.project.senses.concepts import concept_details
from lexicon.project.senses.picks import repicked
from lexicon.project.senses.said import Said
from lexicon.project.team.permissions import Permission
from lexicon.senses.grouping import Pin, Sense
from lexicon.senses.parts_of_speech import OTHER
from lexicon.text.spelling import normalise

METHOD = "senses"
LONGEST_NAME = 200  # characters

Destinations = Mapping[int, Pin | None]  # of translations; none for one that is discarded


@dataclass
class _Change:
    """One correction, entry by entry."""

    article: SenseArticle
    places: dict[Entry, Pin | None] = field(default_factory=dict)
    accepted: set[Entry] = field(default_factory=set)
    spared: set[Entry] = field(default_factory=set)  # they leave, but their pair is not wrong
    details: list[Detail] = field(default_factory=list)

    def place(self, places: Destinations, accepted: Container[int] = ()) -> "_Change":
        for member, pin in places.items():
            entries = self.article.entries(member)
            self.places |= dict.fromkeys(entries, pin)
            self.accepted.update(entries if member in accepted else ())
            is_new = member in accepted and not self.article.is_accepted(member)
            if is_new and self.article.members[member].forbidden:  # it enters as a warning
                self.details += [Detail(entry, "status", "forbidden") for entry in entries]
        return self


def move(article: SenseArticle, reviewer: str, members: Sequence[int], into: Sense | None) -> None:
    """Put translations into a sense, or split them off as a new one.

    Moving all of a sense merges it. What enters an accepted sense, or comes back from being
    discarded, is accepted; the strays of a merged sense are not.
    """
    places: dict[int, Pin | None] = {}
    pin, wanted = _pin(article, into) if into else _new_pin(article, "split", members), {*members}
    for sense in article.grouping.senses:
        rest = [member for member in sense.members if member not in members]
        if len(rest) < len(sense.members):
            places |= dict.fromkeys(rest, _pin(article, sense))
        if not rest:
            wanted -= set(article.strays(sense))
        if not rest and sense.pin:  # its name and its number are not lost with it
            pin = pin._replace(name=pin.name or sense.pin.name, order=pin.order or sense.pin.order)
    together = [*(into.members if into else ()), *members]
    places |= dict.fromkeys(together, pin)
    restored = set(members) & set(article.grouping.discarded)
    change = _Change(article).place(places, wanted if pin.order else restored)
    for member in members:
        _rejoin(change, [part for part in article.parts(member) if part in together])
    _record(change, reviewer)


def move_examples(
    article: SenseArticle, reviewer: str, member: int, starts: Collection[int], into: Sense | None
) -> None:
    """Give some uses of a translation to another sense or a new one. Uses like them follow.

    The uses are named by the headword's first token. In the other sense the pair is another entry.
    """
    own = article.grouping.study.translations[member].uses[:, 0].tolist()
    if not (starts := set(starts).intersection(own)):
        raise LexiconError("Pick at least one example.")
    if len(starts) == len(own):
        return move(article, reviewer, [member], into)
    parts = article.parts(member)
    entries = [article.entries(part)[0] for part in parts]
    pin = _pin(article, into) if into else _new_pin(article, "examples", [member])
    change = _Change(article)
    for sense in article.grouping.senses:
        if member in sense.members or sense == into:
            change.place(dict.fromkeys(sense.members, _pin(article, sense)))
    said = [article.members[part].said for part in parts]
    goal = next((at for at, part in enumerate(parts) if into and part in into.members), len(parts))
    if goal == len(parts):
        first, marks = entries[0], article.said_of(entries[0].target).marks
        entries.append(next(e for n in count(2) if (e := first.in_sense(n)).homograph not in marks))
        change.places[entries[goal]] = pin
        change.accepted.update(entries[goal:] if pin.order else ())
        terms = (name for side in SIDES for name in TERM_FIELDS[side][1:] if name in said[0].fields)
        change.details += [Detail(entries[goal], name, said[0].fields[name]) for name in terms]
        said.append(Said())
    translation = article.whole.translations[article.members[member].origin]
    for entry, fields in zip(
        entries,
        repicked(article.corpus, article.whole, translation, said, starts, goal),
        strict=True,
    ):
        change.details += [Detail(entry, name, value) for name, value in fields.items()]
    return _record(change, reviewer)


def discard(article: SenseArticle, reviewer: str, members: Sequence[int]) -> None:
    """Reject translations as noise. One that stays in another sense only leaves this one."""
    change = _Change(article).place(dict.fromkeys(members))
    for member in members:
        if set(article.parts(member)) - {*members, *article.grouping.discarded}:
            change.spared.update(article.entries(member))
    _record(change, reviewer)


def rename(article: SenseArticle, reviewer: str, sense: Sense, name: str) -> None:
    name, pin = normalise(name), _pin(article, sense)
    if len(name) > LONGEST_NAME:
        raise LexiconError(f"A sense's name can have at most {LONGEST_NAME} characters.")
    if name != pin.name:
        named = dict.fromkeys(sense.members, pin._replace(name=name))
        _record(_Change(article).place(named), reviewer)


def accept(
    article: SenseArticle, reviewer: str, senses: Sequence[Sense], included: Container[int] = ()
) -> None:
    """Accept the senses' translations, and number the senses after those accepted before.

    Of their strays, only those that are `included` are accepted.
    """
    last = max((said.pin.order for said in article.all_said() if said.pin), default=0)
    places: dict[int, Pin | None] = {}
    accepted: set[int] = set()
    for sense in senses:
        pin = _pin(article, sense)
        if not pin.order:
            pin = pin._replace(order=(last := last + 1))
        left = [member for member in article.strays(sense) if member not in included]
        accepted.update(member for member in sense.members if member not in left)
        placed = (m for m in sense.members if m in accepted or article.members[m].said.placed)
        places |= dict.fromkeys(placed, pin)
    change = _Change(article).place(places, accepted)
    if article.part_of_speech not in ("", OTHER):
        change.details += [
            Detail(entry, "part_of_speech", article.part_of_speech)
            for member in sorted(accepted)
            if "part_of_speech" not in article.members[member].said.fields
            for entry in article.entries(member)
        ]
    _record(change, reviewer)


def _rejoin(change: _Change, parts: Sequence[int]) -> None:
    """Make one entry again of the parts of a translation that have come into one sense."""
    if len(parts) < 2:
        return
    article = change.article
    first, *others = (article.entries(part)[0] for part in parts)
    said = [article.members[part].said for part in parts]
    if any(map(article.is_accepted, parts[1:])):
        change.accepted.add(first)
    change.places |= dict.fromkeys(others)
    change.spared.update(others)
    change.details += [Detail(entry, name, None) for entry in others for name in (DRAFT, PICKED)]
    kept = {n: joined(n, (one.fields.get(n, "") for one in said)) for n in CONCEPT_FIELDS}
    change.details += [Detail(first, name, value) for name, value in kept.items() if value]
    picked = sorted({use for one in said for use in one.fields.get(PICKED, ())})
    change.details.append(Detail(first, PICKED, picked))


def _pin(article: SenseArticle, sense: Sense) -> Pin:
    return sense.pin or _new_pin(article, "cluster", sense.members)


def _new_pin(article: SenseArticle, kind: str, members: Sequence[int]) -> Pin:
    texts = map(article.text, members)
    return Pin(digest([article.project.id, str(article.state), kind, article.headword, *texts]))


def _record(change: _Change, reviewer: str) -> None:
    article = change.article
    if not change.places:
        return
    project = article.project.with_pair(*article.project.pair[1:], needs=Permission.EDIT)
    decisions: list[Decision] = []
    details: list[Detail] = []
    for entry, pin in change.places.items():
        numbered = pin._asdict() if pin and pin.order else None
        draft = {"id": pin.id, "name": pin.name} if pin else DISCARDED
        details += [
            Detail(entry, SENSE, numbered),
            Detail(entry, DRAFT, None if numbered else draft),
        ]
        said = article.said_of(entry.target)
        if entry in change.spared:
            own = (one for one in (said, *said.further) if one.homograph == entry.homograph)
            details += [Detail(entry, MOVED, True) for one in own if one.verdict == Verdict.ACCEPT]
        elif pin is None or entry in change.accepted:
            # Noise is noise under every homograph.
            for mark in (entry.homograph, *(() if pin else said.twins)):
                decided = entry._replace(homograph=mark)
                decisions.append(
                    Decision(decided, Verdict.ACCEPT if pin else Verdict.REJECT, METHOD)
                )
                if mark in said.moved:
                    details.append(Detail(decided, MOVED, None))
    details += change.details
    # The same change to the same state is one action, so a double click does nothing more.
    content = json.dumps([project.id, project.pair, article.state, reviewer, decisions, details])
    with project.reading() as database:  # votes follow a respelling, but details do not
        present = corrected_forms(database, project.pair, (one.entry for one in details))
    details = [one._replace(entry=present.get(one.entry, one.entry)) for one in details]
    places = {present.get(entry, entry): pin for entry, pin in change.places.items()}
    senses = {entry: pin.id if pin and pin.order else None for entry, pin in places.items()}
    gone = [entry for entry, pin in places.items() if pin is None]
    details = [*concept_details(wordlist(project), senses, gone), *details]
    record(project, Action(reviewer, Origin.SENSES, decisions, details, id=digest([content])))
