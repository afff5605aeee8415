"""How much of a project's text the accepted headwords cover."""

from bisect import bisect_left
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.project.log.decisions import Verdict, last_action
from lexicon.project.review.pools import Pool, load_pool
from lexicon.project.store.database import Project
from lexicon.project.store.sources import passages
from lexicon.text.analysis import SHARD, analyse
from lexicon.text.spelling import fold
from lexicon.text.tokens import Text
from lexicon.text.words import CONTENT, Tag

SAMPLE = 3000  # segments of a large text: the shares are then good to a point or two
LONGEST_SAMPLE = 3_000_000  # characters, since a segment may be a whole document


class TextCoverage(NamedTuple):
    words: float  # the share of the content words that are part of an accepted headword
    segments: float  # and of the segments that have one
    sampled: bool


def text_coverage(pool: Pool) -> TextCoverage:
    return _coverage(pool.project, pool.method, pool.id, last_action(pool.project))


@lru_cache(maxsize=8)
def _coverage(project: Project, method: str, *state: int) -> TextCoverage:
    """`state` changes with the candidates and with the log."""
    pool = load_pool(project, method)
    if pool is None or not (spellings := _accepted_spellings(pool)):
        return TextCoverage(0.0, 0.0, False)
    sentences, sampled = _sample(project, method)
    text = analyse(sentences, project.pair.source, project.cache)
    marked, content = covered(text, spellings), text.tagged(CONTENT - {Tag.NUMBER})
    words = (marked & content).sum() / max(content.sum(), 1)
    segments = len(np.unique(text.sentence_of[marked])) / max(len(text), 1)
    return TextCoverage(float(words), segments, sampled)


def covered(text: Text, terms: Iterable[str]) -> NDArray[np.bool_]:
    """Mark the tokens of the runs that spell a term, each word as it stands or as its lemma."""
    known = sorted({fold(term) for term in terms})

    def following(beginning: str) -> str:
        at = bisect_left(known, beginning)
        return known[at] if at < len(known) else ""

    spellings = [{fold(word.form), fold(word.lemma)} for word in text.words]
    opens = [any(s and following(s).startswith(s) for s in own) for own in spellings]
    marked, ids = np.zeros(len(text.ids), np.bool_), text.ids.tolist()
    starts = np.flatnonzero(np.array(opens, np.bool_)[text.ids])
    limits = text.bounds[text.sentence_of[starts] + 1]
    for start, limit in zip(starts.tolist(), limits.tolist(), strict=True):
        runs = {""}
        for at in range(start, limit):
            longer = {run + spelling for run in runs for spelling in spellings[ids[at]]}
            runs = {run for run in longer if following(run).startswith(run)}
            if not runs:
                break
            if any(following(run) == run for run in runs):
                marked[start : at + 1] = True
    return marked


def _accepted_spellings(pool: Pool) -> set[str]:
    with pool.project.reading() as database:
        query = """SELECT DISTINCT source FROM standing CROSS JOIN entry ON id = entry
            WHERE standing.pair = ? AND verdict = ?"""
        found = {row[0] for row in database.execute(query, [pool.project.pair.id, Verdict.ACCEPT])}
    for row in np.flatnonzero(pool.standing().at(Verdict.ACCEPT)).tolist():
        found.update([pool.candidates.sources[row], *pool.candidates.morphology(row)[0].forms])
    return found


def _sample(project: Project, kind: str) -> tuple[list[str], bool]:
    """Return a small text whole, since its analysis is in the cache, and else an even sample."""
    with project.reading() as database:
        files = database.execute(
            """SELECT (SELECT min(id) FROM segment WHERE segment.source = source.id), size
            FROM source WHERE pair = ? AND kind = ? AND size > 0 ORDER BY id""",
            [project.pair.id, kind],
        ).fetchall()
    numbers = np.concatenate([np.arange(first, first + size) for first, size in [(0, 0), *files]])
    if sampled := len(numbers) > SHARD:
        numbers = numbers[np.linspace(0, len(numbers) - 1, SAMPLE, dtype=np.intp)]
    found = [row.source for _, row in sorted(passages(project, numbers.tolist()).items())]
    if sum(map(len, found)) > LONGEST_SAMPLE:
        return [text[: LONGEST_SAMPLE // len(found)] for text in found], True
    return found, sampled
