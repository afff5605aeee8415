"""The word spaces of a project's texts: kept in its cache, and built by a job if they are large."""

from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from lexicon.progress import Progress, silent
from lexicon.project.jobs.control import Job
from lexicon.project.store.database import Project
from lexicon.project.team.permissions import Permission
from lexicon.project.termlists.texts import TargetText, documents_of
from lexicon.recent import Recent
from lexicon.termlists.corpus import ANALYSING_STAGE
from lexicon.termlists.evidence import EvidenceFinder
from lexicon.termlists.methods import WITH_SPACES, ListMethod
from lexicon.termlists.space import COUNTING_STAGE, REDUCING_STAGE
from lexicon.termlists.storage import cached_space, space_file

TASK = "word space"
SMALL = 200_000  # characters, whose space is built while the page waits
KEPT_OPEN = 3  # spaces in memory
PAPER_STAGE = "Building the paper's word space"

_open = Recent[Path, EvidenceFinder](KEPT_OPEN)


def needs_job(project: Project, text: TargetText) -> bool:
    """Say whether a space of this text is missing, and too large to build on the page."""
    return text.characters > SMALL and not has_spaces(project, text)


def has_spaces(project: Project, text: TargetText) -> bool:
    files = [_file(project, text, method) for method in WITH_SPACES]
    return all(file in _open or file.exists() for file in files)


def open_space(
    project: Project, text: TargetText, method: ListMethod, progress: Progress = silent
) -> EvidenceFinder:
    """Return a space from memory or the cache, or else build it."""
    file = _file(project, text, method)
    if found := _open.get(file):
        return found
    documents = partial(documents_of, project, text)
    language = project.pair.target
    space = cached_space(project.cache, text.digest, documents, language, method, progress)
    return _open.keep(file, EvidenceFinder(space))


def discard_spaces(project: Project, text: TargetText) -> None:
    for method in WITH_SPACES:
        with suppress(OSError):
            _file(project, text, method).unlink()


def space_job(project: Project, text: TargetText) -> Job:
    stages = {ANALYSING_STAGE: 12, COUNTING_STAGE: 2, REDUCING_STAGE: 4, PAPER_STAGE: 3}
    return Job(
        TASK,
        "Building the word space",
        project.pair[1:],
        text._asdict(),
        stages,
        Permission.BUILD_INDEX,
    )


def run_task(
    project: Project, arguments: Mapping[str, Any], inputs: Path, progress: Progress
) -> Any:
    text = TargetText(**arguments)
    passages = len(open_space(project, text, ListMethod.DEFAULT, progress).space.corpus)
    open_space(project, text, ListMethod.PAPER, lambda stage, _: progress(PAPER_STAGE, 0.5))
    return {"name": text.name, "passages": passages}


def _file(project: Project, text: TargetText, method: ListMethod) -> Path:
    return space_file(project.cache, text.digest, project.pair.target, method)
