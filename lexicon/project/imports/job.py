"""The job that imports text and proposes entries."""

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
from lexicon.text.analysis import STAGE as ANALYSING_STAGE

READING_STAGE = "Reading"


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


def induction_job(project: Project, kind: SourceKind, batches: Sequence[Batch] = ()) -> Job:
    """Describe the job that imports the named inputs, if any, and proposes entries."""
    first = {ANALYSING_STAGE: 8, ALIGNING_STAGE: 4}
    if kind == SourceKind.DOCUMENTS:
        first = {SOURCE_STAGE: 4, TARGET_STAGE: 4, MATCHING_STAGE: 5}
    stages = {READING_STAGE: 1, **first, PHRASE_STAGE: 5, SAVING_STAGE: 2}
    arguments = {"kind": kind, "batches": [[names, asdict(options)] for names, options in batches]}
    needs = Permission.IMPORT_TEXT if batches else Permission.PROPOSE
    return Job("induce", "Proposing entries", project.pair[1:], arguments, stages, needs)


def run_task(
    project: Project, arguments: Mapping[str, Any], inputs: Path, progress: Progress
) -> Any:
    kind = SourceKind(arguments["kind"])
    batches = [Batch(names, ReadOptions(**options)) for names, options in arguments["batches"]]
    found = import_text(project, read_batches(project, kind, inputs, batches), kind, progress)
    files = [asdict(file) for file in found.files]
    return {"kind": kind, "candidates": len(found.candidates), "files": files}
