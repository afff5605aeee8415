"""An entry's history, in words."""

from collections.abc import Iterator, Sequence
from typing import Any

from lexicon.formats.records import CONCEPT_FIELDS
from lexicon.project.dictionary.articles import WRITTEN
from lexicon.project.dictionary.variants import KEPT
from lexicon.project.log.decisions import Origin, Verdict
from lexicon.project.log.details import CONCEPT, FINDING, FORMERLY, MOVED, RESPELT, SEE_ALSO
from lexicon.project.log.entries import Entry
from lexicon.project.log.history import Event
from lexicon.ui.shared.text import Html, html, local_time, quiet, show_table, tag

_VERDICTS = {
    Verdict.ACCEPT: "Accepted",
    Verdict.REJECT: "Rejected",
    Verdict.NOT_TERM: "Marked as not a term",
    Verdict.SKIP: "Skipped",
}
_PLACES = {
    Origin.CARD: "on a card",
    Origin.HEADWORD: "among the key terms",
    Origin.RANDOM: "on a card drawn at random",
    Origin.CHECK: "in a check",
    Origin.TABLE: "in the table",
    Origin.THRESHOLD: "by threshold",
    Origin.SENSES: "with its sense",
    Origin.TERM_LIST: "in a term list",
    Origin.DICTIONARY: "in the dictionary",
    Origin.BULK_EDIT: "with other entries",
    Origin.ADOPTION: "from a glossary",
    Origin.FINDING: "while checking a translation",
    Origin.CONSISTENCY: "for consistency",
    Origin.IMPORT: "in another project",
    Origin.SETTLEMENT: "to settle a dispute",
}
_FIELDS = {name: name.title() for name in (*WRITTEN, "reading", "examples", "sense")} | {
    "part_of_speech": "Part of speech",
    "source_gender": "Headword's gender",
    "source_status": "Headword's status",
    "source_term_type": "Headword's term type",
    "source_register": "Headword's register",
    "term_type": "Term type",
    "target_part_of_speech": "Translation's part of speech",
    "target_reading": "Reading of the translation",
    FORMERLY: "Formerly",
    KEPT: "Spellings kept",
}


def show_history(entry: Entry, events: Sequence[Event]) -> None:
    rows = ([quiet(local_time(e.time)), tag("bdi", e.reviewer), _told(entry, e)] for e in events)
    show_table(["When", "Who", "What"], rows)


def described(entry: Entry, fields: dict[str, Any]) -> list[str]:
    """Put an entry's details into the words of its history."""
    return list(_said(Event("", entry, "", "", Origin.IMPORT, Verdict.NONE, fields, None, None)))


def _told(entry: Entry, event: Event) -> Html:
    lines = [
        tag("s" if event.undone_at else "div", line, class_="dict-said") for line in _said(event)
    ]
    if event.entry != entry:
        lines.append(tag("div", quiet(f"as {_named(event.entry)}")))
    if event.undone_at:
        lines.append(
            tag("div", quiet(f"Undone by {event.undone_by}, {local_time(event.undone_at)}"))
        )
    return html(*lines)


def _said(event: Event) -> Iterator[str]:
    if event.verdict in _VERDICTS:
        yield f"{_VERDICTS[event.verdict]} {_PLACES.get(event.origin, '')}"
    if said := event.fields.get(FINDING):
        yield f"Verdict on a finding: {said['ruling']}"
    if event.fields.get(MOVED):
        yield "Left this homograph"
    if form := event.fields.get(RESPELT):
        yield f"Respelt as {_named(Entry(*form))}"
        return
    if SEE_ALSO in event.fields:
        yield "Changed its links to other concepts"
    elif CONCEPT in event.fields and event.fields.keys().isdisjoint(CONCEPT_FIELDS):
        yield "Set its concept"
    for name, value in event.fields.items():
        if name in _FIELDS:
            yield f"{_FIELDS[name]}: {_shown(name, value) if value else 'cleared'}"


def _shown(name: str, value: Any) -> str:
    if name == "examples":
        return " | ".join(" ".join(example) for example in value)
    if name == "sense":
        return value["name"] or "unnamed"
    if name == FORMERLY:
        return _named(Entry(*value))
    return ", ".join(value) if name == KEPT else str(value)


def _named(entry: Entry) -> str:
    mark = entry.printed_homograph
    return f"{entry.source}{mark and f' ({mark})'} → {entry.target}"
