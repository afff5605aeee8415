"""A person who takes another name stays one reviewer."""

import sqlite3

import pytest

import lexicon
from lexicon.errors import LexiconError
from lexicon.project.dictionary.articles import glossary
from lexicon.project.log.decisions import Action, Decision, Origin, Verdict, record, tally
from lexicon.project.log.entries import Entry
from lexicon.project.log.history import recent_actions
from lexicon.project.log.rows import log
from lexicon.project.review.outbox import outbox_name
from lexicon.project.store.database import create_project
from lexicon.project.team.members import invite, member_with
from lexicon.project.team.names import set_own_name


@pytest.fixture
def alone(tmp_path):
    project = create_project(tmp_path / "alone", "en", "und")
    project.change_setting("owner", "root")
    decide(project, "root", Verdict.ACCEPT)
    return project


def decide(project, reviewer, verdict):
    record(project, Action(reviewer, Origin.CARD, [Decision(Entry("pump", "pompe"), verdict)]))


def test_earlier_decisions_take_the_name(alone):
    assert [one.accepted_by for one in glossary(alone).records] == ["root"]
    outbox, token = outbox_name(alone, "root"), invite(alone, "root")
    set_own_name(alone, " Ana ")
    assert [one.accepted_by for one in glossary(alone).records] == ["Ana"]
    assert len(recent_actions(alone, "Ana", [Origin.CARD], 5)) == 1
    assert member_with(alone, token).name == "Ana"
    for name in ("Ana Ruiz", "root", "Ana"):
        set_own_name(alone, name)
        assert outbox_name(alone, name) == outbox
    decide(alone, "root", Verdict.REJECT)  # on a page that was open all along
    assert {row.reviewer for row in log(alone)} == {"Ana"} and tally(alone)[Verdict.REJECT] == 1
    with pytest.raises(sqlite3.IntegrityError, match="append-only"), alone.writing() as database:
        database.execute("UPDATE action SET reviewer = 'x'")


def test_a_log_from_before_the_new_name_adds_nothing(alone, tmp_path):
    lexicon.export(alone.folder, tmp_path / "log.tsv", decisions=True)
    set_own_name(alone, "Ana")
    decide(alone, "Ana", Verdict.REJECT)
    lexicon.import_decisions(alone.folder, tmp_path / "log.tsv")
    assert [row.reviewer for row in log(alone)] == ["Ana", "Ana"]


def test_other_people_keep_their_decisions(alone):
    decide(alone, "Ben", Verdict.ACCEPT)
    with pytest.raises(LexiconError, match="another reviewer"):
        set_own_name(alone, "Ben")
    set_own_name(alone, "Ben", same_person=False)
    assert [row.reviewer for row in log(alone)] == ["root", "Ben"]
    assert alone.setting("owner") == "Ben"
    assert outbox_name(alone, "Ben") != outbox_name(alone, "root")
