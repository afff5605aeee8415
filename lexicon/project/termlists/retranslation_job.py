"""The job that runs the re-translation test on a project's text, and the result that it leaves."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from lexicon.cache import digest
from lexicon.progress import Progress
from lexicon.project.jobs.control import Job
from lexicon.project.jobs.results import keep_result, kept_result
from lexicon.project.store.database import Project, now
from lexicon.project.team.permissions import Permission
from lexicon.project.termlists.lists import term_bank
from lexicon.project.termlists.texts import TargetText
from lexicon.project.termlists.word_spaces import open_space
from lexicon.termlists.methods import ListMethod
from lexicon.termlists.retranslation import BUILDING_STAGE, TRANSLATING_STAGE, Trial, retranslate

TASK = "retranslation"
READING_STAGE = "Reading the text and the dictionaries"


class RetranslationReport(NamedTuple):
    time: str
    trials: Sequence[Trial]


def retranslation_job(project: Project, text: TargetText, dictionaries: Sequence[str]) -> Job:
    return Job(
        TASK,
        "Testing the methods",
        project.pair[1:],
        {"text": text._asdict(), "dictionaries": list(dictionaries)},
        {READING_STAGE: 1, BUILDING_STAGE: 3, TRANSLATING_STAGE: 3},
        Permission.BUILD_INDEX,
    )


def run_task(
    project: Project, arguments: Mapping[str, Any], inputs: Path, progress: Progress
) -> Any:
    text, dictionaries = TargetText(**arguments["text"]), arguments["dictionaries"]
    finder = open_space(project, text, ListMethod.PAPER, lambda *_: progress(READING_STAGE, 0.0))
    progress(READING_STAGE, 0.3)
    there, back = (term_bank(project, dictionaries, backwards) for backwards in (True, False))
    trials = retranslate(finder.space.corpus, there, back, progress=progress)
    keep_result(_path(project, text, dictionaries), {"time": now(), "trials": trials})


def last_retranslation(
    project: Project, text: TargetText, dictionaries: Sequence[str]
) -> RetranslationReport | None:
    """Return the latest test of this text with these dictionaries, whoever ran it."""
    return kept_result(_path(project, text, dictionaries), _report)


def _report(stored: Any) -> RetranslationReport:
    trials = [Trial(ListMethod(method), *counts) for method, *counts in stored["trials"]]
    return RetranslationReport(stored["time"], trials)


def _path(project: Project, text: TargetText, dictionaries: Sequence[str]) -> Path:
    name = digest([project.id, text.digest, *sorted(dictionaries)])
    return project.cache / "retranslation" / f"{project.pair.id}-{name}.json"
