"""Write a dictionary as one HTML page, set in two columns for print."""

from lexicon.formats.files.xml_writing import document, escape, leaf
from lexicon.formats.records import Glossary, Record
from lexicon.formats.termbases.articles import PrintedArticle, articles, grouped, title_of
from lexicon.text.languages.tags import language_name
from lexicon.wording import counted

_STYLE = """
@page { margin: 18mm; @bottom-center { content: counter(page); } }
body { font: 11pt/1.45 Georgia, serif; color: #111; background: #fff; max-width: 60em;
  margin: 2em auto; padding: 0 1em; }
header { text-align: center; border-bottom: 1px solid; margin-bottom: 1.2em; }
h1 { font-weight: normal; margin: 0; overflow-wrap: anywhere; }
main { columns: 2 18em; column-gap: 2em; column-rule: 1px solid #ccc; }
article { break-inside: avoid; margin-bottom: .5em; padding-inline-start: 1em;
  overflow-wrap: anywhere; }
.heading { text-indent: -1em; }
.headword, .number { font-weight: bold; }
.headword { font-size: 1.1em; }
.homograph { font-size: .7em; vertical-align: super; }
.part, .grammar, .name { font-style: italic; }
.label { font: .8em sans-serif; }
.forbidden { text-decoration: line-through; }
.example, .note { font-size: .9em; color: #444; margin-inline-start: 1em; white-space: pre-line; }
footer { border-top: 1px solid; margin-top: 1.2em; font-size: .85em; }
@media print { body { font-size: 9.5pt; margin: 0; padding: 0; max-width: none; } }
"""


def html_bytes(glossary: Glossary) -> bytes:
    entries = articles(glossary.records)
    languages = (f"{language_name(tag)} ({tag})" for tag in (glossary.source, glossary.target))
    credits = "".join(f"<p>{escape(credit)}</p>" for credit in glossary.credits)
    return document(
        [
            '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            *leaf("title", title_of(glossary)),
            f"<style>{_STYLE}</style>\n</head>\n<body>\n<header>",
            *leaf("h1", title_of(glossary)),
            *leaf("p", f"{' → '.join(languages)}, {counted(len(entries), 'headword')}"),
            "</header>\n<main>",
            *(_article(article, glossary) for article in entries),
            "</main>",
            f"<footer>{credits}</footer>" if credits else "",
            "</body>\n</html>",
        ]
    )


def _article(article: PrintedArticle, glossary: Glossary) -> str:
    parts = {record.part_of_speech for records in article.senses for record in records}
    common = parts.pop() if len(parts) == 1 else ""
    genders = (record.source_gender for records in article.senses for record in records)
    heading = _spaced(
        _text(article.headword, "headword", glossary.source)
        + _text(article.homograph, "homograph"),
        _text(article.reading and f"[{article.reading}]", "reading", glossary.source),
        _text(common, "part"),
        _text(", ".join(dict.fromkeys(filter(None, genders))), "grammar"),
    )
    lines = []
    for number, records in enumerate(article.senses, 1):
        alike = grouped(records, lambda r: (r.part_of_speech, r.sense_name, r.definition, r.domain))
        meanings = "; ".join(_meaning(group, bool(common), glossary) for group in alike)
        if len(article.senses) > 1:
            lines.append(f"<div>{_text(str(number), 'number')} {meanings}</div>")
        else:
            heading += f" {meanings}"
        lines += (line for record in records for line in _remarks(record, glossary))
    return f'<article><div class="heading">{heading}</div>{"".join(lines)}</article>'


def _meaning(records: list[Record], has_part: bool, glossary: Glossary) -> str:
    first = records[0]
    return _spaced(
        "" if has_part else _text(first.part_of_speech, "part"),
        _label(first.domain),
        _text(first.sense_name and f"({first.sense_name})", "name"),
        _text(first.definition and f"{first.definition.rstrip('.')}:", "definition"),
        ", ".join(_translation(record, glossary) for record in records),
    )


def _translation(record: Record, glossary: Glossary) -> str:
    kind = "translation forbidden" if record.status == "forbidden" else "translation"
    return _spaced(
        _text(record.target, kind, glossary.target),
        _text(record.grammar, "grammar"),
        _label(record.register),
        _label(record.status),
        _label("forbidden headword" if record.source_status == "forbidden" else ""),
    )


def _remarks(record: Record, glossary: Glossary) -> list[str]:
    lines = []
    for text, other in record.examples:
        sides = _text(text, "", glossary.source), _text(other, "", glossary.target)
        lines.append(f'<div class="example">▸ {" — ".join(filter(None, sides))}</div>')
    return lines + leaf("div", record.note, class_="note", dir="auto")


def _label(text: str) -> str:
    return _text(text and f"‹{text}›", "label")


def _text(text: str, kind: str, language: str = "") -> str:
    return "".join(leaf("bdi", text, class_=kind, lang=language))


def _spaced(*parts: str) -> str:
    return " ".join(filter(None, parts))
