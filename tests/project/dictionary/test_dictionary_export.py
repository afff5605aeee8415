import csv
from dataclasses import replace

import pytest

import lexicon
from lexicon.cli import main
from lexicon.formats.corpus import read_whole
from lexicon.formats.termbases.export import FORMATS
from lexicon.project.dictionary.articles import glossary
from lexicon.project.log.decisions import Origin, Verdict, last_action, undo
from lexicon.project.log.entries import Entry
from lexicon.project.log.rows import log

BANK, CAT, SUM = ("bank", "銀行"), ("cat", "猫"), ('=1+"<b>"', "-ness")
HEADER = "source\ttarget\tverdict\treviewer\ttime\n"


def table(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file, dialect="excel-tab"))


def moved(one, other):
    log_file = one.project.folder / "log.tsv"
    lexicon.export(one.project.folder, log_file, decisions=True)
    return lexicon.import_decisions(other.project.folder, log_file)


def test_the_command_writes_each_accepted_entry_once_and_no_disputed_one(desk, tmp_path, capsys):
    desk.decide(CAT, BANK, SUM)
    desk.decide(BANK, reviewer="two")
    desk.decide(SUM, verdict=Verdict.REJECT, reviewer="two")
    output, folder = tmp_path / "out.tsv", str(desk.project.folder)
    assert main(["export", folder, "-o", str(output)]) == 0
    assert [tuple(row[:2]) for row in table(output)] == [("source", "target"), BANK, CAT]
    assert "1 entry on which reviewers disagree" in capsys.readouterr().err
    assert main(["export", folder, "--reverse", "-o", str(output)]) == 0
    assert [row[:2] for row in table(output)[1:]] == [["銀行", "bank"], ["猫", "cat"]]
    assert main(["export", folder, "--decisions", "-o", str(output)]) == 0
    assert table(output)[0][:6] == ["entry", "source", "target", "verdict", "reviewer", "time"]
    assert main(["export", folder, "--format", "pdf"]) == 1
    assert main(["export", folder, "--decisions", "--format", "tbx"]) == 1


@pytest.mark.parametrize("name", [name for name in FORMATS if not FORMATS[name].choose])
def test_every_format_carries_the_entries_and_the_credits(desk, tmp_path, name):
    desk.decide(BANK, SUM)
    desk.project.change_setting("credits/1", ["A pivot lexicon"])
    assert [credit[:6] for credit in glossary(desk.project).credits] == ["JMdict", "A pivo"]
    output = tmp_path / f"out{FORMATS[name].ending}"
    lexicon.export(desk.project.folder, output, format=name)
    if name != "xlsx":
        assert "A pivot lexicon" in output.read_text("utf-8")
    if name != "html":
        records = read_whole(output, "en", "ja")[0].records
        assert {(one.source, one.target) for one in records} == {BANK, SUM}


def test_a_reversed_dictionary_turns_examples_and_parts_homographs_by_reading(desk):
    desk.decide(("spicy", "辛い"), ("painful", "辛い"))
    desk.edit("spicy", "辛い", target_reading="からい", examples=(("It is spicy.", "辛い。"),))
    desk.edit("painful", "辛い", target_reading="つらい")
    assert desk.read("homograph", "reading", "target", "examples", reverse=True) == [
        ("1", "からい", "spicy", (("辛い。", "It is spicy."),)),
        ("2", "つらい", "painful", ()),
    ]


def test_work_moves_with_its_reviewers_times_details_and_undoing(new_desk):
    one, other = new_desk(), new_desk("en-GB")
    one.decide(BANK, ("bank", "土手"), origin=Origin.THRESHOLD)
    one.decide(CAT, reviewer="two")
    rejection = one.decide(CAT, verdict=Verdict.REJECT)
    one.decide(SUM)
    undo(one.project, "one", rejection)
    one.edit("bank", "土手", homograph="2", note='Two\nlines, "quoted".')
    rows = len(log(one.project))
    assert moved(one, other) == (rows, 0, 0, 0)
    ours, theirs = ([replace(r, id="") for r in glossary(d.project).records] for d in (one, other))
    assert ours == theirs
    assert (*BANK, "threshold") in other.read("source", "target", "accepted_by")
    assert [row[1:6] for row in log(other.project)] == [row[1:6] for row in log(one.project)]
    assert moved(one, other) == moved(other, one) == moved(one, one) == (0, rows, 0, 0)


def test_an_older_decision_does_not_replace_the_same_reviewers_later_one(new_desk):
    one, other = new_desk(), new_desk()
    one.decide(BANK, CAT, time="2024-01-01T00:00:00.000+00:00")
    other.decide(BANK, verdict=Verdict.REJECT)
    other.decide(CAT, verdict=Verdict.REJECT, reviewer="two")
    assert moved(one, other) == (1, 0, 1, 1)
    assert other.read() == []


def test_a_plain_table_is_read_in_the_order_of_its_times(desk, tmp_path):
    (log_file := tmp_path / "log.csv").write_text(
        "Source;Target;Verdict;Reviewer;Time\n"
        "bank;銀行;undo;one;2024-01-03 09:00\n"
        "bank;銀行;Accept;one;2024-01-01 09:00\n"
        "bank;銀行;reject;one;2024-01-02T09:00+09:00\n",
        "utf-16",
    )
    for _ in range(2):
        assert main(["import-decisions", str(desk.project.folder), str(log_file)]) == 0
        assert (desk.read(), len(log(desk.project))) == ([BANK], 3)
    assert log(desk.project)[0].entry == Entry(*BANK).id(desk.project.pair)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("cat\t猫\tmaybe\tone\t2024-01-02\t", 'the verdict "maybe"'),
        ("cat\t猫\taccept\tone\t02/01/2024\t", 'the time "02/01/2024"'),
        ("cat\t猫\taccept\t\t2024-01-02\t", "the row names no reviewer"),
        ("cat\t\taccept\tone\t2024-01-02\t", "an entry needs both"),
        ("cat\t猫\tundo\tone\t2024-01-02\t", "this row undoes a decision"),
        ("cat\t猫\tedit\tone\t2024-01-02\t[1]", "the details are not a JSON object"),
        ('cat\t猫\tedit\tone\t2024-01-02\t{"sense": 3}', 'the detail "sense"'),
        ('cat\t猫\tedit\tone\t2024-01-02\t{"sense draft": "x"}', 'the detail "sense draft"'),
        ('cat\t猫\tedit\tone\t2024-01-02\t{"moved": "no"}', 'the detail "moved"'),
        ('cat\t猫\taccept\tone\t2024-01-02\t{"check": null}', 'the detail "check"'),
    ],
)
def test_one_bad_row_is_named_and_nothing_is_added(desk, tmp_path, row, cause):
    text = f"{HEADER[:-1]}\tdetails\nbank\t銀行\taccept\tone\t2024-01-01\t\n{row}\n"
    (log_file := tmp_path / "log.tsv").write_text(text, "utf-8")
    with pytest.raises(lexicon.InputError, match=f"log.tsv, line 3: {cause}"):
        lexicon.import_decisions(desk.project.folder, log_file)
    assert last_action(desk.project) == 0


def test_decisions_on_other_languages_are_refused(new_desk):
    one = new_desk("ja", "en")
    one.decide(BANK[::-1])
    with pytest.raises(lexicon.InputError, match="on Japanese to English, and the project is on"):
        moved(one, new_desk())


def test_an_export_names_the_other_language_pairs_that_have_entries(desk, tmp_path, capsys):
    command = ["export", str(desk.project.folder), "-o", str(tmp_path / "out.tsv")]
    desk.project.with_pair("en", "de")
    desk.decide(BANK)
    assert main(command) == 0 and "also has" not in capsys.readouterr().err
    type(desk)(desk.project.with_pair("zh", "ja")).decide(("银行", "銀行"), ("猫", "猫"))
    for more in ([], ["--decisions"], ["--to", "ja"]):
        assert main([*command, *more]) == 0
        told = "This is en to ja only. The project also has: --from zh --to ja (2 entries)."
        assert told in capsys.readouterr().err
    assert main([*command, "--from", "en", "--to", "ja"]) == 0
    assert "also has" not in capsys.readouterr().err
