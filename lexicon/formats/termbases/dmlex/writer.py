"""Write DMLex with its modules for translations, controlled values and links.

DMLex is made of entries and senses. The senses of one concept are tied together as synonyms, and
what it has no place for is a label, whose type says what it is.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count

from lexicon.formats.files.xml_writing import DECLARATION, Lines, branch, document, leaf, void
from lexicon.formats.records import Glossary, Record
from lexicon.formats.termbases.articles import grouped, is_number, title_of

# The types of label, by the field of a record that each holds.
SENSE_LABELS = {
    "domain": "domain",
    "source_status": "status",
    "source_term_type": "termType",
    "source_gender": "gender",
    "source_register": "register",
}
TRANSLATION_LABELS = {
    "status": "status",
    "term_type": "termType",
    "grammar": "gender",
    "register": "register",
    "origin": "origin",
    "accepted_by": "acceptedBy",
}
# For what an entry or a sense cannot say itself, and to tie an example to its translation.
HOMOGRAPH, READING, SENSE_NAME, EXAMPLE_OF = "homograph", "reading", "senseName", "exampleOf"
NOTE, NOTE_PREFIX, CREDIT = "note", "Note: ", "credit-"
SYNONYMS, SEE_ALSO = "synonyms", "seeAlso"

_OF_SENSE = ("concept", "sense", "sense_name", "reading", "definition", "note", *SENSE_LABELS)


def dmlex_bytes(glossary: Glossary) -> bytes:
    resource = _Resource()
    groups = grouped(glossary.records, lambda r: (r.source, r.homograph, r.part_of_speech))
    numbers = _homograph_numbers(glossary.records)
    entries = [
        resource.entry(records, f"e{place}", numbers[records[0].source, records[0].homograph])
        for place, records in enumerate(groups, 1)
    ]
    parts = (part for r in glossary.records for part in (r.part_of_speech, r.target_part_of_speech))
    has_notes = any(record.note for record in glossary.records)
    root = branch(
        "lexicographicResource",
        *entries,
        void("translationLanguage", langCode=glossary.target),
        _declared("definitionTypeTag", NOTE, "A note, and no definition") if has_notes else [],
        *resource.declared_labels(),
        *(_declared("partOfSpeechTag", part, part) for part in dict.fromkeys(parts) if part),
        *(
            _declared("sourceIdentityTag", f"{CREDIT}{number}", credit)
            for number, credit in enumerate(glossary.credits, 1)
        ),
        *resource.relations(),
        xmlns="http://docs.oasis-open.org/lexidma/ns/dmlex-1.0",
        title=title_of(glossary),
        langCode=glossary.source,
    )
    return document([DECLARATION, *root])


@dataclass
class _Resource:
    """What the entries use, which is declared after them."""

    tags: dict[tuple[str, str], str] = field(default_factory=dict)  # by type and value
    taken: set[str] = field(default_factory=set)
    senses: defaultdict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    links: dict[tuple[str, str], None] = field(default_factory=dict)

    def entry(self, records: Sequence[Record], name: str, number: str) -> Lines:
        first, readings = records[0], {record.reading for record in records}
        mark, reading = first.homograph, readings.pop() if len(readings) == 1 else ""
        senses = _senses(records)
        names = Counter(sense[0].sense_name for sense in senses)
        return branch(
            "entry",
            leaf("headword", first.source),
            _part_of_speech(first.part_of_speech),
            self._label(HOMOGRAPH, "" if mark == number else mark),
            _pronunciation(reading),
            *(
                self._sense(sense, f"{name}.{n}", reading, names[sense[0].sense_name] == 1)
                for n, sense in enumerate(senses, 1)
            ),
            id=name,
            homographNumber=number,
        )

    def _sense(self, records: Sequence[Record], place: str, reading: str, is_apt: bool) -> Lines:
        """The id holds the numbers of the sense and the concept. No indicator may be repeated."""
        first = records[0]
        name = f"{place}~{first.sense}~{first.concept}"
        if first.concept:
            self.senses[first.concept].append(name)
            self.links |= {(first.concept, other): None for r in records for other in r.see_also}
        note = leaf("text", first.note and NOTE_PREFIX + first.note)
        return branch(
            "sense",
            leaf("indicator", first.sense_name if is_apt else ""),
            self._label(SENSE_NAME, "" if is_apt else first.sense_name),
            self._label(READING, "" if reading else first.reading),
            *(self._label(kind, getattr(first, key)) for key, kind in SENSE_LABELS.items()),
            branch("definition", leaf("text", first.definition)),
            branch("definition", note, definitionType=NOTE),
            *self._examples(records),
            *map(self._translation, records),
            id=name,
        )

    def _translation(self, record: Record) -> Lines:
        return branch(
            "headwordTranslation",
            leaf("text", record.target),
            _part_of_speech(record.target_part_of_speech),
            *(self._label(kind, getattr(record, key)) for key, kind in TRANSLATION_LABELS.items()),
            _pronunciation(record.target_reading),
        )

    def _examples(self, records: Sequence[Record]) -> Iterator[Lines]:
        """A sentence stands once in a sense, and names the translations that it is there for."""
        users: dict[str, dict[str, dict[str, None]]] = defaultdict(lambda: defaultdict(dict))
        for record in records:
            for text, other in record.examples:
                users[text][other][record.target if len(records) > 1 else ""] = None
        for text, others in users.items():
            if text:
                labels = {
                    other: [line for term in terms for line in self._label(EXAMPLE_OF, term)]
                    for other, terms in others.items()
                }
                alone = labels.pop("", [])
                translated = (
                    branch("exampleTranslation", leaf("text", other), marks)
                    for other, marks in labels.items()
                )
                yield branch("example", leaf("text", text), alone, *translated)

    def _label(self, kind: str, value: str) -> Lines:
        if not value:
            return []
        if (kind, value) not in self.tags:
            tag = value
            while tag in self.taken:  # a tag has one type
                tag = f"{tag} ({kind})"
            self.tags[kind, value] = tag
            self.taken.add(tag)
        return void("label", tag=self.tags[kind, value])

    def declared_labels(self) -> Iterator[Lines]:
        for (kind, value), tag in self.tags.items():
            yield _declared("labelTag", tag, value, typeTag=kind)
        for kind in dict.fromkeys(kind for kind, _ in self.tags):
            yield void("labelTypeTag", tag=kind)

    def relations(self) -> Iterator[Lines]:
        for names in self.senses.values():
            if len(names) > 1:
                yield branch("relation", *(void("member", ref=n) for n in names), type=SYNONYMS)
        for ends in self.links:
            if ends[1] in self.senses:
                members = zip(ends, ("from", "to"), strict=True)
                linked = (void("member", ref=self.senses[c][0], role=role) for c, role in members)
                yield branch("relation", *linked, type=SEE_ALSO)
        if self.senses:
            yield _relation_type(SYNONYMS, "Senses that are one concept", "")
            yield _relation_type(SEE_ALSO, "A link to a related concept", "from", "to")


def _homograph_numbers(records: Sequence[Record]) -> dict[tuple[str, str], str]:
    """Only a number can part homographs, so any other mark gets one that is free."""
    numbers = {}
    for alike in grouped(records, lambda record: record.source):
        marks = dict.fromkeys(record.homograph for record in alike)
        free = (number for number in map(str, count(1)) if number not in marks)
        for mark in marks:
            numbers[alike[0].source, mark] = mark if not mark or is_number(mark) else next(free)
    return numbers


def _senses(records: Sequence[Record]) -> list[list[Record]]:
    """Part records by all that a sense states. A sense may not have one translation twice."""
    seen = Counter[object]()

    def key(record: Record) -> tuple[object, int]:
        stated = tuple(getattr(record, name) for name in _OF_SENSE)
        seen[stated, record.target] += 1
        return stated, seen[stated, record.target]

    return grouped(records, key)


def _relation_type(name: str, description: str, *roles: str) -> Lines:
    members = (void("memberType", role=role, type="sense", hint="navigate") for role in roles)
    return branch("relationType", leaf("description", description), *members, type=name)


def _declared(element: str, tag: str, description: str, **attributes: str) -> Lines:
    return branch(element, leaf("description", description), tag=tag, **attributes)


def _part_of_speech(part: str) -> Lines:
    return void("partOfSpeech", tag=part) if part else []


def _pronunciation(reading: str) -> Lines:
    return branch("pronunciation", branch("transcription", leaf("text", reading)))
