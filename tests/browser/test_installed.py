"""The wheel, installed away from the checkout and run in an ASCII locale."""

import os
import shutil
import site
import subprocess
import sys
import venv
from pathlib import Path

import pytest
from playwright.sync_api import expect
from redrawing import redrawn
from reviewing import card, go

from benchmarks.browser import Server
from lexicon.ui.shared.page import PAGES

ROOT = Path(__file__).parents[2]


@pytest.mark.skipif(sys.platform == "win32", reason="the test's own paths are POSIX")
def test_the_wheel_serves_every_page_and_induces(page, tmp_path, demo_template):
    def run(*command):
        return subprocess.run(
            command, cwd=tmp_path, env=os.environ | ascii_only, check=True, capture_output=True
        ).stdout

    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "PYTHONPATH": ""}
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path],
        cwd=ROOT,
        check=True,
    )
    venv.create(tmp_path / "env")
    python, command = tmp_path / "env/bin/python", tmp_path / "env/bin/lexicon"
    (wheel,) = tmp_path.glob("lexicon_workbench-*.whl")
    only_the_wheel = "--no-index", "--no-deps", "--no-compile"
    run(sys.executable, "-m", "pip", "--python", python, "install", *only_the_wheel, wheel)
    # The dependencies are borrowed. The checkout is not, since that takes a .pth file of its own.
    (packages,) = (tmp_path / "env/lib").glob("python*/site-packages")
    (packages / "borrowed.pth").write_text("\n".join(site.getsitepackages()))
    assert str(packages) in run(python, "-c", "import lexicon; print(lexicon.__file__)").decode()

    # So are the loops compiled for the demo, which numba takes only for the same source.
    for compiled in ROOT.glob("lexicon/**/*.nb[ci]"):
        (packages / compiled.relative_to(ROOT)).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(compiled, packages / compiled.relative_to(ROOT))

    (tmp_path / "c.tsv").write_text("en\tja\ndog\t犬\n", "utf-8")
    assert "dog\t犬" in run(command, "induce", "c.tsv", "--from", "en", "--to", "ja").decode()

    server = Server(tmp_path / "home", environment=ascii_only)
    server.command = [command, "app", "--port", str(server.port)]
    with server:
        page.goto(f"{server.url}/Label")
        expect(card(page)).to_be_visible()
        for name in reversed(PAGES):
            go(page, name)
            redrawn(page)
            expect(page.get_by_test_id("stException")).to_have_count(0)
    assert "Traceback" not in server.log.read_text("utf-8")
