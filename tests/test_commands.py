import csv
import io
import subprocess
import sys
from itertools import pairwise
from pathlib import Path

import pytest

from lexicon.bundle import bundled
from lexicon.cli import main
from lexicon.project.log.decisions import Action, Decision, Origin, Verdict, record
from lexicon.project.log.entries import Entry
from lexicon.project.review.cards import queries
from lexicon.project.review.pools import load_pool
from lexicon.project.store.database import open_project
from lexicon.project.store.sources import list_sources

PHRASEBOOK = str(bundled("data") / "phrasebook.tsv")
LANGUAGES = ["--from", "en", "--to", "ja"]


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Run a command among files that are given as keywords, with _ for the dot."""
    monkeypatch.chdir(tmp_path)

    def command(*arguments, **files):
        for name, text in files.items():
            (tmp_path / name.replace("_", ".")).write_text(text, "utf-8", newline="")
        return main([str(argument) for argument in arguments]), *capsys.readouterr()

    return command


def table(text):
    return list(csv.DictReader(io.StringIO(text, newline=""), dialect="excel-tab"))


def test_induce_gives_the_same_in_a_project_and_on_every_run(run):
    status, out, err = run("induce", PHRASEBOOK, *LANGUAGES, "--dictionary", "none")
    assert status == 0 and "1,513 pairs read" in err
    assert list(table(out)[0]) == ["source", "target", "score", "count"]
    assert (
        run("induce", PHRASEBOOK, *LANGUAGES, "--dictionary", "none", "--project", "new")[1] == out
    )
    assert len(load_pool(open_project(Path("new")), "corpus")) == len(table(out))


def test_a_dictionary_file_and_two_parallel_files(run):
    files = {"a_en": "red dog\n", "a_ja": "犬 赤\n", "own_csv": "ja,en\n犬,dog\n赤,red\n"}
    assert (
        run("align", "a.ja", "a.en", *LANGUAGES, "--dictionary", "own.csv", **files)[1]
        == "0-1 1-0\n"
    )


def test_align_writes_a_line_for_every_row(run):
    text = "a b ||| x y\n ||| x\n" + "a " * 300 + "||| x\n\nb ||| y\n"
    status, out, err = run(
        "align", "c.txt", "--from", "und", "--to", "und", "--tokenized", c_txt=text
    )
    assert (status, out) == (0, "0-0 1-1\n\n\n\n0-0\n")
    assert "c.txt, line 2: skipped" in err and "c.txt, line 3: skipped: too long" in err


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"a_tsv": ""}, "a.tsv: the file is empty"),
        ({"a_tsv": "en\nHello\n"}, "one column"),
        ({"a_en": "One\nTwo\n", "a_ja": "一\n"}, "a.ja"),
        ({"a_tsv": "en\tde\nHello\tHallo\n"}, "Japanese"),
    ],
)
def test_bad_input_is_one_sentence_and_changes_nothing(run, demo, tmp_path, files, message):
    names, before = [name.replace("_", ".") for name in files], list_sources(demo)
    for project in (demo.folder, "new"):
        status, out, err = run(
            "induce", *names, *LANGUAGES, "--project", project, "-o", "out.tsv", **files
        )
        assert (status, out, err.count("\n")) == (1, "", 1) and message in err
    assert list_sources(demo) == before
    assert not (tmp_path / "new").exists() and not (tmp_path / "out.tsv").exists()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["export", "nowhere"], "There is no project in nowhere"),
        (["app", "nowhere"], "There is no project in nowhere"),
        (["demo", "."], "not an empty folder"),
        (["induce", PHRASEBOOK, *LANGUAGES, "--dictionary", "cedict"], "Chinese and English"),
        (["induce", PHRASEBOOK, *LANGUAGES, "-o", "no/such.tsv"], "its folder does not exist"),
        (
            ["classify", "a.tsv", "--train", "a.tsv", *LANGUAGES],
            'a.tsv, line 2: the label is "maybe"',
        ),
        (["classify", "a.tsv", "--train", "a.tsv", *LANGUAGES, "--method", "x"], "no method x"),
    ],
)
def test_refusals(run, arguments, message):
    status, _, err = run(*arguments, a_tsv="source\ttarget\tlabel\ndog\t犬\tmaybe\n")
    assert status == 1 and message in err


def test_export(run, project):
    verdicts = {"犬": Verdict.ACCEPT, "猫": Verdict.REJECT}
    record(
        project,
        Action("a", Origin.CARD, [Decision(Entry("dog", t), v) for t, v in verdicts.items()]),
    )
    assert [(row["source"], row["target"]) for row in table(run("export", project.folder)[1])] == [
        ("dog", "犬")
    ]
    rows = table(run("export", project.folder, "--decisions")[1])
    assert list(rows[0])[:6] == ["entry", "source", "target", "verdict", "reviewer", "time"]
    assert {row["target"]: row["verdict"] for row in rows} == verdicts


def labelled(demo, rows):
    """Return good pairs of the demo, each followed by one with the next pair's translation."""
    found, text = queries(load_pool(demo, "corpus"), rows), io.StringIO(newline="")
    writer = csv.writer(text, dialect="excel-tab")
    writer.writerow(["source", "target", "source_context", "target_context", "label"])
    for query, other in pairwise(found):
        writer.writerows(
            [
                [*query, 1],
                [query.source, other.target, query.source_context, other.target_context, 0],
            ]
        )
    return text.getvalue()


@pytest.mark.parametrize(
    ("flags", "least"), [(["--corpus", PHRASEBOOK], 0.95), ([], 0.9), (["--method", "paper"], 0.55)]
)
def test_classify(run, demo, flags, least):
    files = {
        "train_tsv": labelled(demo, range(0, 600, 2)),
        "test_tsv": labelled(demo, range(1, 200, 2)),
    }
    rows, truth = (
        table(run("classify", "test.tsv", "--train", "train.tsv", *LANGUAGES, *flags, **files)[1]),
        table(files["test_tsv"]),
    )
    assert [row["target_context"] for row in rows] == [row["target_context"] for row in truth]
    assert all((float(row["score"]) > 0.5) == (row["label"] == "1") for row in rows)
    assert sum(a["label"] == b["label"] for a, b in zip(rows, truth, strict=True)) > least * len(
        rows
    )


@pytest.mark.parametrize("method", ["default", "paper"])
def test_classify_with_one_class_says_so_and_still_ranks(run, method):
    files = {
        "train_tsv": "source\ttarget\tlabel\ncat\t猫\t1\n",
        "test_tsv": "source\ttarget\ndog\t走る\ndog\t犬\n",
    }
    status, out, err = run(
        "classify", "test.tsv", "--train", "train.tsv", *LANGUAGES, "--method", method, **files
    )
    assert status == 0 and "1 right and 0 wrong" in err
    assert float(table(out)[0]["score"]) < float(table(out)[1]["score"])


def test_help_loads_no_heavy_library():
    command = [sys.executable, "-X", "importtime", "-m", "lexicon", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "induce" in done.stdout
    assert not any(name in done.stderr for name in ("numpy", "streamlit", "regex"))
