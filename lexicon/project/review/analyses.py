"""Run the paper's analyses on a project's decisions."""

from dataclasses import replace

from lexicon.pairs.learning.analyses import Analyses, analyse_labels, default_study, paper_study
from lexicon.progress import Progress, silent
from lexicon.project.imports.induction import knowledge_of
from lexicon.project.review.cards import queries
from lexicon.project.review.learning import model_settings, training_set
from lexicon.project.review.pools import Pool
from lexicon.text.dictionary import Dictionary

MOST_STUDIED = 1500  # the latest decisions; some eighty models are trained on them


def analyse_decisions(pool: Pool, published: bool, progress: Progress = silent) -> Analyses:
    progress("Reading the decisions", 0.0)
    rows, labels = training_set(pool)
    rows, labels = rows[-MOST_STUDIED:], labels[-MOST_STUDIED:]
    known = knowledge_of(pool.project)
    if "listed" not in pool.candidates.feature_names:
        known = replace(known, dictionary=Dictionary())  # no dictionary went into these candidates
    if published:
        study = paper_study(queries(pool, rows.tolist()), labels, known)
    else:
        study = default_study(pool.candidates.take(rows), labels, known, model_settings(pool))
    return analyse_labels(study, labels, known.dictionary, progress)
