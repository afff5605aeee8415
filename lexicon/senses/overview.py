"""Two views from above: the headwords most in need of senses, and a map of one's examples."""

from collections.abc import Container, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.senses.index import Index
from lexicon.senses.similarity import default_similarity
from lexicon.senses.study import Study
from lexicon.senses.translations import spaced_evenly
from lexicon.text.analysers import analyser
from lexicon.text.spelling import fold
from lexicon.text.term_search import SearchableText
from lexicon.vectors import unit_rows

LISTED = 500  # headwords
COMPARED = 4  # translations of each
RECURS = 2
CITED_USES = 30  # of each listed word, from which its dictionary form is told
POINTS = 600  # on the map
LANDMARKS = 12  # translations, by whose examples the map is laid out
OWN_TRANSLATION = 1.0  # how far a point is drawn to its translation, against its own words
JITTER = 0.03  # of the map's spread, so that equal sentences can be picked apart


class Ambiguous(NamedTuple):
    word: str
    uses: int
    rivals: tuple[str, str]  # its most frequent translation, and the one least like it


def ambiguous_words(index: Index) -> list[Ambiguous]:
    """Return the words with two frequent translations that are used in unlike sentences."""
    keys, uses, targets, merits = _rival_translations(index)
    merit, found = 0.0, list[tuple[float, Ambiguous]]()
    for at in np.argsort(-merits, kind="stable").tolist():
        if len(found) >= LISTED and merits[at] < merit:
            break
        merit, (first, second) = merits[at], map(index.target.usual_lemma, targets[at])
        word = Ambiguous(index.source.usual_lemma(keys[at]), int(uses[at]), (first, second))
        if _are_words_apart(word):
            found.append((-float(merit), word))
    listed = [word for _, word in sorted(found)[:LISTED]]
    headwords = _dictionary_forms(index.source, [word.word for word in listed])
    cited = _dictionary_forms(index.target, [rival for word in listed for rival in word.rivals])
    return [
        Ambiguous(headwords[word], uses, (cited[first], cited[second]))
        for word, uses, (first, second) in listed
    ]


def _rival_translations(index: Index) -> tuple[NDArray[Any], ...]:
    """Return keys, their uses, their usual translation with its best rival, and that's merit."""
    counts = index.link_counts
    keys = np.flatnonzero((counts >= RECURS).sum(axis=1) > 1)
    own, totals = counts[keys], counts.sum(axis=1)[keys]
    by_frequency = np.lexsort((-own.data, np.repeat(np.arange(len(keys)), np.diff(own.indptr))))
    places, ends = own.indptr[:-1, None] + np.arange(COMPARED), own.indptr[1:, None]
    cells = by_frequency[np.minimum(places, ends - 1)]  # with fewer translations, the last repeats
    uses, targets = own.data[cells], own.indices[cells]
    reverse_probability = uses / counts.sum(axis=0)[targets]  # P(headword | translation)
    vectors = index.target.vectors[targets].astype(np.float32)
    distance = (1 - (vectors @ vectors[:, 0, :, None])[..., 0]).clip(0) * vectors.any(axis=2)
    merits = distance**2 * np.log(uses) * np.sqrt(uses / totals[:, None] * reverse_probability)
    rival = merits.argmax(axis=1)
    rows = np.flatnonzero((merits.max(axis=1) > 0) & (rival > 0))
    pairs = np.column_stack([targets[rows, 0], targets[rows, rival[rows]]])
    return keys[rows], totals[rows], pairs, merits[rows, rival[rows]]


def next_headword(listed: Sequence[Ambiguous], word: str, checked: Container[str]) -> str | None:
    """Return the next word of the list that is not checked, going round from its end to its top."""
    order = [each.word for each in listed]
    after = order[order.index(word) + 1 :] if word in order else []
    return next((each for each in [*after, *order] if each not in checked and each != word), None)


def _dictionary_forms(side: SearchableText, lemmas: list[str]) -> dict[str, str]:
    """Cite words. Where only the head of a phrase inflects, a word's lemma is its citation."""
    if not lemmas or not analyser(side.language).grammar.agree:
        return {lemma: lemma for lemma in lemmas}
    places = {lemma: side.phrases.positions(side.lemmas[fold(lemma)]) for lemma in lemmas}
    samples = (at[spaced_evenly(len(at), CITED_USES)].tolist() for at in places.values())
    cited = side.cite([[(at, at) for at in sample] for sample in samples])
    return dict(zip(places, cited.texts, strict=True))


def _are_words_apart(word: Ambiguous) -> bool:
    """Tell two translations from a figure, and from a word beside its own compound."""
    shorter, longer = sorted(word.rivals, key=len)
    return shorter not in longer and not any(text.isdigit() for text in (word.word, *word.rivals))


@lru_cache(maxsize=4)
def example_map(study: Study) -> tuple[NDArray[np.intp], NDArray[np.float64]]:
    """Return some examples and their places, which are near where the sentences are alike.

    A sentence is described by its similarity to the other sentences of each frequent translation,
    and by its own translation's similarity to those. Neither depends on the grouping, so the points
    stay still while their colours change.
    """
    rows = spaced_evenly(len(study.owners), POINTS)
    if len(rows) < 3:
        return rows, np.column_stack([rows, rows * 0]).astype(float)
    members = study.members[:LANDMARKS]
    similarity = (study.vectors[rows] @ study.vectors.T).toarray()
    similarity += study.topics[rows] @ study.topics.T / 4
    similarity[np.arange(len(rows)), rows] = 0
    sizes = members.sum(axis=1).clip(1)
    profiles = similarity @ members.T / sizes
    profiles = unit_rows((profiles - profiles.mean(axis=0)) * sizes**0.25)
    by_translation = default_similarity(study)[:, :LANDMARKS].clip(0, 1)[study.owners[rows]]
    profiles += OWN_TRANSLATION * unit_rows(by_translation - by_translation.mean(axis=0))
    left, strengths, _ = np.linalg.svd(profiles - profiles.mean(axis=0), full_matrices=False)
    places = np.zeros((len(rows), 2))
    places[:, : len(strengths[:2])] = (left * strengths)[:, :2]
    return rows, places + np.random.default_rng(0).normal(0, JITTER, places.shape)
