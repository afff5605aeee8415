"""MultiTerm XML, as MultiTerm, memoQ and the Glossary Converter export it."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator

from lexicon.formats.files.xml_files import Element, XmlFile, children, words
from lexicon.formats.language_choice import LanguageChoice, NumberedRecord
from lexicon.formats.reading import Skipped
from lexicon.formats.termbases.concepts import ConceptTerm, concept_records
from lexicon.formats.termbases.statuses import is_raised, term_status, term_type
from lexicon.text.languages.tags import read_tag

# The owner of a term base names its fields. These are the usual names; any other is a note.
_FIELD_NAMES = {
    "ban": r"forbidden(?: ?term)?|non-?term|verboten",
    "status": r".*status|statut|estado|usage|verwendung|normative ?authori[sz]ation|статус",
    "part_of_speech": r"part.?of.?speech|pos|word ?class|wortart|catégorie grammaticale|品詞",
    "term_type": r"(?:term.?)?type|(?:benennungs|term)typ|type de terme|tipo de término",
    "reading": r"reading|pronunciation|aussprache|prononciation|読み|よみ",
    "gender": r"(?:grammatical.?)?gender|grammar|genus|grammatik|genre|género",
    "register": r"(?:usage.?)?register|registre",
    "definition": r"d[eé]fini[tcz]i[oó]ne?|определение|定義|定义",
    "domain": r"subject(?:.?field)?|domaine?|dominio|(?:fach|sach)gebiet|分野",
    "example": r"context[eo]?|kontext|example|beispiel|exemple|ejemplo",
    "origin": r"source|quelle|fuente",
    "note": r"notes?|comments?|anmerkung|kommentar|remarque|nota",
}
_PICKLISTS: dict[str, Callable[[str], str]] = {"status": term_status, "term_type": term_type}

_Fields = defaultdict[str, list[str]]


def multiterm_entries(file: XmlFile, choice: LanguageChoice) -> Iterator[NumberedRecord | Skipped]:
    for concept in file.elements("conceptGrp"):
        shared = _facts(concept)
        terms = [
            _term(_language(section), group, [_facts(group), _facts(section), shared])
            for section in children(concept, "languageGrp")
            for group in children(section, "termGrp")
        ]
        number = "".join(map(words, children(concept, "concept")))
        yield from concept_records(terms, concept.sourceline, choice, number)


def _language(section: Element) -> str:
    """Return the code of an index, or its name where the code is MultiTerm's own."""
    labels = [
        index.get(key, "") for index in children(section, "language") for key in ("lang", "type")
    ]
    return next(filter(read_tag, labels), None) or next(filter(None, labels[::-1]), "?")


def _facts(level: Element) -> _Fields:
    """Fields within a field, such as the source of a definition, say nothing of the term."""
    facts: _Fields = defaultdict(list)
    for group in [level, *children(level, "descripGrp")]:
        for field in children(group, "descrip"):
            label, text = field.get("type", "").strip(), words(field)
            known = (
                name for name, spelled in _FIELD_NAMES.items() if re.fullmatch(spelled, label, re.I)
            )
            name = next(known, "")
            if name == "ban":
                facts["status"] += ["forbidden"] * is_raised(text)
            elif name in _PICKLISTS and (value := _PICKLISTS[name](text)):
                facts[name].append(value)
            elif name and name not in _PICKLISTS:
                facts[name].append(text)
            elif text:
                facts["note"].append(f"{label}: {text}")
    return facts


def _term(language: str, group: Element, levels: list[_Fields]) -> ConceptTerm:
    def first(name: str) -> str:
        return next((text for facts in levels for text in facts[name] if text), "")

    is_banned = any("forbidden" in facts["status"] for facts in levels)
    return ConceptTerm(
        language,
        " ".join(map(words, children(group, "term"))),
        status="forbidden" if is_banned else first("status"),
        part_of_speech=first("part_of_speech").lower(),
        term_type=first("term_type"),
        gender=first("gender"),
        reading=first("reading"),
        register=first("register"),
        definition=first("definition"),
        domain=first("domain").replace("|", ", "),
        example=first("example"),
        notes=tuple(note for facts in levels[::-1] for note in facts["note"]),
        origin=first("origin"),
    )
