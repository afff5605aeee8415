"""Concepts that may be one: an abbreviation and its full form, variants, and synonyms."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from operator import attrgetter

from lexicon.cache import digest
from lexicon.formats.records import SIDES, TERM_FIELDS, TermSide
from lexicon.formats.termbases.articles import grouped
from lexicon.project.dictionary.abbreviations import (
    Defined,
    abbreviates,
    definitions,
    looks_short,
    singular,
)
from lexicon.project.dictionary.concept_editing import best_term, merged, new_pair, term_changes
from lexicon.project.dictionary.concepts import StoredConcept, concepts, is_forbidden
from lexicon.project.dictionary.variants import spelling_groups
from lexicon.project.dictionary.wordlist import Accepted, Wordlist
from lexicon.project.log.decisions import Decision, Detail, Verdict
from lexicon.project.log.details import APART
from lexicon.project.log.entries import Entry
from lexicon.project.log.history import verdicts
from lexicon.text.readings import searchable

MOST_SYNONYMS = 6  # a translation of more headwords than this is a vague word, not one concept


class Ground(StrEnum):
    """Why concepts may be one, the surest first."""

    ABBREVIATION = "The corpus defines this abbreviation"
    SPELLING = "Spellings of one term"
    TRANSLATION = "The same translation"


@dataclass(frozen=True, eq=False)
class Suggestion:
    ground: Ground
    rows: Sequence[Accepted]  # an entry of each concept; a full form comes first
    evidence: str = ""
    missing: Entry | None = None  # an abbreviation that is not in the dictionary yet

    @property
    def key(self) -> str:
        """The same whatever the ground, so that one refusal is enough."""
        terms = [*(row.entry for row in self.rows), *([self.missing] if self.missing else [])]
        return digest(sorted(entry.source for entry in terms))[:16]


def suggestions(words: Wordlist) -> list[Suggestion]:
    """Return those that nobody has turned down, each set of concepts once."""
    held, found = concepts(words), dict[object, Suggestion]()
    for one in [*_abbreviations(words), *_spellings(words), *_synonyms(words)]:
        parts = held.holding(one.rows)
        names = frozenset(part.id for part in parts)
        refused = any(one.key in row.fields.get(APART, ()) for part in parts for row in part.rows)
        related = all(names - {part.id} <= set(part.see_also) for part in parts)
        if not refused and (one.missing or not related):
            found.setdefault((names, one.missing), one)
    return list(found.values())


def following(
    words: Wordlist, suggestion: Suggestion, parts: Sequence[StoredConcept]
) -> tuple[list[Decision], list[Detail]]:
    """Return what merges these of a suggestion's concepts, and says what type each term is."""
    if suggestion.ground != Ground.ABBREVIATION:
        return [], merged(words, parts)
    full, short = suggestion.rows[0].entry, suggestion.missing or suggestion.rows[1].entry
    types = {
        side: looks_short(getattr(short, side)) and not looks_short(getattr(full, side))
        for side in SIDES
    }
    sides = [side for side in SIDES if types[side]]
    changes = [c for side in sides for c in _typed(parts[0], side, full, "full form")]
    if suggestion.missing:
        fields = {TERM_FIELDS[side].term_type: "abbreviation" for side in sides}
        decision, said = new_pair(words, parts[0], short, fields)
        return [decision], changes + said
    changes += [c for side in sides for c in _typed(parts[-1], side, short, "abbreviation")]
    return [], merged(words, parts) + changes


def refusal(words: Wordlist, suggestion: Suggestion) -> list[Detail]:
    rows = filter(None, (words.row(row.entry) for row in suggestion.rows))
    return [Detail(row.entry, APART, [*row.fields.get(APART, ()), suggestion.key]) for row in rows]


def _typed(concept: StoredConcept, side: TermSide, entry: Entry, term_type: str) -> list[Detail]:
    text, name = getattr(entry, side), TERM_FIELDS[side].term_type
    is_said = concept.terms[side].get(text, {}).get(name)
    return [] if is_said else term_changes(concept, side, text, {name: term_type})


def _allowed(words: Wordlist, rows: Sequence[Accepted]) -> list[Accepted]:
    """Return an entry of each concept in which one of these is not forbidden."""
    held = concepts(words)
    good = (row for row in rows if not is_forbidden(held.of(row).completed(row).fields))
    return [group[0] for group in grouped(good, lambda row: held.of(row).id)]


def _abbreviations(words: Wordlist) -> Iterator[Suggestion]:
    defined = definitions(words.project)
    terms = [_by_form(words, side) if defined else {} for side in SIDES]
    missing = []
    for definition in defined:
        for side, own, others, known in zip(
            SIDES, definition, definition[::-1], terms, strict=True
        ):
            for one in own:
                full, rows = _full_form(one, known)
                shorts = [
                    r for r in known.get(searchable(singular(one.short)), ()) if _is(r, side, one)
                ]
                evidence = f"{full} ({one.short})"
                for row in _allowed(words, rows):
                    for short in _allowed(words, shorts):
                        yield Suggestion(Ground.ABBREVIATION, [row, short], evidence)
                    if not shorts and (entry := _pair_for(words, row, side, one, others)):
                        missing.append(Suggestion(Ground.ABBREVIATION, [row], evidence, entry))
    decided = verdicts(words.project, [one.missing for one in missing if one.missing])
    firsts = (group[0] for group in grouped(missing, lambda one: (one.rows[0].id, one.key)))
    yield from (one for one in firsts if one.missing and decided[one.missing] in _UNDECIDED)


_UNDECIDED = (Verdict.NONE, Verdict.SKIP)


def _is(row: Accepted, side: TermSide, defined: Defined) -> bool:
    """WHO is not "who"."""
    text = getattr(row, side).text
    return looks_short(text) or text == defined.short


def _by_form(words: Wordlist, side: TermSide) -> dict[str, list[Accepted]]:
    found: dict[str, list[Accepted]] = {}
    for row in words.rows:
        found.setdefault(getattr(row, side).forms.split("\n")[1], []).append(row)
    return found


def _full_form(defined: Defined, known: dict[str, list[Accepted]]) -> tuple[str, list[Accepted]]:
    for full in defined.full_forms():
        form = searchable(full)
        plural = defined.short != singular(defined.short)
        if rows := known.get(form) or (known.get(form.removesuffix("s")) if plural else None):
            return full, rows
    return "", []


def _pair_for(
    words: Wordlist, row: Accepted, side: TermSide, defined: Defined, others: Sequence[Defined]
) -> Entry | None:
    """Pair an abbreviation with the one that the other side defines, or else with the full form."""
    other: TermSide = "target" if side == "source" else "source"
    concept = concepts(words).of(row)
    partners = (
        one.short
        for one in others
        for term in concept.terms[other]
        if one.short == defined.short
        or searchable(one.text).endswith(searchable(term))
        or abbreviates(one.short, term)
    )
    texts = singular(defined.short), singular(next(partners, "")) or best_term(concept, other)
    entry = Entry.typed(*(texts if side == "source" else texts[::-1]))
    return None if getattr(entry, side) in concept.terms[side] else entry


def _spellings(words: Wordlist) -> Iterator[Suggestion]:
    for rows in spelling_groups(words):
        if len(firsts := _allowed(words, rows)) > 1:
            yield Suggestion(Ground.SPELLING, firsts)


def _synonyms(words: Wordlist) -> Iterator[Suggestion]:
    for rows in grouped(words.rows, attrgetter("target.text")):
        # The senses and homographs of one headword are apart because somebody parted them.
        if 1 < len({row.source.text for row in rows}) <= MOST_SYNONYMS:
            yield Suggestion(Ground.TRANSLATION, _allowed(words, rows), rows[0].target.text)
