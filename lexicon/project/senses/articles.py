"""A headword as it stands: its translations under their entries' spellings, and what is decided."""

import json
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any, NamedTuple

from lexicon.project.log.decisions import Verdict, last_action
from lexicon.project.log.details import DISCARDED, DRAFT, MOVED, SENSE, details, moved_entries
from lexicon.project.log.entries import Entry
from lexicon.project.log.respellings import corrected_forms
from lexicon.project.review.pools import load_pool
from lexicon.project.senses.corpus import DirectedCorpus
from lexicon.project.store.database import Project
from lexicon.project.store.sources import SourceKind
from lexicon.senses.grouping import Corrections, Grouping, Pin, Sense, group
from lexicon.senses.methods import SenseMethod
from lexicon.senses.study import Study, study_of
from lexicon.senses.translations import AlignedTranslation

STUDIES_IN_MEMORY = 16


class Said(NamedTuple):
    """What the log says about one spelling of a translation."""

    verdict: str = Verdict.NONE
    pin: Pin | None = None
    discarded: bool = False  # here, or by rejecting it anywhere
    placed: bool = False  # in a sense, or among the discarded
    homograph: str = ""  # of the entry of which this is said
    twins: tuple[str, ...] = ()  # the other homographs under which it is accepted
    moved: tuple[str, ...] = ()  # and those that it has left
    corrected: Entry | None = None  # the form that it has been given, of which all this is said

    @property
    def kept(self) -> bool:
        return bool(self.pin) or self.verdict == Verdict.ACCEPT


@dataclass(frozen=True, eq=False)
class SenseArticle:
    """A headword's senses at one state of the log."""

    corpus: DirectedCorpus
    project: Project
    headword: str
    grouping: Grouping
    spellings: Sequence[Sequence[str]]  # of each translation's entries, the one shown first
    said: Mapping[str, Said] = field(default_factory=dict)
    state: int = 0

    def entries(self, member: int) -> list[Entry]:
        spellings = self.spellings[member]
        return [Entry(self.headword, text, self.said_of(text).homograph) for text in spellings]

    def said_of(self, spelling: str) -> Said:
        return self.said.get(spelling, Said())

    def text(self, member: int) -> str:
        return self.spellings[member][0]

    def title(self, sense: Sense) -> str:
        """Return a sense's name, or else its most frequent translation."""
        return (sense.pin and sense.pin.name) or self.text(sense.members[0])

    def number(self, sense: Sense) -> int:
        """Return a sense's number in the dictionary; 0 if it is not there."""
        homograph = self.said_of(self.text(sense.members[0])).homograph
        accepted = (
            own.pin
            for own in self.said.values()
            if own.verdict == Verdict.ACCEPT and own.homograph == homograph
        )
        orders = {pin.id: pin.order for pin in accepted if pin and pin.order}
        ids = sorted(orders, key=lambda own: (orders[own], own))
        return ids.index(sense.pin.id) + 1 if sense.pin and sense.pin.id in ids else 0

    def is_accepted(self, member: int) -> bool:
        return self.said_of(self.text(member)).verdict == Verdict.ACCEPT

    def is_settled(self, sense: Sense) -> bool:
        """Say whether a sense stands in the dictionary with all of its translations."""
        pins = (self.said_of(self.text(member)).pin for member in sense.members)
        return all(pin and pin.order for pin in pins) and all(map(self.is_accepted, sense.members))


def open_article(
    corpus: DirectedCorpus, word: str, method: SenseMethod, threshold: float
) -> SenseArticle:
    project = corpus.project()
    state, study = last_action(project), _study(corpus, word)
    headword, said, proposed = _headword(project, [study.headword.term, *study.headword.variants])
    spellings = _as_corrected(_spellings(study.translations, said, proposed), headword, said)
    placed = {spelling for own in spellings for spelling in own}
    # What a person has placed or accepted stays in view, even if the corpus no longer has it.
    kept = {text for text, own in said.items() if own.kept and not own.corrected}
    absent = tuple(sorted(kept - placed))
    spellings += [[text] for text in absent]
    standing = [said.get(own[0], Said()) for own in spellings]
    corrections = Corrections(
        {number: own.pin for number, own in enumerate(standing) if own.pin},
        {number for number, own in enumerate(standing) if own.discarded},
    )
    grouping = group(_extended(study, absent), method, threshold, corrections)
    return SenseArticle(corpus, project, headword, grouping, spellings, said, state)


def checked_headwords(project: Project) -> list[str]:
    """Return the headwords that have an accepted sense, the latest first."""
    with project.reading() as database:
        moved = moved_entries(database, project.pair)
        rows = database.execute(
            """SELECT source, value, max(position), entry.id FROM detail
            JOIN live_action ON number = detail.action JOIN entry ON entry.id = detail.entry
            JOIN standing ON standing.entry = entry.id
            WHERE entry.pair = ? AND field = ? AND verdict = ? GROUP BY entry.id ORDER BY 3 DESC""",
            [project.pair.id, SENSE, Verdict.ACCEPT],
        )
        found = (word for word, value, _, entry in rows if json.loads(value) and entry not in moved)
        return list(dict.fromkeys(found))


@lru_cache(maxsize=STUDIES_IN_MEMORY)
def _study(corpus: DirectedCorpus, word: str) -> Study:
    return study_of(corpus.index, corpus.resources, word)


@lru_cache(maxsize=STUDIES_IN_MEMORY)
def _extended(study: Study, absent: tuple[str, ...]) -> Study:
    return replace(study, translations=[*study.translations, *map(AlignedTranslation, absent)])


def _headword(project: Project, variants: list[str]) -> tuple[str, dict[str, Said], dict[str, int]]:
    """Return the spelling that the entries have, what is said of them, and Label's candidates."""
    pool = load_pool(project, SourceKind.CORPUS)
    known = []
    for spelling in dict.fromkeys(variants):
        proposed = {}
        if pool is not None and spelling in pool.candidates.sources:
            rows = pool.rivals(pool.candidates.sources.index(spelling)).tolist()
            proposed = {pool.entry(row).target: int(pool.candidates.counts[row]) for row in rows}
        known.append((spelling, _said(project, spelling), proposed))
    return max(known, key=lambda own: (any(s.placed for s in own[1].values()), bool(own[2])))


def _said(project: Project, headword: str) -> dict[str, Said]:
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
    for entry, target, homograph, verdict in rows:
        entries[target][homograph] = _Standing(verdict, fields.get(entry, {}))
    said = {target: _summed_up(homographs) for target, homographs in entries.items()}
    return {
        target: own._replace(corrected=corrected.get(Entry(headword, target, own.homograph)))
        for target, own in said.items()
    }


class _Standing(NamedTuple):
    verdict: str
    fields: Mapping[str, Any]


def _summed_up(homographs: Mapping[str, _Standing]) -> Said:
    """Follow a translation to the homograph under which the dictionary has it, if it does."""
    accepted = [mark for mark, own in homographs.items() if own.verdict == Verdict.ACCEPT]
    moved = tuple(mark for mark, own in homographs.items() if own.fields.get(MOVED))
    shown = next((mark for mark in accepted if mark not in moved), "")
    twins = tuple(mark for mark in accepted if mark != shown)
    said = Said(homograph=shown, twins=twins, moved=moved)
    verdict, fields = homographs.get(shown, _Standing(Verdict.NONE, {}))
    if shown in moved and verdict == Verdict.ACCEPT:  # it has left, and stands nowhere else
        verdict, fields = Verdict.NONE, {DRAFT: fields.get(DRAFT)}
    place = fields.get(SENSE) or fields.get(DRAFT)
    if verdict == Verdict.REJECT or (place == DISCARDED and verdict != Verdict.ACCEPT):
        return said._replace(verdict=verdict, discarded=True, placed=place == DISCARDED)
    if isinstance(place, dict):
        pin = Pin(place["id"], place["name"], place.get("order", 0))
        return said._replace(verdict=verdict, pin=pin, placed=True)
    return said._replace(verdict=verdict)


def _as_corrected(
    spellings: list[list[str]], headword: str, said: Mapping[str, Said]
) -> list[list[str]]:
    """Show a respelt translation in its present form, unless another translation has that."""
    taken, found = {text for own in spellings for text in own}, []
    for own in spellings:
        texts = []
        for text in own:
            form = said.get(text, Said()).corrected
            is_free = form and form.source == headword and form.target not in taken - {*own}
            texts.append(form.target if form and is_free else text)
        taken.update(texts)
        found.append(list(dict.fromkeys(texts)))
    return found


def _spellings(
    translations: Sequence[AlignedTranslation],
    said: Mapping[str, Said],
    proposed: Mapping[str, int],
) -> list[list[str]]:
    """Spell each translation as its entry is spelt, or else as its candidate on Label is."""

    def merit(text: str) -> tuple[int, ...]:
        own = said.get(text, Said())
        # Rejecting one of two candidates on Label, such as 電話する beside 電話, leaves the other.
        open_candidate = text in proposed and not own.discarded
        return (
            bool(own.pin),
            own.kept,
            own.placed,
            open_candidate,
            own.discarded,
            proposed.get(text, 0),
        )

    taken, found = {translation.text for translation in translations}, []
    for translation in translations:
        others = sorted({*translation.spellings, *translation.variants} - taken)
        shown, *rest = sorted([translation.text, *others], key=merit, reverse=True)
        found.append([shown, *(text for text in rest if said.get(text, Said()).kept)])
        taken.update(found[-1])
    return found
