"""Logs that are exchanged come to one dictionary, and an import can be tried and taken back."""

import csv
import io
import json
import shutil
import sqlite3
import uuid
import zipfile
from contextlib import closing
from pathlib import Path
from unicodedata import normalize

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import lexicon
from lexicon.check.files import finding_id
from lexicon.cli import main
from lexicon.formats import write_table
from lexicon.project.check.verdicts import ruling_of, rulings
from lexicon.project.dictionary.articles import glossary
from lexicon.project.log.bulk import bulk_acceptances
from lexicon.project.log.changes import ImportEffect, effects
from lexicon.project.log.corrections import respelling_details
from lexicon.project.log.decision_files import read_labels
from lexicon.project.log.decision_import import import_labels, past_imports, undo_import
from lexicon.project.log.decisions import Action, Decision, Detail, Origin, Verdict, record, undo
from lexicon.project.log.details import CHECK, CONCEPT, MOVED, RESPELT, details, moved_entries
from lexicon.project.log.entries import Entry
from lexicon.project.log.history import history, recent_actions, verdicts
from lexicon.project.log.recency import recency
from lexicon.project.log.rows import LogRow, log
from lexicon.project.store.database import FILE, LanguagePair, create_project, open_project
from lexicon.project.team.activity import disputes
from lexicon.project.team.names import set_own_name

ENTRIES = CAT, CATS, DOG = Entry("cat", "猫"), Entry("cats", "猫"), Entry("dog", "犬")
JANUARY, MARCH, JUNE = (f"2024-0{month}-01T00:00:00.000+00:00" for month in (1, 3, 6))
FUTURE = "2999-12-31T23:59:59.999+00:00"
TERMS = {"threshold": 0.9, "sample": 60, "right": 60, "bound": 0.951}
FORMAT_1_COLUMNS = 14
EARLY, LATE = ("reject", JANUARY), ("accept", JUNE)


@pytest.fixture
def new(tmp_path):
    empty = create_project(tmp_path / "empty", "en", "ja").folder
    return lambda: open_project(shutil.copytree(empty, tmp_path / uuid.uuid4().hex))


def decide(project, verdict, *entries, by="ann", origin=Origin.CARD, **more):
    decisions = [Decision(entry, Verdict(verdict), "corpus") for entry in entries]
    record(project, action := Action(by, origin, decisions, **more))
    return action.id


def take(project, rows, name="log.tsv", columns=None, **how):
    write_table(LogRow._fields[:columns], [row[:columns] for row in rows], project.folder / name)
    return import_labels(project, read_labels(project.folder / name, project.pair), "ed", **how)


def state(project):
    """All that a dictionary is made from: verdicts, who gave them and how, and details."""
    with project.reading() as database:
        standing = database.execute(
            """SELECT entry, verdict, reviewer, origin = 'threshold' FROM standing
            JOIN action ON number = action WHERE action.pair = 1"""
        ).fetchall()
        moved = moved_entries(database, project.pair)
    written = {
        (entry, name): value
        for entry, fields in details(project).items()
        for name, value in fields.items()
        if name != CHECK
    }
    return set(standing), written, moved, verdicts(project, ENTRIES)


def act(project, kind, entry, other, by, time):
    """Do one thing, and see that it takes effect whatever its time."""
    entry_id, mark = entry.id(project.pair), uuid.uuid4().hex
    if kind in ("accept", "reject", "skip"):
        decide(project, kind, entry, by=by, time=time)
    elif kind == "settle":
        verdict = "accept" if entry == other else "reject"
        decide(project, verdict, entry, by=by, origin=Origin.SETTLEMENT, time=time)
        assert verdicts(project, [entry])[entry] == verdict
    elif kind == "bulk":
        terms = [Detail(entry, CHECK, TERMS)]
        decide(project, "accept", entry, other, origin=Origin.THRESHOLD, details=terms, time=time)
    elif kind == "undo":
        with project.reading() as database:
            query = "SELECT id FROM live_action JOIN decision ON action = number WHERE entry = ?"
            done = database.execute(f"{query} ORDER BY position DESC", [entry_id]).fetchone()
        if done:
            record(project, Action(by, Origin.UNDO, undoes=done[0], time=time))
    else:
        said = {
            "edit": [Detail(entry, CONCEPT, mark), Detail(other, CONCEPT, mark)],
            "move": [Detail(entry, MOVED, entry == other or None), Detail(entry, RESPELT, None)],
            "respell": respelling_details(project, {entry: other}) if entry != other else [],
        }[kind]
        record(project, Action(by, Origin.DICTIONARY, details=said, time=time))
        assert kind != "edit" or details(project)[entry_id][CONCEPT] == mark


KINDS = ["accept", "reject", "skip", "settle", "bulk", "undo", "edit", "move", "respell", "import"]
STEP = st.tuples(
    st.integers(0, 1),
    st.sampled_from(KINDS),
    st.sampled_from(ENTRIES),
    st.sampled_from(ENTRIES),
    st.sampled_from(["ann", "bob"]),
    st.sampled_from([JANUARY, JUNE, FUTURE]),
)


@settings(max_examples=12, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(STEP, min_size=8, max_size=16), st.randoms(use_true_random=True))
def test_the_same_actions_give_the_same_dictionary_in_any_order(new, steps, random):
    pair, third = (new(), new()), new()
    for project in pair:
        decide(project, "accept", CAT, DOG, time=MARCH)
    for at, kind, *what in steps:
        if kind == "import":
            rows = log(pair[1 - at])
            take(pair[at], random.sample(rows, random.randint(1, len(rows))))
        else:
            act(pair[at], kind, *what)
    logs, before = [log(project) for project in pair], state(pair[0])
    if take(pair[0], logs[1]).is_new:
        undo_import(pair[0], "ed", past_imports(pair[0])[0].id)
        assert (state(pair[0]), log(pair[0])) == (before, logs[0])
    take(pair[0], logs[1]), take(pair[1], logs[0])
    rows = random.sample(logs[0] + logs[1], len(logs[0] + logs[1]))
    for part in range(3):  # these cut through actions, and part undos from what they undo
        take(third, rows[part::3])
    assert state(pair[0]) == state(pair[1]) == state(third)
    sizes = [[past[1:6] for past in bulk_acceptances(project)] for project in (*pair, third)]
    assert sizes[0] == sizes[1] == sizes[2]
    assert not take(pair[0], log(third)).is_new


@pytest.mark.parametrize("columns", [7, FORMAT_1_COLUMNS, None])
def test_an_old_vote_or_settlement_does_not_override_a_later_settlement(new, columns):
    here, there = new(), new()
    decide(here, "accept", CAT, by="ed", origin=Origin.SETTLEMENT, time=JUNE)
    decide(there, "reject", CAT, by="eve", origin=Origin.SETTLEMENT, time=JANUARY)
    decide(there, "reject", CAT, by="bob", time=MARCH)
    result = take(here, log(there), columns=columns)
    assert (result.merged, result.changes, disputes(here, 9)) == ((0, 0, 2, 0), [], [])
    assert [event.time for event in history(here, CAT)] == [JUNE, MARCH, JANUARY]
    assert [row.time for row in log(here)] == [JANUARY, MARCH, JUNE]
    assert take(here, log(there)).merged == (0, 2, 0, 0)


def test_a_clock_that_is_ahead_on_one_entry_does_not_bear_on_others(new):
    here, there = new(), new()
    decide(here, "accept", DOG, time=FUTURE)
    decide(here, "reject", CAT, time=JANUARY), decide(there, "accept", CAT, time=JUNE)
    take(here, log(there))
    assert verdicts(here, [CAT]) == {CAT: "accept"}


def test_imported_decisions_take_their_place_among_the_latest(new):
    here, there = new(), new()
    decide(here, "accept", CAT, time=MARCH)
    decide(there, "accept", DOG, time=FUTURE), decide(there, "accept", CATS, time=JANUARY)
    take(here, log(there)), decide(here, "accept", CAT, by="bob", time=JUNE)
    with here.reading() as database:
        query = "SELECT number, time FROM live_action JOIN decision ON action = number"
        numbers, times = zip(*database.execute(query), strict=True)
    order = np.argsort(recency(here, np.array(numbers)))
    assert [times[at] for at in order] == [JANUARY, MARCH, FUTURE, JUNE]


def test_a_reviewer_who_changes_their_name_stays_one_reviewer(new):
    here, there = new(), new()
    here.change_setting("owner", "root")
    decide(here, "accept", CAT, DOG, by="root")
    undo(here, "root", decide(here, "accept", CATS, by="root"))
    take(there, log(here))
    set_own_name(here, "Ann")
    decide(here, "reject", CAT, by="Ann")
    assert not take(here, earlier := log(there)).is_new
    assert take(there, log(here)).merged == (1, 4, 0, 0) and not take(there, earlier).is_new
    assert state(here) == state(there) and state(there)[3] == {
        CAT: "reject",
        CATS: "",
        DOG: "accept",
    }
    undo_import(there, "ed", past_imports(there)[0].id)
    assert log(there) == earlier


def test_adopted_concepts_and_verdicts_on_findings_travel(new, tmp_path):
    here, there = new(), new()
    rows = "en,ja,Definition,Status\ncat; feline,猫,It purrs.,preferred\ncat,犬,,forbidden\n"
    (file := tmp_path / "glossary.csv").write_text(rows, "utf-8")
    lexicon.adopt(there.folder, file, "en", "ja")
    found = {"term": "cat", "problem": "missing", "source": "A cat.", "target": "ネコ。"}
    found |= {"id": finding_id(*found.values()), "ruling": "fine", "found": ""}
    record(there, ruling_of(there, "ann", found))
    changes = take(here, log(there)).changes
    assert effects(changes) == {ImportEffect.ENTERS: 3, ImportEffect.RULED: 1}
    assert glossary(here).records == glossary(there).records
    assert rulings(here)[found["id"]].ruling == "fine"
    assert history(here, CAT)[0].origin == Origin.ADOPTION


def test_a_dry_run_lists_what_the_import_does_and_an_undo_takes_it_back(new, capsys):
    here, there, bird, fish = new(), new(), Entry("bird", "鳥"), Entry("fish", "魚")
    decide(here, "accept", CATS, DOG, bird, fish, time=JANUARY)
    take(there, log(here))
    decide(there, "reject", DOG, by="bob"), decide(there, "reject", bird)
    note = Detail(fish, "note", "cafe\u0301 soft\xadly")  # as no reader of tables would leave it
    said = [note, *respelling_details(there, {CATS: CAT})]
    record(there, Action("bob", Origin.DICTIONARY, details=said))
    lexicon.export(there.folder, file := there.folder / "theirs.tsv", decisions=True)
    command, before = ["import-decisions", str(here.folder), str(file)], (state(here), log(here))
    assert main([*command, "--dry-run"]) == 0 and (state(here), log(here)) == before
    rows = list(csv.reader(io.StringIO(capsys.readouterr().out), dialect="excel-tab"))
    assert [(*row[:2], *row[4:6]) for row in rows[1:]] == [
        (ImportEffect.LEAVES, "bird", "accept", "reject"),
        (ImportEffect.DISPUTED, "dog", "accept", "disputed"),
        (ImportEffect.RESPELT, "cats", "accept", ""),
        (ImportEffect.EDITED, "fish", "accept", "accept"),
        (ImportEffect.ENTERS, "cat", "", "accept"),
    ]
    assert json.loads(rows[4][6]) == {"note": [None, note.value]}
    for _ in range(2):
        assert main(command) == 0 and state(here) == state(there)
        assert main([*command, "--undo"]) == 0 and (state(here), log(here)) == before
    assert len(history(here, DOG)) == 1 and main([*command, "--undo"]) == 1


def test_undoing_an_import_keeps_later_work_and_waits_for_imports_that_overlap(new):
    here, there = new(), new()
    decide(there, "accept", CAT, origin=Origin.HEADWORD)
    take(here, log(there), "first.tsv")
    assert recent_actions(here, "ann", [Origin.HEADWORD], 9) == []  # not hers to undo on a card
    decide(there, "accept", DOG), take(here, log(there), "second.tsv")
    decide(here, "accept", DOG, by="bob")
    second, first = past_imports(here)
    with pytest.raises(lexicon.LexiconError, match=r"later import of second\.tsv"):
        undo_import(here, "ed", first.id)
    undo_import(here, "ed", second.id), undo_import(here, "ed", first.id)
    assert [row[1:5] for row in log(here)] == [("dog", "犬", "accept", "bob")]
    assert verdicts(here, [CAT, DOG]) == {CAT: "", DOG: "accept"}


def test_an_imported_bulk_acceptance_keeps_its_bound_and_its_undo(new):
    here, there = new(), new()
    decide(there, "accept", *ENTRIES, origin=Origin.THRESHOLD, details=[Detail(CAT, CHECK, TERMS)])
    take(here, log(there), columns=FORMAT_1_COLUMNS)
    assert [past.terms for past in bulk_acceptances(here)] == [None]
    take(here, log(there))
    (past,) = bulk_acceptances(here)
    assert past[3:] == (3, "corpus", TERMS, True)
    undo(here, "ed", past.id), take(there, log(here))
    assert state(here) == state(there) == (set(), {}, set(), dict.fromkeys(ENTRIES, ""))


@pytest.mark.parametrize(
    ("column", "cell"),
    [
        ("clock", "soon"),
        ("check", "[]"),
        ("check", json.dumps(TERMS | {"bound": 2})),
        ("check", json.dumps(TERMS | {"sample": "60"})),
        ("check", json.dumps(TERMS | {"threshold": float("nan")})),
    ],
)
def test_a_bad_clock_or_check_is_named(project, column, cell):
    decide(project, "accept", CAT)
    with pytest.raises(lexicon.InputError, match=r"log\.tsv, line 2: the (time|check)"):
        take(project, [log(project)[0]._replace(**{column: cell})])


def test_a_respelling_survives_an_editor_that_decomposes_accents(new):
    here, there, form = new(), new(), Entry("café", "喫茶店")
    record(there, Action("ann", Origin.DICTIONARY, details=respelling_details(there, {CAT: form})))
    take(here, [LogRow(*(normalize("NFD", cell) for cell in row)) for row in log(there)])
    assert details(here) == details(there)


def test_names_that_two_plain_tables_made_up_for_actions_are_kept_apart(project, tmp_path):
    header, file = "source,target,verdict,reviewer,time,action,undoes\n", tmp_path / "log.csv"
    for rows in (
        "cat,猫,accept,ann,2024-01-01,1,\n",
        "dog,犬,accept,bob,2024-01-02,1,\ndog,犬,undo,bob,2024-01-03,2,1\n",
    ):
        file.write_text(header + rows, "utf-8")
        lexicon.import_decisions(project.folder, file)
    assert verdicts(project, [CAT, DOG]) == {CAT: "accept", DOG: ""}


def old_project(folder, *settlements):
    """Add settlements to the format 1 project as that format did: each under a new id."""
    with zipfile.ZipFile(Path(__file__).parents[1] / "format-1.zip") as archive:
        file = archive.extract(FILE, folder)
    with closing(sqlite3.connect(file)) as database, database:
        entry = CATS.id(LanguagePair(1, "en", "ja"))
        database.execute("INSERT INTO entry VALUES (?, 1, ?, ?, ?)", [entry, *CATS])
        for verdict, time in settlements:
            number = database.execute(
                "INSERT INTO action VALUES (NULL, ?, 1, 'ed', ?, 'settlement', NULL)",
                [uuid.uuid4().hex, time],
            ).lastrowid
            database.execute("INSERT INTO decision VALUES (?, ?, ?, '')", [number, entry, verdict])
            note = json.dumps(time)
            database.execute("INSERT INTO detail VALUES (?, ?, 'note', ?)", [number, entry, note])
        database.execute(
            "INSERT INTO standing VALUES (?, 1, ?, ?, ?)", [entry, verdict, *[number] * 2]
        )
    return folder


def said(project):
    return verdicts(project, [CATS])[CATS], details(project)[CATS.id(project.pair)]["note"]


def test_an_old_project_that_cannot_be_changed_is_read_as_it_was(new, tmp_path, monkeypatch):
    monkeypatch.setattr("lexicon.project.store.database.is_writable", lambda file: False)
    old = open_project(old_project(tmp_path / "old", LATE, EARLY))
    take(copy := new(), log(old))
    assert said(old) == said(copy) == EARLY and history(old, CATS)[0].time == JANUARY
    assert [past.size for past in bulk_acceptances(old)] == [6] and past_imports(old) == []
    assert not (old.folder / f"format-1.{FILE}").exists()


def test_old_projects_stay_as_they_were_and_agree_once_they_swap_logs(new, tmp_path):
    wrong = open_project(old_project(tmp_path / "a", LATE, EARLY))
    right = open_project(old_project(tmp_path / "b", EARLY, LATE))
    undo(wrong, "ann", decide(wrong, "skip", CATS))  # so that the verdict is worked out again
    assert (said(wrong), said(right)) == (EARLY, LATE)
    logs = log(wrong), log(right)
    for columns in (FORMAT_1_COLUMNS, None):
        take(copy := new(), logs[0], columns=columns)
        assert state(copy) == state(wrong) and not take(wrong, logs[0], columns=columns).is_new
    assert take(wrong, logs[1]).merged.added == 0
    take(right, logs[0]), take(copy, logs[1])
    assert said(wrong) == LATE and state(wrong) == state(right) == state(copy)
    assert len(log(wrong)) == len(log(right)) == len(logs[0])  # nothing is doubled
    assert len(history(wrong, CATS)) == 3
    undo_import(wrong, "ed", past_imports(wrong)[0].id)
    assert (said(wrong), log(wrong)) == (EARLY, logs[0])
