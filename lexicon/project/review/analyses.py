"""The job that runs the paper's analyses on a project's decisions, and the report it leaves."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from lexicon.cache import digest
from lexicon.errors import LexiconError
from lexicon.pairs.induction import Knowledge
from lexicon.pairs.learning.analyses import (
    DICTIONARY_STAGE,
    GROUPS_STAGE,
    LABELS_STAGE,
    Analyses,
    Quality,
    RowNumbers,
    analyse_labels,
    default_ablation,
    paper_ablation,
    require_enough,
)
from lexicon.pairs.learning.model import Labels, PairMethod
from lexicon.pairs.paper.phrases import in_context
from lexicon.progress import Progress, silent
from lexicon.project.imports.contexts import contexts, has_contexts
from lexicon.project.imports.induction import knowledge_of
from lexicon.project.jobs.control import Job
from lexicon.project.jobs.results import keep_result, kept_result
from lexicon.project.review.cards import queries
from lexicon.project.review.learning import training_basis, training_set
from lexicon.project.review.models import model_settings
from lexicon.project.review.pools import Pool, load_pool
from lexicon.project.store.database import Project, now
from lexicon.project.team.permissions import Permission
from lexicon.text.dictionary import Dictionary

TASK = "analyses"
READING_STAGE = "Reading the decisions"
MOST_STUDIED = 1500  # the latest decisions; some hundred models are trained on them


class AnalysesReport(NamedTuple):
    time: str
    decisions: int
    is_outdated: bool  # the candidates, the decisions or the model's settings have changed since
    analyses: Analyses


def analyses_job(pool: Pool, model: PairMethod) -> Job:
    """Describe the job, or refuse at once where it would fail for lack of decisions."""
    require_enough(_studied(pool)[1])
    return Job(
        TASK,
        "Running the analyses",
        pool.project.pair[1:],
        {"pool": pool.method, "model": model},
        {READING_STAGE: 2, LABELS_STAGE: 1, DICTIONARY_STAGE: 4, GROUPS_STAGE: 2},
        Permission.TRAIN,
    )


def run_task(
    project: Project, arguments: Mapping[str, Any], inputs: Path, progress: Progress
) -> Any:
    pool, model = load_pool(project, arguments["pool"]), PairMethod(arguments["model"])
    if pool is None:
        raise LexiconError("The proposed entries are gone, so there is nothing to analyse.")
    # Taken first, so that a decision made meanwhile outdates the report.
    about = {"time": now(), "basis": _basis(pool), "decisions": len(_studied(pool)[0])}
    analyse = analyse_paper_model if model == PairMethod.PAPER else analyse_default_model
    tables = [list(table.items()) for table in analyse(pool, progress)]
    keep_result(_path(pool, model), about | {"tables": tables})


def last_analyses(pool: Pool, model: PairMethod) -> AnalysesReport | None:
    """Return the latest analyses of this model, whoever ran them."""

    def report(stored: Any) -> AnalysesReport:
        tables = ({key: Quality(*row) for key, row in table} for table in stored["tables"])
        is_outdated = stored["basis"] != _basis(pool)
        return AnalysesReport(stored["time"], stored["decisions"], is_outdated, Analyses(*tables))

    return kept_result(_path(pool, model), report)


def analyse_default_model(pool: Pool, progress: Progress = silent) -> Analyses:
    rows, labels, known = _decisions(pool, progress)
    ablation = default_ablation(pool.candidates.take(rows), labels, known, model_settings(pool))
    return analyse_labels(ablation, labels, known.dictionary, progress)


def analyse_paper_model(pool: Pool, progress: Progress = silent) -> Analyses:
    rows, labels, known = _decisions(pool, progress)
    if has_contexts(pool):
        samples = contexts(pool, lambda *_: progress(READING_STAGE, 0.5)).take(rows)
    else:
        samples = in_context(queries(pool, rows.tolist()), ((), ()), known)
    ablation = paper_ablation(samples, labels, known.dictionary)
    return analyse_labels(ablation, labels, known.dictionary, progress)


def _decisions(pool: Pool, progress: Progress) -> tuple[RowNumbers, Labels, Knowledge]:
    progress(READING_STAGE, 0.0)
    known = knowledge_of(pool.project)
    if "listed" not in pool.candidates.feature_names:
        known = replace(known, dictionary=Dictionary())  # no dictionary went into these candidates
    return *_studied(pool), known


def _studied(pool: Pool) -> tuple[RowNumbers, Labels]:
    rows, labels = training_set(pool)
    return rows[-MOST_STUDIED:], labels[-MOST_STUDIED:]


def _basis(pool: Pool) -> str:
    return training_basis(pool, *_studied(pool), model_settings(pool))


def _path(pool: Pool, model: PairMethod) -> Path:
    name = digest([pool.project.id, pool.method, model])
    return pool.project.cache / "analyses" / f"{pool.project.pair.id}-{name}.json"
