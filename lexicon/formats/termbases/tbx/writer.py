"""Write TBX-Basic in its 2008 form (`martif`), which every terminology tool imports.

Each record is a concept of its own, since many tools read only the first term of a language.
"""

from lexicon.formats.files.xml_writing import DECLARATION, Lines, branch, document, leaf, void
from lexicon.formats.records import GENDERS, Glossary, Record
from lexicon.formats.termbases.articles import title_of

# What TBX-Basic has no category or value for goes into a term's notes, after these labels.
NOTE_LABELS = {
    "homograph": "Homograph",
    "reading": "Reading",
    "part_of_speech": "Part of speech",
    "sense": "Sense",
    "sense_name": "Sense name",
    "register": "Register",
    "grammar": "Grammar",
    "source_gender": "Gender",
}
_PARTS_OF_SPEECH = {name: name for name in ("noun", "verb", "adjective", "adverb")} | {
    "proper noun": "properNoun"
}
_STATUSES = {
    "preferred": "preferredTerm-admn-sts",
    "admitted": "admittedTerm-admn-sts",
    "forbidden": "deprecatedTerm-admn-sts",
}


def tbx_bytes(glossary: Glossary) -> bytes:
    description = branch(
        "fileDesc",
        branch("titleStmt", leaf("title", title_of(glossary))),
        branch("publicationStmt", *(leaf("p", credit) for credit in glossary.credits)),
        branch("sourceDesc", leaf("p", f"Languages: {glossary.source}, {glossary.target}")),
    )
    encoding = branch("encodingDesc", leaf("p", "TBXBasicXCSV02.xcs", type="XCSURI"))
    concepts = (_concept(record, n, glossary) for n, record in enumerate(glossary.records, 1))
    root = branch(
        "martif",
        branch("martifHeader", description, encoding),
        branch("text", branch("body", *concepts) or void("body")),
        type="TBX-Basic",
        xml_lang=glossary.source,
    )
    return document([DECLARATION, '<!DOCTYPE martif SYSTEM "TBXBasiccoreStructV02.dtd">', *root])


def _concept(record: Record, number: int, glossary: Glossary) -> Lines:
    responsibility = record.accepted_by and branch(
        "transacGrp",
        leaf("transac", "origination", type="transactionType"),
        leaf("transacNote", record.accepted_by, type="responsibility"),
    )
    return branch(
        "termEntry",
        leaf("descrip", record.domain, type="subjectField"),
        leaf("descrip", record.definition, type="definition"),
        leaf("note", record.note),
        responsibility or [],
        branch("langSet", _headword(record), xml_lang=glossary.source),
        branch("langSet", _translation(record), xml_lang=glossary.target),
        id=f"c{number}",
    )


def _headword(record: Record) -> Lines:
    listed = _PARTS_OF_SPEECH.get(record.part_of_speech)
    gender = record.source_gender if record.source_gender in GENDERS else ""
    noted = ["homograph", "reading", "sense", "sense_name", *([] if listed else ["part_of_speech"])]
    return branch(
        "tig",
        leaf("term", record.source),
        leaf("termNote", listed or (record.part_of_speech and "other"), type="partOfSpeech"),
        leaf("termNote", _STATUSES.get(record.source_status, ""), type="administrativeStatus"),
        leaf("termNote", gender, type="grammaticalGender"),
        *(_context(source) for source, _ in record.examples),
        *(_labelled(record, field) for field in noted),
        [] if gender else _labelled(record, "source_gender"),
    )


def _translation(record: Record) -> Lines:
    is_gender = record.grammar in GENDERS
    return branch(
        "tig",
        leaf("term", record.target),
        leaf("termNote", _STATUSES.get(record.status, ""), type="administrativeStatus"),
        leaf("termNote", record.grammar if is_gender else "", type="grammaticalGender"),
        *(_context(target) for _, target in record.examples),
        leaf("admin", record.origin, type="source"),
        _labelled(record, "register"),
        [] if is_gender else _labelled(record, "grammar"),
    )


def _context(sentence: str) -> Lines:
    # The two sides of an example are paired by their places, so an empty one keeps its place.
    return leaf("descrip", sentence, type="context") or void("descrip", type="context")


def _labelled(record: Record, field: str) -> Lines:
    value = getattr(record, field)
    return leaf("note", f"{NOTE_LABELS[field]}: {value}") if value else []
