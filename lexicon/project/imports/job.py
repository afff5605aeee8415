"""The job that imports text and proposes entries."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

from lexicon.align.training import STAGE as ALIGNING_STAGE
from lexicon.formats import Reading, ReadOptions, read_corpus, read_dictionary, read_documents
from lexicon.pairs.induction import PHRASE_STAGE, SOURCE_STAGE, TARGET_STAGE
from lexicon.pairs.unaligned import MATCHING_STAGE
from lexicon.progress import Progress
from lexicon.project.imports.batches import Batch
from lexicon.project.imports.induction import SAVING_STAGE, import_text
from lexicon.project.jobs.control import Job
from lexicon.project.store.database import Project
from lexicon.project.store.sources import SourceKind
from lexicon.project.store.spilled_segments import spilled
from lexicon.project.team.permissions import Permission
from lexicon.sharding.cluster import cluster
from lexicon.text.analysis import STAGE as ANALYSING_STAGE
from lexicon.text.analysis import analysers_loading

READING_STAGE = "Reading"
# A setting of the server, not of a project: those get passed around, and must not be able to send
# their text anywhere.
SCHEDULER_VARIABLE = "LEXICON_SCHEDULER"


def named_scheduler() -> str | None:
    """Return the address of the Dask cluster on which this machine's jobs may propose entries."""
    return os.environ.get(SCHEDULER_VARIABLE, "").strip() or None


def read_sources(
    paths: Sequence[Path], kind: SourceKind, source: str, target: str, options: ReadOptions
) -> list[Reading]:
    if kind == SourceKind.DICTIONARY:
        if len(paths) > 1:  # the strings of a program, in a file for each language
            return read_corpus(paths, source, target, options)
        return [read_dictionary(path, source, target, options) for path in paths]
    read = read_documents if kind == SourceKind.DOCUMENTS else read_corpus
    return list(map(spilled, read(paths, source, target, options))) if paths else []


def read_batches(
    project: Project, kind: SourceKind, folder: Path, batches: Sequence[Batch]
) -> list[Reading]:
    return [
        reading
        for names, options in batches
        for reading in read_sources([folder / n for n in names], kind, *project.pair[1:], options)
    ]


def induction_job(
    project: Project, kind: SourceKind, batches: Sequence[Batch] = (), on_cluster: bool = True
) -> Job:
    """Describe the job that imports the named inputs, if any, and proposes entries.

    It runs `on_cluster` only if there is a `named_scheduler`.
    """
    first = {ANALYSING_STAGE: 8, ALIGNING_STAGE: 4}
    if kind == SourceKind.DOCUMENTS:
        first = {SOURCE_STAGE: 4, TARGET_STAGE: 4, MATCHING_STAGE: 5}
    stages = {READING_STAGE: 1, **first, PHRASE_STAGE: 5, SAVING_STAGE: 2}
    arguments: dict[str, Any] = {
        "kind": kind,
        "batches": [[names, asdict(options)] for names, options in batches],
    }
    arguments["on cluster"] = on_cluster
    needs = Permission.IMPORT_TEXT if batches else Permission.PROPOSE
    return Job("induce", "Proposing entries", project.pair[1:], arguments, stages, needs)


def run_task(
    project: Project, arguments: Mapping[str, Any], inputs: Path, progress: Progress
) -> Any:
    kind = SourceKind(arguments["kind"])
    batches = [Batch(names, ReadOptions(**options)) for names, options in arguments["batches"]]
    scheduler = named_scheduler() if arguments.get("on cluster") else None
    paths = [inputs / name for batch in batches for name in batch.names]
    is_analysed_here = kind == SourceKind.CORPUS and not scheduler
    with cluster(scheduler), analysers_loading(project.pair[1:], paths if is_analysed_here else []):
        found = import_text(project, read_batches(project, kind, inputs, batches), kind, progress)
    files = [asdict(file) for file in found.files]
    return {
        "kind": kind,
        "candidates": len(found.candidates),
        "files": files,
        "in part": found.in_part,
    }
