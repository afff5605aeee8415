"""Read TEI dictionaries: FreeDict's, old and new, and TEI Lex-0."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

from lexicon.formats.files.file_names import named_pair
from lexicon.formats.files.xml_files import (
    LANG,
    Element,
    XmlFile,
    children,
    inherited,
    name_of,
    words,
)
from lexicon.formats.language_choice import (
    UNSTATED,
    LanguageChoice,
    NumberedRecord,
    sense_number,
    turned,
)
from lexicon.formats.reading import Skipped
from lexicon.formats.records import STATUSES, Record
from lexicon.formats.termbases.tei.writer import NO_CREDIT, NOTES, SEE_ALSO

_TRANSLATIONS = ("trans", "translation", "translationEquivalent")
_ENTRIES = ("{*}entry", "{*}re")
_OTHER_FORMS = ("infl", "inflected", "paradigm")
_USAGES = {
    **dict.fromkeys(["domain", "dom"], "domain"),
    **dict.fromkeys(["socioCultural", "reg", "register", "style"], "register"),
    "hint": "sense_name",
    "normativity": "status",
}
_NOTES = {kind: name for name, kind in NOTES.items()}


def tei_entries(file: XmlFile, choice: LanguageChoice) -> Iterator[NumberedRecord | Skipped]:
    languages = named_pair(file.name) or (UNSTATED, UNSTATED)
    for entry in file.elements("teiHeader", "entry"):
        if name_of(entry) == "teiHeader":
            languages = _header(entry, choice, languages)
        else:
            yield from _entry(entry, languages, choice)


def _header(header: Element, choice: LanguageChoice, by_name: tuple[str, str]) -> tuple[str, str]:
    """Note the title and the terms of use, and return the languages that the header states."""
    choice.title = next(map(words, header.iterfind(".//{*}titleStmt/{*}title")), "")
    terms = (words(t) or t.get("target", "") for t in header.iterfind(".//{*}availability/*"))
    choice.credits += (text for text in terms if text != NO_CREDIT)
    roles = {used.get("role"): used.get("ident") for used in header.iter("{*}language")}
    source, target = named_pair(re.sub(r"\s*FreeDict.*", "", choice.title)) or by_name
    source = roles.get("objectLanguage") or roles.get("sourceLanguage") or source
    return source, roles.get("targetLanguage") or target


def _entry(
    entry: Element, stated: tuple[str, str], choice: LanguageChoice, outer: Sequence[Element] = ()
) -> Iterator[NumberedRecord | Skipped]:
    """An entry within another that has no form of its own is a homograph of the outer one."""
    forms = _forms(entry) or outer
    within = entry.iterdescendants(*_ENTRIES)
    inner = [each for each in within if next(each.iterancestors(*_ENTRIES)) is entry]
    for row in _pairs(entry, forms, stated, choice):
        if not (inner and isinstance(row, Skipped)):
            yield row
    for each in inner:
        yield from _entry(each, (entry.get(LANG) or stated[0], stated[1]), choice, forms)


def _pairs(
    entry: Element, forms: Sequence[Element], stated: tuple[str, str], choice: LanguageChoice
) -> Iterator[NumberedRecord | Skipped]:
    spellings = [orth for form in forms for orth in children(form, "orth")]
    reading = next((words(pron) for form in forms for pron in children(form, "pron")), "")
    heading = Record("", "", entry.get("n", ""), reading)
    found = (
        list(_translations(entry, _described(forms[0], heading), stated[1])) if spellings else []
    )
    if not found:
        yield Skipped(
            entry.sourceline, f"the entry has no {'translation' if spellings else 'headword'}"
        )
        return
    # Further out, xml:lang is often just the language in which the header is written.
    own = spellings[0].get(LANG) or spellings[0].getparent().get(LANG) or entry.get(LANG)
    language = own or stated[0] or inherited(entry, LANG)
    marked = [*dict.fromkeys(tag for _, tag, _ in found if tag)] or [UNSTATED]
    picked = choice.pick((language, *marked), language)
    if isinstance(picked, str) or 0 not in picked:
        cause = f"one of the languages must be that of the headword ({language})"
        yield Skipped(entry.sourceline, picked if isinstance(picked, str) else cause)
        return
    headwords = dict.fromkeys(_spelled(orth) for orth in spellings)
    # A sense is a concept, of which the spellings of the headword are terms.
    senses = dict.fromkeys((record.homograph, record.sense) for record, _, _ in found)
    concepts = {sense: choice.concept_id("", f"{sense} {words(entry)}") for sense in senses}
    for headword in headwords:
        for record, tag, line in found:
            if len(marked) == 1 or tag == marked[max(picked) - 1]:
                concept = record.concept or concepts[record.homograph, record.sense]
                whole = replace(record, source=headword, concept=concept)
                yield turned(whole) if picked[0] else whole, line


def _spelled(element: Element) -> str:
    """Return a form or a quotation in full, where print shortens it to "-s" or to a tilde."""
    return element.get("expand") or words(element, _headword_for)


def _headword_for(reference: Element) -> str | None:
    if name_of(reference) not in ("oRef", "oVar") or words(reference):
        return None
    # In the form of a compound, it is the headword of the entry round it.
    own = {*reference.iterancestors("{*}orth")}
    for entry in reference.iterancestors(*_ENTRIES):
        spellings = [orth for form in _forms(entry) for orth in children(form, "orth")]
        if spellings and not own.intersection(spellings):
            return _spelled(spellings[0])
    return None


def _forms(holder: Element) -> list[Element]:
    forms = [form for form in children(holder, "form") if form.get("type") not in _OTHER_FORMS]
    return [each for form in forms for each in (form, *_forms(form))]


def _translations(
    holder: Element, outer: Record, default: str
) -> Iterator[tuple[Record, str, int]]:
    """Yield the translations in an entry or a sense, each with its language and its line."""
    shared = _described(holder, outer)
    senses = children(holder, "sense")
    by_place = (
        len(senses) > 1 and name_of(holder) != "sense" and not any(s.get("n") for s in senses)
    )
    for child in holder:
        name = name_of(child)
        if name == "hom":
            yield from _translations(child, replace(shared, homograph=child.get("n", "")), default)
        elif name == "sense":
            number = senses.index(child) + 1 if by_place else sense_number(child.get("n", ""))
            yield from _translations(child, replace(shared, sense=shared.sense or number), default)
        elif name == "trans" or (name == "cit" and child.get("type") in _TRANSLATIONS):
            record = _described(child, shared)
            orths = [orth for form in _forms(child) for orth in children(form, "orth")]
            for text in [*children(child, "quote", "tr"), *orths]:
                tag = text.get(LANG) or text.getparent().get(LANG) or child.get(LANG) or default
                yield replace(record, target=_spelled(text)), tag, child.sourceline


def _described(holder: Element, outer: Record) -> Record:
    """Add what an element says itself to what holds around it."""
    details: dict[str, Any] = {}
    notes, examples = [outer.note], [*outer.examples]
    is_translation = name_of(holder) in ("cit", "trans")
    groups = children(holder, "gramGrp")
    if is_translation:
        for sound in holder.iterfind("{*}form/{*}pron"):
            details.setdefault("target_reading", words(sound))
        groups += (
            group for form in children(holder, "form") for group in children(form, "gramGrp")
        )
    for child in chain(holder, *groups):
        name, kind = name_of(child), child.get("type", "")
        if name == "pos" or (name, kind) == ("gram", "pos"):
            part = words(child) or child.get("value") or child.get("norm", "")
            if not (is_translation and outer.part_of_speech):
                details["part_of_speech"] = part
            elif part != outer.part_of_speech:
                details["target_part_of_speech"] = part
        elif name in ("gram", "gen") and is_translation:
            details.setdefault("grammar", words(child))
        elif name == "gen" or (name, kind) == ("gram", "gender"):
            details.setdefault("source_gender", words(child) or child.get("value", ""))
        elif name == "gloss":
            details.setdefault("sense_name", words(child))
        elif name == "def":
            details.setdefault("definition", words(child))
        elif name == "usg" and kind in _USAGES:
            if kind != "normativity" or words(child) in STATUSES:
                details.setdefault(_USAGES[kind], words(child))
        elif name == "note" and kind in _NOTES:
            details[_NOTES[kind]] = words(child)
        elif name == "note" and kind == SEE_ALSO:
            details["see_also"] = (*details.get("see_also", ()), words(child))
        elif name == "note":
            notes.append(words(child))
        elif name == "cit" and kind == "example":
            quotes = (child.findall("{*}quote"), child.findall("{*}cit/{*}quote"))
            text, other = (_spelled(found[0]) if found else "" for found in quotes)
            examples.append((text, other))
    if not details and len(notes) == 1 and len(examples) == len(outer.examples):
        return outer
    return replace(outer, note="\n".join(filter(None, notes)), examples=tuple(examples), **details)
