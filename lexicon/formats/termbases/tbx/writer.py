"""Write TBX-Basic, an entry for each concept: as in 2008 (`martif`), or as in 2019 (TBX 3).

TBX lists a concept's terms by language, and knows no pairs. So what holds for one pair stands with
its translation, after a note that names the headword where the concept has several.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from lexicon.formats.files.xml_writing import DECLARATION, Lines, branch, document, leaf, void
from lexicon.formats.records import Concept, Glossary, Record, Term
from lexicon.formats.termbases.articles import (
    concepts_of,
    grouped,
    linked_names,
    terms_of,
    title_of,
)
from lexicon.formats.termbases.tbx.categories import (
    ARTICLE_LABELS,
    CONCEPT,
    ENTRY,
    NOTE_LABELS,
    PICKLISTS,
    TERM_LABELS,
    UNNAMED,
    xml_id,
)

NO_ENTRIES = "This term base has no entries. TBX requires one, so this one is blank."


@dataclass(frozen=True)
class _Edition:
    """The names of the three levels, and the nearest part of speech to a proper noun."""

    concept: str
    language: str
    term: str
    proper_noun: str


_2008 = _Edition("termEntry", "langSet", "tig", "properNoun")
_2019 = _Edition("conceptEntry", "langSec", "termSec", "noun")


def tbx_bytes(glossary: Glossary) -> bytes:
    encoding = branch("encodingDesc", leaf("p", "TBXBasicXCSV02.xcs", type="XCSURI"))
    root = branch(
        "martif",
        branch("martifHeader", _description(glossary), encoding),
        _Body(glossary, _2008).lines(),
        type="TBX-Basic",
        xml_lang=glossary.source,
    )
    return document([DECLARATION, '<!DOCTYPE martif SYSTEM "TBXBasiccoreStructV02.dtd">', *root])


def tbx3_bytes(glossary: Glossary) -> bytes:
    root = branch(
        "tbx",
        branch("tbxHeader", _description(glossary)),
        _Body(glossary, _2019).lines(),
        xmlns="urn:iso:std:iso:30042:ed-2",
        type="TBX-Basic",
        style="dca",
        xml_lang=glossary.source,
    )
    return document([DECLARATION, *root])


def _description(glossary: Glossary) -> Lines:
    return branch(
        "fileDesc",
        branch("titleStmt", leaf("title", title_of(glossary))),
        branch("publicationStmt", *(leaf("p", credit) for credit in glossary.credits)),
        branch("sourceDesc", leaf("p", f"Languages: {glossary.source}, {glossary.target}")),
    )


@dataclass
class _Body:
    glossary: Glossary
    edition: _Edition
    names: dict[str, str] = field(default_factory=dict)  # of the linked concepts, by their ids
    entries: set[str] = field(default_factory=set)  # the ids written so far

    def lines(self) -> Lines:
        concepts = concepts_of(self.glossary.records)
        self.names = linked_names(concepts)
        entries = (self._concept(concept, n) for n, concept in enumerate(concepts, 1))
        return branch("text", branch("body", *entries) or branch("body", self._blank()))

    def _blank(self) -> Lines:
        term = branch(self.edition.term, void("term"))
        language = branch(self.edition.language, term, xml_lang=self.glossary.source)
        return branch(self.edition.concept, leaf("note", NO_ENTRIES), language, id=f"{UNNAMED}0")

    def _concept(self, concept: Concept, number: int) -> Lines:
        headwords, translations = terms_of(concept, "source"), terms_of(concept, "target")
        places = {term.text: place for place, term in enumerate(translations)}
        # The two sides of an example are paired by their order.
        records = sorted(concept.records, key=lambda record: places[record.target])
        by_headword = {group[0].source: group for group in grouped(records, lambda r: r.source)}
        said = {
            term.text: (term, _agreed(by_headword[term.text], list(ARTICLE_LABELS)))
            for term in headwords
        }
        note = _agreed(records, ["note"]).get("note", "")
        sources = (
            self._headword(term, by_headword[term.text], said[term.text][1]) for term in headwords
        )
        targets = (
            self._translation(term, pairs, said, note)
            for term, pairs in zip(translations, grouped(records, lambda r: r.target), strict=True)
        )
        return branch(
            self.edition.concept,
            leaf("descrip", concept.field("domain"), type="subjectField"),
            leaf("descrip", concept.field("definition"), type="definition"),
            leaf("note", note),
            *(
                leaf("ref", self.names[other], type="crossReference", target=xml_id(CONCEPT, other))
                for other in concept.see_also
                if other in self.names
            ),
            branch(self.edition.language, *sources, xml_lang=self.glossary.source),
            branch(self.edition.language, *targets, xml_lang=self.glossary.target),
            id=xml_id(CONCEPT, concept.id) or f"{UNNAMED}{number}",
        )

    def _headword(self, term: Term, pairs: Sequence[Record], agreed: dict[str, str]) -> Lines:
        return branch(
            self.edition.term,
            *self._term(term),
            *(_labelled(name, value) for name, value in agreed.items() if value),
            *(_context(text) for record in pairs for text, _ in record.examples),
        )

    def _translation(
        self,
        term: Term,
        pairs: Sequence[Record],
        headwords: dict[str, tuple[Term, dict[str, str]]],
        note: str,
    ) -> Lines:
        is_only = len(headwords) == len(pairs) == 1
        lines: list[Lines] = []
        for record in pairs:
            if not is_only:
                lines.append(_labelled("headword", record.source, id=self._entry_id(record)))
            lines += _pair(record, term, *headwords[record.source], note)
        name = self._entry_id(pairs[0]) if is_only else ""
        return branch(self.edition.term, *self._term(term), *lines, id=name)

    def _entry_id(self, record: Record) -> str:
        is_new = record.id not in self.entries  # a copied row repeats one, which XML forbids
        self.entries.add(record.id)
        return xml_id(ENTRY, record.id) if is_new else ""

    def _term(self, term: Term) -> list[Lines]:
        lines, unlisted = [leaf("term", term.text)], term._asdict()
        for name, (category, values) in PICKLISTS.items():
            if not unlisted[name]:
                continue
            if value := values.get(unlisted[name], ""):
                unlisted[name] = ""
            elif name == "part_of_speech":
                is_name = term.part_of_speech == "proper noun"
                value = self.edition.proper_noun if is_name else "other"
                unlisted[name] = "" if value == "properNoun" else unlisted[name]
            lines.append(leaf("termNote", value, type=category))
        return lines + [_labelled(name, unlisted[name]) for name in TERM_LABELS if unlisted[name]]


def _pair(
    record: Record, translation: Term, headword: Term, agreed: dict[str, str], note: str
) -> Iterator[Lines]:
    """Yield what holds for a pair, and is not said of its terms or its concept."""
    yield from (_context(text) for _, text in record.examples)
    yield _labelled("note", "" if note else record.note)
    for name in ARTICLE_LABELS:
        if name not in agreed:
            yield _labelled(name, str(getattr(record, name) or ""))
    sides = ("headword ", record.term("source"), headword), ("", record.term("target"), translation)
    for prefix, own, shared in sides:
        for name in TERM_LABELS if own != shared else ():
            if getattr(own, name) != getattr(shared, name) and name != "status":
                yield _labelled(prefix + name, getattr(own, name))
    yield leaf("admin", record.origin, type="source")
    if record.accepted_by:
        yield branch(
            "transacGrp",
            leaf("transac", "origination", type="transactionType"),
            leaf("transacNote", record.accepted_by, type="responsibility"),
        )


def _agreed(records: Sequence[Record], names: Sequence[str]) -> dict[str, str]:
    """Return those of the fields in which all the records are alike."""
    if len(records) == 1:
        return {name: str(getattr(records[0], name) or "") for name in names}
    values = {name: {getattr(record, name) for record in records} for name in names}
    return {name: str(found.pop() or "") for name, found in values.items() if len(found) == 1}


def _context(sentence: str) -> Lines:
    """An empty side of an example keeps its place."""
    return leaf("descrip", sentence, type="context") or void("descrip", type="context")


def _labelled(name: str, value: str, **attributes: str) -> Lines:
    return leaf("note", f"{NOTE_LABELS[name]}: {value}", **attributes) if value else []
