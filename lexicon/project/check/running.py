"""The job that checks files or the memory against the dictionary, and the report that it leaves."""

import json
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

from lexicon.align.training import STAGE as ALIGNING_STAGE
from lexicon.cache import digest
from lexicon.check.files import Finding, Located, check_segments, located, read_translations
from lexicon.check.findings import FINDING_STAGE, TERM_STAGE, Breach, Departure
from lexicon.errors import LexiconError
from lexicon.formats import ReadOptions, Segment
from lexicon.pairs.induction import SOURCE_STAGE, TARGET_STAGE, Knowledge
from lexicon.progress import Progress, silent
from lexicon.project.dictionary.articles import glossary
from lexicon.project.dictionary.wordlist import wordlist
from lexicon.project.imports.batches import Batch
from lexicon.project.imports.job import READING_STAGE
from lexicon.project.jobs.control import Job
from lexicon.project.jobs.results import keep_result
from lexicon.project.senses.cache import load_index
from lexicon.project.store import sources
from lexicon.project.store.database import Project, now
from lexicon.project.team.permissions import Permission

TASK = "check"
FORBIDDEN_WEIGHT = 1000  # against a missing translation, in the order of terms


@dataclass(frozen=True, eq=False)
class CheckReport:
    files: Sequence[str]
    time: str
    segments: int
    findings: Sequence[Finding]  # in the order of the files
    uses: Mapping[str, int]  # by term, the segments in which it was checked

    @cached_property
    def distinct(self) -> list[list[Finding]]:
        """The findings with their repetitions: by term, the worst first, then by what was found."""
        alike: dict[str, list[Finding]] = {}
        terms, words = Counter[str](), Counter[tuple[str, str]]()
        for finding in self.findings:
            alike.setdefault(finding.id, []).append(finding)
            term, is_forbidden = finding.departure.term, finding.departure.problem == "forbidden"
            terms[term] += FORBIDDEN_WEIGHT if is_forbidden else 1
            words[term, finding.departure.cited] += 1

        def place(own: list[Finding]) -> tuple[Any, ...]:
            one = own[0].departure
            return -terms[one.term], one.term, one.problem, -words[one.term, one.cited], one.cited

        return sorted(alike.values(), key=place)

    @cached_property
    def ends(self) -> dict[str, int]:
        """For each term, the place after its last distinct finding."""
        return {own[0].departure.term: place for place, own in enumerate(self.distinct, 1)}


def check_in_project(
    project: Project, segments: Sequence[Located], progress: Progress = silent, lend: bool = True
) -> tuple[list[Finding], Counter[str]]:
    """Check against the dictionary. The project's memory may `lend` what it knows of words."""
    words = wordlist(project, progress)
    if not words.rows:
        raise LexiconError(f"The dictionary of {project.name} is empty, so nothing can be checked.")
    # What the corpus suggests as part of speech or example is not what a person has demanded.
    stated = {row.id for row in words.annotated if row.fields.get("part_of_speech")}
    records = [
        one if one.id.partition("-")[0] in stated else replace(one, part_of_speech="")
        for one in glossary(project, progress=progress, examples=False).records
    ]
    known = Knowledge(*project.pair[1:], sources.project_dictionary(project), cache=project.cache)
    stored = load_index(project) if lend else None
    return check_segments(segments, records, known, stored.index if stored else None, progress)


def check_job(project: Project, reviewer: str, batches: Sequence[Batch] = ()) -> Job:
    """Describe the job that checks the named inputs, or else the project's own memory."""
    stages = {READING_STAGE: 2, SOURCE_STAGE: 4, TARGET_STAGE: 4}
    stages |= {TERM_STAGE: 2, ALIGNING_STAGE: 4, FINDING_STAGE: 2}
    arguments = {"reviewer": reviewer, "batches": [[n, asdict(options)] for n, options in batches]}
    return Job(TASK, "Checking the terms", project.pair[1:], arguments, stages, Permission.CHECK)


def run_task(
    project: Project, arguments: Mapping[str, Any], inputs: Path, progress: Progress
) -> Any:
    segments = [
        segment
        for names, options in arguments["batches"]
        for segment in located(
            read_translations(
                [inputs / n for n in names], *project.pair[1:], ReadOptions(**options)
            )
        )
    ]
    is_memory = not arguments["batches"]
    segments = _memory(project) if is_memory else segments
    findings, uses = check_in_project(project, segments, progress, lend=not is_memory)
    stored = {
        "files": list(dict.fromkeys(file for file, _ in segments)),
        "time": now(),
        "segments": len(segments),
        "findings": [[one.file, one.segment, one.departure] for one in findings],
        "uses": uses,
    }
    keep_result(_path(project, arguments["reviewer"]), stored)
    return {"findings": len(findings)}


def last_report(project: Project, reviewer: str) -> CheckReport | None:
    """Return a person's last check. It is in the cache, since checking again restores it."""
    try:
        path = _path(project, reviewer)
        return _read(path, path.stat().st_mtime_ns)
    except (OSError, ValueError, TypeError, KeyError):
        return None


@lru_cache(maxsize=4)
def _read(path: Path, changed: int) -> CheckReport:
    stored = json.loads(path.read_bytes())
    findings = []
    for file, segment, fields in stored["findings"]:
        own = Departure._make(tuple(one) if isinstance(one, list) else one for one in fields)
        findings.append(Finding(file, Segment(*segment), own._replace(problem=Breach(own.problem))))
    return CheckReport(**stored | {"findings": findings})


def _path(project: Project, reviewer: str) -> Path:
    return project.cache / "check" / f"{project.pair.id}-{digest([project.id, reviewer])}.json"


def _memory(project: Project) -> list[Located]:
    numbers = [row.id for row in sources.each_segment(project, sources.SourceKind.CORPUS)]
    if not numbers:
        raise LexiconError("The project has no sentence pairs to check.")
    found = sources.passages(project, numbers)
    passages = (found[number] for number in numbers if number in found)
    return [(one.file, Segment(one.source, one.target, one.line, one.document)) for one in passages]
