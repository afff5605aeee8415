"""Describe pairs that somebody else proposes, by finding them in a corpus."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.align.index import pair_keys, split_keys
from lexicon.align.posteriors import Floats
from lexicon.arrays import lookup
from lexicon.pairs.extraction.cooccurrences import PhrasePairs
from lexicon.pairs.extraction.coverage import WordGrid
from lexicon.pairs.extraction.features import describe
from lexicon.pairs.induction import Knowledge, align_corpus
from lexicon.progress import Progress, silent
from lexicon.text.analysers import analyser
from lexicon.text.grammar import Grammar, Kind
from lexicon.text.phrases import Spans
from lexicon.text.spelling import fold, normalise
from lexicon.text.words import Text

LONGEST = 100  # tokens of a phrase that are looked at


class Query(NamedTuple):
    """Two phrases, each with a sentence in which it stands, if there is one."""

    source: str
    target: str
    source_context: str = ""
    target_context: str = ""


def describe_queries(
    queries: Sequence[Query],
    corpus: Sequence[tuple[str, str]],
    known: Knowledge,
    progress: Progress = silent,
) -> tuple[Floats, NDArray[np.int8]]:
    """Return each pair's features and part of speech. Its sentences join the corpus."""
    contexts = [(q.source_context or q.source, q.target_context or q.target) for q in queries]
    in_corpus = set(corpus)
    sentences = [*corpus, *(pair for pair in dict.fromkeys(contexts) if pair not in in_corpus)]
    # Each phrase also stands alone, against nothing, so that it has tokens wherever it is found.
    sources, targets = (list(dict.fromkeys(q[side] for q in queries)) for side in (0, 1))
    bitext = align_corpus(
        [*(pair[0] for pair in sentences), *sources, *[""] * len(targets)],
        [*(pair[1] for pair in sentences), *[""] * len(sources), *targets],
        known,
        progress,
    )
    first = len(sentences)
    source_spans = locate(bitext.source, sources, first, analyser(known.source).grammar)
    first += len(sources)
    target_spans = locate(bitext.target, targets, first, analyser(known.target).grammar)
    numbers = [{text: n for n, text in enumerate(texts)} for texts in (sources, targets)]
    asked = (np.array([numbers[side][q[side]] for q in queries]) for side in (0, 1))
    keys, of_query = np.unique(pair_keys(*asked), return_inverse=True)
    pairs = PhrasePairs(
        bitext, source_spans, target_spans, *split_keys(keys), source_spans.frequency
    )
    left, right = source_spans.instances(pairs.source), target_spans.instances(pairs.target)
    features = describe(
        pairs,
        WordGrid(bitext.source, bitext.target, left, right),
        [normalise(sources[n]) for n in pairs.source],
        [normalise(targets[n]) for n in pairs.target],
        known.dictionary,
    )
    return features[of_query], left.kind[of_query]


def locate(text: Text, phrases: Sequence[str], first: int, grammar: Grammar) -> Spans:
    """Return the spans of each phrase before sentence `first`, from which on they stand alone.

    A phrase is found by its lemmas, or by its letters where the text is cut into other tokens.
    One that is not found has its own sentence as its only span.
    """
    end = int(text.bounds[first])
    letters = [fold(word.form) for word in text.words]
    tokens, keys = text.ids[:end], text.keys
    lengths = np.array([len(form) for form in letters], np.int64)[tokens]
    offsets = np.concatenate([[0], lengths.cumsum()])
    running = "".join(np.array(letters, object)[tokens])
    by_word, by_key = _Postings(tokens), _Postings(keys[:end])
    beginning = defaultdict(list)
    for number, form in enumerate(letters):
        beginning[form].append(number)

    found: list[tuple[int, int, int]] = []
    for number, phrase in enumerate(phrases):
        own, stop = text.bounds[first + number : first + number + 2].tolist()
        length, spelt = min(stop - own, LONGEST), fold(phrase)
        starts = by_key.places([keys[own]])
        for place in range(1, length):
            starts = starts[starts + place < end]
            starts = starts[keys[starts + place] == keys[own + place]]
        spans = {(start, start + length) for start in starts.tolist()}
        openers = [n for cut in range(1, len(spelt) + 1) for n in beginning.get(spelt[:cut], ())]
        starts = by_word.places(openers)
        starts = starts[[running.startswith(spelt, at) for at in offsets[starts].tolist()]]
        ends = np.searchsorted(offsets, offsets[starts] + len(spelt))
        exact = offsets[ends] == offsets[starts] + len(spelt)
        spans |= set(zip(starts[exact].tolist(), ends[exact].tolist(), strict=True))
        inside = [
            (a, b)
            for a, b in spans
            if b - a <= LONGEST and text.sentence_of[a] == text.sentence_of[b - 1]
        ]
        found += [(a, b - a, number) for a, b in inside or [(own, own + length)]]

    start, size, phrase_of = np.array(sorted(found), np.int32).T
    tags = text.tags.tobytes().decode()
    parses = (
        grammar.parse(tags[a : a + n])[0]
        for a, n in zip(start.tolist(), size.tolist(), strict=True)
    )
    kinds = np.array([match.kind if match else Kind.GRAMMATICAL for match in parses], np.int8)
    none = np.full(len(start), -1, np.int8)
    return Spans(start.copy(), size.astype(np.int8), kinds, none, none, phrase_of.copy())


class _Postings:
    """The places at which each value stands in an array."""

    def __init__(self, values: NDArray[np.int32]) -> None:
        self._order = np.argsort(values, kind="stable")
        self._sorted = values[self._order]

    def places(self, wanted: Sequence[int]) -> NDArray[np.intp]:
        return self._order[lookup(self._sorted, np.array(wanted, np.int32))[1]]
