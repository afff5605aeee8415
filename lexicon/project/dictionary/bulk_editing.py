"""Change many entries in one action."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from lexicon.errors import LexiconError
from lexicon.formats.records import CONCEPT_FIELDS, SIDES, TERM_FIELDS
from lexicon.project.dictionary.concept_editing import concept_changes, merged, term_changes
from lexicon.project.dictionary.concepts import concepts
from lexicon.project.dictionary.drafts import tidy
from lexicon.project.dictionary.editing import Editor, withdrawal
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


def merge_all(editor: Editor, groups: Sequence[Sequence[Entry]]) -> list[Entry]:
    """Merge the concepts of each group, but for a group that overlaps or contradicts another."""
    words, changes, taken = wordlist(editor.project), [], set[str]()
    for entries in groups:
        parts = concepts(words).holding(filter(None, map(words.row, entries)))
        # Mergers are worked out on one state, so none may touch what another one changes.
        touched = {name for one in parts for name in (one.id, *one.see_also, *one.implied.values())}
        if taken.isdisjoint(touched):
            with suppress(LexiconError):
                changes += merged(words, parts)
                taken |= touched
    return replace(editor, origin=Origin.BULK_EDIT).record([], changes)


def withdraw_all(editor: Editor, entries: Sequence[Entry]) -> list[Entry]:
    """Reject the entries that are in the dictionary. Return those that are in dispute for it."""
    words = wordlist(editor.project)
    standing = [entry for entry in entries if words.row(entry)]
    return replace(editor, origin=Origin.BULK_EDIT).record(*withdrawal(words, standing))
