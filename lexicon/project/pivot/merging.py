"""Merge two lexicons into a project's language pair, and keep what the page needs to show."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from lexicon.errors import LexiconError
from lexicon.formats.dictionaries.builtin import BUILTINS, builtins_for
from lexicon.formats.dictionaries.lexicons import Lexicon, read_lexicon
from lexicon.formats.documents.lists import read_word_column
from lexicon.formats.reading import DETECT, ReadOptions
from lexicon.pairs.candidates import Candidates
from lexicon.pivot.evaluation.systems import COMPARING, SystemScores, evaluate
from lexicon.pivot.merging import INDEXING, MATCHING, STAGES, merge
from lexicon.pivot.results import MergedLexicon, Provenance, Utilisation
from lexicon.progress import Progress
from lexicon.project.adoption.forbidden import forbidden
from lexicon.project.imports.induction import SAVING_STAGE
from lexicon.project.imports.job import READING_STAGE
from lexicon.project.jobs.control import Job
from lexicon.project.log.decisions import Verdict, judged_by_people
from lexicon.project.pivot.paths import AMBIGUOUS, PIVOT, method_feature, packed_paths
from lexicon.project.review.pools import pool_columns, replace_pool
from lexicon.project.store import sources
from lexicon.project.store.database import Project, write_setting
from lexicon.project.store.sources import SourceKind
from lexicon.project.team.permissions import Permission
from lexicon.text.grammar import Kind

SIDES = ("left lexicon", "right lexicon")  # the kinds of source under which uploads are kept


@dataclass(frozen=True)
class Summary:
    """What the last merge of a language pair was made from, and how far it got."""

    via: str
    names: list[str]  # of the two lexicons
    builtins: list[str | None]
    terms: int
    untranslatable: int
    utilisation: list[Utilisation]


def summary(project: Project) -> Summary | None:
    stored = project.setting(f"pivot/{project.pair.id}")
    return stored and Summary(
        **stored | {"utilisation": [Utilisation(*row) for row in stored["utilisation"]]}
    )


def untranslatable(project: Project) -> list[list[str]]:
    """Return each term that got no translation, with the part that nothing translates."""
    return project.setting(f"pivot untranslatable/{project.pair.id}", [])


def comparison(project: Project) -> tuple[str, list[SystemScores]] | None:
    """Return what the methods were last compared against, and their scores."""
    stored = project.setting(f"pivot scores/{project.pair.id}")
    return stored and (stored[0], [SystemScores(*row) for row in stored[1]])


def merged_pairs(project: Project) -> list[Project]:
    """Return the project as seen through each language pair that has a merge, its own first."""
    views = [replace(project, pair=pair) for pair in project.pairs()]
    return sorted(filter(summary, views), key=lambda view: (view != project, -view.pair.id))


def merge_job(
    project: Project,
    languages: Sequence[str],
    lexicons: Sequence[str],
    terms: str | None,
    method: str,
    best: int,
    options: Sequence[ReadOptions] = (DETECT,) * 3,
) -> Job:
    """Describe a merge. A lexicon is the name of a built-in one, or of one of the job's inputs.

    The `options` are those of the two lexicons, and then of the terms.
    """
    arguments = {
        "languages": list(languages),
        "lexicons": list(lexicons),
        "terms": terms,
        "method": method,
        "best": best,
        "options": list(map(asdict, options)),
    }
    stages = {READING_STAGE: 0.03, **STAGES, SAVING_STAGE: 0.03}
    if method in ("exact", "unique"):
        stages = {name: stages[name] for name in (READING_STAGE, INDEXING, MATCHING, SAVING_STAGE)}
    return Job(
        PIVOT, "Merging the dictionaries", project.pair[1:], arguments, stages, Permission.MERGE
    )


def comparison_job(project: Project, reference: str | None, options: ReadOptions = DETECT) -> Job:
    stages = {READING_STAGE: 1.0, COMPARING: 9.0}
    arguments = {"reference": reference, "options": [asdict(options)]}
    return Job(
        PIVOT, "Comparing the methods", project.pair[1:], arguments, stages, Permission.MERGE
    )


def run_task(
    project: Project, arguments: Mapping[str, Any], inputs: Path, progress: Progress
) -> Any:
    options = [ReadOptions(**each) for each in arguments["options"]]
    if "reference" in arguments:
        reference = arguments["reference"] and inputs / arguments["reference"]
        _compare(project, reference, options[0], progress)
        return None
    source, via, target = arguments["languages"]
    left, right = (name if name in BUILTINS else inputs / name for name in arguments["lexicons"])
    terms = arguments["terms"] and read_word_column(inputs / arguments["terms"], source, options[2])
    merge_into(
        project,
        (source, via, target),
        (left, right),
        terms,
        arguments["method"],
        arguments["best"],
        progress,
        options[:2],
    )
    return None


def merge_into(
    project: Project,
    languages: tuple[str, str, str],
    lexicons: tuple[str | Path, str | Path],
    terms: Sequence[str] | None,
    method: str,
    best: int,
    progress: Progress,
    options: Sequence[ReadOptions] = (DETECT, DETECT),
) -> Project:
    """Replace the pivot candidates of a language pair, which is added if the merge succeeds."""
    source, via, target = languages
    (left, left_file), (right, right_file) = map(
        read_lexicon, lexicons, (source, via), (via, target), options
    )
    existing = [replace(project, pair=p) for p in project.pairs() if p[1:] == (source, target)]
    extra = _additional(existing[0]) if existing else []
    merged = merge(
        left,
        right,
        source,
        via,
        target,
        terms=terms,
        extra=extra,
        method=method,
        best=best,
        forbidden=forbidden(existing[0]) if existing else None,
        progress=progress,
    )
    progress(SAVING_STAGE, 0.0)
    files, names, builtins, credits = (left_file, right_file), [], [], []
    for file, ends in zip(files, ((source, via), (via, target)), strict=True):
        builtin = None if file else builtins_for(*ends)[0]
        names.append(file.name if file else builtin.title if builtin else "")
        builtins.append(builtin.name if builtin else None)
        credits += [builtin.credit] if builtin else []
    made = Summary(
        via, names, builtins, len(merged.terms), len(merged.untranslatable), merged.utilisation
    )
    project = project.with_pair(source, target)
    pair, columns = project.pair, pool_columns(project.pair, _candidates(merged))
    with project.writing(Permission.MERGE) as database:
        for kind, file in zip(SIDES, files, strict=True):
            database.execute("DELETE FROM source WHERE pair = ? AND kind = ?", [pair.id, kind])
            if file:
                sources.insert_source(database, pair, kind, file, 0)
        replace_pool(database, pair, PIVOT, columns, "")
        sources.add_credits(database, pair, credits)
        write_setting(database, f"pivot/{pair.id}", asdict(made))
        write_setting(database, f"pivot untranslatable/{pair.id}", merged.untranslatable)
        write_setting(database, f"pivot scores/{pair.id}", None)
    return project


def _additional(project: Project) -> list[tuple[str, str]]:
    imported = sources.stored_segments(project, SourceKind.DICTIONARY)
    known = [*judged_by_people(project, Verdict.ACCEPT), *(row[2:] for row in imported)]
    banned = forbidden(project)
    return [pair for pair in known if not banned.has(*pair)]


def _candidates(merged: MergedLexicon) -> Candidates:
    rows, kinds = merged.rows, {kind.label: kind for kind in Kind}
    marks = {method_feature(method): rows.method == method for method in Provenance} | {
        AMBIGUOUS: rows.ambiguous
    }
    return Candidates(
        sources=[merged.terms[term] for term in rows.term.tolist()],
        targets=rows.target.tolist(),
        scores=rows.score.astype(np.float32),
        counts=np.array([via.count("\t") + 1 for via in rows.via], np.int64),
        kinds=np.array([kinds.get(part, Kind.UNKNOWN) for part in rows.part_of_speech], np.int8),
        features=np.column_stack([rows.features.astype(np.float16), *marks.values()]),
        examples=np.zeros((len(rows), 0, 6), np.int32),
        feature_names=(*merged.feature_names, *marks),
        paths=packed_paths(rows),
    ).ranked()


def _compare(
    project: Project, reference: Path | None, options: ReadOptions, progress: Progress
) -> None:
    made, (source, target) = summary(project), project.pair[1:]
    if made is None:
        raise LexiconError("Merge two dictionaries first.")
    left, right = (
        Lexicon.builtin(builtin, *ends)
        if builtin
        else Lexicon.of(row[2:] for row in sources.stored_segments(project, kind))
        for builtin, kind, ends in zip(
            made.builtins, SIDES, ((source, made.via), (made.via, target)), strict=True
        )
    )
    known = read_lexicon(reference, source, target, options)[0] if reference else None
    scores = evaluate(
        left,
        right,
        source,
        made.via,
        target,
        reference=known,
        extra=_additional(project),
        progress=progress,
    )
    against = reference.name if reference else "uniquely matched pairs, held out of training"
    project.change_setting(f"pivot scores/{project.pair.id}", [against, scores], Permission.MERGE)
