"""What the command tells somebody who has just installed it."""

import tomllib
from pathlib import Path

import pytest

from lexicon.cli import main
from lexicon.project.log.decisions import Action, Decision, Origin, Verdict, record
from lexicon.project.log.entries import Entry


def told(capsys, flag):
    with pytest.raises(SystemExit, match="0"):
        main([flag])
    return capsys.readouterr().out


def test_the_version(capsys):
    declared = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8"))
    assert told(capsys, "--version") == f"lexicon {declared['project']['version']}\n"


def test_an_export_says_what_it_wrote_or_that_nothing_is_accepted(project, tmp_path, capsys):
    command = ["export", str(project.folder), "-o", str(tmp_path / "terms.tbx")]
    assert main(command) == 0
    assert "The dictionary is empty. Accept proposed entries with" in capsys.readouterr().err
    record(project, Action("Ann", Origin.CARD, [Decision(Entry("dog", "犬"), Verdict.ACCEPT)]))
    assert main(command) == 0
    assert capsys.readouterr().err.endswith("terms.tbx: 1 entry written.\n")
