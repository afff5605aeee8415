"""The process that runs a project's job: `python -m lexicon.project.jobs.worker FOLDER`."""

import contextlib
import os
import shutil
import sys
import time
import traceback
from importlib import import_module
from pathlib import Path

from lexicon.errors import LexiconError
from lexicon.memory import tune_for_batch
from lexicon.project.jobs.control import (
    State,
    gives_way,
    is_cancelled,
    job_folder,
    job_lock,
    read_job,
    save_job,
)
from lexicon.project.store.database import open_project

REPORT_EVERY = 0.2  # seconds
NICENESS = 19  # reviewers come first
# The module whose `run_task(project, arguments, inputs, progress)` does each kind of job.
TASKS = {
    "analyses": "review.analyses",
    "check": "check.running",
    "consistency": "check.consistency",
    "induce": "imports.job",
    "senses": "senses.index_job",
    "pivot": "pivot.merging",
    "retranslation": "termlists.retranslation_job",
    "word space": "termlists.word_spaces",
}


class CancelledError(Exception):
    """A person has asked the job to stop."""


def run(folder: Path) -> None:
    project = open_project(folder)
    with job_lock(project):
        job = read_job(project)
        if job is None or job.state != State.STARTING:
            return
        job.state, reported = State.RUNNING, 0.0

        def progress(stage: str, share: float) -> None:
            nonlocal reported
            if is_cancelled(project):
                raise CancelledError
            if stage != job.stage or time.monotonic() > reported + REPORT_EVERY:
                job.stage, job.share, reported = stage, share, time.monotonic()
                with contextlib.suppress(OSError):  # the cache may be deleted at any time
                    save_job(project, job)

        try:
            progress(next(iter(job.stages)), 0.0)
            task = import_module(f"lexicon.project.{TASKS[job.task]}").run_task
            inputs = job_folder(project) / "inputs"
            job.result = task(project.with_pair(*job.languages), job.arguments, inputs, progress)
            job.state = State.DONE
        except CancelledError:
            job.state = State.CANCELLED
        except LexiconError as error:
            job.state, job.message = State.FAILED, str(error)
        except OSError as error:
            job.state, job.message = State.FAILED, f"The disk refused: {error.strerror}."
        except Exception as error:
            traceback.print_exc()
            job.state, job.message = (
                State.FAILED,
                f"A {type(error).__name__} stopped it; the server's log has more.",
            )
        shutil.rmtree(job_folder(project) / "inputs", ignore_errors=True)
        with contextlib.suppress(OSError):
            save_job(project, job)


def _give_way() -> None:
    if sys.platform != "win32" and gives_way():  # Windows sets the priority at the start
        os.nice(NICENESS)
        # Linux shares the processor between sessions first, and this process has one of its own.
        if os.getsid(0) == os.getpid():
            with contextlib.suppress(OSError):
                Path("/proc/self/autogroup").write_text(str(NICENESS))


if __name__ == "__main__":
    _give_way()
    tune_for_batch()
    run(Path(sys.argv[1]))
