"""Write TEI Lex-0."""

from operator import attrgetter

from lexicon.formats.files.xml_writing import DECLARATION, Lines, branch, document, leaf, void
from lexicon.formats.records import Glossary, Record
from lexicon.formats.termbases.articles import PrintedArticle, articles, grouped, title_of
from lexicon.text.languages.tags import language_name

NO_CREDIT = "No terms of use are stated."
# The fields of a record that a translation carries as notes, and their types there.
NOTES = {
    "origin": "origin",
    "accepted_by": "acceptedBy",
    "source_status": "headwordStatus",
    "term_type": "termType",
    "source_term_type": "headwordTermType",
    "source_register": "headwordRegister",
    "concept": "concept",
    "id": "entryId",
}
SEE_ALSO = "seeAlso"


def tei_bytes(glossary: Glossary) -> bytes:
    entries = (_entry(a, f"e{n}", glossary) for n, a in enumerate(articles(glossary.records), 1))
    body = branch("body", *entries) or branch("body", void("p"))
    root = branch(
        "TEI",
        _header(glossary),
        branch("text", body),
        xmlns="http://www.tei-c.org/ns/1.0",
        type="lex-0",
    )
    return document([DECLARATION, *root])


def _header(glossary: Glossary) -> Lines:
    terms = branch("availability", *(leaf("p", text) for text in glossary.credits or [NO_CREDIT]))
    description = branch(
        "fileDesc",
        branch("titleStmt", leaf("title", title_of(glossary))),
        branch("publicationStmt", void("publisher"), terms),
    )
    roles = {"objectLanguage": glossary.source, "targetLanguage": glossary.target}
    used = (leaf("language", language_name(t), ident=t, role=role) for role, t in roles.items())
    return branch("teiHeader", description, branch("profileDesc", branch("langUsage", *used)))


def _entry(article: PrintedArticle, name: str, glossary: Glossary) -> Lines:
    return branch(
        "entry",
        branch("form", leaf("orth", article.headword), leaf("pron", article.reading), type="lemma"),
        *(_sense(records, f"{name}.{n}", glossary) for n, records in enumerate(article.senses, 1)),
        type="mainEntry",
        xml_id=name,
        xml_lang=glossary.source,
        n=article.homograph,
    )


def _sense(records: list[Record], name: str, glossary: Glossary) -> Lines:
    """Translations that differ in what a sense states are senses within it."""
    alike = grouped(
        records,
        attrgetter(
            "concept", "part_of_speech", "source_gender", "sense_name", "definition", "domain"
        ),
    )
    parts = [_meaning(group, glossary) for group in alike]
    if len(parts) > 1:
        parts = [branch("sense", part, xml_id=f"{name}.{n}") for n, part in enumerate(parts, 1)]
    return branch("sense", *parts, xml_id=name, n=str(records[0].sense or ""))


def _meaning(records: list[Record], glossary: Glossary) -> Lines:
    first = records[0]
    return [
        *branch(
            "gramGrp",
            leaf("gram", first.part_of_speech, type="pos"),
            leaf("gram", first.source_gender, type="gender"),
        ),
        *leaf("usg", first.sense_name, type="hint"),
        *leaf("usg", first.domain, type="domain"),
        *leaf("def", first.definition),
        *(line for record in records for line in _translation(record, glossary)),
    ]


def _translation(record: Record, glossary: Glossary) -> Lines:
    is_gender = record.grammar.rstrip(".") in ("masculine", "feminine", "neuter", "m", "f", "n")
    return branch(
        "cit",
        branch("form", leaf("orth", record.target), leaf("pron", record.target_reading)),
        branch(
            "gramGrp",
            leaf("gram", record.target_part_of_speech, type="pos"),
            leaf("gram", record.grammar, type="gender" if is_gender else "inflectionType"),
        ),
        leaf("usg", record.register, type="socioCultural"),
        leaf("usg", record.status, type="normativity"),
        *(_example(example, glossary) for example in record.examples),
        leaf("note", record.note),
        *(leaf("note", getattr(record, name), type=kind) for name, kind in NOTES.items()),
        *(leaf("note", other, type=SEE_ALSO) for other in record.see_also),
        type="translationEquivalent",
        xml_lang=glossary.target,
    )


def _example(example: tuple[str, str], glossary: Glossary) -> Lines:
    text, other = (leaf("quote", side) for side in example)
    translation = branch("cit", other, type="translation", xml_lang=glossary.target)
    return branch("cit", text, translation, type="example", xml_lang=glossary.source)
