"""A headword as it stands: its translations under their entries' spellings, and what is decided."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from lexicon.cache import digest
from lexicon.formats.records import status_rank
from lexicon.project.log.decisions import Verdict, last_action
from lexicon.project.log.details import SENSE, moved_entries
from lexicon.project.log.entries import SENSE_MARK, Entry
from lexicon.project.review.pools import load_pool
from lexicon.project.senses.corpus import DirectedCorpus
from lexicon.project.senses.picks import Picks, division
from lexicon.project.senses.said import Said, said_about
from lexicon.project.senses.spellings import Proposed, entry_spellings
from lexicon.project.store.database import Project
from lexicon.project.store.sources import SourceKind
from lexicon.senses.grouping import Corrections, Grouping, Pin, Sense, group
from lexicon.senses.methods import SenseMethod
from lexicon.senses.overview import RECURS
from lexicon.senses.parts_of_speech import split_label
from lexicon.senses.selection import is_barred, offer, substitutes_for
from lexicon.senses.study import Study, study_of
from lexicon.senses.thesaurus import glosses_of
from lexicon.senses.translations import AlignedTranslation
from lexicon.text.spelling import fold

STUDIES_IN_MEMORY = 16
LIKELY = 0.5  # a candidate's score
LEAST_SHARE = 0.2  # of a word's occurrences, that translate the headword


class SenseMember(NamedTuple):
    """A translation, or that part of its uses which stands in one sense."""

    origin: int  # the translation's number in the whole study, which its parts share
    spellings: Sequence[str]  # of its entries, the one shown first
    said: Said
    part: int = 0
    doubtful: bool = False  # as a translation of the headword
    forbidden: bool = False


@dataclass(frozen=True, eq=False)
class SenseArticle:
    """A headword's senses at one state of the log."""

    corpus: DirectedCorpus
    project: Project
    headword: str
    part_of_speech: str  # to which its uses are confined, if any
    whole: Study  # with each translation undivided
    grouping: Grouping
    members: Sequence[SenseMember]  # of the grouping's study
    said: Mapping[str, Said]
    substitutes: Sequence[str]  # for forbidden translations
    state: int

    def entries(self, member: int) -> list[Entry]:
        _, (shown, *others), said, *_ = self.members[member]
        marks = [said.homograph, *(self.said_of(text).homograph for text in others)]
        return [Entry(self.headword, *own) for own in zip([shown, *others], marks, strict=True)]

    def said_of(self, spelling: str) -> Said:
        return self.said.get(spelling, Said())

    def all_said(self) -> list[Said]:
        return [one for own in self.said.values() for one in (own, *own.further)]

    def text(self, member: int) -> str:
        return self.members[member].spellings[0]

    def parts(self, member: int) -> list[int]:
        """Return all members that are this same translation, the first entry's first."""
        origin = self.members[member].origin
        found = (number for number, one in enumerate(self.members) if one.origin == origin)
        return sorted(found, key=lambda number: self.members[number].part)

    def permitted(self, sense: Sense) -> list[str]:
        """Return a sense's translations that may be offered, the best first."""
        own = [one for member in sense.members if not (one := self.members[member]).forbidden]
        own.sort(
            key=lambda one: (
                one.said.verdict != Verdict.ACCEPT,
                status_rank(one.said.fields.get("status", "")),
            )
        )
        return [one.spellings[0] for one in own]

    def offer(self, ranking: Sequence[int]) -> str:
        """Return the translation to use for the first of these senses, if there is one."""
        senses = [self.grouping.senses[number] for number in ranking]
        distinct = {at for at, sense in enumerate(senses) if sense.pin}
        return offer(list(map(self.permitted, senses)), self.substitutes, distinct)

    def title(self, sense: Sense) -> str:
        """Return a sense's name, or else its most frequent translation that is not forbidden."""
        leader = min(sense.members, key=lambda member: self.members[member].forbidden)
        part = self.members[leader].part
        return (sense.pin and sense.pin.name) or self.text(leader) + f" ({part + 1})" * bool(part)

    def number(self, sense: Sense) -> int:
        """Return a sense's number in the dictionary; 0 if it is not there."""
        article = self.entries(sense.members[0])[0].printed_homograph
        accepted = (
            own.pin
            for own in self.all_said()
            if own.verdict == Verdict.ACCEPT and own.homograph.partition(SENSE_MARK)[0] == article
        )
        orders = {pin.id: pin.order for pin in accepted if pin and pin.order}
        ids = sorted(orders, key=lambda own: (orders[own], own))
        return ids.index(sense.pin.id) + 1 if sense.pin and sense.pin.id in ids else 0

    def is_accepted(self, member: int) -> bool:
        return self.members[member].said.verdict == Verdict.ACCEPT

    def strays(self, sense: Sense) -> list[int]:
        """Return the translations that accepting a sense leaves out, unless they are picked."""
        return [
            member
            for member in sense.members
            if not self.is_accepted(member)
            and (one := self.members[member])
            and (one.forbidden or (one.doubtful and member != sense.members[0]))
        ]

    def is_settled(self, sense: Sense) -> bool:
        """Say whether a sense stands in the dictionary with all but its strays."""
        wanted = set(sense.members) - set(self.strays(sense))
        pins = (self.members[member].said.pin for member in wanted)
        is_numbered = bool(wanted) and all(pin and pin.order for pin in pins)
        return is_numbered and all(map(self.is_accepted, wanted))


def open_article(
    corpus: DirectedCorpus, word: str, method: SenseMethod, threshold: float
) -> SenseArticle:
    """Open a headword in all its uses, or as "call [verb]" in one part of speech."""
    project, part_of_speech = corpus.project(), split_label(word)[1]
    state, study = last_action(project), cached_study(corpus, word)
    variants = [study.headword.term, *study.headword.variants]
    headword, said, proposed = _headword(project, variants)
    spellings = entry_spellings(study.translations, headword, said, proposed)
    placed = {spelling for own in spellings for spelling in own}
    # What a person has placed or accepted stays in view, even if the corpus no longer has it.
    kept = {text for text, own in said.items() if own.kept and not own.corrected}
    absent = tuple(sorted(kept - placed))
    spellings += [[text] for text in absent]
    whole, banned = _extended(study, absent), corpus.forbidden()
    members = []
    for origin, (translation, texts) in enumerate(zip(whole.translations, spellings, strict=True)):
        doubtful = _is_doubtful(whole, translation, texts[0], proposed)
        barred = is_barred(
            banned, variants, [*texts, *translation.spellings, *translation.variants]
        )
        for part, own in enumerate(_parts(said.get(texts[0], Said()), headword, texts[0])):
            shown, is_forbidden = (
                texts[:1] if part else texts,
                own.fields.get("status") == "forbidden",
            )
            members.append(SenseMember(origin, shown, own, part, doubtful, barred or is_forbidden))
    if part_of_speech:
        members = _attested(whole, members)
    order, divided = _divided(corpus, whole, _picks(members))
    members = [members[number] for number in order]
    corrections = Corrections(
        {number: one.said.pin for number, one in enumerate(members) if one.said.pin},
        {number for number, one in enumerate(members) if one.said.discarded},
    )
    grouping, instead = (
        group(divided, method, threshold, corrections),
        substitutes_for(banned, variants),
    )
    return SenseArticle(
        corpus, project, headword, part_of_speech, whole, grouping, members, said, instead, state
    )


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
def cached_study(corpus: DirectedCorpus, word: str) -> Study:
    return study_of(corpus.index, corpus.resources, word)


@lru_cache(maxsize=STUDIES_IN_MEMORY)
def _extended(study: Study, absent: tuple[str, ...]) -> Study:
    return replace(study, translations=[*study.translations, *map(AlignedTranslation, absent)])


def _parts(said: Said, headword: str, text: str) -> list[Said]:
    """Return the entries of one translation. Where it has several, they stay in separate senses."""
    if not said.further:
        return [said]
    return [
        own._replace(pin=own.pin or Pin(digest([headword, text, own.homograph])))
        for own in (said, *said.further)
    ]


def _attested(whole: Study, members: Sequence[SenseMember]) -> list[SenseMember]:
    """Leave out the senses that have no use in this part of speech."""
    used = [one for one in members if whole.translations[one.origin].count]
    senses = {one.said.pin.id for one in used if one.said.pin}
    origins = {one.origin for one in members if one.said.pin and one.said.pin.id in senses}
    origins |= {one.origin for one in used}
    return [one for one in members if one.origin in origins]


def _picks(members: Sequence[SenseMember]) -> tuple[tuple[int, tuple[Picks, ...]], ...]:
    parts = ((origin, list(own)) for origin, own in groupby(members, lambda one: one.origin))
    return tuple(
        (origin, tuple(Picks.of(one.said) for one in own) if len(own) > 1 else ())
        for origin, own in parts
    )


@lru_cache(maxsize=STUDIES_IN_MEMORY)
def _divided(
    corpus: DirectedCorpus, whole: Study, picks: Sequence[tuple[int, Sequence[Picks]]]
) -> tuple[list[int], Study]:
    """Return a study of the members, the most frequent first, and the place that each had."""
    found = []
    for origin, own in picks:
        one = whole.translations[origin]
        if own:
            labels = division(corpus, whole, one, own)
            found += [replace(one, uses=one.uses[labels == part]) for part in range(len(own))]
        else:
            found.append(one)
    order = sorted(range(len(found)), key=lambda number: -found[number].count)
    return order, replace(whole, translations=[found[number] for number in order])


def _is_doubtful(
    study: Study, translation: AlignedTranslation, text: str, proposed: Mapping[str, Proposed]
) -> bool:
    """Trust a dictionary, or else the candidate's score; without candidates, the counts."""
    spellings = {text, *translation.spellings}
    if fold(study.headword.term) in glosses_of(study.resources.glosses, spellings):
        return False
    if proposed:
        return text not in proposed or proposed[text].score < LIKELY
    return translation.count < RECURS or translation.count < LEAST_SHARE * len(
        study.index.target.find(translation.text)[0]
    )


def _headword(
    project: Project, variants: list[str]
) -> tuple[str, dict[str, Said], dict[str, Proposed]]:
    """Return the spelling that the entries have, what is said of them, and the candidates."""
    pool = load_pool(project, SourceKind.CORPUS)
    known = []
    for spelling in dict.fromkeys(variants):
        proposed = {}
        if pool is not None and spelling in pool.candidates.sources:
            counts, scores = pool.candidates.counts, pool.candidates.scores
            proposed = {
                pool.entry(row).target: Proposed(int(counts[row]), float(scores[row]))
                for row in pool.rivals(pool.candidates.sources.index(spelling)).tolist()
            }
        known.append((spelling, said_about(project, spelling), proposed))
    return max(known, key=lambda own: (any(s.placed for s in own[1].values()), bool(own[2])))
