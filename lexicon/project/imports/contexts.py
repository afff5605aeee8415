"""A pool's candidates in their sentences, which is how Sato and Saito's model sees them."""

import threading
from weakref import WeakKeyDictionary

import numpy as np

from lexicon.pairs.induction import Knowledge
from lexicon.pairs.paper.phrases import PairsInContext, at_offsets, in_context
from lexicon.progress import Progress, silent
from lexicon.project.imports.gathering import Gathering
from lexicon.project.review.pools import Pool
from lexicon.project.store.sources import SourceKind, each_segment

_contexts = WeakKeyDictionary[Pool, PairsInContext]()
_reading = threading.Lock()


def has_contexts(pool: Pool) -> bool:
    return pool.method in (SourceKind.CORPUS, SourceKind.DOCUMENTS)


def contexts(pool: Pool, progress: Progress = silent) -> PairsInContext:
    """Return each candidate in its first example; with no words, if all their files are gone."""
    with _reading:
        if pool not in _contexts:
            _contexts[pool] = _read(pool, progress)
        return _contexts[pool]


def _read(pool: Pool, progress: Progress) -> PairsInContext:
    project, unaligned = pool.project, pool.method == SourceKind.DOCUMENTS
    # The same text as the import analysed, so it comes from the cache.
    text = Gathering(each_segment(project, pool.method))
    sides, (used, _, numbers, _) = text.sides(), text.gathered
    known = Knowledge(*project.pair[1:], cache=project.cache)
    source, target = (each.side for each in in_context((), sides, known, unaligned, progress))
    examples, numbers = pool.candidates.examples, numbers[used].astype(np.int64)
    segments = np.full(max(numbers.max(initial=0), examples[..., 0].max(initial=0)) + 2, -1)
    segments[numbers] = np.arange(len(numbers))
    first = (segments[examples[..., 0]] >= 0).argmax(axis=1)
    places = examples[np.arange(len(pool)), first].T
    return PairsInContext(
        at_offsets(source, segments[places[0]], *places[1:3]),
        at_offsets(target, segments[places[3]], *places[4:]),
    )
