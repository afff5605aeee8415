import sqlite3
import time

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexicon.errors import LexiconError
from lexicon.project.log.decisions import (
    Action,
    Decision,
    Origin,
    Verdict,
    judged_by_people,
    outcome,
    record,
    tally,
    undo,
)
from lexicon.project.log.entries import Entry
from lexicon.project.log.respellings import Vote
from lexicon.project.log.rows import log
from lexicon.project.review.outbox import last_shown, receive
from lexicon.project.store.database import create_project

DOG = Entry("dog", "犬")


def deciding(entry, verdict, reviewer="a", origin=Origin.CARD):
    return Action(reviewer, origin, [Decision(entry, verdict)])


def test_identity_comes_from_languages_and_normalised_text(project):
    pair = project.pair
    assert DOG.id(pair) == "dd2ba9d479db427e"
    assert Entry.typed(" cafe\u0301  au lait", "ｶﾌｪｵﾚ") == Entry("café au lait", "カフェオレ")
    others = [
        Entry("Dog", "犬").id(pair),
        Entry("dog", "犬", "verb").id(pair),
        DOG.id(pair._replace(target="zh")),
    ]
    assert len({DOG.id(pair), *others}) == 4
    assert DOG.id(pair._replace(id=9)) == DOG.id(pair)


@pytest.mark.parametrize(
    ("votes", "verdict"),
    [
        ("", ""),
        ("a card skip", "skip"),
        ("a card accept, a card reject", "reject"),
        ("a card accept, a card skip", "accept"),
        ("a card reject, b threshold accept", "reject"),
        ("b threshold accept, a card reject", "reject"),
        ("b threshold accept, a card skip", "accept"),
        ("a card accept, b card accept", "accept"),
        ("a card accept, b card reject", "disputed"),
        ("a card accept, b card reject, b card accept", "accept"),
        ("a card accept, b card reject, c settlement reject", "reject"),
    ],
)
def test_outcome(votes, verdict):
    listed = [Vote(n, *vote.split()) for n, vote in enumerate(filter(None, votes.split(", ")))]
    assert outcome(listed)[0] == verdict


def test_undo_is_a_new_row_and_the_log_cannot_be_changed(project):
    first, second = deciding(DOG, Verdict.ACCEPT), deciding(DOG, Verdict.REJECT)
    record(project, first, second)
    undo(project, "a", second.id)
    undo(project, "a", second.id)
    assert [row.verdict for row in log(project)] == ["accept", "reject", "undo"]
    assert judged_by_people(project, Verdict.ACCEPT) == [("dog", "犬")]
    for change in ("DELETE FROM decision", "UPDATE action SET reviewer = 'b'"):
        with (
            pytest.raises(sqlite3.IntegrityError, match="append-only"),
            project.writing() as database,
        ):
            database.execute(change)
    with pytest.raises(LexiconError, match="not in this project"):
        undo(project, "a", "unknown")


@given(
    st.lists(
        st.tuples(st.sampled_from(["accept", "reject", "undo", "repeat"]), st.integers(0, 2)),
        max_size=12,
    )
)
def test_the_standing_follows_the_log_whatever_is_repeated(tmp_path_factory, steps):
    project, sent, stack = create_project(tmp_path_factory.mktemp("p"), "en", "ja"), [], []
    for step, number in steps:
        if step == "repeat":
            sent += sent[number:]
        elif step != "undo":
            stack.append(deciding(Entry(str(number), "x"), Verdict(step)))
            sent.append(stack[-1])
        elif stack:
            sent.append(Action("a", Origin.UNDO, undoes=stack.pop().id))
    record(project, *sent)
    latest = {action.decisions[0].entry[:2]: action.decisions[0].verdict for action in stack}
    assert len(log(project)) == len({action.id for action in sent})
    for verdict in (Verdict.ACCEPT, Verdict.REJECT):
        assert judged_by_people(project, verdict) == sorted(
            pair for pair in latest if latest[pair] == verdict
        )


def message(name, *decisions):
    return {
        "id": name,
        "time": time.time() * 1000,
        "origin": "card",
        "method": "corpus",
        "decisions": decisions,
    }


def test_the_outbox_takes_each_decision_once_and_only_on_its_own_entry(project):
    shown = {"entry": DOG.id(project.pair), "source": "dog", "target": "犬"}
    messages = [
        message(
            "edit",
            shown | {"verdict": "reject"},
            {"source": " dog", "target": "ｲﾇ", "verdict": "accept"},
        ),
        message("other", shown | {"target": "猫", "verdict": "accept"}),
        message("blank", {"source": "\u200b", "target": "猫", "verdict": "accept"}),
        message("odd", shown | {"verdict": "disputed"}),
        message("bulk", shown | {"verdict": "accept"}) | {"origin": "threshold"},
    ]
    for _ in range(2):
        receipt = receive(project, "a", messages, "0123456789abcdef")
        assert (receipt.saved, list(receipt.refused)) == (
            ["edit"],
            ["other", "blank", "odd", "bulk"],
        )
    assert [row[1:4] for row in log(project)] == [
        ("dog", "犬", "reject"),
        ("dog", "イヌ", "accept"),
    ]
    assert list(receive(project, "b", [message("undo") | {"undoes": "edit"}], None).refused) == [
        "undo"
    ]
    assert last_shown(project, "a") == "0123456789abcdef"


def test_language_pairs_keep_their_own_decisions(project):
    other = project.with_pair("EN", "zh")
    record(other, deciding(DOG, Verdict.ACCEPT))
    assert (tally(project)[Verdict.ACCEPT], tally(other)[Verdict.ACCEPT]) == (0, 1)
    assert [pair[1:] for pair in project.pairs()] == [("en", "ja"), ("en", "zh")]
