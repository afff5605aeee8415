"""Add, change and withdraw entries. Each of these is one action, and is undone as one."""

import uuid
from collections.abc import Collection, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from lexicon.errors import LexiconError
from lexicon.formats.records import CONCEPT_FIELDS, SIDES, TERM_FIELDS
from lexicon.project.dictionary.articles import (
    GRAMMAR,
    WRITTEN,
    senses_of,
)
from lexicon.project.dictionary.concept_editing import (
    concept_changes,
    handed_over,
    stored_fields,
    term_changes,
)
from lexicon.project.dictionary.concepts import concepts
from lexicon.project.dictionary.drafts import READINGS, Draft, article_of, sense_members, tidied
from lexicon.project.dictionary.wordlist import Accepted, Wordlist, wordlist
from lexicon.project.log.corrections import respelling_details
from lexicon.project.log.decisions import Action, Decision, Detail, Origin, Verdict, record
from lexicon.project.log.details import (
    CONCEPT,
    FORM_KEPT,
    FORMERLY,
    MOVED,
    RESPELT,
    SEE_ALSO,
    SENSE,
)
from lexicon.project.log.entries import Entry
from lexicon.project.log.history import verdicts
from lexicon.project.review.forms import only_form_differs
from lexicon.project.store.database import Project

_FROM_CORPUS = ("part_of_speech", *GRAMMAR, "examples")  # until a person sets them
_CARRIED = (*WRITTEN, *READINGS, *_FROM_CORPUS, SENSE, CONCEPT, SEE_ALSO)


@dataclass(frozen=True)
class Editor:
    """A person at one form. However often it is sent, it makes one action."""

    project: Project
    reviewer: str
    action: str
    origin: Origin = Origin.DICTIONARY

    def record(self, decisions: Sequence[Decision], changes: Sequence[Detail]) -> list[Entry]:
        """Return the entries on which reviewers now disagree, which leave the dictionary."""
        if decisions or changes:
            done = Action(self.reviewer, self.origin, decisions, changes, id=self.action)
            record(self.project, done)
        standing = verdicts(self.project, [decision.entry for decision in decisions])
        return [entry for entry, verdict in standing.items() if verdict == Verdict.DISPUTED]


def add(editor: Editor, draft: Draft) -> list[Entry]:
    """Accept an entry that a person typed. Return the entries that are in dispute afterwards."""
    words, entry = wordlist(editor.project), draft.entry
    if any(row.entry == entry and row.reviewer for row in article_of(words, entry)):
        raise LexiconError(f"{entry.source} → {entry.target} is in the dictionary already.")
    changes = [*_revived(editor.project, entry), *_changes(words, entry, Draft(), draft)]
    return editor.record([Decision(entry, Verdict.ACCEPT)], changes)


def accept(editor: Editor, entry: Entry) -> list[Entry]:
    """Put a withdrawn entry back, or confirm one that only a threshold has accepted."""
    return editor.record([Decision(entry, Verdict.ACCEPT)], _unmoved(editor.project, entry))


def withdraw(editor: Editor, entry: Entry) -> list[Entry]:
    return editor.record(*withdrawal(wordlist(editor.project), [entry]))


def withdrawal(words: Wordlist, entries: Collection[Entry]) -> tuple[list[Decision], list[Detail]]:
    """Return what rejects entries. Their concepts keep their definitions."""
    entries, decisions = set(entries), []
    left = concepts(words).holding(filter(None, map(words.row, entries)))
    changes = [change for concept in left for change in handed_over(concept, entries)]
    for entry in sorted(entries):
        rejected, said = _withdrawal(words, entry, entries)
        decisions += rejected
        changes += said
    return decisions, changes


def save(
    editor: Editor, entry: Entry, shown: Draft, draft: Draft, confirm: bool = False
) -> list[Entry]:
    """Record what differs from the form as it was shown, so that others' changes stay."""
    return editor.record(*saving(wordlist(editor.project), entry, shown, draft, confirm))


def saving(
    words: Wordlist, entry: Entry, shown: Draft, draft: Draft, confirm: bool = False
) -> tuple[list[Decision], list[Detail]]:
    project, row = words.project, standing_row(words, entry)
    unchanged = (draft.source, draft.target, draft.homograph) == (*entry[:2], row.homograph)
    new = entry if unchanged else draft.entry
    if new.homograph == row.homograph:
        new = new._replace(homograph=entry.homograph)
    decisions: list[Decision] = []
    changes: list[Detail] = []
    if new == entry:
        decisions += [Decision(entry, Verdict.ACCEPT, row.method)] if confirm else []
    elif new.homograph == entry.homograph and only_form_differs(project, entry, new):
        changes += [*respelling_details(project, {entry: new}), Detail(new, FORM_KEPT, True)]
        # The votes go with the entry, but the new form may have later ones against it.
        contested = verdicts(project, [new])[new] not in (Verdict.NONE, Verdict.ACCEPT)
        decisions += [Decision(new, Verdict.ACCEPT, row.method)] if confirm or contested else []
    else:
        if new[:2] == entry[:2]:
            changes.append(Detail(entry, MOVED, True))
        else:
            decisions, changes = _withdrawal(words, entry, [entry])
        decisions.append(Decision(new, Verdict.ACCEPT, row.method if new[:2] == entry[:2] else ""))
        changes += [*_revived(project, new), *_carried(words, row, new, shown)]
        changes.append(Detail(new, FORMERLY, list(entry)))
    own = _changes(words, new, shown, draft)
    return decisions, [*changes, *_in_concept(words, row, new, own), *own]


def standing_row(words: Wordlist, entry: Entry) -> Accepted:
    if row := words.row(entry):
        return row
    raise LexiconError(f"{entry.source} → {entry.target} is no longer in the dictionary.")


def _in_concept(words: Wordlist, row: Accepted, new: Entry, own: Sequence[Detail]) -> list[Detail]:
    """Return what an edit of one entry means for its concept, which it may also leave."""
    concept = concepts(words).of(row)
    said = {name: value for entry, name, value in own if entry == new}
    sense = row.fields.get(SENSE)
    other_sense = (said.get(SENSE, sense) or {}).get("id") != (sense or {}).get("id")
    other_article = (new.source, new.printed_homograph) != (row.source.text, row.homograph)
    absorbed = new != row.entry and words.row(new)  # by an entry that has a concept of its own
    # A headword's only entry takes its concept along: that is how a typing error is corrected.
    if (other_sense or other_article) and len(concept.rows_with("source", row.source.text)) > 1:
        links = [name for name in (CONCEPT, SEE_ALSO) if name in row.fields and not absorbed]
        return [*handed_over(concept, [row.entry], ()), *(Detail(new, n, None) for n in links)]
    changes = concept_changes(concept, {n: said[n] for n in CONCEPT_FIELDS if n in said}, row.entry)
    if changes and not absorbed:
        changes.append(Detail(new, CONCEPT, concept.id))
    for side in SIDES:
        of_term = {name: said[name] for name in TERM_FIELDS[side] if name in said}
        changes += term_changes(concept, side, getattr(new, side), of_term)
    if other_sense and said[SENSE]:  # into a sense that other entries have: into their concept
        for other in sense_members(article_of(words, new), said[SENSE]["id"])[:1]:
            changes.append(Detail(new, CONCEPT, other.fields.get(CONCEPT)))
    return [change for change in changes if change.entry != row.entry or new == row.entry]


def _unmoved(project: Project, entry: Entry) -> list[Detail]:
    return [Detail(entry, MOVED, None)] if stored_fields(project, entry).get(MOVED) else []


def _revived(project: Project, entry: Entry) -> list[Detail]:
    """What a person types here is an entry as typed, even if it was once moved or respelt."""
    fields = stored_fields(project, entry)
    return [Detail(entry, name, None) for name in (MOVED, RESPELT) if fields.get(name)]


def _withdrawal(
    words: Wordlist, entry: Entry, leaving: Collection[Entry]
) -> tuple[list[Decision], list[Detail]]:
    """Reject an entry. The model learns from the unmarked one, which must tell the truth."""
    twins = (row.entry for row in words.under(entry.source) if row.entry[:2] == entry[:2])
    others = [twin for twin in twins if twin not in leaving]
    unmarked = Entry(*entry[:2])
    if others and entry == unmarked:
        return [], [Detail(entry, MOVED, True)]
    released = [] if others else _unmoved(words.project, unmarked)
    gone = [entry, *(detail.entry for detail in released)]
    # A stored project may list a respelt entry beside its correction, which is not to go with it.
    if any(row.entry == entry and row.fields.get(RESPELT) for row in words.under(entry.source)):
        released.append(Detail(entry, RESPELT, None))
    return [Decision(one, Verdict.REJECT) for one in gone], released


def _carried(words: Wordlist, row: Accepted, new: Entry, shown: Draft) -> list[Detail]:
    """Return the details that go with an entry to another spelling or homograph."""
    fields = dict(row.fields)
    if new[:2] != row.entry[:2]:  # the corpus knows these of the old spelling only
        changed = [name for side, name in enumerate(GRAMMAR) if new[side] != row.entry[side]]
        known = [name for name in _FROM_CORPUS if name not in changed]
        fields |= {name: value for name in known if (value := getattr(shown, name))}
    if (new.source, new.printed_homograph) != (row.source.text, row.homograph):
        fields.pop("reading", None)
        fields.pop(SENSE, None)
    if new.target != row.target.text:
        fields.pop("target_reading", None)
    there = stored_fields(words.project, new)
    if any(
        other.entry == new for other in article_of(words, new)
    ):  # a merger: its own details stay
        names = fields.keys() - there.keys()
    else:  # what it had before it left the dictionary is out of date
        names = fields.keys() | there.keys()
    return [Detail(new, name, fields.get(name)) for name in _CARRIED if name in names]


def _changes(words: Wordlist, entry: Entry, shown: Draft, draft: Draft) -> list[Detail]:
    draft = tidied(draft)
    before, after = asdict(tidied(shown)), asdict(draft)
    changed = {name: value for name, value in after.items() if value != before[name]}
    article = article_of(words, entry)
    changes = [
        Detail(entry, name, value or None)
        for name, value in changed.items()
        if name in (*WRITTEN, *READINGS)
    ]
    # Left empty, these say "none" rather than "as the corpus has it".
    changes += [Detail(entry, n, changed[n]) for n in _FROM_CORPUS if n in changed]
    if "reading" in changed:
        changes += [Detail(row.entry, "reading", draft.reading or None) for row in article]
    if changed.keys() & {"sense", "sense_name"}:
        changes += _sense_changes(article, entry, draft, changed.get("sense_name"))
    return changes


def _sense_changes(
    article: Sequence[Accepted], entry: Entry, draft: Draft, name: str | None
) -> list[Detail]:
    if not (draft.sense or name):
        return [Detail(entry, SENSE, None)]
    known = list(senses_of(article).values())
    sense: Mapping[str, Any]
    if 0 < draft.sense <= len(known):
        sense = known[draft.sense - 1]
    else:
        order = max((sense["order"] for sense in known), default=0) + 1
        sense = {"id": uuid.uuid4().hex, "name": "", "order": order}
    if name is None:
        return [Detail(entry, SENSE, sense)]
    members = [row.entry for row in sense_members(article, sense["id"])]
    return [Detail(member, SENSE, {**sense, "name": name}) for member in (entry, *members)]
