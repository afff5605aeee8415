"""Add, change and withdraw entries. Each of these is one action, and is undone as one."""

import uuid
from collections.abc import Collection, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

from lexicon.errors import LexiconError
from lexicon.formats.reading import clean
from lexicon.formats.records import CONCEPT_FIELDS, SIDES, TERM_FIELDS
from lexicon.project.dictionary.articles import (
    GRAMMAR,
    WRITTEN,
    ExamplePair,
    evidence,
    examples_of,
    grammar_of,
    part_of_speech,
    senses_of,
)
from lexicon.project.dictionary.concept_editing import (
    concept_changes,
    handed_over,
    stored_fields,
    term_changes,
)
from lexicon.project.dictionary.concepts import concepts
from lexicon.project.dictionary.concordance import concordance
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
from lexicon.text.spelling import normalise

SUGGESTED = 5  # examples to pick from

_READINGS = ("reading", "target_reading")
_FROM_CORPUS = ("part_of_speech", *GRAMMAR, "examples")  # until a person sets them
_CARRIED = (*WRITTEN, *_READINGS, *_FROM_CORPUS, SENSE, CONCEPT, SEE_ALSO)


@dataclass(frozen=True)
class Draft:
    """An entry as its form shows it."""

    source: str = ""
    target: str = ""
    homograph: str = ""
    reading: str = ""
    target_reading: str = ""
    part_of_speech: str = ""
    sense: int = 0  # its number in the article; one past the last makes a new sense
    sense_name: str = ""
    definition: str = ""
    domain: str = ""
    register: str = ""
    source_gender: str = ""
    grammar: str = ""
    status: str = ""
    note: str = ""
    examples: tuple[ExamplePair, ...] = ()
    term_type: str = ""
    target_part_of_speech: str = ""
    source_status: str = ""
    source_term_type: str = ""
    source_register: str = ""

    @property
    def entry(self) -> Entry:
        entry = Entry.typed(self.source, self.target, self.homograph)
        return entry._replace(homograph="") if entry.homograph == "1" else entry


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


def draft_of(words: Wordlist, row: Accepted) -> Draft:
    (found,), concept = evidence(words.project, [row]), concepts(words).of(row)
    row = concept.completed(row)
    written = {name: concept.fields.get(name) or row.fields.get(name, "") for name in WRITTEN}
    sense, order = row.fields.get(SENSE), list(senses_of(_article(words, row.entry)))
    return Draft(
        row.source.text,
        row.target.text,
        row.homograph,
        row.source.reading,
        row.target.reading,
        part_of_speech(row, found),
        order.index(sense["id"]) + 1 if sense else 0,
        sense["name"] if sense else "",
        examples=examples_of(row, found),
        **written | grammar_of(row, found),
    )


def homographs(words: Wordlist, headword: str) -> dict[str, list[str]]:
    """Return the translations under each mark of a headword, and last a mark that is free."""
    marks: dict[str, list[str]] = {}
    for row in words.under(headword):
        marks.setdefault(row.homograph, []).append(row.target.text)
    free = next(str(n) for n in range(2, len(marks) + 3) if str(n) not in marks)
    return {"": []} | marks | {free: []}


def senses(words: Wordlist, entry: Entry) -> list[list[str]]:
    """Return the translations in each numbered sense of an entry's article."""
    article = _article(words, entry)
    return [[row.target.text for row in _members(article, sense)] for sense in senses_of(article)]


def suggested_examples(project: Project, row: Accepted) -> list[ExamplePair]:
    """Return the sentences in which a pair was found, and others that have both of its terms."""
    (found,) = evidence(project, [row], SUGGESTED)
    examples = list(found.examples)
    if len(examples) < SUGGESTED // 2:
        lines = concordance(project, row.source.text, row.target.text, SUGGESTED)
        examples += [("".join(one.found), "".join(one.beside)) for one in lines if not one.reverse]
    return list(dict.fromkeys(examples))[:SUGGESTED]


def add(editor: Editor, draft: Draft) -> list[Entry]:
    """Accept an entry that a person typed. Return the entries that are in dispute afterwards."""
    words, entry = wordlist(editor.project), draft.entry
    if any(row.entry == entry and row.reviewer for row in _article(words, entry)):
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
        for other in _members(_article(words, new), said[SENSE]["id"])[:1]:
            changes.append(Detail(new, CONCEPT, other.fields.get(CONCEPT)))
    return [change for change in changes if change.entry != row.entry or new == row.entry]


def _article(words: Wordlist, entry: Entry) -> list[Accepted]:
    return [row for row in words.under(entry.source) if row.homograph == entry.printed_homograph]


def _members(article: Sequence[Accepted], sense: object) -> list[Accepted]:
    return [row for row in article if row.fields.get(SENSE, {}).get("id") == sense]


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
    if any(other.entry == new for other in _article(words, new)):  # a merger: its own details stay
        names = fields.keys() - there.keys()
    else:  # what it had before it left the dictionary is out of date
        names = fields.keys() | there.keys()
    return [Detail(new, name, fields.get(name)) for name in _CARRIED if name in names]


def _changes(words: Wordlist, entry: Entry, shown: Draft, draft: Draft) -> list[Detail]:
    draft = _tidied(draft)
    before, after = asdict(_tidied(shown)), asdict(draft)
    changed = {name: value for name, value in after.items() if value != before[name]}
    article = _article(words, entry)
    changes = [
        Detail(entry, name, value or None)
        for name, value in changed.items()
        if name in (*WRITTEN, *_READINGS)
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
    members = [row.entry for row in _members(article, sense["id"])]
    return [Detail(member, SENSE, {**sense, "name": name}) for member in (entry, *members)]


def tidy(text: str) -> str:
    """Return typed text as it can be stored."""
    return clean(text.encode(errors="replace").decode().replace("\0", ""))


def _tidied(draft: Draft) -> Draft:
    texts: dict[str, Any] = {
        name: (normalise(tidy(value)) if name in _READINGS else tidy(value))
        for name, value in asdict(draft).items()
        if isinstance(value, str)
    }
    examples = dict.fromkeys((tidy(source), tidy(target)) for source, target in draft.examples)
    return replace(draft, **texts, examples=tuple(filter(any, examples)))
