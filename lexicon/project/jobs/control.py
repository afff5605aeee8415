"""Long work in a process of its own, which outlives the page that started it.

A project runs one job at a time. The job holds a file lock, so a crash shows at once, and it
changes the project only in its last step, so stopping it loses nothing.
"""

import contextlib
import json
import os
import shutil
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from enum import StrEnum
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from lexicon.errors import ProjectError
from lexicon.project.store.database import Project
from lexicon.project.team.permissions import Permission, own_name, require, require_in

STARTING = 30.0  # seconds that a new process may need before it takes the lock
# Set to "normal" on a machine that is busy with other work, where a job would hardly get a turn.
PRIORITY_VARIABLE = "LEXICON_JOB_PRIORITY"

_children: dict[Path, subprocess.Popen[bytes]] = {}


class State(StrEnum):
    STARTING = "starting"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"
    CANCELLED = "cancelled"


@dataclass
class Job:
    task: str
    title: str
    languages: Sequence[str]
    arguments: Mapping[str, Any]
    stages: Mapping[str, float]  # with the share of the time that each usually takes
    needs: Permission = Permission.CONFIGURE  # to start it
    started_by: str = ""  # an invited person's name
    state: State = State.STARTING
    stage: str = ""
    share: float = 0.0
    started: float = field(default_factory=time.time)
    message: str = ""
    result: Any = None

    @property
    def active(self) -> bool:
        return self.state in (State.STARTING, State.RUNNING)

    @property
    def done(self) -> float:
        """The share of the whole job that is done."""
        names = list(self.stages)
        if self.stage not in names:
            return 0.0
        before = sum(self.stages[name] for name in names[: names.index(self.stage)])
        return (before + self.share * self.stages[self.stage]) / sum(self.stages.values())

    @property
    def seconds_left(self) -> float | None:
        """An estimate from the pace so far, once there is one."""
        return (time.time() - self.started) * (1 / self.done - 1) if self.done > 0.1 else None


def job_folder(project: Project) -> Path:
    return project.cache / "job"


def job_lock(project: Project) -> FileLock:
    return FileLock(project.cache / "job.lock")


def start_job(project: Project, job: Job, inputs: Path | None = None) -> None:
    """Run a job in the background. The folder `inputs` is copied for it."""
    with project.reading() as database:
        require_in(database, job.needs)
        job = replace(job, started_by=own_name(database))
    folder = job_folder(project)
    try:
        project.cache.mkdir(exist_ok=True)
        with FileLock(project.cache / "start.lock"):
            if (running := current_job(project)) and running.active:
                raise ProjectError(f"Please wait: “{running.title}” is still running.")
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir(exist_ok=True)
            if inputs:
                shutil.copytree(inputs, folder / "inputs")
            save_job(project, job)
    except OSError as error:
        raise ProjectError(
            f"The project {project.name} cannot be changed: {error.strerror}."
        ) from error
    # The worker must find this very package, however the server found it.
    paths = [str(Path(__file__).parents[3]), *filter(None, [os.environ.get("PYTHONPATH")])]
    command = [sys.executable, "-P", "-m", "lexicon.project.jobs.worker", str(project.folder)]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(paths)}
    _children[project.folder] = subprocess.Popen(
        command, stdin=subprocess.DEVNULL, env=environment, **_in_background()
    )


def gives_way() -> bool:
    return os.environ.get(PRIORITY_VARIABLE) != "normal"


def _in_background() -> dict[str, Any]:
    """Say how to start a process that an interrupt of the server does not reach."""
    if sys.platform == "win32":
        priority = subprocess.BELOW_NORMAL_PRIORITY_CLASS if gives_way() else 0  # is inherited
        return {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP | priority}
    return {"start_new_session": True}


def current_job(project: Project) -> Job | None:
    """Return the running job, or the last one until it is dismissed."""
    job = read_job(project)
    if job and job.active and not _alive(project, job):
        job = read_job(project)  # it may have ended well between the two looks
        if job and job.active:
            job.state, job.message = State.FAILED, "It was stopped before it could finish."
    return job


def to_end(project: Project, job: Job | None) -> Permission:
    """Return what it takes to cancel or dismiss a job: one's own needs no more than its start."""
    if job is None or (job.needs == Permission.BUILD_INDEX and not job.active):
        return Permission.BUILD_INDEX  # whoever needs the index may try again
    with project.reading() as database:
        return job.needs if job.started_by == own_name(database) else Permission.END_JOBS


def cancel_job(project: Project) -> None:
    require(project, to_end(project, read_job(project)))
    with contextlib.suppress(OSError):
        (job_folder(project) / "cancel").touch()


def is_cancelled(project: Project) -> bool:
    return (job_folder(project) / "cancel").exists()


def dismiss_job(project: Project) -> None:
    if (job := current_job(project)) and not job.active:
        require(project, to_end(project, job))
        shutil.rmtree(job_folder(project), ignore_errors=True)


def read_job(project: Project) -> Job | None:
    try:
        stored = json.loads((job_folder(project) / "job.json").read_text("utf-8"))
        needs = Permission(stored.get("needs", Permission.CONFIGURE))
        return Job(**stored | {"state": State(stored["state"]), "needs": needs})
    except (OSError, ValueError, TypeError, KeyError):
        return None


def save_job(project: Project, job: Job) -> None:
    draft = job_folder(project) / "draft.json"
    draft.write_text(json.dumps(asdict(job)), "utf-8")
    for patience in (0.05, 0.2, 1.0):  # Windows refuses to replace a file while it is being read
        with contextlib.suppress(PermissionError):
            draft.replace(draft.with_name("job.json"))
            return
        time.sleep(patience)


def _alive(project: Project, job: Job) -> bool:
    child = _children.get(project.folder)
    if child and child.poll() is None:
        return True
    if job.state == State.STARTING:
        return time.time() < job.started + STARTING
    try:
        with job_lock(project).acquire(timeout=0):
            return False
    except Timeout:
        return True
    except OSError:
        return False
