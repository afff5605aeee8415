"""The details that change concepts. They go into one action, in which the last of a field holds."""

import uuid
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from lexicon.errors import LexiconError
from lexicon.formats.records import CONCEPT_FIELDS, SIDES, TERM_FIELDS, TermSide, status_rank
from lexicon.formats.termbases.articles import grouped
from lexicon.project.dictionary.concepts import StoredConcept, concept_id, concepts, is_forbidden
from lexicon.project.dictionary.wordlist import Accepted, Wordlist
from lexicon.project.log.decisions import Decision, Detail, Verdict
from lexicon.project.log.details import CONCEPT, MOVED, RESPELT, SEE_ALSO, SENSE, details
from lexicon.project.log.entries import Entry
from lexicon.project.store.database import Project


def membership(*held: StoredConcept) -> list[Detail]:
    """Write down the concepts that are only implied, so that a change cannot regroup them."""
    return [Detail(entry, CONCEPT, name) for one in held for entry, name in one.implied.items()]


def concept_changes(
    concept: StoredConcept, fields: Mapping[str, Any], through: Entry | None = None
) -> list[Detail]:
    """Set a definition, domain or note. An empty value clears it.

    What is written `through` one entry is kept by that one, and goes with it into another sense.
    """
    said = {name: value or None for name, value in fields.items()}
    changes = [
        change
        for row in concept.rows
        for change in _on_each([row], said if through in (None, row.entry) else dict.fromkeys(said))
    ]
    return [*membership(concept), *changes] if changes else []


def term_changes(
    concept: StoredConcept, side: TermSide, text: str, fields: Mapping[str, Any]
) -> list[Detail]:
    """Set fields of one term, named as in `TERM_FIELDS`. None clears one."""
    return _on_each(concept.rows_with(side, text), fields)


def new_term(
    words: Wordlist,
    concept: StoredConcept,
    side: TermSide,
    text: str,
    fields: Mapping[str, Any],
    partner: str = "",
) -> tuple[Decision, list[Detail]]:
    """Add a term to a concept, as a pair with `partner` or else the other side's best term."""
    other: TermSide = "target" if side == "source" else "source"
    partner = partner or best_term(concept, other)
    entry = Entry.typed(*((text, partner) if side == "source" else (partner, text)))
    if getattr(entry, side) in concept.terms[side]:
        raise LexiconError(f"{getattr(entry, side)} is in this concept already.")
    return new_pair(words, concept, entry, fields)


def new_pair(
    words: Wordlist, concept: StoredConcept, entry: Entry, fields: Mapping[str, Any]
) -> tuple[Decision, list[Detail]]:
    """Accept a pair into a concept. Where another concept has it, it then stands in both."""
    said: dict[str, Any] = dict.fromkeys([*CONCEPT_FIELDS, SENSE, SEE_ALSO])
    for side in SIDES:
        said |= dict.fromkeys(TERM_FIELDS[side][1:]) | concept.terms[side].get(
            getattr(entry, side), {}
        )
    if beside := concept.rows_with("source", entry.source):
        entry = entry._replace(homograph=beside[0].homograph)
        said[SENSE] = beside[0].fields.get(SENSE)
    taken = {row.entry for row in words.under(entry.source)}
    entry = next(one for n in range(1, len(taken) + 2) if (one := entry.in_sense(n)) not in taken)
    said |= {**fields, CONCEPT: concept.id, MOVED: None, RESPELT: None}
    before = stored_fields(words.project, entry)  # of a time when it was in the dictionary
    changes = [Detail(entry, n, value) for n, value in said.items() if value or n in before]
    neighbours = concepts(words).holding(words.under(entry.source))
    return Decision(entry, Verdict.ACCEPT), [*membership(concept, *neighbours), *changes]


def best_term(concept: StoredConcept, side: TermSide) -> str:
    """Return the term that stands for a concept: the preferred one, and rather a full form."""
    names, terms = TERM_FIELDS[side], concept.terms[side]
    return min(
        terms,
        key=lambda text: (
            status_rank(terms[text].get(names.status, "")),
            terms[text].get(names.term_type, "full form") != "full form",
        ),
    )


def merged(words: Wordlist, parts: Sequence[StoredConcept]) -> list[Detail]:
    """Make one concept of several. It has the first one's id, and all that was said of any."""
    if len(parts) < 2:
        raise LexiconError("These entries are one concept already.")
    _refuse_contradictions(parts)
    name, gone = parts[0].id, {part.id for part in parts[1:]}
    rows = [row for part in parts for row in part.rows]
    changes = [*membership(*parts), *_on_each(rows, {CONCEPT: name})]
    for article in grouped(rows, _article_of):
        if sense := next((row.fields[SENSE] for row in article if SENSE in row.fields), None):
            changes += _on_each(article, {SENSE: sense})
    for row in words.annotated:
        if not gone.isdisjoint(linked := row.fields.get(SEE_ALSO, ())):
            renamed = dict.fromkeys(name if other in gone else other for other in linked)
            changes.append(Detail(row.entry, SEE_ALSO, list(renamed)))
    return changes


def split(words: Wordlist, concept: StoredConcept, entries: Collection[Entry]) -> list[Detail]:
    """Make a concept of some entries of one. A headword that is then in both has two senses."""
    leaving = [row for row in concept.rows if row.entry in entries]
    staying = [row for row in concept.rows if row.entry not in entries]
    if not (leaving and staying):
        raise LexiconError("Choose some of a concept's entries, and leave at least one.")
    changes = [*membership(concept), *_term_fields_kept(concept, concept.rows)]
    changes += _on_each(leaving, {CONCEPT: concept_id(uuid.uuid4().hex), SEE_ALSO: None})
    changes += _on_each(staying, {SEE_ALSO: list(concept.see_also) or None})
    for article in grouped(concept.rows, _article_of):
        parts = sorted(grouped(article, leaving.__contains__), key=lambda rows: rows[0] in leaving)
        if len(parts) < 2:
            continue
        senses = [row.fields.get(SENSE) for row in words.under(article[0].source.text)]
        last = max((sense["order"] for sense in senses if sense), default=0)
        for order, rows in enumerate(parts[SENSE in article[0].fields :], int(last) + 1):
            changes += _on_each(rows, {SENSE: {"id": uuid.uuid4().hex, "name": "", "order": order}})
    return changes


def linked(held: Sequence[StoredConcept]) -> list[Detail]:
    """Let each of these concepts refer to the others."""
    if len(held) < 2:
        raise LexiconError("These entries are one concept, which cannot refer to itself.")
    changes = membership(*held)
    for concept in held:
        others = [*concept.see_also, *(one.id for one in held if one is not concept)]
        changes += _on_each(concept.rows, {SEE_ALSO: list(dict.fromkeys(others))})
    return changes


def unlinked(concept: StoredConcept, others: Sequence[StoredConcept]) -> list[Detail]:
    def without(one: StoredConcept, names: Collection[str]) -> list[Detail]:
        return _on_each(one.rows, {SEE_ALSO: [n for n in one.see_also if n not in names] or None})

    own = without(concept, [other.id for other in others])
    return own + [change for other in others for change in without(other, [concept.id])]


def handed_over(
    concept: StoredConcept, leaving: Collection[Entry], names: Collection[str] = CONCEPT_FIELDS
) -> list[Detail]:
    """Keep with a concept what was said of it and its terms through entries that leave it."""
    staying = [row for row in concept.rows if row.entry not in leaving]
    changes = _term_fields_kept(concept, staying)
    if concept.is_named:
        kept = {name: value for name, value in concept.fields.items() if name in names}
        links = {CONCEPT: concept.id, SEE_ALSO: list(concept.see_also) or None}
        changes += _on_each(staying, links | kept)
    return changes


def stored_fields(project: Project, entry: Entry) -> Mapping[str, Any]:
    """Return an entry's own details, whether or not it is in the dictionary."""
    entry_id = entry.id(project.pair)
    return details(project, [entry_id]).get(entry_id, {})


def _on_each(rows: Iterable[Accepted], fields: Mapping[str, Any]) -> list[Detail]:
    return [
        Detail(row.entry, name, value)
        for row in rows
        for name, value in fields.items()
        if row.fields.get(name) != value
    ]


def _term_fields_kept(concept: StoredConcept, rows: Iterable[Accepted]) -> list[Detail]:
    return [
        Detail(row.entry, name, value)
        for row in rows
        for side in SIDES
        for name, value in concept.terms[side][getattr(row, side).text].items()
        if name not in row.fields
    ]


def _article_of(row: Accepted) -> tuple[str, str]:
    return row.source.text, row.homograph


def _refuse_contradictions(parts: Sequence[StoredConcept]) -> None:
    """A term has one status in a concept, and a merger must neither forbid nor allow one."""
    for side in SIDES:
        forbidden: dict[str, bool] = {}
        for text, said in (item for part in parts for item in part.terms[side].items()):
            if forbidden.setdefault(text, is_forbidden(said)) != is_forbidden(said):
                raise LexiconError(
                    f"{text} is forbidden in one of these concepts and allowed in another. "
                    "Give it one status first, or keep them apart."
                )
