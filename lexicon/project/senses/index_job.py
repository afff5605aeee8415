"""The job that makes the index of aligned words again, where an import has not left one."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from lexicon.align.training import STAGE as ALIGNING_STAGE
from lexicon.cache import store_each
from lexicon.errors import ProjectError
from lexicon.pairs.proposals import align_further
from lexicon.progress import Progress
from lexicon.project.imports.gathering import Gathering
from lexicon.project.imports.induction import SAVING_STAGE, knowledge_of
from lexicon.project.jobs.control import Job
from lexicon.project.senses.cache import index_draft, load_index, save_index
from lexicon.project.senses.index_columns import index_columns
from lexicon.project.store.database import Project
from lexicon.project.store.sources import SourceKind, basis, each_segment
from lexicon.project.team.permissions import Permission
from lexicon.text.analysis import STAGE as ANALYSING_STAGE

TASK = "senses"


def index_job(project: Project) -> Job:
    stages = {ANALYSING_STAGE: 6, ALIGNING_STAGE: 5, SAVING_STAGE: 1}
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
    text = Gathering(each_segment(project, SourceKind.CORPUS))
    corpus, _ = align_further(text.shards(), knowledge_of(project), progress)
    progress(SAVING_STAGE, 0.0)
    used, _, stored, _ = text.gathered
    with index_draft(project) as draft:
        store_each(draft, index_columns(corpus))
        save_index(project, made_from, draft, stored[used])
    if load_index(project) is None:
        raise ProjectError("The uses could not be kept: the disk is full, or the files changed.")
    return {"pairs": len(used)}
