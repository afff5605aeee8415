"""Read LIFT, as FieldWorks and WeSay write it."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from lexicon.formats.files.xml_files import Element, XmlFile, children, inherited, name_of, words
from lexicon.formats.language_choice import LanguageChoice, NumberedRecord, sense_number, turned
from lexicon.formats.reading import Skipped
from lexicon.formats.records import STATUSES, Record
from lexicon.formats.termbases.lift.writer import ENTRY_ID, PRODUCER, SEE_ALSO, TRAITS, WARNING
from lexicon.formats.termbases.synonyms import split_synonyms

_FIELDS = {name: field for field, name in TRAITS.items()} | {
    "semantic-domain": "domain",
    "semantic-domain-ddp4": "domain",
}
# FieldWorks stores an affix bare, and shows it with these marks.
_AFFIXES = {
    **dict.fromkeys(["suffix", "suffixing interfix"], "-{}"),
    **dict.fromkeys(["prefix", "prefixing interfix"], "{}-"),
    **dict.fromkeys(["infix", "infixing interfix"], "-{}-"),
    "enclitic": "={}",
    "proclitic": "{}=",
}
_TRANSCRIPTION = re.compile(r"-fon(ipa|xsamp|upa|napa)\b")
_WORD_FOR_WORD = ("back translation", "literal translation")


def lift_entries(file: XmlFile, choice: LanguageChoice) -> Iterator[NumberedRecord | Skipped]:
    for entry in file.elements("header", "entry"):
        if name_of(entry) == "header":
            if inherited(entry, "producer") == PRODUCER:
                choice.title, *choice.credits = _text(children(entry, "description")).split("\n")
        elif not entry.get("dateDeleted"):
            yield from _entry(entry, choice)


def _entry(entry: Element, choice: LanguageChoice) -> Iterator[NumberedRecord | Skipped]:
    # The citation form, where there is one, is the headword; the lexical unit may be a bare stem.
    headwords = _forms(children(entry, "lexical-unit")) | _forms(children(entry, "citation"))
    sounds = [headwords.pop(tag) for tag in list(headwords) if _TRANSCRIPTION.search(tag)]
    traits = {trait.get("name"): trait.get("value", "") for trait in children(entry, "trait")}
    if affix := _AFFIXES.get(traits.get("morph-type", "")):
        headwords = {tag: affix.format(form.strip("-=")) for tag, form in headwords.items()}
    heading = Record(
        "",
        "",
        homograph=traits.get("homograph") or entry.get("order", "").lstrip("0"),
        reading=_text(children(entry, "pronunciation")) or next(iter(sounds), ""),
        note=_text(children(entry, "note")),
    )
    senses = children(entry, "sense")
    if not senses or not headwords:
        lacking = "sense" if headwords else "spelled headword" if sounds else "headword"
        yield Skipped(entry.sourceline, f"the entry has no {lacking}")
        return
    orders = [sense.get("order", "") for sense in senses]
    for place, (sense, order) in enumerate(zip(senses, orders, strict=True), 1):
        if any(orders):
            number = sense_number(order) + ("0" in orders)  # FieldWorks counts from 0
        else:
            number = place if len(senses) > 1 else 0
        yield from _sense(sense, headwords, replace(heading, sense=number), choice)


def _sense(
    sense: Element, headwords: dict[str, str], outer: Record, choice: LanguageChoice
) -> Iterator[NumberedRecord | Skipped]:
    glosses, subsenses = _glosses(sense), children(sense, "subsense")
    shared = _described(sense, outer)
    if inherited(sense, "producer") != PRODUCER:
        content = " ".join([*headwords.values(), words(sense)])
        links = (r.get("ref", "") for r in children(sense, "relation") if _is_see_also(r))
        concept = choice.concept_id(sense.get("id", ""), content)
        shared = replace(shared, concept=concept, see_also=tuple(filter(None, links)))
    tags = (*headwords, *(tag for tag in glosses if tag not in headwords))
    picked = choice.pick(tags, tags[0])
    if isinstance(picked, str) or min(picked) >= len(headwords) or max(picked) < len(headwords):
        if not subsenses:
            cause = picked if isinstance(picked, str) else _not_a_pair(tags, len(headwords))
            yield Skipped(sense.sourceline, cause)
    else:
        own, other = (tags[index] for index in sorted(picked))
        definitions = _forms(children(sense, "definition"))
        definition = definitions.get(own) or definitions.get(other) or shared.definition
        examples = (
            (
                _forms([example]).get(own, ""),
                _forms(_free_translations(example)).get(other, ""),
            )
            for example in children(sense, "example")
        )
        shared = replace(shared, examples=tuple(filter(any, examples)))
        is_gloss = glosses[other] == [definition] == [definitions.get(other)]
        ids = _entry_ids(sense)
        for gloss in _terms(glosses[other], sense, choice):
            explained = (
                "" if is_gloss or definition == gloss == definitions.get(other) else definition
            )
            record = replace(shared, source=headwords[own], target=gloss, definition=explained)
            if ids.get(gloss):
                record = replace(record, id=ids[gloss].pop(0))
            yield turned(record) if picked[0] > picked[1] else record, sense.sourceline
    for subsense in subsenses:
        yield from _sense(subsense, headwords, shared, choice)


def _is_see_also(relation: Element) -> bool:
    return relation.get("type", "").lower().startswith(("see", "compare", "confer", "cf"))


def _entry_ids(sense: Element) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for mark in sense.iterfind(f"{{*}}gloss/{{*}}annotation[@name='{ENTRY_ID}']"):
        found.setdefault(_content(mark.getparent()), []).append(mark.get("value", ""))
    return found


def _terms(glosses: list[str], sense: Element, choice: LanguageChoice) -> list[str]:
    """FieldWorks has one gloss a language, in which people list synonyms."""
    if choice.options.synonyms is False or inherited(sense, "producer") == PRODUCER:
        return glosses
    return list(dict.fromkeys(term for gloss in glosses for term in split_synonyms(gloss)))


def _free_translations(example: Element) -> list[Element]:
    found = children(example, "translation")
    return [each for each in found if each.get("type", "").lower() not in _WORD_FOR_WORD]


def _not_a_pair(tags: tuple[str, ...], headwords: int) -> str:
    return f"one of the languages must be that of the headword ({', '.join(tags[:headwords])})"


def _glosses(sense: Element) -> dict[str, list[str]]:
    """Return the glosses and reversals by language; WeSay keeps its glosses as definitions."""
    glosses: dict[str, list[str]] = {}
    for form in [*children(sense, "gloss"), *sense.iterfind("{*}reversal/{*}form")]:
        text, known = _content(form), glosses.setdefault(form.get("lang", "?"), [])
        if text and (name_of(form) == "gloss" or text not in known):
            known.append(text)
    defined = {tag: [text] for tag, text in _forms(children(sense, "definition")).items()}
    return defined | {tag: texts for tag, texts in glosses.items() if texts}


def _described(sense: Element, outer: Record) -> Record:
    details: dict[str, Any] = {
        _FIELDS[trait.get("name")]: trait.get("value", "")
        for trait in children(sense, "trait")
        if trait.get("name") in _FIELDS
    }
    for name in ("status", "source_status"):
        if details.get(name) not in STATUSES:  # FieldWorks has its own, such as Confirmed
            details.pop(name, None)
    links = (t.get("value", "") for t in children(sense, "trait") if t.get("name") == SEE_ALSO)
    details["see_also"] = tuple(filter(None, links))
    for grammar in children(sense, "grammatical-info"):
        details["part_of_speech"] = grammar.get("value", "")
    repeated = WARNING if inherited(sense, "producer") == PRODUCER else None  # by a status
    own = (note for note in children(sense, "note") if note.get("type", "") != repeated)
    notes = (outer.note, *(_text([note]) for note in own))
    return replace(outer, note="\n".join(filter(None, notes)), **details)


def _forms(holders: list[Element]) -> dict[str, str]:
    forms = ((f.get("lang", "?"), _content(f)) for held in holders for f in children(held, "form"))
    return {tag: text for tag, text in forms if text and not tag.endswith("-audio")}


def _content(form: Element) -> str:
    return "".join(map(words, children(form, "text")))


def _text(holders: list[Element]) -> str:
    return next(iter(_forms(holders).values()), "")
