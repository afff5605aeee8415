"""Fit the weights that find a term's substitute, on other text than they are measured on."""

import json
import random
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from scipy.optimize import minimize

from benchmarks.check import Plant, Terms, planted, with_glossary
from benchmarks.harness import Bench, Figure
from lexicon.align.bitext import align_texts, word_priors
from lexicon.check import substitutes
from lexicon.check.renderings import Renderings
from lexicon.check.runs import FEATURES
from lexicon.check.uses import find_uses
from lexicon.pairs.induction import Knowledge
from lexicon.text.analysis import analyse
from lexicon.text.tokens import Text

CORPORA = (("manuals/cs.tsv.gz", "cs"), ("manuals/es.tsv.gz", "es"), ("git/ko.po", "ko"))
SMALL_FILES = [4] * 40 + [100] * 2  # segments, so that the weights suit a file of any size
UNTOUCHED = 0.3  # of the plants are taken back: a real substitute often recurs beside its term
PENALTY = 0.5  # on the squares of the weights

Example = tuple[np.ndarray, int]  # the features of each run of tokens, and which is the right one


def run(bench: Bench) -> Iterator[Figure]:
    """Conditional logistic regression: the right run of tokens against its segment's others."""
    examples = [one for corpus in CORPORA for one in _examples(bench, *corpus)]
    features = np.concatenate([own for own, _ in examples])
    sizes = np.array([len(own) for own, _ in examples])
    firsts = sizes.cumsum() - sizes
    right = firsts + [place for _, place in examples]

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        scores = features @ weights
        totals = np.logaddexp.reduceat(scores, firsts)
        slope = np.exp(scores - totals.repeat(sizes)) @ features - features[right].sum(axis=0)
        value = (totals - scores[right]).sum() + PENALTY * weights @ weights
        return value, slope + 2 * PENALTY * weights

    weights = minimize(loss, np.zeros(features.shape[1]), jac=True, method="L-BFGS-B").x.round(2)
    cases = zip(("known", "unknown"), weights.reshape(2, -1).tolist(), strict=True)
    fitted = {case: dict(zip(FEATURES, own, strict=True)) for case, own in cases}
    path = Path(substitutes.__file__).with_name(substitutes.WEIGHTS_FILE)
    path.write_text(json.dumps(fitted, indent=1) + "\n", "utf-8")
    exact = np.mean([(own @ weights).argmax() == place for own, place in examples])
    yield Figure("Substitutes found exactly", f"{exact:.3f}", "fitted")


def _examples(bench: Bench, corpus: str, language: str) -> Iterator[Example]:
    (terms, segments), draw = with_glossary(bench.data / corpus, language), random.Random(0)
    by_line = {plant.segment.line: plant for plant in planted(segments, terms, draw)}
    plants = [by_line.pop(segment.line, None) for segment in segments]
    for row, (plant, segment) in enumerate(zip(plants, segments, strict=True)):
        if plant and draw.random() < UNTOUCHED:
            span = plant.span[0], plant.span[1] + len(segment.target) - len(plant.segment.target)
            plants[row] = plant._replace(segment=segment, word="", span=span)
    faulty = [plant.segment if plant else own for plant, own in zip(plants, segments, strict=True)]
    source = analyse([segment.source for segment in faulty], "en", bench.cache)
    target = analyse([segment.target for segment in faulty], language, bench.cache)
    changed = [row for row, plant in enumerate(plants) if plant]
    for rows in (range(len(plants)), *(draw.sample(changed, size) for size in SMALL_FILES)):
        left, right = (_own_words(side.select(np.array(rows))) for side in (source, target))
        yield from _described(left, right, [plants[n] for n in rows], terms, language)


def _own_words(text: Text) -> Text:
    used, ids = np.unique(text.ids, return_inverse=True)
    words = [text.words[n] for n in used]
    return Text(words, ids.astype(np.int32), text.starts, text.ends, text.bounds)


def _described(
    source: Text, target: Text, plants: Sequence[Plant | None], terms: Terms, language: str
) -> Iterator[Example]:
    uses = find_uses(
        source, list(terms) if len(plants) > 4 else [p.term for p in plants if p], "en"
    )
    listed = dict.fromkeys(use.terms[0] for use in uses)
    pairs = [(term, text) for term in listed for text in terms[term]]
    renderings = Renderings(target, [text for _, text in pairs], language)
    known = Knowledge("en", language, accepted=pairs)
    priors = word_priors(
        source, target, known.dictionary, known.accepted_texts() if pairs else None
    )
    finder = substitutes.Substitutes(align_texts(source, target, priors), priors, language)
    lexical = target.tagged(substitutes.LEXICAL)
    for use in uses:
        if not ((plant := plants[use.segment]) and plant.term in use.terms):
            continue
        tokens, own = np.arange(*target.bounds[use.segment : use.segment + 2]), terms[plant.term]
        inside = (target.ends[tokens] > plant.span[0]) & (target.starts[tokens] < plant.span[1])
        taken = [
            range(place.start, place.end)
            for other in uses
            if other.segment == use.segment and other.terms != use.terms
            for text in terms[other.terms[0]]
            for place in renderings.whole(use.segment, text)
        ]
        keys = renderings.keys_of(own) if plant.word else frozenset()
        wanted = substitutes.Wanted(keys, renderings.size_of(own[0]), taken)
        runs, features, share = finder.candidates(use, wanted)
        features = np.hstack([share * features, (1 - share) * features])
        if len(words := tokens[inside & lexical[tokens]]):
            right = np.flatnonzero((runs == [words[0], words[-1] + 1]).all(axis=1))
            yield from ((features, int(place)) for place in right)
