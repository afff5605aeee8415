"""Candidates with all their evidence, as the review card shows them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import NamedTuple

import numpy as np

from lexicon.pairs.candidates import Example
from lexicon.pairs.learning.reasons import Reason, corpus_reasons, group_effects, strongest
from lexicon.pairs.queries import Query
from lexicon.project.adoption.candidates import glossary_marks
from lexicon.project.log.decisions import Origin, Verdict
from lexicon.project.log.entries import Entry
from lexicon.project.log.history import PastAction
from lexicon.project.pivot.paths import PIVOT, Route, pivot_reasons, route
from lexicon.project.review.assignment import awaiting_opinion
from lexicon.project.review.learning import Ranking
from lexicon.project.review.pools import Pool, load_pool
from lexicon.project.review.standing import Standing
from lexicon.project.store.database import Project
from lexicon.project.store.sources import Passage, SourceKind, passages
from lexicon.text.grammar import Kind
from lexicon.text.masking.segments import has_markup
from lexicon.text.sentences import sentence_spans

RIVALS = 9
MARGIN = 160  # characters shown on either side of a phrase
PRINTED_MARGIN = 600  # a dictionary prints all but the longest sentences whole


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
    source: str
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
    headword: str  # as the candidate has it, whichever form is shown
    part_of_speech: str
    genders: list[str]  # of either side
    forms: list[list[str]]  # the other attested ones
    count: int
    score: float
    listed: bool
    verdict: Verdict
    by_threshold: bool
    reasons: list[Reason]
    rivals: list[Rival]
    examples: list[Citation]
    route: Route | None
    is_forbidden: bool
    forbidden_rivals: list[str]


def cards(
    ranking: Ranking, rows: Sequence[int], reviewer: str = "", entries: Sequence[Entry] = ()
) -> list[Card]:
    """Return cards, without the verdicts that would sway a second opinion of this reviewer's.

    `entries` are the forms to show, by default those that have the rows' verdicts.
    """
    pool, standing = ranking.pool, ranking.pool.standing()
    entries = entries or [pool.decided_entry(row, standing) for row in rows]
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
    banned = glossary_marks(pool).forbidden
    for at, row in enumerate(rows):
        rivals = [other for other in pool.rivals(row).tolist() if other != row]
        values = dict(zip(shown.feature_names, shown.features[at].tolist(), strict=True))
        weights = {group: float(effect[at]) for group, effect in effects.items()}
        entry, sides = entries[at], shown.morphology(at)
        spellings = zip(entry, pool.entry(row), sides, strict=False)
        made.append(
            Card(
                entry.id(pool.project.pair),
                entry.source,
                entry.target,
                shown.sources[at],
                Kind(shown.kinds[at]).label,
                [side.gender for side in sides],
                [[f for f in (cited, *side.forms) if f != own] for own, cited, side in spellings],
                int(shown.counts[at]),
                float(ranking.scores[row]),
                bool(listed[at]),
                standing.verdict(row),
                bool(automatic[row]),
                strongest(list(reasons(values)), weights),
                list(_rivals(ranking, standing, [n for n in rivals if not banned[n]], entry)),
                examples[at],
                route(shown, at),
                bool(banned[row]),
                [pool.candidates.targets[other] for other in rivals if banned[other]],
            )
        )
    return made


def cards_to_undo(
    ranking: Ranking, actions: Sequence[PastAction], reviewer: str, picking: bool
) -> list[Card | None]:
    """Return the card on which each action was taken, if its entry is a candidate."""
    pool, undecided = ranking.pool, ranking.pool.standing().at(Verdict.NONE)
    undecided &= ~glossary_marks(pool).forbidden
    entries = [action.entry for action in actions if action.entry]
    shown: dict[int, tuple[int, Entry]] = {}
    for at, row in enumerate(pool.locate(entries)):
        if row >= 0:
            shown[at] = row, entries[at]
        if row >= 0 and picking and actions[at].verdict == Verdict.ACCEPT:
            # The card showed the best translation first, whichever was picked.
            offered = (n for n in pool.rivals(row).tolist() if undecided[n] or n == row)
            if (best := max(offered, key=ranking.odds.__getitem__)) != row:
                shown[at] = best, pool.entry(best)
    rows, forms = [row for row, _ in shown.values()], [form for _, form in shown.values()]
    made = dict(zip(shown, cards(ranking, rows, reviewer, forms), strict=True))
    return [
        replace(made[at], verdict=Verdict.NONE) if at in made else None
        for at in range(len(actions))
    ]


def citations(pool: Pool, rows: Sequence[int], printable: int = 0) -> list[list[Citation]]:
    """Return each candidate's examples, but for those whose file has been removed.

    With `printable`, return at most that many, and none that has markup.
    """
    places = pool.candidates.examples[np.array(rows, np.intp)]
    texts = passages(pool.project, np.unique(places[..., 0]).tolist())

    in_document = pool.method == SourceKind.DOCUMENTS
    margin = PRINTED_MARGIN if printable else MARGIN

    def quotable(example: Example) -> bool:
        passage = texts.get(example.source_segment)
        return bool(passage and not (printable and any(map(has_markup, passage[:2]))))

    return [
        [
            _citation(example, texts[example.source_segment], in_document, margin)
            for example in islice(filter(quotable, map(Example._make, examples)), printable or None)
        ]
        for examples in places.tolist()
    ]


def first_citation(project: Project, entry: str) -> Citation | None:
    """Return an example of an entry, if any method has proposed it from text."""
    for pool in filter(
        None, (load_pool(project, kind) for kind in (SourceKind.CORPUS, SourceKind.DOCUMENTS))
    ):
        (row,) = pool.rows_in_any_form([entry]).tolist()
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


def quote(
    text: str, start: int, end: int, one_sentence: bool = False, margin: int = MARGIN
) -> Quote:
    """Return the text around a phrase, cut short where it is long."""
    left, right = max(start - margin, 0), min(end + margin, len(text))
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


def _citation(example: Example, passage: Passage, in_document: bool, margin: int) -> Citation:
    return Citation(
        quote(passage.source, example.source_start, example.source_end, in_document, margin),
        quote(passage.target, example.target_start, example.target_end, in_document, margin),
        passage.document or f"{passage.file}, line {passage.line:,}",
    )


def _rivals(ranking: Ranking, standing: Standing, rows: list[int], shown: Entry) -> Iterator[Rival]:
    pool, seen = ranking.pool, {shown}
    for other in sorted(rows, key=lambda n: -ranking.odds[n])[:RIVALS]:
        if (entry := pool.decided_entry(other, standing)) not in seen:
            seen.add(entry)
            count, score = int(pool.candidates.counts[other]), float(ranking.scores[other])
            verdict, path = standing.verdict(other), route(pool.candidates, other)
            yield Rival(entry.id(pool.project.pair), *entry[:2], count, score, verdict, path)
