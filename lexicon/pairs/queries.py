"""Describe pairs that somebody else proposes, by finding them in a corpus."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.align.posteriors import Floats
from lexicon.arrays import pair_keys
from lexicon.pairs.extraction.cooccurrences import PairList, PhrasePairs
from lexicon.pairs.extraction.coverage import WordGrid
from lexicon.pairs.extraction.features import count_features, describe
from lexicon.pairs.induction import Knowledge, align_corpus
from lexicon.progress import Progress, silent
from lexicon.text.analysers import analyser
from lexicon.text.grammar import Grammar, Kind
from lexicon.text.phrase_index import PhraseIndex, words_by
from lexicon.text.phrases import Spans
from lexicon.text.spelling import fold, normalise
from lexicon.text.tokens import Text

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
    pairs = PairList.among(keys, source_spans, target_spans)
    left, right = source_spans.instances(pairs.source), target_spans.instances(pairs.target)
    features = describe(
        pairs,
        count_features(PhrasePairs(bitext, source_spans, target_spans, pairs), target_spans),
        bitext.counts,
        WordGrid(bitext.source, bitext.target, left, right),
        (
            [normalise(sources[n]) for n in pairs.source],
            [normalise(targets[n]) for n in pairs.target],
        ),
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
    tokens = text.ids[:end]
    lengths = np.array([len(form) for form in letters], np.int64)[tokens]
    offsets = np.concatenate([[0], lengths.cumsum()])
    running = "".join(np.array(letters, object)[tokens])
    index = PhraseIndex(tokens, text.bounds[: first + 1], len(text.words))
    by_letters, by_key = words_by(letters), words_by(word.key for word in text.words)

    def spelt_as(spelt: str) -> Iterator[tuple[int, int]]:
        openers = [n for cut in range(1, len(spelt) + 1) for n in by_letters.get(spelt[:cut], ())]
        starts = index.positions(openers)
        starts = starts[[running.startswith(spelt, at) for at in offsets[starts].tolist()]]
        ends = np.searchsorted(offsets, offsets[starts] + len(spelt))
        fit = (offsets[ends] == offsets[starts] + len(spelt)) & (ends - starts <= LONGEST)
        fit &= index.are_whole(starts, ends)
        return zip(starts[fit].tolist(), (ends - starts)[fit].tolist(), strict=True)

    found: list[tuple[int, int, int]] = []
    for number, phrase in enumerate(phrases):
        own, stop = text.bounds[first + number : first + number + 2].tolist()
        fitting = [by_key[text.words[word].key] for word in text.ids[own:stop][:LONGEST]]
        spans = {(start, len(fitting)) for start in index.find(fitting).tolist()}
        spans.update(spelt_as(fold(phrase)))
        found += [(*span, number) for span in spans or [(own, len(fitting))]]

    start, size, phrase_of = np.array(sorted(found), np.int32).T
    tags = text.tags.tobytes().decode()
    parses = (
        grammar.parse(tags[a : a + n])[0]
        for a, n in zip(start.tolist(), size.tolist(), strict=True)
    )
    kinds = np.array([match.kind if match else Kind.GRAMMATICAL for match in parses], np.int8)
    none = np.full(len(start), -1, np.int8)
    return Spans(start.copy(), size.astype(np.int8), kinds, none, none, phrase_of.copy())
