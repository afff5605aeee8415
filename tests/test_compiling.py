"""Loops run whether or not their compiled form can be kept."""

import runpy

import numba
import pytest

LOOP = """
from lexicon.compiling import compiled

@compiled(nogil=True)
def double(number):
    return 2 * number
"""


@pytest.mark.parametrize("cache", ["closed/cache", "cache"])
def test_a_loop_runs_when_installation_and_home_take_no_files(cache, tmp_path, monkeypatch):
    # A file in a folder's place refuses even root, for whom no folder is read-only.
    for name in ("__pycache__", "closed"):
        (tmp_path / name).touch()
    for name in ("HOME", "XDG_CACHE_HOME"):
        monkeypatch.setenv(name, str(tmp_path / "closed"))
    monkeypatch.setenv("LEXICON_CACHE", str(tmp_path / cache))
    monkeypatch.setattr(numba.config, "CACHE_DIR", "")
    (tmp_path / "loop.py").write_text(LOOP)
    assert runpy.run_path(tmp_path / "loop.py", run_name="loop")["double"](21) == 42
    assert len(list(tmp_path.rglob("*.nbi"))) == (cache == "cache")
