"""Candidates with all their evidence, as the review card shows them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from lexicon.pairs.candidates import Example
from lexicon.pairs.learning.reasons import Reason, corpus_reasons, group_effects, strongest
from lexicon.pairs.queries import Query
from lexicon.project.log.decisions import Origin, Verdict
from lexicon.project.pivot.paths import PIVOT, Route, pivot_reasons, route
from lexicon.project.review.assignment import awaiting_opinion
from lexicon.project.review.learning import Ranking
from lexicon.project.review.pools import Pool, Standing, load_pool
from lexicon.project.store.database import Project
from lexicon.project.store.sources import Passage, SourceKind, passages
from lexicon.text.grammar import Kind
from lexicon.text.sentences import sentence_spans

RIVALS = 9
MARGIN = 160  # characters shown on either side of a phrase


class Quote(NamedTuple):
    """A sentence around a phrase."""

    before: str
    phrase: str
    after: str


@dataclass(frozen=True)
class Citation:
    source: Quote
    target: Quote
    place: str


@dataclass(frozen=True)
class Rival:
    id: str
    target: str
    count: int
    score: float
    verdict: Verdict
    route: Route | None


@dataclass(frozen=True)
class Card:
    id: str
    source: str
    target: str
    part_of_speech: str
    count: int
    score: float
    listed: bool
    verdict: Verdict
    by_threshold: bool
    reasons: list[Reason]
    rivals: list[Rival]
    examples: list[Citation]
    route: Route | None


def cards(ranking: Ranking, rows: Sequence[int], reviewer: str = "") -> list[Card]:
    """Return cards, without the verdicts that would sway a second opinion of this reviewer's."""
    pool, standing = ranking.pool, ranking.pool.standing()
    if reviewer:
        standing = replace(standing, verdicts=standing.verdicts * ~awaiting_opinion(pool, reviewer))
    shown = pool.candidates.take(np.array(rows, np.intp))
    effects = group_effects(shown.features, shown.feature_names, pool.scaling, ranking.model)
    examples, listed, automatic = (
        citations(pool, rows),
        shown.feature("listed"),
        standing.by(Origin.THRESHOLD),
    )
    reasons, made = pivot_reasons if pool.method == PIVOT else corpus_reasons, []
    for at, row in enumerate(rows):
        values = dict(zip(shown.feature_names, shown.features[at].tolist(), strict=True))
        weights = {group: float(effect[at]) for group, effect in effects.items()}
        made.append(
            Card(
                pool.entry_id(row),
                shown.sources[at],
                shown.targets[at],
                Kind(shown.kinds[at]).label,
                int(shown.counts[at]),
                float(ranking.scores[row]),
                bool(listed[at]),
                standing.verdict(row),
                bool(automatic[row]),
                strongest(list(reasons(values)), weights),
                list(_rivals(ranking, standing, row)),
                examples[at],
                route(shown, at),
            )
        )
    return made


def citations(pool: Pool, rows: Sequence[int]) -> list[list[Citation]]:
    """Return each candidate's examples, but for those whose file has been removed."""
    places = pool.candidates.examples[np.array(rows, np.intp)]
    texts = passages(pool.project, np.unique(places[..., 0]).tolist())
    return [
        [
            _citation(example, texts[example.source_segment], pool.method == SourceKind.DOCUMENTS)
            for example in map(Example._make, examples)
            if example.source_segment in texts
        ]
        for examples in places.tolist()
    ]


def first_citation(project: Project, entry: str) -> Citation | None:
    """Return an example of an entry, if any method has proposed it from text."""
    for pool in filter(
        None, (load_pool(project, kind) for kind in (SourceKind.CORPUS, SourceKind.DOCUMENTS))
    ):
        (row,) = pool.rows([entry]).tolist()
        if row >= 0 and (found := citations(pool, [row])[0]):
            return found[0]
    return None


def queries(pool: Pool, rows: Sequence[int]) -> list[Query]:
    """Return candidates as they stand in their first example."""
    return [
        Query(
            first.source.phrase, first.target.phrase, "".join(first.source), "".join(first.target)
        )
        if (first := next(iter(examples), None))
        else Query(*pool.entry(row)[:2])
        for row, examples in zip(rows, citations(pool, rows), strict=True)
    ]


def quote(text: str, start: int, end: int, one_sentence: bool = False) -> Quote:
    """Return the text around a phrase, cut short where it is long."""
    left, right = max(start - MARGIN, 0), min(end + MARGIN, len(text))
    if left and (space := text.find(" ", left, left + MARGIN // 8)) >= 0:
        left = space + 1
    if right < len(text) and (space := text.rfind(" ", right - MARGIN // 8, right)) >= 0:
        right = space
    before, after = "…" * (left > 0) + text[left:start], text[end:right] + "…" * (right < len(text))
    if one_sentence:
        window, at = before + text[start:end] + after, len(before)
        spans = [
            span for span in sentence_spans(window) if span[1] > at and span[0] < at + end - start
        ]
        before, after = window[spans[0][0] : at], window[at + end - start : spans[-1][1]]
    return Quote(before, text[start:end], after)


def _citation(example: Example, passage: Passage, in_document: bool) -> Citation:
    return Citation(
        quote(passage.source, example.source_start, example.source_end, in_document),
        quote(passage.target, example.target_start, example.target_end, in_document),
        passage.document or f"{passage.file}, line {passage.line:,}",
    )


def _rivals(ranking: Ranking, standing: Standing, row: int) -> Iterator[Rival]:
    pool = ranking.pool
    others = sorted(
        (n for n in pool.rivals(row).tolist() if n != row), key=lambda n: -ranking.odds[n]
    )
    for other in others[:RIVALS]:
        target, count = pool.candidates.targets[other], int(pool.candidates.counts[other])
        score, path = float(ranking.scores[other]), route(pool.candidates, other)
        yield Rival(pool.entry_id(other), target, count, score, standing.verdict(other), path)
