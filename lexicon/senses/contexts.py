"""Sentences around a headword as vectors."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from lexicon.senses.index import CorpusSide
from lexicon.senses.occurrences import Context
from lexicon.text.words import CONTENT
from lexicon.vectors import unit_rows

GRAMMATICAL_WORD = 0.5  # what it weighs against a content word
NEIGHBOURS = 2  # on either side; their place and part of speech count too
IN_PLACE, TAG_IN_PLACE = 0.7, 0.4

TermWeights = Mapping[str, float]


def window(distance: int) -> float:
    """Return the weight of a word so far from the headword (proposed in Sumita 2000, 5.1)."""
    return abs(distance) ** -0.5


def windowed_terms(context: Context) -> TermWeights:
    """Return the words by their distance, the neighbours by place, and the headword's own form."""
    terms: dict[str, float] = defaultdict(float)
    for at, word in enumerate(context.words):
        distance = _distance(context, at)
        if not word.key:  # left out, to see what it contributes
            continue
        if not distance:
            terms[f"form {word.form.casefold()}"] = terms[f"tag {word.tag}"] = 1.0
            continue
        weight = window(distance) * (1 if word.tag in CONTENT else GRAMMATICAL_WORD)
        parts = word.lemma.casefold().split("-") if "-" in word.lemma else []  # of "ten-dollar"
        for key in (word.key, *parts):
            terms[f"word {key}"] = max(terms[f"word {key}"], weight)
        if abs(distance) <= NEIGHBOURS:
            terms[f"{distance} word {word.key}"] = IN_PLACE / abs(distance)
            terms[f"{distance} tag {word.tag}"] = TAG_IN_PLACE / abs(distance)
    return terms


def topics(side: CorpusSide, contexts: Sequence[Context]) -> NDArray[np.floating]:
    """Return for each sentence the direction of its content words' vectors, the nearest first."""
    numbers = side.text.vocabulary
    cells = [
        (row, numbers[word.key], window(distance))
        for row, context in enumerate(contexts)
        for at, word in enumerate(context.words)
        if word.tag in CONTENT and word.key in numbers and (distance := _distance(context, at))
    ]
    rows, keys, weights = np.array(cells, np.float64).reshape(-1, 3).T
    used, columns = np.unique(keys.astype(int), return_inverse=True)
    words = csr_array((weights, (rows.astype(int), columns)), (len(contexts), len(used)))
    return unit_rows(words @ side.vectors[used].astype(np.float64))


def _distance(context: Context, at: int) -> int:
    if context.start == context.end:  # no headword: all words are equally far
        return NEIGHBOURS + 1
    return at - context.start if at < context.start else max(at - context.end + 1, 0)


def columns_of(rows: Iterable[TermWeights]) -> dict[str, int]:
    return {term: n for n, term in enumerate(dict.fromkeys(term for row in rows for term in row))}


def matrix_of(rows: Sequence[TermWeights], columns: Mapping[str, int] | None = None) -> csr_array:
    """Return weighted terms as a matrix, leaving out those that have no column."""
    columns = columns_of(rows) if columns is None else columns
    known = [[term for term in row if term in columns] for row in rows]
    values = [row[term] for row, terms in zip(rows, known, strict=True) for term in terms]
    places = np.array([columns[term] for terms in known for term in terms], np.int32)
    bounds = np.cumsum([0, *map(len, known)], dtype=np.int32)
    return csr_array((np.array(values, float), places, bounds), (len(rows), max(len(columns), 1)))


def cosines(matrix: csr_array) -> NDArray[np.float64]:
    """Return the cosine between every two rows; 0 for an empty one."""
    products = (matrix @ matrix.T).toarray()
    squares = products.diagonal()
    return products / np.maximum(np.sqrt(np.outer(squares, squares)), 1e-9)
