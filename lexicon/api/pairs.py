"""Propose, align and classify phrase pairs."""

from collections.abc import Sequence
from itertools import starmap
from pathlib import Path
from typing import NamedTuple

import numpy as np

from lexicon.align.bitext import align_texts, word_priors
from lexicon.align.links import ready_tokens, word_links
from lexicon.api.inputs import (
    File,
    Files,
    Options,
    as_one,
    forbidden_in,
    log,
    method_named,
    paths_of,
    read_dictionaries,
    read_options,
    report_skipped,
)
from lexicon.api.projects import import_into
from lexicon.cache import cache_folder
from lexicon.errors import InputError, LexiconError
from lexicon.formats import (
    NamedTable,
    Reading,
    ReadOptions,
    Segment,
    Skipped,
    read_columns,
    read_corpus,
)
from lexicon.pairs.candidates import Candidates
from lexicon.pairs.induction import Knowledge, align_corpus
from lexicon.pairs.learning import classification
from lexicon.pairs.learning.model import LEAST_LABELS, PairMethod, TooFewLabelsError
from lexicon.pairs.paper.extraction import extract_pairs
from lexicon.pairs.paper.phrases import in_context
from lexicon.pairs.paper.svm import learn
from lexicon.pairs.queries import Query
from lexicon.pairs.terms.ordering import key_terms
from lexicon.progress import Progress, silent
from lexicon.project.adoption.forbidden import forbidden
from lexicon.project.imports.gathering import Gathering
from lexicon.project.imports.induction import induce_from
from lexicon.project.imports.job import read_sources
from lexicon.project.store.database import open_project
from lexicon.project.store.sources import SourceKind
from lexicon.sharding.cluster import cluster
from lexicon.text.dictionary import ForbiddenPairs
from lexicon.text.languages.tags import canonical
from lexicon.text.spelling import normalise
from lexicon.wording import counted

ORDERS = ("score", "terms")

_LABELS = dict.fromkeys(["1", "+1", "1.0", "true"], True)
_LABELS |= dict.fromkeys(["0", "-1", "0.0", "false"], False)


class Proposal(NamedTuple):
    source: str
    target: str
    score: float
    count: int  # type: ignore[assignment]


class TermProposal(NamedTuple):
    source: str
    target: str
    score: float
    count: int  # type: ignore[assignment]
    termhood: float


def induce(
    corpus: Files,
    source: str,
    target: str,
    *,
    order: str = "score",
    dictionary: Files | None = None,
    unaligned: bool = False,
    project: File | None = None,
    scheduler: str | None = None,
    method: str = "default",
    train: File | None = None,
    options: Options = None,
    progress: Progress = silent,
) -> list[Proposal] | list[TermProposal]:
    """Return the entries that a corpus suggests, the best first.

    With `order="terms"` there is one for each headword, with its termhood, key terms first.
    With `project`, the corpus joins that project, which is made if need be, and the entries come
    from all of its text. `dictionary` then replaces its choice of built-in dictionaries.
    `scheduler` is the address of a Dask cluster on which to analyse, align and count.
    With `method="paper"` they are the pairs that Sato and Saito's classifier accepts, having
    learnt from the labelled pairs in `train`.
    """
    if order not in ORDERS:
        raise LexiconError(f"There is no order {order}; choose from {', '.join(ORDERS)}.")
    _check_method(method_named(method, PairMethod), train, order, project)
    source, target = canonical(source), canonical(target)
    labelled = None if train is None else _pair_table(train, source, target, options, "label")
    kind = SourceKind.DOCUMENTS if unaligned else SourceKind.CORPUS
    readings = read_sources(paths_of(corpus), kind, source, target, read_options(options))
    with cluster(scheduler):
        if labelled is not None:
            known, banned = _knowledge(source, target, dictionary)
            rows = _induce_by_paper(readings, labelled, known, unaligned, progress)
            return [row for row in rows if not banned.has(row.source, row.target)]
        if project is None:
            known, banned = _knowledge(source, target, dictionary)
            found = induce_from(readings, kind, known, progress)
        else:
            found = import_into(Path(project), source, target, readings, kind, dictionary, progress)
            banned = forbidden(open_project(Path(project)).with_pair(source, target))
    for file in found.files:
        report_skipped(file.name, file.skipped)
        if file.known:
            log.warning("%s: this text is already in the project.", file.name)
        else:
            log.info(
                "%s: %s read, %d repeated.", file.name, counted(file.read, "pair"), file.repeated
            )
    offered = _without(found.candidates, banned)
    if order == "terms":
        terms, termhood = key_terms(offered, source, target)
        return list(map(TermProposal, *_columns(terms), termhood.tolist()))
    return list(map(Proposal, *_columns(offered)))


def _without(found: Candidates, banned: ForbiddenPairs) -> Candidates:
    if not banned:
        return found
    pairs = zip(found.sources, found.targets, strict=True)
    return found.take(np.flatnonzero([not banned.has(*pair) for pair in pairs]))


def _check_method(method: PairMethod, train: File | None, order: str, project: File | None) -> None:
    if method != PairMethod.PAPER:
        if train is not None:
            raise LexiconError("--train goes with --method paper; the default needs no labels.")
    elif train is None:
        raise LexiconError("--method paper learns from labelled pairs; give them with --train.")
    elif order != "score":
        raise LexiconError(f"--method paper has no order {order}: it does not tell key terms.")
    elif project is not None:
        raise LexiconError(
            "--method paper cannot fill a project. Import the text without it, and choose Sato "
            'and Saito\'s model under "Advanced" in the app.'
        )


def _induce_by_paper(
    readings: Sequence[Reading],
    labelled: NamedTable,
    known: Knowledge,
    unaligned: bool,
    progress: Progress,
) -> list[Proposal]:
    examples, labels = _queries(labelled), np.array(_labels(labelled), np.bool_)
    if len(labels) < LEAST_LABELS or labels.all() or not labels.any():
        cause = (
            f"{LEAST_LABELS} pairs or more are needed, of both labels; it has {labels.sum()} "
            f"right and {(~labels).sum()} wrong."
        )
        raise InputError(labelled.name, cause)
    for reading in readings:
        report_skipped(reading.name, reading.skipped)
    samples = in_context(examples, Gathering((), readings).sides(), known, unaligned, progress)
    try:
        model = learn(samples, labels, known.dictionary)
    except TooFewLabelsError as error:
        raise InputError(labelled.name, str(error)) from None
    if warning := classification.left_out_of(samples):
        log.warning("%s: %s", labelled.name, warning)
    rows, tried, kept = extract_pairs(model, samples, (known.source, known.target), progress)
    log.info("%s tried, %s extracted.", counted(tried, "combination"), counted(len(rows), "pair"))
    if kept:
        log.warning("Too many pairs were accepted, so each headword keeps its best %d.", kept)
    return list(starmap(Proposal, rows))


def _columns(found: Candidates) -> tuple[list[str], list[str], list[float], list[int]]:
    return found.sources, found.targets, found.scores.tolist(), found.counts.tolist()


def align_words(
    corpus: Files,
    source: str,
    target: str,
    *,
    tokenized: bool = False,
    dictionary: Files | None = None,
    options: Options = None,
    progress: Progress = silent,
) -> list[list[tuple[int, int]]]:
    """Return the zero-based links of each row of a corpus; none for a row that is skipped."""
    source, target = canonical(source), canonical(target)
    readings = read_corpus(paths_of(corpus), source, target, read_options(options))
    segments = [row for reading in readings for row in reading.segments]
    sides = [row.source for row in segments], [row.target for row in segments]
    known, _ = _knowledge(source, target, dictionary)
    if tokenized:
        left, right = map(ready_tokens, sides)
        bitext = align_texts(left, right, word_priors(left, right, known.dictionary), progress)
    else:
        bitext = align_corpus(*sides, known, progress)
    links, left_out, lines = enumerate(word_links(bitext)), bitext.left_out(), []
    for reading in readings:
        skipped = []
        for row in reading.rows():
            number, line = next(links) if isinstance(row, Segment) else (None, [])
            lines.append(line)
            if isinstance(row, Skipped):
                skipped.append(row)
            elif number in left_out:
                skipped.append(Skipped(row.line, left_out[number]))
        report_skipped(reading.name, skipped)
    return lines


def classify(
    pairs: File,
    train: File,
    source: str,
    target: str,
    *,
    corpus: Files = (),
    dictionary: Files | None = None,
    method: str = "default",
    options: Options = None,
    progress: Progress = silent,
) -> list[dict[str, str]]:
    """Return the rows of `pairs` with a score from 0 to 1 and a label, learnt from `train`."""
    source, target, chosen = canonical(source), canonical(target), method_named(method, PairMethod)
    asked = _pair_table(pairs, source, target, options)
    labelled = _pair_table(train, source, target, options, "label")
    queries, examples = _queries(asked), _queries(labelled)
    labels = np.array(_labels(labelled))
    readings = (
        read_corpus(paths_of(corpus), source, target, read_options(options)) if corpus else []
    )
    known, _ = _knowledge(source, target, dictionary)
    sentences = [(row.source, row.target) for reading in readings for row in reading.segments]
    judge = (
        classification.classify_by_paper if chosen == PairMethod.PAPER else classification.classify
    )
    scores, warning = judge(queries, examples, labels, sentences, known, progress)
    if warning:
        log.warning("%s: %s", labelled.name, warning)
    return [
        dict(zip(asked.header, row.cells, strict=True))
        | {"score": f"{score:.6f}", "label": str(int(score > 0.5))}
        for row, score in zip(asked.rows, scores.tolist(), strict=True)
    ]


def _knowledge(
    source: str, target: str, dictionary: Files | None
) -> tuple[Knowledge, ForbiddenPairs]:
    named = read_dictionaries(dictionary, source, target)
    listed = as_one(named, source, target)
    return Knowledge(source, target, listed, cache=cache_folder()), forbidden_in(named)


def _pair_table(file: File, source: str, target: str, options: Options, *more: str) -> NamedTable:
    return read_columns(
        Path(file),
        ["source", "target", *more],
        Query._fields[2:],
        languages=[source, target],
        options=ReadOptions(encoding=read_options(options).encoding),
    )


def _queries(table: NamedTable) -> list[Query]:
    rows = list(map(Query, *map(table.column, Query._fields)))
    for (line, _), cells in zip(table.rows, rows, strict=True):
        for name, cell in zip(("source", "target"), cells, strict=False):
            if not normalise(cell):
                raise InputError(table.name, f"the {name} is empty.", line)
    return rows


def _labels(table: NamedTable) -> list[bool]:
    for (line, _), label in zip(table.rows, table.column("label"), strict=True):
        if label.lower() not in _LABELS:
            raise InputError(table.name, f'the label is "{label}", where 1 or 0 is needed.', line)
    return [_LABELS[label.lower()] for label in table.column("label")]
