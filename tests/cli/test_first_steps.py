"""What the command tells somebody who has just installed it."""

import shlex
import tomllib
import zipfile
from pathlib import Path

import pytest

import lexicon
from lexicon.cli import main
from lexicon.project.log.decisions import Action, Decision, Origin, Verdict, record
from lexicon.project.log.entries import Entry
from lexicon.project.review.pools import load_pool
from lexicon.project.store.database import open_project

ROOT = Path(__file__).parents[2]
MEMORY = """<tmx version="1.4"><header/><body><tu>
<tuv xml:lang="en"><seg>fever</seg></tuv><tuv xml:lang="fr"><seg>fièvre</seg></tuv>
</tu></body></tmx>"""


def told(capsys, flag):
    with pytest.raises(SystemExit, match="0"):
        main([flag])
    return capsys.readouterr().out


def test_the_version(capsys):
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    assert told(capsys, "--version") == f"lexicon {declared['project']['version']}\n"


def test_an_export_says_what_it_wrote_or_that_nothing_is_accepted(project, tmp_path, capsys):
    command = ["export", str(project.folder), "-o", str(tmp_path / "terms.tbx")]
    assert main(command) == 0
    assert "The dictionary is empty. Accept proposed entries with" in capsys.readouterr().err
    record(project, Action("Ann", Origin.CARD, [Decision(Entry("dog", "犬"), Verdict.ACCEPT)]))
    assert main(command) == 0
    assert capsys.readouterr().err.endswith("terms.tbx: 1 entry written.\n")


def test_filling_a_project_ends_with_how_to_open_it(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("memory.tmx").write_text(MEMORY, "utf-8")
    command = ["induce", "memory.tmx", "--from", "en", "--to", "fr"]
    assert main(command) == 0
    alone = capsys.readouterr()
    assert main([*command, "--project", "my work"]) == 0
    out, err = capsys.readouterr()
    assert err.endswith('Open it with: lexicon app "my work"\n')
    assert out == alone.out and "lexicon app" not in alone.err


@pytest.mark.parametrize("text", ["README", "help"])
def test_the_commands_that_lead_from_a_memory_to_a_term_base(text, tmp_path, monkeypatch, capsys):
    def review(folder, **options):
        opened = open_project(Path(folder))
        accepted = Decision(load_pool(opened, "corpus").entry(0), Verdict.ACCEPT)
        record(opened, Action("Ann", Origin.CARD, [accepted]))

    shown = told(capsys, "--help") if text == "help" else (ROOT / "README.md").read_text("utf-8")
    lines = [line for line in shown.splitlines() if line.lstrip().startswith("lexicon ")]
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(lexicon, "serve", review)
    Path("memory.tmx").write_text(MEMORY, "utf-8")
    with zipfile.ZipFile("fr.tmx.zip", "w") as archive:
        archive.write("memory.tmx")
    assert [main(shlex.split(line, comments=True)[1:]) for line in lines] == [0, 0, 0]
    assert "<term>fièvre</term>" in Path("terms.tbx").read_text("utf-8")
