"""Read a DMLex resource in XML, with its translations, labels, synonyms and links."""

import re
from collections import defaultdict
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass, field, replace
from typing import Any

from lexicon.formats.files.xml_files import Element, XmlFile, children, inherited, name_of, words
from lexicon.formats.language_choice import LanguageChoice, NumberedRecord, sense_number, turned
from lexicon.formats.reading import Skipped
from lexicon.formats.records import GENDERS, Record
from lexicon.formats.termbases.dmlex.writer import (
    CREDIT,
    EXAMPLE_OF,
    HOMOGRAPH,
    NOTE,
    NOTE_PREFIX,
    READING,
    SENSE_LABELS,
    SENSE_NAME,
    TRANSLATION_LABELS,
)
from lexicon.formats.termbases.statuses import term_status, term_type

_PARTS = ("entry", "translationLanguage", "labelTag", "sourceIdentityTag", "relation")
_OWN_SENSE = re.compile(r"e\d+\.\d+~(\d+)~(.*)", re.DOTALL)
_KNOWN = {*SENSE_LABELS.values(), *TRANSLATION_LABELS.values()}
_KNOWN |= {HOMOGRAPH, READING, SENSE_NAME, EXAMPLE_OF}

_Labels = defaultdict[str, list[str]]


@dataclass
class _Declarations:
    """What a resource says after its entries."""

    source: str = ""
    targets: list[str] = field(default_factory=list)
    labels: dict[str, tuple[str, str]] = field(default_factory=dict)  # the type and the value
    synonyms: dict[str, str] = field(default_factory=dict)  # of a sense, the first of its kind
    links: list[tuple[str, str]] = field(default_factory=list)

    def concept(self, sense: str) -> str:
        own = _OWN_SENSE.fullmatch(sense)
        return own[2] if own else self.synonyms.get(sense, sense)

    def labels_of(self, *holders: Element) -> _Labels:
        """Sort labels by their types. One of another type goes by its words, or is a note."""
        found: _Labels = defaultdict(list)
        for label in (each for holder in holders for each in children(holder, "label")):
            tag = label.get("tag", "")
            kind, value = self.labels.get(tag, ("", tag))
            if kind not in _KNOWN:
                gender = value.lower() if value.lower() in GENDERS else ""
                meant = {
                    "status": term_status(value),
                    "termType": term_type(value),
                    "gender": gender,
                }
                kind, value = next((item for item in meant.items() if item[1]), (NOTE, value))
            elif kind == "status":
                value = term_status(value)
            found[kind].append(value)
        return found


def dmlex_entries(file: XmlFile, choice: LanguageChoice) -> Iterator[NumberedRecord | Skipped]:
    entries, declared = [], _Declarations()
    for element in file.elements(*_PARTS):
        declared.source = element.getparent().get("langCode", "")
        choice.title = inherited(element, "title")
        if name_of(element) == "entry":
            entries.append((deepcopy(element), element.sourceline))
        else:
            _declare(element, declared, choice)
    links: dict[str, dict[str, None]] = defaultdict(dict)
    for start, end in declared.links:
        links[declared.concept(start)][declared.concept(end)] = None
    for entry, line in entries:
        senses = children(entry, "sense")
        if not senses:
            yield Skipped(line, "the entry has no sense")
        for place, sense in enumerate(senses, 1):
            shared = _sense(entry, sense, place * (len(senses) > 1), declared, choice)
            shared = replace(shared, see_also=tuple(links.get(shared.concept, ())))
            yield from _translations(sense, shared, line, declared, choice)


def _declare(element: Element, declared: _Declarations, choice: LanguageChoice) -> None:
    name, tag = name_of(element), element.get("tag", "")
    if name == "translationLanguage":
        declared.targets.append(element.get("langCode", ""))
    elif name == "labelTag":
        declared.labels[tag] = element.get("typeTag", ""), _text(element, "description") or tag
    elif name == "sourceIdentityTag" and tag.startswith(CREDIT):
        choice.credits.append(_text(element, "description"))
    elif members := [member.get("ref", "") for member in children(element, "member")]:
        kind = element.get("type", "").lower()
        if kind.startswith("synonym"):
            # Synonymy is not followed from one relation to the next, which would drift in meaning.
            first = declared.synonyms.get(members[0], members[0])
            for member in members:
                declared.synonyms.setdefault(member, first)
        elif kind.startswith("see"):
            declared.links += [(members[0], other) for other in members[1:]]


def _sense(
    entry: Element, sense: Element, number: int, declared: _Declarations, choice: LanguageChoice
) -> Record:
    labels, name = declared.labels_of(sense, entry), sense.get("id", "")
    own = _OWN_SENSE.fullmatch(name)
    texts: dict[bool, list[str]] = {True: [], False: []}
    for definition in children(sense, "definition"):
        texts[definition.get("definitionType") == NOTE].append(_text(definition))
    notes = [*(note.removeprefix(NOTE_PREFIX) for note in texts[True]), *labels[NOTE]]
    return Record(
        _text(entry, "headword"),
        "",
        homograph=_first(labels, HOMOGRAPH) or entry.get("homographNumber", ""),
        reading=_reading(entry) or _first(labels, READING),
        part_of_speech=_part_of_speech(entry),
        sense=sense_number(own[1]) if own else number,
        sense_name=_text(sense, "indicator") or _first(labels, SENSE_NAME),
        definition="\n".join(texts[False]),
        note="\n".join(notes),
        concept=declared.concept(name) if name else choice.concept_id("", words(entry)),
        **_fields(labels, SENSE_LABELS),
    )


def _translations(
    sense: Element, shared: Record, line: int, declared: _Declarations, choice: LanguageChoice
) -> Iterator[NumberedRecord | Skipped]:
    default = declared.targets[0] if len(declared.targets) == 1 else "?"
    found = children(sense, "headwordTranslation")
    tags = (declared.source or "?", *dict.fromkeys(each.get("langCode", default) for each in found))
    picked = choice.pick(tags, declared.source) if found else "the sense has no translation"
    if isinstance(picked, str) or 0 not in picked:
        cause = f"one of the languages must be that of the headword ({declared.source})"
        yield Skipped(line, picked if isinstance(picked, str) else cause)
        return
    language = tags[max(picked)]
    for translation in found:
        if translation.get("langCode", default) == language:
            text, labels = _text(translation), declared.labels_of(translation)
            record = replace(
                shared,
                target=text,
                target_reading=_reading(translation),
                target_part_of_speech=_part_of_speech(translation),
                note="\n".join(filter(None, [shared.note, *labels[NOTE]])),
                examples=tuple(_examples(sense, text, language, declared)),
                **_fields(labels, TRANSLATION_LABELS),
            )
            yield turned(record) if picked[0] else record, line


def _examples(
    sense: Element, term: str, language: str, declared: _Declarations
) -> Iterator[tuple[str, str]]:
    """An example serves all translations, unless its labels name some."""
    for example in children(sense, "example"):
        others = children(example, "exampleTranslation")
        others = [other for other in others if other.get("langCode", language) == language]
        alone = declared.labels_of(example)[EXAMPLE_OF]
        if term in alone or not (alone or others):
            yield _text(example), ""
        for other in others:
            if term in (declared.labels_of(other)[EXAMPLE_OF] or [term]):
                yield _text(example), _text(other)


def _fields(labels: _Labels, kinds: dict[str, str]) -> dict[str, Any]:
    found = {name: ", ".join(labels[kind]) for name, kind in kinds.items()}
    status = "forbidden" if "forbidden" in labels["status"] else _first(labels, "status")
    return found | {name: status for name, kind in kinds.items() if kind == "status"}


def _first(labels: _Labels, kind: str) -> str:
    return next(iter(labels[kind]), "")


def _text(holder: Element, name: str = "text") -> str:
    return next(map(words, children(holder, name)), "")


def _reading(holder: Element) -> str:
    return next(map(_text, holder.iterfind("{*}pronunciation/{*}transcription")), "")


def _part_of_speech(holder: Element) -> str:
    return ", ".join(part.get("tag", "") for part in children(holder, "partOfSpeech"))
