"""The command, the verdicts on findings, the report and the choice of a preferred term."""

import csv
import io

import pytest
from openpyxl import load_workbook

import lexicon
from lexicon.cli import main
from lexicon.formats import ReadOptions
from lexicon.progress import silent
from lexicon.project.check import consistency, running
from lexicon.project.check.consistency import inconsistencies, set_statuses, statuses
from lexicon.project.check.standing import judged_report
from lexicon.project.dictionary.concepts import concepts
from lexicon.project.dictionary.wordlist import wordlist
from lexicon.project.imports.batches import Batch
from lexicon.project.log.decisions import Verdict, tally, undo
from lexicon.project.review.outbox import receive
from lexicon.project.store.database import create_project, open_project

UNITS = [
    ("Clean the pump.", "Reinigen Sie die Pumpe.", "final"),
    ("Replace the pump.", "Ersetzen Sie den Motor.", "needs-review-translation"),
    ("=Test the pumps.", "=Testen Sie die Motoren.", "translated"),
    ("The pump is old.", "Das Gerät ist alt.", "final"),
    ("The valve is open.", "The valve is open.", "new"),
]
XLIFF = "\n".join(
    [
        '<xliff version="1.2"><file source-language="en" target-language="de"><body>',
        *(
            f'<trans-unit id="{n}"><source>{source}</source>'
            f'<target state="{state}">{target}</target></trans-unit>'
            for n, (source, target, state) in enumerate(UNITS)
        ),
        "</body></file></xliff>",
    ]
)


@pytest.fixture
def job(tmp_path):
    (tmp_path / "job.xlf").write_text(XLIFF, "utf-8")
    return tmp_path / "job.xlf"


@pytest.fixture
def pumps(tmp_path):
    project = create_project(tmp_path / "pumps", "en", "de")
    set_statuses(project, "Ann", "pump", {"Pumpe": "preferred", "Gerät": "forbidden"}, "a")
    set_statuses(project, "Ann", "valve", {"Ventil": "preferred"}, "b")
    return project


@pytest.fixture
def report(pumps, job):
    arguments = running.check_job(pumps, "Ann", [Batch([job.name], ReadOptions())]).arguments
    running.run_task(pumps, arguments, job.parent, silent)
    return running.last_report(pumps, "Ann")


def rule(project, card, ruling, action, **changed):
    sides = {side: "".join(card[side]) for side in ("source", "target")}
    finding = card | sides | {"ruling": ruling, "found": card["cited"]} | changed
    return receive(project, "Ann", [{"id": action, "time": 1e12, "finding": finding}], None)


def test_the_command_reports_drafts_copies_and_forbidden_terms(job, tmp_path):
    glossary, output = tmp_path / "terms.csv", tmp_path / "found.tsv"
    rows = "en,de,status\npump,Pumpe,preferred\npump,Gerät,forbidden\nvalve,Ventil,\n"
    glossary.write_text(rows, "utf-8")
    command = ["check", job, "--from", "en", "--to", "de", "--glossary", glossary, "-o", output]
    assert main(list(map(str, command))) == 0
    with output.open(encoding="utf-8", newline="") as file:
        assert list(csv.reader(file, dialect="excel-tab")) == [
            ["file", "line", "term", "problem", "expected", "found", "source", "target"],
            ["job.xlf", "3", "pump", "missing", "Pumpe", "Motor", *UNITS[1][:2]],
            ["job.xlf", "4", "pump", "missing", "Pumpe", "Motoren", *UNITS[2][:2]],
            ["job.xlf", "5", "pump", "forbidden", "Pumpe", "Gerät", *UNITS[3][:2]],
            ["job.xlf", "6", "valve", "missing", "Ventil", "valve", *UNITS[4][:2]],
        ]
    assert main([*map(str, command), "--strict"]) == 3
    glossary.write_text("en,de\ntank,Behälter\n", "utf-8")
    assert main([*map(str, command), "--strict"]) == 0


def test_there_must_be_something_to_check_against(job, tmp_path):
    with pytest.raises(lexicon.LexiconError, match="either a project or a glossary"):
        lexicon.check_translations(job, "en", "de")
    empty = create_project(tmp_path / "empty", "en", "de")
    with pytest.raises(lexicon.LexiconError, match="is empty"):
        lexicon.check_translations(job, "en", "de", project=empty.folder)


def test_a_verdict_is_remembered_exchanged_and_undone_and_is_no_vote(pumps, report, job, tmp_path):
    def lines(project):
        return [row.line for row in lexicon.check_translations(job, "en", "de", project=project)]

    before, cards = tally(pumps), judged_report(pumps, report).cards(0, 9, False)
    assert [card["line"] for card in cards] == [5, 3, 4, 6]  # the forbidden one first
    assert rule(pumps, cards[0], "fault", "1").saved == ["1"]
    assert rule(pumps, cards[1], "fine", "2").saved == rule(pumps, cards[1], "fine", "2").saved
    assert "match" in rule(pumps, cards[2], "fine", "3", target="Etwas anderes.").refused["3"]
    assert tally(pumps) | {Verdict.NONE: 0} == before
    judged = judged_report(pumps, report)
    assert [card["line"] for card in judged.cards(3, 9, False)] == [6, 4]
    sheet = load_workbook(io.BytesIO(judged.workbook()))["Findings"]
    assert [row[8] for row in sheet.values] == [
        "verdict",
        "a real fault",
        "fine here",
        *["open"] * 2,
    ]
    assert (sheet["G4"].value, sheet["G4"].data_type) == ("=Test the pumps.", "s")

    other = create_project(tmp_path / "other", "en", "de")
    lexicon.export(pumps.folder, tmp_path / "log.tsv", decisions=True)
    lexicon.import_decisions(other.folder, tmp_path / "log.tsv")
    assert lines(pumps.folder) == lines(open_project(other.folder).folder) == [4, 5, 6]
    undo(pumps, "Ann", "2")
    assert judged_report(pumps, report).states == ["fault", None, None, None]


def test_admitting_adds_to_the_concept_and_settles_the_other_inflections(pumps, report, job):
    cards = judged_report(pumps, report).cards(0, 9, False)
    rule(pumps, cards[2], "admitted", "1")
    rule(pumps, cards[0], "admitted", "2")
    words = wordlist(pumps)
    assert statuses(words, "pump") == {
        "Pumpe": "preferred",
        "Motor": "admitted",
        "Gerät": "admitted",
    }
    assert len(concepts(words).holding(words.under("pump"))) == 1
    assert judged_report(pumps, report).counts == {"admitted": 3, None: 1}
    rows = lexicon.check_translations(job, "en", "de", project=pumps.folder)
    assert [row.term for row in rows] == ["valve"]
    undo(pumps, "Ann", "1")
    assert judged_report(pumps, report).states == ["admitted", None, None, None]


def test_preferring_another_translation_demotes_the_first_and_keeps_senses_apart(pumps):
    set_statuses(pumps, "Ann", "pump", {"Motor": "preferred", "Gerät": "admitted"}, "c")
    set_statuses(pumps, "Ann", "pump", {"Pumps": "preferred", "Schuh": "forbidden"}, "d")
    words = wordlist(pumps)
    assert sorted(
        sorted((text, said["status"]) for text, said in concept.terms["target"].items())
        for concept in concepts(words).holding(words.under("pump"))
    ) == [
        [("Gerät", "admitted"), ("Motor", "preferred"), ("Pumpe", "admitted")],
        [("Pumps", "preferred"), ("Schuh", "forbidden")],
    ]
    undo(pumps, "Ann", "c")
    assert statuses(wordlist(pumps), "pump")["Pumpe"] == "preferred"


def test_consistency_finds_rivals_by_document_but_not_two_senses(tmp_path):
    frames = [
        ("a", "{} repairs the pump today.", "{} repariert heute die Pumpe."),
        ("a", "{} cleans the pump often.", "{} reinigt oft die Pumpe."),
        ("b", "{} repairs the pump today.", "{} repariert heute die Maschine."),
        ("b", "{} cleans the pump often.", "{} reinigt oft die Maschine."),
        ("b", "{} repairs the door today.", "{} repariert heute die Tür."),
        ("b", "{} cleans the door often.", "{} reinigt oft die Tür."),
        ("b", "The bank lends money to {}.", "Die Bank leiht {} Geld."),
        ("b", "{} swims to a bank.", "{} schwimmt zu einem Ufer."),
        ("b", "{} swims to a door.", "{} schwimmt zu einer Tür."),
    ]
    names = ("Anna", "Peter", "Maria", "Paul", "Eva")
    rows = ["\t".join(part.format(name) for part in frame) for frame in frames for name in names]
    (tmp_path / "memory.tsv").write_text("\n".join(["document\ten\tde", *rows]), "utf-8")
    lexicon.induce(tmp_path / "memory.tsv", "en", "de", project=tmp_path / "memory")
    project = open_project(tmp_path / "memory")
    assert inconsistencies(project) is None
    consistency.run_task(project, {}, tmp_path, silent)
    found = {one.term: [usage[:2] for usage in one.usages] for one in inconsistencies(project)}
    assert found == {"pump": [("Maschine", {"b": 10}), ("Pumpe", {"a": 10})]}
