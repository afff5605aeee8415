"""Write LIFT 0.13, the version that FieldWorks and WeSay import."""

from dataclasses import replace

from lexicon.formats.files.xml_writing import (
    DECLARATION,
    Lines,
    branch,
    document,
    escape,
    leaf,
    void,
)
from lexicon.formats.records import Glossary, Record
from lexicon.formats.termbases.articles import (
    PrintedArticle,
    articles,
    grouped,
    is_number,
    title_of,
)

PRODUCER = "lexicon"
# The fields of a record that a sense carries as traits, and their names there.
TRAITS = {
    "sense_name": "sense-name",
    "domain": "domain-type",
    "register": "usage-type",
    "grammar": "grammar",
    "status": "status",
    "source_status": "headword-status",
    "source_gender": "headword-gender",
    "term_type": "term-type",
    "source_term_type": "headword-term-type",
    "source_register": "headword-usage-type",
    "target_reading": "gloss-reading",
    "target_part_of_speech": "gloss-part-of-speech",
    "concept": "concept",
    "origin": "origin",
    "accepted_by": "accepted-by",
}
SEE_ALSO, ENTRY_ID = "see-also", "entry-id"
WARNING = "restrictions"  # a type of note that FieldWorks shows, as it does no trait of ours


def lift_bytes(glossary: Glossary) -> bytes:
    about = "\n".join([" ".join(title_of(glossary).split()), *glossary.credits])
    entries = (_entry(a, n, glossary) for n, a in enumerate(articles(glossary.records), 1))
    header = branch("header", branch("description", _form(about, "en")))
    root = branch("lift", header, *entries, version="0.13", producer=PRODUCER)
    return document([DECLARATION, *root])


def _entry(article: PrintedArticle, number: int, glossary: Glossary) -> Lines:
    mark = article.homograph
    return branch(
        "entry",
        branch("lexical-unit", _form(article.headword, glossary.source)),
        branch("pronunciation", _form(article.reading, glossary.source)),
        _trait("homograph", "" if is_number(mark) else mark),
        *(_sense(records, glossary) for records in article.senses),
        id=f"e{number}",
        order=mark if is_number(mark) else "",
    )


def _sense(records: list[Record], glossary: Glossary) -> Lines:
    """A gloss has no details of its own, so translations that differ in them are subsenses."""
    alike = grouped(records, lambda record: replace(record, target="", id=""))
    parts = [_meaning(group, glossary) for group in alike]
    if len(parts) > 1:
        parts = [branch("subsense", part) for part in parts]
    return branch("sense", *parts, order=str(records[0].sense or ""))


def _meaning(records: list[Record], glossary: Glossary) -> Lines:
    first, source, target = records[0], glossary.source, glossary.target
    parts = [
        void("grammatical-info", value=first.part_of_speech) if first.part_of_speech else [],
        *(_gloss(record, target) for record in records),
        branch("definition", _form(first.definition, source)),
        *(
            branch("example", _form(text, source), branch("translation", _form(other, target)))
            for text, other in first.examples
        ),
        branch("note", _form(first.note, source)),
        branch("note", _form(_warning(first), "en"), type=WARNING),
        *(_trait(name, getattr(first, field)) for field, name in TRAITS.items()),
        *(_trait(SEE_ALSO, other) for other in first.see_also),
    ]
    return [line for part in parts for line in part]


def _warning(record: Record) -> str:
    sides = (("headword", record.source_status), ("gloss", record.status))
    return " ".join(f"Do not use this {side}." for side, status in sides if status == "forbidden")


def _gloss(record: Record, language: str) -> Lines:
    name = void("annotation", name=ENTRY_ID, value=record.id) if record.id else []
    return branch("gloss", leaf("text", record.target), name, lang=language)


def _form(text: str, language: str) -> Lines:
    return [f'<form lang="{language}"><text>{escape(text)}</text></form>'] if text else []


def _trait(name: str, value: str) -> Lines:
    return void("trait", name=name, value=value) if value else []
