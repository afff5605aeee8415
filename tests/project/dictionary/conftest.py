"""A project with a few accepted entries, and short ways to change and read it."""

import uuid
from dataclasses import replace

import pytest

from lexicon.project.dictionary import drafts, editing
from lexicon.project.dictionary.articles import glossary
from lexicon.project.dictionary.wordlist import wordlist
from lexicon.project.log.decisions import Action, Decision, Origin, Verdict, record
from lexicon.project.log.entries import Entry
from lexicon.project.store.database import create_project


class Desk:
    def __init__(self, project):
        self.project = project

    def editor(self, reviewer="one"):
        return editing.Editor(self.project, reviewer, uuid.uuid4().hex)

    def decide(self, *pairs, verdict=Verdict.ACCEPT, reviewer="one", origin=Origin.CARD, **more):
        decisions = [Decision(Entry(*pair), verdict, "corpus") for pair in pairs]
        record(self.project, action := Action(reviewer, origin, decisions, **more))
        return action.id

    def draft(self, *entry):
        words = wordlist(self.project)
        return drafts.draft_of(words, next(r for r in words.rows if r.entry == Entry(*entry)))

    def edit(self, *entry, reviewer="one", **changes):
        shown, editor = self.draft(*entry), self.editor(reviewer)
        editing.save(editor, Entry(*entry), shown, replace(shown, **changes))
        return editor.action

    def read(self, *names, reverse=False):
        records = glossary(self.project, reverse).records
        names = names or ("source", "target")
        return [tuple(getattr(one, name) for name in names) for one in records]


@pytest.fixture
def new_desk(tmp_path):
    return lambda source="en", target="ja": Desk(
        create_project(tmp_path / uuid.uuid4().hex, source, target)
    )


@pytest.fixture
def desk(project):
    return Desk(project)
