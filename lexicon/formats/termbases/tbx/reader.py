"""Read term bases: TBX 2 (`martif`) and TBX 3, with categories as attributes or as tags."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, zip_longest
from typing import NamedTuple

from lexicon.formats.files.xml_files import (
    LANG,
    Element,
    XmlFile,
    children,
    inherited,
    name_of,
    words,
)
from lexicon.formats.language_choice import LanguageChoice, NumberedRecord, sense_number, turned
from lexicon.formats.reading import Skipped
from lexicon.formats.records import Record, Term
from lexicon.formats.termbases.articles import term_fields
from lexicon.formats.termbases.statuses import is_raised, term_status, term_type
from lexicon.formats.termbases.tbx.categories import (
    CONCEPT,
    ENTRY,
    NOTE_LABELS,
    TERM_LABELS,
    UNNAMED,
    plain_id,
)
from lexicon.formats.termbases.tbx.writer import NO_ENTRIES

_HEADERS = ("martifHeader", "tbxHeader", "header")
_LANGUAGES = ("langSet", "langSec")
_TERMS = ("tig", "ntig", "termSec")
_GROUPS = ("termGrp", "descripGrp", "adminGrp", "termNoteGrp", "transacGrp", "noteGrp")
_STATUS_CATEGORIES = ("administrativeStatus", "normativeAuthorization", "usageStatus", "termStatus")
_LINKS = ("crossReference", "relatedConcept", "see")
_LABELS = {label: name for name, label in NOTE_LABELS.items()} | {"Gender": "gender"}

_Categories = defaultdict[str, list[str]]


class _Described(NamedTuple):
    """A term, with what is said of it, of its language's section, and of each of its pairs."""

    term: Term
    facts: _Categories
    section: _Categories
    pairs: list[_Categories]


def tbx_entries(file: XmlFile, choice: LanguageChoice) -> Iterator[NumberedRecord | Skipped]:
    for concept in file.elements(*_HEADERS, "termEntry", "conceptEntry"):
        if name_of(concept) in _HEADERS:
            choice.title = " ".join(map(words, concept.iterfind(".//{*}title")))
            choice.credits += map(words, concept.iterfind(".//{*}publicationStmt/{*}p"))
        elif concept.findtext("{*}note") != NO_ENTRIES:
            yield from _concept(concept, choice)


def _concept(concept: Element, choice: LanguageChoice) -> Iterator[NumberedRecord | Skipped]:
    sections = [s for s in children(concept, *_LANGUAGES) if children(s, *_TERMS)]
    tags = tuple(section.get(LANG) or section.get("lang") or "?" for section in sections)
    picked = choice.pick(tags, inherited(concept, LANG))
    if isinstance(picked, str):
        yield Skipped(concept.sourceline, picked)
        return
    stated = concept.get("id", "")
    is_own = stated.startswith((CONCEPT, UNNAMED))
    headwords, translations = (
        [
            _described(term, _facts(section)[0])
            for section, tag in zip(sections, tags, strict=True)
            if tag == tags[index]
            for term in children(section, *_TERMS)
        ]
        for index in picked
    )
    # Pairs are stated from the side of the headwords that the file was written with.
    is_turned = any(one.pairs for one in headwords) or (is_own and picked[0] > picked[1])
    name = plain_id(CONCEPT, stated) if is_own else choice.concept_id(stated, words(concept))
    if is_turned:
        headwords, translations = translations, headwords
    for record in _records(headwords, translations, _facts(concept)[0], name, is_own):
        yield turned(record) if is_turned else record, concept.sourceline


def _records(
    headwords: Sequence[_Described],
    translations: Sequence[_Described],
    shared: _Categories,
    concept: str,
    is_own: bool,
) -> Iterator[Record]:
    """Pair each translation with the headwords that its notes name, or else with all."""
    texts = {headword.term.text for headword in headwords}
    for headword in headwords:
        contexts = iter(headword.facts["context"])
        for translation in translations:
            named = [pair for pair in translation.pairs if pair["headword"][0] in texts]
            stated = [pair for pair in named if pair["headword"][0] == headword.term.text]
            for pair in stated if named else [translation.facts]:
                own = pair["context"]
                others = islice(contexts, len(own)) if is_own else headword.facts["context"]
                examples = tuple(filter(any, zip_longest(others, own, fillvalue="")))
                record = _record(headword, translation, pair, shared, is_own)
                yield replace(record, concept=concept, examples=examples)


def _facts(element: Element) -> list[_Categories]:
    """Return by data category what is said at one level, and then of each pair that it names."""
    found: list[_Categories] = [defaultdict(list)]
    is_term = name_of(element) in _TERMS
    for child in element:
        name = name_of(child)
        if name in _GROUPS:
            for category, texts in _facts(child)[0].items():
                # The source of a definition is not the source of the term.
                if category != "source" or name != "descripGrp":
                    found[-1][category] += texts
        elif name not in (*_LANGUAGES, *_TERMS):
            category = name if name in ("term", "note") else child.get("type", name)
            text = words(child)
            label, colon, rest = text.partition(": ")
            if name == "note" and colon and label in _LABELS and is_term:
                category, text = _LABELS[label], rest
            if category == "headword":
                found.append(defaultdict(list, id=[child.get("id", "")]))
            found[-1][category].append(child.get("target", "") if category in _LINKS else text)
    if is_term:
        found[0]["id"] = [element.get("id", "")]
    return found


def _described(element: Element, section: _Categories) -> _Described:
    facts, *pairs = _facts(element)
    part = _first([facts], "part_of_speech", "partOfSpeech")
    term = Term(
        _first([facts], "term"),
        _first([facts], "reading", "pronunciation"),
        "proper noun" if part == "properNoun" else part,
        _status([facts, *pairs]),
        term_type(_first([facts], "termType")) or _first([facts], "term_type"),
        _first([facts], "gender", "grammaticalGender"),
        _first([facts], "register", "usageRegister").removesuffix("Register"),
    )
    return _Described(term, facts, section, pairs)


def _record(
    headword: _Described,
    translation: _Described,
    pair: _Categories,
    shared: _Categories,
    is_own: bool,
) -> Record:
    own = [translation.facts] if pair is translation.facts else [translation.facts, pair]
    levels = [shared, headword.section, translation.section, headword.facts, *own]
    article = [pair, headword.facts]
    source, target = _as_in(pair, headword.term, "headword "), _as_in(pair, translation.term, "")
    if not is_own:
        source = source._replace(part_of_speech=source.part_of_speech or target.part_of_speech)
    links = (link for category in _LINKS for link in shared[category] if link)
    return Record(
        **term_fields(source, target),
        homograph=_first(article, "homograph"),
        sense=sense_number(_first(article, "sense")),
        sense_name=_first(article, "sense_name"),
        definition=_first(levels, "definition"),
        domain=_first(levels, "subjectField"),
        note="\n".join(note for facts in levels for note in facts["note"] if note),
        origin=_first(levels[::-1], "source"),
        accepted_by=_first(levels, "responsibility"),
        see_also=tuple(dict.fromkeys(plain_id(CONCEPT, link) or link for link in links)),
        id=plain_id(ENTRY, pair["id"][0]) if is_own else "",
    )


def _as_in(pair: _Categories, term: Term, prefix: str) -> Term:
    """Return a term with what one of its pairs says otherwise of it."""
    names = (name for name in TERM_LABELS if name != "status" and pair.get(prefix + name))
    return term._replace(**{name: pair[prefix + name][0] for name in names})


def _status(levels: list[_Categories]) -> str:
    """Term base tools also write the status under a category of their own, or as a flag."""
    stated = []
    for facts in levels:
        for category, texts in facts.items():
            if texts and is_raised(texts[0]) and term_status(category) == "forbidden":
                return "forbidden"
        own = [category for category in facts if category.lower().endswith(("status", "usage"))]
        stated += [text for category in (*_STATUS_CATEGORIES, *own) for text in facts[category]]
    return next(filter(None, map(term_status, stated)), "")


def _first(levels: list[_Categories], *categories: str) -> str:
    for category in categories:
        for facts in levels:
            if texts := facts.get(category):
                return texts[0]
    return ""
