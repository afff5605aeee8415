"""Run the paper's analyses on a project's decisions."""

from dataclasses import replace

from lexicon.pairs.induction import Knowledge
from lexicon.pairs.learning.analyses import (
    Analyses,
    RowNumbers,
    analyse_labels,
    default_ablation,
    paper_ablation,
)
from lexicon.pairs.learning.model import Labels
from lexicon.pairs.paper.phrases import in_context
from lexicon.progress import Progress, silent
from lexicon.project.imports.contexts import contexts, has_contexts
from lexicon.project.imports.induction import knowledge_of
from lexicon.project.review.cards import queries
from lexicon.project.review.learning import training_set
from lexicon.project.review.models import model_settings
from lexicon.project.review.pools import Pool
from lexicon.text.dictionary import Dictionary

MOST_STUDIED = 1500  # the latest decisions; some hundred models are trained on them


def analyse_default_model(pool: Pool, progress: Progress = silent) -> Analyses:
    rows, labels, known = _decisions(pool, progress)
    ablation = default_ablation(pool.candidates.take(rows), labels, known, model_settings(pool))
    return analyse_labels(ablation, labels, known.dictionary, progress)


def analyse_paper_model(pool: Pool, progress: Progress = silent) -> Analyses:
    rows, labels, known = _decisions(pool, progress)
    if has_contexts(pool):
        samples = contexts(pool, progress).take(rows)
    else:
        samples = in_context(queries(pool, rows.tolist()), ((), ()), known)
    ablation = paper_ablation(samples, labels, known.dictionary)
    return analyse_labels(ablation, labels, known.dictionary, progress)


def _decisions(pool: Pool, progress: Progress) -> tuple[RowNumbers, Labels, Knowledge]:
    progress("Reading the decisions", 0.0)
    rows, labels = training_set(pool)
    known = knowledge_of(pool.project)
    if "listed" not in pool.candidates.feature_names:
        known = replace(known, dictionary=Dictionary())  # no dictionary went into these candidates
    return rows[-MOST_STUDIED:], labels[-MOST_STUDIED:], known
