"""Read term bases: TBX 2 (`martif`) and TBX 3, with categories as attributes or as tags."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import zip_longest

from lexicon.formats.files.xml_files import (
    LANG,
    Element,
    XmlFile,
    children,
    inherited,
    name_of,
    words,
)
from lexicon.formats.language_choice import LanguageChoice, NumberedRecord, sense_number
from lexicon.formats.reading import Skipped
from lexicon.formats.records import Record
from lexicon.formats.termbases.statuses import is_raised, term_status
from lexicon.formats.termbases.tbx.writer import NOTE_LABELS

_HEADERS = ("martifHeader", "tbxHeader", "header")
_LANGUAGES = ("langSet", "langSec")
_TERMS = ("tig", "ntig", "termSec")
_GROUPS = ("termGrp", "descripGrp", "adminGrp", "termNoteGrp", "transacGrp", "noteGrp")
_STATUS_CATEGORIES = ("administrativeStatus", "normativeAuthorization", "usageStatus", "termStatus")
_LABELS = {label: name for name, label in NOTE_LABELS.items()}

_Categories = defaultdict[str, list[str]]


def tbx_entries(file: XmlFile, choice: LanguageChoice) -> Iterator[NumberedRecord | Skipped]:
    """Pair each term of a concept with each of its terms in the other language."""
    for concept in file.elements(*_HEADERS, "termEntry", "conceptEntry"):
        if name_of(concept) in _HEADERS:
            choice.title = " ".join(map(words, concept.iterfind(".//{*}title")))
            choice.credits += map(words, concept.iterfind(".//{*}publicationStmt/{*}p"))
            continue
        sections = [s for s in children(concept, *_LANGUAGES) if children(s, *_TERMS)]
        tags = tuple(section.get(LANG) or section.get("lang") or "?" for section in sections)
        picked = choice.pick(tags, inherited(concept, LANG))
        if isinstance(picked, str):
            yield Skipped(concept.sourceline, picked)
            continue
        shared = _facts(concept)
        headwords, translations = (
            [
                (_facts(term), _facts(section))
                for section, tag in zip(sections, tags, strict=True)
                if tag == tags[index]
                for term in children(section, *_TERMS)
            ]
            for index in picked
        )
        for headword, above in headwords:
            for translation, other in translations:
                record = _record(headword, translation, [shared, above, other])
                yield record, concept.sourceline


def _facts(element: Element) -> _Categories:
    """Return what is said at one level, by data category."""
    facts: _Categories = defaultdict(list)
    for child in element:
        name = name_of(child)
        if name in _GROUPS:
            for category, texts in _facts(child).items():
                # The source of a definition is not the source of the term.
                if category != "source" or name != "descripGrp":
                    facts[category] += texts
        elif name not in (*_LANGUAGES, *_TERMS):
            text = words(child)
            label, colon, rest = text.partition(": ")
            if name == "note" and colon and label in _LABELS and name_of(element) in _TERMS:
                facts[_LABELS[label]].append(rest)
            else:
                facts[name if name in ("term", "note") else child.get("type", name)].append(text)
    return facts


def _record(headword: _Categories, translation: _Categories, above: list[_Categories]) -> Record:
    levels = [*above, headword, translation]
    part = _first([headword, translation], "part_of_speech", "partOfSpeech")
    return Record(
        _first([headword], "term"),
        _first([translation], "term"),
        homograph=_first([headword], "homograph"),
        reading=_first([headword], "reading", "pronunciation"),
        part_of_speech="proper noun" if part == "properNoun" else part,
        sense=sense_number(_first([headword], "sense")),
        sense_name=_first([headword], "sense_name"),
        definition=_first(levels, "definition"),
        domain=_first(levels, "subjectField"),
        register=_first([translation], "register"),
        grammar=_first([translation], "grammar", "grammaticalGender"),
        status=_status(translation),
        note="\n".join(note for facts in levels for note in facts["note"] if note),
        examples=tuple(zip_longest(headword["context"], translation["context"], fillvalue="")),
        origin=_first(levels[::-1], "source"),
        accepted_by=_first(levels, "responsibility"),
        source_status=_status(headword),
        source_gender=_first([headword], "source_gender", "grammaticalGender"),
    )


def _status(term: _Categories) -> str:
    """Term base tools also write the status under a category of their own, or as a flag."""
    for category, texts in term.items():
        if texts and is_raised(texts[0]) and term_status(category) == "forbidden":
            return "forbidden"
    own = (category for category in term if category.lower().endswith(("status", "usage")))
    stated = (text for category in (*_STATUS_CATEGORIES, *own) for text in term[category])
    return next(filter(None, map(term_status, stated)), "")


def _first(levels: list[_Categories], *categories: str) -> str:
    for category in categories:
        for facts in levels:
            if texts := facts.get(category):
                return texts[0]
    return ""
