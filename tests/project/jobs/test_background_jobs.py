"""How a job's process is started."""

from types import SimpleNamespace
from unittest.mock import Mock

import pytest

from lexicon.project.jobs import control
from lexicon.project.senses.index_job import index_job


@pytest.mark.parametrize(("priority", "flags"), [("", 0x4200), ("normal", 0x200)])
def test_a_job_on_windows_gives_way(project, priority, flags, monkeypatch):
    windows = Mock(BELOW_NORMAL_PRIORITY_CLASS=0x4000, CREATE_NEW_PROCESS_GROUP=0x200)
    monkeypatch.setattr(control, "subprocess", windows)
    monkeypatch.setattr(control, "sys", SimpleNamespace(platform="win32", executable="python"))
    monkeypatch.setenv(control.PRIORITY_VARIABLE, priority)
    control.start_job(project, index_job(project))
    assert windows.Popen.call_args.kwargs["creationflags"] == flags
