"""The job that makes the index of aligned words again, where an import has not left one."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from lexicon.align.training import STAGE as ALIGNING_STAGE
from lexicon.errors import ProjectError
from lexicon.pairs.induction import SOURCE_STAGE, TARGET_STAGE, align_translations
from lexicon.progress import Progress
from lexicon.project.imports.induction import SAVING_STAGE, gather, knowledge_of
from lexicon.project.jobs.control import Job
from lexicon.project.senses.cache import StoredIndex, load_index, save_index
from lexicon.project.store.database import Project
from lexicon.project.store.sources import SourceKind, basis, each_segment
from lexicon.project.team.permissions import Permission
from lexicon.senses.index import index_of

TASK = "senses"


def index_job(project: Project) -> Job:
    stages = {SOURCE_STAGE: 3, TARGET_STAGE: 3, ALIGNING_STAGE: 5, SAVING_STAGE: 1}
    return Job(
        TASK,
        "Collecting the uses of each word",
        project.pair[1:],
        {},
        stages,
        Permission.BUILD_INDEX,
    )


def run_task(
    project: Project, arguments: Mapping[str, Any], inputs: Path, progress: Progress
) -> Any:
    with project.reading() as database:
        made_from = basis(database, project.pair, SourceKind.CORPUS)
    sides, used, _, stored = gather(each_segment(project, SourceKind.CORPUS))
    bitext = align_translations(*sides, knowledge_of(project), progress)
    progress(SAVING_STAGE, 0.0)
    save_index(project, made_from, StoredIndex(index_of(bitext, *project.pair[1:]), stored[used]))
    if load_index(project) is None:
        raise ProjectError("The uses could not be kept: the disk is full, or the files changed.")
    return {"pairs": len(used)}
