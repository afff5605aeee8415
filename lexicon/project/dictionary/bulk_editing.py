"""Change many entries in one action."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from lexicon.formats.records import CONCEPT_FIELDS, SIDES, TERM_FIELDS
from lexicon.project.dictionary.concept_editing import concept_changes, term_changes
from lexicon.project.dictionary.concepts import concepts
from lexicon.project.dictionary.editing import Editor, tidy, withdrawal
from lexicon.project.dictionary.wordlist import wordlist
from lexicon.project.log.decisions import Origin
from lexicon.project.log.entries import Entry


def change_all(editor: Editor, entries: Sequence[Entry], fields: Mapping[str, str]) -> list[Entry]:
    """Set fields of the entries' concepts and terms. An empty value clears a field."""
    words = wordlist(editor.project)
    held, rows = concepts(words), list(filter(None, map(words.row, entries)))
    values = {name: tidy(value) or None for name, value in fields.items()}
    shared = {name: values[name] for name in CONCEPT_FIELDS if name in values}
    changes = [c for concept in held.holding(rows) for c in concept_changes(concept, shared)]
    for side in SIDES:
        if own := {name: values[name] for name in TERM_FIELDS[side] if name in values}:
            for row in rows:
                changes += term_changes(held.of(row), side, getattr(row, side).text, own)
    return replace(editor, origin=Origin.BULK_EDIT).record([], changes)


def withdraw_all(editor: Editor, entries: Sequence[Entry]) -> list[Entry]:
    """Reject the entries that are in the dictionary. Return those that are in dispute for it."""
    words = wordlist(editor.project)
    standing = [entry for entry in entries if words.row(entry)]
    return replace(editor, origin=Origin.BULK_EDIT).record(*withdrawal(words, standing))
